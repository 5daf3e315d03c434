//! The discrete form of a solution, and the small random changes that make a neighbour of it.

use super::Draw;
use crate::search::Random;

/// What a decoder reads. A vector that the problem has no use for is empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Genes {
    /// Every task, highest priority first.
    pub order: Vec<u32>,
    /// A permutation of the robots on offer, which the stations take in turn.
    pub robots: Vec<u32>,
    /// By task: the right side on a two-sided line; with copies, whether it may add one to its station.
    pub flags: Vec<bool>,
    /// Ascending: how many tasks are placed when each position ends.
    pub breaks: Vec<u32>,
    /// From 0 to 1: the cycle time to fill the stations to, where the goal leaves that open.
    pub cycle: Option<f64>,
}

/// Takes out the item at `from` and puts it back so that it is at `to`.
pub fn shift(items: &mut [u32], from: usize, to: usize) {
    if from < to { items[from..=to].rotate_left(1) } else { items[to..=from].rotate_right(1) }
}

/// Swaps two items or moves one, with equal chance.
fn swap_or_insert(items: &mut [u32], random: &mut Random) {
    if items.len() > 1 {
        let (one, other) = random.pair(items.len());
        if random.chance(0.5) { items.swap(one, other) } else { shift(items, one, other) }
    }
}

impl Genes {
    /// Copies without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.order.clone_from(&other.order);
        self.robots.clone_from(&other.robots);
        self.flags.clone_from(&other.flags);
        self.breaks.clone_from(&other.breaks);
        self.cycle = other.cycle;
    }

    /// Makes one small change to one vector; the task order is four times as likely as each other one.
    pub fn mutate(&mut self, random: &mut Random) {
        self.mutate_with(4.0, random);
    }

    /// Makes one small change to a vector other than the task order, if there is any.
    pub fn mutate_beside_order(&mut self, random: &mut Random) {
        self.mutate_with(0.0, random);
    }

    fn mutate_with(&mut self, order_weight: f64, random: &mut Random) {
        let present =
            [self.robots.len() > 1, !self.flags.is_empty(), !self.breaks.is_empty(), self.cycle.is_some()];
        let [robots, flags, breaks, cycle] = present.map(f64::from);
        let weights = [order_weight, robots, flags, breaks, cycle];
        match random.roulette(&weights) {
            part if weights[part] == 0.0 => {}
            0 => swap_or_insert(&mut self.order, random),
            1 => swap_or_insert(&mut self.robots, random),
            2 => {
                let task = random.below(self.flags.len());
                self.flags[task] ^= true;
            }
            3 => self.move_break(random),
            _ => {
                // Cubing makes most steps fine ones, and leaves a few that cross the range.
                let step = 2.0 * random.unit() - 1.0;
                self.cycle = self.cycle.map(|cycle| (cycle + step * step * step).clamp(0.0, 1.0));
            }
        }
    }

    /// The values that a breakpoint can take without passing its neighbours.
    pub fn break_range(&self, index: usize) -> (u32, u32) {
        let before = index.checked_sub(1).map_or(1, |before| self.breaks[before]);
        (before, self.breaks.get(index + 1).copied().unwrap_or(self.order.len() as u32))
    }

    /// Moves one breakpoint to anywhere between its neighbours.
    pub fn move_break(&mut self, random: &mut Random) {
        let index = random.below(self.breaks.len());
        let (least, most) = self.break_range(index);
        self.breaks[index] = random.between(least as usize, most as usize) as u32;
    }
}
