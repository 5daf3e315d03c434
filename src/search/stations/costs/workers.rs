//! The workers of a station: one for each role that its load falls into.

use super::cost::{Basis, Cost};
use crate::search::stations::limits::roles;
use crate::search::stations::set::Set;

struct Workers<const W: usize> {
    rate: f32,
    staffed: Set<W>,
    /// By task, who can do it and its share of a station.
    able: Vec<Set<W>>,
    shares: Vec<f32>,
}

pub fn build<const W: usize>(basis: &Basis<W>) -> Option<Box<dyn Cost<W>>> {
    let rate = Some(basis.rates.worker as f32).filter(|&rate| rate > 0.0)?;
    let able: Vec<Set<W>> =
        basis.skills.iter().map(|able| able.iter().map(|worker| worker.index()).collect()).collect();
    let staffed = (0..able.len()).filter(|&task| !able[task].is_empty()).collect();
    Some(Box::new(Workers { rate, staffed, able, shares: basis.shares() }))
}

impl<const W: usize> Cost<W> for Workers<W> {
    fn expected(&self, task: usize, _: f32) -> f32 {
        if self.staffed.contains(task) { self.rate * self.shares[task] } else { 0.0 }
    }

    fn marginal(&self, load: &Set<W>, task: usize) -> f32 {
        let (load, own) = (*load & self.staffed, self.able[task]);
        let has_role = || {
            !load.is_empty() && !load.iter().fold(own, |common, other| common & self.able[other]).is_empty()
        };
        let is_free = own.is_empty()
            || has_role()
            || roles(&self.able, load).into_iter().any(|role| !(role & own).is_empty());
        if is_free { 0.0 } else { self.rate }
    }
}
