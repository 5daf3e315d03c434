//! Why a file cannot be read or written.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::model::{Place, ProblemError};

/// More findings than anyone reads; the rest wait for the next attempt.
pub(super) const MOST_FINDINGS: usize = 200;

/// One thing wrong with a file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Finding {
    /// Such as "line 12" or "tasks[3].time"; empty if it is about the whole file.
    pub place: String,
    /// What is wrong, with the value, and what to do.
    pub message: String,
}

impl fmt::Display for Finding {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place.as_str() {
            "" => formatter.write_str(&self.message),
            place => write!(formatter, "{place}: {}", self.message),
        }
    }
}

/// Everything found wrong with a file: at least one finding.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{}", .findings.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n"))]
pub struct ReadError {
    pub findings: Vec<Finding>,
}

impl ReadError {
    pub(super) fn at(place: impl Into<String>, message: impl Into<String>) -> Self {
        Self { findings: vec![Finding { place: place.into(), message: message.into() }] }
    }

    pub(super) fn whole(message: impl Into<String>) -> Self {
        Self::at("", message)
    }

    /// The model's faults, each at the place in the source that `locate` gives.
    pub(super) fn located(error: ProblemError, locate: impl Fn(&Place) -> String) -> Self {
        let faults = error.faults.into_iter();
        Self {
            findings: faults
                .map(|fault| Finding { place: locate(&fault.place), message: fault.message })
                .collect(),
        }
    }
}

impl From<ProblemError> for ReadError {
    fn from(error: ProblemError) -> Self {
        Self::located(error, ToString::to_string)
    }
}

/// Why something cannot be written in a format.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum WriteError {
    #[error("{format} cannot hold {}; use JSON, which holds everything", .features.join(", "))]
    CannotHold { format: String, features: Vec<String> },
    #[error("the file could not be written: {0}")]
    Failed(String),
}

/// A user's text in quotes, cut to a length that fits a message.
pub(super) fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(60).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("\"{shown}{}\"", if text.chars().nth(60).is_some() { "…" } else { "" })
}
