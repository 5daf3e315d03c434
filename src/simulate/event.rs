//! What a run records for the animation.

use serde::{Deserialize, Serialize};

use crate::model::ModelId;

/// What becomes of a workpiece.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Change {
    Queued,
    /// It takes the place at this copy of a station.
    Placed(u8),
    Blocked,
    Left,
}

/// A change at a stop, for the animation.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Event {
    /// In the problem's time unit.
    pub time: f64,
    /// The workpiece's number in launch order.
    pub unit: u32,
    pub model: ModelId,
    pub position: u32,
    pub returning: bool,
    pub change: Change,
}
