//! The station-oriented search: is there a plan within so many positions and so long a cycle? One search
//! serves as a beam and as branch, bound and remember, over the loads that a generator in `loads` lists.

mod costs;
mod decision;
mod layer;
mod limits;
mod loads;
mod network;
mod search;
mod searches;
mod set;
#[cfg(test)]
mod tests;

pub use decision::{Activity, Answer, Decision, Options, Solver, Target};
pub use loads::{Restriction, costed, frugal, simplified, solver};
