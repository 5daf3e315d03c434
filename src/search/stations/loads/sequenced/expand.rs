//! The children of a state of placed tasks and used robots: one for each robot and load of the next station.

use std::rc::Rc;

use super::enumerate::{Enumeration, Listing, Partial};
use super::line::{NEVER, SequencedLine, Stock};
use super::prices::Prices;
use crate::search::effort::Effort;
use crate::search::stations::decision::Target;
use crate::search::stations::layer::State;
use crate::search::stations::network::Direction;
use crate::search::stations::search::{Children, Expansion, Loads, Node, Pass};
use crate::search::stations::set::{Set, key};

/// A proof that meets a station with more loads than this many steps list is given up.
const LONGEST_LISTING: i64 = 20_000;

/// How a beam ranks and limits its loads.
pub struct Ranking {
    pub discrepancies: u32,
    pub prices: Prices,
}

/// The last station of a state: its kind, and where its round is stored.
#[derive(Clone, Copy, Default)]
pub struct Stop {
    pub kind: u16,
    length: u16,
    start: u32,
}

impl Stop {
    fn store(kind: usize, round: &[u16], rounds: &mut Vec<u16>) -> Self {
        rounds.extend(round);
        Self { kind: kind as u16, length: round.len() as u16, start: (rounds.len() - round.len()) as u32 }
    }

    pub fn round<'a>(&self, rounds: &'a [u16]) -> &'a [u16] {
        &rounds[self.start as usize..][..self.length.into()]
    }
}

type Layers<const W: usize> = Children<(Set<W>, Stock), Stop>;

pub struct Rounds<const W: usize> {
    line: Rc<SequencedLine<W>>,
    /// For each station in the order of building, the end of the line that it is added at. The two ends
    /// of a graph offer the least choice of tasks, so it pays to finish in the middle.
    pub course: Vec<Direction>,
    /// `None` for a proof.
    ranking: Option<Ranking>,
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
        course: Vec<Direction>,
        ranking: Option<Ranking>,
        width: usize,
    ) -> Pass<Self> {
        let [kept, current, next] = Default::default();
        let loads = Self {
            line: Rc::clone(line),
            course,
            ranking,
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

    /// Gives all that is left to one station. In a beam it may be over the cycle.
    fn end_line(&mut self, node: &Node<Self>, cycle: i64, children: &mut Layers<W>, effort: &mut Effort) {
        let (line, (done, stock)) = (&*self.line, node.state.key);
        let left = line.network.everything - done;
        for kind in (0..line.kinds.len()).filter(|&kind| line.kinds[kind].take(stock).is_some()) {
            let mut load = left.iter().map(|task| line.kinds[kind].times[task]).sum();
            if load >= self.last_load || (load > cycle && self.ranking.is_none()) {
                continue;
            }
            let mut round = Vec::new();
            for task in line.network.in_order(&left) {
                let (added, place) = line.cheapest_place(kind, Direction::Forward, &round, task.index());
                load += if self.ranking.is_some() { added } else { 0 };
                round.insert(place, task.0 as u16);
            }
            effort.spend(round.len() * round.len() / 4);
            if load < self.last_load {
                self.last_load = load;
                // Each is better than the one before.
                let (value, detail) = (self.next.len() as f32, Stop::store(kind, &round, &mut self.next));
                children.finish(State { value, parent: node.index, detail, ..*node.state });
            }
        }
    }

    /// Returns whether every load was listed.
    fn branch(
        &mut self,
        node: &Node<Self>,
        cycle: i64,
        stations: u32,
        children: &mut Layers<W>,
        effort: &mut Effort,
    ) -> bool {
        let (line, (done, stock), direction) =
            (&*self.line, node.state.key, self.course[node.depth as usize]);
        let (left, is_beam) = (line.network.everything - done, children.is_beam());
        let ready: Set<W> =
            left.iter().filter(|&task| line.network.is_ready(direction, task, &done)).collect();
        let quota = (children.width.saturating_mul(2) / node.layer.states.len()).saturating_add(8);
        children.set_quota(quota);
        if let Some(ranking) = &mut self.ranking {
            ranking.prices.pool(line, direction, &left, stock, stations - 1);
        }
        for (kind, details) in line.kinds.iter().enumerate() {
            let Some(taken) = details.take(stock) else { continue };
            let spent = details.left(taken, stations - 1) < details.left(stock, stations - 1);
            let value =
                self.ranking.as_mut().map_or(0.0, |ranking| -ranking.prices.update(spent.then_some(kind)));
            let (prices, discrepancies) = match &self.ranking {
                Some(ranking) => (&ranking.prices.by_task[..], ranking.discrepancies + u32::from(quota > 40)),
                None => (&[][..], u32::MAX),
            };
            let listing =
                Listing { line, direction, kind, cycle, prices, with_setups: line.has_setups && is_beam };
            let hash = node.state.hash
                ^ if taken == stock { 0 } else { key(64 * W + (taken ^ stock).trailing_zeros() as usize) };
            let partial =
                Partial { untried: ready, gap: cycle, least_passed: i64::MAX, hash, value, discrepancies };
            let steps = if is_beam { LONGEST_LISTING / 2 } else { LONGEST_LISTING };
            (self.enumeration.done, self.enumeration.to_beat, self.enumeration.steps_left) =
                (done, children.threshold(), steps);
            self.enumeration.list(&listing, partial, &mut |load| {
                let detail = Stop::store(kind, load.round, &mut self.next);
                let child = State {
                    key: (*load.done, taken),
                    hash: load.hash,
                    value: load.value,
                    parent: node.index,
                    detail,
                };
                if *load.done == line.network.everything {
                    self.last_load = 0;
                    children.finish(State { value: f32::INFINITY, ..child });
                } else if !children.push(child) {
                    self.next.truncate(detail.start as usize);
                }
                effort.spend(3);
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
        let is_complete = if stations > 1 {
            self.branch(&node, target.cycle, stations, children, effort)
        } else {
            self.end_line(&node, target.cycle, children, effort);
            self.ranking.is_none()
        };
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
