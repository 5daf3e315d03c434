//! The mix `each`: a load must fit the cycle in every variant, not only in the one that the search packs.

use super::limit::{Limit, Place, Pruning, Scope};
use crate::search::stations::set::Set;

struct Mixes<const W: usize> {
    tasks: Set<W>,
    cycle: i64,
    /// For each variant, the times by task, and the least that this station must take off the later ones.
    variants: Vec<(Vec<i64>, i64)>,
}

pub fn build<const W: usize>(scope: &Scope<W>) -> Option<Box<dyn Limit<W>>> {
    let mixes = scope.restrictions.mixes.iter();
    let variants: Vec<_> = mixes
        .map(|times| (scope.network.tasks.iter().map(|task| times[task.index()].0).collect(), 0))
        .collect();
    (!variants.is_empty())
        .then(|| Box::new(Mixes { tasks: scope.network.everything, cycle: scope.cycle.0, variants }) as _)
}

fn work<const W: usize>(times: &[i64], tasks: &Set<W>) -> i64 {
    tasks.iter().map(|task| times[task]).sum()
}

impl<const W: usize> Limit<W> for Mixes<W> {
    fn tasks(&self) -> Set<W> {
        self.tasks
    }

    fn pruning(&self) -> Pruning {
        Pruning { merging: true, maximal_loads: true }
    }

    fn open(&mut self, place: &Place<W>) -> Option<Set<W>> {
        let later = place.later.len() as i64 * self.cycle;
        self.variants.iter_mut().for_each(|(times, least)| *least = work(times, &place.left) - later);
        self.variants.iter().all(|(_, least)| *least <= self.cycle).then_some(Set::EMPTY)
    }

    fn barred(&self, load: &Set<W>, candidates: Set<W>) -> Set<W> {
        let mut barred = Set::EMPTY;
        for (times, _) in &self.variants {
            let gap = self.cycle - work(times, load);
            candidates.iter().filter(|&task| times[task] > gap).for_each(|task| barred.insert(task));
        }
        barred
    }

    fn accepts(&self, load: &Set<W>) -> bool {
        self.variants.iter().all(|(times, least)| *least <= 0 || work(times, load) >= *least)
    }
}
