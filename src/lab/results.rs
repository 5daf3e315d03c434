//! The finished runs of an experiment, and their log: a line of JSON for the experiment, then one for each
//! run. Logs can be appended to and concatenated, so shards and resumed runs need nothing else.

use std::collections::btree_map::{BTreeMap, Entry};
use std::fmt::Display;
use std::io::{BufRead, Read};

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use super::experiment::{VERSION, check_version};
use super::{Design, Experiment, Facts, LabError, Trial, limits};
use crate::formats::json;
use crate::model::limits::FILE_BYTES;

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
        check_version("log", line)?;
        if !is_header(line) {
            return Err(LabError("this is no log of an experiment; write one with --log or --json".into()));
        }
        json::parse(line).map_err(|error| LabError::at("the log's header is damaged", error))
    }
}

pub(super) fn is_header(line: &str) -> bool {
    line.trim_start_matches('\u{feff}').starts_with("{\"version\":") && line.contains("\"experiment\":")
}

/// Hands over the lines that are not blank, one at a time, so that a log's length needs no limit.
fn for_each_line(
    mut log: impl BufRead,
    mut take: impl FnMut(&str) -> Result<(), LabError>,
) -> Result<(), LabError> {
    let mut bytes = Vec::new();
    for number in 1_u64.. {
        let at = |cause: &dyn Display| LabError::at(format_args!("line {number}"), cause);
        bytes.clear();
        match log.by_ref().take(FILE_BYTES as u64 + 1).read_until(b'\n', &mut bytes) {
            Ok(0) => break,
            Ok(1..=FILE_BYTES) => {}
            Ok(_) => return Err(at(&format!("it is longer than the limit of {} MB", FILE_BYTES >> 20))),
            Err(error) => return Err(LabError(format!("cannot be read: {error}; check the path"))),
        }
        // The last character of a torn line may have been cut in two.
        let line = String::from_utf8_lossy(&bytes);
        let line = line.trim_start_matches('\u{feff}').trim();
        if !line.is_empty() {
            take(line).map_err(|cause| at(&cause))?;
        }
    }
    Ok(())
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
        let is_sound = |facts: &Facts| facts.front_objectives.len() <= limits::FRONT_OBJECTIVES;
        if header.problems.len() != design.problems || !header.problems.iter().all(is_sound) {
            return Err(LabError("the log's header is damaged; run the experiment again".to_owned()));
        }
        Ok(Self { header, design, trials: BTreeMap::new(), repeated: Vec::new(), torn: 0 })
    }

    /// Reads a log, which says what experiment it is of. `None` if it is empty.
    pub fn load(log: impl BufRead) -> Result<Option<Self>, LabError> {
        let mut results: Option<Self> = None;
        for_each_line(log, |line| match &mut results {
            Some(results) => results.absorb_line(line),
            None => Self::new(Header::parse(line)?).map(|first| results = Some(first)),
        })?;
        Ok(results)
    }

    pub fn read(log: &str) -> Result<Self, LabError> {
        Self::load(log.as_bytes())?.ok_or_else(|| LabError("the log is empty".to_owned()))
    }

    /// Takes in more lines. A header among them must be this experiment's.
    pub fn absorb(&mut self, lines: &str) -> Result<(), LabError> {
        for_each_line(lines.as_bytes(), |line| self.absorb_line(line))
    }

    fn absorb_line(&mut self, line: &str) -> Result<(), LabError> {
        match json::parse(line) {
            Ok(trial) => self.add(trial),
            Err(_) if serde_json::from_str::<IgnoredAny>(line).is_err_and(|error| error.is_eof()) => {
                self.torn += 1;
                Ok(())
            }
            Err(_) if is_header(line) => self.check_same(&Header::parse(line)?),
            Err(_) => Err(LabError(
                "this is no run of an experiment; remove the line, and the run is made again".to_owned(),
            )),
        }
    }

    /// Takes in the runs of another log of this experiment.
    pub fn merge(&mut self, mut other: Self) -> Result<(), LabError> {
        self.check_same(&other.header)?;
        self.repeated.append(&mut other.repeated);
        self.torn += other.torn;
        other.trials.into_values().try_for_each(|trial| self.add(trial))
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
        if !facts
            .is_some_and(|facts| trial.front.iter().all(|point| point.len() == facts.front_objectives.len()))
        {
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
        let first = self.design.first_run(problem, entrant);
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
