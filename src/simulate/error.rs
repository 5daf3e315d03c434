//! Why a plan cannot be simulated.

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SimulationError {
    #[error("{0}")]
    Scenario(String),
    #[error("this plan cannot make the product; mend it first. {0}")]
    Plan(String),
    #[error("no task takes any time, so the output has no limit; give the tasks their times")]
    Timeless,
    #[error("that would simulate more than 300 million tasks; shorten the duration or make fewer runs")]
    TooLong,
}
