//! Between a plan by id and a plan by index, which takes the problem whose ids they are.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::plan::{Plan, Station};
use super::{Layout, ModelId, PlanSpec, Problem, RobotId, StationSpec, TaskId, WorkerId, limits};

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
