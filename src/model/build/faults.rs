//! The faults found so far, gathered so that one attempt shows them all.

use crate::model::{Fault, Place, ProblemError};

/// More faults than anyone reads; past it, the rest wait for the next attempt.
const MOST_FAULTS: usize = 200;

#[derive(Default)]
pub(super) struct Faults(Vec<Fault>);

impl Faults {
    pub fn add(&mut self, place: Place, message: impl Into<String>) {
        if self.0.len() < MOST_FAULTS {
            self.0.push(Fault { place, message: message.into() });
        }
    }

    pub fn field(&mut self, path: impl Into<String>, message: impl Into<String>) {
        self.add(Place::Field(path.into()), message);
    }

    pub fn task(&mut self, index: usize, field: &str, message: impl Into<String>) {
        self.add(Place::Task { index, field: field.to_owned() }, message);
    }

    pub fn error(&mut self) -> ProblemError {
        ProblemError { faults: std::mem::take(&mut self.0) }
    }

    /// Stops here if anything is wrong so far, since later steps rely on the earlier ones.
    pub fn checkpoint(&mut self) -> Result<(), ProblemError> {
        if self.0.is_empty() { Ok(()) } else { Err(self.error()) }
    }
}
