//! The fixed cost of a station in use.

use super::cost::{Basis, Cost};

struct Stations {
    rate: f32,
    /// By task, its share of a station.
    shares: Vec<f32>,
}

pub fn build<const W: usize>(basis: &Basis<W>) -> Option<Box<dyn Cost<W>>> {
    (basis.rates.station > 0.0)
        .then(|| Box::new(Stations { rate: basis.rates.station as f32, shares: basis.shares() }) as _)
}

impl<const W: usize> Cost<W> for Stations {
    fn expected(&self, task: usize, _: f32) -> f32 {
        self.rate * self.shares[task]
    }

    fn closing(&self, _: i64) -> f32 {
        self.rate
    }
}
