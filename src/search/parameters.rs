//! An algorithm's parameters, declared once: the form, `--set` and the listing all come from here.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::SearchError;
use crate::model::ParameterValue;

/// The values that a parameter can take, ends included, and its default.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Domain {
    Count {
        default: u32,
        min: u32,
        max: u32,
    },
    Real {
        default: f64,
        min: f64,
        max: f64,
    },
    /// The first choice is the default.
    Choice(&'static [&'static str]),
}

/// One parameter of an algorithm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parameter {
    /// The name for `--set` and in links.
    pub name: &'static str,
    /// The name in the form.
    pub label: &'static str,
    /// What it does, in a sentence.
    pub help: &'static str,
    pub domain: Domain,
}

/// A [`Parameter`] as data that can be sent to the page or printed as JSON.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ParameterInfo {
    pub name: String,
    pub label: String,
    pub help: String,
    pub default: ParameterValue,
    /// The allowed values in words, such as "a whole number from 2 to 1000".
    pub allowed: String,
    /// The least and the greatest value of a number.
    pub range: Option<(f64, f64)>,
    pub whole: bool,
    pub choices: Vec<String>,
}

impl Parameter {
    pub fn info(&self) -> ParameterInfo {
        let (default, range, choices) = match self.domain {
            Domain::Count { default, min, max } => {
                (ParameterValue::Number(default.into()), Some((min.into(), max.into())), &[][..])
            }
            Domain::Real { default, min, max } => {
                (ParameterValue::Number(default), Some((min, max)), &[][..])
            }
            Domain::Choice(choices) => (ParameterValue::Text(choices[0].to_owned()), None, choices),
        };
        let whole = matches!(self.domain, Domain::Count { .. });
        let allowed = match range {
            Some((min, max)) => format!("a {}number from {min} to {max}", if whole { "whole " } else { "" }),
            None => format!("one of {}", choices.join(", ")),
        };
        let choices = choices.iter().map(|&choice| choice.to_owned()).collect();
        let (name, label, help) = (self.name.to_owned(), self.label.to_owned(), self.help.to_owned());
        ParameterInfo { name, label, help, default, allowed, range, whole, choices }
    }
}

impl ParameterInfo {
    /// Refuses a value outside the domain, with the domain.
    pub fn check(&self, value: &ParameterValue) -> Result<(), SearchError> {
        let fits = match (value, self.range) {
            (ParameterValue::Number(number), Some((min, max))) => {
                (min..=max).contains(number) && (!self.whole || number.fract() == 0.0)
            }
            (ParameterValue::Text(text), None) => self.choices.contains(text),
            _ => false,
        };
        let refusal = || SearchError::OutOfRange {
            name: self.name.clone(),
            value: value.to_string(),
            allowed: self.allowed.clone(),
        };
        if fits { Ok(()) } else { Err(refusal()) }
    }
}

/// The checked values that a user has set. The getters fall back on the declared default.
#[derive(Clone, Debug, Default)]
pub struct Parameters(BTreeMap<String, ParameterValue>);

impl Parameters {
    pub(super) fn checked(
        algorithm: &str,
        declared: &[Parameter],
        values: &BTreeMap<String, ParameterValue>,
    ) -> Result<Self, SearchError> {
        for (name, value) in values {
            let unknown = || {
                let names: Vec<_> = declared.iter().map(|parameter| parameter.name).collect();
                let known = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
                SearchError::UnknownParameter { algorithm: algorithm.to_owned(), name: name.clone(), known }
            };
            declared
                .iter()
                .find(|parameter| parameter.name == name)
                .ok_or_else(unknown)?
                .info()
                .check(value)?;
        }
        Ok(Self(values.clone()))
    }

    /// The value of a real or a count.
    pub fn real(&self, parameter: &Parameter) -> f64 {
        match (self.0.get(parameter.name), parameter.domain) {
            (Some(&ParameterValue::Number(number)), _) => number,
            (_, Domain::Count { default, .. }) => default.into(),
            (_, Domain::Real { default, .. }) => default,
            (_, Domain::Choice(_)) => unreachable!("{} is a choice", parameter.name),
        }
    }

    pub fn count(&self, parameter: &Parameter) -> usize {
        self.real(parameter) as usize
    }

    pub fn choice<'a>(&'a self, parameter: &Parameter) -> &'a str {
        match (self.0.get(parameter.name), parameter.domain) {
            (Some(ParameterValue::Text(text)), _) => text,
            (_, Domain::Choice(choices)) => choices[0],
            _ => unreachable!("{} is no choice", parameter.name),
        }
    }
}
