//! A problem as bit masks, with what its goal makes the exhaustive search keep track of.

use std::sync::Arc;

use crate::model::{Layout, Metric, Problem, TaskId};
use crate::search::Record;
use crate::search::auto::local::positions_are_numbered;

/// Past this, only the most tightly ordered lines would finish.
const MOST_TASKS: usize = 32;

/// A set of tasks or of workers.
pub type Mask = u64;

pub fn members(mut mask: Mask) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let first = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        first
    })
}

fn mask_of(tasks: &[TaskId]) -> Mask {
    tasks.iter().fold(0, |mask, task| mask | 1 << task.index())
}

pub struct Setting {
    pub problem: Arc<Problem>,
    pub everything: Mask,
    /// By task.
    pub predecessors: Vec<Mask>,
    pub followers: Vec<Mask>,
    pub together: Vec<Mask>,
    pub apart: Vec<Mask>,
    pub workers: Vec<Mask>,
    pub least_energy: Vec<f64>,
    /// By resource, the tasks that need it.
    pub users: Vec<Mask>,
    pub two_sided: bool,
    /// Whether it matters which tasks a station has, beyond their times.
    pub minds_company: bool,
    pub numbered: bool,
    /// The last position that the problem names, and the widest gap between used ones that can help.
    pub last_named: u32,
    pub widest_gap: u32,
    /// A cycle, in ticks, that no plan goes below.
    pub least_cycle: i64,
    /// The record's revision when the search last started.
    pub revision: u64,
    most_nodes: usize,
}

impl Setting {
    pub fn new(problem: Arc<Problem>, memory: usize, record: &Record) -> Option<Self> {
        if problem.tasks().len() > MOST_TASKS || problem.workers().len() > Mask::BITS as usize {
            return None;
        }
        let (features, rules) = (problem.features(), problem.rules());
        let mates = |groups: &[Vec<TaskId>]| {
            let of = |task: TaskId| {
                groups
                    .iter()
                    .filter(|group| group.contains(&task))
                    .fold(0, |mask, group| mask | mask_of(group))
            };
            problem.task_ids().map(|task| of(task) & !(1 << task.index())).collect()
        };
        let wants = |metric| problem.goal().minimize.contains(&metric);
        let homes =
            problem.tasks().iter().filter_map(|task| Some(task.home.filter(|_| wants(Metric::Moves))?.0));
        let mut users = vec![0; problem.resources().len()];
        for task in problem.task_ids() {
            problem
                .task(task)
                .resources
                .iter()
                .for_each(|resource| users[resource.index()] |= 1 << task.index());
        }
        let two_sided = problem.layout() == Layout::TwoSided;
        // A node has a fixed part and clocks, unless its releases and anchors outweigh both.
        let entries =
            usize::from(two_sided) * problem.variants() * problem.tasks().len() + rules.distance.len();
        let node_bytes = (600 + 32 * problem.variants()).max(16 * entries);
        Some(Self {
            everything: (1 << problem.tasks().len()) - 1,
            predecessors: problem
                .task_ids()
                .map(|task| mask_of(problem.graph().predecessors(task)))
                .collect(),
            followers: problem.graph().followers().iter().map(|words| words[0]).collect(),
            together: mates(&rules.inseparable),
            apart: mates(&rules.apart),
            workers: problem
                .tasks()
                .iter()
                .map(|task| task.workers.iter().fold(0, |mask, worker| mask | 1 << worker.index()))
                .collect(),
            least_energy: problem.task_ids().map(|task| problem.least_energy(task)).collect(),
            users,
            two_sided,
            minds_company: features.workers
                || !rules.together.is_empty()
                || !rules.apart.is_empty()
                || wants(Metric::Resources)
                || wants(Metric::IdleEnergy),
            numbered: positions_are_numbered(&problem),
            last_named: problem
                .tasks()
                .iter()
                .filter_map(|task| task.positions.last().copied())
                .chain(homes)
                .max()
                .unwrap_or(0),
            widest_gap: rules.distance.iter().map(|rule| rule.min).max().unwrap_or(0),
            least_cycle: problem.scale().time(record.bound(Metric::CycleTime).unwrap_or(0.0)).0,
            revision: record.revision(),
            most_nodes: memory / node_bytes,
            problem,
        })
    }

    /// Whether so many nodes fit the memory.
    pub fn holds(&self, nodes: usize) -> bool {
        nodes <= self.most_nodes
    }

    pub fn wants(&self, metric: Metric) -> bool {
        self.problem.goal().minimize.contains(&metric)
    }

    /// The least time of some tasks in a variant.
    pub fn work(&self, tasks: Mask, variant: usize) -> i64 {
        let timing = self.problem.timing(None, variant);
        members(tasks).map(|task| timing.time(TaskId::new(task)).0).sum()
    }
}
