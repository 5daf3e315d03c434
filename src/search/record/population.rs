//! A metaheuristic's population, for the live pictures.

use serde::{Deserialize, Serialize};

/// A glimpse of a metaheuristic's population.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Population {
    /// The mean of the members' first score values: the first objective, or the weighted fitness.
    pub mean: f64,
    /// For each member, its distance from the best one in the search space (0 to 1), and its value.
    pub members: Vec<[f32; 2]>,
}

/// The latest glimpse. Taking one costs time, so none is taken until somebody watches.
#[derive(Default)]
pub struct PopulationView {
    is_watched: bool,
    latest: Option<Population>,
}

impl PopulationView {
    pub fn watch(&mut self) {
        self.is_watched = true;
    }

    pub fn show(&mut self, glimpse: impl FnOnce() -> Population) {
        if self.is_watched {
            self.latest = Some(glimpse());
        }
    }

    pub fn latest(&self) -> Option<&Population> {
        self.latest.as_ref()
    }
}
