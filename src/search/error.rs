//! Why a run cannot start.

/// A request that no search can take. Each message says what to do.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SearchError {
    #[error("there is no algorithm \"{id}\"; choose from {known}")]
    UnknownAlgorithm { id: String, known: String },
    #[error("{algorithm} has no parameter \"{name}\"; it has {known}")]
    UnknownParameter { algorithm: String, name: String, known: String },
    #[error("{name} cannot be {value}; give {allowed}")]
    OutOfRange { name: String, value: String, allowed: String },
    #[error("the line has no limit to balance it against; give a cycle time or a number of stations")]
    NoLimit,
    /// The message names the feature and what to use instead.
    #[error("{0}")]
    Unsupported(String),
}
