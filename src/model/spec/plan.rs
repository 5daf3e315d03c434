//! A plan by id, as files and links hold it.

use serde::{Deserialize, Serialize};

use super::name;
use crate::model::Side;

/// A station as the result JSON has it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct StationSpec {
    /// From 1.
    pub position: u32,
    /// Task ids in working order.
    #[serde(deserialize_with = "name::list")]
    pub tasks: Vec<String>,
    /// On a two-sided line.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub side: Option<Side>,
    /// On a line with robots.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub robot: Option<String>,
    /// The crew.
    #[serde(default, deserialize_with = "name::list", skip_serializing_if = "Vec::is_empty")]
    pub workers: Vec<String>,
    /// Parallel copies; 1 if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub copies: Option<u32>,
    /// On a U, those of its tasks that are on the return leg.
    #[serde(default, deserialize_with = "name::list", skip_serializing_if = "Vec::is_empty")]
    pub return_tasks: Vec<String>,
}

/// A plan as the result JSON has it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct PlanSpec {
    /// The stations in use.
    pub stations: Vec<StationSpec>,
    /// Model ids in launch order, on a mixed-model line.
    #[serde(default, deserialize_with = "name::list", skip_serializing_if = "Vec::is_empty")]
    pub model_sequence: Vec<String>,
}
