//! Drawing a random move.

use rand::RngExt;

use super::screen::Screen;
use super::working::{Spot, WorkingPlan};
use crate::model::{RobotId, TaskId, WorkerId};
use crate::search::Random;
use crate::search::encoding::Draw;

impl WorkingPlan {
    /// Makes a random move, not yet updated. If it returns false, the move must be reverted.
    pub fn propose(&mut self, screen: &Screen, random: &mut Random) -> bool {
        let features = self.problem.features();
        let task = self.pick_task(random);
        let from = self.spots[task.index()];
        self.count(1);
        match random.below(100) {
            0..6 if features.robots => self.change_robot(self.station_at(from), screen, random),
            6..10 if features.workers => self.change_crew(task, random),
            10..16 if self.problem.task(task).home.is_some() && self.ties.numbered => {
                let home = self
                    .home(task)
                    .map(|home| Spot { second: home.second || (self.is_u() && random.random()), ..home });
                home.is_some_and(|home| home != from && self.relocate(task, home, 3, random))
            }
            16..32 if self.sides == 2 => self.relocate(task, from, 1, random),
            16..24 if features.setups => {
                let own = &self.stations[self.station_at(from)].tasks;
                let other = own[random.below(own.len())];
                self.relocate(task, from, 1, random)
                    && self.relocate(other, self.spots[other.index()], 1, random)
            }
            32..35 => {
                let to = self.pick_spot(task, true, random);
                self.relocate(task, to, 6, random)
            }
            35..65 => {
                let to = self.pick_spot(task, false, random);
                to != from && self.passes_trade(screen, task, to, &[]) && self.relocate(task, to, 1, random)
            }
            kind => self.exchange(task, kind >= 92, screen, random),
        }
    }

    /// Any task, but more often one at a position where something is wrong.
    fn pick_task(&self, random: &mut Random) -> TaskId {
        let mut draws = (0..3).map(|_| TaskId::new(random.below(self.spots.len())));
        let first = draws.next().unwrap_or_default();
        let is_penalized =
            |task: &TaskId| self.penalties[self.spots[task.index()].position as usize] != Default::default();
        if is_penalized(&first) { first } else { draws.find(is_penalized).unwrap_or(first) }
    }

    /// Another spot between a task's predecessors and successors or, if it may `push` them, nearby.
    fn pick_spot(&self, task: TaskId, push: bool, random: &mut Random) -> Spot {
        let (graph, length, is_u) = (self.problem.graph(), self.orders.len() as u32, self.is_u());
        // The stops along the product's path, counted without a gap at the bend of a U.
        let stops = if is_u { 2 * length } else { length };
        let stop = |task: &TaskId| match self.spots[task.index()] {
            Spot { position, second: true } if is_u => stops - 1 - position,
            spot => spot.position,
        };
        let own = stop(&task);
        let (first, last) = if push {
            (own.saturating_sub(2), (own + 2).min(stops - 1))
        } else {
            let first = graph.predecessors(task).iter().map(stop).max().unwrap_or(0);
            (first, graph.successors(task).iter().map(stop).min().unwrap_or(stops - 1))
        };
        let stop = if self.sides == 2 || first == last {
            random.random_range(first..=last)
        } else {
            let other = random.random_range(first..last);
            other + u32::from(other >= own)
        };
        let spot = if stop >= length {
            Spot { position: stops - 1 - stop, second: true }
        } else {
            Spot { position: stop, second: self.sides == 2 && random.random() }
        };
        self.suit(task, spot)
    }

    /// Moves a task to another station, and one or two of that station's tasks the other way.
    fn exchange(&mut self, task: TaskId, two: bool, screen: &Screen, random: &mut Random) -> bool {
        let (from, to) = (self.spots[task.index()], self.pick_spot(task, false, random));
        let theirs = &self.stations[self.station_at(to)].tasks;
        if theirs.is_empty() || self.station_at(to) == self.station_at(from) {
            return false;
        }
        let others = [(); 2].map(|()| theirs[random.below(theirs.len())]);
        let back = Spot {
            second: if self.is_u() { self.spots[others[0].index()].second } else { from.second },
            ..from
        };
        self.passes_trade(screen, task, to, &others[..1 + usize::from(two && others[0] != others[1])])
            && self.can_go(others[0], back)
            && self.relocate(task, to, 1, random)
            && self.relocate(others[0], back, 1, random)
            && (!two || self.relocate(others[1], back, 1, random))
    }

    /// A quick look at precedence, which saves starting most exchanges that would fail.
    fn can_go(&self, task: TaskId, to: Spot) -> bool {
        let (graph, stage) = (self.problem.graph(), |other: &TaskId| self.stage(self.spots[other.index()]));
        graph.predecessors(task).iter().all(|before| stage(before) <= self.stage(to))
            && graph.successors(task).iter().all(|after| stage(after) >= self.stage(to))
    }

    /// Gives a station another robot: one in stock, or else another station's in exchange.
    fn change_robot(&mut self, station: usize, screen: &Screen, random: &mut Random) -> bool {
        let (old, new) =
            (self.stations[station].robot, RobotId::new(random.below(self.problem.robots().len())));
        if old == Some(new) {
            return false;
        }
        if !self.is_in_stock(new) || random.random_ratio(1, 8) {
            let (count, start) = (self.stations.len(), random.below(self.stations.len()));
            let Some(holder) =
                (start..count).chain(0..start).find(|&other| self.stations[other].robot == Some(new))
            else {
                return false;
            };
            if !self.passes_robots(screen, &[(station, Some(new)), (holder, old)]) {
                return false;
            }
            self.set_robot(holder, old);
        } else if !self.passes_robots(screen, &[(station, Some(new))]) {
            return false;
        }
        self.set_robot(station, Some(new));
        true
    }

    /// Brings someone who can do a task to its station, whose crew is then made up anew around them.
    fn change_crew(&mut self, task: TaskId, random: &mut Random) -> bool {
        let (able, station) = (&self.problem.task(task).workers, self.station_at(self.spots[task.index()]));
        if able.is_empty() {
            return false;
        }
        let worker: WorkerId = able[random.below(able.len())];
        self.touch(station / self.sides);
        self.stations[station].workers.drain(..).for_each(|worker| self.busy_workers[worker.index()] = false);
        if let Some(holder) = self.stations.iter().position(|other| other.workers.contains(&worker)) {
            self.touch(holder / self.sides);
            self.stations[holder].workers.retain(|&other| other != worker);
        }
        self.stations[station].workers.push(worker);
        self.busy_workers[worker.index()] = true;
        true
    }
}
