//! How an algorithm declares itself: its name, its source, its parameters and the way to start it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Parameter, ParameterInfo, Parameters, Record, Search, SearchError, Start};
use crate::model::{Budget, ParameterValue};

/// The kind of an algorithm, by which lists group them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Family {
    /// Stops as soon as its plan is proved optimal. The others use their whole budget.
    Exact,
    Metaheuristic,
    MultiObjective,
    Rule,
}

/// Starts an algorithm, or refuses the problem by the name of what it cannot handle.
pub type Build = fn(Start, &mut Record) -> Result<Box<dyn Search>, SearchError>;

/// An algorithm's declaration.
pub struct Algorithm {
    pub id: &'static str,
    pub name: &'static str,
    pub family: Family,
    /// How it works, in two or three sentences.
    pub summary: &'static str,
    pub citation: &'static str,
    pub parameters: &'static [Parameter],
    /// The budget when the user sets none.
    pub budget: Budget,
    pub build: Build,
}

/// An [`Algorithm`] as data. The page gets these from its worker, so that it links no solver.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AlgorithmInfo {
    pub id: String,
    pub name: String,
    pub family: Family,
    pub summary: String,
    pub citation: String,
    pub parameters: Vec<ParameterInfo>,
    pub budget: Budget,
}

impl Algorithm {
    /// Refuses parameters that it does not have, and values out of their range.
    pub fn check(&self, values: &BTreeMap<String, ParameterValue>) -> Result<Parameters, SearchError> {
        Parameters::checked(self.id, self.parameters, values)
    }

    pub fn info(&self) -> AlgorithmInfo {
        AlgorithmInfo {
            id: self.id.to_owned(),
            name: self.name.to_owned(),
            family: self.family,
            summary: self.summary.to_owned(),
            citation: self.citation.to_owned(),
            parameters: self.parameters.iter().map(Parameter::info).collect(),
            budget: self.budget,
        }
    }
}
