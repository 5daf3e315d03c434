//! Why a subcommand stops with exit code 2.

/// Bad input, in words that say where it is and what to do. Any error converts to it with `?`.
pub(super) struct Failure(pub String);

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}
