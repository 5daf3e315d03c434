//! What the engines of `auto` share during a run.

use std::rc::Rc;
use std::sync::Arc;

use super::Deadline;
use super::relax::Instance;
use crate::model::Problem;

#[derive(Clone)]
pub struct Context {
    /// For local search, which claims nothing.
    pub problem: Arc<Problem>,
    /// For the relaxations.
    pub instance: Rc<Instance>,
    pub deadline: Deadline,
}

impl Context {
    pub fn new(problem: Arc<Problem>, deadline: Deadline) -> Self {
        Self { instance: Rc::new(Instance::of(&problem)), problem, deadline }
    }
}
