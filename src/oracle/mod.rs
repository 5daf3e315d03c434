//! A second opinion, for tests: random small lines, a checker and exact solvers that are written from the
//! definitions and share no code with `evaluate` or `search`, and the properties that hold the two together.
//!
//! `PROPTEST_CASES=5000 PROPTEST_RNG_SEED=7 cargo test --lib oracle` tries more lines, and other ones.

mod brute_force;
mod checker;
mod differential;
mod dynamic_programme;
mod instance;
mod label;
mod measures;
mod properties;
mod random;
mod subsets;
mod truth;
mod worked_examples;

use std::path::PathBuf;

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};

pub use instance::Instance;
pub use properties::assert_sound;
pub use random::{lines, plain_lines};
pub use truth::Truth;

/// Holds a property on `cases` seeded draws, and reports the simplest one on which it panics.
pub fn for_all<S: Strategy>(cases: u32, strategy: S, property: impl Fn(S::Value)) {
    let mut config = Config { failure_persistence: None, max_shrink_iters: 40, ..Config::default() };
    if std::env::var_os("PROPTEST_CASES").is_none() {
        config.cases = cases;
    }
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1);
    }
    let result = TestRunner::new(config).run(&strategy, |value| {
        property(value);
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
}

/// The folder of the benchmark files. Without one, a test that needs them is skipped.
pub fn benchmark_mirror() -> Option<PathBuf> {
    let mirror = std::env::var_os("TAKTLINE_BENCHMARKS").map_or("../shared/benchmarks".into(), PathBuf::from);
    if !mirror.is_dir() {
        eprintln!("skipped: there is no benchmark mirror; run scripts/fetch-benchmarks");
        return None;
    }
    Some(mirror)
}

/// Whether two values of a metric differ by rounding alone.
fn close(one: f64, other: f64) -> bool {
    (one - other).abs() <= 1e-9 * one.abs().max(other.abs()).max(1.0)
}
