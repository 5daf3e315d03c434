//! What every algorithm is to the driver: something that starts, and then works a step at a time.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::deadline::Deadline;
use super::parameters::Parameters;
use super::random::Random;
use super::record::Record;
use crate::model::{Plan, Problem};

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
    /// The plans to start from that the line does not allow. The record has the others.
    pub broken: Vec<Plan>,
}

/// A run's place among the runs that work on one problem side by side, exchanging what they find.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Member {
    /// From 0.
    pub index: u32,
    pub count: u32,
}

impl Member {
    pub const ALONE: Self = Self { index: 0, count: 1 };
}
