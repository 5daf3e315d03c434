//! Listing the maximal loads of one robot at the next station, the most rewarding first. A beam
//! limits the discrepancies from that order (Harvey and Ginsberg 1995).

use super::line::SequencedLine;
use crate::search::stations::network::Direction;
use crate::search::stations::set::{Set, key};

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
pub struct Listing<'a, const W: usize> {
    pub line: &'a SequencedLine<W>,
    pub direction: Direction,
    pub kind: usize,
    pub cycle: i64,
    /// What it is worth to have each task out of the way; empty in a proof, where all are alike.
    pub prices: &'a [f32],
    /// Whether setups count. A proof leaves them out, since it does not try every order.
    pub with_setups: bool,
}

impl<const W: usize> Listing<'_, W> {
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

pub struct Enumeration<const W: usize> {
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
    pub discrepancies: u32,
}

impl<const W: usize> Enumeration<W> {
    pub fn new() -> Self {
        Self { done: Set::EMPTY, to_beat: 0.0, steps_left: 0, round: Vec::new(), choices: Vec::new() }
    }

    /// Calls `found` with each load, which returns the value to beat from then on.
    pub fn list(
        &mut self,
        listing: &Listing<W>,
        mut partial: Partial<W>,
        found: &mut dyn FnMut(Load<W>) -> f32,
    ) {
        let (network, first) = (&listing.line.network, self.choices.len());
        self.gather(listing, &mut partial);
        if self.choices.len() == first
            && partial.least_passed > partial.gap
            && !self.round.is_empty()
            && partial.value > self.to_beat
        {
            debug_assert!(
                !listing.with_setups
                    || listing.line.load(listing.kind, &self.round) == listing.cycle - partial.gap
            );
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
                value: partial.value + listing.price(task),
                ..partial
            };
            let released = network.after(listing.direction).direct.of(task).filter(|&next| {
                !self.done.contains(next) && network.is_ready(listing.direction, next, &self.done)
            });
            released.for_each(|released| next.untried.insert(released));
            self.list(listing, next, found);
            self.round.remove(choice.place.into());
            self.done.remove(task);
            partial.least_passed = partial.least_passed.min(choice.cost);
            let Some(discrepancies) = partial.discrepancies.checked_sub(1) else { break };
            partial.discrepancies = discrepancies;
        }
        self.choices.truncate(first);
    }

    /// Pushes the untried tasks that fit, and forgets the others.
    fn gather(&mut self, listing: &Listing<W>, partial: &mut Partial<W>) {
        let (line, untried) = (listing.line, partial.untried);
        let times = &line.kinds[listing.kind].times;
        let mut steps = 8;
        for task in untried.iter() {
            let mut cost = times[task];
            let mut place = if listing.direction == Direction::Forward { self.round.len() } else { 0 };
            steps += 1;
            if listing.with_setups && cost <= partial.gap {
                let added;
                (added, place) = line.cheapest_place(listing.kind, listing.direction, &self.round, task);
                cost += added;
                steps += 1 + self.round.len() as i64;
            }
            if cost <= partial.gap {
                let reward = listing.price(task) / (cost as f32).max(0.5);
                self.choices.push(Choice { task: task as u16, place: place as u16, cost, reward });
            } else {
                partial.untried.remove(task);
            }
        }
        self.steps_left -= steps / 8;
    }
}
