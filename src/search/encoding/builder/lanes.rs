//! How long the stations of the open position take, and on which side a task goes.

use super::{Builder, Fit, Lane};
use crate::model::{Side, TaskId, Time};

/// A lane with one more task.
struct Extension {
    lane: Lane,
    load: Time,
    wait: Time,
    finish: Time,
}

impl Builder {
    /// The time that a station of the open position takes, in its longest variant.
    pub(super) fn station_load(&self, side: usize) -> Time {
        let load = |variant: usize| {
            let Lane { clock, ends } = self.lanes[2 * variant + side];
            let timing = self.problem.timing(self.robots[side], variant);
            clock + ends.map_or(Time::ZERO, |(last, first)| timing.setup(last, first))
        };
        (0..self.floors.len()).map(load).max().unwrap_or_default()
    }

    /// The time that is left at a station of the open position; negative if it is overloaded.
    pub fn time_left(&self, side: usize) -> Time {
        self.cycle * self.copies - self.station_load(side)
    }

    #[inline]
    pub(super) fn place_by_sum(&mut self, task: TaskId, returning: bool) -> Fit {
        let timing = self.problem.timing(self.robots[0], 0);
        let clock = self.lanes[0].clock + timing.time(task);
        if !timing.can_do(task) {
            return Fit::Barred;
        }
        if clock > self.cycle {
            return Fit::TooLong;
        }
        self.lanes[0].clock = clock;
        self.record(task, 0, returning);
        Fit::Placed
    }

    #[inline]
    fn extend(&self, task: TaskId, side: usize, variant: usize, returning: bool) -> Extension {
        let (lane, timing) =
            (self.lanes[2 * variant + side], self.problem.timing(self.robots[side], variant));
        let mut ready = self.floors[variant];
        if !self.finishes.is_empty() {
            for before in self.problem.graph().predecessors(task) {
                if self.spots[before.index()].position == self.position {
                    ready = ready.max(self.finishes[variant * self.spots.len() + before.index()]);
                }
            }
        }
        let time = timing.time(task);
        if time == Time::ZERO && self.problem.skips_zero_times() {
            return Extension { lane, load: Time::ZERO, wait: Time::ZERO, finish: ready };
        }
        let (setup, ends) = match lane.ends {
            None => (Time::ZERO, (task, task)),
            Some((last, first)) if returning => (timing.setup(task, first), (last, task)),
            Some((last, first)) => (timing.setup(last, task), (task, first)),
        };
        let free = lane.clock + setup;
        let finish = free.max(ready) + time;
        let load = finish + timing.setup(ends.0, ends.1);
        Extension { lane: Lane { clock: finish, ends: Some(ends) }, load, wait: finish - time - free, finish }
    }

    /// Holds a synchronous pair, given left task first, back until both can start.
    pub(super) fn synchronize(&mut self, pair: [TaskId; 2]) {
        for variant in 0..self.floors.len() {
            let start = |side: usize| {
                let time = self.problem.timing(self.robots[side], variant).time(pair[side]);
                let skipped = time == Time::ZERO && self.problem.skips_zero_times();
                (!skipped).then(|| self.extend(pair[side], side, variant, false).finish - time)
            };
            self.floors[variant] = start(0).zip(start(1)).map_or(Time::ZERO, |(left, right)| left.max(right));
        }
    }

    /// The sides that a task may take, the preferred one first.
    pub(super) fn sides_for(&self, task: TaskId) -> &'static [usize] {
        if self.finishes.is_empty() {
            return &[0];
        }
        let own = self.problem.task(task).side;
        let fixed = Side::BOTH.iter().position(|&side| !own.allows(side)).map(|barred| 1 - barred);
        let flagged = usize::from(self.flags[task.index()]);
        match self.ties.side(task, &self.flags).or(fixed).or(self.strict_sides.then_some(flagged)) {
            Some(side) => &[0, 1][side..=side],
            None => &[0, 1, 0][flagged..flagged + 2],
        }
    }

    /// Places a task on the side where it waits least. If `forced`, it is placed whatever that breaks,
    /// on the side where it ends soonest.
    pub(super) fn place_alone(&mut self, task: TaskId, returning: bool, forced: bool) -> Fit {
        let rules = self.problem.features().rules;
        if rules && !forced && !self.position_allows(task, self.position) {
            return Fit::Barred;
        }
        let may_copy = self.problem.features().copies && (self.load().is_empty() || self.flags[task.index()]);
        let room = self.cycle * if may_copy { self.problem.max_copies() } else { self.copies };
        let (mut best, mut refusal) = (None, Fit::Barred);
        for &side in self.sides_for(task) {
            let unable = !self.problem.timing(self.robots[side], 0).can_do(task);
            let barred = unable || (rules && self.meets_enemy(task, side));
            let (mut load, mut wait) = (Time::ZERO, Time::ZERO);
            for variant in 0..self.floors.len() {
                let extension = self.extend(task, side, variant, returning);
                (load, wait) = (load.max(extension.load), wait + extension.wait);
            }
            let cost = (barred, if forced { load } else { wait });
            if !forced && (barred || load > room) {
                refusal = if barred { refusal } else { Fit::TooLong };
            } else if best.is_none_or(|(least, _, _)| cost < least) {
                best = Some((cost, side, load));
            }
        }
        let Some(((barred, _), side, load)) = best else { return refusal };
        for variant in 0..self.floors.len() {
            let extension = self.extend(task, side, variant, returning);
            self.lanes[2 * variant + side] = extension.lane;
            if let Some(finish) = self.finishes.get_mut(variant * self.spots.len() + task.index()) {
                *finish = extension.finish;
            }
        }
        while load > self.cycle * self.copies && self.copies < self.problem.max_copies() {
            self.copies += 1;
        }
        self.doubtful |= barred || (forced && self.problem.cycle_limit().is_some());
        self.record(task, side, returning);
        Fit::Placed
    }
}
