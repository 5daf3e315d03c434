//! Choosing one beam after another. On a short line they widen steadily, each with random priorities. On
//! a long one, where a wide beam is dear, narrow ones first find out which priorities suit the line.

use rand::RngExt;

use super::bounds::Bounds;
use super::expand::Settings;
use super::priorities::Priorities;
use crate::search::Random;
use crate::search::encoding::Draw;
use crate::search::stations::network::Direction;

/// From this many tasks on, beams prune by totals alone, and their priorities are tuned as they go.
pub const LONG_LINE: usize = 400;

pub struct Beams {
    tuning: Tuning,
    /// Takes over for good once tuning has nothing to tell.
    widening: Option<Widening>,
}

impl Beams {
    pub fn new() -> Self {
        let tuning = Tuning {
            epoch: 0,
            trials: 0,
            priorities: Priorities::USUAL,
            best: Priorities::USUAL,
            fewest: f32::INFINITY,
        };
        Self { tuning, widening: None }
    }

    pub fn next<const W: usize>(
        &mut self,
        bounds: &Bounds<W>,
        prices: &[f32],
        passes: u32,
        widest: usize,
        random: &mut Random,
    ) -> (Settings, usize) {
        let (tasks, is_numbered) = (bounds.line.times.len(), bounds.line.restrictions.is_numbered());
        let alternate =
            bounds.line.network.directions()[passes as usize % bounds.line.network.directions().len()];
        // With little to gain, a pass fails early and says nothing about its priorities.
        let is_tuning = tasks >= LONG_LINE && !is_numbered && bounds.positions > bounds.fewest_positions;
        let (priorities, width) = if is_tuning {
            self.tuning.next(alternate, random)
        } else {
            let by_price = !prices.is_empty() && passes % 3 == 2;
            let priorities = if by_price { Priorities::BY_PRICE } else { Priorities::USUAL }
                .varied(alternate, 4.0, random);
            let widening = self.widening.get_or_insert(Widening { epoch: self.tuning.epoch, credit: 0 });
            (priorities, widening.next(widest, random))
        };
        let per_station = (tasks / bounds.fewest_positions as usize) as u64;
        let settings = Settings {
            direction: priorities.direction,
            steps: (200 + 4 * per_station) * (1 + W as u64 / 8),
            values: priorities.values(bounds, prices),
            pressures: priorities.pressures(bounds),
            by_totals: tasks >= LONG_LINE && !is_numbered,
            overrun: if is_tuning { bounds.positions / 16 + 2 } else { 0 },
        };
        (settings, width.min(widest))
    }

    /// Notes the stations that the last pass took, its last one counting by its load.
    pub fn rate(&mut self, stations: f32) {
        let tuning = &mut self.tuning;
        if stations < tuning.fewest {
            (tuning.best, tuning.fewest) = (tuning.priorities, stations);
        }
    }
}

/// Tries variations of the best priorities at one width, and then fewer of them at four times that width.
struct Tuning {
    /// The widenings so far, and the passes since the last.
    epoch: u32,
    trials: u32,
    /// The priorities on trial, and the best at this width with the stations that it took.
    priorities: Priorities,
    best: Priorities,
    fewest: f32,
}

impl Tuning {
    fn next(&mut self, alternate: Direction, random: &mut Random) -> (Priorities, usize) {
        const TRIALS: [u32; 6] = [24, 16, 10, 5, 3, 2];
        if self.trials == TRIALS[(self.epoch as usize).min(TRIALS.len() - 1)] {
            (self.epoch, self.trials, self.fewest) = (self.epoch + 1, 0, f32::INFINITY);
        }
        let best = self.best;
        let direction = if self.epoch < 3 && random.random_ratio(2, 3) { alternate } else { best.direction };
        let reach = if self.epoch < 2 { 2.5 } else { 1.7 };
        self.priorities = if self.trials == 0 { best } else { best.varied(direction, reach, random) };
        self.trials += 1;
        (self.priorities, 3 << (2 * self.epoch).min(20))
    }
}

/// Ever wider beams. A wide one tends to fail as the last one did, so narrow ones, with their many
/// priorities, get as much width in all between two wide ones.
struct Widening {
    /// The widenings so far.
    epoch: u32,
    /// The width that narrow beams may still use before the next wide one.
    credit: usize,
}

impl Widening {
    fn next(&mut self, widest: usize, random: &mut Random) -> usize {
        let narrow = (16.0 * random.spread(3.0)) as usize;
        if self.credit >= 2 * narrow {
            self.credit -= narrow;
            return narrow;
        }
        self.epoch += 1;
        self.credit = (libm::pow(1.35, f64::from(self.epoch.min(60) - 1)) as usize).min(widest);
        self.credit
    }
}
