//! What keeps algorithms apart from problems: the [`Genes`] that they change, the operators on them, and
//! the [`Decoder`]s that turn any genes into a plan for any kind of line, without allocating.

mod builder;
pub mod crossover;
mod decoder;
mod draw;
mod genes;
mod space;
mod trial_cycle;

pub use builder::{Builder, Fit};
pub use decoder::Decoder;
pub use draw::Draw;
pub use genes::{Genes, shift};
pub use space::{KEY_RANGE, Space};
pub use trial_cycle::{TrialCycle, cycle_range};
