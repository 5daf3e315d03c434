//! The sheets that a problem is edited in, and their columns.

use serde::{Deserialize, Serialize};

/// The sheets of a problem.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Part {
    #[default]
    Tasks,
    Models,
    Resources,
    Robots,
    /// Of a robot and a model, by index. Without a model, of all models.
    Setups(Option<usize>, Option<usize>),
    Together,
    Apart,
    Synchronous,
    Distance,
}

/// The columns of the sheets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Field {
    Id,
    Name,
    /// Of a robot and a model, by index.
    Time(Option<usize>, Option<usize>),
    /// A task's predecessors, a rule's tasks or a model's arcs.
    Tasks,
    Side,
    Resources,
    Workers,
    Positions,
    Deviation,
    /// A model's demand, or the number of a robot type.
    Count,
    Power,
    Least,
    Most,
    /// The setup before the task at this index.
    SetupTo(usize),
}
