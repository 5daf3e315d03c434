//! The tasks that leave their station of the current plan. A move is paid for as soon as it is certain:
//! when the task is placed elsewhere, or its own station is closed without it.

use super::cost::{Basis, Cost};
use crate::search::stations::limits::Place;
use crate::search::stations::set::Set;

struct Moves<const W: usize> {
    rate: f32,
    /// By task.
    homes: Vec<Option<u32>>,
    /// The tasks left whose station is this one, and those whose station is still to come.
    here: Set<W>,
    later: Set<W>,
}

pub fn build<const W: usize>(basis: &Basis<W>) -> Option<Box<dyn Cost<W>>> {
    let (rate, homes) =
        (basis.rates.moved as f32, basis.measures.homes.iter().map(|home| home.map(|home| home.0)));
    (rate > 0.0)
        .then(|| Box::new(Moves { rate, homes: homes.collect(), here: Set::EMPTY, later: Set::EMPTY }) as _)
}

impl<const W: usize> Cost<W> for Moves<W> {
    fn open(&mut self, place: &Place<W>, _: usize) -> f32 {
        self.here = place.left.iter().filter(|&task| self.homes[task] == Some(place.position)).collect();
        self.later = place
            .left
            .iter()
            .filter(|&task| self.homes[task].is_some_and(|home| place.later.contains(&home)))
            .collect();
        self.rate * self.here.len() as f32
    }

    fn marginal(&self, _: &Set<W>, task: usize) -> f32 {
        self.rate * f32::from(i8::from(self.later.contains(task)) - i8::from(self.here.contains(task)))
    }
}
