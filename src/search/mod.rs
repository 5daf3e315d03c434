//! Looking for good plans. A [`Search`] does a slice of work at a time and tells a [`Record`] what it
//! found; a [`Run`] drives it within a budget; the [`registry`] lists the algorithms.

mod auto;
mod bounds;
mod deadline;
mod encoding;
mod error;
mod launch;
mod metaheuristics;
mod parameters;
mod record;
pub mod registry;
pub mod rules;
mod run;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use auto::ALGORITHM as AUTO;
pub use error::SearchError;
pub use parameters::{Domain, Parameter, ParameterInfo, Parameters};
pub use record::{Population, Record, Solution};
pub use run::{Member, Progress, Run};

use crate::model::Problem;
use deadline::Deadline;

/// The generator behind every random choice. It gives the same stream on every platform, provided that
/// ranges are drawn as `u32` or `u64`, or through `rand`'s portable slice methods.
pub type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// Whether a search has more to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Continue,
    Finished,
}

/// An algorithm at work on one problem.
pub trait Search {
    /// Does a bounded slice of work: a few milliseconds, or one iteration of a metaheuristic. It spends
    /// no more than [`Record::remaining`] evaluations and never looks at the clock, so that runs repeat.
    /// A loop that can take long on a large line asks the [`Deadline`] whether to give up.
    fn step(&mut self, record: &mut Record) -> Step;
}

/// What an algorithm starts from.
pub struct Start {
    pub problem: Arc<Problem>,
    pub parameters: Parameters,
    pub random: Random,
    pub member: Member,
    pub deadline: Deadline,
}
