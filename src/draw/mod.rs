//! Pictures without a browser: each turns a problem, a plan or a run into a [`Scene`] of keyed shapes
//! with a text equivalent. The page and the SVG export draw the same scenes.

mod balance;
pub mod chart;
mod convergence;
mod energy;
pub mod floor;
mod front;
mod geometry;
mod graph;
mod ink;
mod launch;
mod loads;
mod report;
mod scene;
mod schedule;
mod shape;
mod spread;
mod svg;
#[cfg(test)]
mod tests;
pub mod text;
mod usage;

pub use balance::Balance;
pub use convergence::{Clock, Course, Sample, convergence};
pub use energy::energy;
pub use front::front;
pub use geometry::{Area, Point};
pub use graph::{GraphLayout, GraphStyle, TaskMark, graph};
pub use ink::{Ink, Theme};
pub use launch::launch;
pub use loads::loads;
pub use report::report;
pub use scene::{Item, Key, Scene, Subject, Table, View};
pub use schedule::schedule;
pub use shape::{Path, Shape};
pub use spread::spread;
pub use svg::escape;
pub use usage::{Usage, usage};
