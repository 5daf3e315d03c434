//! Who does what where: by index ([`Plan`]) for computing, by id ([`PlanSpec`]) for files and links.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::spec::name;
use super::{Layout, ModelId, Problem, RobotId, Side, TaskId, WorkerId, limits};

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

/// A station as the result JSON has it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct StationSpec {
    /// From 1.
    pub position: u32,
    /// Task ids in working order.
    #[serde(deserialize_with = "name::list")]
    pub tasks: Vec<String>,
    /// On a two-sided line.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub side: Option<Side>,
    /// On a line with robots.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub robot: Option<String>,
    /// The crew.
    #[serde(default, deserialize_with = "name::list", skip_serializing_if = "Vec::is_empty")]
    pub workers: Vec<String>,
    /// Parallel copies; 1 if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub copies: Option<u32>,
    /// On a U, those of its tasks that are on the return leg.
    #[serde(default, deserialize_with = "name::list", skip_serializing_if = "Vec::is_empty")]
    pub return_tasks: Vec<String>,
}

/// A plan as the result JSON has it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct PlanSpec {
    /// The stations in use.
    pub stations: Vec<StationSpec>,
    /// Model ids in launch order, on a mixed-model line.
    #[serde(default, deserialize_with = "name::list", skip_serializing_if = "Vec::is_empty")]
    pub model_sequence: Vec<String>,
}

/// A plan that does not speak of this problem, so that it cannot even be evaluated.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{path}: {message}")]
pub struct PlanError {
    pub path: String,
    pub message: String,
}

impl PlanSpec {
    /// Names the tasks, robots, workers and models of `plan`, leaving out unused stations.
    pub(crate) fn of(problem: &Problem, plan: &Plan) -> Self {
        let task_ids = |tasks: &[TaskId]| tasks.iter().map(|&task| problem.task(task).id.clone()).collect();
        let stations =
            plan.stations.iter().filter(|station| !station.tasks.is_empty()).map(|station| StationSpec {
                position: station.position,
                tasks: task_ids(&station.tasks),
                side: station.side,
                robot: station.robot.map(|robot| problem.robot(robot).id.clone()),
                workers: station
                    .workers
                    .iter()
                    .map(|worker| problem.workers()[worker.index()].clone())
                    .collect(),
                copies: (problem.max_copies() > 1 || station.copies > 1).then_some(station.copies),
                return_tasks: task_ids(&station.return_tasks),
            });
        let models = plan.model_sequence.iter().map(|model| problem.models()[model.index()].id.clone());
        Self { stations: stations.collect(), model_sequence: models.collect() }
    }

    /// Looks up every id, and puts the stations in order.
    pub(crate) fn resolve(&self, problem: &Problem) -> Result<Plan, PlanError> {
        self.check_size()?;
        let mut stations = Vec::with_capacity(self.stations.len());
        for (index, station) in self.stations.iter().enumerate() {
            let at = |(field, message)| PlanError { path: format!("stations[{index}].{field}"), message };
            stations.push(station.resolve(problem).map_err(at)?);
        }
        stations.sort_by_key(|station| (station.position, station.side));
        if let Some(pair) =
            stations.windows(2).find(|two| (two[0].position, two[0].side) == (two[1].position, two[1].side))
        {
            let message = format!("station {} is listed twice; merge the two entries", pair[0].label());
            return Err(PlanError { path: "stations".to_owned(), message });
        }
        let model = |id: &str| problem.models().iter().position(|model| model.id == id).map(ModelId::new);
        let model_sequence = look_up(&self.model_sequence, "model", model)
            .map_err(|message| PlanError { path: "model_sequence".to_owned(), message })?;
        Ok(Plan { stations, model_sequence })
    }

    fn check_size(&self) -> Result<(), PlanError> {
        let listed = |list: fn(&StationSpec) -> usize| self.stations.iter().map(list).sum();
        let sizes = [
            (
                "stations",
                "tasks",
                listed(|at| at.tasks.len().max(at.return_tasks.len())),
                limits::PLAN_ENTRIES,
            ),
            ("stations", "workers", listed(|at| at.workers.len()), limits::PLAN_ENTRIES),
            ("model_sequence", "launches", self.model_sequence.len(), limits::DEMAND as usize),
        ];
        sizes.into_iter().find(|(.., size, limit)| size > limit).map_or(
            Ok(()),
            |(path, what, size, limit)| {
                let message = format!(
                    "the plan lists {size} {what}, and the limit is {limit}; remove those that repeat"
                );
                Err(PlanError { path: path.to_owned(), message })
            },
        )
    }
}

impl StationSpec {
    fn resolve(&self, problem: &Problem) -> Result<Station, (&'static str, String)> {
        let copies = self.copies.unwrap_or(1);
        if !(1..=limits::POSITIONS).contains(&self.position) {
            return Err((
                "position",
                format!("{} is no position; count from 1 to {}", self.position, limits::POSITIONS),
            ));
        }
        if !(1..=limits::COPIES).contains(&copies) {
            return Err(("copies", format!("a station has 1 to {} copies, not {copies}", limits::COPIES)));
        }
        match (problem.layout() == Layout::TwoSided, self.side.is_some()) {
            (true, false) => {
                return Err(("side", "the line is two-sided; say \"left\" or \"right\"".to_owned()));
            }
            (false, true) => {
                return Err((
                    "side",
                    "only a two-sided line has sides; remove it or change the layout".to_owned(),
                ));
            }
            _ => {}
        }
        if problem.layout() != Layout::U && !self.return_tasks.is_empty() {
            return Err((
                "return_tasks",
                "only a U has a return leg; remove them or change the layout".to_owned(),
            ));
        }
        let here: BTreeSet<_> = self.tasks.iter().collect();
        if let Some(id) = self.return_tasks.iter().find(|id| !here.contains(id)) {
            return Err((
                "return_tasks",
                format!("task \"{id}\" is not at this station; list it in \"tasks\" too"),
            ));
        }
        let tasks =
            |ids, field| look_up(ids, "task", |id| problem.find_task(id)).map_err(|message| (field, message));
        let robot = |id: &str| problem.robots().iter().position(|robot| robot.id == id).map(RobotId::new);
        let worker = |id: &str| problem.workers().iter().position(|worker| worker == id).map(WorkerId::new);
        Ok(Station {
            position: self.position,
            side: self.side,
            tasks: tasks(&self.tasks, "tasks")?,
            return_tasks: tasks(&self.return_tasks, "return_tasks")?,
            robot: look_up(self.robot.as_slice(), "robot", robot)
                .map_err(|message| ("robot", message))?
                .pop(),
            workers: look_up(&self.workers, "worker", worker).map_err(|message| ("workers", message))?,
            copies,
        })
    }
}

fn look_up<T>(ids: &[String], kind: &str, find: impl Fn(&str) -> Option<T>) -> Result<Vec<T>, String> {
    let unknown =
        |id| format!("the problem has no {kind} \"{id}\"; correct the id, or use the plan's own problem");
    ids.iter().map(|id| find(id).ok_or_else(|| unknown(id))).collect()
}
