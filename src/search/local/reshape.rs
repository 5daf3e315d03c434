//! Changing the number of stations of a plan, which single moves of tasks seldom manage.

use rand::RngExt;

use super::working::{Spot, WorkingPlan};
use crate::model::{Plan, Station, TaskId};
use crate::search::Random;

impl WorkingPlan {
    /// The lighter of a few used stations drawn at random.
    fn light_station(&self, random: &mut Random) -> usize {
        let used: Vec<_> =
            (0..self.stations.len()).filter(|&station| self.tallies[station].copies > 0).collect();
        let draws = (0..3).map(|_| used[random.random_range(0..used.len() as u32) as usize]);
        draws.min_by_key(|&station| self.tallies[station].time).unwrap_or(0)
    }

    /// Empties a light station, or with `whole` its position, into a neighbour, overloading that.
    pub fn squeeze(&mut self, whole: bool, random: &mut Random) {
        let station = self.light_station(random);
        let position = (station / self.sides) as u32;
        let is_last = position as usize + 1 == self.orders.len();
        let neighbour = if position > 0 && (is_last || random.random()) {
            position - 1
        } else {
            position + u32::from(!is_last)
        };
        let tasks: Vec<TaskId> =
            if whole { self.orders[position as usize].clone() } else { self.stations[station].tasks.clone() };
        for task in tasks {
            if self.deadline.has_passed() {
                return;
            }
            let from = self.spots[task.index()];
            let opposite = Spot { second: !from.second, ..from };
            let crosses = !whole && self.suit(task, opposite) == opposite;
            let to = if crosses { opposite } else { Spot { position: neighbour, ..from } };
            let is_still_there =
                if whole { from.position == position } else { self.station_at(from) == station };
            if is_still_there && self.relocate(task, to, usize::MAX, random) {
                self.update(random);
                self.commit();
            } else {
                self.revert();
            }
        }
    }
}

/// Renumbers a plan's positions from 1 without gaps.
pub fn close_up(plan: &mut Plan) {
    for (position, stations) in
        (1..).zip(plan.stations.chunk_by_mut(|one, other| one.position == other.position))
    {
        stations.iter_mut().for_each(|station| station.position = position);
    }
}

/// Opens an empty position somewhere in a plan.
pub fn open_gap(plan: &mut Plan, random: &mut Random) {
    let gap = random.random_range(1..=plan.stations.last().map_or(0, |station| station.position) + 1);
    plan.stations
        .iter_mut()
        .filter(|station| station.position >= gap)
        .for_each(|station: &mut Station| station.position += 1);
}
