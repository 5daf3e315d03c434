//! What a limit has to say, and what it is told.

use std::ops::Range;

use crate::model::{Plan, TaskId, Time};
use crate::search::relax::Restrictions;
use crate::search::stations::network::Network;
use crate::search::stations::set::Set;

/// The pruning rules that survive a limit.
#[derive(Clone, Copy, Default)]
pub struct Pruning {
    /// What a load may be depends only on the tasks placed and on the position.
    pub merging: bool,
    /// Taking a task out of a load never breaks the limit, so a task that may join a load might as well.
    pub maximal_loads: bool,
}

/// What the limits of a pass are made from.
pub struct Scope<'a, const W: usize> {
    pub restrictions: &'a Restrictions,
    pub network: &'a Network<W>,
    /// By task number, its first and last position.
    pub windows: &'a [[u32; 2]],
    pub cycle: Time,
    /// The most that the line may have.
    pub stations: u32,
}

impl<const W: usize> Scope<'_, W> {
    pub fn set(&self, tasks: &[TaskId]) -> Set<W> {
        tasks.iter().map(|&task| self.network.number(task)).collect()
    }
}

/// A station about to be loaded.
pub struct Place<'a, const W: usize> {
    pub position: u32,
    /// The positions that are loaded after it.
    pub later: Range<u32>,
    pub left: Set<W>,
    /// The positions and loads of the other stations so far, if some limit does not survive merging.
    pub earlier: &'a [(u32, Set<W>)],
}

pub trait Limit<const W: usize> {
    /// The tasks that it speaks of. It must not matter to it where the others are.
    fn tasks(&self) -> Set<W>;

    fn pruning(&self) -> Pruning {
        Pruning::default()
    }

    /// Begins a station, and returns the tasks that are due there; `None` at a dead end.
    fn open(&mut self, _: &Place<W>) -> Option<Set<W>> {
        Some(Set::EMPTY)
    }

    /// The candidates that may join neither this load nor any that grows from it. Before any station is
    /// opened, those that may join it nowhere.
    fn barred(&self, load: &Set<W>, candidates: Set<W>) -> Set<W>;

    /// Whether the station may end with a load.
    fn accepts(&self, _load: &Set<W>) -> bool {
        true
    }

    /// Fills in what a plan needs beside its loads.
    fn complete(&mut self, _: &Scope<W>, _: &mut Plan) {}
}
