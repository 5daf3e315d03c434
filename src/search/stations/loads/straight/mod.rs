//! Straight and U lines with one time per task: maximal station loads, from both ends of the line.

mod beams;
mod bounds;
mod enumerate;
mod expand;
mod line;
mod priorities;
mod residual;
mod space;
mod sums;

pub use space::solver;
