//! The precedence graph as the generators want it: renumbered, in either direction, with its closure.

use super::set::Set;
use crate::model::{Graph, Layout, TaskId};

/// Lists of task numbers, one per task, in one allocation.
pub struct Lists {
    starts: Vec<u32>,
    items: Vec<u16>,
}

impl Lists {
    fn new(lists: impl Iterator<Item = Vec<usize>>) -> Self {
        let (mut starts, mut items) = (vec![0], Vec::new());
        for list in lists {
            items.extend(list.into_iter().map(|task| task as u16));
            starts.push(items.len() as u32);
        }
        Self { starts, items }
    }

    #[inline]
    pub fn of(&self, task: usize) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.items[self.starts[task] as usize..self.starts[task + 1] as usize]
            .iter()
            .map(|&task| usize::from(task))
    }
}

/// The way in which a line is built up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

impl Direction {
    pub const BOTH: [Self; 2] = [Self::Forward, Self::Backward];

    pub fn reversed(self) -> Self {
        if self == Self::Forward { Self::Backward } else { Self::Forward }
    }
}

/// What comes after each task in one direction.
pub struct Arcs<const W: usize> {
    /// Without the arcs that others imply.
    pub direct: Lists,
    pub all: Vec<Set<W>>,
    /// Every task before those that come after it.
    pub order: Vec<usize>,
}

/// A graph whose tasks are numbered in an order of the caller's choice.
pub struct Network<const W: usize> {
    pub tasks: Vec<TaskId>,
    numbers: Vec<usize>,
    pub is_u: bool,
    pub everything: Set<W>,
    arcs: [Arcs<W>; 2],
}

impl<const W: usize> Network<W> {
    /// Task `tasks[i]` gets the number `i`.
    pub fn new(graph: &Graph, tasks: Vec<TaskId>, layout: Layout) -> Self {
        let mut numbers = vec![0; tasks.len()];
        tasks.iter().enumerate().for_each(|(number, task)| numbers[task.index()] = number);
        let arcs = Direction::BOTH.map(|direction| {
            let mut order: Vec<_> = graph.order().iter().map(|task| numbers[task.index()]).collect();
            if direction == Direction::Backward {
                order.reverse();
            }
            let mut all = vec![Set::EMPTY; tasks.len()];
            let mut direct = vec![Vec::new(); tasks.len()];
            for &task in order.iter().rev() {
                let id = tasks[task];
                let given = if direction == Direction::Forward {
                    graph.successors(id)
                } else {
                    graph.predecessors(id)
                };
                let given = given.iter().map(|next| numbers[next.index()]);
                let implied = given.clone().fold(Set::EMPTY, |implied, next| implied | all[next]);
                direct[task] = given.clone().filter(|&next| !implied.contains(next)).collect();
                all[task] = implied | given.collect();
            }
            Arcs { direct: Lists::new(direct.into_iter()), all, order }
        });
        Self { everything: Set::below(tasks.len()), tasks, numbers, is_u: layout == Layout::U, arcs }
    }

    pub fn len(&self) -> usize {
        self.tasks.len()
    }

    pub fn number(&self, task: TaskId) -> usize {
        self.numbers[task.index()]
    }

    /// The ends from which the line can be built. A U is built from both at once.
    pub fn directions(&self) -> &'static [Direction] {
        &Direction::BOTH[..if self.is_u { 1 } else { 2 }]
    }

    /// The successors when building in this direction.
    #[inline]
    pub fn after(&self, direction: Direction) -> &Arcs<W> {
        &self.arcs[direction as usize]
    }

    /// The predecessors when building in this direction.
    #[inline]
    pub fn before(&self, direction: Direction) -> &Arcs<W> {
        self.after(direction.reversed())
    }

    /// Whether all that comes before a task is done.
    #[inline]
    pub fn is_ready(&self, direction: Direction, task: usize, done: &Set<W>) -> bool {
        if W <= 2 {
            (self.before(direction).all[task] - *done).is_empty()
        } else {
            self.before(direction).direct.of(task).all(|before| done.contains(before))
        }
    }

    /// Whether a task can come next: on a U, at either end of what is left.
    #[inline]
    pub fn is_available(&self, direction: Direction, task: usize, done: &Set<W>) -> bool {
        self.is_ready(direction, task, done) || (self.is_u && self.is_ready(direction.reversed(), task, done))
    }

    /// Calls `then` with each task that is available only now that `task` is done.
    #[inline]
    pub fn release(&self, direction: Direction, task: usize, done: &Set<W>, mut then: impl FnMut(usize)) {
        for &way in &[direction, direction.reversed()][..1 + usize::from(self.is_u)] {
            for next in self.after(way).direct.of(task) {
                if self.is_ready(way, next, done)
                    && !done.contains(next)
                    && !(self.is_u && self.is_ready(way.reversed(), next, done))
                {
                    then(next);
                }
            }
        }
    }

    /// The tasks of a load that are on the return leg, given all that is `done` with it.
    pub fn returning(&self, load: &Set<W>, done: &Set<W>) -> Set<W> {
        load.iter()
            .filter(|&task| self.is_u && !(self.before(Direction::Forward).all[task] - *done).is_empty())
            .collect()
    }

    /// The ids of some tasks, in an order in which one station can do them.
    pub fn in_order(&self, tasks: &Set<W>) -> Vec<TaskId> {
        let mut numbers: Vec<_> = tasks.iter().collect();
        // A task has more ancestors than any of its own.
        numbers
            .sort_by_cached_key(|&task| (self.before(Direction::Forward).all[task].len(), self.tasks[task]));
        numbers.into_iter().map(|task| self.tasks[task]).collect()
    }
}
