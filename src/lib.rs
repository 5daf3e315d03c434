//! Assembly line balancing: read a [`Problem`], solve it, and check any plan against it.
//!
//! ```
//! use taktline::{Metric, Problem, Settings};
//!
//! let problem = Problem::read(
//!     r#"{"version": 1, "cycle_time": 13.1, "tasks": [
//!         {"id": "wind", "time": 7.8},
//!         {"id": "cut", "time": 4.5, "predecessors": ["wind"]},
//!         {"id": "bend", "time": 0.8, "predecessors": ["cut"]},
//!         {"id": "test", "time": 9, "predecessors": ["bend"]}]}"#,
//! )?;
//! let mut settings = Settings::default();
//! settings.budget.evaluations = Some(10_000);
//! let outcome = problem.solve(&settings)?;
//! assert_eq!(outcome.metrics.get(Metric::Stations), Some(2.0));
//!
//! // The same plan does not fit a shorter cycle.
//! let plan = outcome.plan.expect("a plan was found");
//! let check = problem.with_limits(Some(12.0), None)?.check(&plan)?;
//! assert_eq!(check.violations[0].kind, "cycle_time");
//! # Ok::<(), taktline::Error>(())
//! ```
//!
//! [`Outcome`], [`Plan`], [`Settings`] and [`Check`] serialize with serde to the JSON of the command.

#![warn(missing_docs)]
// Parts of the library serve only the page or only the command. Dead code is looked for where both are
// compiled: natively, with the `web` feature.
#![cfg_attr(any(not(feature = "web"), target_arch = "wasm32"), allow(dead_code, unused_imports))]

#[cfg(feature = "web")]
mod app;
#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod draw;
mod evaluate;
mod facade;
mod formats;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod lab;
mod library;
mod model;
#[cfg(test)]
mod oracle;
mod search;
mod simulate;
#[cfg(feature = "workers")]
mod worker;

// The hidden items are for this package's own programs, and may change in any release.
#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub use cli::main as command;
pub use evaluate::{FrontPoint, Metrics, Outcome, Status};
pub use facade::{Check, Error, Problem, Violation};
pub use model::{Budget, Metric, ParameterValue, PlanSpec as Plan, Settings, Side, StationSpec as Station};

/// Where the site's three WebAssembly programs start. Each links only what it reaches from here.
#[cfg(feature = "workers")]
#[doc(hidden)]
pub mod web {
    #[cfg(feature = "web")]
    pub use crate::app::start as page;
    pub use crate::worker::{auxiliary, solver};
}
