//! What one station contributes to the metrics. A position's tallies depend on that position alone, so
//! a local search re-tallies only the positions that a move touches.

use serde::{Deserialize, Serialize};

use super::schedule::{Scheduler, Slot};
use crate::model::{Problem, Station, TaskId, Time};

/// One station's figures. Amounts of time that are `f64` are in ticks too.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub position: u32,
    /// 0 for a station without tasks.
    pub copies: u32,
    /// Its time in each variant, waits and setups included, divided by its copies.
    pub times: Vec<Time>,
    /// The longest of `times`.
    pub time: Time,
    /// Its task times, as the demand-weighted mean over the variants.
    pub work: f64,
    /// Its task times, added up over the variants.
    pub work_sum: f64,
    /// Distinct resources at one copy.
    pub resources: u32,
    /// The power of those resources together.
    pub equipment_power: f64,
    /// Each resource's power times the time that it is in use, added up.
    pub equipment_use: f64,
    pub robot_power: f64,
    pub workers: u32,
    /// Its tasks that the current plan has elsewhere.
    pub moves: u32,
    /// A task at which the two sides of its position wait for each other for ever.
    pub deadlock: Option<TaskId>,
}

/// Tallies positions, reusing its buffers.
#[derive(Clone)]
pub struct Tallier {
    scheduler: Scheduler,
    /// The visit at which each resource was last counted.
    counted: Vec<u64>,
    visit: u64,
}

impl Tallier {
    pub fn new(problem: &Problem) -> Self {
        Self { scheduler: Scheduler::new(problem), counted: vec![0; problem.resources().len()], visit: 0 }
    }

    /// Fills one tally for each of the one or two stations of a position.
    pub fn position(&mut self, problem: &Problem, stations: &[Station], tallies: &mut [Tally]) {
        self.trace(problem, stations, 0, tallies, &mut |_, _| {});
    }

    pub(super) fn trace(
        &mut self,
        problem: &Problem,
        stations: &[Station],
        offset: usize,
        tallies: &mut [Tally],
        visit: &mut impl FnMut(usize, Slot),
    ) {
        for (station, tally) in stations.iter().zip(tallies.iter_mut()) {
            self.count(problem, station, tally);
        }
        for variant in 0..problem.variants() {
            let scheduled =
                self.scheduler.run(problem, stations, offset, variant, |slot| visit(variant, slot));
            tallies[0].deadlock = scheduled.deadlock;
            for ((station, tally), load) in stations.iter().zip(tallies.iter_mut()).zip(scheduled.times) {
                let time = if station.copies > 1 { load / station.copies } else { load };
                tally.times.push(time);
                tally.time = tally.time.max(time);
            }
        }
    }

    /// Everything that does not depend on the schedule.
    fn count(&mut self, problem: &Problem, station: &Station, tally: &mut Tally) {
        let mut times = std::mem::take(&mut tally.times);
        times.clear();
        *tally = Tally { position: station.position, times, ..Tally::default() };
        if station.tasks.is_empty() {
            return;
        }
        tally.copies = station.copies;
        tally.workers = station.workers.len() as u32;
        tally.robot_power = station.robot.map_or(0.0, |robot| problem.robot(robot).power);
        let features = problem.features();
        for (variant, share) in problem.shares().iter().enumerate() {
            let timing = problem.timing(station.robot, variant);
            let work = station.tasks.iter().map(|&task| timing.time(task)).sum::<Time>().0 as f64;
            tally.work += share * work;
            tally.work_sum += work;
            if features.powered_resources {
                let used = |&task: &TaskId| problem.task(task).power * timing.time(task).0 as f64;
                tally.equipment_use += share * station.tasks.iter().map(used).sum::<f64>();
            }
        }
        if features.resources {
            self.visit += 1;
            for resource in station.tasks.iter().flat_map(|&task| &problem.task(task).resources) {
                if std::mem::replace(&mut self.counted[resource.index()], self.visit) != self.visit {
                    tally.resources += 1;
                    tally.equipment_power += problem.resources()[resource.index()].power;
                }
            }
        }
        if features.current_plan {
            let moved = |task: &&TaskId| {
                problem.task(**task).home.is_some_and(|at| at != (station.position, station.side))
            };
            tally.moves = station.tasks.iter().filter(moved).count() as u32;
        }
    }
}
