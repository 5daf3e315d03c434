//! Generators of the next station's loads, one for each relaxation, with their bounds and dominance rules.

mod sequenced;
mod straight;
mod two_sided;

use super::decision::Solver;
use crate::search::relax::{Fit, Instance, OneSided, Sequenced, TwoSided};

type Relax = fn(&Instance) -> Fit<Box<dyn Solver>>;

/// Each relaxation with its search. Of those that support an instance, the first is the nearest.
pub const RELAXATIONS: [Relax; 3] = [
    |instance| Sequenced::of(instance).and_then(sequenced::solver),
    |instance| OneSided::of(instance).and_then(straight::solver),
    |instance| TwoSided::of(instance).and_then(two_sided::solver),
];

pub fn solver(instance: &Instance) -> Fit<Box<dyn Solver>> {
    let mut fits = RELAXATIONS.iter().map(|relax| relax(instance));
    fits.find(|fit| !matches!(fit, Fit::Unsupported)).unwrap_or(Fit::Unsupported)
}
