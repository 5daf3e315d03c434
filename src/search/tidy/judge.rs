//! Deciding whether a changed plan may take the place of the one that was found.

use std::sync::Arc;

use crate::evaluate::{Evaluator, Score};
use crate::model::{Method, Plan, Problem};
use crate::search::Solution;

pub struct Judge {
    pub problem: Arc<Problem>,
    pub evaluator: Evaluator,
}

impl Judge {
    pub fn is_no_worse(&self, score: &Score, than: &Score) -> bool {
        match self.problem.goal().method {
            Method::Pareto => score.covers(than),
            Method::InOrder | Method::Weighted => !than.beats(score),
        }
    }

    pub fn check(&mut self, plan: Plan) -> Option<Solution> {
        let (metrics, score) = self.evaluator.judge(&self.problem, &plan);
        score.is_feasible().then_some(Solution { plan, metrics, score })
    }

    /// The plan with its metrics, if it is feasible and no worse.
    pub fn approve(&mut self, plan: Plan, held: &Solution) -> Option<Solution> {
        self.check(plan).filter(|changed| self.is_no_worse(&changed.score, &held.score))
    }
}
