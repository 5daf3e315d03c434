//! A solution as a metaheuristic holds it, and the usual ways to pick among several.

use crate::evaluate::Score;
use crate::search::Random;
use crate::search::encoding::{Draw, Genes};

#[derive(Clone, Debug, Default)]
pub struct Individual {
    pub genes: Genes,
    /// The position of a moth or a particle, from which the genes are read; empty for other methods.
    pub keys: Vec<f64>,
    pub score: Score,
    /// The score as one number, less being better.
    pub cost: f64,
}

impl Individual {
    pub fn many(count: usize) -> Vec<Self> {
        vec![Self::default(); count]
    }

    /// Copies without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.genes.copy_from(&other.genes);
        self.keys.clone_from(&other.keys);
        (self.score, self.cost) = (other.score, other.cost);
    }

    /// Becomes a copy of `other` if that is better.
    pub fn keep_better(&mut self, other: &Self) {
        if other.cost < self.cost {
            self.copy_from(other);
        }
    }

    /// How much worse than `other` it is, as a share of the other's cost.
    pub fn excess_over(&self, other: &Self) -> f64 {
        (self.cost - other.cost) / other.cost.abs().max(1e-9)
    }
}

/// Best first; equals keep their order.
pub fn sort(individuals: &mut [Individual]) {
    individuals.sort_by(|one, other| one.cost.total_cmp(&other.cost));
}

/// The index of the first of the best.
pub fn best(individuals: &[Individual]) -> usize {
    (0..individuals.len()).min_by(|&a, &b| individuals[a].cost.total_cmp(&individuals[b].cost)).unwrap_or(0)
}

/// The index of the better of two drawn at random.
pub fn tournament(individuals: &[Individual], random: &mut Random) -> usize {
    let (one, other) = random.pair(individuals.len());
    if individuals[other].cost < individuals[one].cost { other } else { one }
}
