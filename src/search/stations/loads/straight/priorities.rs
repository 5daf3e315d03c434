//! What a beam values in a load besides its fullness: a weighted sum of priority rules.

use super::bounds::Bounds;
use crate::search::Random;
use crate::search::encoding::Draw;
use crate::search::stations::network::Direction;

#[derive(Clone, Copy)]
pub struct Priorities {
    pub direction: Direction,
    /// How much idle time the preferences below may cost, in units of the line's slack.
    tolerance: f32,
    /// For long tasks, so that short ones are saved to fill gaps; and for those over half the cycle.
    length: f32,
    half: f32,
    /// For the tasks that the linear programme of bin packing finds hard to place.
    price: f32,
    /// For tasks with long tails, which keeps many tasks ready.
    urgency: f32,
}

impl Priorities {
    pub const USUAL: Self = Self {
        direction: Direction::Forward,
        tolerance: 50.0,
        length: 0.5,
        half: 0.05,
        price: 0.4,
        urgency: 0.4,
    };

    /// Where packing rather than work limits a line, idle time hardly matters beside the prices.
    pub const BY_PRICE: Self = Self { length: 0.005, half: 0.0, price: 4.0, urgency: 0.004, ..Self::USUAL };

    /// Each weight multiplied by a factor of up to `reach` either way.
    pub fn varied(self, direction: Direction, reach: f32, random: &mut Random) -> Self {
        let weights = [self.tolerance, self.length, self.half, self.price, self.urgency];
        let [tolerance, length, half, price, urgency] = weights.map(|weight| weight * random.spread(reach));
        Self { direction, tolerance, length, half, price, urgency }
    }

    /// How much of a station the preferences count for.
    fn weight<const W: usize>(&self, bounds: &Bounds<W>) -> f32 {
        let room = i64::from(bounds.positions) * bounds.cycle;
        ((room - bounds.line.work + 1) as f32 / room as f32 * self.tolerance).min(1.0)
    }

    pub fn pressures<const W: usize>(&self, bounds: &Bounds<W>) -> Vec<f32> {
        let times = bounds.line.times.iter().filter(|_| bounds.line.restrictions.names_positions());
        times
            .map(|&time| self.weight(bounds) * 2.0 * self.urgency * time as f32 / bounds.cycle as f32)
            .collect()
    }

    pub fn values<const W: usize>(&self, bounds: &Bounds<W>, prices: &[f32]) -> Vec<f32> {
        let weight = self.weight(bounds);
        let tails = &bounds.tails[self.direction as usize];
        let shares = shares(bounds);
        let value = |(task, &share): (usize, &f32)| {
            let price = prices.get(task).map_or(0.0, |price| self.price.min(1.0) * (price - share));
            let urgency = self.urgency * share * tails[task] as f32 / bounds.positions as f32;
            let half = if share > 0.5 { self.half } else { 0.0 };
            share + weight * (self.length * share * share + half + price + urgency)
        };
        shares.iter().enumerate().map(value).collect()
    }
}

/// By task, its share of a station: the mean over the variants, each counting more the less slack it has.
fn shares<const W: usize>(bounds: &Bounds<W>) -> Vec<f32> {
    let slack = |work: i64| {
        (i64::from(bounds.positions) * bounds.cycle - work).max(0) as f32 + bounds.cycle as f32 / 4.0
    };
    let (mut sums, mut total): (Vec<_>, _) =
        (bounds.line.times.iter().map(|&time| time as f32).collect(), 1.0);
    for times in bounds.line.mixes() {
        let ratio = slack(bounds.line.work) / slack(times.iter().sum());
        if ratio > 0.2 {
            sums.iter_mut().zip(times).for_each(|(sum, time)| *sum += ratio * time as f32);
            total += ratio;
        }
    }
    sums.into_iter().map(|sum| sum / (total * bounds.cycle as f32)).collect()
}
