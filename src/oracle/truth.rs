//! What is true of a line, whichever way it was found.

use std::collections::BTreeMap;

use super::close;
use super::instance::Instance;
use crate::model::Metric;

/// What is true of a line.
#[derive(Debug, Default)]
pub struct Truth {
    /// For each metric, a value that a feasible plan has. It is the least of all for the goal's objectives,
    /// and after [`Self::of_every_metric`] for every metric that a goal could have.
    pub least: BTreeMap<Metric, f64>,
    /// The goal's objectives in each feasible plan that no other dominates; empty if there is no plan.
    pub front: Vec<Vec<f64>>,
}

pub fn no_worse(one: &[f64], other: &[f64]) -> bool {
    one.iter().zip(other).all(|(&mine, &theirs)| mine < theirs || close(mine, theirs))
}

impl Truth {
    pub(super) fn note(&mut self, line: &Instance, metrics: &[(Metric, f64)]) {
        for &(metric, value) in metrics {
            self.least.entry(metric).and_modify(|least| *least = least.min(value)).or_insert(value);
        }
        let value = |&wanted: &Metric| metrics.iter().find(|(metric, _)| *metric == wanted).unwrap().1;
        let point: Vec<_> = line.goal.minimize.iter().map(value).collect();
        if !self.front.iter().any(|held| no_worse(held, &point)) {
            self.front.retain(|held| !no_worse(&point, held));
            self.front.push(point);
        }
    }
}
