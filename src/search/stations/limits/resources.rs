//! The most resources that one station may have.

use super::limit::{Limit, Pruning, Scope};
use crate::search::stations::set::Set;

struct Resources<const W: usize> {
    most: usize,
    /// By resource, the tasks that need it.
    users: Vec<Set<W>>,
    tasks: Set<W>,
}

pub fn build<const W: usize>(scope: &Scope<W>) -> Option<Box<dyn Limit<W>>> {
    let (most, needs) = scope.restrictions.resources.as_ref()?;
    let mut users = vec![Set::EMPTY; needs.iter().flatten().max()?.index() + 1];
    for (number, task) in scope.network.tasks.iter().enumerate() {
        needs[task.index()].iter().for_each(|resource| users[resource.index()].insert(number));
    }
    Some(Box::new(Resources {
        most: *most,
        tasks: users.iter().fold(Set::EMPTY, |tasks, &users| tasks | users),
        users,
    }))
}

impl<const W: usize> Limit<W> for Resources<W> {
    fn tasks(&self) -> Set<W> {
        self.tasks
    }

    fn pruning(&self) -> Pruning {
        Pruning { merging: true, maximal_loads: true }
    }

    fn barred(&self, load: &Set<W>, candidates: Set<W>) -> Set<W> {
        let absent = self.users.iter().filter(|&&users| (users & *load).is_empty());
        match self.most.saturating_sub(self.users.len() - absent.clone().count()) {
            0 => candidates & absent.fold(Set::EMPTY, |barred, &users| barred | users),
            room => candidates
                .iter()
                .filter(|&task| absent.clone().filter(|users| users.contains(task)).count() > room)
                .collect(),
        }
    }
}
