//! First plans for the local search, whatever the line's features.

use std::sync::Arc;

use rand::RngExt;

use super::ties::Tie;
use super::working::{Spot, WorkingPlan};
use crate::model::{Side, TaskId, Time};
use crate::search::Random;

/// How many ready tasks may fail to fit before a position counts as full.
const PATIENCE: usize = 12;

impl WorkingPlan {
    /// Fills positions one by one with the most urgent tasks that break nothing. The last of at most
    /// `positions` takes all that is left. `noise`, from 0 to 1, blurs the priorities.
    pub fn construct(&mut self, positions: usize, cycle: Time, noise: f64, random: &mut Random) {
        let problem = Arc::clone(&self.problem);
        let graph = problem.graph();
        // A task is as urgent as the earliest deadline, and then the longest chain, that it leads to.
        let mut urgency = vec![(0, 0); problem.tasks().len()];
        for &task in graph.order().iter().rev() {
            let after = || graph.successors(task).iter().map(|next| urgency[next.index()]);
            let own = problem.task(task).positions.last().map_or(0, |last| u32::MAX - last);
            let time =
                problem.nominal_time(task).0 as f64 * (1.0 + noise * (2.0 * random.random::<f64>() - 1.0));
            let chain = after().map(|next: (u32, i64)| next.1).max().unwrap_or(0) + time as i64;
            urgency[task.index()] = (after().map(|next| next.0).fold(own, u32::max), chain);
        }
        let enqueue = |ready: &mut Vec<TaskId>, task: TaskId| {
            ready.insert(ready.partition_point(|other| urgency[other.index()] < urgency[task.index()]), task);
        };
        let mut waiting: Vec<_> = problem.task_ids().map(|task| graph.predecessors(task).len()).collect();
        let mut ready = Vec::new();
        problem
            .task_ids()
            .filter(|task| waiting[task.index()] == 0)
            .for_each(|task| enqueue(&mut ready, task));

        self.clear(cycle);
        self.appending = true;
        let mut position = 0;
        let mut failed = 0;
        while !ready.is_empty() {
            if self.deadline.has_passed() {
                self.place_in_haste(position, positions, random);
                break;
            }
            self.lengthen(position + 1);
            let is_last = position + 1 >= positions;
            let is_full = failed >= ready.len().min(PATIENCE);
            let task = ready[ready.len() - 1 - if is_full { 0 } else { failed }];
            let is_stuck =
                is_full && self.orders[position].is_empty() && !self.gains_by_waiting(task, position as u32);
            if is_full && !is_stuck && !is_last {
                (position, failed) = (position + 1, 0);
            } else if self.spots[task.index()] != Spot::NOWHERE
                || self.place(task, position as u32, is_full, random)
            {
                ready.remove(ready.len() - 1 - if is_full { 0 } else { failed });
                for &next in graph.successors(task) {
                    waiting[next.index()] -= 1;
                    if waiting[next.index()] == 0 {
                        enqueue(&mut ready, next);
                    }
                }
                failed = if is_last && is_full { PATIENCE } else { 0 };
            } else {
                failed += 1;
            }
        }
        self.appending = false;
    }

    /// Deals out the unplaced tasks from a position on by their times alone, updating each position once.
    fn place_in_haste(&mut self, mut position: usize, positions: usize, random: &mut Random) {
        let problem = Arc::clone(&self.problem);
        self.lengthen(position + 1);
        let mut load: Time = self.orders[position].iter().map(|&task| problem.nominal_time(task)).sum();
        for &task in problem.graph().order() {
            if self.spots[task.index()] != Spot::NOWHERE {
                continue;
            }
            let time = problem.nominal_time(task);
            if load > Time::ZERO && load + time > self.cycle && position + 1 < positions {
                self.update(random);
                self.commit();
                (position, load) = (position + 1, Time::ZERO);
                self.lengthen(position + 1);
            }
            load += time;
            self.touch(position);
            self.append(task, self.suit(task, Spot { position: position as u32, second: false }));
        }
        self.update(random);
        self.commit();
    }

    /// Whether a rule allows a task only further down the line.
    fn gains_by_waiting(&self, task: TaskId, position: u32) -> bool {
        let too_near = |&(other, tie): &(TaskId, Tie)| match tie {
            Tie::Distance(rule) => self.spots[other.index()].position.abs_diff(position) < rule.min,
            _ => false,
        };
        let details = self.problem.task(task);
        (!details.allows_position(position + 1)
            && details.positions.last().is_some_and(|&last| last > position + 1))
            || self.ties.of[task.index()].iter().any(too_near)
    }

    /// Puts a task at a position, on the emptier side first, if that breaks nothing or if it is `forced`.
    fn place(&mut self, task: TaskId, position: u32, forced: bool, random: &mut Random) -> bool {
        let first = position as usize * self.sides;
        let emptier = self.sides == 2 && self.tallies[first + 1].time < self.tallies[first].time;
        let before = self.penalty;
        for second in [emptier, !emptier].into_iter().take(self.sides) {
            let spot = Spot { position, second };
            if self.suit(task, spot) != spot {
                continue;
            }
            let placed = self.relocate(task, spot, usize::MAX, random);
            if placed {
                self.update(random);
            }
            if placed
                && (forced
                    || (self.penalty.overload <= before.overload && self.penalty.faults <= before.faults))
            {
                self.commit();
                return true;
            }
            self.revert();
        }
        false
    }

    /// A task's spot in the current plan, within the line.
    pub fn home(&self, task: TaskId) -> Option<Spot> {
        let (position, side) = self.problem.task(task).home?;
        Some(Spot { position: position.min(self.orders.len() as u32) - 1, second: side == Some(Side::Right) })
    }
}
