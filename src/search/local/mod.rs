//! Local search for any line and any goal: one annealer, which re-evaluates only the positions that a move
//! touches, and the repair of a plan by handing windows of its stations to the station-oriented search.

mod annealing;
mod construct;
mod cost;
mod edit;
mod moves;
mod repair;
mod reshape;
mod restarts;
mod restore;
mod round;
mod screen;
mod start;
#[cfg(test)]
mod tests;
mod ties;
mod update;
mod windows;
mod working;

pub use repair::Repair;
pub use restarts::Restarts;
pub use start::StartRepair;
pub use windows::Windows;
