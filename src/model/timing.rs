//! Task and setup times as one robot type, or a line without robots, sees them for one variant.

use std::sync::Arc;

use super::{TaskId, Time};

/// Times by task and setups by pair of tasks.
#[derive(Clone, Debug, PartialEq)]
pub struct Timing {
    pub(super) times: Vec<Time>,
    pub(super) able: Vec<bool>,
    /// Row by row, or empty without setups.
    pub(super) setups: Arc<[Time]>,
    pub(super) skips_zero_times: bool,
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

    /// Whether a task of zero time is skipped, setups too: true under the mix `each`.
    pub fn skips_zero_times(&self) -> bool {
        self.skips_zero_times
    }

    #[inline]
    pub fn skips(&self, task: TaskId) -> bool {
        self.skips_zero_times && self.time(task) == Time::ZERO
    }

    /// The times of some tasks, where `kept[i]` becomes task `i`.
    pub fn among(&self, kept: &[TaskId]) -> Self {
        let rows = kept.iter().filter(|_| self.has_setups());
        Self {
            times: kept.iter().map(|&task| self.time(task)).collect(),
            able: kept.iter().map(|&task| self.can_do(task)).collect(),
            setups: rows.flat_map(|&from| kept.iter().map(move |&to| self.setup(from, to))).collect(),
            skips_zero_times: self.skips_zero_times,
        }
    }

    pub fn has_setups(&self) -> bool {
        !self.setups.is_empty()
    }
}
