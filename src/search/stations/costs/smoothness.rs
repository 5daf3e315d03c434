//! The squares of the stations' idle times, whose sum is the square of the smoothness index.

use super::cost::{Basis, Cost};
use crate::search::stations::limits::Place;
use crate::search::stations::set::Set;

struct Smoothness {
    rate: f32,
    times: Vec<i64>,
    cycle: i64,
    /// The stations after this one, and their time less all the work that is left.
    later: i64,
    spare: i64,
}

pub fn build<const W: usize>(basis: &Basis<W>) -> Option<Box<dyn Cost<W>>> {
    let rate = basis.rates.squared_idle as f32;
    (rate > 0.0).then(|| {
        Box::new(Smoothness { rate, times: basis.times.to_vec(), cycle: basis.cycle, later: 0, spare: 0 })
            as _
    })
}

impl<const W: usize> Cost<W> for Smoothness {
    fn open(&mut self, place: &Place<W>, _: usize) -> f32 {
        self.later = place.later.len() as i64;
        self.spare = self.later * self.cycle - place.left.iter().map(|task| self.times[task]).sum::<i64>();
        0.0
    }

    fn closing(&self, idle: i64) -> f32 {
        self.rate * idle as f32 * idle as f32
    }

    /// At best, the later stations share their idle time evenly.
    fn rest(&self, load: &Set<W>) -> f32 {
        let idle = (self.spare + load.iter().map(|task| self.times[task]).sum::<i64>()) as f32;
        self.rate * idle * idle / self.later.max(1) as f32
    }
}
