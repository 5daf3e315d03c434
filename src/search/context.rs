//! What the engines of `auto` share during a run.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use super::elite::Elite;
use super::relax::Instance;
use super::{Deadline, Record};
use crate::model::{Plan, Problem};

#[derive(Clone)]
pub struct Context {
    /// For local search, which claims nothing.
    pub problem: Arc<Problem>,
    /// For the relaxations.
    pub instance: Rc<Instance>,
    pub elite: Rc<RefCell<Elite>>,
    pub deadline: Deadline,
}

impl Context {
    /// Offers a plan to the record, and to the elite.
    pub fn offer(&self, plan: &Plan, record: &mut Record) -> bool {
        self.elite.borrow_mut().offer(&self.problem, plan, record);
        record.offer(plan)
    }

    pub fn new(problem: Arc<Problem>, deadline: Deadline) -> Self {
        Self {
            instance: Rc::new(Instance::of(&problem)),
            elite: Rc::new(RefCell::new(Elite::new(&problem))),
            problem,
            deadline,
        }
    }
}
