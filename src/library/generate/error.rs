//! Refusing a recipe.

/// A recipe that cannot be followed. The message says what to change.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct RecipeError(pub(super) String);

pub(super) fn within(what: &str, value: u32, most: usize) -> Result<(), RecipeError> {
    if value as usize > most {
        Err(RecipeError(format!("{value} {what} are too many; give at most {most}")))
    } else {
        Ok(())
    }
}
