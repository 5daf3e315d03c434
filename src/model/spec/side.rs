//! The sides of a two-sided line.

use serde::{Deserialize, Serialize};

/// The side of a two-sided line that a station stands on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub enum Side {
    /// `left` in JSON, and `L` in a station's label.
    Left,
    /// `right` in JSON, and `R` in a station's label.
    Right,
}

impl Side {
    pub(crate) const BOTH: [Self; 2] = [Self::Left, Self::Right];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
        }
    }
}

/// The sides from which a task can be done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub enum TaskSide {
    Left,
    Right,
    #[default]
    Either,
}

impl TaskSide {
    pub fn allows(self, side: Side) -> bool {
        !matches!((self, side), (Self::Left, Side::Right) | (Self::Right, Side::Left))
    }
}
