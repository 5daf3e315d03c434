//! How a problem is to be solved: plain data that links, experiments and workers pass around.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::PlanSpec;

/// When a run stops: at the first limit reached, or when the search ends by itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Budget {
    /// Wall-clock seconds. A run that ends on this limit does not repeat exactly.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seconds: Option<f64>,
    /// Plans evaluated; for `auto`, also partial plans and moves.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub evaluations: Option<u64>,
    /// Iterations, such as the generations of a genetic algorithm.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub iterations: Option<u64>,
}

/// The value of an algorithm's parameter.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum ParameterValue {
    /// A count or a real number.
    Number(f64),
    /// One of the parameter's choices.
    Text(String),
}

impl From<&str> for ParameterValue {
    fn from(text: &str) -> Self {
        text.trim()
            .parse()
            .ok()
            .filter(|n: &f64| n.is_finite())
            .map_or_else(|| Self::Text(text.to_owned()), Self::Number)
    }
}

impl fmt::Display for ParameterValue {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(formatter),
            Self::Text(text) => text.fmt(formatter),
        }
    }
}

/// An algorithm with its parameters, a seed, a budget and the plans that it starts from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// An id that `taktline algorithms` lists.
    pub algorithm: String,
    /// Values that differ from the algorithm's defaults, by name.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub parameters: BTreeMap<String, ParameterValue>,
    /// The seed of the random generator.
    pub seed: u64,
    /// With no limit set, the algorithm's own default applies.
    pub budget: Budget,
    /// Plans for `auto` to improve: usually one, or those of a front. The answer is no worse than any
    /// that is valid. One that the line no longer allows is repaired first, and its unknown ids are left out.
    /// The other algorithms keep their own starts.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub starts: Vec<PlanSpec>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            algorithm: "auto".to_owned(),
            parameters: BTreeMap::new(),
            seed: 1,
            budget: Budget::default(),
            starts: Vec::new(),
        }
    }
}
