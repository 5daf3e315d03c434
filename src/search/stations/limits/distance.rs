//! The least and the greatest distance between two tasks. What is allowed depends on where the first of
//! them went, so no pruning rule survives.

use super::limit::{Limit, Place, Scope};
use crate::model::Distance;
use crate::search::stations::set::Set;

struct Distances<const W: usize> {
    rules: Vec<([usize; 2], Distance)>,
    tasks: Set<W>,
    barred: Set<W>,
}

pub fn build<const W: usize>(scope: &Scope<W>) -> Option<Box<dyn Limit<W>>> {
    let numbered = |rule: &Distance| (rule.tasks.map(|task| scope.network.number(task)), *rule);
    let rules: Vec<_> = scope.restrictions.distance.iter().map(numbered).collect();
    let tasks: Set<W> = rules.iter().flat_map(|(tasks, _)| *tasks).collect();
    (!rules.is_empty()).then(|| Box::new(Distances { rules, tasks, barred: Set::EMPTY }) as _)
}

impl<const W: usize> Distances<W> {
    /// Each rule from both ends.
    fn pairs(&self) -> impl Iterator<Item = (usize, usize, &Distance)> {
        self.rules.iter().flat_map(|&([one, other], ref rule)| [(one, other, rule), (other, one, rule)])
    }
}

impl<const W: usize> Limit<W> for Distances<W> {
    fn tasks(&self) -> Set<W> {
        self.tasks
    }

    fn open(&mut self, place: &Place<W>) -> Option<Set<W>> {
        let (mut due, mut barred) = (Set::EMPTY, Set::EMPTY);
        for (placed, task, rule) in self
            .pairs()
            .filter(|&(placed, task, _)| !place.left.contains(placed) && place.left.contains(task))
        {
            let &(anchor, _) = place.earlier.iter().find(|(_, load)| load.contains(placed))?;
            let allows = |position: u32| rule.allows(position.abs_diff(anchor));
            if !allows(place.position) {
                barred.insert(task);
            }
            if !place.later.clone().any(allows) {
                due.insert(task);
            }
        }
        self.barred = barred;
        (due & barred).is_empty().then_some(due)
    }

    fn barred(&self, load: &Set<W>, candidates: Set<W>) -> Set<W> {
        let too_near = self.pairs().filter(|&(placed, _, rule)| rule.min > 0 && load.contains(placed));
        candidates & too_near.fold(self.barred, |barred, (_, task, _)| barred.with(task))
    }
}
