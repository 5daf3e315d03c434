//! Preparing an experiment's problems, and making its runs.

use std::cell::RefCell;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::said;
use crate::lab::{Case, Design, Experiment, Facts, Header, Results, Source, Trial};
use crate::model::Problem;
use crate::worker::{Call, Kind, Packed};

/// Where a problem of an experiment comes from, given its JSON.
#[derive(Serialize, Deserialize)]
pub struct LocateCase(pub String);

impl Call for LocateCase {
    const NAME: &'static str = "locate-case";
    const WORKER: Kind = Kind::Auxiliary;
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
    const WORKER: Kind = Kind::Auxiliary;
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
    const WORKER: Kind = Kind::Auxiliary;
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
