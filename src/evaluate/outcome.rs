//! The answer to a problem, field for field the result JSON.

use serde::{Deserialize, Serialize};

use super::Metrics;
use super::number::optional_number;
use crate::model::PlanSpec;

/// What is known about a problem after a run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// The plan is proved best in every objective; under a Pareto goal, the front is proved complete.
    Optimal,
    /// The plan breaks no rule, but a better one may exist.
    Feasible,
    /// It is proved that no plan exists.
    Infeasible,
    /// No plan was found, and none was ruled out.
    #[default]
    Unknown,
}

impl Status {
    /// The name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::Feasible => "feasible",
            Self::Infeasible => "infeasible",
            Self::Unknown => "unknown",
        }
    }
}

/// One plan of a Pareto front.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FrontPoint {
    /// The plan's metrics.
    pub metrics: Metrics,
    /// The plan.
    pub plan: PlanSpec,
}

/// The result of a run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// The version of the result format.
    pub version: u32,
    /// What was proved.
    pub status: Status,
    /// Why no plan exists, if that is proved.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// How a checked plan contradicted a bound or a proof, which is a fault in Taktline. The plan is valid,
    /// but the result then has no bound, and is neither optimal nor infeasible.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub internal_error: Option<String>,
    /// No plan has less of the goal's first objective.
    #[serde(default, serialize_with = "optional_number")]
    pub lower_bound: Option<f64>,
    /// The plan's metrics; empty without a plan.
    #[serde(default)]
    pub metrics: Metrics,
    /// The best plan found; under a Pareto goal, the first of the front.
    #[serde(default)]
    pub plan: Option<PlanSpec>,
    /// Under a Pareto goal, the plans that no other one found beats, best first objective first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub front: Vec<FrontPoint>,
    /// The algorithm's id.
    pub algorithm: String,
    /// The seed of the run.
    pub seed: u64,
    /// The evaluations spent.
    pub evaluations: u64,
    /// The seconds spent.
    pub seconds: f64,
}
