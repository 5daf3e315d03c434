//! What a beam values in a load besides its fullness, and the choice of that for each pass.

use rand::RngExt;

use super::pace::Pace;
use super::sweep::Breadth;
use crate::search::Random;
use crate::search::auto::network::Direction;
use crate::search::auto::spread;

/// From this many tasks on, beams survey hastily and their tastes are tuned as they go.
pub const LONG_LINE: usize = 400;

#[derive(Clone, Copy)]
struct Taste {
    direction: Direction,
    /// How much idle time the preferences below may cost, in units of the line's slack.
    daring: f32,
    /// For long tasks, so that short ones are saved to fill gaps; and for those over half the cycle.
    length: f32,
    half: f32,
    /// For the tasks that the linear programme of bin packing finds hard to place.
    price: f32,
    /// For tasks with long tails, which keeps many tasks ready.
    urgency: f32,
}

impl Taste {
    const USUAL: Self = Self {
        direction: Direction::Forward,
        daring: 50.0,
        length: 0.5,
        half: 0.05,
        price: 0.4,
        urgency: 0.4,
    };

    /// Where packing rather than work limits a line, idle time hardly matters beside the prices.
    const BY_PRICE: Self = Self { length: 0.005, half: 0.0, price: 4.0, urgency: 0.004, ..Self::USUAL };

    /// Each weight multiplied by a factor of up to `reach` either way.
    fn varied(self, direction: Direction, reach: f32, random: &mut Random) -> Self {
        let weights = [self.daring, self.length, self.half, self.price, self.urgency];
        let [daring, length, half, price, urgency] = weights.map(|weight| weight * spread(reach, random));
        Self { direction, daring, length, half, price, urgency }
    }

    fn values<const W: usize>(&self, pace: &Pace<W>, prices: &[f32]) -> Vec<f32> {
        let room = i64::from(pace.positions) * pace.cycle;
        let weight = ((room - pace.line.work + 1) as f32 / room as f32 * self.daring).min(1.0);
        let tails = &pace.tails[self.direction as usize];
        let value = |(task, &time): (usize, &i64)| {
            let share = time as f32 / pace.cycle as f32;
            let price = prices.get(task).map_or(0.0, |price| self.price.min(1.0) * (price - share));
            let urgency = self.urgency * share * tails[task] as f32 / pace.positions as f32;
            share
                + weight
                    * (self.length * share * share
                        + if share > 0.5 { self.half } else { 0.0 }
                        + price
                        + urgency)
        };
        pace.line.times.iter().enumerate().map(value).collect()
    }
}

/// Chooses one beam after another. On a short line they widen steadily, each with a random taste.
/// On a long one, where a wide beam is dear, narrow ones first find out which taste suits the line.
pub struct Palate {
    pub passes: u32,
    widest: usize,
    taste: Taste,
    /// The best taste at the present width, and the stations that it took.
    favourite: (Taste, f32),
    /// The widenings so far and, on a long line, the passes since the last.
    epoch: u32,
    trials: u32,
    /// On a short line: the width that narrow beams may still use before the next wide one.
    credit: usize,
}

impl Palate {
    pub fn new(widest: usize) -> Self {
        Self {
            passes: 0,
            widest,
            taste: Taste::USUAL,
            favourite: (Taste::USUAL, f32::INFINITY),
            epoch: 0,
            trials: 0,
            credit: 0,
        }
    }

    pub fn next<const W: usize>(
        &mut self,
        pace: &Pace<W>,
        prices: &[f32],
        random: &mut Random,
    ) -> (Direction, Breadth) {
        let tasks = pace.line.times.len();
        let alternate = pace.directions()[self.passes as usize % pace.directions().len()];
        // With little to gain, a pass fails early and says nothing about its taste.
        let is_tuning = tasks >= LONG_LINE && pace.positions > pace.fewest_positions;
        let width = if is_tuning {
            self.tune(alternate, random);
            3 << (2 * self.epoch).min(20)
        } else {
            let by_price = !prices.is_empty() && self.passes % 3 == 2;
            self.taste = if by_price { Taste::BY_PRICE } else { Taste::USUAL }.varied(alternate, 4.0, random);
            self.widen(random)
        };
        self.passes += 1;
        let per_station = (tasks / pace.fewest_positions as usize) as u64;
        let breadth = Breadth {
            width: width.min(self.widest),
            steps: (200 + 4 * per_station) * (1 + W as u64 / 8),
            values: self.taste.values(pace, prices),
            is_hasty: tasks >= LONG_LINE,
            overrun: if is_tuning { pace.positions / 16 + 2 } else { 0 },
        };
        (self.taste.direction, breadth)
    }

    /// A wide beam tends to fail as the last one did, so narrow ones, with their many tastes, get as
    /// much width in all between two wide ones.
    fn widen(&mut self, random: &mut Random) -> usize {
        let narrow = (16.0 * spread(3.0, random)) as usize;
        if self.credit >= 2 * narrow {
            self.credit -= narrow;
            return narrow;
        }
        self.epoch += 1;
        self.credit = (libm::pow(1.35, f64::from(self.epoch.min(60) - 1)) as usize).min(self.widest);
        self.credit
    }

    fn tune(&mut self, alternate: Direction, random: &mut Random) {
        const TRIALS: [u32; 6] = [24, 16, 10, 5, 3, 2];
        if self.trials == TRIALS[(self.epoch as usize).min(TRIALS.len() - 1)] {
            (self.epoch, self.trials, self.favourite.1) = (self.epoch + 1, 0, f32::INFINITY);
        }
        let favourite = self.favourite.0;
        let direction =
            if self.epoch < 3 && random.random_ratio(2, 3) { alternate } else { favourite.direction };
        let reach = if self.epoch < 2 { 2.5 } else { 1.7 };
        self.taste = if self.trials == 0 { favourite } else { favourite.varied(direction, reach, random) };
        self.trials += 1;
    }

    /// Notes the stations that the last pass took, its last one counting by its load.
    pub fn rate(&mut self, stations: f32) {
        if stations < self.favourite.1 {
            self.favourite = (self.taste, stations);
        }
    }
}
