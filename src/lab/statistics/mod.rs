//! The statistics of the papers, on plain numbers. What the samples do not define is `None`, never NaN.

mod range;
mod ranks;
#[cfg(test)]
mod tests;
mod variance;

pub use range::{range_quantile, range_tail};
pub use ranks::{competition_ranks, friedman, holm, mann_whitney};
pub use variance::{Effect, OneWay, TwoWay, least_significant_difference};

/// The level of every test.
pub const ALPHA: f64 = 0.05;

/// Equal values have exactly that mean, so that they show no variance.
pub fn mean(values: &[f64]) -> Option<f64> {
    let first = values.first()?;
    Some(first + values.iter().map(|value| value - first).sum::<f64>() / values.len() as f64)
}

fn squares_about(centre: f64, values: &[f64]) -> f64 {
    values.iter().map(|value| (value - centre) * (value - centre)).sum()
}

/// The sample standard deviation, which takes two values.
pub fn deviation(values: &[f64]) -> Option<f64> {
    let centre = mean(values).filter(|_| values.len() > 1)?;
    Some((squares_about(centre, values) / (values.len() - 1) as f64).sqrt())
}

/// The least value, the quartiles and the greatest, interpolated between neighbours.
pub fn quartiles(values: &[f64]) -> Option<[f64; 5]> {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let last = sorted.len().checked_sub(1)? as f64;
    Some([0.0, 0.25, 0.5, 0.75, 1.0].map(|share| {
        let place = share * last;
        let (below, above) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
        below + place.fract() * (above - below)
    }))
}

/// The chance that a standard normal variable is at most `z`.
fn normal(z: f64) -> f64 {
    0.5 * libm::erfc(-z / std::f64::consts::SQRT_2)
}
