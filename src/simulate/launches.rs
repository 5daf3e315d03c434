//! An order of launch for a plan that has none.

use crate::model::ModelId;

/// Endless launches, each of the model that is furthest behind its share. With whole demands, every
/// round of the total demand has exactly those.
pub struct EvenLaunches {
    demands: Vec<f64>,
    arrears: Vec<f64>,
}

impl EvenLaunches {
    pub fn new(demands: Vec<f64>) -> Self {
        Self { arrears: vec![0.0; demands.len()], demands }
    }
}

impl Iterator for EvenLaunches {
    type Item = ModelId;

    fn next(&mut self) -> Option<ModelId> {
        self.arrears.iter_mut().zip(&self.demands).for_each(|(arrears, demand)| *arrears += demand);
        let models = (0..self.arrears.len()).rev();
        let furthest = models.max_by(|&one, &other| self.arrears[one].total_cmp(&self.arrears[other]))?;
        self.arrears[furthest] -= self.demands.iter().sum::<f64>();
        Some(ModelId::new(furthest))
    }
}
