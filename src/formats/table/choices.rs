//! What the user has settled about a table. Whatever is left open is worked out from the content.

use serde::{Deserialize, Serialize};

macro_rules! roles {
    ($($variant:ident, $name:literal, $label:literal;)*) => {
        /// What a column holds.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
        pub enum Role {
            $(#[serde(rename = $name)] $variant,)*
        }

        impl Role {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name for `--column`.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            pub fn label(self) -> &'static str {
                match self { $(Self::$variant => $label,)* }
            }
        }
    };
}

roles! {
    Ignored, "ignore", "Not used";
    Id, "id", "Task id";
    Name, "name", "Task name";
    Time, "time", "Time";
    ModelTime, "model", "Time of a model";
    RobotTime, "robot", "Time of a robot";
    Deviation, "deviation", "Standard deviation";
    Predecessors, "predecessors", "Predecessors";
    Successors, "successors", "Successors";
    From, "from", "Arc from";
    To, "to", "Arc to";
    MatrixAfter, "matrix-after", "Matrix: follows the row";
    MatrixBefore, "matrix-before", "Matrix: precedes the row";
    Side, "side", "Side";
    Resources, "resources", "Resources";
    Workers, "workers", "Qualified workers";
    Positions, "positions", "Allowed positions";
    Station, "station", "Current station";
}

impl Role {
    /// Whether at most one column can have it.
    pub fn is_single(self) -> bool {
        use Role::*;
        matches!(self, Id | Name | Time | Deviation | From | To | Side | Positions | Station)
    }

    pub(super) fn is_time(self) -> bool {
        matches!(self, Self::Time | Self::ModelTime | Self::RobotTime)
    }

    pub(super) fn is_list(self) -> bool {
        matches!(self, Self::Predecessors | Self::Successors)
    }

    pub(super) fn is_relation(self) -> bool {
        self.is_list() || matches!(self, Self::From | Self::To | Self::MatrixAfter | Self::MatrixBefore)
    }
}

/// The precedence of a table that states none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Order {
    /// Each row comes after the one above.
    Chain,
    Free,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum DecimalMark {
    Point,
    Comma,
}

/// What `4-6` means in a list of tasks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Dashes {
    Range,
    List,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Choices {
    pub sheet: Option<String>,
    /// Its number on the sheet, or 0 if there is no header.
    pub header_row: Option<u32>,
    /// Columns by header, by letter, or as "column C". A later entry overrules an earlier one.
    pub columns: Vec<(String, Role)>,
    pub order: Option<Order>,
    pub decimal_mark: Option<DecimalMark>,
    pub dashes: Option<Dashes>,
    /// A label of the Encoding Standard, for text that is not Unicode.
    pub encoding: Option<String>,
    pub two_sided: bool,
    /// Row numbers, each with whether that row is a task.
    pub rows: Vec<(u32, bool)>,
    /// New text for the cell at a row number and a column index.
    pub cells: Vec<(u32, usize, String)>,
}
