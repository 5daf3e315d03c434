//! What a caller can ask a graph to show.

use crate::model::TaskId;

/// Where a task stands in a step-by-step assignment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TaskMark {
    #[default]
    Plain,
    Waiting,
    Ready,
    Chosen,
    Done,
}

/// What a graph shows beside the plan.
#[derive(Clone, Copy, Default)]
pub struct GraphStyle<'a> {
    /// By task, or empty.
    pub marks: &'a [TaskMark],
    /// The tasks around a refused loop, each before the next and the last before the first.
    pub refused: &'a [TaskId],
    /// Whether arcs can be clicked, and so need to be easy to hit.
    pub editable: bool,
}
