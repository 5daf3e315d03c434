//! The Compare screen's calls. Experiments, designs and logs travel as text that only workers read, which
//! keeps their code out of the page.

use std::cell::RefCell;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::document::Content;
use crate::lab::analysis::{Analysis, Detail, Intervals};
use crate::lab::form::{self, Edit, Form};
use crate::lab::{Case, Design, Experiment, Facts, Header, Results, Source, Trial, export};
use crate::model::Problem;
use crate::worker::{Bytes, Call, Kind, Packed};

fn said(error: impl ToString) -> String {
    error.to_string()
}

/// Changes an experiment; an empty text is the empty one.
#[derive(Serialize, Deserialize)]
pub struct Compose(pub String, pub Edit);

impl Call for Compose {
    const NAME: &'static str = "compose";
    const WORKER: Kind = Kind::Office;
    type Reply = Form;

    fn answer(self) -> Result<Form, String> {
        let experiment =
            if self.0.is_empty() { Ok(Experiment::default()) } else { Experiment::read(&self.0) };
        experiment
            .and_then(|experiment| self.1.apply(experiment))
            .map(|edited| Form::of(&edited))
            .map_err(said)
    }
}

/// The label and the benchmark set of everything that can be added as a problem.
#[derive(Serialize, Deserialize)]
pub struct ListShelf;

impl Call for ListShelf {
    const NAME: &'static str = "list-shelf";
    const WORKER: Kind = Kind::Office;
    type Reply = Vec<(String, Option<usize>)>;

    fn answer(self) -> Result<Self::Reply, String> {
        Ok(form::shelf().into_iter().map(|(label, set, _)| (label, set)).collect())
    }
}

/// Where a problem of an experiment comes from, given its JSON.
#[derive(Serialize, Deserialize)]
pub struct LocateCase(pub String);

impl Call for LocateCase {
    const NAME: &'static str = "locate-case";
    const WORKER: Kind = Kind::Office;
    type Reply = Source;

    fn answer(self) -> Result<Source, String> {
        serde_json::from_str(&self.0).map(|case: Case| case.from).map_err(said)
    }
}

/// Makes a problem of an experiment from its JSON and what its source holds. Its facts come along, as JSON.
#[derive(Serialize, Deserialize)]
pub struct PrepareCase(pub String, pub Packed);

impl Call for PrepareCase {
    const NAME: &'static str = "prepare-case";
    const WORKER: Kind = Kind::Office;
    type Reply = (Packed, String);

    fn answer(self) -> Result<Self::Reply, String> {
        let case: Case = serde_json::from_str(&self.0).map_err(said)?;
        let problem = case.prepare(self.1.into_spec()).map_err(said)?;
        Ok((problem.spec().clone().into(), serde_json::to_string(&Facts::of(&problem)).map_err(said)?))
    }
}

/// What is left to do of an experiment, given its problems' facts and its log so far.
#[derive(Serialize, Deserialize)]
pub struct PlanRuns {
    pub experiment: String,
    pub facts: Vec<String>,
    pub log: String,
}

#[derive(Serialize, Deserialize)]
pub struct Agenda {
    /// The first line of the log.
    pub header: String,
    /// For [`LoadCase`].
    pub design: String,
    /// The last first.
    pub runs: Vec<MissingRun>,
}

#[derive(Serialize, Deserialize)]
pub struct MissingRun {
    pub run: usize,
    pub problem: usize,
    /// How long it takes compared with the others.
    pub effort: f64,
}

impl Call for PlanRuns {
    const NAME: &'static str = "plan-runs";
    const WORKER: Kind = Kind::Office;
    type Reply = Agenda;

    fn answer(self) -> Result<Agenda, String> {
        let facts = self
            .facts
            .iter()
            .map(|facts| serde_json::from_str(facts))
            .collect::<Result<_, _>>()
            .map_err(said)?;
        let mut results = Results::new(Header::new(Experiment::read(&self.experiment).map_err(said)?, facts))
            .map_err(said)?;
        results.absorb(&self.log).map_err(|error| {
            format!("{error}.\nExport the results so far if you need them, then discard them.")
        })?;
        let (design, problems) = (&results.design, &results.header.problems);
        let entry = |run| {
            let problem = design.problem_of(run);
            MissingRun { run, problem, effort: design.effort(run, problems[problem].tasks) }
        };
        let mut runs: Vec<_> = results.missing().map(entry).collect();
        runs.reverse();
        Ok(Agenda {
            header: results.header.line(),
            design: serde_json::to_string(design).map_err(said)?,
            runs,
        })
    }
}

thread_local! {
    static CASE: RefCell<Option<(Design, Arc<Problem>)>> = const { RefCell::new(None) };
}

/// Gives a worker the design, and the problem of its next runs.
#[derive(Serialize, Deserialize)]
pub struct LoadCase(pub String, pub Packed);

impl Call for LoadCase {
    const NAME: &'static str = "load-case";
    const WORKER: Kind = Kind::Solver;
    type Reply = ();

    fn answer(self) -> Result<(), String> {
        CASE.set(None);
        let problem = Problem::new(self.1.into_spec()).map_err(said)?;
        CASE.set(Some((serde_json::from_str(&self.0).map_err(said)?, Arc::new(problem))));
        Ok(())
    }
}

/// Makes a run on the loaded problem. The reply is its line for the log.
#[derive(Serialize, Deserialize)]
pub struct MakeRun(pub usize);

impl Call for MakeRun {
    const NAME: &'static str = "make-run";
    const WORKER: Kind = Kind::Solver;
    type Reply = String;

    fn answer(self) -> Result<String, String> {
        CASE.with_borrow(|case| {
            let (design, problem) = case.as_ref().ok_or("no problem is loaded")?;
            let settings = design.settings(self.0, problem.tasks().len() as u32);
            Trial::make(self.0, problem, &settings).map(|trial| trial.line()).map_err(said)
        })
    }
}

thread_local! {
    /// The log that was analysed last, and its length in bytes.
    static ANALYSED: RefCell<Option<(Results, usize)>> = const { RefCell::new(None) };
}

/// Analyses a log. The worker keeps the last one, so one that has grown needs only its new lines. The reply
/// is `None` if the worker lacks the earlier ones, as after a crash.
#[derive(Serialize, Deserialize)]
pub struct Analyse {
    /// The bytes of the log before `lines`.
    pub from: usize,
    pub lines: String,
    /// The problem to show in detail; with `None`, the last that has runs.
    pub focus: Option<usize>,
}

#[derive(Serialize, Deserialize)]
pub struct Findings {
    pub name: String,
    pub done: usize,
    pub total: usize,
    /// The problems that have runs, each with its index.
    pub problems: Vec<(usize, String)>,
    pub intervals: Vec<Intervals>,
    /// The tables across problems, and that of the one in detail, as HTML.
    pub tables: [String; 2],
    pub detail: Option<Detail>,
}

impl Call for Analyse {
    const NAME: &'static str = "analyse";
    const WORKER: Kind = Kind::Office;
    type Reply = Option<Findings>;

    fn answer(self) -> Result<Self::Reply, String> {
        let results = match ANALYSED.take().filter(|(_, length)| *length == self.from) {
            Some((mut results, _)) => results.absorb(&self.lines).map(|()| results),
            None if self.from == 0 => Results::read(&self.lines),
            None => return Ok(None),
        };
        let results = results.map_err(said)?;
        let findings = Findings::of(&results, self.focus);
        ANALYSED.set(Some((results, self.from + self.lines.len())));
        Ok(Some(findings))
    }
}

impl Findings {
    fn of(results: &Results, focus: Option<usize>) -> Self {
        let mut started: Vec<_> =
            results.trials().map(|trial| results.design.problem_of(trial.run)).collect();
        started.dedup();
        let analysis = Analysis::new(results).by_name();
        let focus = focus.filter(|problem| started.contains(problem)).or(started.last().copied());
        let report = analysis.report();
        Self {
            name: results.header.experiment.name.clone(),
            done: results.trials().len(),
            total: results.design.total(),
            problems: started
                .iter()
                .map(|&problem| (problem, results.problem_name(problem).to_owned()))
                .collect(),
            intervals: report.ranks.into_iter().chain(report.deviations).collect(),
            tables: [report.sections, Vec::from_iter(focus.and_then(|problem| analysis.table_of(problem)))]
                .map(|sections| export::html(&sections)),
            detail: focus.and_then(|problem| analysis.detail(problem)),
        }
    }
}

/// Writes a log's results as the kind of file that has this extension: `csv`, `xlsx`, `tex` or `jsonl`.
#[derive(Serialize, Deserialize)]
pub struct ExportResults(pub String, pub String);

impl Call for ExportResults {
    const NAME: &'static str = "export-results";
    const WORKER: Kind = Kind::Office;
    type Reply = Bytes;

    fn answer(self) -> Result<Bytes, String> {
        let results = Results::read(&self.0).map_err(said)?;
        Ok(Bytes(match self.1.as_str() {
            "csv" => export::csv(&export::runs(&results)).into_bytes(),
            "xlsx" => export::workbook(&results).map_err(said)?,
            "tex" => export::latex(&Analysis::new(&results).sections()).into_bytes(),
            _ => results.log().into_bytes(),
        }))
    }
}

/// A run of a log on its prepared problem: its settings and, if it cannot be repeated, its plan.
#[derive(Serialize, Deserialize)]
pub struct RecallRun(pub String, pub usize, pub Packed);

impl Call for RecallRun {
    const NAME: &'static str = "recall-run";
    const WORKER: Kind = Kind::Office;
    type Reply = Content;

    fn answer(self) -> Result<Content, String> {
        let (results, mut spec) = (Results::read(&self.0).map_err(said)?, self.2.into_spec());
        let plan = results.trial(self.1).ok_or("that run has not finished")?.plan.clone().map(Into::into);
        let settings = Some(results.design.settings(self.1, spec.tasks.len() as u32));
        spec.name = Some(results.describe(self.1));
        Ok(Content { settings, plan, ..spec.into() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_growing_log_is_analysed_from_its_new_lines() {
        let log = include_str!("../../../tests/version-1/log.jsonl");
        let analyse = |from: usize, to: usize| {
            Analyse { from, lines: log[from..to].to_owned(), focus: None }.answer().unwrap()
        };
        let cut = log.trim_end().rfind('\n').unwrap() + 1;
        let whole = analyse(0, log.len()).unwrap();
        assert!(analyse(cut, log.len()).is_none());
        assert_eq!(analyse(0, cut).unwrap().done, whole.done - 1);
        assert_eq!(analyse(cut, log.len()).unwrap().tables, whole.tables);
    }
}
