//! What a line is: the editable [`ProblemSpec`], the validated and immutable [`Problem`] made from it,
//! the [`Plan`] that assigns its tasks, and the [`Goal`] that ranks plans.

mod build;
mod decimal;
mod error;
mod goal;
mod graph;
mod ids;
pub mod limits;
mod plan;
mod problem;
mod resolve;
mod rules;
mod salvage;
mod settings;
pub mod spec;
mod time;
mod timing;

pub use decimal::Decimal;
pub use error::{Fault, Place, ProblemError};
pub use goal::{Dimension, Goal, Method, Metric, Unit};
pub use graph::{Closure, Graph};
pub use ids::{ModelId, ResourceId, RobotId, TaskId, WorkerId};
pub use plan::{Plan, Station};
pub use problem::{Features, Model, Problem, Resource, Robot, Task};
pub use rules::{Distance, Rules};
pub use settings::{Budget, ParameterValue, Settings};
pub use spec::{Layout, Mix, PlanSpec, ProblemSpec, Side, StationSpec, TaskSide};
pub use time::{Scale, Time, gcd};
pub use timing::Timing;
