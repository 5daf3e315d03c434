//! The resources at a station, by their number and by the energy that they draw while idle.

use std::collections::BTreeMap;

use super::cost::{Basis, Cost};
use crate::model::ResourceId;
use crate::search::stations::limits::Place;
use crate::search::stations::set::Set;

struct Resource<const W: usize> {
    rate: f32,
    users: Set<W>,
    /// The work of those that are left, in stations.
    left: f32,
}

struct Resources<const W: usize> {
    all: Vec<Resource<W>>,
    /// By task, its resources and its share of a station.
    needs: Vec<(Vec<usize>, f32)>,
}

pub fn build<const W: usize>(basis: &Basis<W>) -> Option<Box<dyn Cost<W>>> {
    // A window uses few of a line's resources.
    let (mut all, mut numbers, mut needs) = (Vec::new(), BTreeMap::new(), Vec::new());
    for (task, (own, share)) in basis.measures.resources.iter().zip(basis.shares()).enumerate() {
        let number = |resource: &ResourceId| {
            let number = *numbers.entry(*resource).or_insert_with(|| {
                all.push(Resource {
                    rate: basis.rates.resources[resource.index()] as f32,
                    users: Set::<W>::EMPTY,
                    left: 0.0,
                });
                all.len() - 1
            });
            all[number].users.insert(task);
            number
        };
        needs.push((own.iter().map(number).collect(), share));
    }
    all.iter().any(|resource| resource.rate > 0.0).then(|| Box::new(Resources { all, needs }) as _)
}

impl<const W: usize> Resources<W> {
    fn work(&self, tasks: Set<W>) -> f32 {
        tasks.iter().map(|task| self.needs[task].1).sum()
    }
}

impl<const W: usize> Cost<W> for Resources<W> {
    /// At best a task pays for its resources by its time, and at worst it has them to itself.
    fn expected(&self, task: usize, caution: f32) -> f32 {
        let (own, share) = &self.needs[task];
        (share + caution * (1.0 - share)) * own.iter().map(|&resource| self.all[resource].rate).sum::<f32>()
    }

    fn open(&mut self, place: &Place<W>, _: usize) -> f32 {
        for resource in 0..self.all.len() {
            self.all[resource].left = self.work(self.all[resource].users & place.left);
        }
        0.0
    }

    fn marginal(&self, load: &Set<W>, task: usize) -> f32 {
        let own = self.needs[task].0.iter().map(|&resource| &self.all[resource]);
        own.filter(|resource| (resource.users & *load).is_empty()).map(|resource| resource.rate).sum()
    }

    /// Resources come in whole numbers.
    fn rest(&self, load: &Set<W>) -> f32 {
        let rounding = |resource: &Resource<W>| {
            let left = resource.left - self.work(resource.users & *load);
            resource.rate * ((left - 1e-5).ceil() - left).max(0.0)
        };
        self.all.iter().map(rounding).sum()
    }
}
