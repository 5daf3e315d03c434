//! The metrics of a plan, each straight from its definition.

use super::line::{Line, Post, has, members};
use crate::model::{Metric, Mix};

impl Line {
    /// The tasks that stand elsewhere in the current plan.
    pub fn moves(&self, posts: &[Post]) -> usize {
        let moved = |post: &Post| {
            let away =
                |task: &&usize| self.jobs[**task].home.is_some_and(|at| at != (post.position, post.side));
            post.tasks.iter().filter(away).count()
        };
        posts.iter().map(moved).sum()
    }

    /// Every metric that applies, but for `rate_variation` and `fitness`.
    pub fn measure(&self, posts: &[Post], loads: &[Vec<i64>]) -> Vec<(Metric, f64)> {
        let unit = 10.0 * self.weight() as f64;
        let demand = self.demands.iter().sum::<i64>() as f64;
        let schedules = || 0..self.schedules();
        let sum = |term: &dyn Fn(usize, &Post) -> f64| -> f64 {
            posts.iter().enumerate().map(|(index, post)| term(index, post)).sum()
        };
        let time =
            |schedule: usize, at: usize| loads[schedule][at] as f64 / unit / f64::from(posts[at].copies);
        let own_cycle = |schedule| (0..posts.len()).map(|at| time(schedule, at)).fold(0.0, f64::max);
        let cycle = schedules().map(own_cycle).fold(0.0, f64::max);
        let busy = |post: &Post, schedule, counts: &dyn Fn(usize) -> bool| {
            let tasks = post.tasks.iter().filter(|&&task| counts(task));
            tasks.map(|&task| self.time(post.doer, task, schedule)).sum::<i64>() as f64 / unit
        };
        let mean_busy = |post: &Post, counts: &dyn Fn(usize) -> bool| match self.mix {
            Some(Mix::Each) => {
                schedules().map(|model| self.demands[model] as f64 / demand * busy(post, model, counts)).sum()
            }
            _ => busy(post, 0, counts),
        };
        let stations = sum(&|_, post| post.copies.into());
        let work = sum(&|_, post| mean_busy(post, &|_| true));
        let given = self.cycle.map(|tenths| tenths as f64 / 10.0);
        let share_of = |capacity: f64| if capacity == 0.0 { 1.0 } else { work / capacity };
        let held = |post: &Post| post.tasks.iter().fold(0, |held, &task| held | self.jobs[task].resources);
        let slack = |at| cycle - schedules().map(|schedule| time(schedule, at)).fold(0.0, f64::max);

        let mut metrics = vec![
            (Metric::Stations, stations),
            (Metric::Positions, posts.last().map_or(0, |post| post.position).into()),
            (Metric::CycleTime, cycle),
            (Metric::Capacity, stations * cycle),
            (Metric::Efficiency, share_of(stations * cycle)),
            (Metric::IdleTime, stations * given.unwrap_or(cycle) - work),
            (Metric::Smoothness, sum(&|at, post| f64::from(post.copies) * slack(at).powi(2)).sqrt()),
        ];
        metrics.extend(given.map(|given| (Metric::EfficiencyAtLimit, share_of(stations * given))));
        metrics.extend(self.mix.map(|mix| match mix {
            Mix::Each => (Metric::CycleTimeSum, schedules().map(own_cycle).sum()),
            Mix::Average => (Metric::ShiftTime, cycle * demand),
        }));
        let equipped = self.jobs.iter().any(|job| job.resources != 0);
        if equipped {
            metrics.push((Metric::Resources, sum(&|_, post| (post.copies * held(post).count_ones()).into())));
        }
        if equipped && self.powers.iter().any(|&power| power > 0.0) {
            let idle = sum(&|_, post| {
                let copies = f64::from(post.copies);
                let in_use = |kind| mean_busy(post, &|task| has(self.jobs[task].resources, kind)) / copies;
                let drawn = |kind: usize| self.standby * self.powers[kind] * (cycle - in_use(kind));
                copies * members(held(post)).map(drawn).sum::<f64>()
            });
            metrics.push((Metric::IdleEnergy, if cycle == 0.0 { 0.0 } else { 3600.0 / cycle * idle }));
        }
        if self.staff() != 0 {
            metrics.push((Metric::Workers, sum(&|_, post| post.crew.count_ones().into())));
        }
        if self.doers.iter().any(|doer| doer.power > 0.0) {
            let drawn = |post: &Post, schedule| {
                let (power, busy) = (self.doers[post.doer].power, busy(post, schedule, &|_| true));
                power * busy + self.standby * power * (own_cycle(schedule) - busy)
            };
            metrics.push((Metric::Energy, sum(&|_, post| schedules().map(|model| drawn(post, model)).sum())));
        }
        if self.jobs.iter().any(|job| job.home.is_some()) {
            metrics.push((Metric::Moves, self.moves(posts) as f64));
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
