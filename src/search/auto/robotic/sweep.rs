//! One pass along a robotic line, station by station, over states of placed tasks and used robots.

use std::collections::VecDeque;

use super::fill::{Filler, Order, Partial};
use super::fleet::{Fleet, NEVER, Post, Stock};
use super::prices::Prices;
use crate::search::auto::bits::{Set, key};
use crate::search::auto::effort::Effort;
use crate::search::auto::layer::{Layer, State};
use crate::search::auto::network::Direction;
use crate::search::auto::question::Question;
use crate::search::auto::turns::{Ending, Proof};

/// A proof that meets a station with more loads than this many steps list is given up.
const LONGEST_LISTING: i64 = 20_000;

/// How a beam searches.
pub struct Beam {
    pub width: usize,
    pub detours: u32,
    pub prices: Prices,
}

/// The stretch of the line that a pass builds.
pub struct Stretch<const W: usize> {
    /// What the stations outside it have taken.
    pub done: Set<W>,
    pub stock: Stock,
    /// For each of its stations in the order of building, the end that it is added at. The two ends
    /// of a graph offer the least choice of tasks, so it pays to finish in the middle.
    pub course: Vec<Direction>,
}

/// A station of a state: its kind, and where its round is stored.
#[derive(Clone, Copy, Default)]
struct Stop {
    kind: u16,
    length: u16,
    start: u32,
}

/// The parents and stops of one station's states, and the rounds that these point into.
type Stops = (Vec<(u32, Stop)>, Vec<u16>);

type States<const W: usize> = Layer<(Set<W>, Stock), Stop>;

pub struct Sweep<const W: usize> {
    course: Vec<Direction>,
    /// `None` for a proof.
    beam: Option<Beam>,
    /// One for each station so far.
    trail: Vec<Stops>,
    current: States<W>,
    next: States<W>,
    brood: States<W>,
    rounds: Vec<u16>,
    cursor: usize,
    filler: Filler<W>,
    /// The best way found to end the line: its last load, that state, and that station.
    finish: Option<(i64, u32, Post)>,
    complete: bool,
}

impl<const W: usize> Sweep<W> {
    pub fn new(stretch: Stretch<W>, beam: Option<Beam>) -> Self {
        let width = beam.as_ref().map_or(usize::MAX, |beam| beam.width);
        let mut current = Layer::new(width);
        current.insert(State {
            key: (stretch.done, stretch.stock),
            hash: 0,
            value: 0.0,
            parent: 0,
            detail: Stop::default(),
        });
        Self {
            course: stretch.course,
            complete: beam.is_none(),
            beam,
            trail: Vec::new(),
            current,
            next: Layer::new(width),
            brood: Layer::new(1),
            rounds: Vec::new(),
            cursor: 0,
            filler: Filler::new(),
            finish: None,
        }
    }

    /// The plan that a beam reaches may have one station over the cycle: the last one built.
    pub fn run(&mut self, fleet: &Fleet<W>, question: Question, effort: &mut Effort) -> Ending<Vec<Post>> {
        while effort.remains() {
            let stations =
                question.positions.min(self.course.len() as u32).saturating_sub(self.trail.len() as u32);
            let is_over =
                self.cursor == self.current.states.len() && (stations == 1 || self.next.states.is_empty());
            if stations == 0 || (self.beam.is_none() && !self.complete) {
                return Ending::Exhausted { complete: self.complete };
            }
            if is_over || self.finish.as_ref().is_some_and(|finish| finish.0 <= question.cycle) {
                let finish =
                    self.finish.take().filter(|finish| self.beam.is_some() || finish.0 <= question.cycle);
                return finish.map_or(Ending::Exhausted { complete: self.complete }, |finish| {
                    Ending::Reached(self.trace(finish.1, finish.2))
                });
            }
            if self.cursor == self.current.states.len() {
                self.descend(effort);
                continue;
            }
            self.cursor += 1;
            if self.appraise(fleet, question.cycle, stations, effort) && stations > 1 {
                self.expand(fleet, question.cycle, stations, effort);
            }
        }
        Ending::Paused
    }

    /// Tries to end the line with the state at hand, and says whether it is worth expanding.
    fn appraise(&mut self, fleet: &Fleet<W>, cycle: i64, stations: u32, effort: &mut Effort) -> bool {
        let (done, stock) = self.current.states[self.cursor - 1].key;
        let left = fleet.network.everything - done;
        let in_stock = || (0..fleet.kinds.len()).filter(|&kind| fleet.kinds[kind].take(stock).is_some());
        effort.spend(4 + left.len() / 4);
        if self.beam.is_none() {
            effort.spend(left.len() * fleet.kinds.len() / 10);
            let least = |task| in_stock().map(|kind| fleet.kinds[kind].times[task]).min().unwrap_or(NEVER);
            if left.iter().map(least).any(|time| time > cycle)
                || left.iter().map(least).sum::<i64>() > i64::from(stations) * cycle
            {
                return false;
            }
        }
        for kind in in_stock().filter(|_| stations == 1) {
            let to_beat = self.finish.as_ref().map_or(NEVER, |finish| finish.0);
            let mut load = left.iter().map(|task| fleet.kinds[kind].times[task]).sum();
            if load < to_beat {
                let mut tasks: Vec<_> =
                    fleet.network.in_order(&left).iter().map(|task| task.0 as u16).collect();
                if self.beam.is_some() && fleet.has_setups {
                    tasks = super::anneal::arrange(fleet, kind, &tasks);
                    load = fleet.load(kind, &tasks);
                    effort.spend(tasks.len() * tasks.len() / 4);
                }
                if load < to_beat {
                    self.finish = Some((load, self.cursor as u32 - 1, Post { kind, tasks }));
                }
            }
        }
        true
    }

    fn expand(&mut self, fleet: &Fleet<W>, cycle: i64, stations: u32, effort: &mut Effort) {
        let (parent, state) = (self.cursor as u32 - 1, self.current.states[self.cursor - 1]);
        let (done, stock) = state.key;
        let left = fleet.network.everything - done;
        let direction = self.course[self.trail.len()];
        let ready: Set<W> =
            left.iter().filter(|&task| fleet.network.is_ready(direction, task, &done)).collect();
        if let Some(beam) = &mut self.beam {
            beam.prices.pool(fleet, direction, &left, stock, stations - 1);
        }
        let room =
            self.beam.as_ref().map_or(usize::MAX, |beam| 8 + 2 * beam.width / self.current.states.len());
        self.brood.reset(room);
        for (kind, details) in fleet.kinds.iter().enumerate() {
            let Some(taken) = details.take(stock).filter(|_| self.beam.is_some() || self.complete) else {
                continue;
            };
            let spent = details.left(taken, stations - 1) < details.left(stock, stations - 1);
            let value = self.beam.as_mut().map_or(0.0, |beam| -beam.prices.update(spent.then_some(kind)));
            let prices = self.beam.as_ref().map_or(&[][..], |beam| &beam.prices.by_task);
            let detours = self.beam.as_ref().map_or(u32::MAX, |beam| beam.detours);
            let with_setups = fleet.has_setups && self.beam.is_some();
            let order = Order { fleet, direction, kind, prices, with_setups };
            let hash = state.hash
                ^ if taken == stock { 0 } else { key(64 * W + (taken ^ stock).trailing_zeros() as usize) };
            let detours = detours.saturating_add(u32::from(room > 40));
            let partial =
                Partial { untried: ready, gap: cycle, least_passed: i64::MAX, hash, value, detours };
            let (is_beam, floor) = (self.beam.is_some(), self.next.threshold());
            (self.filler.done, self.filler.to_beat) = (done, floor.max(self.brood.threshold()));
            self.filler.steps_left = if is_beam { LONGEST_LISTING / 2 } else { LONGEST_LISTING };
            let before = self.filler.steps_left;
            self.filler.list(&order, partial, &mut |load| {
                if *load.done == fleet.network.everything {
                    self.finish = Some((0, parent, Post { kind, tasks: load.round.to_vec() }));
                }
                let detail = Stop {
                    kind: kind as u16,
                    length: load.round.len() as u16,
                    start: self.rounds.len() as u32,
                };
                let layer = if is_beam { &mut self.brood } else { &mut self.next };
                if layer.insert(State {
                    key: (*load.done, taken),
                    hash: load.hash,
                    value: load.value,
                    parent,
                    detail,
                }) {
                    self.rounds.extend(load.round);
                }
                effort.spend(3);
                floor.max(layer.threshold())
            });
            self.complete &= self.filler.steps_left > 0;
            effort.spend((before - self.filler.steps_left) as usize + prices.len() / 24);
        }
        self.brood.trim();
        self.brood.states.iter().for_each(|&state| _ = self.next.insert(state));
    }

    fn descend(&mut self, effort: &mut Effort) {
        self.next.trim();
        effort.spend(4 + self.next.states.len());
        let mut kept = Vec::new();
        let mut keep = |stop: Stop| {
            kept.extend(&self.rounds[stop.start as usize..][..stop.length.into()]);
            Stop { start: kept.len() as u32 - u32::from(stop.length), ..stop }
        };
        let stops = self.next.states.iter().map(|state| (state.parent, keep(state.detail))).collect();
        self.trail.push((stops, kept));
        self.rounds.clear();
        std::mem::swap(&mut self.current, &mut self.next);
        self.next.reset(self.beam.as_ref().map_or(usize::MAX, |beam| beam.width));
        self.cursor = 0;
    }

    fn trace(&self, mut state: u32, last: Post) -> Vec<Post> {
        let mut posts = VecDeque::from([last]);
        for ((stops, rounds), end) in self.trail.iter().zip(&self.course).rev() {
            let (parent, stop) = stops[state as usize];
            let post = Post {
                kind: stop.kind.into(),
                tasks: rounds[stop.start as usize..][..stop.length.into()].to_vec(),
            };
            if *end == Direction::Forward {
                posts.push_front(post)
            } else {
                posts.push_back(post)
            }
            state = parent;
        }
        posts.into()
    }
}

impl<const W: usize> Proof for Sweep<W> {
    fn frontier(&self) -> usize {
        self.current.states.len().max(self.next.states.len())
    }

    fn bytes(&self) -> usize {
        let trail: usize = self.trail.iter().map(|(stops, rounds)| 12 * stops.len() + 2 * rounds.len()).sum();
        trail + 6 * self.rounds.capacity() + self.current.bytes() + self.next.bytes()
    }
}
