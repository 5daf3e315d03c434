//! Fields for the line and the settings that several screens show. Unlike the `controls` that they are
//! made of, they read and change the state.

pub mod algorithm;
mod limits;
mod takt;

pub use limits::{LayoutChoice, Limits};
pub use takt::Takt;
