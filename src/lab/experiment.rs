//! An experiment as its file or link states it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Case, LabError};
use crate::formats::{json, link};
use crate::model::{Budget, ParameterValue};

pub(super) const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Experiment {
    pub version: u32,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    pub problems: Vec<Case>,
    pub algorithms: Vec<Contender>,
    /// Every algorithm runs under each. With none, each has its own default.
    #[serde(default)]
    pub budgets: Vec<Allowance>,
    pub runs: u32,
    /// The seed of the first run; each further run has the next.
    #[serde(default = "one")]
    pub seed: u32,
}

fn one() -> u32 {
    1
}

/// A parameter's values, each of which is tried.
pub type Values = Vec<ParameterValue>;

/// An algorithm with a grid of parameters: it is entered once for every combination of their values.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Contender {
    pub id: String,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub set: BTreeMap<String, Values>,
}

impl Contender {
    pub fn new(id: &str) -> Self {
        Self { id: id.to_owned(), set: BTreeMap::new() }
    }
}

/// The budget of one run.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Allowance {
    Evaluations(u32),
    Iterations(u32),
    Seconds(f64),
    /// Milliseconds for each pair of tasks: n² × τ.
    Tau(f64),
}

impl Allowance {
    pub fn amount(self) -> f64 {
        match self {
            Self::Evaluations(count) | Self::Iterations(count) => count.into(),
            Self::Seconds(amount) | Self::Tau(amount) => amount,
        }
    }

    pub fn budget(self, tasks: u32) -> Budget {
        let mut budget = Budget::default();
        match self {
            Self::Evaluations(count) => budget.evaluations = Some(count.into()),
            Self::Iterations(count) => budget.iterations = Some(count.into()),
            Self::Seconds(seconds) => budget.seconds = Some(seconds),
            Self::Tau(tau) => budget.seconds = Some(f64::from(tasks) * f64::from(tasks) * tau / 1000.0),
        }
        budget
    }

    pub fn label(self) -> String {
        match self {
            Self::Evaluations(count) => format!("{count} evaluations"),
            Self::Iterations(count) => format!("{count} iterations"),
            Self::Seconds(seconds) => format!("{seconds} s"),
            Self::Tau(tau) => format!("τ = {tau}"),
        }
    }
}

impl Default for Experiment {
    fn default() -> Self {
        let (name, problems, algorithms, budgets) = Default::default();
        Self { version: VERSION, name, problems, algorithms, budgets, runs: 10, seed: 1 }
    }
}

/// Refuses another version by its number, before its unknown fields can hide the cause.
pub(super) fn check_version(text: &str) -> Result<(), LabError> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u32,
    }
    match serde_json::from_str(text) {
        Ok(Versioned { version }) if version != VERSION => {
            Err(LabError(format!("version {version} is not one that this release reads; update Taktline")))
        }
        _ => Ok(()),
    }
}

impl Experiment {
    /// Reads an experiment's JSON, or its link with or without the address.
    pub fn read(text: &str) -> Result<Self, LabError> {
        let text = text.trim_start_matches('\u{feff}').trim();
        let json = if text.starts_with('{') {
            Ok(text.to_owned())
        } else {
            let payload = text.split_once("experiment=").map_or(text, |(_, rest)| rest);
            link::expand(payload.split('&').next().unwrap_or_default())
        };
        let json = json.map_err(|_| {
            LabError("this is neither an experiment's JSON nor its whole link; copy all of it".to_owned())
        })?;
        check_version(&json)?;
        json::parse(&json).map_err(|error| LabError(error.to_string()))
    }

    /// The payload for `#experiment=`.
    pub fn link(&self) -> String {
        link::compress(&serde_json::to_vec(self).unwrap_or_default())
    }
}
