//! Positive zoning, where the tasks that share a station could not be merged into one.

use super::limit::{Limit, Place, Pruning, Scope};
use crate::search::stations::set::Set;

struct Together<const W: usize> {
    groups: Vec<Set<W>>,
    tasks: Set<W>,
    /// Those whose group has begun on the other side.
    taken: Set<W>,
}

pub fn build<const W: usize>(scope: &Scope<W>) -> Option<Box<dyn Limit<W>>> {
    let groups: Vec<_> = scope.restrictions.together.iter().map(|group| scope.set(group)).collect();
    let tasks = groups.iter().copied().reduce(|tasks, group| tasks | group)?;
    Some(Box::new(Together { groups, tasks, taken: Set::EMPTY }))
}

impl<const W: usize> Limit<W> for Together<W> {
    fn tasks(&self) -> Set<W> {
        self.tasks
    }

    fn pruning(&self) -> Pruning {
        Pruning { merging: true, maximal_loads: false }
    }

    fn open(&mut self, place: &Place<W>) -> Option<Set<W>> {
        let begun = self.groups.iter().filter(|&&group| !(group - place.left).is_empty());
        self.taken = begun.fold(Set::EMPTY, |taken, &group| taken | group);
        Some(Set::EMPTY)
    }

    fn barred(&self, _: &Set<W>, candidates: Set<W>) -> Set<W> {
        candidates & self.taken
    }

    fn accepts(&self, load: &Set<W>) -> bool {
        (*load & self.tasks).is_empty()
            || self.groups.iter().all(|&group| (group & *load).is_empty() || (group - *load).is_empty())
    }
}
