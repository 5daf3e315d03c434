//! A problem as the user states it, field for field the problem JSON. Readers, the generator and the
//! editor build a [`ProblemSpec`]; it may be wrong until `Problem::new` has accepted it.

mod by_id;
mod name;
mod per_model;
mod plan;
mod side;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub use per_model::PerModel;
pub use plan::{PlanSpec, StationSpec};
pub use side::{Side, TaskSide};

use super::{Decimal, Goal};

/// The version of the problem and result JSON that this release writes, and the newest that it reads.
pub const VERSION: u32 = 1;

/// Setup times, `[from][to]` in task order.
pub type Matrix = Vec<Vec<Decimal>>;

/// The shape of the line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub enum Layout {
    #[default]
    Straight,
    U,
    TwoSided,
}

/// How a mixed-model line is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub enum Mix {
    /// A task's time is its demand-weighted mean over the models.
    #[default]
    Average,
    /// One assignment and order, scheduled for each model.
    Each,
}

pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct ProblemSpec {
    pub version: u32,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// Free text, such as the source of the data or the recipe that generated it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub time_unit: Option<String>,
    #[serde(default)]
    pub layout: Layout,
    /// The upper limit on the cycle time.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cycle_time: Option<Decimal>,
    /// The upper limit on positions.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stations: Option<u32>,
    /// The parallel copies allowed of one station; 1 if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_copies: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub goal: Option<Goal>,
    pub tasks: Vec<TaskSpec>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub models: Vec<ModelSpec>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mix: Option<Mix>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub resources: Vec<ResourceSpec>,
    /// The share of its power that equipment or a robot draws when not working; 0.1 if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub standby: Option<Decimal>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub robots: Vec<RobotSpec>,
    /// Setup times of a line without robots.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub setups: Option<PerModel<Matrix>>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub rules: RulesSpec,
    /// Today's plan, which `moves` counts from. It need not be feasible or complete.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub current: Option<PlanSpec>,
}

impl Default for ProblemSpec {
    fn default() -> Self {
        Self {
            version: VERSION,
            name: None,
            description: None,
            time_unit: None,
            layout: Layout::Straight,
            cycle_time: None,
            stations: None,
            max_copies: None,
            goal: None,
            tasks: Vec::new(),
            models: Vec::new(),
            mix: None,
            resources: Vec::new(),
            standby: None,
            robots: Vec::new(),
            setups: None,
            rules: RulesSpec::default(),
            current: None,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct TaskSpec {
    #[serde(deserialize_with = "name::one")]
    pub id: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// Not needed on a line with robots, whose own times count.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub time: Option<PerModel<Decimal>>,
    #[serde(default, deserialize_with = "name::list", skip_serializing_if = "Vec::is_empty")]
    pub predecessors: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub side: Option<TaskSide>,
    #[serde(default, deserialize_with = "name::list", skip_serializing_if = "Vec::is_empty")]
    pub resources: Vec<String>,
    /// Who can do it. With nobody listed, it asks nothing of the crew.
    #[serde(default, deserialize_with = "name::list", skip_serializing_if = "Vec::is_empty")]
    pub workers: Vec<String>,
    /// The positions allowed, from 1. With none listed, any is.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub positions: Vec<u32>,
    /// The standard deviation of its time, which only the simulation uses.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub time_sd: Option<PerModel<Decimal>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct ModelSpec {
    #[serde(deserialize_with = "name::one")]
    pub id: String,
    #[serde(default = "one")]
    pub demand: u32,
    /// This model's own arcs, `[before, after]`. They are joined with the tasks' predecessors.
    #[serde(default, deserialize_with = "name::lists", skip_serializing_if = "Vec::is_empty")]
    pub arcs: Vec<Vec<String>>,
}

fn one() -> u32 {
    1
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct ResourceSpec {
    #[serde(deserialize_with = "name::one")]
    pub id: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub power: Option<Decimal>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct RobotSpec {
    #[serde(deserialize_with = "name::one")]
    pub id: String,
    /// How many the line may use; any number if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub count: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub power: Option<Decimal>,
    /// By task id. The robot cannot do a task that is missing here.
    #[serde(default, deserialize_with = "by_id::deserialize")]
    pub times: BTreeMap<String, PerModel<Decimal>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub setups: Option<PerModel<Matrix>>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct RulesSpec {
    /// Groups whose tasks share one station.
    #[serde(default, deserialize_with = "name::lists", skip_serializing_if = "Vec::is_empty")]
    pub together: Vec<Vec<String>>,
    /// Groups of which no two tasks share a station.
    #[serde(default, deserialize_with = "name::lists", skip_serializing_if = "Vec::is_empty")]
    pub apart: Vec<Vec<String>>,
    /// Pairs that start at the same moment on opposite sides of one position.
    #[serde(default, deserialize_with = "name::lists", skip_serializing_if = "Vec::is_empty")]
    pub synchronous: Vec<Vec<String>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub distance: Vec<DistanceSpec>,
}

/// Limits on the number of positions between two tasks, in either direction.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct DistanceSpec {
    #[serde(deserialize_with = "name::list")]
    pub tasks: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub min: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max: Option<u32>,
}
