//! What a load costs, at a fixed cycle. Each cost is a file, and a line in `COSTS`. No pruning rule survives
//! one, since a task may be cheaper at a later station, so they steer beams and prove nothing.

mod cost;
mod energy;
mod moves;
mod resources;
mod smoothness;
mod stations;
mod workers;

use super::limits::Place;
use super::set::Set;
pub use cost::Basis;
use cost::Cost;

type Build<const W: usize> = fn(&Basis<W>) -> Option<Box<dyn Cost<W>>>;

/// The costs of one beam, added up and in the unit of its values.
pub struct Costs<const W: usize> {
    all: Vec<Box<dyn Cost<W>>>,
    factor: f32,
    /// By task.
    pub expected: Vec<f32>,
}

impl<const W: usize> Costs<W> {
    const COSTS: &[Build<W>] =
        &[stations::build, resources::build, workers::build, smoothness::build, energy::build, moves::build];

    /// The beam counts a tick of work as `tick`, and `caution`, from 0 to 1, of what tasks are expected to cost.
    pub fn new(basis: &Basis<W>, tick: f32, caution: f32) -> Self {
        let (all, factor): (Vec<_>, _) =
            (Self::COSTS.iter().filter_map(|build| build(basis)).collect(), tick / basis.rates.work as f32);
        let expected = |task| factor * all.iter().map(|cost| cost.expected(task, caution)).sum::<f32>();
        Self { expected: (0..basis.times.len()).map(expected).collect(), all, factor }
    }

    pub fn open(&mut self, place: &Place<W>, kind: usize) -> f32 {
        self.factor * self.all.iter_mut().map(|cost| cost.open(place, kind)).sum::<f32>()
    }

    #[inline]
    pub fn marginal(&self, load: &Set<W>, task: usize) -> f32 {
        self.factor * self.all.iter().map(|cost| cost.marginal(load, task)).sum::<f32>()
    }

    pub fn closing(&self, load: &Set<W>, idle: i64) -> f32 {
        if load.is_empty() {
            0.0
        } else {
            self.factor * self.all.iter().map(|cost| cost.closing(idle)).sum::<f32>()
        }
    }

    pub fn rest(&self, load: &Set<W>) -> f32 {
        self.factor * self.all.iter().map(|cost| cost.rest(load)).sum::<f32>()
    }
}
