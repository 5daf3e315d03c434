//! The changes that the form can make to an experiment.

use serde::{Deserialize, Serialize};

use super::form::{built_in_problems, is_log, presets};
use super::{Allowance, Case, Contender, Experiment, LabError, Results, Source};
use crate::model::ParameterValue;
use crate::search::registry;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Edit {
    /// Replaces all by an experiment's JSON, link or log.
    Read(String),
    /// Replaces all by one of [`presets`].
    Preset(usize),
    /// Adds one of [`built_in_problems`].
    BuiltIn(usize),
    /// Adds a line by its name and the payload of its link.
    Line(String, String),
    /// Removes one problem, or all.
    DropProblem(Option<usize>),
    Algorithm(String),
    DropAlgorithm(usize),
    /// Gives an algorithm's parameter the values of a list; none, for its default.
    Set(usize, String, String),
    /// One of the form's kinds of budget, and a list of amounts; none, for a usual one.
    Budget(usize, String),
    Runs(u32),
    Seed(u32),
}

fn words(list: &str) -> impl Iterator<Item = &str> {
    list.split([',', ';']).map(str::trim).filter(|word| !word.is_empty())
}

fn allowance(kind: usize, word: &str) -> Result<Allowance, LabError> {
    let (count, amount) = (
        word.parse().ok().filter(|&count| count > 0),
        word.parse().ok().filter(|n: &f64| *n > 0.0 && n.is_finite()),
    );
    let (allowance, wanted) = match kind {
        0 => (count.map(Allowance::Evaluations), "whole numbers"),
        1 => (count.map(Allowance::Iterations), "whole numbers"),
        2 => (amount.map(Allowance::Seconds), "numbers"),
        _ => (amount.map(Allowance::Tau), "numbers"),
    };
    allowance.ok_or_else(|| {
        LabError(format!("\"{word}\" is no budget; give {wanted} above 0, with commas between them"))
    })
}

impl Edit {
    /// An edit that is refused changes nothing.
    pub fn apply(self, mut experiment: Experiment) -> Result<Experiment, LabError> {
        let Experiment { name, problems, algorithms, budgets, .. } = &mut experiment;
        name.clear();
        match self {
            Self::Read(text) if is_log(&text) => return Ok(Results::read(&text)?.header.experiment),
            Self::Read(text) => return Experiment::read(&text),
            Self::Preset(index) => {
                return Ok(presets().into_iter().nth(index).map_or(experiment, |preset| preset.0));
            }
            Self::BuiltIn(index) => {
                let cases = built_in_problems().into_iter().nth(index).into_iter().flat_map(|entry| entry.2);
                problems.extend(cases.filter(|case| !problems.contains(case)).collect::<Vec<_>>());
            }
            Self::Line(name, payload) => problems.push(Case::new(&name, Source::Link(payload))),
            Self::DropProblem(None) => problems.clear(),
            Self::DropProblem(Some(index)) => _ = (index < problems.len()).then(|| problems.remove(index)),
            Self::Algorithm(id) => algorithms.push(Contender::new(&id)),
            Self::DropAlgorithm(index) => _ = (index < algorithms.len()).then(|| algorithms.remove(index)),
            Self::Set(index, parameter, list) => {
                let Some(contender) = algorithms.get_mut(index) else { return Ok(experiment) };
                let values: Vec<ParameterValue> = words(&list).map(Into::into).collect();
                for value in &values {
                    let checked = registry::find(&contender.id)
                        .and_then(|found| found.check(&[(parameter.clone(), value.clone())].into()));
                    checked.map_err(|error| LabError(error.to_string()))?;
                }
                contender.parameters.insert(parameter, values);
                contender.parameters.retain(|_, values| !values.is_empty());
            }
            Self::Budget(kind, list) => {
                let list = if list.trim().is_empty() {
                    ["15000", "500", "1", "1"].get(kind).unwrap_or(&"")
                } else {
                    &list[..]
                };
                *budgets = words(list).map(|word| allowance(kind, word)).collect::<Result<_, _>>()?;
            }
            Self::Runs(runs) => experiment.runs = runs,
            Self::Seed(seed) => experiment.seed = seed,
        }
        experiment.check_size().map(|()| experiment)
    }
}
