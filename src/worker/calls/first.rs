//! The first picture. The page's own module can solve the first example with `auto`, as a worker, so that
//! a newcomer does not wait for the solver that is built for speed, which is several times as large.

use serde::{Deserialize, Serialize};

use super::solve::{Begin, Report};
use crate::library::examples::FIRST_JSON;
use crate::model::ProblemSpec;
use crate::search::{AUTO, AlgorithmInfo};
use crate::worker::{Call, Kind, Packed};

/// The first example, and the declaration of `auto`.
#[derive(Serialize, Deserialize)]
pub struct ReadFirst;

impl Call for ReadFirst {
    const NAME: &'static str = "read-first";
    const WORKER: Kind = Kind::Starter;
    type Reply = (Packed, AlgorithmInfo);

    fn answer(self) -> Result<Self::Reply, String> {
        // The browser's own parser costs no download.
        let value = js_sys::JSON::parse(FIRST_JSON).map_err(|_| "the example is not JSON")?;
        let spec: ProblemSpec = serde_wasm_bindgen::from_value(value).map_err(|error| error.to_string())?;
        Ok((spec.into(), AUTO.info()))
    }
}

/// Stands in for [`Begin`], without linking the other algorithms.
#[derive(Serialize, Deserialize)]
#[serde(transparent)]
pub struct BeginAuto(Begin);

impl Call for BeginAuto {
    const NAME: &'static str = Begin::NAME;
    const WORKER: Kind = Kind::Starter;
    type Reply = Report;

    fn answer(self) -> Result<Report, String> {
        self.0.with(&AUTO)
    }
}
