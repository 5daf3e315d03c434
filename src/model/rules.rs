//! Rules about which tasks may stand where, relative to each other.

use super::TaskId;

/// Two tasks that must be `min` to `max` positions apart, in either direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Distance {
    pub tasks: [TaskId; 2],
    pub min: u32,
    pub max: Option<u32>,
}

impl Distance {
    pub fn allows(&self, distance: u32) -> bool {
        distance >= self.min && self.max.is_none_or(|max| distance <= max)
    }
}

/// The validated rules of a problem. A task's allowed positions are with the task.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rules {
    /// Groups whose tasks share one station. Groups may overlap.
    pub together: Vec<Vec<TaskId>>,
    /// Groups of which no two tasks share a station.
    pub apart: Vec<Vec<TaskId>>,
    /// Pairs that start at the same moment on opposite sides. No task is in two pairs.
    pub synchronous: Vec<[TaskId; 2]>,
    pub distance: Vec<Distance>,
}
