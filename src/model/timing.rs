//! Task and setup times as one robot type, or a line without robots, sees them for one variant.

use super::{TaskId, Time};

/// Times by task and setups by pair of tasks.
#[derive(Clone, Debug, PartialEq)]
pub struct Timing {
    pub(super) times: Vec<Time>,
    pub(super) able: Vec<bool>,
    /// Row by row, or empty without setups.
    pub(super) setups: Vec<Time>,
}

impl Timing {
    /// False where a robot cannot do the task.
    #[inline]
    pub fn can_do(&self, task: TaskId) -> bool {
        self.able[task.index()]
    }

    /// The time of a task. For one that the robot cannot do, it is the fastest robot's, so that a plan
    /// with that violation can still be measured and drawn.
    #[inline]
    pub fn time(&self, task: TaskId) -> Time {
        self.times[task.index()]
    }

    /// The setup between two tasks that follow each other; none from a task to itself.
    #[inline]
    pub fn setup(&self, from: TaskId, to: TaskId) -> Time {
        if self.setups.is_empty() {
            Time::ZERO
        } else {
            self.setups[from.index() * self.times.len() + to.index()]
        }
    }

    pub fn has_setups(&self) -> bool {
        !self.setups.is_empty()
    }
}
