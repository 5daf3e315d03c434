//! Listing the loads of the next station that are maximal, undominated and within the bounds
//! (Jackson 1956; Scholl and Klein 1997).

use super::bounds::{Bounds, Weights};
use super::residual::Residual;
use super::sums::{Candidate, Sums};
use crate::search::effort::Effort;
use crate::search::stations::limits::Limits;
use crate::search::stations::network::Direction;
use crate::search::stations::set::Set;

/// The largest table of sums that is worth filling, in words.
const LARGEST_TABLE: u64 = 60_000;

/// What tells the listing early that a load cannot become full enough.
#[derive(Clone, Copy, PartialEq)]
enum Guide {
    /// Nothing: stations hold so few tasks that it would not pay.
    None,
    /// The work still within reach. Tasks are tried from the longest to the shortest.
    Work,
    /// The totals still within reach. Tasks are tried in the order of the candidates.
    Sums,
}

/// A load being put together, and what may still join it.
#[derive(Clone, Copy)]
struct Frame<const W: usize> {
    /// Every task that could come next, whether it fits or has been passed over.
    ready: Set<W>,
    /// Those that fit and have not been tried from here.
    untried: Set<W>,
    /// For [`Guide::Work`]: every task that may yet join, and their work.
    reachable: Set<W>,
    reachable_work: i64,
    /// For [`Guide::Sums`]: the next candidate to look at.
    place: usize,
    gap: i64,
    /// A finished load with a wider gap than this breaks a bound or is dominated.
    widest_gap: i64,
    /// The task last tried from here.
    task: usize,
}

/// A finished load.
pub struct Load<const W: usize> {
    /// All tasks placed, this load's included.
    pub done: Set<W>,
    pub hash: u64,
    pub value: f32,
}

/// A depth-first listing that can pause after any step.
pub struct Enumeration<const W: usize> {
    direction: Direction,
    pub limits: Limits<W>,
    /// Whether a position may stay empty, and whether that is still to be listed.
    allows_gaps: bool,
    has_gap: bool,
    /// The tasks placed before this station.
    before: Set<W>,
    frames: Vec<Frame<W>>,
    done: Set<W>,
    hash: u64,
    due: Set<W>,
    least_weight: Weights,
    shortest: i64,
    guide: Guide,
    candidates: Vec<Candidate>,
    sums: Sums,
    chains: Vec<i64>,
    /// Tasks to visit, each with the length that the stack of `ancestors` has at it.
    queue: Vec<(usize, usize)>,
    ancestors: Vec<usize>,
}

impl<const W: usize> Enumeration<W> {
    pub fn new(bounds: &Bounds<W>, direction: Direction, limits: Limits<W>) -> Self {
        Self {
            direction,
            limits,
            allows_gaps: bounds.line.restrictions.is_numbered(),
            has_gap: false,
            before: Set::EMPTY,
            frames: Vec::new(),
            done: Set::EMPTY,
            hash: 0,
            due: Set::EMPTY,
            least_weight: Weights::default(),
            shortest: 0,
            guide: Guide::None,
            candidates: Vec::new(),
            sums: Sums::default(),
            chains: vec![0; bounds.line.times.len()],
            queue: Vec::new(),
            ancestors: Vec::new(),
        }
    }

    /// Starts on the loads that can follow a state.
    pub fn begin(
        &mut self,
        bounds: &Bounds<W>,
        done: &Set<W>,
        hash: u64,
        residual: &Residual<W>,
        effort: &mut Effort,
    ) {
        let line = &*bounds.line;
        (self.done, self.hash, self.due, self.least_weight) =
            (*done, hash, residual.due, residual.least_weight);
        let (ready, widest_gap, left) =
            (residual.ready, residual.widest_gap, line.network.everything - *done);
        self.shortest = left.last_shared(&left).map_or(0, |task| line.times[task]);
        let admitted = self.limits.admitted(&Set::EMPTY, left);
        self.before = *done;
        self.has_gap = self.allows_gaps
            && widest_gap >= bounds.cycle
            && ((ready & admitted) - self.limits.optional).is_empty();
        let (mut reachable, mut reachable_work) = (left, residual.work_left);
        self.guide =
            if left.len() as i64 * bounds.cycle > 3 * residual.work_left { Guide::Work } else { Guide::None };
        if self.guide == Guide::Work && !line.network.is_u {
            reachable = self.find_candidates(bounds, ready, &admitted);
            reachable_work = self.candidates.iter().map(|candidate| line.times[candidate.task]).sum();
            let size = Sums::size(self.candidates.len(), bounds.cycle);
            effort.spend(self.candidates.len() / 2);
            if size <= LARGEST_TABLE && 2 * widest_gap * (line.times.len() as i64) < line.work {
                self.guide = Guide::Sums;
                self.sums.fill(&self.candidates, &line.times, bounds.cycle);
                effort.spend(size as usize / 40);
            }
        }
        self.frames.clear();
        self.frames.push(Frame {
            ready,
            untried: ready & admitted,
            reachable,
            reachable_work,
            place: 0,
            gap: bounds.cycle,
            widest_gap,
            task: 0,
        });
    }

    /// The tasks whose longest chain of unplaced predecessors fits one station with them.
    fn find_candidates(&mut self, bounds: &Bounds<W>, ready: Set<W>, admitted: &Set<W>) -> Set<W> {
        let (network, times) = (&bounds.line.network, &bounds.line.times);
        let mut seen = self.done;
        self.candidates.clear();
        self.queue.extend(ready.iter().map(|task| (task, 0)));
        self.queue.reverse();
        while let Some((task, depth)) = self.queue.pop() {
            let unplaced =
                network.before(self.direction).direct.of(task).filter(|&before| !self.done.contains(before));
            self.chains[task] = times[task] + unplaced.map(|before| self.chains[before]).max().unwrap_or(0);
            if self.chains[task] <= bounds.cycle && admitted.contains(task) {
                let place = self.candidates.len();
                self.ancestors.drain(depth..).for_each(|ancestor| self.candidates[ancestor].end = place);
                self.ancestors.push(place);
                self.candidates.push(Candidate { task, end: 0 });
                seen.insert(task);
                let released = network
                    .after(self.direction)
                    .direct
                    .of(task)
                    .filter(|&next| network.is_ready(self.direction, next, &seen));
                self.queue.extend(released.map(|next| (next, depth + 1)));
            }
        }
        let end = self.candidates.len();
        self.ancestors.drain(..).for_each(|ancestor| self.candidates[ancestor].end = end);
        seen - self.done
    }

    pub fn is_listing(&self) -> bool {
        !self.frames.is_empty()
    }

    pub fn abandon(&mut self) {
        self.frames.clear();
    }

    /// Leaves out the loads with a wider gap than this from now on.
    pub fn narrow(&mut self, widest_gap: i64) {
        self.frames.iter_mut().for_each(|frame| frame.widest_gap = frame.widest_gap.min(widest_gap));
    }

    /// The next task to try in the innermost frame, and the place that its own frame would start from.
    #[inline]
    fn choose(&mut self) -> Option<(usize, usize)> {
        let frame = self.frames.last_mut()?;
        if self.guide != Guide::Sums || frame.untried.is_empty() {
            return Some((frame.untried.first()?, 0));
        }
        loop {
            let (place, candidate) = (frame.place, *self.candidates.get(frame.place)?);
            frame.place = candidate.end;
            if frame.untried.contains(candidate.task) {
                return self
                    .sums
                    .can_fill(place, frame.gap, frame.widest_gap)
                    .then_some((candidate.task, place + 1));
            }
        }
    }

    /// The next load, unless there are no more or the effort is spent. Its value is the sum of its
    /// tasks' `values`.
    pub fn next(&mut self, bounds: &Bounds<W>, values: &[f32], effort: &mut Effort) -> Option<Load<W>> {
        let line = &*bounds.line;
        let dominators = &line.dominators[self.direction as usize];
        if std::mem::take(&mut self.has_gap) && self.is_within_bounds(Weights::default()) {
            return Some(Load { done: self.done, hash: self.hash, value: 0.0 });
        }
        let (named, optional) = (self.limits.named, self.limits.optional);
        while effort.remains() {
            let Some((task, place)) = self.choose() else {
                self.frames.pop();
                self.done.remove(self.frames.last()?.task);
                self.pass_over(bounds);
                continue;
            };
            let frame = self.frames.last_mut()?;
            effort.spend(1 + W / 8);
            frame.untried.remove(task);
            frame.task = task;
            let (gap, mut widest_gap) = (frame.gap - line.times[task], frame.widest_gap);
            if let Some(rival) = dominators[task].last_shared(&(frame.ready - frame.untried - named))
                && !named.contains(task)
            {
                widest_gap = widest_gap.min(line.times[rival] - line.times[task] - 1);
            }
            let can_fill = || match self.guide {
                Guide::Sums => self.sums.can_fill(place, gap, widest_gap),
                _ => gap <= widest_gap || gap >= self.shortest,
            };
            if widest_gap < 0 || !can_fill() {
                self.pass_over(bounds);
                continue;
            }

            self.done.insert(task);
            let (mut ready, mut untried) = (frame.ready.without(task), frame.untried);
            line.network.release(self.direction, task, &self.done, |next| {
                ready.insert(next);
                untried.insert(next);
            });
            untried = untried - bounds.too_long(gap);
            if !self.limits.is_empty() {
                effort.spend(1 + (untried & named).len() * line.restrictions.mixes.len().max(2) / 16);
                untried = self.limits.admitted(&(self.done - self.before), untried);
            }
            let (reachable, reachable_work) =
                (frame.reachable.without(task), frame.reachable_work - line.times[task]);
            let may_end = gap <= widest_gap && (untried - optional).is_empty();
            let load = if may_end { self.finish(bounds, values, &ready, gap) } else { None };
            if untried.is_empty() {
                self.done.remove(task);
                self.pass_over(bounds);
            } else {
                self.frames.push(Frame {
                    ready,
                    untried,
                    reachable,
                    reachable_work,
                    place,
                    gap,
                    widest_gap,
                    task,
                });
            }
            if load.is_some() {
                return load;
            }
        }
        None
    }

    /// From here on, the innermost frame's loads leave out the task that it last tried.
    #[inline]
    fn pass_over(&mut self, bounds: &Bounds<W>) {
        let Some(frame) = self.frames.last_mut() else { return };
        let line = &*bounds.line;
        // A load with room for that task would not be maximal, unless a limit keeps it out.
        if !self.limits.named.contains(frame.task) {
            frame.widest_gap = frame.widest_gap.min(line.times[frame.task] - 1);
        }
        let mut is_hopeless = frame.widest_gap < 0 || self.due.contains(frame.task);
        if self.guide == Guide::Work {
            let blocked = if line.network.is_u {
                Set::EMPTY
            } else {
                line.network.after(self.direction).all[frame.task]
            };
            let lost = frame.reachable & blocked.with(frame.task);
            frame.reachable_work -= lost.iter().map(|task| line.times[task]).sum::<i64>();
            frame.reachable = frame.reachable - lost;
            is_hopeless |= frame.gap - frame.widest_gap > frame.reachable_work;
        }
        if is_hopeless {
            frame.untried = Set::EMPTY;
        }
    }

    /// The maximal load that the frames spell out, unless it is dominated or too light.
    #[inline]
    fn finish(&self, bounds: &Bounds<W>, values: &[f32], ready: &Set<W>, gap: i64) -> Option<Load<W>> {
        let line = &*bounds.line;
        let Limits { named, optional, .. } = self.limits;
        let (mut hash, mut value, mut weight) = (self.hash, 0.0, Weights::default());
        for task in self.frames.iter().map(|frame| frame.task) {
            let rival = line.dominators[self.direction as usize][task].last_shared(&(*ready - named));
            if rival.is_some_and(|rival| line.times[rival] - line.times[task] <= gap) && !named.contains(task)
            {
                return None;
            }
            hash ^= line.keys[task];
            value += values[task];
            weight = weight.plus(bounds.weights[task]);
        }
        let is_maximal = || {
            self.limits
                .admitted(&(self.done - self.before), (*ready & named) - optional - bounds.too_long(gap))
                .is_empty()
        };
        (self.is_within_bounds(weight) && (self.limits.is_empty() || is_maximal())).then_some(Load {
            done: self.done,
            hash,
            value,
        })
    }

    #[inline]
    fn is_within_bounds(&self, weight: Weights) -> bool {
        !self.least_weight.exceeds(weight)
            && (self.due - self.done).is_empty()
            && self.limits.accepts(&(self.done - self.before))
    }
}
