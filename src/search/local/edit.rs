//! Changing the working plan, and taking the change back.

use rand::RngExt;

use super::ties::Tie;
use super::working::{Saved, Spot, WorkingPlan};
use crate::model::{Side, Station, TaskId, TaskSide};
use crate::search::Random;

/// Copies a station into one whose buffers are reused.
fn copy_station(from: &Station, to: &mut Station) {
    (to.position, to.side, to.robot, to.copies) = (from.position, from.side, from.robot, from.copies);
    to.workers.clone_from(&from.workers);
}

impl WorkingPlan {
    /// Saves a position before its first change in this move. Its stations' task lists and its tallies
    /// are set aside, since [`Self::update`] rebuilds them.
    pub(super) fn touch(&mut self, position: usize) {
        if self.saved[..self.touched].iter().any(|saved| saved.position == position) {
            return;
        }
        if self.touched == self.saved.len() {
            let (stations, tallies) =
                (vec![Station::new(0, Vec::new()); self.sides], vec![Default::default(); self.sides]);
            self.saved.push(Saved { stations, tallies, ..Saved::default() });
        }
        let saved = &mut self.saved[self.touched];
        self.touched += 1;
        (saved.position, saved.penalty) = (position, self.penalties[position]);
        saved.order.clone_from(&self.orders[position]);
        let range = position * self.sides..(position + 1) * self.sides;
        self.tallies[range.clone()].swap_with_slice(&mut saved.tallies);
        for (station, saved) in self.stations[range].iter_mut().zip(&mut saved.stations) {
            copy_station(station, saved);
            std::mem::swap(station, saved);
        }
    }

    /// Keeps the move under way.
    pub fn commit(&mut self) {
        self.touched = 0;
        self.moved.clear();
        self.penalty_before = self.penalty;
    }

    /// Takes back the move under way.
    pub fn revert(&mut self) {
        for saved in &self.saved[..self.touched] {
            for station in &self.stations[saved.position * self.sides..][..self.sides] {
                station.robot.into_iter().for_each(|robot| self.robots_used[robot.index()] -= 1);
                station.workers.iter().for_each(|worker| self.busy_workers[worker.index()] = false);
            }
        }
        for saved in &mut self.saved[..self.touched] {
            for station in &saved.stations {
                station.robot.into_iter().for_each(|robot| self.robots_used[robot.index()] += 1);
                station.workers.iter().for_each(|worker| self.busy_workers[worker.index()] = true);
            }
            let range = saved.position * self.sides..(saved.position + 1) * self.sides;
            self.stations[range.clone()].swap_with_slice(&mut saved.stations);
            self.tallies[range].swap_with_slice(&mut saved.tallies);
            std::mem::swap(&mut self.orders[saved.position], &mut saved.order);
            self.penalties[saved.position] = saved.penalty;
        }
        self.moved.iter().for_each(|&(task, spot)| self.spots[task.index()] = spot);
        self.penalty = self.penalty_before;
        self.commit();
    }

    /// The spot nearest to the one asked for that a task's side allows.
    pub fn suit(&self, task: TaskId, spot: Spot) -> Spot {
        match self.problem.task(task).side {
            TaskSide::Either => spot,
            side => Spot { second: side.allows(Side::Right), ..spot },
        }
    }

    /// Moves a task, with the tasks tied to it and those that precedence forces along. It fails if
    /// that makes more than `most`, and the move must then be reverted.
    pub fn relocate(&mut self, task: TaskId, to: Spot, most: usize, random: &mut Random) -> bool {
        let mut convoy = std::mem::take(&mut self.convoy);
        convoy.clear();
        convoy.push((task, self.suit(task, to)));
        let moved = self.gather(&mut convoy, most) && {
            convoy.sort_unstable_by_key(|(task, _)| self.ties.ranks[task.index()]);
            convoy.iter().for_each(|&(task, _)| self.lift(task));
            convoy.iter().all(|&(task, spot)| self.set_down(task, spot, random))
        };
        self.count(2 + 2 * convoy.len());
        self.convoy = convoy;
        moved
    }

    fn gather(&self, convoy: &mut Vec<(TaskId, Spot)>, most: usize) -> bool {
        let (graph, mut next, mut untied) = (self.problem.graph(), 0, 1);
        while let Some(&(task, to)) = convoy.get(next) {
            next += 1;
            let mut join = |other: TaskId, spot: Spot| {
                let new = convoy.iter().all(|&(joined, _)| joined != other);
                convoy.extend(new.then_some((other, self.suit(other, spot))));
                usize::from(new)
            };
            for &(other, tie) in &self.ties.of[task.index()] {
                let spot = self.spots[other.index()];
                match tie {
                    // On a U, a task that is at the station already may stay on its own leg.
                    Tie::Together
                        if spot == Spot::NOWHERE || self.station_at(spot) != self.station_at(to) =>
                    {
                        join(other, to)
                    }
                    Tie::Opposite => join(other, Spot { second: !to.second, ..to }),
                    _ => 0,
                };
            }
            let stage = |other: &TaskId| self.stage(self.spots[other.index()]);
            let behind = graph.predecessors(task).iter().filter(|before| stage(before) > self.stage(to));
            let ahead = graph.successors(task).iter().filter(|after| stage(after) < self.stage(to));
            for &other in behind.chain(ahead) {
                let keeps_side = self.sides == 2 && self.spots[other.index()] != Spot::NOWHERE;
                untied += join(
                    other,
                    if keeps_side { Spot { second: self.spots[other.index()].second, ..to } } else { to },
                );
                if untied > most {
                    return false;
                }
            }
        }
        true
    }

    /// Takes a task off the line.
    fn lift(&mut self, task: TaskId) {
        let from = std::mem::replace(&mut self.spots[task.index()], Spot::NOWHERE);
        if self.moved.iter().all(|&(moved, _)| moved != task) {
            self.moved.push((task, from));
        }
        if from != Spot::NOWHERE {
            self.touch(from.position as usize);
            self.orders[from.position as usize].retain(|&other| other != task);
        }
    }

    /// Puts a lifted task somewhere between its predecessors and successors at a spot.
    fn set_down(&mut self, task: TaskId, to: Spot, random: &mut Random) -> bool {
        self.touch(to.position as usize);
        let (graph, order) = (self.problem.graph(), &self.orders[to.position as usize]);
        let place = |other: &TaskId| {
            let is_here = self.stage(self.spots[other.index()]) == self.stage(to);
            is_here.then(|| order.iter().position(|placed| placed == other)).flatten()
        };
        let first = graph.predecessors(task).iter().filter_map(place).max().map_or(0, |at| at + 1);
        let last = graph.successors(task).iter().filter_map(place).min().unwrap_or(order.len());
        if first > last {
            return false;
        }
        let setups = self.problem.features().setups;
        // Without waits, a task that changes station has nothing to gain from a dearer place.
        let is_new_here =
            self.sides == 1 && self.moved.iter().any(|&(moved, from)| moved == task && from != to);
        let at = if self.appending {
            last
        } else if setups && (is_new_here || random.random_ratio(2, 3)) {
            self.cheapest_place(task, to, first, last)
        } else if setups || self.sides == 2 {
            random.random_range(first as u32..=last as u32) as usize
        } else {
            first
        };
        self.orders[to.position as usize].insert(at, task);
        self.spots[task.index()] = to;
        true
    }

    /// The place from `first` to `last` that adds the least setup time to a station's round.
    fn cheapest_place(&self, task: TaskId, to: Spot, first: usize, last: usize) -> usize {
        let (order, station) = (&self.orders[to.position as usize], self.station_at(to));
        let is_here = |other: &&TaskId| self.station_at(self.spots[other.index()]) == station;
        let added = |at: usize| {
            let around = || order[at..].iter().chain(&order[..at]).filter(is_here);
            let (&before, &after) = (around().next_back()?, around().next()?);
            let timings = (0..self.problem.variants())
                .map(|variant| self.problem.timing(self.stations[station].robot, variant));
            Some(
                timings
                    .map(|timing| {
                        (timing.setup(before, task) + timing.setup(task, after) - timing.setup(before, after))
                            .0
                    })
                    .sum::<i64>(),
            )
        };
        (first..=last).min_by_key(|&at| added(at)).unwrap_or(first)
    }
}
