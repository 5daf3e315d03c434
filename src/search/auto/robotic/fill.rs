//! Listing the maximal loads of one robot at the next station, the most rewarding first.

use super::fleet::{Fleet, cheapest_place};
use crate::search::auto::bits::{Set, key};
use crate::search::auto::network::Direction;

/// A task that fits the load so far.
#[derive(Clone, Copy)]
struct Choice {
    task: u16,
    place: u16,
    cost: i64,
    /// Its price for each unit of time that it takes.
    reward: f32,
}

/// What a listing is about.
pub struct Order<'a, const W: usize> {
    pub fleet: &'a Fleet<W>,
    pub direction: Direction,
    pub kind: usize,
    /// What it is worth to have each task out of the way; empty in a proof, where all are alike.
    pub prices: &'a [f32],
    /// Whether setups count. A proof leaves them out, since it does not try every order.
    pub with_setups: bool,
}

impl<const W: usize> Order<'_, W> {
    #[inline]
    fn price(&self, task: usize) -> f32 {
        self.prices.get(task).copied().unwrap_or(1.0)
    }
}

/// A load, as it is handed to the caller.
pub struct Load<'a, const W: usize> {
    pub done: &'a Set<W>,
    pub hash: u64,
    pub value: f32,
    pub round: &'a [u16],
}

pub struct Filler<const W: usize> {
    pub done: Set<W>,
    /// The value that a load must exceed to be of interest.
    pub to_beat: f32,
    pub steps_left: i64,
    round: Vec<u16>,
    choices: Vec<Choice>,
}

/// The part of a listing that changes with each task.
#[derive(Clone, Copy)]
pub struct Partial<const W: usize> {
    pub untried: Set<W>,
    pub gap: i64,
    /// The least that any task passed over would have taken.
    pub least_passed: i64,
    pub hash: u64,
    pub value: f32,
    /// How many more times a better task may be passed over for a worse.
    pub detours: u32,
}

impl<const W: usize> Filler<W> {
    pub fn new() -> Self {
        Self { done: Set::EMPTY, to_beat: 0.0, steps_left: 0, round: Vec::new(), choices: Vec::new() }
    }

    /// Calls `found` with each load, which returns the value to beat from then on.
    pub fn list(&mut self, order: &Order<W>, mut partial: Partial<W>, found: &mut dyn FnMut(Load<W>) -> f32) {
        let (network, first) = (&order.fleet.network, self.choices.len());
        self.gather(order, &mut partial);
        if self.choices.len() == first
            && partial.least_passed > partial.gap
            && !self.round.is_empty()
            && partial.value > self.to_beat
        {
            self.to_beat = found(Load {
                done: &self.done,
                hash: partial.hash,
                value: partial.value,
                round: &self.round,
            });
        }
        while self.steps_left > 0 {
            let best = (first..self.choices.len()).reduce(|best, at| {
                if self.choices[at].reward > self.choices[best].reward { at } else { best }
            });
            let Some(choice) = best.map(|at| self.choices.swap_remove(at)) else { break };
            let task = usize::from(choice.task);
            // A guess, since a task may release more rewarding ones. A proof has no value to beat.
            if partial.value + partial.gap as f32 * choice.reward <= self.to_beat {
                break;
            }
            partial.untried.remove(task);
            self.done.insert(task);
            self.round.insert(choice.place.into(), choice.task);
            let mut next = Partial {
                gap: partial.gap - choice.cost,
                hash: partial.hash ^ key(task),
                value: partial.value + order.price(task),
                ..partial
            };
            let released = network.after(order.direction).direct.of(task).filter(|&next| {
                !self.done.contains(next) && network.is_ready(order.direction, next, &self.done)
            });
            released.for_each(|released| next.untried.insert(released));
            self.list(order, next, found);
            self.round.remove(choice.place.into());
            self.done.remove(task);
            partial.least_passed = partial.least_passed.min(choice.cost);
            let Some(detours) = partial.detours.checked_sub(1) else { break };
            partial.detours = detours;
        }
        self.choices.truncate(first);
    }

    /// Pushes the untried tasks that fit, and forgets the others.
    fn gather(&mut self, order: &Order<W>, partial: &mut Partial<W>) {
        let (fleet, untried) = (order.fleet, partial.untried);
        let (times, timing) = (&fleet.kinds[order.kind].times, fleet.timing(order.kind));
        let mut steps = 8;
        for task in untried.iter() {
            let mut cost = times[task];
            let mut place = if order.direction == Direction::Forward { self.round.len() } else { 0 };
            steps += 1;
            if order.with_setups && cost <= partial.gap {
                let placed_first = &fleet.network.before(order.direction).all[task];
                let binds = |other: &u16| placed_first.contains(usize::from(*other));
                let places = match order.direction {
                    Direction::Forward => {
                        self.round.iter().rposition(binds).map_or(0, |at| at + 1)..=self.round.len()
                    }
                    Direction::Backward => 0..=self.round.iter().position(binds).unwrap_or(self.round.len()),
                };
                let added;
                (added, place) = cheapest_place(timing, &self.round, task as u16, places);
                cost += added;
                steps += 1 + self.round.len() as i64;
            }
            if cost <= partial.gap {
                let reward = order.price(task) / (cost as f32).max(0.5);
                self.choices.push(Choice { task: task as u16, place: place as u16, cost, reward });
            } else {
                partial.untried.remove(task);
            }
        }
        self.steps_left -= steps / 8;
    }
}
