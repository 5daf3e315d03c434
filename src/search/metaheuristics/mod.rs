//! The published metaheuristics, one to a file. Each is a [`Method`] that changes individuals and has the
//! [`Arena`] evaluate them; one driver counts its iterations and shows its population.

pub mod abc;
pub mod aco;
mod arena;
pub mod dcs;
mod descent;
mod driver;
pub mod ga;
pub mod hga;
mod individual;
pub mod mbo;
pub mod mfo;
pub mod mmfo;
pub mod moga;
pub mod mpso;
pub mod nsga2;
mod pareto;
pub mod pso;
mod pso_discrete;
pub mod random;
pub mod sa;
pub mod sca;
pub mod seeded_ga;
mod shared;
#[cfg(test)]
mod tests;
pub mod vns;

use arena::{Arena, Work};
use driver::{Method, drive};
use individual::Individual;
