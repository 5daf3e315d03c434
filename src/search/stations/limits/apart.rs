//! Negative zoning: tasks that may not share a station.

use super::limit::{Limit, Pruning, Scope};
use crate::search::stations::set::Set;

struct Apart<const W: usize> {
    tasks: Set<W>,
    /// By task.
    incompatible: Vec<Set<W>>,
}

pub fn build<const W: usize>(scope: &Scope<W>) -> Option<Box<dyn Limit<W>>> {
    let groups = Some(&scope.restrictions.apart).filter(|groups| !groups.is_empty())?;
    let mut apart = Apart { tasks: Set::EMPTY, incompatible: vec![Set::EMPTY; scope.network.len()] };
    for group in groups.iter().map(|group| scope.set(group)) {
        apart.tasks = apart.tasks | group;
        group.iter().for_each(|task| apart.incompatible[task] = apart.incompatible[task] | group);
    }
    Some(Box::new(apart))
}

impl<const W: usize> Limit<W> for Apart<W> {
    fn tasks(&self) -> Set<W> {
        self.tasks
    }

    fn pruning(&self) -> Pruning {
        Pruning { merging: true, maximal_loads: true }
    }

    fn barred(&self, load: &Set<W>, candidates: Set<W>) -> Set<W> {
        candidates
            & (*load & self.tasks).iter().fold(Set::EMPTY, |barred, task| barred | self.incompatible[task])
    }
}
