//! Composing an experiment.

use serde::{Deserialize, Serialize};

use super::said;
use crate::lab::Experiment;
use crate::lab::form::{self, Edit, Form};
use crate::worker::{Call, Kind};

/// Changes an experiment; an empty text is the empty one.
#[derive(Serialize, Deserialize)]
pub struct Compose(pub String, pub Edit);

impl Call for Compose {
    const NAME: &'static str = "compose";
    const WORKER: Kind = Kind::Auxiliary;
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
pub struct ListBuiltInProblems;

impl Call for ListBuiltInProblems {
    const NAME: &'static str = "list-built-in-problems";
    const WORKER: Kind = Kind::Auxiliary;
    type Reply = Vec<(String, Option<usize>)>;

    fn answer(self) -> Result<Self::Reply, String> {
        Ok(form::built_in_problems().into_iter().map(|(label, set, _)| (label, set)).collect())
    }
}
