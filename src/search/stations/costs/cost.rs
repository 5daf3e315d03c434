//! What a cost has to say, and what it is made from.

use crate::model::{TaskId, WorkerId};
use crate::search::relax::{Measures, Rates, StationType};
use crate::search::stations::limits::Place;
use crate::search::stations::set::Set;

/// Tasks have the numbers of the instance, and times are in ticks.
pub struct Basis<'a, const W: usize> {
    pub rates: &'a Rates,
    pub measures: &'a Measures,
    pub types: &'a [StationType],
    pub skills: &'a [Vec<WorkerId>],
    /// By task, the least in the heaviest variant.
    pub times: &'a [i64],
    pub cycle: i64,
}

impl<const W: usize> Basis<'_, W> {
    /// By task, its share of a station.
    pub fn shares(&self) -> Vec<f32> {
        self.times.iter().map(|&time| time as f32 / self.cycle as f32).collect()
    }

    pub fn tasks(&self) -> impl Iterator<Item = TaskId> + use<W> {
        (0..self.times.len()).map(TaskId::new)
    }
}

/// A station costs what it does when opened, for each task that joins, and when closed. A beam ranks a state
/// by that so far, by what the tasks left are expected to cost, and by an estimate of the rest.
pub trait Cost<const W: usize> {
    fn expected(&self, _task: usize, _caution: f32) -> f32 {
        0.0
    }

    /// Begins a station of a type.
    fn open(&mut self, _: &Place<W>, _kind: usize) -> f32 {
        0.0
    }

    fn marginal(&self, _load: &Set<W>, _task: usize) -> f32 {
        0.0
    }

    /// Of a station that has tasks; never negative.
    fn closing(&self, _idle: i64) -> f32 {
        0.0
    }

    /// What the later stations will cost beyond the expected, after this load; never negative.
    fn rest(&self, _load: &Set<W>) -> f32 {
        0.0
    }
}
