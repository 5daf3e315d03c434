//! A run of a textbook rule that gives its steps instead of an outcome.

use std::sync::Arc;

use super::rules::{self, Trace};
use super::{Run, SearchError, registry};
use crate::model::{Problem, Settings};

/// The steps of the rule that `settings` names.
pub fn trace(problem: &Arc<Problem>, settings: &Settings) -> Result<Trace, SearchError> {
    // Refuses all that a run would refuse.
    Run::new(Arc::clone(problem), settings)?;
    rules::trace(registry::find(&settings.algorithm)?, problem, settings)
}
