//! The most resources that one station may have.

use super::limit::{Limit, Pruning, Scope};
use crate::search::stations::set::Set;

struct Resources<const W: usize> {
    most: usize,
    /// By resource, the tasks that need it.
    users: Vec<Set<W>>,
    /// By task, each of its resources once.
    needs: Vec<Vec<usize>>,
    tasks: Set<W>,
}

pub fn build<const W: usize>(scope: &Scope<W>) -> Option<Box<dyn Limit<W>>> {
    let (most, needs) = scope.restrictions.resources.as_ref()?;
    let mut limit = Resources {
        most: *most,
        users: vec![Set::EMPTY; needs.iter().flatten().max()?.index() + 1],
        needs: Vec::new(),
        tasks: Set::EMPTY,
    };
    for (number, task) in scope.network.tasks.iter().enumerate() {
        let mut own: Vec<_> = needs[task.index()].iter().map(|resource| resource.index()).collect();
        own.sort_unstable();
        own.dedup();
        for &resource in &own {
            limit.users[resource].insert(number);
            limit.tasks.insert(number);
        }
        limit.needs.push(own);
    }
    Some(Box::new(limit))
}

impl<const W: usize> Limit<W> for Resources<W> {
    fn tasks(&self) -> Set<W> {
        self.tasks
    }

    fn pruning(&self) -> Pruning {
        Pruning { merging: true, maximal_loads: true }
    }

    fn barred(&self, load: &Set<W>, candidates: Set<W>) -> Set<W> {
        // Each resource counts with the first task of the load that needs it.
        let is_first = |task: usize, resource: usize| (self.users[resource] & *load).first() == Some(task);
        let present = load.iter().flat_map(|task| {
            self.needs[task].iter().copied().filter(move |&resource| is_first(task, resource))
        });
        let room = self.most.saturating_sub(present.clone().count());
        let served = present.fold(Set::EMPTY, |served, resource| served | self.users[resource]);
        let sure = if room == 0 { candidates - served } else { Set::EMPTY };
        let adds_too_many = |&task: &usize| {
            self.needs[task]
                .iter()
                .filter(|&&resource| (self.users[resource] & *load).is_empty())
                .nth(room)
                .is_some()
        };
        sure | (candidates - sure).iter().filter(adds_too_many).collect()
    }
}
