//! Which tasks are ready, kept as a bit for each rank so that the one of highest priority is found at once.

use crate::model::{Graph, Layout, Problem, TaskId};

/// What the readiness of a task depends on, together for the cache's sake.
#[derive(Clone, Copy)]
struct Entry {
    /// Its predecessors and its successors that are not placed. Successors are counted down on a U only.
    waiting: [u32; 2],
    rank: u32,
    placed: bool,
}

pub struct Ready {
    /// On a U, a task is also ready once its successors are placed.
    both_ends: bool,
    entries: Vec<Entry>,
    fresh: Vec<Entry>,
    order: Vec<u32>,
    bits: Vec<u64>,
}

impl Ready {
    pub fn new(problem: &Problem) -> Self {
        let entry = |task| {
            let counts =
                [problem.graph().predecessors(task), problem.graph().successors(task)].map(<[_]>::len);
            Entry { waiting: counts.map(|count| count as u32), rank: 0, placed: false }
        };
        Self {
            both_ends: problem.layout() == Layout::U,
            entries: Vec::new(),
            fresh: problem.task_ids().map(entry).collect(),
            order: Vec::new(),
            bits: vec![0; problem.tasks().len().div_ceil(64)],
        }
    }

    /// Starts again with nothing placed.
    pub fn reset(&mut self, order: &[u32]) {
        order.clone_into(&mut self.order);
        self.entries.clone_from(&self.fresh);
        for (rank, &task) in (0..).zip(order) {
            self.entries[task as usize].rank = rank;
            self.refresh(TaskId(task));
        }
    }

    /// A task's predecessors and its successors that are not placed.
    #[inline]
    pub fn waiting(&self, task: TaskId) -> [u32; 2] {
        self.entries[task.index()].waiting
    }

    /// The ready task of highest priority among those of rank `from` or later; `from` moves past it.
    #[inline]
    pub fn next(&self, from: &mut usize) -> Option<TaskId> {
        let mut word = *from / 64;
        let mut bits = self.bits.get(word)? & (u64::MAX << (*from % 64));
        while bits == 0 {
            word += 1;
            bits = *self.bits.get(word)?;
        }
        *from = word * 64 + bits.trailing_zeros() as usize + 1;
        Some(TaskId(self.order[*from - 1]))
    }

    /// Notes that a task is placed or taken back, and tells its neighbours.
    #[inline]
    pub fn set_placed(&mut self, graph: &Graph, task: TaskId, placed: bool) {
        self.entries[task.index()].placed = placed;
        self.refresh(task);
        self.tell(graph.successors(task), 0, placed);
        if self.both_ends {
            self.tell(graph.predecessors(task), 1, placed);
        }
    }

    #[inline(always)]
    fn tell(&mut self, neighbours: &[TaskId], end: usize, placed: bool) {
        for &neighbour in neighbours {
            let count = &mut self.entries[neighbour.index()].waiting[end];
            *count = if placed { *count - 1 } else { *count + 1 };
            self.refresh(neighbour);
        }
    }

    /// Without branches, since which way they would go is as good as random.
    #[inline(always)]
    fn refresh(&mut self, task: TaskId) {
        let Entry { waiting, rank, placed } = self.entries[task.index()];
        let is_ready = ((waiting[0] == 0) | (self.both_ends & (waiting[1] == 0))) & !placed;
        let word = &mut self.bits[rank as usize / 64];
        *word = *word & !(1 << (rank % 64)) | u64::from(is_ready) << (rank % 64);
    }
}
