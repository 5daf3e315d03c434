//! The precedence graph.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::TaskId;

/// Which tasks must be finished before which. It has no loop and no arc twice; redundant arcs stay.
#[derive(Clone, Debug, PartialEq)]
pub struct Graph {
    predecessors: Vec<Vec<TaskId>>,
    successors: Vec<Vec<TaskId>>,
    order: Vec<TaskId>,
}

/// A graph's order between any two tasks.
#[derive(Default)]
pub struct Closure(Vec<Vec<u64>>);

impl Closure {
    pub fn precedes(&self, one: TaskId, other: TaskId) -> bool {
        self.0[one.index()][other.index() / 64] >> (other.index() % 64) & 1 == 1
    }
}

impl Graph {
    /// Takes each task's direct predecessors. The error is a shortest loop through one task, starting at
    /// its first task in list order.
    pub fn new(mut predecessors: Vec<Vec<TaskId>>) -> Result<Self, Vec<TaskId>> {
        let mut successors = vec![Vec::new(); predecessors.len()];
        for (task, before) in predecessors.iter_mut().enumerate() {
            before.sort_unstable();
            before.dedup();
            for predecessor in before {
                successors[predecessor.index()].push(TaskId::new(task));
            }
        }
        let mut waiting: Vec<usize> = predecessors.iter().map(Vec::len).collect();
        let mut ready: BinaryHeap<_> = (0..waiting.len())
            .filter(|&task| waiting[task] == 0)
            .map(|task| Reverse(TaskId::new(task)))
            .collect();
        let mut order = Vec::with_capacity(waiting.len());
        while let Some(Reverse(task)) = ready.pop() {
            order.push(task);
            for &successor in &successors[task.index()] {
                waiting[successor.index()] -= 1;
                if waiting[successor.index()] == 0 {
                    ready.push(Reverse(successor));
                }
            }
        }
        let graph = Self { predecessors, successors, order };
        if graph.order.len() == waiting.len() { Ok(graph) } else { Err(graph.find_loop(&waiting)) }
    }

    /// Every task still waiting has a predecessor that is too, so walking back ends up on a loop.
    fn find_loop(&self, waiting: &[usize]) -> Vec<TaskId> {
        let stuck = |task: &TaskId| waiting[task.index()] > 0;
        let mut start = (0..waiting.len()).map(TaskId::new).find(stuck).unwrap_or_default();
        let mut seen = vec![false; waiting.len()];
        while !std::mem::replace(&mut seen[start.index()], true) {
            start = self.predecessors(start).iter().copied().find(stuck).unwrap_or(start);
        }
        // Breadth first, against the arcs, back to the start.
        let mut next = vec![None; waiting.len()];
        let mut queue = std::collections::VecDeque::from([start]);
        while let (None, Some(task)) = (next[start.index()], queue.pop_front()) {
            for &predecessor in self.predecessors(task) {
                if next[predecessor.index()].is_none() {
                    next[predecessor.index()] = Some(task);
                    queue.push_back(predecessor);
                }
            }
        }
        let mut tasks: Vec<_> =
            std::iter::successors(Some(start), |task| next[task.index()].filter(|&after| after != start))
                .collect();
        let first = (0..tasks.len()).min_by_key(|&at| tasks[at]).unwrap_or(0);
        tasks.rotate_left(first);
        tasks
    }

    /// The graph among some tasks, where `kept[i]` becomes task `i`. What was ordered through a task that
    /// is left out stays ordered.
    pub fn among(&self, kept: &[TaskId]) -> Self {
        let mut numbers = vec![None; self.order.len()];
        kept.iter().enumerate().for_each(|(number, task)| numbers[task.index()] = Some(TaskId::new(number)));
        let mut nearest: Vec<Vec<TaskId>> = vec![Vec::new(); self.order.len()];
        for &task in &self.order {
            let through = |before: &TaskId| match &numbers[before.index()] {
                Some(number) => std::slice::from_ref(number),
                None => &nearest[before.index()][..],
            };
            let mut before: Vec<_> = self.predecessors(task).iter().flat_map(through).copied().collect();
            before.sort_unstable();
            before.dedup();
            nearest[task.index()] = before;
        }
        let predecessors = kept.iter().map(|task| std::mem::take(&mut nearest[task.index()])).collect();
        Self::new(predecessors).expect("a part of an order has no loop")
    }

    /// The direct predecessors of a task, in list order.
    pub fn predecessors(&self, task: TaskId) -> &[TaskId] {
        &self.predecessors[task.index()]
    }

    /// The direct successors of a task, in list order.
    pub fn successors(&self, task: TaskId) -> &[TaskId] {
        &self.successors[task.index()]
    }

    /// All tasks, each after its predecessors and otherwise as early as the list has it.
    pub fn order(&self) -> &[TaskId] {
        &self.order
    }

    /// Every arc, as `(before, after)`.
    pub fn arcs(&self) -> impl Iterator<Item = (TaskId, TaskId)> {
        let from_each = self.successors.iter().enumerate();
        from_each.flat_map(|(task, after)| after.iter().map(move |&after| (TaskId::new(task), after)))
    }

    /// For each task, a bitset of all the tasks that follow it, directly or not: bit `i % 64` of word
    /// `i / 64` stands for task `i`. It takes tasks² ÷ 8 bytes.
    pub fn followers(&self) -> Vec<Vec<u64>> {
        let mut followers = vec![Vec::new(); self.order.len()];
        for &task in self.order.iter().rev() {
            let mut set = vec![0_u64; self.order.len().div_ceil(64)];
            for successor in self.successors(task) {
                set[successor.index() / 64] |= 1 << (successor.index() % 64);
                set.iter_mut().zip(&followers[successor.index()]).for_each(|(word, theirs)| *word |= theirs);
            }
            followers[task.index()] = set;
        }
        followers
    }

    /// Which task comes before which, directly or not. It takes the room of [`Self::followers`].
    pub fn closure(&self) -> Closure {
        Closure(self.followers())
    }

    /// The share of all pairs of tasks whose order is fixed, from 0 to 1.
    pub fn order_strength(&self) -> f64 {
        let tasks = self.order.len() as f64;
        let ordered: u64 = self.followers().iter().flatten().map(|word| u64::from(word.count_ones())).sum();
        if tasks < 2.0 { 0.0 } else { ordered as f64 / (tasks * (tasks - 1.0) / 2.0) }
    }
}
