//! The validated problem that everything else reads.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{
    Goal, Graph, Layout, Metric, Mix, Plan, ProblemSpec, ResourceId, RobotId, Rules, Scale, Side, TaskId,
    TaskSide, Time, Timing, WorkerId,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Task {
    pub id: String,
    pub name: Option<String>,
    /// Always `Either` unless the line is two-sided.
    pub side: TaskSide,
    /// Sorted, each once.
    pub resources: Vec<ResourceId>,
    /// The power of those resources together.
    pub power: f64,
    /// Who can do it, sorted; empty if it asks nothing of the crew.
    pub workers: Vec<WorkerId>,
    /// The allowed positions, sorted; empty if any is.
    pub positions: Vec<u32>,
    /// The task that starts at the same moment on the other side.
    pub partner: Option<TaskId>,
    /// Its position and side in the current plan.
    pub home: Option<(u32, Option<Side>)>,
}

impl Task {
    pub fn allows_position(&self, position: u32) -> bool {
        self.positions.is_empty() || self.positions.binary_search(&position).is_ok()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Model {
    pub id: String,
    pub demand: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Resource {
    pub id: String,
    pub power: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Robot {
    pub id: String,
    /// How many the line may use; any number if `None`.
    pub count: Option<u32>,
    pub power: f64,
}

/// Which parts of the model a problem uses, beside its layout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Features {
    pub resources: bool,
    pub powered_resources: bool,
    pub workers: bool,
    pub robots: bool,
    pub powered_robots: bool,
    pub setups: bool,
    /// `None` without models.
    pub mix: Option<Mix>,
    /// Any rule, or allowed positions on any task.
    pub rules: bool,
    pub copies: bool,
    pub current_plan: bool,
}

impl Features {
    /// Why a metric says nothing about such a problem, or `None` if it applies.
    pub fn lacks(&self, metric: Metric) -> Option<&'static str> {
        let (applies, needs) = match metric {
            Metric::CycleTimeSum => (self.mix == Some(Mix::Each), "models with the mix \"each\""),
            Metric::ShiftTime => (self.mix == Some(Mix::Average), "models with the mix \"average\""),
            Metric::Resources => (self.resources, "tasks that list resources"),
            Metric::Workers => (self.workers, "tasks that list workers"),
            Metric::IdleEnergy => (self.powered_resources, "resources with a power"),
            Metric::Energy => (self.powered_robots, "robots with a power"),
            Metric::RateVariation => (self.mix.is_some(), "models with demands"),
            Metric::Moves => (self.current_plan, "a current plan"),
            Metric::Stations
            | Metric::Positions
            | Metric::CycleTime
            | Metric::Capacity
            | Metric::Efficiency
            | Metric::EfficiencyAtLimit
            | Metric::IdleTime
            | Metric::Smoothness
            | Metric::Fitness => return None,
        };
        (!applies).then_some(needs)
    }

    /// The metrics that a goal can minimize for such a problem.
    pub fn objectives(self) -> impl Iterator<Item = Metric> {
        Metric::ALL
            .iter()
            .copied()
            .filter(move |&metric| metric.is_objective() && self.lacks(metric).is_none())
    }
}

/// A line to balance. It is validated once, in [`Problem::new`], and never changes.
///
/// A *variant* is one set of times that a plan is scheduled with: one per model under the mix `each`,
/// otherwise a single one (under `average`, the demand-weighted mean).
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    pub(super) spec: ProblemSpec,
    pub(super) tasks: Vec<Task>,
    pub(super) task_ids: BTreeMap<String, TaskId>,
    pub(super) graph: Graph,
    pub(super) models: Vec<Model>,
    pub(super) resources: Vec<Resource>,
    pub(super) workers: Vec<String>,
    pub(super) robots: Vec<Robot>,
    pub(super) rules: Rules,
    pub(super) features: Features,
    pub(super) goal: Goal,
    pub(super) scale: Scale,
    pub(super) cycle_limit: Option<Time>,
    /// Variant by variant: first the times without a robot, then those of each robot type.
    pub(super) timings: Vec<Timing>,
    pub(super) shares: Vec<f64>,
    pub(super) least_work: f64,
    pub(super) standby: f64,
    pub(super) current: Option<Plan>,
    pub(super) notes: Vec<String>,
}

impl Problem {
    /// The problem as it was stated.
    pub fn spec(&self) -> &ProblemSpec {
        &self.spec
    }

    pub fn layout(&self) -> Layout {
        self.spec.layout
    }

    pub fn features(&self) -> Features {
        self.features
    }

    /// The goal stated, or the one that the limits imply.
    pub fn goal(&self) -> &Goal {
        &self.goal
    }

    pub fn scale(&self) -> Scale {
        self.scale
    }

    pub fn cycle_limit(&self) -> Option<Time> {
        self.cycle_limit
    }

    pub fn position_limit(&self) -> Option<u32> {
        self.spec.stations
    }

    pub fn max_copies(&self) -> u32 {
        self.spec.max_copies.unwrap_or(1)
    }

    /// The sides of a position: left and right, or the one station that other layouts have there.
    pub fn sides(&self) -> &'static [Option<Side>] {
        if self.layout() == Layout::TwoSided { &[Some(Side::Left), Some(Side::Right)] } else { &[None] }
    }

    pub fn tasks(&self) -> &[Task] {
        &self.tasks
    }

    #[inline]
    pub fn task(&self, task: TaskId) -> &Task {
        &self.tasks[task.index()]
    }

    pub fn task_ids(&self) -> impl DoubleEndedIterator<Item = TaskId> + ExactSizeIterator + Clone + use<> {
        (0..self.tasks.len()).map(TaskId::new)
    }

    pub fn find_task(&self, id: &str) -> Option<TaskId> {
        self.task_ids.get(id).copied()
    }

    /// The tasks' predecessors joined with every model's own arcs.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    pub fn models(&self) -> &[Model] {
        &self.models
    }

    pub fn total_demand(&self) -> u64 {
        self.models.iter().map(|model| u64::from(model.demand)).sum()
    }

    pub fn resources(&self) -> &[Resource] {
        &self.resources
    }

    /// The workers' ids.
    pub fn workers(&self) -> &[String] {
        &self.workers
    }

    pub fn robots(&self) -> &[Robot] {
        &self.robots
    }

    pub fn robot(&self, robot: RobotId) -> &Robot {
        &self.robots[robot.index()]
    }

    /// The robot types of which the line may use at least one.
    pub fn usable_robots(&self) -> impl Iterator<Item = RobotId> + Clone {
        (0..self.robots.len()).map(RobotId::new).filter(|&robot| self.robot(robot).count != Some(0))
    }

    pub fn standby(&self) -> f64 {
        self.standby
    }

    /// Today's plan, if the problem has one.
    pub fn current(&self) -> Option<&Plan> {
        self.current.as_ref()
    }

    /// Remarks for the user about data that has no effect on this problem.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    pub fn variants(&self) -> usize {
        self.shares.len()
    }

    /// Each variant's share of the demand.
    pub fn shares(&self) -> &[f64] {
        &self.shares
    }

    /// Whether a task of zero time is skipped, setups too: true under the mix `each`.
    pub fn skips_zero_times(&self) -> bool {
        self.features.mix == Some(Mix::Each)
    }

    /// The times of a station with this robot. Without one on a robotic line, they are the fastest
    /// usable robot's for each task, with no setups: the least that the task can take.
    #[inline]
    pub fn timing(&self, robot: Option<RobotId>, variant: usize) -> &Timing {
        &self.timings[variant * (self.robots.len() + 1) + robot.map_or(0, |robot| robot.index() + 1)]
    }

    /// One time that stands for a task, for priorities and pictures: its least time in its longest variant.
    pub fn nominal_time(&self, task: TaskId) -> Time {
        (0..self.variants()).map(|variant| self.timing(None, variant).time(task)).max().unwrap_or_default()
    }

    /// The sum of all task times. A line with robots, or with times for each model, has no one sum.
    pub fn total_work(&self) -> Option<Time> {
        (!self.features.robots && self.variants() == 1)
            .then(|| self.timing(None, 0).times.iter().copied().sum())
    }

    /// The work divided by the given cycle time, rounded up: the stations that textbooks start from.
    pub fn theoretical_minimum(&self) -> Option<u64> {
        Some(self.total_work()?.0.unsigned_abs().div_ceil(self.cycle_limit?.0.unsigned_abs()))
    }

    /// The least that any usable robot draws while doing a task in every variant, as power times ticks.
    pub fn least_energy(&self, task: TaskId) -> f64 {
        let able = self.usable_robots().filter(|&robot| self.timing(Some(robot), 0).can_do(task));
        let time = |robot| {
            (0..self.variants()).map(|variant| self.timing(Some(robot), variant).time(task)).sum::<Time>()
        };
        able.map(|robot| self.robot(robot).power * time(robot).0 as f64).reduce(f64::min).unwrap_or(0.0)
    }

    /// The least work in one unit, in ticks: the demand-weighted mean over the variants.
    pub fn least_work(&self) -> f64 {
        self.least_work
    }
}
