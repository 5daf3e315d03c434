//! What a run has spent of its budget.

use crate::model::Budget;

#[derive(Default)]
pub struct Spending {
    pub budget: Budget,
    pub evaluations: u64,
    pub iterations: u64,
    pub seconds: f64,
}

impl Spending {
    pub fn remaining(&self) -> u64 {
        self.budget.evaluations.map_or(u64::MAX, |limit| limit.saturating_sub(self.evaluations))
    }

    /// From 0 to 1, by whichever limit is nearest.
    pub fn share(&self) -> f64 {
        let by_time = self.budget.seconds.map_or(0.0, |limit| self.seconds / limit);
        self.counted_share().unwrap_or(0.0).max(by_time).min(1.0)
    }

    /// The same without the clock; `None` if time is the only limit.
    pub fn counted_share(&self) -> Option<f64> {
        let limits = [(self.evaluations, self.budget.evaluations), (self.iterations, self.budget.iterations)];
        let shares = limits.iter().filter_map(|&(spent, limit)| Some(spent as f64 / limit? as f64));
        shares.reduce(f64::max).map(|share| share.min(1.0))
    }
}
