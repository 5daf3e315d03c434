//! Generators of the next station's loads, one for each relaxation, with their bounds and dominance rules.

mod sequenced;
mod straight;
mod two_sided;

use super::decision::Solver;
use crate::search::relax::{Fit, Instance, OneSided, Rates, Sequenced, TwoSided};

type Relax = fn(&Instance) -> Fit<Box<dyn Solver>>;

/// Each relaxation with its search. Of those that support an instance, the first is the nearest.
pub const RELAXATIONS: [Relax; 3] = [
    |instance| match instance.has_robots() || instance.has_setups() {
        true => Sequenced::of(instance).and_then(|line| sequenced::solver(line, None)),
        false => Fit::Unsupported,
    },
    |instance| OneSided::of(instance).and_then(straight::solver),
    |instance| TwoSided::of(instance).and_then(two_sided::solver),
];

pub fn solver(instance: &Instance) -> Fit<Box<dyn Solver>> {
    let mut fits = RELAXATIONS.iter().map(|relax| relax(instance));
    fits.find(|fit| !matches!(fit, Fit::Unsupported)).unwrap_or(Fit::Unsupported)
}

/// The search for the line without its restrictions, where that differs and proves more quickly.
pub fn simplified(instance: &Instance) -> Fit<Box<dyn Solver>> {
    let line =
        OneSided::of(instance).ok().filter(|line| !line.restrictions.is_empty() && !instance.has_robots());
    line.and_then(|line| straight::solver(line.simplified())).map_or(Fit::Unsupported, Fit::Relaxed)
}

/// The search for a line with limits added. It has no [`Fit`], since it proves nothing of the real line.
pub struct Restriction(pub Box<dyn Solver>);

/// Past this many resources for one task, the restriction would hardly restrict.
const MOST_NEEDED: usize = 8;

/// No station may have more resources than one task needs. Where such plans are short, they have the
/// fewest resources there are.
pub fn frugal(instance: &Instance) -> Option<Restriction> {
    if instance.measures.most_needed() > MOST_NEEDED {
        return None;
    }
    let Fit::Exact(line) = OneSided::of(instance) else { return None };
    straight::solver(line.with_most_resources(instance.measures.most_needed(), &instance.measures))
        .map(Restriction)
}

/// A search whose beams look for the cheapest plan within their target, instead of for any.
pub fn costed(instance: &Instance, rates: Rates) -> Fit<Box<dyn Solver>> {
    Sequenced::of(instance).and_then(|line| sequenced::solver(line, Some(rates)))
}
