//! Opening and closing positions, with their robots, and the way on when nothing fits.

use super::{Builder, Lane};
use crate::evaluate::{Tally, evaluate};
use crate::model::{Side, Station, TaskId, limits};

impl Builder {
    pub(super) fn open(&mut self) {
        self.position += 1;
        self.opened_at = self.sequence.len();
        self.copies = 1;
        self.lanes.fill(Lane::default());
        self.saved.clear();
        for side in (0..self.problem.sides().len()).filter(|_| !self.pool.is_empty()) {
            let next = self.queue.pop_front();
            self.queued[side] = next.is_some();
            self.robots[side] = next.or(Some(self.pool[(self.position as usize + side) % self.pool.len()]));
        }
        if self.problem.features().rules {
            self.place_due_tasks();
        }
    }

    fn close(&mut self) {
        let first = self.plan.stations.len();
        for (index, &side) in self.problem.sides().iter().enumerate() {
            let mut station = self.spare.pop().unwrap_or_else(|| Station::new(0, Vec::new()));
            let (load, spots) = (&self.sequence[self.opened_at..], &self.spots);
            let on = |returning: bool| {
                move |task: &&TaskId| {
                    let spot = spots[task.index()];
                    usize::from(spot.side) == index && spot.returning == returning
                }
            };
            station.tasks.clear();
            if side.is_none() && !self.both_ends {
                station.tasks.extend_from_slice(load);
            } else {
                station.tasks.extend(load.iter().filter(on(false)));
            }
            if self.both_ends {
                station.return_tasks.clear();
                station.return_tasks.extend(load.iter().rev().filter(on(true)));
                station.tasks.extend_from_slice(&station.return_tasks);
            }
            if station.tasks.is_empty() {
                self.queue.extend(self.robots[index].filter(|_| self.queued[index]));
                self.spare.push(station);
                continue;
            }
            (station.position, station.side) = (self.position, side);
            (station.robot, station.copies) = (self.robots[index], self.copies);
            self.doubtful |= station.robot.is_some() && !self.queued[index];
            self.crews.staff(&self.problem, &mut station);
            self.plan.stations.push(station);
        }
        // Every position is built alike, so checking the first keeps debug builds quick.
        debug_assert!(first > 0 || self.additive || self.agrees_with_the_schedule());
    }

    /// Whether the one position so far takes what the evaluator says. A forced task may leave its
    /// synchronous partner behind, and then the evaluator finds a violation instead.
    fn agrees_with_the_schedule(&self) -> bool {
        let tallies = evaluate(&self.problem, &self.plan).tallies;
        let agrees = |(station, tally): (&Station, &Tally)| {
            self.station_load(usize::from(station.side == Some(Side::Right))) == tally.time * station.copies
        };
        !self.problem.rules().synchronous.is_empty() || self.plan.stations.iter().zip(&tallies).all(agrees)
    }

    /// Closes the last position.
    pub fn finish(&mut self) {
        self.close();
    }

    /// Whether the line ends here, for want of positions or of robots.
    fn is_last(&self) -> bool {
        self.position >= self.problem.position_limit().unwrap_or(limits::POSITIONS)
            || (self.pool_is_all && self.queue.is_empty())
    }

    pub fn can_move_on(&self) -> bool {
        !self.load().is_empty() && !self.is_last()
    }

    /// Goes on although nothing fits. Usually that opens the next position. An empty one that no task is
    /// waiting to get past, and the last one, take the first ready task regardless, which is returned.
    pub fn relieve(&mut self) -> Option<TaskId> {
        let task = self.next_ready(&mut 0)?;
        if self.can_move_on() || (!self.is_last() && self.waits_for_later(task)) {
            self.close();
            self.open();
            return None;
        }
        if self.load().is_empty() {
            self.find_able_robot(task);
        }
        let returning = self.ready.waiting(task)[0] > 0;
        if self.ties.binds(task) {
            self.place_with_mates(task, returning, true);
        } else {
            self.place_alone(task, returning, true);
        }
        Some(task)
    }

    /// Trades the robot that would get a task for the next in the queue that can do it.
    fn find_able_robot(&mut self, task: TaskId) {
        let (sides, problem) = (self.sides_for(task), &self.problem);
        let able = |robot| problem.timing(robot, 0).can_do(task);
        if sides.iter().any(|&side| able(self.robots[side])) {
            return;
        }
        let other = self.queue.iter_mut().find(|robot| able(Some(**robot)));
        if let (Some(own), Some(other)) = (&mut self.robots[sides[0]], other) {
            std::mem::swap(own, other);
            self.doubtful = true;
        }
    }
}
