//! Who does what where, by index. Files and links hold it by id, as a [`PlanSpec`](super::PlanSpec).

use serde::{Deserialize, Serialize};

use super::{ModelId, RobotId, Side, TaskId, WorkerId};

/// One station of a plan.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Station {
    /// From 1. Positions may be skipped, where rules need that.
    pub position: u32,
    /// Set on a two-sided line, and only there.
    pub side: Option<Side>,
    /// In working order.
    pub tasks: Vec<TaskId>,
    /// On a U, those of `tasks` that are on the return leg.
    pub return_tasks: Vec<TaskId>,
    pub robot: Option<RobotId>,
    pub workers: Vec<WorkerId>,
    pub copies: u32,
}

impl Station {
    pub fn new(position: u32, tasks: Vec<TaskId>) -> Self {
        Self {
            position,
            side: None,
            tasks,
            return_tasks: Vec::new(),
            robot: None,
            workers: Vec::new(),
            copies: 1,
        }
    }

    /// Its name in messages and pictures: `3`, or `3L` and `3R` on a two-sided line.
    pub fn label(&self) -> String {
        let side = self.side.map_or("", |side| if side == Side::Left { "L" } else { "R" });
        format!("{}{side}", self.position)
    }
}

/// An assignment of tasks to stations, feasible or not: the evaluator decides.
///
/// Stations are listed by position, left before right, each place at most once. A station without
/// tasks is not in use and counts for nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Plan {
    pub stations: Vec<Station>,
    /// The order in which the models are launched, or empty.
    pub model_sequence: Vec<ModelId>,
}

impl Plan {
    /// A plain straight line with these loads at positions 1, 2, ….
    #[cfg(test)]
    pub fn straight(loads: impl IntoIterator<Item = Vec<TaskId>>) -> Self {
        let stations = (1..).zip(loads).map(|(position, tasks)| Station::new(position, tasks)).collect();
        Self { stations, model_sequence: Vec::new() }
    }

    /// The shortest start of the launch sequence that makes all of it when repeated, and how often.
    pub fn launch_pattern(&self) -> (&[ModelId], usize) {
        let sequence = &self.model_sequence[..];
        let is_period = |&length: &usize| {
            sequence.len().is_multiple_of(length) && sequence[length..] == sequence[..sequence.len() - length]
        };
        let length = (1..=sequence.len()).find(is_period);
        length.map_or((sequence, 0), |length| (&sequence[..length], sequence.len() / length))
    }

    /// For each of `tasks` tasks, the index in `stations` of its station.
    pub fn station_of_each(&self, tasks: usize) -> Vec<Option<usize>> {
        let mut found = vec![None; tasks];
        for (index, station) in self.stations.iter().enumerate() {
            station.tasks.iter().for_each(|task| found[task.index()] = Some(index));
        }
        found
    }
}
