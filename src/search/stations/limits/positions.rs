//! Station restrictions: the positions that a task is allowed at.

use super::limit::{Limit, Place, Pruning, Scope};
use crate::search::stations::set::Set;

struct Positions<const W: usize> {
    /// The tasks that name positions.
    tasks: Set<W>,
    /// Each with those that the tasks before and after it leave.
    allowed: Vec<(usize, Vec<u32>)>,
    barred: Set<W>,
}

pub fn build<const W: usize>(scope: &Scope<W>) -> Option<Box<dyn Limit<W>>> {
    let named = scope.network.tasks.iter().zip(scope.windows).enumerate().filter_map(
        |(number, (task, [first, last]))| {
            let own = scope.restrictions.positions.get(task.index()).filter(|own| !own.is_empty())?;
            Some((
                number,
                own.iter().copied().filter(|position| (first..=last).contains(&position)).collect(),
            ))
        },
    );
    let allowed: Vec<(usize, Vec<u32>)> = named.collect();
    let tasks: Set<W> = allowed.iter().map(|(task, _)| *task).collect();
    (!tasks.is_empty()).then(|| Box::new(Positions { tasks, allowed, barred: Set::EMPTY }) as _)
}

impl<const W: usize> Limit<W> for Positions<W> {
    fn tasks(&self) -> Set<W> {
        self.tasks
    }

    fn pruning(&self) -> Pruning {
        Pruning { merging: true, maximal_loads: true }
    }

    fn open(&mut self, place: &Place<W>) -> Option<Set<W>> {
        let mut due = Set::EMPTY;
        self.barred = Set::EMPTY;
        for (task, allowed) in self.allowed.iter().filter(|(task, _)| place.left.contains(*task)) {
            if allowed.binary_search(&place.position).is_err() {
                self.barred.insert(*task);
            }
            if allowed
                .get(allowed.partition_point(|&position| position < place.later.start))
                .is_none_or(|&next| next >= place.later.end)
            {
                due.insert(*task);
            }
        }
        (due & self.barred).is_empty().then_some(due)
    }

    fn barred(&self, _: &Set<W>, candidates: Set<W>) -> Set<W> {
        candidates & self.barred
    }
}
