//! A line as bin packing: tasks at their least times, with no waits or setups.

use super::instance::{Instance, Measures, StationType};
use super::restrictions::Restrictions;
use crate::model::{Graph, Layout, Rules, TaskId, TaskSide, Time, WorkerId};

/// A real plan maps to its stations as bins. In every variant, each holds its tasks' least times within
/// the cycle of its copies. But on a U, so does a position with any chain of tasks that begins and ends there.
#[derive(Clone)]
pub struct Packing<'a> {
    /// By variant and task.
    pub times: Vec<Vec<Time>>,
    /// By task, the least that a robot draws for it in all variants, as power times ticks.
    pub energies: Vec<f64>,
    pub types: &'a [StationType],
    pub has_robots: bool,
    pub layout: Layout,
    pub graph: &'a Graph,
    /// By task, its first and last position.
    pub windows: Vec<[u32; 2]>,
    /// The robots of all types together, if they are limited.
    pub robots_in_stock: Option<u32>,
    pub stations_per_position: u32,
    pub cycle_limit: Option<Time>,
    pub position_limit: Option<u32>,
    pub max_copies: u32,
    pub sides: &'a [TaskSide],
    pub positions: &'a [Vec<u32>],
    pub skills: &'a [Vec<WorkerId>],
    pub rules: &'a Rules,
    pub measures: &'a Measures,
}

impl<'a> Packing<'a> {
    pub fn of(instance: &'a Instance) -> Self {
        let Instance {
            layout,
            graph,
            cycle_limit,
            position_limit,
            max_copies,
            types,
            sides,
            positions,
            skills,
            rules,
            measures,
        } = instance;
        let energy = |task: TaskId| {
            let able = types.iter().filter(|kind| kind.timings[0].can_do(task));
            let drawn = able.map(|kind| {
                kind.power * kind.timings.iter().map(|timing| timing.time(task)).sum::<Time>().0 as f64
            });
            drawn.reduce(f64::min).unwrap_or(0.0)
        };
        Self {
            times: instance.least_times(),
            energies: (0..instance.tasks()).map(TaskId::new).map(energy).collect(),
            types,
            layout: *layout,
            graph,
            windows: Restrictions::windows(positions, graph, *layout),
            has_robots: instance.has_robots(),
            robots_in_stock: types.iter().try_fold(0_u32, |sum, kind| Some(sum.saturating_add(kind.count?))),
            stations_per_position: if *layout == Layout::TwoSided { 2 } else { 1 },
            cycle_limit: *cycle_limit,
            position_limit: *position_limit,
            max_copies: *max_copies,
            sides,
            positions,
            skills,
            rules,
            measures,
        }
    }

    pub fn tasks(&self) -> Vec<TaskId> {
        (0..self.sides.len()).map(TaskId::new).collect()
    }

    /// The least work in one unit, in ticks: the demand-weighted mean over the variants.
    pub fn work(&self, tasks: &[TaskId]) -> f64 {
        let work = |times: &Vec<Time>| tasks.iter().map(|task| times[task.index()]).sum::<Time>().0 as f64;
        self.times.iter().zip(&self.measures.shares).map(|(times, share)| share * work(times)).sum()
    }
}
