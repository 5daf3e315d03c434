//! What can be wrong with a problem, each fault with its place and its remedy.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Where in a `ProblemSpec` a fault lies, so that a reader can name the line or cell that it came from.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Place {
    /// A field of the task at this index, such as `time` or `predecessors`.
    Task { index: usize, field: String },
    /// The predecessor with this id, listed by the task at this index.
    Predecessor { index: usize, id: String },
    /// Task indices around a precedence loop, each before the next and the last before the first.
    Loop(Vec<usize>),
    /// Any other field, by its JSON path.
    Field(String),
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Task { index, field } => write!(formatter, "tasks[{index}].{field}"),
            Self::Predecessor { index, .. } => write!(formatter, "tasks[{index}].predecessors"),
            Self::Loop(tasks) => write!(formatter, "tasks[{}].predecessors", tasks.first().unwrap_or(&0)),
            Self::Field(path) => formatter.write_str(path),
        }
    }
}

/// One thing wrong with a problem. The message names tasks by id and says what to do.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{place}: {message}")]
pub struct Fault {
    pub place: Place,
    pub message: String,
}

/// Everything found wrong with a problem: at least one fault.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{}", .faults.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n"))]
pub struct ProblemError {
    pub faults: Vec<Fault>,
}
