//! What can be proved about a problem without searching: a lower bound on every metric, and the simple
//! reasons why no plan exists.

mod metrics;
mod obstacles;
pub mod packing;
pub mod patterns;
#[cfg(test)]
mod tests;

use super::Record;
use crate::model::Problem;

/// Gives a fresh record its first bounds, or the reason why the problem has no plan.
pub fn establish(problem: &Problem, record: &mut Record) {
    match obstacles::find(problem) {
        Some(reason) => record.refute(reason),
        None => {
            metrics::bounds(problem).into_iter().for_each(|(metric, bound)| record.raise_bound(metric, bound))
        }
    }
}
