//! Bringing the positions that a move touched up to date: their stations, robots, crews, copies,
//! tallies and penalty.

use std::sync::Arc;

use rand::RngExt;

use super::ties::Tie;
use super::working::{Penalty, Spot, WorkingPlan};
use crate::model::{Metric, Problem, RobotId, TaskId, WorkerId};
use crate::search::Random;

impl WorkingPlan {
    /// Ends the edits of a move. It must then be committed or reverted.
    pub fn update(&mut self, random: &mut Random) {
        let problem = Arc::clone(&self.problem);
        for index in 0..self.touched {
            self.deal_out(self.saved[index].position);
        }
        for index in 0..self.touched {
            let position = self.saved[index].position;
            for station in position * self.sides..(position + 1) * self.sides {
                if problem.features().robots && self.stations[station].robot.is_none() {
                    self.install_robot(&problem, station, random);
                }
                if problem.features().workers {
                    self.staff(&problem, station, random);
                }
            }
            let penalty = self.measure(&problem, position);
            let old = std::mem::replace(&mut self.penalties[position], penalty);
            self.penalty.overload += penalty.overload - old.overload;
            self.penalty.faults += penalty.faults - old.faults;
            self.count(4 + self.orders[position].len() * (1 + problem.variants() * self.sides) / 3);
        }
        if problem.features().rules {
            self.penalty.faults += self.change_in_ties();
        }
    }

    /// Fills a position's stations from its order, and frees what an emptied station held.
    fn deal_out(&mut self, position: usize) {
        let is_u = self.is_u();
        for side in 0..self.sides {
            let station = &mut self.stations[position * self.sides + side];
            let on_second = |task: &&TaskId| self.spots[task.index()].second;
            station.tasks.clear();
            station.tasks.extend(
                self.orders[position].iter().filter(|task| self.sides == 1 || on_second(task) == (side == 1)),
            );
            station.return_tasks.clear();
            if is_u {
                station.return_tasks.extend(self.orders[position].iter().filter(on_second));
            }
            if station.tasks.is_empty() {
                station.robot.take().into_iter().for_each(|robot| self.robots_used[robot.index()] -= 1);
                station.workers.drain(..).for_each(|worker| self.busy_workers[worker.index()] = false);
            }
        }
    }

    /// Gives a station in use the robot in stock that suits its tasks best, give or take.
    fn install_robot(&mut self, problem: &Problem, station: usize, random: &mut Random) {
        let tasks = &self.stations[station].tasks;
        let minds_energy = problem.goal().first() == Some(Metric::Energy);
        let most_power = problem.robots().iter().map(|robot| robot.power).fold(f64::MIN_POSITIVE, f64::max);
        let rating = |&robot: &RobotId| {
            let timing = problem.timing(Some(robot), 0);
            let time: i64 = tasks.iter().map(|&task| timing.time(task).0).sum();
            let time = if minds_energy {
                (time as f64 * problem.robot(robot).power / most_power) as i64
            } else {
                time
            };
            (
                tasks.iter().filter(|&&task| !timing.can_do(task)).count(),
                time * i64::from(random.random_range(8..12_u32)),
            )
        };
        let in_stock = problem.usable_robots().filter(|&robot| !tasks.is_empty() && self.is_in_stock(robot));
        let robot = in_stock.min_by_key(rating);
        self.set_robot(station, robot);
    }

    /// Covers a station's tasks from the free workers as far as it can, then lets go of any not needed.
    fn staff(&mut self, problem: &Problem, station: usize, random: &mut Random) {
        let station = &mut self.stations[station];
        let able = |task: &TaskId| problem.task(*task).workers.as_slice();
        let is_open = |task: &TaskId, crew: &[WorkerId]| {
            !able(task).is_empty() && !able(task).iter().any(|worker| crew.contains(worker))
        };
        let open_to = |worker: WorkerId, task: &TaskId, crew: &[WorkerId]| {
            able(task).binary_search(&worker).is_ok() && is_open(task, crew)
        };
        for task in &station.tasks {
            if is_open(task, &station.workers) {
                let rating = |&&worker: &&WorkerId| {
                    let covered = station.tasks.iter().filter(|task| open_to(worker, task, &station.workers));
                    (covered.count(), random.random::<u32>())
                };
                if let Some(&worker) =
                    able(task).iter().filter(|worker| !self.busy_workers[worker.index()]).max_by_key(rating)
                {
                    self.busy_workers[worker.index()] = true;
                    station.workers.push(worker);
                }
            }
        }
        for at in (0..station.workers.len()).rev() {
            let worker = station.workers.remove(at);
            if station.tasks.iter().any(|task| open_to(worker, task, &station.workers)) {
                station.workers.insert(at, worker);
            } else {
                self.busy_workers[worker.index()] = false;
            }
        }
        let steps = station.tasks.len();
        self.count(steps);
    }

    /// Tallies a position, with as few copies as its load needs, and finds what is wrong with it.
    fn measure(&mut self, problem: &Problem, position: usize) -> Penalty {
        let range = position * self.sides..(position + 1) * self.sides;
        let (stations, tallies) = (&mut self.stations[range.clone()], &mut self.tallies[range]);
        stations[0].copies = 1;
        self.tallier.position(problem, stations, tallies);
        if problem.max_copies() > 1 && tallies[0].time > self.cycle {
            let needed = (tallies[0].time.0 as u64).div_ceil(self.cycle.0.max(1) as u64);
            stations[0].copies = needed.min(problem.max_copies().into()) as u32;
            self.tallier.position(problem, stations, tallies);
        }
        let features = problem.features();
        let mut penalty = Penalty { overload: 0, faults: i64::from(tallies[0].deadlock.is_some()) };
        for (station, tally) in stations.iter().zip(&*tallies) {
            penalty.overload += tally.times.iter().map(|&time| (time - self.cycle).0.max(0)).sum::<i64>();
            if !(features.robots || features.workers || features.rules) {
                continue;
            }
            self.groups_seen.clear();
            for &id in &station.tasks {
                let task = problem.task(id);
                let unable = features.robots
                    && station.robot.is_none_or(|robot| !problem.timing(Some(robot), 0).can_do(id));
                let uncovered = !task.workers.is_empty()
                    && !task.workers.iter().any(|worker| station.workers.contains(worker));
                let astray = task
                    .positions
                    .iter()
                    .map(|allowed| allowed.abs_diff(station.position))
                    .min()
                    .unwrap_or(0);
                let groups = &self.ties.apart[id.index()];
                let clashes = groups.iter().filter(|group| self.groups_seen.contains(group)).count();
                self.groups_seen.extend(groups);
                penalty.faults +=
                    i64::from(unable) + i64::from(uncovered) + i64::from(astray) + clashes as i64;
            }
        }
        penalty
    }

    /// How far two spots are from what a tie asks; nothing while a task is not placed.
    fn tension(&self, tie: Tie, one: Spot, other: Spot) -> i64 {
        if one == Spot::NOWHERE || other == Spot::NOWHERE {
            return 0;
        }
        let (distance, same_station) =
            (one.position.abs_diff(other.position), self.station_at(one) == self.station_at(other));
        i64::from(match tie {
            Tie::Together => distance.max(u32::from(!same_station)),
            Tie::Opposite => distance + u32::from(same_station),
            Tie::Distance(rule) => {
                rule.min.saturating_sub(distance) + distance.saturating_sub(rule.max.unwrap_or(u32::MAX))
            }
        })
    }

    fn change_in_ties(&self) -> i64 {
        let mut change = 0;
        for &(task, was) in &self.moved {
            for &(other, tie) in &self.ties.of[task.index()] {
                let other_was = self.moved.iter().find(|&&(moved, _)| moved == other).map(|&(_, spot)| spot);
                // A tie between two moved tasks is met from both ends.
                if other_was.is_none() || task < other {
                    let now = self.spots[other.index()];
                    change += self.tension(tie, self.spots[task.index()], now)
                        - self.tension(tie, was, other_was.unwrap_or(now));
                }
            }
        }
        change
    }
}
