//! Large values as props and as the dependencies of hooks.

use std::ops::Deref;
use std::sync::Arc;

use crate::model::ProblemSpec;
use crate::worker::Packed;

/// An immutable value that is cloned and compared by its pointer, so that both cost nothing.
#[derive(Debug, Default)]
pub struct Shared<T>(pub Arc<T>);

impl<T> Shared<T> {
    pub fn new(value: T) -> Self {
        Self(Arc::new(value))
    }
}

impl Shared<ProblemSpec> {
    pub fn packed(&self) -> Packed {
        Packed(Arc::clone(&self.0))
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}
