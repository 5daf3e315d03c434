//! The step trace of a textbook rule.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::model::{Problem, Settings};
use crate::search::rules::Trace;
use crate::search::trace;
use crate::worker::{Call, Kind, Packed};

#[derive(Serialize, Deserialize)]
pub struct TraceRule(pub Packed, pub Settings);

impl Call for TraceRule {
    const NAME: &'static str = "trace-rule";
    const WORKER: Kind = Kind::Auxiliary;
    type Reply = Trace;

    fn answer(self) -> Result<Trace, String> {
        let problem = Problem::new(self.0.into_spec()).map_err(|error| error.to_string())?;
        trace(&Arc::new(problem), &self.1).map_err(|error| error.to_string())
    }
}
