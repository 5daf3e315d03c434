//! What every reader returns.

use crate::model::{PlanSpec, Problem, Settings};

/// A problem that has been read and validated, with what came along with it.
#[derive(Clone, Debug)]
pub struct Reading {
    pub problem: Problem,
    /// How doubtful parts of the file were read. The problem has notes of its own.
    pub notes: Vec<String>,
    /// From a link.
    pub settings: Option<Settings>,
    /// From a link.
    pub plan: Option<PlanSpec>,
}

impl Reading {
    pub fn new(problem: Problem, notes: Vec<String>) -> Self {
        Self { problem, notes, settings: None, plan: None }
    }
}
