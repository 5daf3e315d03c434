//! Reading an experiment's log: its analysis, its exports and single runs.

use std::cell::RefCell;

use serde::{Deserialize, Serialize};

use super::said;
use crate::lab::analysis::{Analysis, Detail, Intervals};
use crate::lab::{Results, export};
use crate::worker::calls::document::Content;
use crate::worker::{Bytes, Call, Kind, Packed};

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
    const WORKER: Kind = Kind::Auxiliary;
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
    const WORKER: Kind = Kind::Auxiliary;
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
    const WORKER: Kind = Kind::Auxiliary;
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
        let log = include_str!("../../../../tests/version-1/log.jsonl");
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
