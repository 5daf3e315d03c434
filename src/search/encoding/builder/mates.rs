//! The rules, as a builder keeps them: tasks that go to one position are placed in one go, with all that
//! must come before them, and a task goes first at the last position that is open to it.

use super::{Builder, Fit};
use crate::model::{TaskId, Time};

impl Builder {
    fn is_placed(&self, task: TaskId) -> bool {
        self.spots[task.index()].position > 0
    }

    /// The first and the last position that the distance rules leave a task, given what is placed.
    fn reach(&self, task: TaskId) -> (u32, u32) {
        let placed = self.ties.distances[task.index()].iter().filter(|(other, _)| self.is_placed(*other));
        placed.fold((0, u32::MAX), |(first, last), (other, rule)| {
            let at = self.spots[other.index()].position;
            (first.max(at + rule.min), last.min(at.saturating_add(rule.max.unwrap_or(u32::MAX))))
        })
    }

    /// A task that has missed its last position may go anywhere, so that the plan is finished.
    pub(super) fn position_allows(&self, task: TaskId, position: u32) -> bool {
        let own = self.problem.task(task);
        position >= self.reach(task).0
            && (own.allows_position(position) || own.positions.last() < Some(&position))
    }

    pub(super) fn meets_enemy(&self, task: TaskId, side: usize) -> bool {
        let groups = &self.ties.groups[task.index()];
        let shares_group = |other: &TaskId| {
            usize::from(self.spots[other.index()].side) == side
                && self.ties.groups[other.index()].iter().any(|group| groups.contains(group))
        };
        !groups.is_empty() && self.load().iter().any(shares_group)
    }

    /// Whether a task, or one that must come with it, has to wait for a later position.
    pub(super) fn waits_for_later(&mut self, task: TaskId) -> bool {
        self.problem.features().rules && {
            self.gather(task, self.ready.waiting(task)[0] > 0);
            self.ties.batch.iter().any(|&(task, _)| !self.position_allows(task, self.position))
        }
    }

    pub(super) fn place_due_tasks(&mut self) {
        for index in 0..self.ties.perishable.len() {
            let task = self.ties.perishable[index];
            let last = self.problem.task(task).positions.last().copied().unwrap_or(u32::MAX);
            if !self.is_placed(task) && last.min(self.reach(task).1) == self.position {
                self.place_with_mates(task, self.leans_back(task), false);
            }
        }
    }

    /// Whether a task is nearer to being ready on the return leg of a U.
    fn leans_back(&self, task: TaskId) -> bool {
        let [before, after] = self.ready.waiting(task);
        self.both_ends && after < before
    }

    /// Fills the batch with a task, its mates, and all that they need before them, in working order.
    fn gather(&mut self, task: TaskId, returning: bool) {
        let mut batch = std::mem::take(&mut self.ties.batch);
        batch.clear();
        self.pull(task, returning, &mut batch);
        let mut next = 0;
        while let Some(&(member, _)) = batch.get(next) {
            for index in 0..self.ties.mates[member.index()].len() {
                let mate = self.ties.mates[member.index()][index];
                self.pull(mate, self.leans_back(mate), &mut batch);
            }
            next += 1;
        }
        batch.iter().for_each(|(task, _)| self.ties.in_batch[task.index()] = false);
        let depth =
            |&(task, back): &(TaskId, bool)| self.ties.depths[task.index()] * if back { -1 } else { 1 };
        batch.sort_unstable_by_key(depth);
        self.ties.batch = batch;
    }

    /// Adds a task with all its unplaced ancestors, or for the return leg its descendants.
    fn pull(&mut self, task: TaskId, returning: bool, batch: &mut Vec<(TaskId, bool)>) {
        let (graph, mut next) = (self.problem.graph(), batch.len());
        let mut tasks = std::slice::from_ref(&task);
        loop {
            for &task in tasks.iter().filter(|task| self.spots[task.index()].position == 0) {
                if !std::mem::replace(&mut self.ties.in_batch[task.index()], true) {
                    batch.push((task, returning));
                }
            }
            let Some(&(member, _)) = batch.get(next) else { return };
            tasks = if returning { graph.successors(member) } else { graph.predecessors(member) };
            next += 1;
        }
    }

    /// Places all of a task's batch, or none of it.
    pub(super) fn place_with_mates(&mut self, task: TaskId, returning: bool, forced: bool) -> Fit {
        self.gather(task, returning);
        let mark = self.save();
        while !self.ties.batch.is_empty() {
            let is_ready = |task: TaskId, back: bool| self.ready.waiting(task)[usize::from(back)] == 0;
            let can_start = |&(task, back): &(TaskId, bool)| {
                is_ready(task, back)
                    && self.problem.task(task).partner.is_none_or(|other| is_ready(other, false))
            };
            let (task, back) =
                self.ties.batch.remove(self.ties.batch.iter().position(can_start).unwrap_or(0));
            let partner =
                self.problem.task(task).partner.filter(|&p| !self.is_placed(p) && is_ready(p, false));
            if let Some(partner) = partner {
                self.ties.batch.retain(|&(other, _)| other != partner);
                self.synchronize(if self.sides_for(task)[0] == 0 {
                    [task, partner]
                } else {
                    [partner, task]
                });
            }
            let placed =
                [task].into_iter().chain(partner).all(|t| self.place_alone(t, back, forced) == Fit::Placed);
            self.floors.fill(Time::ZERO);
            if !placed {
                self.restore(mark);
                return Fit::Barred;
            }
        }
        self.saved.truncate(mark.saved);
        Fit::Placed
    }
}
