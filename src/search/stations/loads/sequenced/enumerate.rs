//! Listing the loads of one type of station, the most rewarding first. A beam limits the discrepancies from
//! that order (Harvey and Ginsberg 1995). Loads are maximal, except where limits or costs speak against that.

use super::line::SequencedLine;
use crate::search::stations::costs::Costs;
use crate::search::stations::limits::Limits;
use crate::search::stations::network::Direction;
use crate::search::stations::set::{Set, key};

/// A task that fits the load so far.
#[derive(Clone, Copy)]
struct Choice {
    task: u16,
    place: u16,
    time: i64,
    /// What it costs here, its price less that, and that for each unit of its time.
    cost: f32,
    gain: f32,
    reward: f32,
}

/// What a listing is about.
pub struct Listing<'a, const W: usize> {
    pub line: &'a SequencedLine<W>,
    pub direction: Direction,
    pub kind: usize,
    pub cycle: i64,
    /// The tasks placed before this station.
    pub before: Set<W>,
    /// What it is worth to have each task out of the way; empty in a proof, where all are alike.
    pub prices: &'a [f32],
    /// Whether setups and all variants count. A proof leaves them out, since it does not try every order.
    pub is_exact: bool,
    pub limits: &'a Limits<W>,
    pub costs: Option<&'a Costs<W>>,
    /// The tasks that a load may leave out although they fit, and those that it must have.
    pub optional: Set<W>,
    pub due: Set<W>,
}

/// A load, as it is handed to the caller.
pub struct Load<'a, const W: usize> {
    pub done: &'a Set<W>,
    pub hash: u64,
    pub value: f32,
    pub cost: f32,
    pub gap: i64,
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
    pub cost: f32,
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
        let is_maximal =
            self.choices[first..].iter().all(|choice| listing.optional.contains(choice.task.into()))
                && partial.least_passed > partial.gap;
        if is_maximal
            && partial.value > self.to_beat
            && (listing.due - self.done).is_empty()
            && listing.limits.accepts(&(self.done - listing.before))
        {
            let Partial { hash, value, cost, gap, .. } = partial;
            debug_assert!(
                !listing.is_exact || listing.line.load(listing.kind, &self.round) == listing.cycle - gap
            );
            self.to_beat = found(Load { done: &self.done, hash, value, cost, gap, round: &self.round });
        }
        // A cost such as a resource's falls on the first task that needs it, so later ones may do better.
        let density = |choice: &Choice| {
            if choice.cost > 0.0 {
                (choice.gain + choice.cost) / (choice.time as f32).max(0.5)
            } else {
                choice.reward
            }
        };
        while self.steps_left > 0 {
            let best = (first..self.choices.len()).reduce(|best, at| {
                if self.choices[at].reward > self.choices[best].reward { at } else { best }
            });
            let Some(choice) = best.map(|at| self.choices.swap_remove(at)) else { break };
            let task = usize::from(choice.task);
            // A guess, since a task may release more rewarding ones. A proof has no value to beat.
            let hope = partial.value + choice.gain + (partial.gap - choice.time) as f32 * density(&choice);
            if hope <= self.to_beat && listing.costs.is_none() {
                break;
            }
            partial.untried.remove(task);
            if hope <= self.to_beat {
                continue;
            }
            self.done.insert(task);
            self.round.insert(choice.place.into(), choice.task);
            let mut next = Partial {
                gap: partial.gap - choice.time,
                hash: partial.hash ^ key(task),
                value: partial.value + choice.gain,
                cost: partial.cost + choice.cost,
                ..partial
            };
            network.release(listing.direction, task, &self.done, |released| next.untried.insert(released));
            self.list(listing, next, found);
            self.round.remove(choice.place.into());
            self.done.remove(task);
            if !(listing.optional | listing.limits.named).contains(task) {
                partial.least_passed = partial.least_passed.min(choice.time);
            }
            // Under costs, the first task sets the character of a load, so each may have its turn.
            let is_free = listing.costs.is_some() && self.round.is_empty();
            let Some(discrepancies) = partial
                .discrepancies
                .checked_sub(u32::from(!is_free))
                .filter(|_| !listing.due.contains(task))
            else {
                break;
            };
            partial.discrepancies = discrepancies;
        }
        self.choices.truncate(first);
    }

    /// Pushes the untried tasks that fit, and forgets the others.
    fn gather(&mut self, listing: &Listing<W>, partial: &mut Partial<W>) {
        let (line, kind, load) = (listing.line, listing.kind, self.done - listing.before);
        let (times, untried) = (&line.kinds[kind].times, listing.limits.admitted(&load, partial.untried));
        let needs_place = (listing.is_exact && line.has_setups) || line.network.is_u;
        let mut steps = 8;
        partial.untried = untried;
        for task in untried.iter() {
            let mut time = times[task];
            let mut place = if listing.direction == Direction::Forward { self.round.len() } else { 0 };
            let is_uneven = listing.is_exact && line.is_uneven && time <= listing.cycle;
            steps += 1;
            if needs_place && (time <= partial.gap || is_uneven) {
                let added;
                (added, place) = line.cheapest_place(kind, listing.direction, &self.round, task);
                time += if listing.is_exact { added } else { 0 };
                steps += 1 + self.round.len() as i64;
            }
            if is_uneven {
                self.round.insert(place, task as u16);
                time = line.load(kind, &self.round) - (listing.cycle - partial.gap);
                self.round.remove(place);
                steps += 2 * (self.round.len() * line.measures.shares.len()) as i64;
            }
            if time > partial.gap {
                partial.untried.remove(task);
                continue;
            }
            let (mut gain, mut cost) = (listing.prices.get(task).copied().unwrap_or(1.0), 0.0);
            if let Some(costs) = listing.costs {
                cost = costs.marginal(&load, task);
                gain += costs.expected[task] - cost;
                steps += 4;
            }
            let reward = gain / ((if is_uneven { time.max(times[task] / 2) } else { time }) as f32).max(0.5);
            let reward = if listing.due.contains(task) { f32::MAX } else { reward };
            self.choices.push(Choice { task: task as u16, place: place as u16, time, cost, gain, reward });
        }
        self.steps_left -= steps / 8;
    }
}
