//! The metrics of a plan, each straight from its definition.

use super::instance::{Instance, Set, Station, has, members};
use crate::model::{Metric, Mix};

impl Instance {
    /// The tasks that stand elsewhere in the current plan.
    pub fn moves(&self, stations: &[Station]) -> usize {
        let moved = |station: &Station| {
            let away = |task: &&usize| {
                self.tasks[**task].current.is_some_and(|at| at != (station.position, station.side))
            };
            station.tasks.iter().filter(away).count()
        };
        stations.iter().map(moved).sum()
    }

    /// The time that a station spends on the tasks that count, in one schedule.
    pub fn busy(&self, station: &Station, schedule: usize, counts: &dyn Fn(usize) -> bool) -> f64 {
        let tasks = station.tasks.iter().filter(|&&task| counts(task));
        tasks.map(|&task| self.time(station.robot, task, schedule)).sum::<i64>() as f64 / self.unit()
    }

    /// The same as a mean over the units made.
    pub fn mean_busy(&self, station: &Station, counts: &dyn Fn(usize) -> bool) -> f64 {
        let demand = self.demands.iter().sum::<i64>() as f64;
        let share = |model: usize| self.demands[model] as f64 / demand * self.busy(station, model, counts);
        match self.mix {
            Some(Mix::Each) => (0..self.schedules()).map(share).sum(),
            Some(Mix::Average) | None => self.busy(station, 0, counts),
        }
    }

    pub fn resources(&self, station: &Station) -> Set {
        station.tasks.iter().fold(0, |held, &task| held | self.tasks[task].resources)
    }

    /// The load that is one unit of time.
    pub fn unit(&self) -> f64 {
        10.0 * self.weight() as f64
    }

    /// Every metric that applies, but for `rate_variation` and `fitness`.
    pub fn measure(&self, stations: &[Station], loads: &[Vec<i64>]) -> Vec<(Metric, f64)> {
        let unit = self.unit();
        let demand = self.demands.iter().sum::<i64>() as f64;
        let schedules = || 0..self.schedules();
        let sum = |term: &dyn Fn(usize, &Station) -> f64| -> f64 {
            stations.iter().enumerate().map(|(index, station)| term(index, station)).sum()
        };
        let time =
            |schedule: usize, at: usize| loads[schedule][at] as f64 / unit / f64::from(stations[at].copies);
        let own_cycle = |schedule| (0..stations.len()).map(|at| time(schedule, at)).fold(0.0, f64::max);
        let cycle = schedules().map(own_cycle).fold(0.0, f64::max);
        let count = sum(&|_, station| station.copies.into());
        let work = sum(&|_, station| self.mean_busy(station, &|_| true));
        let given = self.cycle.map(|tenths| tenths as f64 / 10.0);
        let share_of = |capacity: f64| if capacity == 0.0 { 1.0 } else { work / capacity };
        let slack = |at| cycle - schedules().map(|schedule| time(schedule, at)).fold(0.0, f64::max);

        let mut metrics = vec![
            (Metric::Stations, count),
            (Metric::Positions, stations.last().map_or(0, |station| station.position).into()),
            (Metric::CycleTime, cycle),
            (Metric::Capacity, count * cycle),
            (Metric::Efficiency, share_of(count * cycle)),
            (Metric::IdleTime, count * given.unwrap_or(cycle) - work),
            (Metric::Smoothness, sum(&|at, station| f64::from(station.copies) * slack(at).powi(2)).sqrt()),
        ];
        metrics.extend(given.map(|given| (Metric::EfficiencyAtLimit, share_of(count * given))));
        metrics.extend(self.mix.map(|mix| match mix {
            Mix::Each => (Metric::CycleTimeSum, schedules().map(own_cycle).sum()),
            Mix::Average => (Metric::ShiftTime, cycle * demand),
        }));
        let equipped = self.tasks.iter().any(|spec| spec.resources != 0);
        if equipped {
            metrics.push((
                Metric::Resources,
                sum(&|_, station| (station.copies * self.resources(station).count_ones()).into()),
            ));
        }
        if equipped && self.powers.iter().any(|&power| power > 0.0) {
            let idle = sum(&|_, station| {
                let copies = f64::from(station.copies);
                let in_use =
                    |kind| self.mean_busy(station, &|task| has(self.tasks[task].resources, kind)) / copies;
                let drawn = |kind: usize| self.standby * self.powers[kind] * (cycle - in_use(kind));
                copies * members(self.resources(station)).map(drawn).sum::<f64>()
            });
            metrics.push((Metric::IdleEnergy, if cycle == 0.0 { 0.0 } else { 3600.0 / cycle * idle }));
        }
        if self.staff() != 0 {
            metrics.push((Metric::Workers, sum(&|_, station| station.crew.count_ones().into())));
        }
        if self.robots.iter().any(|robot| robot.power > 0.0) {
            let drawn = |station: &Station, schedule| {
                let (power, busy) =
                    (self.robots[station.robot].power, self.busy(station, schedule, &|_| true));
                power * busy + self.standby * power * (own_cycle(schedule) - busy)
            };
            metrics.push((
                Metric::Energy,
                sum(&|_, station| schedules().map(|model| drawn(station, model)).sum()),
            ));
        }
        if self.tasks.iter().any(|spec| spec.current.is_some()) {
            metrics.push((Metric::Moves, self.moves(stations) as f64));
        }
        metrics
    }
}

/// What one launch step adds to `rate_variation`, given the units of each model so far.
pub fn deviation(demands: &[i64], launched: &[i64]) -> f64 {
    let (total, step) = (demands.iter().sum::<i64>() as f64, launched.iter().sum::<i64>() as f64);
    demands
        .iter()
        .zip(launched)
        .map(|(&due, &units)| (units as f64 - step * due as f64 / total).powi(2))
        .sum()
}

/// The least `rate_variation` over every launch sequence, as a shortest path through the units so far.
pub fn least_variation(demands: &[i64]) -> f64 {
    let mut level = std::collections::BTreeMap::from([(vec![0; demands.len()], 0.0)]);
    for _ in 0..demands.iter().sum() {
        for (launched, cost) in std::mem::take(&mut level) {
            for model in (0..demands.len()).filter(|&model| launched[model] < demands[model]) {
                let mut next = launched.clone();
                next[model] += 1;
                let cost = cost + deviation(demands, &next);
                level.entry(next).and_modify(|least: &mut f64| *least = least.min(cost)).or_insert(cost);
            }
        }
    }
    level[demands]
}
