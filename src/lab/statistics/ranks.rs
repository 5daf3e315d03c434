//! Ranks, and the tests that use nothing else.

use statrs::distribution::{ChiSquared, ContinuousCDF};

use super::{mean, normal, squares_about};

/// Up to this many values in each sample, Mann and Whitney's p-value is exact.
const EXACT: usize = 8;

/// Standard competition ranks, least first: ties share the better rank and leave a gap, as in 1, 2, 2, 4.
pub fn competition_ranks<T: PartialOrd>(values: &[T]) -> Vec<usize> {
    values.iter().map(|value| 1 + values.iter().filter(|&other| other < value).count()).collect()
}

/// Ranks in which ties share their mean, as in 1, 2.5, 2.5, 4.
fn midranks(values: &[f64]) -> Vec<f64> {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let rank = |value: &f64| {
        sorted.partition_point(|other| other < value) + sorted.partition_point(|other| other <= value)
    };
    values.iter().map(|value| (rank(value) + 1) as f64 / 2.0).collect()
}

/// Holm's adjusted p-values, in the order given.
pub fn holm(p_values: &[f64]) -> Vec<f64> {
    let scaled = |p: &f64| p * p_values.iter().filter(|&other| other >= p).count() as f64;
    let adjusted =
        |p: &f64| p_values.iter().filter(|&other| other <= p).map(scaled).fold(0.0, f64::max).min(1.0);
    p_values.iter().map(adjusted).collect()
}

/// The first sample's U, and the two-sided p-value. For larger samples that is the normal approximation,
/// corrected for ties and not for continuity.
pub fn mann_whitney(one: &[f64], other: &[f64]) -> Option<(f64, f64)> {
    if one.is_empty() || other.is_empty() {
        return None;
    }
    let ranks = midranks(&[one, other].concat());
    let (size, rest, all) = (one.len() as f64, other.len() as f64, ranks.len() as f64);
    let sum: f64 = ranks[..one.len()].iter().sum();
    let p = if one.len().max(other.len()) <= EXACT {
        let (mut splits, mut lower, mut higher) = (0.0, 0.0_f64, 0.0);
        for chosen in (0..1_u32 << ranks.len()).filter(|chosen| chosen.count_ones() as usize == one.len()) {
            let theirs: f64 =
                (0..).zip(&ranks).filter(|(bit, _)| chosen >> bit & 1 == 1).map(|(_, rank)| rank).sum();
            (splits, lower, higher) =
                (splits + 1.0, lower + f64::from(theirs <= sum), higher + f64::from(theirs >= sum));
        }
        2.0 * lower.min(higher) / splits
    } else {
        let middle = (all + 1.0) / 2.0;
        let variance = size * rest / (all * (all - 1.0)) * squares_about(middle, &ranks);
        if variance == 0.0 { 1.0 } else { 2.0 * normal(-(sum - size * middle).abs() / variance.sqrt()) }
    };
    Some((sum - size * (size + 1.0) / 2.0, p.min(1.0)))
}

#[derive(Clone, Debug, PartialEq)]
pub struct Friedman {
    pub mean_ranks: Vec<f64>,
    /// Corrected for ties.
    pub statistic: f64,
    pub p: f64,
    /// The standard error of a difference between mean ranks (Demšar 2006).
    pub error: f64,
}

impl Friedman {
    /// The two-sided p-value of the difference between two entrants, not adjusted.
    pub fn between(&self, one: usize, other: usize) -> f64 {
        2.0 * normal(-(self.mean_ranks[one] - self.mean_ranks[other]).abs() / self.error)
    }
}

/// Takes each problem's values by entrant: at least two of each.
pub fn friedman(problems: &[Vec<f64>]) -> Option<Friedman> {
    let entrants = problems.get(1)?.len();
    let (count, size) = (problems.len() as f64, entrants as f64);
    let distribution = ChiSquared::new(size - 1.0).ok()?;
    let ranks: Vec<_> = problems.iter().map(|values| midranks(values)).collect();
    let of_entrant = |entrant: usize| mean(&ranks.iter().map(|row| row[entrant]).collect::<Vec<_>>());
    let (mean_ranks, middle): (Vec<_>, _) =
        ((0..entrants).filter_map(of_entrant).collect(), (size + 1.0) / 2.0);
    let total = squares_about(middle, &ranks.concat());
    let between = count * count * squares_about(middle, &mean_ranks);
    let statistic = if total == 0.0 { 0.0 } else { (size - 1.0) * between / total };
    let error = (size * (size + 1.0) / (6.0 * count)).sqrt();
    Some(Friedman { mean_ranks, statistic, p: distribution.sf(statistic), error })
}
