//! The genes that a problem needs: their sizes, random values for them, and their form as real keys.

use std::sync::Arc;

use rand::seq::SliceRandom;

use super::{Decoder, Draw, Genes, TrialCycle, cycle_range};
use crate::model::{Layout, Problem, RobotId, TaskId};
use crate::search::Random;

/// Keys lie from 0 to this.
pub const KEY_RANGE: f64 = 10.0;

pub struct Space {
    problem: Arc<Problem>,
    /// The robots on offer: each type as often as the line could use it.
    pub pool: Vec<RobotId>,
    /// Genes of the right sizes, with everything in the order of the problem.
    blank: Genes,
    sorted: Vec<u64>,
    waiting: Vec<[u32; 2]>,
    ready: Vec<u32>,
}

/// Writes the indices of `keys` into `order`, largest key first; ties go to the lower index.
fn sort_by_keys(keys: &[f64], sorted: &mut Vec<u64>, order: &mut [u32]) {
    sorted.clear();
    // The bits of a float that is not negative rise with it, and whole numbers sort fastest.
    sorted
        .extend((0..).zip(keys).map(|(index, &key)| u64::from(!(key as f32).abs().to_bits()) << 32 | index));
    sorted.sort_unstable();
    order.iter_mut().zip(sorted).for_each(|(slot, entry)| *slot = *entry as u32);
}

impl Space {
    pub fn new(problem: &Arc<Problem>, decoder: Decoder) -> Self {
        let (tasks, sides) = (problem.tasks().len(), problem.sides().len());
        let cycle = problem.cycle_limit().unwrap_or_else(|| cycle_range(problem).0);
        let needed = (problem.least_work() / cycle.0 as f64 / sides as f64).ceil().min(tasks as f64) as usize;
        let positions = |otherwise: usize| {
            problem.position_limit().map_or(otherwise, |limit| limit as usize).clamp(1, tasks)
        };
        let stations = positions(2 * needed + 2) * sides;
        // Many types without a count would otherwise make the vector far longer than the line.
        let most = stations.min((4 * stations / problem.robots().len().max(1)).max(8));
        let offered = |robot| problem.robot(robot).count.map_or(most, |count| most.min(count as usize));
        let rounds = (0..most).flat_map(|round| problem.usable_robots().filter(move |&r| round < offered(r)));
        let pool: Vec<_> = rounds.collect();
        let flagged = problem.layout() == Layout::TwoSided || problem.features().copies;
        let breaks = if decoder == Decoder::Breakpoints { positions(needed) - 1 } else { 0 };
        let blank = Genes {
            order: (0..tasks as u32).collect(),
            robots: (0..pool.len() as u32).collect(),
            flags: vec![false; if flagged { tasks } else { 0 }],
            breaks: vec![tasks as u32; breaks],
            cycle: matches!(TrialCycle::new(problem, decoder), TrialCycle::Gene { .. }).then_some(1.0),
        };
        let problem = Arc::clone(problem);
        Self { problem, pool, blank, sorted: Vec::new(), waiting: Vec::new(), ready: Vec::new() }
    }

    pub fn problem(&self) -> &Arc<Problem> {
        &self.problem
    }

    pub fn blank(&self) -> &Genes {
        &self.blank
    }

    pub fn randomize(&self, genes: &mut Genes, random: &mut Random) {
        genes.copy_from(&self.blank);
        genes.order.shuffle(random);
        genes.robots.shuffle(random);
        genes.flags.fill_with(|| random.chance(0.5));
        genes.breaks.fill_with(|| random.between(1, genes.order.len()) as u32);
        genes.breaks.sort_unstable();
        genes.cycle = genes.cycle.map(|_| random.unit());
    }

    /// How many keys stand for the genes: one for each task, robot on offer and flag, and one for the cycle.
    pub fn dimensions(&self) -> usize {
        let Genes { order, robots, flags, cycle, .. } = &self.blank;
        order.len() + robots.len() + flags.len() + usize::from(cycle.is_some())
    }

    /// Reads keys as genes: a larger key comes first, and one in the upper half of the range sets a flag.
    pub fn read_keys(&mut self, keys: &[f64], genes: &mut Genes) {
        let (tasks, rest) = keys.split_at(genes.order.len());
        let (robots, rest) = rest.split_at(genes.robots.len());
        sort_by_keys(tasks, &mut self.sorted, &mut genes.order);
        sort_by_keys(robots, &mut self.sorted, &mut genes.robots);
        genes.flags.iter_mut().zip(rest).for_each(|(flag, &key)| *flag = key > KEY_RANGE / 2.0);
        genes.cycle = rest.get(genes.flags.len()).map(|key| key / KEY_RANGE);
    }

    /// Builds an order in which each task is ready in its turn, on a U from either end. `choose` gets
    /// the ready tasks and the task before, and returns an index into the former.
    pub fn walk(&mut self, order: &mut Vec<u32>, choose: &mut dyn FnMut(&[u32], Option<u32>) -> usize) {
        let (graph, both_ends) = (self.problem.graph(), self.problem.layout() == Layout::U);
        let is_ready = |waiting: [u32; 2]| waiting[0] == 0 || (both_ends && waiting[1] == 0);
        let counts = |task| [graph.predecessors(task).len() as u32, graph.successors(task).len() as u32];
        self.waiting.clear();
        self.waiting.extend(self.problem.task_ids().map(counts));
        self.ready
            .extend((0..self.waiting.len() as u32).filter(|&task| is_ready(self.waiting[task as usize])));
        order.clear();
        while !self.ready.is_empty() {
            let task = TaskId(self.ready.swap_remove(choose(&self.ready, order.last().copied())));
            order.push(task.0);
            let earlier = if both_ends { graph.predecessors(task) } else { &[] };
            for (end, neighbours) in [graph.successors(task), earlier].into_iter().enumerate() {
                for neighbour in neighbours {
                    let waiting = &mut self.waiting[neighbour.index()];
                    let was_ready = is_ready(*waiting);
                    waiting[end] -= 1;
                    if !was_ready && is_ready(*waiting) {
                        self.ready.push(neighbour.0);
                    }
                }
            }
        }
    }

    /// The first and the last index to which the task at `at` can move without passing a predecessor or
    /// a successor. On a U it can go anywhere, since it may change legs.
    pub fn window(&self, order: &[u32], at: usize) -> (usize, usize) {
        let (graph, task) = (self.problem.graph(), TaskId(order[at]));
        if self.problem.layout() == Layout::U {
            return (0, order.len() - 1);
        }
        let among = |tasks: &[TaskId], other: &u32| tasks.binary_search(&TaskId(*other)).is_ok();
        let first = order[..at].iter().rposition(|other| among(graph.predecessors(task), other));
        let last = order[at + 1..].iter().position(|other| among(graph.successors(task), other));
        (first.map_or(0, |index| index + 1), last.map_or(order.len() - 1, |offset| at + offset))
    }
}
