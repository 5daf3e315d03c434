//! An experiment as its file or link states it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::fingerprint::fingerprint;
use super::{Case, LabError, limits};
use crate::formats::{json, link};
use crate::model::limits::FILE_BYTES;
use crate::model::{Budget, ParameterValue};

/// Of an experiment, and of its log.
pub const VERSION: u32 = 1;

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
    pub parameters: BTreeMap<String, Values>,
}

impl Contender {
    pub fn new(id: &str) -> Self {
        Self { id: id.to_owned(), parameters: BTreeMap::new() }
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

/// Refuses another version of the first JSON in a text by its number, before its unknown fields can hide
/// the cause.
pub(super) fn check_version(kind: &str, text: &str) -> Result<(), LabError> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u64,
    }
    match Versioned::deserialize(&mut serde_json::Deserializer::from_str(text)) {
        Ok(Versioned { version }) if version != u64::from(VERSION) => Err(LabError(format!(
            "the {kind} has version {version}, which this release does not read; update Taktline to open it"
        ))),
        _ => Ok(()),
    }
}

/// The JSON in a link, with or without its address.
fn expand(text: &str) -> Result<String, LabError> {
    let payload = text.split_once("experiment=").map_or(text, |(_, rest)| rest);
    let payload = payload.split('&').next().unwrap_or_default();
    if payload.split_once('.').is_none_or(|(version, _)| version.parse::<u32>().is_err()) {
        return Err(LabError("this is no experiment; give an experiment's JSON file or its link".to_owned()));
    }
    link::expand(payload).map_err(|error| LabError(error.to_string()))
}

impl Experiment {
    /// Reads an experiment's JSON or its link.
    pub fn read(text: &str) -> Result<Self, LabError> {
        if text.len() > FILE_BYTES {
            let limit = FILE_BYTES >> 20;
            return Err(LabError(format!("the experiment is larger than the limit of {limit} MB; split it")));
        }
        let text = text.trim_start_matches('\u{feff}').trim();
        let json = if text.starts_with('{') { text.to_owned() } else { expand(text)? };
        check_version("experiment", &json)?;
        let experiment: Self = json::parse(&json).map_err(|error| LabError(error.to_string()))?;
        experiment.check_size().map(|()| experiment)
    }

    /// The limits that even an unfinished experiment keeps to.
    pub(super) fn check_size(&self) -> Result<(), LabError> {
        let longest = self.problems.iter().map(|case| case.name.chars().count()).max().unwrap_or(0);
        for (size, most, what) in [
            (self.problems.len(), limits::PROBLEMS, "problems"),
            (self.algorithms.len(), limits::ENTRANTS, "algorithms"),
            (self.budgets.len(), limits::ENTRANTS, "budgets"),
            (longest, limits::NAME, "characters in a problem's name"),
        ] {
            if size > most {
                return Err(LabError(format!("{size} {what} are more than the limit of {most}; give fewer")));
            }
        }
        Ok(())
    }

    /// The payload for `#experiment=`.
    pub fn link(&self) -> String {
        link::compress(&serde_json::to_vec(self).unwrap_or_default())
    }

    /// Names its runs in the browser's storage.
    pub fn key(&self) -> String {
        fingerprint(self)
    }
}
