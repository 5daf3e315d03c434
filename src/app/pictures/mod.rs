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
mod spotlight;
mod stage;
mod tools;

pub use drawing::Drawing;
pub use figure::Figure;
pub use gallery::Pictures;
pub use graph::GraphPicture;
pub use kind::Kind;
pub use recording::Recording;
pub use stage::Gesture;
