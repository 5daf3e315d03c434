//! An experiment's runs, numbered problem by problem, then entrant by entrant.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::limits::{ENTRANTS, RUNS};
use super::{Allowance, Contender, Experiment, LabError};
use crate::model::{ParameterValue, Settings};
use crate::search::registry;

/// One algorithm with one value for each parameter, under one budget.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entrant {
    /// The algorithm's id, and what tells it from its other entries.
    pub variant: String,
    /// The variant and, if there are several, the budget.
    pub label: String,
    pub algorithm: String,
    pub parameters: BTreeMap<String, ParameterValue>,
    pub allowance: Option<Allowance>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Design {
    pub problems: usize,
    /// The budgets of one variant are next to each other.
    pub entrants: Vec<Entrant>,
    pub budgets: usize,
    pub runs: usize,
    pub seed: u32,
}

/// Every combination of a contender's values, checked.
fn grid(contender: &Contender) -> Result<Vec<Entrant>, LabError> {
    let algorithm = registry::find(&contender.id).map_err(|error| LabError(error.to_string()))?;
    let check = |parameters: &BTreeMap<_, _>| {
        algorithm.check(parameters).map(drop).map_err(|error| LabError::at(algorithm.id, error))
    };
    let mut combinations = vec![BTreeMap::new()];
    for (name, values) in &contender.parameters {
        if values.is_empty() || values.len().saturating_mul(combinations.len()) > ENTRANTS {
            let cause = format!("give {name} at least one value, and a grid at most {ENTRANTS} combinations");
            return Err(LabError::at(algorithm.id, cause));
        }
        // A name that the algorithm lacks is refused before it is copied into every combination.
        check(&[(name.clone(), values[0].clone())].into())?;
        let extended = |others: &BTreeMap<_, _>, value: &ParameterValue| {
            others.clone().into_iter().chain([(name.clone(), value.clone())]).collect()
        };
        combinations = combinations
            .iter()
            .flat_map(|others| values.iter().map(|value| extended(others, value)))
            .collect();
    }
    let entrant = |parameters| {
        check(&parameters)?;
        let id = algorithm.id.to_owned();
        Ok(Entrant { variant: id.clone(), label: String::new(), algorithm: id, parameters, allowance: None })
    };
    combinations.into_iter().map(entrant).collect()
}

/// Adds to each name the parameters in which the entries of its algorithm differ.
fn name_variants(variants: &mut [Entrant]) {
    for index in 0..variants.len() {
        let own = &variants[index];
        let differs = |(name, value): &(&String, &ParameterValue)| {
            variants
                .iter()
                .any(|other| other.algorithm == own.algorithm && other.parameters.get(*name) != Some(value))
        };
        let word = |(name, value): (&String, &ParameterValue)| match value {
            ParameterValue::Text(text) => format!(" {text}"),
            number => format!(" {name}={number}"),
        };
        let words: String = own.parameters.iter().filter(differs).map(word).collect();
        variants[index].variant += &words;
    }
}

impl Design {
    pub fn new(experiment: &Experiment) -> Result<Self, LabError> {
        let Experiment { problems, algorithms, budgets, runs, seed, .. } = experiment;
        let refuse = |message: String| Err(LabError(message));
        experiment.check_size()?;
        if problems.is_empty() || algorithms.is_empty() || *runs == 0 {
            return refuse(
                "an experiment needs a problem, an algorithm and a run; add at least one of each".into(),
            );
        }
        if let Some(budget) =
            budgets.iter().find(|budget| !(budget.amount() > 0.0 && budget.amount().is_finite()))
        {
            return refuse(format!("{} is no budget; give a number above 0", budget.label()));
        }
        let (mut variants, levels) = (Vec::new(), budgets.len().max(1));
        for contender in algorithms {
            variants.append(&mut grid(contender)?);
            if variants.len().saturating_mul(levels) > ENTRANTS {
                return refuse(format!(
                    "algorithms, parameters and budgets make more than {ENTRANTS} entrants; drop some"
                ));
            }
        }
        name_variants(&mut variants);
        let mut entrants: Vec<Entrant> = Vec::new();
        for (variant, level) in
            variants.iter().flat_map(|variant| (0..levels).map(move |level| (variant, level)))
        {
            let allowance = budgets.get(level).copied();
            let suffix = allowance.filter(|_| levels > 1).map(|budget| format!(", {}", budget.label()));
            let label = variant.variant.clone() + &suffix.unwrap_or_default();
            if entrants.iter().any(|other| other.label == label) {
                return refuse(format!(
                    "{label} is entered twice with the same settings; change or remove one"
                ));
            }
            entrants.push(Entrant { label, allowance, ..variant.clone() });
        }
        let total = (problems.len() as u64 * entrants.len() as u64).saturating_mul(u64::from(*runs));
        if total > RUNS {
            return refuse(format!("{total} runs are more than the limit of {RUNS}; split the experiment"));
        }
        Ok(Self { problems: problems.len(), entrants, budgets: levels, runs: *runs as usize, seed: *seed })
    }

    pub fn total(&self) -> usize {
        self.problems * self.per_problem()
    }

    pub fn per_problem(&self) -> usize {
        self.entrants.len() * self.runs
    }

    pub fn problem_of(&self, run: usize) -> usize {
        run / self.per_problem()
    }

    pub fn entrant_of(&self, run: usize) -> &Entrant {
        &self.entrants[run % self.per_problem() / self.runs]
    }

    pub fn seed_of(&self, run: usize) -> u64 {
        u64::from(self.seed) + (run % self.runs) as u64
    }

    /// The first run of each algorithm on a problem.
    pub fn first_runs(&self, problem: usize) -> impl Iterator<Item = usize> {
        let is_first = |&entrant: &usize| {
            self.entrants[..entrant].iter().all(|other| other.algorithm != self.entrants[entrant].algorithm)
        };
        (0..self.entrants.len()).filter(is_first).map(move |entrant| self.first_run(problem, entrant))
    }

    pub fn first_run(&self, problem: usize, entrant: usize) -> usize {
        problem * self.per_problem() + entrant * self.runs
    }

    /// How a run is made, on a problem of this many tasks.
    pub fn settings(&self, run: usize, tasks: u32) -> Settings {
        let entrant = self.entrant_of(run);
        Settings {
            algorithm: entrant.algorithm.clone(),
            parameters: entrant.parameters.clone(),
            seed: self.seed_of(run),
            budget: entrant.allowance.map(|allowance| allowance.budget(tasks)).unwrap_or_default(),
            starts: Vec::new(),
        }
    }

    /// How long a run takes compared with others, for estimating the time left.
    pub fn effort(&self, run: usize, tasks: u32) -> f64 {
        match self.entrant_of(run).allowance {
            Some(timed @ (Allowance::Seconds(_) | Allowance::Tau(_))) => {
                timed.budget(tasks).seconds.unwrap_or(1.0)
            }
            counted => f64::from(tasks) * counted.map_or(1.0, Allowance::amount),
        }
    }
}
