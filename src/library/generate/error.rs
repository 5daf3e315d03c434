//! Refusing a recipe.

use crate::model::ProblemError;

/// A recipe that cannot be followed. The message says what to change.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct RecipeError(pub(super) String);

impl From<ProblemError> for RecipeError {
    fn from(error: ProblemError) -> Self {
        Self(error.to_string())
    }
}

pub(super) fn within(what: &str, value: u32, most: usize) -> Result<(), RecipeError> {
    if value as usize > most {
        Err(RecipeError(format!("{value} {what} are too many; give at most {most}")))
    } else {
        Ok(())
    }
}
