//! Listing the loads of the next station that are maximal, undominated and within the bounds.

use super::pace::{Pace, Weights};
use crate::search::auto::bits::Set;
use crate::search::auto::effort::Effort;
use crate::search::auto::network::Direction;
use crate::search::bounds::packing;

/// A load being put together, and what may still join it.
#[derive(Clone, Copy)]
struct Frame<const W: usize> {
    /// Every task that could come next, whether it fits or has been passed over.
    ready: Set<W>,
    /// Those that fit and have not been tried from here.
    untried: Set<W>,
    /// Every task that may yet join, and their work; only kept where stations hold many tasks.
    reachable: Set<W>,
    reachable_work: i64,
    gap: i64,
    /// A finished load with a wider gap than this breaks a bound or is dominated.
    widest_gap: i64,
    /// The task last tried from here.
    task: usize,
}

/// A finished load.
pub struct Load<'a, const W: usize> {
    /// All tasks placed, this load's included.
    pub done: &'a Set<W>,
    pub hash: u64,
    pub value: f32,
    pub gap: i64,
}

/// What [`Loads::survey`] found out about a state that may still lead to a plan.
pub struct Survey<const W: usize> {
    pub ready: Set<W>,
    pub work_left: i64,
    /// Tasks whose tails force them into the next station.
    due: Set<W>,
    /// The next load must weigh at least this.
    least_weight: Weights,
    widest_gap: i64,
}

/// A depth-first listing that can pause after any step.
pub struct Loads<const W: usize> {
    direction: Direction,
    frames: Vec<Frame<W>>,
    done: Set<W>,
    hash: u64,
    due: Set<W>,
    least_weight: Weights,
    shortest: i64,
    tracks_reach: bool,
    chains: Vec<i64>,
    queue: Vec<usize>,
    sizes: Vec<i64>,
}

impl<const W: usize> Loads<W> {
    pub fn new(pace: &Pace<W>, direction: Direction) -> Self {
        let tasks = pace.line.times.len();
        Self {
            direction,
            frames: Vec::new(),
            done: Set::EMPTY,
            hash: 0,
            due: Set::EMPTY,
            least_weight: Weights::default(),
            shortest: 0,
            tracks_reach: tasks as i64 * pace.cycle > 4 * pace.line.work,
            chains: vec![0; tasks],
            queue: Vec::new(),
            sizes: Vec::new(),
        }
    }

    /// Applies the bounds to the tasks that are not `done`, which have `stations` stations left.
    pub fn survey(&mut self, pace: &Pace<W>, done: &Set<W>, stations: u32) -> Option<Survey<W>> {
        let (line, side) = (&*pace.line, self.direction as usize);
        let (mut work, mut weight) = (0, Weights::default());
        let (mut ready, mut due) = (Set::EMPTY, Set::EMPTY);
        let mut widest_gap = pace.cycle;
        for task in
            pace.by_tail[side].iter().map(|&task| usize::from(task)).filter(|&task| !done.contains(task))
        {
            // This task and all so far must be done within the next `within` stations.
            let within = (stations + 1).checked_sub(pace.tails[side][task]).filter(|&within| within > 0)?;
            work += line.times[task];
            weight = weight.plus(pace.weights[task]);
            widest_gap = widest_gap.min(i64::from(within) * pace.cycle - work);
            if widest_gap < 0 || weight.exceeds(pace.capacity.times(within)) {
                return None;
            }
            if within == 1 {
                due.insert(task);
            }
            if line.is_ready(self.direction, task, done) {
                ready.insert(task);
            }
        }
        let slack = i64::from(stations) * pace.cycle - work;
        widest_gap = widest_gap.min(slack - pace.idle_at_end(self.direction, stations - 1));
        if widest_gap < 0 || slack < pace.idle_at_end(self.direction, stations) {
            return None;
        }
        if 2 * line.times[0] > pace.cycle {
            self.sizes.clear();
            self.sizes.extend((line.network.everything - *done).iter().map(|task| line.times[task]));
            if packing::unavoidable_idle(&self.sizes, pace.cycle) > slack {
                return None;
            }
        }
        Some(Survey {
            ready,
            work_left: work,
            due,
            least_weight: weight.minus(pace.capacity.times(stations - 1)),
            widest_gap,
        })
    }

    /// Starts on the loads that can follow a surveyed state.
    pub fn begin(&mut self, pace: &Pace<W>, done: &Set<W>, hash: u64, survey: &Survey<W>) {
        let line = &*pace.line;
        (self.done, self.hash, self.due, self.least_weight) = (*done, hash, survey.due, survey.least_weight);
        let left = line.network.everything - *done;
        self.shortest = left.last_shared(&left).map_or(0, |task| line.times[task]);
        let (reachable, reachable_work) = match (self.tracks_reach, line.is_u) {
            (false, _) => (Set::EMPTY, i64::MAX),
            (true, true) => (left, survey.work_left),
            (true, false) => self.reach(pace, survey.ready),
        };
        let (ready, widest_gap) = (survey.ready, survey.widest_gap);
        self.frames.clear();
        self.frames.push(Frame {
            ready,
            untried: ready,
            reachable,
            reachable_work,
            gap: pace.cycle,
            widest_gap,
            task: 0,
        });
    }

    /// The tasks whose longest chain of unplaced predecessors fits one station with them.
    fn reach(&mut self, pace: &Pace<W>, ready: Set<W>) -> (Set<W>, i64) {
        let (network, times) = (&pace.line.network, &pace.line.times);
        let (mut seen, mut work) = (self.done, 0);
        self.queue.extend(ready.iter());
        while let Some(task) = self.queue.pop() {
            let unplaced =
                network.before(self.direction).direct.of(task).filter(|&before| !self.done.contains(before));
            self.chains[task] = times[task] + unplaced.map(|before| self.chains[before]).max().unwrap_or(0);
            if self.chains[task] <= pace.cycle {
                seen.insert(task);
                work += times[task];
                let next = network.after(self.direction).direct.of(task);
                self.queue.extend(next.filter(|&next| network.is_ready(self.direction, next, &seen)));
            }
        }
        (seen - self.done, work)
    }

    pub fn is_listing(&self) -> bool {
        !self.frames.is_empty()
    }

    pub fn abandon(&mut self) {
        self.frames.clear();
    }

    /// Lists loads, longest tasks first, until there are no more, the effort is spent, or `found`
    /// returns false. A load's value is the sum of its tasks' `values`.
    pub fn list(
        &mut self,
        pace: &Pace<W>,
        values: &[f32],
        effort: &mut Effort,
        mut found: impl FnMut(Load<W>) -> bool,
    ) {
        let line = &*pace.line;
        let dominators = &line.dominators[self.direction as usize];
        while effort.remains() {
            let Some(frame) = self.frames.last_mut() else { return };
            let Some(task) = frame.untried.first() else {
                self.frames.pop();
                if let Some(parent) = self.frames.last() {
                    self.done.remove(parent.task);
                    self.pass_over(pace);
                }
                continue;
            };
            effort.spend(1 + W / 8);
            frame.untried.remove(task);
            frame.task = task;
            let gap = frame.gap - line.times[task];
            let mut widest_gap = frame.widest_gap;
            if let Some(rival) = dominators[task].last_shared(&(frame.ready - frame.untried)) {
                widest_gap = widest_gap.min(line.times[rival] - line.times[task] - 1);
            }
            if widest_gap < 0 || (gap > widest_gap && gap < self.shortest) {
                self.pass_over(pace);
                continue;
            }

            self.done.insert(task);
            let (mut ready, mut untried) = (frame.ready.without(task), frame.untried);
            for &direction in &[self.direction, self.direction.reversed()][..1 + usize::from(line.is_u)] {
                for next in line.network.after(direction).direct.of(task) {
                    let known = line.is_u && (ready.contains(next) || self.done.contains(next));
                    if !known && line.network.is_ready(direction, next, &self.done) {
                        ready.insert(next);
                        untried.insert(next);
                    }
                }
            }
            untried = untried - pace.too_long(gap);
            if !untried.is_empty() {
                let (reachable, reachable_work) =
                    (frame.reachable.without(task), frame.reachable_work - line.times[task]);
                self.frames.push(Frame { ready, untried, reachable, reachable_work, gap, widest_gap, task });
                continue;
            }
            let go_on = gap > widest_gap || self.finish(pace, values, &ready, gap).is_none_or(&mut found);
            self.done.remove(task);
            self.pass_over(pace);
            if !go_on {
                return;
            }
        }
    }

    /// From here on, the innermost frame's loads leave out the task that it last tried.
    #[inline]
    fn pass_over(&mut self, pace: &Pace<W>) {
        let Some(frame) = self.frames.last_mut() else { return };
        let line = &*pace.line;
        // A load with room for that task would not be maximal.
        frame.widest_gap = frame.widest_gap.min(line.times[frame.task] - 1);
        if self.tracks_reach {
            let blocked =
                if line.is_u { Set::EMPTY } else { line.network.after(self.direction).all[frame.task] };
            let lost = frame.reachable & blocked.with(frame.task);
            frame.reachable_work -= lost.iter().map(|task| line.times[task]).sum::<i64>();
            frame.reachable = frame.reachable - lost;
        }
        if frame.widest_gap < 0
            || frame.gap - frame.widest_gap > frame.reachable_work
            || self.due.contains(frame.task)
        {
            frame.untried = Set::EMPTY;
        }
    }

    /// The maximal load that the frames spell out, unless it is dominated or too light.
    #[inline]
    fn finish(&self, pace: &Pace<W>, values: &[f32], ready: &Set<W>, gap: i64) -> Option<Load<'_, W>> {
        let line = &*pace.line;
        let (mut hash, mut value, mut weight) = (self.hash, 0.0, Weights::default());
        for task in self.frames.iter().map(|frame| frame.task) {
            let rival = line.dominators[self.direction as usize][task].last_shared(ready);
            if rival.is_some_and(|rival| line.times[rival] - line.times[task] <= gap) {
                return None;
            }
            hash ^= line.keys[task];
            value += values[task];
            weight = weight.plus(pace.weights[task]);
        }
        let within_bounds = !self.least_weight.exceeds(weight) && (self.due - self.done).is_empty();
        within_bounds.then_some(Load { done: &self.done, hash, value, gap })
    }
}
