//! The list of algorithms. Adding one takes its own file and one line here.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{
    Parameter, ParameterInfo, Parameters, Record, Search, SearchError, Start, auto, metaheuristics, rules,
};
use crate::model::{Budget, ParameterValue};

pub const ALGORITHMS: &[&Algorithm] = &[
    &auto::ALGORITHM,
    &metaheuristics::ga::ALGORITHM,
    &metaheuristics::sa::ALGORITHM,
    &metaheuristics::aco::ALGORITHM,
    &metaheuristics::pso::ALGORITHM,
    &metaheuristics::mpso::ALGORITHM,
    &metaheuristics::sca::ALGORITHM,
    &metaheuristics::mfo::ALGORITHM,
    &metaheuristics::mmfo::ALGORITHM,
    &metaheuristics::mbo::ALGORITHM,
    &metaheuristics::abc::ALGORITHM,
    &metaheuristics::dcs::ALGORITHM,
    &metaheuristics::hga::ALGORITHM,
    &metaheuristics::vns::ALGORITHM,
    &metaheuristics::random::ALGORITHM,
    &metaheuristics::nsga2::ALGORITHM,
    &metaheuristics::moga::ALGORITHM,
    &metaheuristics::seeded_ga::ALGORITHM,
    &rules::RPW,
    &rules::LONGEST_TASK,
    &rules::SHORTEST_TASK,
    &rules::MOST_FOLLOWERS,
    &rules::FEWEST_FOLLOWERS,
    &rules::KILBRIDGE_WESTER,
    &rules::COMSOAL,
    &rules::HOFFMANN,
];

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

pub fn find(id: &str) -> Result<&'static Algorithm, SearchError> {
    ALGORITHMS.iter().copied().find(|algorithm| algorithm.id.eq_ignore_ascii_case(id)).ok_or_else(|| {
        let known: Vec<_> = ALGORITHMS.iter().map(|algorithm| algorithm.id).collect();
        SearchError::UnknownAlgorithm { id: id.to_owned(), known: known.join(", ") }
    })
}
