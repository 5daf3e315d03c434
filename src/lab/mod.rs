//! Repeated runs and their statistics. An [`Experiment`] says what to run, a [`Design`] numbers its runs,
//! each run gives a [`Trial`], and [`Results`] collects trials from anywhere for the [`analysis`].

pub mod analysis;
mod case;
pub mod charts;
mod design;
mod edit;
mod experiment;
pub mod export;
mod fingerprint;
pub mod form;
mod fronts;
pub mod limits;
mod results;
mod statistics;
pub mod studies;
mod table;
#[cfg(test)]
mod tests;
mod trial;

pub use case::{Case, Facts, Source};
pub use design::Design;
pub use experiment::{Allowance, Contender, Experiment, VERSION, Values};
pub use results::{Header, Results};
pub use table::{Cell, Section};
pub use trial::Trial;

/// What is wrong with an experiment or its results, and what to do.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct LabError(String);

impl LabError {
    fn at(place: impl std::fmt::Display, cause: impl std::fmt::Display) -> Self {
        Self(format!("{place}: {cause}"))
    }
}
