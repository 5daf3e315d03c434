//! Local search for any line and any goal: simulated annealing over moves of tasks, robots and crews,
//! which re-evaluates only the positions that a move touches.

mod annealer;
mod construct;
mod edit;
mod moves;
mod reshape;
mod round;
mod target;
#[cfg(test)]
mod tests;
mod ties;
mod upkeep;
mod workshop;

pub use annealer::Annealer;
pub use ties::positions_are_numbered;
