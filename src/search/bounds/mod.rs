//! What can be proved about a problem without searching: lower bounds, and simple reasons why no plan exists.

use super::Record;
use crate::model::{Metric, Problem};

/// Gives a fresh record its first bounds, or the reason why the problem has no plan.
pub fn establish(problem: &Problem, record: &mut Record) {
    let room =
        problem.cycle_limit().map_or(1.0, |cycle| (problem.least_work() / cycle.0 as f64 - 1e-9).ceil());
    record.raise_bound(Metric::Stations, room.max(1.0));
}
