//! Straight and U lines with robots, setups or costs: a load is a type of station and an ordered round of
//! tasks. Beams of this kind are those of Borba, Ritt and Miralles (2018); setups go in by cheapest insertion.

mod enumerate;
mod expand;
mod line;
mod prices;
mod space;

pub use space::solver;
