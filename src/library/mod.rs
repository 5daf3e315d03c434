//! Lines to start from: the built-in examples, the catalogue of public benchmarks, and a seeded generator.

pub mod catalogue;
pub mod examples;
pub mod generate;
