//! Choosing one beam after another. On a short line they widen steadily, each with a random taste. On
//! a long one, where a wide beam is dear, narrow ones first find out which taste suits the line.

use rand::RngExt;

use super::pace::Pace;
use super::sweep::Breadth;
use super::taste::Taste;
use crate::search::Random;
use crate::search::auto::network::Direction;
use crate::search::auto::spread;

/// From this many tasks on, beams survey hastily and their tastes are tuned as they go.
pub const LONG_LINE: usize = 400;

pub struct Palate {
    pub passes: u32,
    widest: usize,
    tuning: Tuning,
    /// Takes over for good once tuning has nothing to tell.
    widening: Option<Widening>,
}

impl Palate {
    pub fn new(widest: usize) -> Self {
        let tuning = Tuning {
            epoch: 0,
            trials: 0,
            taste: Taste::USUAL,
            favourite: Taste::USUAL,
            fewest: f32::INFINITY,
        };
        Self { passes: 0, widest, tuning, widening: None }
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
        let (taste, width) = if is_tuning {
            self.tuning.next(alternate, random)
        } else {
            let by_price = !prices.is_empty() && self.passes % 3 == 2;
            let taste = if by_price { Taste::BY_PRICE } else { Taste::USUAL }.varied(alternate, 4.0, random);
            let widening = self.widening.get_or_insert(Widening { epoch: self.tuning.epoch, credit: 0 });
            (taste, widening.next(self.widest, random))
        };
        self.passes += 1;
        let per_station = (tasks / pace.fewest_positions as usize) as u64;
        let breadth = Breadth {
            width: width.min(self.widest),
            steps: (200 + 4 * per_station) * (1 + W as u64 / 8),
            values: taste.values(pace, prices),
            is_hasty: tasks >= LONG_LINE,
            overrun: if is_tuning { pace.positions / 16 + 2 } else { 0 },
        };
        (taste.direction, breadth)
    }

    /// Notes the stations that the last pass took, its last one counting by its load.
    pub fn rate(&mut self, stations: f32) {
        let tuning = &mut self.tuning;
        if stations < tuning.fewest {
            (tuning.favourite, tuning.fewest) = (tuning.taste, stations);
        }
    }
}

/// Tries variations of the best taste at one width, and then fewer of them at four times that width.
struct Tuning {
    /// The widenings so far, and the passes since the last.
    epoch: u32,
    trials: u32,
    /// The taste on trial, and the best at this width with the stations that it took.
    taste: Taste,
    favourite: Taste,
    fewest: f32,
}

impl Tuning {
    fn next(&mut self, alternate: Direction, random: &mut Random) -> (Taste, usize) {
        const TRIALS: [u32; 6] = [24, 16, 10, 5, 3, 2];
        if self.trials == TRIALS[(self.epoch as usize).min(TRIALS.len() - 1)] {
            (self.epoch, self.trials, self.fewest) = (self.epoch + 1, 0, f32::INFINITY);
        }
        let favourite = self.favourite;
        let direction =
            if self.epoch < 3 && random.random_ratio(2, 3) { alternate } else { favourite.direction };
        let reach = if self.epoch < 2 { 2.5 } else { 1.7 };
        self.taste = if self.trials == 0 { favourite } else { favourite.varied(direction, reach, random) };
        self.trials += 1;
        (self.taste, 3 << (2 * self.epoch).min(20))
    }
}

/// Ever wider beams. A wide one tends to fail as the last one did, so narrow ones, with their many
/// tastes, get as much width in all between two wide ones.
struct Widening {
    /// The widenings so far.
    epoch: u32,
    /// The width that narrow beams may still use before the next wide one.
    credit: usize,
}

impl Widening {
    fn next(&mut self, widest: usize, random: &mut Random) -> usize {
        let narrow = (16.0 * spread(3.0, random)) as usize;
        if self.credit >= 2 * narrow {
            self.credit -= narrow;
            return narrow;
        }
        self.epoch += 1;
        self.credit = (libm::pow(1.35, f64::from(self.epoch.min(60) - 1)) as usize).min(widest);
        self.credit
    }
}
