//! What a load may not do, beyond taking too long. Each limit is a file, and a line in `LIMITS`.

mod apart;
mod distance;
mod limit;
mod mixes;
mod positions;
mod resources;
mod skills;
mod together;

use super::set::Set;
use crate::model::Plan;
use limit::Limit;
pub use limit::{Place, Scope};
pub use skills::roles;

type Build<const W: usize> = fn(&Scope<W>) -> Option<Box<dyn Limit<W>>>;

/// The limits that one pass keeps.
pub struct Limits<const W: usize> {
    all: Vec<Box<dyn Limit<W>>>,
    /// The tasks that some limit speaks of. Jackson's dominance holds among the others.
    pub named: Set<W>,
    /// Those that a load may leave out although they fit.
    pub optional: Set<W>,
    /// Whether states with the same tasks have the same completions, without which nothing is proved.
    pub merging: bool,
}

impl<const W: usize> Limits<W> {
    const LIMITS: &[Build<W>] = &[
        positions::build,
        apart::build,
        together::build,
        distance::build,
        mixes::build,
        resources::build,
        skills::build,
    ];

    pub fn none() -> Self {
        Self::of(Vec::new())
    }

    pub fn of_beam(scope: &Scope<W>) -> Self {
        Self::of(Self::LIMITS.iter().filter_map(|build| build(scope)).collect())
    }

    /// A proof merges states, so it leaves out the limits that do not survive that.
    pub fn of_proof(scope: &Scope<W>) -> Self {
        Self::of(Self::of_beam(scope).all.into_iter().filter(|limit| limit.pruning().merging).collect())
    }

    fn of(all: Vec<Box<dyn Limit<W>>>) -> Self {
        let union =
            |all: &mut dyn Iterator<Item = Set<W>>| all.fold(Set::EMPTY, |union, tasks| union | tasks);
        Self {
            named: union(&mut all.iter().map(|limit| limit.tasks())),
            optional: union(
                &mut all.iter().filter(|limit| !limit.pruning().maximal_loads).map(|limit| limit.tasks()),
            ),
            merging: all.iter().all(|limit| limit.pruning().merging),
            all,
        }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    /// Begins a station, and returns the tasks that are due there; `None` at a dead end.
    pub fn open(&mut self, place: &Place<W>) -> Option<Set<W>> {
        self.all.iter_mut().try_fold(Set::EMPTY, |due, limit| Some(due | limit.open(place)?))
    }

    /// The candidates that may join a load.
    #[inline]
    pub fn admitted(&self, load: &Set<W>, candidates: Set<W>) -> Set<W> {
        if self.is_empty() || (candidates & self.named).is_empty() {
            return candidates;
        }
        self.all.iter().fold(candidates, |left, limit| left - limit.barred(load, left & limit.tasks()))
    }

    /// Whether a station may end with a load.
    #[inline]
    pub fn accepts(&self, load: &Set<W>) -> bool {
        self.all.iter().all(|limit| limit.accepts(load))
    }

    /// Whether a load could be put together task by task, and end so.
    pub fn allows(&self, load: &Set<W>) -> bool {
        let is_admitted =
            |task| !self.admitted(&(*load & Set::below(task)), Set::EMPTY.with(task)).is_empty();
        (*load & self.named).iter().all(is_admitted) && self.accepts(load)
    }

    /// Fills in what a plan needs beside its loads.
    pub fn complete(scope: &Scope<W>, plan: &mut Plan) {
        Self::of_beam(scope).all.iter_mut().for_each(|limit| limit.complete(scope, plan));
    }
}
