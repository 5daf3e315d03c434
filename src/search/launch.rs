//! The launch sequence of least `rate_variation`.
//!
//! Kubiak and Sethi (1991) reduce it to an assignment of units to launch steps. Repeating the optimal
//! sequence of the demands divided by their greatest common divisor is optimal too (Kubiak 2003).

use pathfinding::prelude::{Weights, kuhn_munkres};

use super::SearchError;
use crate::model::{Method, Metric, ModelId, Problem, gcd};

/// The longest repeating pattern that is solved; the assignment takes from its square to its cube.
const LONGEST_PATTERN: u64 = 2_000;
/// The longest sequence that a plan lists, and that each plan of a front does.
const LONGEST_SEQUENCE: u64 = 100_000;
pub const LONGEST_IN_FRONT: u64 = 2_000;

/// The units of one pattern, each as its model, its number among them from 1, and their count.
struct Units {
    units: Vec<(ModelId, i64, i64)>,
    sign: i64,
}

impl Weights<i64> for Units {
    fn rows(&self) -> usize {
        self.units.len()
    }

    fn columns(&self) -> usize {
        self.units.len()
    }

    /// What launching a unit at a step saves, in whole numbers and without the terms that every
    /// assignment shares.
    fn at(&self, row: usize, column: usize) -> i64 {
        let ((_, number, count), step) = (self.units[row], column as i64 + 1);
        self.sign * (step * (2 * number - 1) * self.units.len() as i64 - count * step * (step - 1))
    }

    fn neg(&self) -> Self {
        Self { units: self.units.clone(), sign: -self.sign }
    }
}

/// The optimal sequence. It is empty without models, and for demands too large to sequence unless the
/// goal needs it, which is then refused.
pub fn sequence(problem: &Problem) -> Result<Vec<ModelId>, SearchError> {
    let repeats = problem.models().iter().fold(0, |divisor, model| gcd(divisor, model.demand.into())) as u64;
    let total = problem.total_demand();
    if total == 0 {
        return Ok(Vec::new());
    }
    let longest = if problem.goal().method == Method::Pareto { LONGEST_IN_FRONT } else { LONGEST_SEQUENCE };
    if total / repeats > LONGEST_PATTERN || total > longest {
        if !problem.goal().minimize.contains(&Metric::RateVariation) {
            return Ok(Vec::new());
        }
        return Err(SearchError::Unsupported(format!(
            "rate_variation needs demands that repeat within {LONGEST_PATTERN} units and total at most \
             {longest}; give the demands of one shift, or round them"
        )));
    }
    let mut units = Vec::new();
    for (index, model) in problem.models().iter().enumerate() {
        let count = i64::from(model.demand) / repeats as i64;
        units.extend((1..=count).map(|number| (ModelId::new(index), number, count)));
    }
    // In the order of their ideal steps, each unit finds a free step close by.
    units.sort_by(|&(_, a, of_a), &(_, b, of_b)| ((2 * a - 1) * of_b).cmp(&((2 * b - 1) * of_a)));
    let units = Units { units, sign: 1 };
    let mut pattern = vec![ModelId::default(); units.rows()];
    for (&(model, ..), step) in units.units.iter().zip(kuhn_munkres(&units).1) {
        pattern[step] = model;
    }
    Ok(pattern.repeat(repeats as usize))
}
