//! The one source of truth about a plan: its schedule, its metrics and every way in which it breaks the
//! problem. [`evaluate`] gives all of it; an [`Evaluator`] gives the numbers alone, without allocating.

mod check;
mod evaluator;
mod metrics;
mod number;
mod objective;
mod outcome;
mod schedule;
mod tally;
mod violation;

use serde::{Deserialize, Serialize};

pub use evaluator::Evaluator;
pub use metrics::{Metrics, rate_variation};
pub use number::whole_if_possible;
pub use objective::{Objective, Score, below};
pub use outcome::{FrontPoint, Outcome, Status};
pub use schedule::{Clock, Slot};
pub use tally::{Tallier, Tally};
pub use violation::{Violation, ViolationKind};

use crate::model::{Plan, Problem};

/// All that can be said about a plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Evaluation {
    pub metrics: Metrics,
    pub violations: Vec<Violation>,
    /// One for each of the plan's stations, in the same order.
    pub tallies: Vec<Tally>,
    /// For each variant, when each task is worked on. Skipped tasks have no slot.
    pub schedules: Vec<Vec<Slot>>,
}

/// Evaluates any plan, feasible or not.
pub fn evaluate(problem: &Problem, plan: &Plan) -> Evaluation {
    let mut evaluator = Evaluator::new(problem);
    let mut schedules = vec![Vec::new(); problem.variants()];
    let metrics = evaluator.trace(problem, plan, |variant, slot| schedules[variant].push(slot));
    let mut violations = Vec::new();
    evaluator.check(problem, plan, |breach| violations.push(breach.describe(problem, plan)));
    Evaluation { metrics, violations, tallies: evaluator.tallies().to_vec(), schedules }
}
