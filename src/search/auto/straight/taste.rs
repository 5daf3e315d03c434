//! What a beam values in a load besides its fullness.

use super::pace::Pace;
use crate::search::Random;
use crate::search::auto::network::Direction;
use crate::search::auto::spread;

#[derive(Clone, Copy)]
pub struct Taste {
    pub direction: Direction,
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
    pub const USUAL: Self = Self {
        direction: Direction::Forward,
        daring: 50.0,
        length: 0.5,
        half: 0.05,
        price: 0.4,
        urgency: 0.4,
    };

    /// Where packing rather than work limits a line, idle time hardly matters beside the prices.
    pub const BY_PRICE: Self = Self { length: 0.005, half: 0.0, price: 4.0, urgency: 0.004, ..Self::USUAL };

    /// Each weight multiplied by a factor of up to `reach` either way.
    pub fn varied(self, direction: Direction, reach: f32, random: &mut Random) -> Self {
        let weights = [self.daring, self.length, self.half, self.price, self.urgency];
        let [daring, length, half, price, urgency] = weights.map(|weight| weight * spread(reach, random));
        Self { direction, daring, length, half, price, urgency }
    }

    pub fn values<const W: usize>(&self, pace: &Pace<W>, prices: &[f32]) -> Vec<f32> {
        let room = i64::from(pace.positions) * pace.cycle;
        let weight = ((room - pace.line.work + 1) as f32 / room as f32 * self.daring).min(1.0);
        let tails = &pace.tails[self.direction as usize];
        let value = |(task, &time): (usize, &i64)| {
            let share = time as f32 / pace.cycle as f32;
            let price = prices.get(task).map_or(0.0, |price| self.price.min(1.0) * (price - share));
            let urgency = self.urgency * share * tails[task] as f32 / pace.positions as f32;
            let half = if share > 0.5 { self.half } else { 0.0 };
            share + weight * (self.length * share * share + half + price + urgency)
        };
        pace.line.times.iter().enumerate().map(value).collect()
    }
}
