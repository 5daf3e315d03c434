//! A small line with all its features, as bit masks.

use super::fit::Fit;
use super::instance::{Instance, Measures, StationType};
use super::packing::Packing;
use crate::model::{Distance, Layout, Metric, Rules, Side, TaskId, TaskSide, Time};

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

pub struct SmallTask {
    pub predecessors: Mask,
    pub followers: Mask,
    pub together: Mask,
    pub apart: Mask,
    pub workers: Mask,
    pub side: TaskSide,
    pub positions: Vec<u32>,
    pub partner: Option<TaskId>,
    /// Of its resources together.
    pub power: f64,
    pub least_energy: f64,
}

/// A real plan maps to itself, with any gap between used positions cut to the widest that can help.
pub struct SmallLine {
    pub layout: Layout,
    pub sides: &'static [Option<Side>],
    pub tasks: Vec<SmallTask>,
    pub everything: Mask,
    pub types: Vec<StationType>,
    pub has_robots: bool,
    pub has_setups: bool,
    /// By variant and task.
    least_times: Vec<Vec<Time>>,
    pub least_work: f64,
    pub cycle_limit: Option<Time>,
    pub position_limit: Option<u32>,
    pub max_copies: u32,
    pub distance: Vec<Distance>,
    /// By resource, the tasks that need it.
    pub users: Vec<Mask>,
    pub measures: Measures,
    /// Whether a rule makes it matter which tasks a station has, beyond their times.
    pub has_zoning: bool,
    pub is_numbered: bool,
    /// The last position that the problem names.
    pub last_named: u32,
}

impl SmallLine {
    pub fn of(instance: &Instance) -> Fit<Self> {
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
        let Rules { together: _, inseparable, apart, synchronous, distance } = rules;
        if instance.tasks() > MOST_TASKS || skills.iter().flatten().any(|worker| worker.0 >= Mask::BITS) {
            return Fit::Unsupported;
        }
        let (packing, followers) = (Packing::of(instance), graph.followers());
        let mut users = vec![0; measures.powers.len()];
        let task = |index: usize| {
            let id = TaskId::new(index);
            let mates = |groups: &[Vec<TaskId>]| {
                groups.iter().filter(|group| group.contains(&id)).fold(0, |mask, group| mask | mask_of(group))
                    & !(1 << index)
            };
            measures.resources[index].iter().for_each(|resource| users[resource.index()] |= 1 << index);
            SmallTask {
                predecessors: mask_of(graph.predecessors(id)),
                followers: followers[index][0],
                together: mates(inseparable),
                apart: mates(apart),
                workers: skills[index].iter().fold(0, |mask, worker| mask | 1 << worker.index()),
                side: sides[index],
                positions: positions[index].clone(),
                partner: synchronous
                    .iter()
                    .find(|pair| pair.contains(&id))
                    .map(|pair| pair[usize::from(pair[0] == id)]),
                power: measures.resources[index]
                    .iter()
                    .map(|resource| measures.powers[resource.index()])
                    .sum(),
                least_energy: packing.energies[index],
            }
        };
        let tasks: Vec<_> = (0..instance.tasks()).map(task).collect();
        let homes =
            measures.homes.iter().flatten().filter(|_| measures.goal.minimize.contains(&Metric::Moves));
        Fit::Exact(Self {
            layout: *layout,
            sides: if *layout == Layout::TwoSided { &[Some(Side::Left), Some(Side::Right)] } else { &[None] },
            everything: (1 << tasks.len()) - 1,
            has_zoning: tasks.iter().any(|task| task.together | task.apart | task.workers != 0),
            tasks,
            types: types.clone(),
            has_robots: packing.has_robots,
            has_setups: instance.has_setups(),
            least_work: packing.work(&packing.tasks()),
            least_times: packing.times,
            cycle_limit: *cycle_limit,
            position_limit: *position_limit,
            max_copies: *max_copies,
            distance: distance.clone(),
            users,
            measures: measures.clone(),
            is_numbered: instance.is_numbered(),
            last_named: positions
                .iter()
                .flatten()
                .copied()
                .chain(homes.map(|home| home.0))
                .max()
                .unwrap_or(0),
        })
    }

    pub fn variants(&self) -> usize {
        self.least_times.len()
    }

    /// The least time of some tasks in a variant.
    pub fn work(&self, tasks: Mask, variant: usize) -> i64 {
        members(tasks).map(|task| self.least_times[variant][task].0).sum()
    }
}
