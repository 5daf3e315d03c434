//! The metrics of a plan, from its stations' tallies.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Tally;
use super::number::Number;
use crate::model::{Metric, Mix, ModelId, Problem, Time};

const SECONDS_PER_HOUR: f64 = 3600.0;

/// The value of every metric that applies to a problem, in the user's units.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Metrics([Option<f64>; Metric::ALL.len()]);

impl Metrics {
    /// The value of a metric, or `None` if it does not apply.
    pub fn get(&self, metric: Metric) -> Option<f64> {
        self.0[metric as usize]
    }

    /// Every metric that applies, with its value.
    pub fn iter(&self) -> impl Iterator<Item = (Metric, f64)> {
        Metric::ALL.iter().filter_map(|&metric| Some((metric, self.get(metric)?)))
    }

    pub(crate) fn set(&mut self, metric: Metric, value: f64) {
        self.0[metric as usize] = Some(value);
    }

    /// All metrics but `rate_variation` and `fitness`, which do not come from the stations.
    pub(crate) fn of(problem: &Problem, tallies: &[Tally]) -> Self {
        let (scale, features) = (problem.scale(), problem.features());
        let used = || tallies.iter().filter(|tally| tally.copies > 0);
        let (mut stations, mut positions, mut longest, mut work) = (0.0, 0, Time::ZERO, 0.0);
        for tally in used() {
            stations += f64::from(tally.copies);
            positions = positions.max(tally.position);
            longest = longest.max(tally.time);
            work += tally.work;
        }
        let cycle = longest.0 as f64;
        let total = |term: &dyn Fn(&Tally) -> f64| used().map(term).fold(0.0, |sum, term| sum + term);
        let share_of = |capacity: f64| if capacity > 0.0 { work / capacity } else { 1.0 };
        let given = problem.cycle_limit().map(|limit| limit.0 as f64);
        let squares = |tally: &Tally| {
            f64::from(tally.copies) * (cycle - tally.time.0 as f64) * (cycle - tally.time.0 as f64)
        };

        let mut metrics = Self::default();
        metrics.set(Metric::Stations, stations);
        metrics.set(Metric::Positions, f64::from(positions));
        metrics.set(Metric::CycleTime, scale.units_of(cycle));
        metrics.set(Metric::Capacity, scale.units_of(stations * cycle));
        metrics.set(Metric::Efficiency, share_of(stations * cycle));
        metrics.set(Metric::IdleTime, scale.units_of(stations * given.unwrap_or(cycle) - work));
        metrics.set(
            Metric::Smoothness,
            scale.units_of(used().map(squares).fold(0.0, |sum, term| sum + term).sqrt()),
        );
        if let Some(given) = given {
            metrics.set(Metric::EfficiencyAtLimit, share_of(stations * given));
        }
        let own_cycle =
            |variant: usize| used().map(|tally| tally.times[variant]).max().unwrap_or_default().0 as f64;
        let cycles =
            if problem.variants() == 1 { cycle } else { (0..problem.variants()).map(own_cycle).sum() };
        match features.mix {
            Some(Mix::Each) => metrics.set(Metric::CycleTimeSum, scale.units_of(cycles)),
            Some(Mix::Average) => {
                metrics.set(Metric::ShiftTime, scale.units_of(cycle * problem.total_demand() as f64))
            }
            None => {}
        }
        if features.resources {
            metrics
                .set(Metric::Resources, total(&|tally| f64::from(tally.copies) * f64::from(tally.resources)));
        }
        if features.workers {
            metrics.set(Metric::Workers, total(&|tally| f64::from(tally.workers)));
        }
        if features.powered_resources {
            let idle =
                total(&|tally| f64::from(tally.copies) * tally.equipment_power * cycle - tally.equipment_use);
            let per_hour = if cycle > 0.0 { SECONDS_PER_HOUR / cycle } else { 0.0 };
            metrics.set(Metric::IdleEnergy, per_hour * problem.standby() * idle.max(0.0));
        }
        if features.powered_robots {
            let standby = problem.standby();
            let energy =
                total(&|tally| tally.robot_power * (tally.work_sum + standby * (cycles - tally.work_sum)));
            metrics.set(Metric::Energy, scale.units_of(energy));
        }
        if features.current_plan {
            metrics.set(Metric::Moves, total(&|tally| f64::from(tally.moves)));
        }
        metrics
    }
}

/// How far a launch sequence strays from the models' shares of the demand.
pub fn rate_variation(problem: &Problem, sequence: &[ModelId]) -> f64 {
    let total = problem.total_demand() as i64;
    // Each model's units so far minus its due, times the total demand: whole numbers.
    let mut leads = vec![0_i64; problem.models().len()];
    let mut squares = 0.0;
    for launched in sequence {
        leads[launched.index()] += total;
        for (lead, model) in leads.iter_mut().zip(problem.models()) {
            *lead -= i64::from(model.demand);
            squares += *lead as f64 * *lead as f64;
        }
    }
    squares / (total as f64 * total as f64)
}

impl Serialize for Metrics {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter().map(|(metric, value)| (metric, Number(value))))
    }
}

impl<'de> Deserialize<'de> for Metrics {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut metrics = Self::default();
        for (metric, value) in BTreeMap::<Metric, f64>::deserialize(deserializer)? {
            metrics.set(metric, value);
        }
        Ok(metrics)
    }
}
