//! One pass along a two-sided line. Both sides run on one clock that goes on from position to position;
//! the side that is behind starts a ready task or waits for the other. So only one task is ever under
//! way, and a state is small. States that have used about the same time compete with each other.

use std::collections::VecDeque;

use super::line::{Line, Placement};
use crate::search::auto::bits::{Set, key};
use crate::search::auto::effort::Effort;
use crate::search::auto::layer::{Layer, State};
use crate::search::auto::network::Direction;
use crate::search::auto::question::{Found, Question};
use crate::search::auto::turns::{Ending, Proof};

const NO_TASK: u16 = u16::MAX;

#[derive(Clone, Copy, PartialEq)]
struct Key<const W: usize> {
    done: Set<W>,
    /// When each side is free.
    clocks: [i64; 2],
    /// The last task of the side that is ahead.
    under_way: u16,
}

#[derive(Clone, Copy)]
struct Detail<const W: usize> {
    ready: Set<W>,
    tasks_hash: u64,
    /// The work left: in all, and that only the left or only the right side can do.
    work: i64,
    bound_work: [i64; 2],
    merit: f32,
    /// The step that led here: a task on a side, or a wait.
    task: u16,
    side: u8,
}

type Schedule<const W: usize> = State<Key<W>, Detail<W>>;

/// An expanded state, as far as a plan needs it.
struct Step {
    parent: u32,
    task: u16,
    side: u8,
    finish: i64,
}

pub struct Sweep<const W: usize> {
    direction: Direction,
    width: usize,
    tails: Vec<i64>,
    /// What placing each task is worth, in units of idle time.
    merits: Vec<f32>,
    /// By stage: the merit that a unit of work usually earns there, so that a state gains nothing by
    /// merely being a little further on.
    rates: Vec<f32>,
    /// The time of both sides together that one stage spans.
    span: i64,
    stage: i64,
    /// The states of the following stages.
    stages: VecDeque<Layer<Key<W>, Detail<W>>>,
    current: Layer<Key<W>, Detail<W>>,
    cursor: usize,
    trail: Vec<Step>,
    complete: bool,
}

impl<const W: usize> Sweep<W> {
    pub fn new(line: &Line<W>, direction: Direction, cycle: i64, width: usize, merits: Vec<f32>) -> Self {
        let (network, tasks) = (&line.network, line.times.len());
        let span = (line.work / (2 * tasks as i64)).max(cycle / 200).max(1);
        let rate = |task: usize| merits[task] / line.times[task].max(1) as f32;
        let mut by_rate: Vec<_> = (0..tasks).collect();
        by_rate.sort_by(|&one, &other| rate(other).total_cmp(&rate(one)));
        let (mut rates, mut work) = (Vec::new(), 0);
        for task in by_rate {
            work += line.times[task];
            rates.resize((work / span) as usize + 1, rate(task));
        }
        let ready = (0..tasks).filter(|&task| network.is_ready(direction, task, &Set::EMPTY)).collect();
        let bound_work = [1, 2].map(|side| line.prefix_work[side].last().copied().unwrap_or(0));
        let detail =
            Detail { ready, tasks_hash: 0, work: line.work, bound_work, merit: 0.0, task: NO_TASK, side: 0 };
        let mut current = Layer::new(width);
        current.insert(State {
            key: Key { done: Set::EMPTY, clocks: [0; 2], under_way: NO_TASK },
            hash: 0,
            value: 0.0,
            parent: u32::MAX,
            detail,
        });
        let tails = line.tails(direction, cycle);
        Self {
            direction,
            width,
            tails,
            merits,
            rates,
            span,
            stage: 0,
            stages: VecDeque::new(),
            current,
            cursor: 0,
            trail: Vec::new(),
            complete: true,
        }
    }

    pub fn run(&mut self, line: &Line<W>, question: Question, effort: &mut Effort) -> Ending<Found> {
        while effort.remains() {
            if let Some(&state) = self.current.states.get(self.cursor) {
                self.cursor += 1;
                let Detail { task, side, .. } = state.detail;
                self.trail.push(Step {
                    parent: state.parent,
                    task,
                    side,
                    finish: state.key.clocks[usize::from(side)],
                });
                let end = i64::from(question.positions) * question.cycle.max(1);
                if state.key.done == line.network.everything
                    && state.key.clocks.iter().all(|&clock| clock <= end)
                {
                    return Ending::Reached(self.trace(line, question));
                }
                effort.spend(self.expand(line, question, &state));
            } else if self.stages.iter().all(|stage| stage.states.is_empty()) {
                return Ending::Exhausted { complete: self.complete };
            } else if let Some(mut next) = self.stages.pop_front() {
                next.trim();
                effort.spend(2 + next.states.len());
                self.complete &= next.is_complete();
                std::mem::swap(&mut self.current, &mut next);
                next.reset(self.width);
                self.stages.push_back(next);
                (self.stage, self.cursor) = (self.stage + 1, 0);
            }
        }
        Ending::Paused
    }

    /// Returns the steps that it took.
    fn expand(&mut self, line: &Line<W>, question: Question, state: &Schedule<W>) -> usize {
        let (Key { clocks, under_way, .. }, ready) = (state.key, state.detail.ready);
        let (cycle, now, later) = (question.cycle.max(1), clocks[0].min(clocks[1]), clocks[0].max(clocks[1]));
        let end = i64::from(question.positions) * cycle;
        let position_end = ((now / cycle + 1) * cycle).min(end);
        if ready.iter().any(|task| now + self.tails[task] > end) {
            return 2;
        }
        let startable = if later > now {
            ready - line.network.after(self.direction).all[usize::from(under_way)]
        } else {
            ready
        };
        let (mut steps, mut shortest) = (4, i64::MAX);
        for side in (0..2).filter(|&side| clocks[side] == now) {
            for task in
                (startable & line.sides[side]).iter().filter(|&task| now + line.times[task] <= position_end)
            {
                shortest = shortest.min(line.times[task]);
                steps += self.start(line, end, state, task, side);
            }
        }
        // Waiting is pointless while a task fits into the wait, and so is leaving a position with room.
        let until = if later > now { later } else { position_end };
        if shortest > until - now && until > now {
            let key = Key { clocks: [until; 2], under_way: NO_TASK, ..state.key };
            let detail = Detail { task: NO_TASK, ..state.detail };
            if let Some((stage, value)) = self.rank(line, end, key.clocks, &detail) {
                self.insert(stage, key, value, detail);
            }
        }
        steps
    }

    #[inline]
    fn start(&mut self, line: &Line<W>, end: i64, state: &Schedule<W>, task: usize, side: usize) -> usize {
        let (mut key, mut detail, time) = (state.key, state.detail, line.times[task]);
        key.clocks[side] += time;
        detail.work -= time;
        detail.merit += self.merits[task];
        if !line.sides[1 - side].contains(task) {
            detail.bound_work[side] -= time;
        }
        let Some((stage, value)) = self.rank(line, end, key.clocks, &detail) else { return 1 };
        key.done.insert(task);
        key.under_way = match key.clocks[side].cmp(&key.clocks[1 - side]) {
            std::cmp::Ordering::Greater => task as u16,
            std::cmp::Ordering::Equal => NO_TASK,
            std::cmp::Ordering::Less => key.under_way,
        };
        detail.ready.remove(task);
        let released = line
            .network
            .after(self.direction)
            .direct
            .of(task)
            .filter(|&next| line.network.is_ready(self.direction, next, &key.done));
        released.for_each(|next| detail.ready.insert(next));
        (detail.task, detail.side, detail.tasks_hash) =
            (task as u16, side as u8, detail.tasks_hash ^ self::key(task));
        self.insert(stage, key, value, detail);
        5
    }

    /// The stage of a new state and its value there, unless it is out of time or would not be kept.
    #[inline]
    fn rank(
        &mut self,
        line: &Line<W>,
        end: i64,
        clocks: [i64; 2],
        detail: &Detail<W>,
    ) -> Option<(usize, f32)> {
        let used = clocks[0] + clocks[1];
        if used + detail.work > 2 * end || (0..2).any(|side| clocks[side] + detail.bound_work[side] > end) {
            return None;
        }
        let ahead = (used / self.span - self.stage - 1).max(0);
        let (stage, done) = (self.stage + 1 + ahead, line.work - detail.work);
        let rate = self.rates[(stage as usize).min(self.rates.len() - 1)];
        let value = detail.merit - rate * (done - stage * self.span) as f32 - (used - done) as f32;
        while self.stages.len() <= ahead as usize {
            self.stages.push_back(Layer::new(self.width));
        }
        self.stages[ahead as usize].admits(value).then_some((ahead as usize, value))
    }

    #[inline]
    fn insert(&mut self, stage: usize, key: Key<W>, value: f32, detail: Detail<W>) {
        let hash = detail.tasks_hash
            ^ (key.clocks[0] as u64).wrapping_mul(self::key(0))
            ^ (key.clocks[1] as u64).wrapping_mul(self::key(1));
        self.stages[stage].insert(State { key, hash, value, parent: self.trail.len() as u32 - 1, detail });
    }

    fn trace(&self, line: &Line<W>, question: Question) -> Found {
        let steps = std::iter::successors(self.trail.last(), |step| self.trail.get(step.parent as usize));
        let placement = |step: &Step| Placement {
            task: step.task.into(),
            side: step.side.into(),
            start: step.finish - line.times[usize::from(step.task)],
        };
        let mut placements: Vec<_> = steps.filter(|step| step.task != NO_TASK).map(placement).collect();
        placements.reverse();
        line.plan(self.direction, question, &placements)
    }
}

impl<const W: usize> Proof for Sweep<W> {
    fn frontier(&self) -> usize {
        self.current.states.len()
    }

    fn bytes(&self) -> usize {
        48 * self.trail.capacity()
            + self.current.bytes()
            + self.stages.iter().map(Layer::bytes).sum::<usize>()
    }
}
