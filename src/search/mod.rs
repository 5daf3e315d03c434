//! Looking for good plans. A [`Search`] does a slice of work at a time and tells a [`Record`] what it
//! found; a [`Run`] drives it within a budget; the [`registry`] lists the algorithms.

mod algorithm;
mod auto;
mod bounds;
mod context;
mod deadline;
mod effort;
mod elite;
mod encoding;
mod error;
mod exhaustive;
mod launch;
mod local;
mod metaheuristics;
mod order;
mod parameters;
mod random;
mod record;
pub mod registry;
mod relax;
pub mod rules;
mod run;
mod starts;
mod stations;
mod step;
#[cfg(test)]
mod tests;
mod tidy;
mod trace;

pub use algorithm::{Algorithm, AlgorithmInfo, Build, Family};
pub use auto::ALGORITHM as AUTO;
pub use error::SearchError;
pub use parameters::{Domain, Parameter, ParameterInfo, Parameters};
pub use random::Random;
pub use record::{Population, Record, Solution};
pub use run::{Progress, Run};
pub use step::{Member, Search, Start, Step};
pub use trace::trace;

use deadline::Deadline;
