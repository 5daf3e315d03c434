//! The ways in which a plan can break its problem, and how each is told to the user.

use serde::{Deserialize, Serialize};

use crate::model::{Distance, ModelId, Plan, Problem, RobotId, TaskId, TaskSide, Time, WorkerId};

/// Which rule a violation breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ViolationKind {
    MissingTask,
    RepeatedTask,
    Precedence,
    CycleTime,
    StationLimit,
    Layout,
    Side,
    Deadlock,
    Copies,
    Robot,
    Worker,
    Position,
    Together,
    Apart,
    Synchronous,
    Distance,
    ModelSequence,
}

/// One way in which a plan breaks its problem.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Violation {
    pub kind: ViolationKind,
    /// A sentence that names tasks by id and stations by label.
    pub message: String,
    pub tasks: Vec<TaskId>,
    /// Indices into the plan's stations.
    pub stations: Vec<usize>,
}

/// A violation before it is put into words, cheap enough to count in a search.
#[derive(Clone, Copy, Debug)]
pub(super) enum Breach {
    Missing { task: TaskId },
    Repeated { task: TaskId, stations: [usize; 2] },
    Precedence { tasks: [TaskId; 2], stations: [usize; 2] },
    OverCycle { station: usize, time: Time },
    TooLong { positions: u32 },
    Misplaced { station: usize },
    WrongSide { task: TaskId, station: usize },
    Deadlock { task: TaskId, station: usize },
    Copies { station: usize },
    NoRobot { station: usize },
    RobotUnable { task: TaskId, station: usize, robot: RobotId },
    RobotCount { robot: RobotId, used: u32 },
    Uncovered { task: TaskId, station: usize },
    WorkerTwice { worker: WorkerId, stations: [usize; 2] },
    Position { task: TaskId, station: usize },
    Together { tasks: [TaskId; 2], stations: [usize; 2] },
    Apart { tasks: [TaskId; 2], station: usize },
    Synchronous { tasks: [TaskId; 2], stations: [usize; 2] },
    Distance { rule: Distance, stations: [usize; 2] },
    Launches { model: ModelId, launched: usize },
    NoLaunchSequence,
}

impl Breach {
    /// At least 1, and more for a larger excess, so that a search can tell which way feasibility lies.
    pub fn penalty(self, problem: &Problem) -> f64 {
        match self {
            Self::OverCycle { time, .. } => time.0 as f64 / problem.cycle_limit().unwrap_or(time).0 as f64,
            Self::TooLong { positions } => f64::from(positions - problem.position_limit().unwrap_or(0)),
            Self::RobotCount { robot, used } => f64::from(used - problem.robot(robot).count.unwrap_or(0)),
            _ => 1.0,
        }
    }

    pub fn describe(self, problem: &Problem, plan: &Plan) -> Violation {
        use ViolationKind as Kind;
        let (kind, tasks, stations): (_, &[TaskId], &[usize]) = match self {
            Self::Missing { task } => (Kind::MissingTask, &[task], &[]),
            Self::Repeated { task, ref stations } => (Kind::RepeatedTask, &[task], stations),
            Self::Precedence { ref tasks, ref stations } => (Kind::Precedence, tasks, stations),
            Self::OverCycle { station, .. } => (Kind::CycleTime, &[], &[station]),
            Self::TooLong { .. } => (Kind::StationLimit, &[], &[]),
            Self::Misplaced { station } => (Kind::Layout, &[], &[station]),
            Self::WrongSide { task, station } => (Kind::Side, &[task], &[station]),
            Self::Deadlock { task, station } => (Kind::Deadlock, &[task], &[station]),
            Self::Copies { station } => (Kind::Copies, &[], &[station]),
            Self::NoRobot { station } => (Kind::Robot, &[], &[station]),
            Self::RobotUnable { task, station, .. } => (Kind::Robot, &[task], &[station]),
            Self::RobotCount { .. } => (Kind::Robot, &[], &[]),
            Self::Uncovered { task, station } => (Kind::Worker, &[task], &[station]),
            Self::WorkerTwice { ref stations, .. } => (Kind::Worker, &[], stations),
            Self::Position { task, station } => (Kind::Position, &[task], &[station]),
            Self::Together { ref tasks, ref stations } => (Kind::Together, tasks, stations),
            Self::Apart { ref tasks, station } => (Kind::Apart, tasks, &[station]),
            Self::Synchronous { ref tasks, ref stations } => (Kind::Synchronous, tasks, stations),
            Self::Distance { ref rule, ref stations } => (Kind::Distance, &rule.tasks, stations),
            Self::Launches { .. } | Self::NoLaunchSequence => (Kind::ModelSequence, &[], &[]),
        };
        Violation {
            kind,
            message: self.message(problem, plan),
            tasks: tasks.to_vec(),
            stations: stations.to_vec(),
        }
    }

    fn message(self, problem: &Problem, plan: &Plan) -> String {
        let id = |task: TaskId| &problem.task(task).id;
        let at = |station: usize| plan.stations[station].label();
        let pair = |[one, other]: [TaskId; 2]| format!("Tasks {} and {}", id(one), id(other));
        let both = |[one, other]: [usize; 2]| {
            if one == other {
                format!("both at station {}", at(one))
            } else {
                format!("at stations {} and {}", at(one), at(other))
            }
        };
        let show = |time| problem.scale().show(time);
        match self {
            Self::Missing { task } => format!("Task {} is at no station.", id(task)),
            Self::Repeated { task, stations } => {
                format!("Task {} is done twice, {}.", id(task), both(stations))
            }
            Self::Precedence { tasks: [before, after], stations: [early, late] } => {
                let (before, after, early, late) = (id(before), id(after), at(early), at(late));
                format!(
                    "Task {after} (station {late}) is done before its predecessor {before} (station {early})."
                )
            }
            Self::OverCycle { station, time } => {
                let limit = problem.cycle_limit().unwrap_or_default();
                let (needs, over) = (show(time), show(time - limit));
                format!(
                    "Station {} needs {needs}, which is {over} over the cycle time of {}.",
                    at(station),
                    show(limit)
                )
            }
            Self::TooLong { positions } => {
                format!(
                    "The line has {positions} positions; the limit is {}.",
                    problem.position_limit().unwrap_or(0)
                )
            }
            Self::Misplaced { station } => format!("Station {} does not fit the line's layout.", at(station)),
            Self::WrongSide { task, station } => {
                let side = if problem.task(task).side == TaskSide::Left { "left" } else { "right" };
                format!("Task {} must be done from the {side}, but is at station {}.", id(task), at(station))
            }
            Self::Deadlock { task, station } => format!(
                "The two sides of position {} wait for each other, so task {} never starts; change their order.",
                plan.stations[station].position,
                id(task)
            ),
            Self::Copies { station } => {
                let copies = plan.stations[station].copies;
                format!("Station {} has {copies} copies; the limit is {}.", at(station), problem.max_copies())
            }
            Self::NoRobot { station } => format!("Station {} has no robot.", at(station)),
            Self::RobotUnable { task, station, robot } => {
                format!(
                    "Robot {} at station {} cannot do task {}.",
                    problem.robot(robot).id,
                    at(station),
                    id(task)
                )
            }
            Self::RobotCount { robot, used } => {
                let robot = problem.robot(robot);
                format!(
                    "Robot {} stands at {used} of the stations; the limit is {}.",
                    robot.id,
                    robot.count.unwrap_or(0)
                )
            }
            Self::Uncovered { task, station } => {
                format!("Nobody in the crew of station {} can do task {}.", at(station), id(task))
            }
            Self::WorkerTwice { worker, stations } => {
                format!("Worker {} is listed twice, {}.", problem.workers()[worker.index()], both(stations))
            }
            Self::Position { task, station } => {
                let allowed: Vec<_> = problem.task(task).positions.iter().map(u32::to_string).collect();
                format!(
                    "Task {} is at station {}, but is allowed only at position {}.",
                    id(task),
                    at(station),
                    allowed.join(" or ")
                )
            }
            Self::Together { tasks, stations } => {
                format!("{} must share a station, but are {}.", pair(tasks), both(stations))
            }
            Self::Apart { tasks, station } => {
                format!("{} must be kept apart, but are {}.", pair(tasks), both([station; 2]))
            }
            Self::Synchronous { tasks, stations } => {
                format!("{} must start together on opposite sides, but are {}.", pair(tasks), both(stations))
            }
            Self::Distance { rule, stations } => {
                let range =
                    rule.max.map_or(format!("at least {}", rule.min), |max| format!("{} to {max}", rule.min));
                format!("{} must be {range} positions apart, but are {}.", pair(rule.tasks), both(stations))
            }
            Self::Launches { model, launched } => {
                let model = &problem.models()[model.index()];
                format!(
                    "The launch sequence has {launched} of model {}; its demand is {}.",
                    model.id, model.demand
                )
            }
            Self::NoLaunchSequence => {
                "The goal includes rate_variation, but the plan has no model_sequence.".to_owned()
            }
        }
    }
}
