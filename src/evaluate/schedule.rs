//! When each task of one position starts and ends.

use serde::{Deserialize, Serialize};

use crate::model::{Problem, Station, TaskId, Time, Timing};

/// The time during which a task is worked on, counted from the start of the cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Slot {
    pub task: TaskId,
    /// The index of its station in the plan.
    pub station: usize,
    /// The setup that leads to it, starting when the task before it ends. A station's first task has
    /// the setup that closes the cycle: it follows the last task.
    pub setup: Time,
    pub start: Time,
    pub finish: Time,
}

/// One station's progress in one variant: the one place where times and setups add up.
#[derive(Clone, Copy, Default)]
pub struct Clock {
    /// When its last task ends.
    pub time: Time,
    /// Its first and its last task that is not skipped.
    pub ends: Option<[TaskId; 2]>,
}

impl Clock {
    /// When the station could start a task, once it is set up for it.
    #[inline]
    pub fn free_for(&self, timing: &Timing, task: TaskId) -> Time {
        self.time + self.ends.map_or(Time::ZERO, |[_, last]| timing.setup(last, task))
    }

    /// Does a task, no earlier than `ready`, and returns when its successors may start.
    #[inline]
    pub fn advance(&mut self, timing: &Timing, task: TaskId, ready: Time) -> Time {
        if timing.skips(task) {
            return ready;
        }
        self.time = ready.max(self.free_for(timing, task)) + timing.time(task);
        self.ends = Some([self.ends.map_or(task, |[first, _]| first), task]);
        self.time
    }

    /// The station's time, with the setup that closes the cycle.
    #[inline]
    pub fn closed(&self, timing: &Timing) -> Time {
        self.ends.map_or(Time::ZERO, |[first, _]| self.free_for(timing, first))
    }

    /// The time of a station that waits for no other.
    #[inline]
    pub fn time_of(timing: &Timing, tasks: impl IntoIterator<Item = TaskId>) -> Time {
        let mut clock = Self::default();
        tasks.into_iter().for_each(|task| _ = clock.advance(timing, task, Time::ZERO));
        clock.closed(timing)
    }
}

/// One station working through its tasks.
struct Cursor<'a> {
    index: usize,
    tasks: &'a [TaskId],
    timing: &'a Timing,
    /// The first slot waits here until the closing setup is known.
    first: Option<Slot>,
    clock: Clock,
}

impl<'a> Cursor<'a> {
    fn new(problem: &'a Problem, station: &'a Station, index: usize, variant: usize) -> Self {
        let timing = problem.timing(station.robot, variant);
        Self { index, tasks: &station.tasks, timing, first: None, clock: Clock::default() }
    }

    /// Does the next task, no earlier than `ready`, and returns when its successors may start.
    #[inline]
    fn advance(&mut self, ready: Time, visit: &mut impl FnMut(Slot)) -> Time {
        let task = self.tasks[0];
        self.tasks = &self.tasks[1..];
        let setup = self.clock.free_for(self.timing, task) - self.clock.time;
        let finish = self.clock.advance(self.timing, task, ready);
        let slot = Slot { task, station: self.index, setup, start: finish - self.timing.time(task), finish };
        match self.first {
            _ if self.timing.skips(task) => {}
            Some(_) => visit(slot),
            None => self.first = Some(slot),
        }
        finish
    }

    fn close(&self, visit: &mut impl FnMut(Slot)) -> Time {
        let time = self.clock.closed(self.timing);
        self.first.into_iter().for_each(|first| visit(Slot { setup: time - self.clock.time, ..first }));
        time
    }
}

/// A task's state while its position is scheduled.
#[derive(Clone, Copy, PartialEq)]
enum State {
    Elsewhere,
    Pending { side: usize },
    Finished(Time),
}

/// What scheduling a position found.
pub(super) struct Scheduled {
    /// Each station's time, before it is shared among copies.
    pub times: [Time; 2],
    /// A task that the two sides could not reach, because each waits for the other.
    pub deadlock: Option<TaskId>,
}

/// Schedules positions one at a time, reusing its buffer.
#[derive(Clone)]
pub(super) struct Scheduler {
    states: Vec<State>,
}

impl Scheduler {
    pub fn new(problem: &Problem) -> Self {
        Self { states: vec![State::Elsewhere; problem.tasks().len()] }
    }

    /// Schedules the one or two stations of a position, which start at `offset` in their plan.
    pub fn run(
        &mut self,
        problem: &Problem,
        stations: &[Station],
        offset: usize,
        variant: usize,
        mut visit: impl FnMut(Slot),
    ) -> Scheduled {
        let cursor = |side: usize| Cursor::new(problem, &stations[side], offset + side, variant);
        if stations.len() == 1 {
            let mut only = cursor(0);
            while !only.tasks.is_empty() {
                only.advance(Time::ZERO, &mut visit);
            }
            return Scheduled { times: [only.close(&mut visit), Time::ZERO], deadlock: None };
        }
        let mut cursors = [cursor(0), cursor(1)];
        for (side, station) in stations.iter().enumerate() {
            station.tasks.iter().for_each(|task| self.states[task.index()] = State::Pending { side });
        }
        let mut deadlock = None;
        while let Some(stuck) = (0..2).find(|&side| !cursors[side].tasks.is_empty()) {
            let mut moved = false;
            for side in 0..2 {
                while self.advance(problem, &mut cursors, side, &mut visit) {
                    moved = true;
                }
            }
            if !moved {
                // Carry on regardless, so that the plan can still be measured and drawn.
                let task = cursors[stuck].tasks[0];
                deadlock = deadlock.or(Some(task));
                self.states[task.index()] = State::Finished(cursors[stuck].advance(Time::ZERO, &mut visit));
            }
        }
        stations
            .iter()
            .flat_map(|station| &station.tasks)
            .for_each(|task| self.states[task.index()] = State::Elsewhere);
        Scheduled { times: [cursors[0].close(&mut visit), cursors[1].close(&mut visit)], deadlock }
    }

    /// When the predecessors at this position have finished; `None` while one on the other side has not.
    fn ready(&self, problem: &Problem, task: TaskId, side: usize) -> Option<Time> {
        problem.graph().predecessors(task).iter().try_fold(Time::ZERO, |ready, before| {
            match self.states[before.index()] {
                State::Pending { side: theirs } if theirs != side => None,
                State::Finished(finish) => Some(ready.max(finish)),
                _ => Some(ready),
            }
        })
    }

    /// Does the next task of one side, with its synchronous partner, unless it has to wait.
    fn advance(
        &mut self,
        problem: &Problem,
        cursors: &mut [Cursor; 2],
        side: usize,
        visit: &mut impl FnMut(Slot),
    ) -> bool {
        let Some(&task) = cursors[side].tasks.first() else { return false };
        let Some(mut ready) = self.ready(problem, task, side) else { return false };
        let other = 1 - side;
        let opposite = |partner: &TaskId| self.states[partner.index()] == State::Pending { side: other };
        if let Some(partner) = problem.task(task).partner.filter(opposite) {
            let next = cursors[other].tasks.first() == Some(&partner);
            let Some(mut theirs) = self.ready(problem, partner, other).filter(|_| next) else { return false };
            if !cursors[side].timing.skips(task) && !cursors[other].timing.skips(partner) {
                let free = |side: usize, task| cursors[side].clock.free_for(cursors[side].timing, task);
                ready = ready.max(theirs).max(free(side, task)).max(free(other, partner));
                theirs = ready;
            }
            self.states[partner.index()] = State::Finished(cursors[other].advance(theirs, visit));
        }
        self.states[task.index()] = State::Finished(cursors[side].advance(ready, visit));
        true
    }
}
