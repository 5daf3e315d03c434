//! The plans that a run hands out. Among plans that are equally good, people want the one without needless
//! gaps and with the working order that they know; and none worse than one that they already had.

mod gaps;
mod judge;
#[cfg(test)]
mod tests;
mod working_order;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use super::Solution;
use crate::evaluate::Evaluator;
use crate::model::{Metric, Plan, Problem};
use judge::Judge;

/// By the bits of a score, the plan that has it and that plan tidied.
type Cache = BTreeMap<Vec<u64>, (Plan, Rc<Solution>)>;

pub struct Tidier {
    judge: RefCell<Judge>,
    /// Valid plans that the answer must be no worse than.
    kept: Vec<Solution>,
    cache: RefCell<Cache>,
}

fn tidy(judge: &mut Judge, found: &Solution) -> Solution {
    let closed = gaps::close(judge, found).unwrap_or_else(|| found.clone());
    let counts_moves = judge.problem.goal().minimize.contains(&Metric::Moves);
    counts_moves.then(|| working_order::restore(judge, &closed)).flatten().unwrap_or(closed)
}

impl Tidier {
    /// `evaluator` must score plans as the run's record does.
    pub fn new(problem: Arc<Problem>, evaluator: Evaluator) -> Self {
        Self {
            judge: RefCell::new(Judge { problem, evaluator }),
            kept: Vec::new(),
            cache: RefCell::default(),
        }
    }

    /// Notes a plan to hand out unless one as good is found. False if it is not valid.
    pub fn keep(&mut self, plan: &Plan) -> bool {
        let solution = self.judge.get_mut().check(plan.clone());
        solution.map(|solution| self.kept.push(solution)).is_some()
    }

    /// The best plan alone, or under a Pareto goal the front, best first objective first.
    pub fn hand_out(&self, found: &[Solution]) -> Vec<Rc<Solution>> {
        let (mut judge, mut earlier) = (self.judge.borrow_mut(), self.cache.take());
        let is_covered =
            |kept: &Solution| found.iter().any(|held| judge.is_no_worse(&held.score, &kept.score));
        let kept: Vec<_> = self.kept.iter().filter(|kept| !is_covered(kept)).collect();
        // A record's plans do not beat each other, so only the others need comparing.
        let (mut handed, mut newcomers) = (Vec::new(), Vec::new());
        for (index, solution) in found.iter().chain(kept).enumerate() {
            let key: Vec<_> = solution.score.values().iter().map(|value| value.to_bits()).collect();
            let known = earlier.remove(&key).filter(|(plan, _)| *plan == solution.plan);
            let entry = known.unwrap_or_else(|| (solution.plan.clone(), Rc::new(tidy(&mut judge, solution))));
            let is_as_recorded = index < found.len() && entry.1.score == solution.score;
            if is_as_recorded { &mut handed } else { &mut newcomers }.push(Rc::clone(&entry.1));
            self.cache.borrow_mut().insert(key, entry);
        }
        for newcomer in newcomers {
            if !handed.iter().any(|held| judge.is_no_worse(&held.score, &newcomer.score)) {
                handed.retain(|held| !judge.is_no_worse(&newcomer.score, &held.score));
                let place = handed.partition_point(|held| held.score.total_cmp(&newcomer.score).is_lt());
                handed.insert(place, newcomer);
            }
        }
        handed
    }
}
