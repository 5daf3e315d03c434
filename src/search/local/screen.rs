//! Turning a move down by an estimate of its station times, before it is made. Most moves end here.

use super::working::{Saved, Spot, WorkingPlan};
use crate::evaluate::{Clock, Tally};
use crate::model::{RobotId, TaskId, Time, Timing};

/// The costs of a tick over the cycle, of any tick and of a fault, and the most that a move may add.
#[derive(Default)]
pub struct Screen {
    pub overload: f64,
    pub time: f64,
    pub fault: f64,
    pub allowed: f64,
}

/// The time of a station that has given and taken some tasks, each taken in at its cheapest place.
fn traded(timing: &Timing, tasks: &[TaskId], given: &[TaskId], taken: &[TaskId]) -> Time {
    let kept = tasks.iter().copied().filter(|task| !given.contains(task) && !timing.skips(*task));
    let added = |&task: &TaskId| {
        let detour = |(before, after)| {
            timing.setup(before, task) + timing.setup(task, after) - timing.setup(before, after)
        };
        let pairs = kept.clone().next_back().into_iter().chain(kept.clone()).zip(kept.clone());
        timing.time(task) + pairs.filter(|_| !timing.skips(task)).map(detour).min().unwrap_or_default()
    };
    Clock::time_of(timing, kept.clone()) + taken.iter().map(added).sum()
}

impl WorkingPlan {
    /// Waits and copies defy the estimate, and a move may be worth much for the fault that it mends.
    #[inline]
    fn can_estimate(&self) -> bool {
        self.sides == 1 && self.penalty.faults == 0 && self.problem.max_copies() == 1
    }

    /// The cost of a change in a station's time in each variant.
    #[inline]
    fn rise(&self, screen: &Screen, station: usize, change: impl Fn(usize) -> Time) -> f64 {
        let over = |time: Time| (time - self.cycle).0.max(0);
        let rise = |(variant, &time): (usize, &Time)| {
            let change = change(variant);
            screen.overload * (over(time + change) - over(time)) as f64 + screen.time * change.0 as f64
        };
        self.tallies[station].times.iter().enumerate().map(rise).sum()
    }

    /// Whether to try moving a task to a spot, and `others` from there to its own station.
    pub(super) fn passes_trade(
        &mut self,
        screen: &Screen,
        task: TaskId,
        to: Spot,
        others: &[TaskId],
    ) -> bool {
        let (from, to, own) = (self.station_at(self.spots[task.index()]), self.station_at(to), &[task][..]);
        if !self.can_estimate() || from == to || self.stations[to].tasks.is_empty() {
            return true;
        }
        let timing = |station: usize, variant| self.problem.timing(self.stations[station].robot, variant);
        let trades = [(from, own, others), (to, others, own)];
        let mut rough = 0.0;
        for (station, given, taken) in trades {
            let work = |variant, tasks: &[TaskId]| {
                tasks.iter().map(|&task| timing(station, variant).time(task)).sum::<Time>()
            };
            // Setups seldom make up for more than two of the station's usual ones.
            let tally = &self.tallies[station];
            let saved = match timing(station, 0).has_setups() {
                true => Time(
                    (2.0 * (tally.time.0 as f64 - tally.work) / self.stations[station].tasks.len() as f64)
                        as i64,
                ),
                false => Time::ZERO,
            };
            rough += self.rise(screen, station, |variant| {
                work(variant, taken) - work(variant, given) - saved * given.len() as u32
            });
            rough +=
                screen.fault * taken.iter().filter(|&&task| !timing(station, 0).can_do(task)).count() as f64;
        }
        if rough > screen.allowed || !self.problem.features().setups {
            return rough <= screen.allowed;
        }
        let rise = |(station, given, taken): (usize, _, _)| {
            let (tasks, times) = (&self.stations[station].tasks, &self.tallies[station].times);
            self.rise(screen, station, |variant| {
                traded(timing(station, variant), tasks, given, taken) - times[variant]
            })
        };
        let passes = trades.map(rise).iter().sum::<f64>() <= screen.allowed;
        self.count(2 + self.stations[to].tasks.len() / 2);
        passes
    }

    /// Whether to try these robots at these stations.
    pub(super) fn passes_robots(&mut self, screen: &Screen, changes: &[(usize, Option<RobotId>)]) -> bool {
        let rise = |&(station, robot): &(usize, Option<RobotId>)| {
            let time = |variant| {
                Clock::time_of(
                    self.problem.timing(robot, variant),
                    self.stations[station].tasks.iter().copied(),
                )
            };
            self.rise(screen, station, |variant| time(variant) - self.tallies[station].times[variant])
        };
        let passes = !self.can_estimate() || changes.iter().map(rise).sum::<f64>() <= screen.allowed;
        self.count(2 + self.stations[changes[0].0].tasks.len() / 2);
        passes
    }

    /// The ticks that the move under way has added to all stations in all variants.
    pub fn added_time(&self) -> i64 {
        let total =
            |tallies: &[Tally]| tallies.iter().flat_map(|tally| &tally.times).map(|time| time.0).sum::<i64>();
        let added = |saved: &Saved| {
            total(&self.tallies[saved.position * self.sides..][..self.sides]) - total(&saved.tallies)
        };
        self.saved[..self.touched].iter().map(added).sum()
    }
}
