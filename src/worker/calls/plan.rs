//! Simulating a plan, and writing its printable report.

use std::rc::Rc;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::draw::{Balance, report};
use crate::model::{Plan, PlanSpec, Problem};
use crate::simulate::{Event, Scenario, Simulation, simulate};
use crate::worker::{Call, Kind, Packed};

/// Enough for some minutes of animation, and few enough to arrive without a stall.
const EVENTS: usize = 12_000;

fn open(spec: Packed, plan: &PlanSpec) -> Result<(Problem, Plan), String> {
    let problem = Problem::new(spec.into_spec()).map_err(|error| error.to_string())?;
    let plan = plan.resolve(&problem).map_err(|error| error.to_string())?;
    Ok((problem, plan))
}

#[derive(Serialize, Deserialize)]
pub struct Simulate(pub Packed, pub PlanSpec, pub Scenario);

#[derive(Serialize, Deserialize)]
pub struct Simulated {
    pub simulation: Simulation,
    pub events: Vec<Event>,
}

impl Call for Simulate {
    const NAME: &'static str = "simulate";
    const WORKER: Kind = Kind::Auxiliary;
    const LONG: bool = true;
    type Reply = Simulated;

    fn answer(self) -> Result<Self::Reply, String> {
        let (problem, plan) = open(self.0, &self.1)?;
        let (simulation, events) =
            simulate(&problem, &plan, self.2, EVENTS).map_err(|error| error.to_string())?;
        Ok(Simulated { simulation, events })
    }
}

#[derive(Serialize, Deserialize)]
pub struct WriteReport {
    pub spec: Packed,
    pub plan: PlanSpec,
    pub title: String,
    pub verdict: String,
}

impl Call for WriteReport {
    const NAME: &'static str = "write-report";
    const WORKER: Kind = Kind::Auxiliary;
    type Reply = String;

    fn answer(self) -> Result<String, String> {
        let (problem, plan) = open(self.spec, &self.plan)?;
        Ok(report(&Balance::new(Arc::new(problem), Rc::new(plan)), &self.title, &self.verdict))
    }
}
