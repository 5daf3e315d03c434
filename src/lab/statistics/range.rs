//! The studentized range, behind Tukey's and Nemenyi's comparisons.

use std::f64::consts::TAU;

use super::normal;

/// Both integrands are smooth and vanish at their ends, where the trapezoid rule converges fastest.
fn integrate(from: f64, to: f64, steps: u32, height: impl Fn(f64) -> f64) -> f64 {
    let width = (to - from) / f64::from(steps);
    width * (0..=steps).map(|step| height(from + f64::from(step) * width)).sum::<f64>()
}

/// The chance that the range of `groups` standard normal variables is at most `range`.
fn within(range: f64, groups: f64) -> f64 {
    let greatest_at =
        |z: f64| libm::exp(-z * z / 2.0) * libm::pow(normal(z) - normal(z - range), groups - 1.0);
    groups / TAU.sqrt() * integrate(-8.0, 8.0, 80, greatest_at)
}

/// The chance of a studentized range above `range`. `freedom` may be infinite.
pub fn range_tail(range: f64, groups: usize, freedom: f64) -> f64 {
    let groups = groups as f64;
    let below = if freedom.is_finite() {
        // Over the logarithm of the estimated deviation, whose density is bell-shaped.
        let density = |log: f64| libm::exp(freedom * (log - libm::expm1(2.0 * log) / 2.0));
        let (from, to) = (-5.0 / freedom.sqrt() - 20.0 / freedom, (5.0 / freedom.sqrt()).min(2.2));
        let steps = if freedom < 10.0 { 200 } else { 50 };
        integrate(from, to, steps, |log| density(log) * within(range * libm::exp(log), groups))
            / integrate(from, to, steps, density)
    } else {
        within(range, groups)
    };
    (1.0 - below).clamp(0.0, 1.0)
}

/// The studentized range that is exceeded with the chance `alpha`.
pub fn range_quantile(alpha: f64, groups: usize, freedom: f64) -> f64 {
    let (mut low, mut high) = (0.0, 128.0);
    for _ in 0..32 {
        let middle = (low + high) / 2.0;
        if range_tail(middle, groups, freedom) > alpha { low = middle } else { high = middle }
    }
    high
}
