//! The children of a state on a two-sided line. Both sides run on one clock that goes on from position to
//! position; the side that is behind starts a ready task or waits for the other. So only one task is ever
//! under way, and a state is small. A layer holds the states that have used about the same time. The
//! problem is that of Bartholdi (1993).

use std::rc::Rc;

use super::line::TwoSidedLine;
use crate::search::effort::Effort;
use crate::search::stations::decision::Target;
use crate::search::stations::layer::State;
use crate::search::stations::limits::{Limits, Place};
use crate::search::stations::network::Direction;
use crate::search::stations::search::{Children, Expansion, Loads, Node, Pass, ancestors};
use crate::search::stations::set::{Set, key};

pub const NO_TASK: u16 = u16::MAX;

#[derive(Clone, Copy, PartialEq)]
pub struct Key<const W: usize> {
    done: Set<W>,
    /// When each side is free.
    clocks: [i64; 2],
    /// The last task of the side that is ahead.
    under_way: u16,
}

#[derive(Clone, Copy)]
pub struct Detail<const W: usize> {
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

type Layers<const W: usize> = Children<Key<W>, Detail<W>>;

/// An expanded state, as far as a plan needs it.
#[derive(Clone, Copy)]
pub struct Step {
    pub task: u16,
    pub side: u8,
    pub finish: i64,
}

pub struct Schedules<const W: usize> {
    line: Rc<TwoSidedLine<W>>,
    pub direction: Direction,
    /// A state does not say what its open stations hold, so a proof keeps no limit.
    limits: Limits<W>,
    tails: Vec<i64>,
    /// What placing each task is worth, in units of idle time.
    merits: Vec<f32>,
    /// By stage: the merit that a unit of work usually earns there, so that a state gains nothing by
    /// merely being a little further on.
    rates: Vec<f32>,
    /// The time of both sides together that one stage spans.
    span: i64,
}

impl<const W: usize> Schedules<W> {
    pub fn pass(
        line: &Rc<TwoSidedLine<W>>,
        direction: Direction,
        target: Target,
        width: usize,
        merits: Vec<f32>,
    ) -> Pass<Self> {
        let (network, tasks) = (&line.network, line.times.len());
        let span = (line.work / (2 * tasks as i64)).max(target.cycle / 200).max(1);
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
        let limits = if width < usize::MAX { Limits::of_beam(&line.scope(target)) } else { Limits::none() };
        let loads = Self {
            line: Rc::clone(line),
            direction,
            limits,
            tails: line.tails(direction, target),
            merits,
            rates,
            span,
        };
        Pass::new(loads, Key { done: Set::EMPTY, clocks: [0; 2], under_way: NO_TASK }, detail, width)
    }

    /// By side, the ready tasks that the limits let it start; `None` if the state has broken one.
    fn admitted(&mut self, target: Target, node: &Node<Self>) -> Option<[Set<W>; 2]> {
        let (Key { done, clocks, .. }, cycle) = (node.state.key, target.cycle.max(1));
        let (is_forward, length) = (self.direction == Direction::Forward, target.positions);
        let position = |time: i64| {
            let index = ((time / cycle) as u32).min(length - 1);
            if is_forward { index + 1 } else { length - index }
        };
        // The stations so far, the latest position first and each with both its sides.
        let mut stations = vec![(position(clocks[0].min(clocks[1])), Set::EMPTY); 2];
        let steps =
            std::iter::once(self.step(node.state, false)).chain(ancestors(node.trail, node.state.parent));
        for Step { task, side, finish } in steps.filter(|step| step.task != NO_TASK) {
            let own = position(finish - self.line.times[usize::from(task)]);
            if own != stations[stations.len() - 1].0 {
                if stations.len() == 4 && self.limits.merging {
                    break;
                }
                stations.extend([(own, Set::EMPTY); 2]);
            }
            let at = stations.len() - 2 + usize::from(side);
            stations[at].1.insert(task.into());
        }
        let has_just_closed = (stations[0].1 | stations[1].1).is_empty();
        let mut admitted = [Set::EMPTY; 2];
        for (at, &(position, load)) in stations.iter().enumerate().take(if has_just_closed { 4 } else { 2 }) {
            let earlier: Vec<_> = stations
                .iter()
                .enumerate()
                .rev()
                .filter(|&(other, _)| other != at)
                .map(|(_, &station)| station)
                .collect();
            // The other side of this position may take a task too.
            let later = if is_forward { position..length + 1 } else { 1..position + 1 };
            self.limits.open(&Place {
                position,
                later,
                left: (self.line.network.everything - done) | load,
                earlier: &earlier,
            })?;
            match admitted.get_mut(at) {
                Some(admitted) => *admitted = self.limits.admitted(&load, node.state.detail.ready),
                None => self.limits.accepts(&load).then_some(())?,
            }
        }
        Some(admitted)
    }

    /// Returns the steps that it took.
    fn branch(
        &self,
        target: Target,
        node: &Node<Self>,
        admitted: [Set<W>; 2],
        children: &mut Layers<W>,
    ) -> usize {
        let (line, state) = (&*self.line, node.state);
        let (Key { clocks, under_way, .. }, ready) = (state.key, state.detail.ready);
        let (cycle, now, later) = (target.cycle.max(1), clocks[0].min(clocks[1]), clocks[0].max(clocks[1]));
        let end = i64::from(target.positions) * cycle;
        let position_end = ((now / cycle + 1) * cycle).min(end);
        let startable = if later > now {
            ready - line.network.after(self.direction).all[usize::from(under_way)]
        } else {
            ready
        };
        let (mut steps, mut shortest) = (4, i64::MAX);
        for side in (0..2).filter(|&side| clocks[side] == now) {
            for task in (startable & admitted[side] & line.sides[side])
                .iter()
                .filter(|&task| now + line.times[task] <= position_end)
            {
                if !self.limits.optional.contains(task) {
                    shortest = shortest.min(line.times[task]);
                }
                steps += self.start(end, node, task, side, children);
            }
        }
        // Waiting is pointless while a task fits into the wait, and so is leaving a position with room.
        let until = if later > now { later } else { position_end };
        if shortest > until - now && until > now {
            let key = Key { clocks: [until; 2], under_way: NO_TASK, ..state.key };
            let detail = Detail { task: NO_TASK, ..state.detail };
            if let Some((stage, value)) = self.rank(end, node.depth, key.clocks, &detail, children) {
                children.layer(stage).insert(child(node, key, value, detail));
            }
        }
        steps
    }

    #[inline]
    fn start(
        &self,
        end: i64,
        node: &Node<Self>,
        task: usize,
        side: usize,
        children: &mut Layers<W>,
    ) -> usize {
        let (line, state) = (&*self.line, node.state);
        let (mut key, mut detail, time) = (state.key, state.detail, line.times[task]);
        key.clocks[side] += time;
        detail.work -= time;
        detail.merit += self.merits[task];
        if !line.sides[1 - side].contains(task) {
            detail.bound_work[side] -= time;
        }
        let Some((stage, value)) = self.rank(end, node.depth, key.clocks, &detail, children) else {
            return 1;
        };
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
        children.layer(stage).insert(child(node, key, value, detail));
        5
    }

    /// The stage of a new state and its value there, unless it is out of time or would not be kept.
    #[inline]
    fn rank(
        &self,
        end: i64,
        depth: u32,
        clocks: [i64; 2],
        detail: &Detail<W>,
        children: &mut Layers<W>,
    ) -> Option<(usize, f32)> {
        let used = clocks[0] + clocks[1];
        if used + detail.work > 2 * end || (0..2).any(|side| clocks[side] + detail.bound_work[side] > end) {
            return None;
        }
        let ahead = (used / self.span - i64::from(depth) - 1).max(0);
        let (stage, done) = (i64::from(depth) + 1 + ahead, self.line.work - detail.work);
        let rate = self.rates[(stage as usize).min(self.rates.len() - 1)];
        let value = detail.merit - rate * (done - stage * self.span) as f32 - (used - done) as f32;
        children.layer(ahead as usize).admits(value).then_some((ahead as usize, value))
    }
}

#[inline]
fn child<const W: usize>(
    node: &Node<Schedules<W>>,
    key: Key<W>,
    value: f32,
    detail: Detail<W>,
) -> Schedule<W> {
    let hash = detail.tasks_hash
        ^ (key.clocks[0] as u64).wrapping_mul(self::key(0))
        ^ (key.clocks[1] as u64).wrapping_mul(self::key(1));
    State { key, hash, value, parent: node.index, detail }
}

impl<const W: usize> Loads for Schedules<W> {
    type Shared = Target;
    type Key = Key<W>;
    type Detail = Detail<W>;
    type Step = Step;

    #[inline]
    fn expand(
        &mut self,
        target: &Target,
        node: Node<Self>,
        children: &mut Layers<W>,
        effort: &mut Effort,
    ) -> Expansion {
        let (Key { done, clocks, .. }, detail) = (node.state.key, &node.state.detail);
        let (now, end) = (clocks[0].min(clocks[1]), i64::from(target.positions) * target.cycle.max(1));
        if clocks[0].max(clocks[1]) > end || detail.ready.iter().any(|task| now + self.tails[task] > end) {
            effort.spend(2);
            return Expansion::Pruned;
        }
        if done == self.line.network.everything {
            children.finish(child(&node, node.state.key, 0.0, Detail { task: NO_TASK, ..*detail }));
            return Expansion::Solved;
        }
        if self.limits.is_empty() {
            effort.spend(self.branch(*target, &node, [detail.ready; 2], children));
            return Expansion::Done;
        }
        effort.spend(if self.limits.merging { 15 } else { 15 + done.len() / 2 });
        let Some(admitted) = self.admitted(*target, &node) else { return Expansion::CutShort };
        effort.spend(self.branch(*target, &node, admitted, children));
        Expansion::CutShort
    }

    fn step(&mut self, state: &Schedule<W>, _: bool) -> Step {
        let Detail { task, side, .. } = state.detail;
        Step { task, side, finish: state.key.clocks[usize::from(side)] }
    }
}
