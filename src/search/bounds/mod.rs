//! What can be proved about a problem without searching: a lower bound on every metric, and the simple
//! reasons why no plan exists.

mod energy;
mod metrics;
mod moves;
mod obstacles;
pub mod packing;
pub mod patterns;
mod resources;
mod stations;
#[cfg(test)]
mod tests;
mod workers;

use super::Record;
use super::relax::{Instance, Packing};
use crate::model::Problem;

/// Gives a fresh record its first bounds, or the reason why the problem has no plan.
pub fn establish(problem: &Problem, record: &mut Record) {
    let instance = Instance::of(problem);
    let line = Packing::of(&instance);
    match obstacles::find(problem, &line) {
        Some(reason) => record.refute(reason),
        None => metrics::bounds(&line)
            .filter(|&(metric, _)| problem.features().lacks(metric).is_none())
            .for_each(|(metric, bound)| record.raise_bound(metric, bound)),
    }
}
