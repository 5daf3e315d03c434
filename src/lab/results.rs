//! The finished runs of an experiment, and their log: a line of JSON for the experiment, then one for each
//! run. Logs can be appended to and concatenated, so shards and resumed runs need nothing else.

use std::collections::btree_map::{BTreeMap, Entry};

use serde::{Deserialize, Serialize};

use super::experiment::{VERSION, check_version};
use super::{Design, Experiment, Facts, LabError, Trial};
use crate::formats::json;

/// The first line of a log.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Header {
    version: u32,
    pub experiment: Experiment,
    /// One for each of its problems.
    pub problems: Vec<Facts>,
}

impl Header {
    pub fn new(experiment: Experiment, problems: Vec<Facts>) -> Self {
        Self { version: VERSION, experiment, problems }
    }

    pub fn line(&self) -> String {
        serde_json::to_string(self).unwrap_or_default() + "\n"
    }

    fn parse(line: &str) -> Result<Self, LabError> {
        check_version(line)?;
        json::parse(line)
            .map_err(|_| LabError("this is no log of an experiment; write one with --log or --json".into()))
    }
}

pub struct Results {
    pub header: Header,
    pub design: Design,
    trials: BTreeMap<usize, Trial>,
    /// Runs that came more than once. The first counts.
    pub repeated: Vec<usize>,
    /// Lines that a killed process left unfinished.
    pub torn: usize,
}

impl Results {
    pub fn new(header: Header) -> Result<Self, LabError> {
        let design = Design::new(&header.experiment)?;
        if header.problems.len() != design.problems {
            return Err(LabError("the log's first line is damaged; run the experiment again".to_owned()));
        }
        Ok(Self { header, design, trials: BTreeMap::new(), repeated: Vec::new(), torn: 0 })
    }

    /// Reads a log, which says what experiment it is of.
    pub fn read(log: &str) -> Result<Self, LabError> {
        let mut results = Self::new(Header::parse(log.lines().next().unwrap_or_default())?)?;
        results.absorb(log)?;
        Ok(results)
    }

    /// Takes in more lines. A header among them must be this experiment's.
    pub fn absorb(&mut self, log: &str) -> Result<(), LabError> {
        for (number, line) in (1_u64..).zip(log.lines()).filter(|(_, line)| !line.trim().is_empty()) {
            let at = |cause: &dyn std::fmt::Display| LabError::at(format_args!("line {number}"), cause);
            match serde_json::from_str::<Trial>(line) {
                Ok(trial) => self.add(trial).map_err(|cause| at(&cause))?,
                Err(error) if error.is_eof() => self.torn += 1,
                Err(_) if line.contains("\"experiment\"") => {
                    self.check_same(&Header::parse(line).map_err(|cause| at(&cause))?)
                        .map_err(|cause| at(&cause))?;
                }
                Err(_) => {
                    return Err(at(
                        &"this is no run of an experiment; remove the line, and the run is made again",
                    ));
                }
            }
        }
        Ok(())
    }

    fn check_same(&self, other: &Header) -> Result<(), LabError> {
        let changed =
            self.header.problems.iter().zip(&other.problems).position(|(mine, theirs)| mine != theirs);
        let cause = match changed {
            _ if other.experiment != self.header.experiment => "another experiment".to_owned(),
            Some(problem) => format!("another version of {}", self.header.experiment.problems[problem].name),
            None => return Ok(()),
        };
        Err(LabError(format!("these runs are of {cause}; keep them in a log of their own")))
    }

    pub fn add(&mut self, trial: Trial) -> Result<(), LabError> {
        let facts = self.header.problems.get(self.design.problem_of(trial.run));
        if !facts.is_some_and(|facts| trial.front.iter().all(|point| point.len() == facts.front.len())) {
            return Err(LabError(format!("the experiment has no such run {}; remove the line", trial.run)));
        }
        match self.trials.entry(trial.run) {
            Entry::Occupied(_) => self.repeated.push(trial.run),
            Entry::Vacant(place) => _ = place.insert(trial),
        }
        Ok(())
    }

    /// The finished runs, in the order of the design.
    pub fn trials(&self) -> impl ExactSizeIterator<Item = &Trial> {
        self.trials.values()
    }

    pub fn trial(&self, run: usize) -> Option<&Trial> {
        self.trials.get(&run)
    }

    pub fn missing(&self) -> impl Iterator<Item = usize> {
        (0..self.design.total()).filter(|run| !self.trials.contains_key(run))
    }

    /// The finished runs of one entrant on one problem.
    pub(super) fn cell(&self, problem: usize, entrant: usize) -> impl Iterator<Item = &Trial> + Clone {
        let first = problem * self.design.per_problem() + entrant * self.design.runs;
        self.trials.range(first..first + self.design.runs).map(|(_, trial)| trial)
    }

    pub fn problem_name(&self, problem: usize) -> &str {
        &self.header.experiment.problems[problem].name
    }

    /// A run in words, such as `Tonge, ga, seed 3`.
    pub fn describe(&self, run: usize) -> String {
        let (design, name) = (&self.design, self.problem_name(self.design.problem_of(run)));
        format!("{name}, {}, seed {}", design.entrant_of(run).label, design.seed_of(run))
    }

    pub fn log(&self) -> String {
        std::iter::once(self.header.line()).chain(self.trials().map(Trial::line)).collect()
    }
}
