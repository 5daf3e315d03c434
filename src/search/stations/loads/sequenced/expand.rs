//! The children of a state of placed tasks and used robots: one for each robot and load of the next station.

use std::ops::Range;
use std::rc::Rc;

use super::enumerate::{Enumeration, Listing, Partial};
use super::line::{NEVER, SequencedLine, Stock};
use super::prices::Prices;
use crate::search::effort::Effort;
use crate::search::stations::costs::Costs;
use crate::search::stations::decision::Target;
use crate::search::stations::layer::State;
use crate::search::stations::limits::{Limits, Place};
use crate::search::stations::network::Direction;
use crate::search::stations::search::{Children, Expansion, Loads, Node, Pass, ancestors};
use crate::search::stations::set::{Set, key};

/// A proof that meets a station with more loads than this many steps list is given up.
const LONGEST_LISTING: i64 = 20_000;

/// How a beam ranks and limits its loads.
pub struct Ranking<const W: usize> {
    pub discrepancies: u32,
    pub prices: Prices,
    pub costs: Option<Costs<W>>,
}

/// A station in the order of building: the end of the line that it is added at, its position, and the
/// positions that are left after it. The two ends of a graph offer the least choice of tasks, so it pays to
/// finish in the middle.
pub type Course = Vec<(Direction, u32, Range<u32>)>;

/// The last station of a state: its kind, where its round is stored, and the cost of all up to it.
#[derive(Clone, Copy, Default)]
pub struct Stop {
    pub kind: u16,
    length: u16,
    start: u32,
    cost: f32,
}

impl Stop {
    fn store(kind: usize, round: &[u16], rounds: &mut Vec<u16>) -> Self {
        rounds.extend(round);
        Self {
            kind: kind as u16,
            length: round.len() as u16,
            start: (rounds.len() - round.len()) as u32,
            cost: 0.0,
        }
    }

    pub fn round<'a>(&self, rounds: &'a [u16]) -> &'a [u16] {
        &rounds[self.start as usize..][..self.length.into()]
    }
}

type Layers<const W: usize> = Children<(Set<W>, Stock), Stop>;

pub struct Rounds<const W: usize> {
    line: Rc<SequencedLine<W>>,
    pub course: Course,
    /// `None` for a proof.
    ranking: Option<Ranking<W>>,
    limits: Limits<W>,
    earlier: Vec<(u32, Set<W>)>,
    enumeration: Enumeration<W>,
    /// The rounds of the expanded states, of this layer's states, and of their children.
    pub kept: Vec<u16>,
    current: Vec<u16>,
    next: Vec<u16>,
    /// The least time found for the last station, which takes all that is left.
    last_load: i64,
}

impl<const W: usize> Rounds<W> {
    pub fn pass(
        line: &Rc<SequencedLine<W>>,
        ends: Vec<Direction>,
        ranking: Option<Ranking<W>>,
        limits: Limits<W>,
        width: usize,
    ) -> Pass<Self> {
        let mut open = 1..ends.len() as u32 + 1;
        let place = |end| {
            (
                end,
                if end == Direction::Forward { open.next() } else { open.next_back() }.unwrap_or(0),
                open.clone(),
            )
        };
        let course = ends.into_iter().map(place).collect();
        let [kept, current, next] = Default::default();
        let loads = Self {
            line: Rc::clone(line),
            course,
            ranking,
            limits,
            earlier: Vec::new(),
            enumeration: Enumeration::new(),
            kept,
            current,
            next,
            last_load: NEVER,
        };
        Pass::new(loads, (Set::EMPTY, 0), Stop::default(), width)
    }

    /// Whether the fastest robots in stock could not do what is left.
    fn is_hopeless(
        &self,
        left: &Set<W>,
        stock: Stock,
        cycle: i64,
        stations: u32,
        effort: &mut Effort,
    ) -> bool {
        effort.spend(left.len() * self.line.kinds.len() / 10);
        let in_stock = self.line.kinds.iter().filter(|kind| kind.take(stock).is_some());
        let least = |task| in_stock.clone().map(|kind| kind.times[task]).min().unwrap_or(NEVER);
        left.iter().map(least).any(|time| time > cycle)
            || left.iter().map(least).sum::<i64>() > i64::from(stations) * cycle
    }

    /// Lists the stations so far, for the limits that ask.
    fn recall(&mut self, node: &Node<Self>) {
        self.earlier.clear();
        if !self.limits.merging {
            let stops = ancestors(node.trail, node.state.parent).map(|stop| stop.round(&self.kept));
            let rounds = std::iter::once(node.state.detail.round(&self.current)).chain(stops);
            let positions = self.course[..node.depth as usize].iter().rev().map(|&(_, position, _)| position);
            self.earlier.extend(
                positions.zip(rounds.map(|round| round.iter().map(|&task| usize::from(task)).collect())),
            );
            self.earlier.reverse();
        }
    }

    /// Gives all that is left to one station. In a beam without costs, it may be over the cycle.
    fn end_line(
        &mut self,
        node: &Node<Self>,
        place: &Place<W>,
        cycle: i64,
        children: &mut Layers<W>,
        effort: &mut Effort,
    ) {
        let (line, stock, left) = (&*self.line, node.state.key.1, place.left);
        let (is_beam, mut costs) =
            (self.ranking.is_some(), self.ranking.as_mut().and_then(|ranking| ranking.costs.as_mut()));
        if !self.limits.allows(&left) {
            return;
        }
        for kind in (0..line.kinds.len()).filter(|&kind| line.kinds[kind].take(stock).is_some()) {
            let longest = if is_beam && costs.is_none() { self.last_load - 1 } else { cycle };
            let work: i64 = left.iter().map(|task| line.kinds[kind].times[task]).sum();
            if work > longest {
                continue;
            }
            let mut round = Vec::new();
            for task in line.network.in_order(&left) {
                round.insert(
                    line.cheapest_place(kind, Direction::Forward, &round, task.index()).1,
                    task.0 as u16,
                );
            }
            effort.spend(round.len() * round.len() / 4);
            let load = if is_beam { line.load(kind, &round) } else { work };
            if load > longest {
                continue;
            }
            let value = match &mut costs {
                Some(costs) => {
                    let opening = costs.open(place, kind);
                    let tasks: f32 =
                        left.iter().map(|task| costs.marginal(&(left & Set::below(task)), task)).sum();
                    -(node.state.detail.cost + opening + tasks + costs.closing(&left, cycle - load))
                }
                None => {
                    self.last_load = load;
                    // Each is better than the one before.
                    self.next.len() as f32
                }
            };
            children.finish(State {
                value,
                parent: node.index,
                detail: Stop::store(kind, &round, &mut self.next),
                ..*node.state
            });
        }
    }

    /// Returns whether every load was listed.
    fn branch(
        &mut self,
        node: &Node<Self>,
        place: &Place<W>,
        due: Set<W>,
        cycle: i64,
        children: &mut Layers<W>,
        effort: &mut Effort,
    ) -> bool {
        let (line, (done, stock), direction) =
            (&*self.line, node.state.key, self.course[node.depth as usize].0);
        let (left, later, is_beam) = (place.left, place.later.len() as u32, children.is_beam());
        let ready: Set<W> =
            left.iter().filter(|&task| line.network.is_available(direction, task, &done)).collect();
        let quota = (children.width.saturating_mul(2) / node.layer.states.len()).saturating_add(8);
        children.set_quota(quota);
        if let Some(ranking) = &mut self.ranking {
            ranking.prices.pool(line, direction, &left, stock, later);
        }
        let least_work = |tasks: Set<W>| tasks.iter().map(|task| line.least[task]).sum::<i64>();
        let owed = if line.rates.is_some() { least_work(left) - i64::from(later) * cycle } else { 0 };
        let mut allows_gap = is_beam && line.is_numbered();
        for (kind, details) in line.kinds.iter().enumerate() {
            let Some(taken) = details.take(stock) else { continue };
            let spent = details.left(taken, later) < details.left(stock, later);
            let (mut value, mut cost) = (0.0, node.state.detail.cost);
            if let Some(Ranking { prices, costs, .. }) = &mut self.ranking {
                value = -prices.update(spent.then_some(kind));
                if let Some(costs) = costs {
                    cost += costs.open(place, kind);
                    value -= cost + left.iter().map(|task| costs.expected[task]).sum::<f32>();
                    effort.spend(left.len() / 2);
                }
            }
            let (prices, costs, discrepancies) = match &self.ranking {
                Some(ranking) => (
                    &ranking.prices.by_task[..],
                    ranking.costs.as_ref(),
                    ranking.discrepancies + u32::from(quota > 40),
                ),
                None => (&[][..], None, u32::MAX),
            };
            let (limits, optional) =
                (&self.limits, if costs.is_some() { left } else { self.limits.optional });
            let listing = Listing {
                line,
                direction,
                kind,
                cycle,
                before: done,
                prices,
                is_exact: is_beam,
                limits,
                costs,
                optional,
                due,
            };
            let robot =
                if taken == stock { 0 } else { key(64 * W + (taken ^ stock).trailing_zeros() as usize) };
            let partial = Partial {
                untried: ready,
                gap: cycle,
                least_passed: i64::MAX,
                hash: node.state.hash,
                value,
                cost,
                discrepancies,
            };
            let steps = if is_beam { LONGEST_LISTING / 2 } else { LONGEST_LISTING };
            (self.enumeration.done, self.enumeration.to_beat, self.enumeration.steps_left) =
                (done, children.threshold(), steps);
            self.enumeration.list(&listing, partial, &mut |load| {
                let (tasks, is_whole) = (*load.done - done, *load.done == line.network.everything);
                if (tasks.is_empty() && !std::mem::take(&mut allows_gap))
                    || (owed > 0 && least_work(tasks) < owed)
                {
                    return children.threshold();
                }
                let (closing, rest) =
                    costs.map_or((0.0, 0.0), |costs| (costs.closing(&tasks, load.gap), costs.rest(&tasks)));
                let detail =
                    Stop { cost: load.cost + closing, ..Stop::store(kind, load.round, &mut self.next) };
                let (stock, hash) =
                    if tasks.is_empty() { (stock, load.hash) } else { (taken, load.hash ^ robot) };
                let child = State {
                    key: (*load.done, stock),
                    hash,
                    value: load.value - closing - rest,
                    parent: node.index,
                    detail,
                };
                if is_whole && costs.is_some() {
                    children.finish(State { value: -detail.cost, ..child });
                } else if is_whole {
                    self.last_load = 0;
                    children.finish(State { value: f32::INFINITY, ..child });
                } else if !children.push(child) {
                    self.next.truncate(detail.start as usize);
                }
                effort.spend(if costs.is_some() { 6 } else { 3 });
                children.threshold()
            });
            effort.spend((steps - self.enumeration.steps_left) as usize + prices.len() / 24);
            if self.enumeration.steps_left <= 0 && !is_beam {
                return false;
            }
        }
        !is_beam
    }
}

impl<const W: usize> Loads for Rounds<W> {
    type Shared = Target;
    type Key = (Set<W>, Stock);
    type Detail = Stop;
    type Step = Stop;

    fn expand(
        &mut self,
        target: &Target,
        node: Node<Self>,
        children: &mut Layers<W>,
        effort: &mut Effort,
    ) -> Expansion {
        let (done, stock) = node.state.key;
        let left = self.line.network.everything - done;
        let stations = target.positions.min(self.course.len() as u32).saturating_sub(node.depth);
        effort.spend(4 + left.len() / 4);
        if stations == 0
            || (self.ranking.is_none() && self.is_hopeless(&left, stock, target.cycle, stations, effort))
        {
            return Expansion::Pruned;
        }
        self.recall(&node);
        let ((_, position, later), earlier) =
            (self.course[node.depth as usize].clone(), std::mem::take(&mut self.earlier));
        let place = Place {
            position,
            later: later.start..later.end.min(later.start + stations - 1),
            left,
            earlier: &earlier,
        };
        // A dead end may be due to the numbers of the positions, of which this search proves nothing.
        let Some(due) = self.limits.open(&place) else { return Expansion::CutShort };
        let is_complete = if stations > 1 {
            self.branch(&node, &place, due, target.cycle, children, effort)
        } else {
            self.end_line(&node, &place, target.cycle, children, effort);
            self.ranking.is_none()
        };
        self.earlier = earlier;
        match is_complete {
            _ if self.last_load <= target.cycle => Expansion::Solved,
            true => Expansion::Done,
            false => Expansion::CutShort,
        }
    }

    fn step(&mut self, state: &State<Self::Key, Stop>, is_finish: bool) -> Stop {
        let round = state.detail.round(if is_finish { &self.next } else { &self.current });
        Stop::store(state.detail.kind.into(), round, &mut self.kept)
    }

    fn descend(&mut self, _: &mut Target, _: u32, _: bool) {
        std::mem::swap(&mut self.current, &mut self.next);
        self.next.clear();
    }

    fn bytes(&self) -> usize {
        4 * (self.kept.capacity() + self.current.capacity() + self.next.capacity())
    }
}
