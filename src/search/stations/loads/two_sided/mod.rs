//! Two-sided lines with one time per task: schedules that grow a task at a time, from both ends of the line.

mod expand;
mod line;
mod space;

pub use space::solver;
