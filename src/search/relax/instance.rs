//! A problem, or a window of one, as plain data by task number.

use crate::model::spec::{DistanceSpec, ModelSpec, ResourceSpec, RobotSpec, RulesSpec, TaskSpec};
use crate::model::{
    Goal, Graph, Layout, Metric, Problem, ProblemSpec, ResourceId, RobotId, Rules, Scale, Side, Task, TaskId,
    TaskSide, Time, Timing, WorkerId, limits,
};

/// A robot type, or the one type of station that a line without robots has.
#[derive(Clone)]
pub struct StationType {
    pub robot: Option<RobotId>,
    /// At least 1; any number if `None`.
    pub count: Option<u32>,
    pub power: f64,
    /// By variant.
    pub timings: Vec<Timing>,
}

/// What metrics depend on, although it rules out no plan.
#[derive(Clone)]
pub struct Measures {
    pub goal: Goal,
    pub scale: Scale,
    /// By variant, its share of the demand.
    pub shares: Vec<f64>,
    pub demand: f64,
    pub standby: f64,
    /// By task.
    pub resources: Vec<Vec<ResourceId>>,
    pub homes: Vec<Option<(u32, Option<Side>)>>,
    /// By resource.
    pub powers: Vec<f64>,
}

impl Measures {
    /// The most resources that one task needs.
    pub fn most_needed(&self) -> usize {
        self.resources.iter().map(Vec::len).max().unwrap_or(0)
    }
}

#[derive(Clone)]
pub struct Instance {
    pub layout: Layout,
    pub graph: Graph,
    pub cycle_limit: Option<Time>,
    pub position_limit: Option<u32>,
    pub max_copies: u32,
    pub types: Vec<StationType>,
    /// By task: its sides, and its allowed positions and workers, which are empty if any will do.
    pub sides: Vec<TaskSide>,
    pub positions: Vec<Vec<u32>>,
    pub skills: Vec<Vec<WorkerId>>,
    pub rules: Rules,
    pub measures: Measures,
}

/// Every field that a user can state, each in the arm that says what becomes of it. The values are taken
/// from the validated problem.
const _: fn(ProblemSpec, TaskSpec, ModelSpec, ResourceSpec, RobotSpec, RulesSpec, DistanceSpec) =
    |ProblemSpec {
         // These limit no plan and enter no metric.
         version: _,
         name: _,
         description: _,
         time_unit: _,
         // These have fields of their own.
         layout: _,
         cycle_time: _,
         stations: _,
         max_copies: _,
         tasks: _,
         rules: _,
         // These are in `types`.
         models: _,
         mix: _,
         robots: _,
         setups: _,
         // These are in `measures`.
         goal: _,
         resources: _,
         standby: _,
         current: _,
     },
     TaskSpec {
         id: _,
         name: _,
         time: _,
         predecessors: _,
         side: _,
         resources: _,
         workers: _,
         positions: _,
         time_sd: _,
     },
     ModelSpec { id: _, demand: _, arcs: _ },
     ResourceSpec { id: _, power: _ },
     RobotSpec { id: _, count: _, power: _, times: _, setups: _ },
     RulesSpec { together: _, apart: _, synchronous: _, distance: _ },
     DistanceSpec { tasks: _, min: _, max: _ }| {};

impl Instance {
    pub fn of(problem: &Problem) -> Self {
        let station_type = |robot: Option<RobotId>| StationType {
            robot,
            count: robot.and_then(|robot| problem.robot(robot).count),
            power: robot.map_or(0.0, |robot| problem.robot(robot).power),
            timings: (0..problem.variants()).map(|variant| problem.timing(robot, variant).clone()).collect(),
        };
        let robots = problem.usable_robots().map(Some).chain(problem.robots().is_empty().then_some(None));
        let column = |task: &Task| {
            // `power` follows from the resources, and `partner` from the rules.
            let Task { id: _, name: _, side, resources, power: _, workers, positions, partner: _, home } =
                task;
            (*side, positions.clone(), workers.clone(), resources.clone(), *home)
        };
        let (sides, positions, skills, resources, homes) = problem.tasks().iter().map(column).collect();
        Self {
            layout: problem.layout(),
            graph: problem.graph().clone(),
            cycle_limit: problem.cycle_limit(),
            position_limit: problem.position_limit(),
            max_copies: problem.max_copies(),
            types: robots.map(station_type).collect(),
            sides,
            positions,
            skills,
            rules: problem.rules().clone(),
            measures: Measures {
                goal: problem.goal().clone(),
                scale: problem.scale(),
                shares: problem.shares().to_vec(),
                demand: problem.total_demand() as f64,
                standby: problem.standby(),
                resources,
                homes,
                powers: problem.resources().iter().map(|resource| resource.power).collect(),
            },
        }
    }

    pub fn tasks(&self) -> usize {
        self.sides.len()
    }

    /// By variant and task, the least time of any type of station; 0 where none can do it.
    pub(super) fn least_times(&self) -> Vec<Vec<Time>> {
        let least = |variant: usize, task| {
            let able =
                self.types.iter().map(|kind| &kind.timings[variant]).filter(|timing| timing.can_do(task));
            able.map(|timing| timing.time(task)).min().unwrap_or_default()
        };
        let tasks = (0..self.tasks()).map(TaskId::new);
        (0..self.measures.shares.len())
            .map(|variant| tasks.clone().map(|task| least(variant, task)).collect())
            .collect()
    }

    /// The variant with the most work.
    pub(super) fn heaviest_variant(&self) -> usize {
        let work = self.least_times().into_iter().map(|times| times.into_iter().sum::<Time>());
        work.enumerate().max_by_key(|&(_, work)| work).map_or(0, |(variant, _)| variant)
    }

    pub fn has_robots(&self) -> bool {
        self.types.iter().all(|kind| kind.robot.is_some())
    }

    /// Whether a load can be ruled out by anything but its time in one variant.
    pub fn has_limits(&self) -> bool {
        let lists = self.positions.iter().map(Vec::len).chain(self.skills.iter().map(Vec::len));
        self.measures.shares.len() > 1 || self.rules != Rules::default() || lists.sum::<usize>() > 0
    }

    pub fn has_setups(&self) -> bool {
        self.types.iter().flat_map(|kind| &kind.timings).any(Timing::has_setups)
    }

    /// If there is a plan, there is one with the same loads and no more positions than this.
    pub fn most_positions(&self) -> u32 {
        let Self {
            position_limit,
            positions,
            skills,
            rules,
            // None of these calls for an empty position.
            layout: _,
            graph: _,
            cycle_limit: _,
            max_copies: _,
            types: _,
            sides: _,
            measures: _,
        } = self;
        let Rules { distance, together: _, inseparable: _, apart: _, synchronous: _ } = rules;
        let named = positions.iter().flatten().max().copied().unwrap_or(0);
        let widest = distance.iter().map(|rule| rule.min).max().unwrap_or(0).max(1);
        let staff = skills.iter().flatten().max().map_or(0, |worker| worker.index() + 1);
        let stations = self.tasks().min(staff + skills.iter().filter(|able| able.is_empty()).count());
        let enough = named.saturating_add(widest.saturating_mul(stations as u32));
        enough.min(position_limit.unwrap_or(limits::POSITIONS))
    }

    /// Whether a plan can gain from leaving a position empty.
    pub fn is_numbered(&self) -> bool {
        !self.rules.distance.is_empty()
            || self.positions.iter().any(|allowed| !allowed.is_empty())
            || self.measures.goal.minimize.contains(&Metric::Moves)
    }
}
