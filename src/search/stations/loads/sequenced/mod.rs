//! Straight lines with robots, setups or both: a load is a robot type and an ordered round of tasks. The
//! beam follows Borba, Ritt and Miralles (2018), with setups added by cheapest insertion.

mod enumerate;
mod expand;
mod line;
mod prices;
mod space;

pub use space::solver;
