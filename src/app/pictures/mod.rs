//! The scenes of `draw` in the page. A [`Figure`] frames one; a `stage` keeps its SVG up to date outside
//! Yew's tree; the `spotlight` links them all; [`Pictures`] shows every one that applies to a line.

mod charts;
mod convergence;
mod drawing;
mod export;
mod figure;
mod floor;
mod gallery;
mod graph;
mod kind;
mod recording;
pub mod spotlight;
mod stage;
mod table;
pub mod tools;

pub use drawing::Drawing;
pub use figure::Figure;
pub use floor::floor_height;
pub use gallery::Pictures;
pub use graph::{GraphPicture, use_balance};
pub use kind::Kind;
pub use recording::Recording;
pub use stage::Gesture;
pub use table::TextTable;
