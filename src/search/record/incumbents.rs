//! The best checked plan so far or, under a Pareto goal, the front.

use crate::evaluate::{Metrics, Score};
use crate::model::{Method, Plan, Problem};
use crate::search::launch::LONGEST_IN_FRONT;

/// The tasks and launches that all plans of a front may list together.
const FRONT_ENTRIES: u64 = 1_000_000;

/// A feasible plan, as the evaluator found it.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    pub plan: Plan,
    pub metrics: Metrics,
    pub score: Score,
}

pub struct Incumbents {
    is_front: bool,
    /// Best first objective first.
    solutions: Vec<Solution>,
    /// The most plans that the front holds.
    pub(super) room: usize,
    is_thinned: bool,
}

impl Incumbents {
    pub fn new(problem: &Problem) -> Self {
        let entries = problem.tasks().len() as u64 + problem.total_demand().min(LONGEST_IN_FRONT);
        Self {
            is_front: problem.goal().method == Method::Pareto,
            solutions: Vec::new(),
            room: (FRONT_ENTRIES / entries) as usize,
            is_thinned: false,
        }
    }

    pub fn solutions(&self) -> &[Solution] {
        &self.solutions
    }

    /// Whether the front has had to drop a plan, which rules out a proof.
    pub fn is_thinned(&self) -> bool {
        self.is_thinned
    }

    pub fn wants(&self, score: &Score) -> bool {
        score.is_feasible()
            && if self.is_front {
                !self.solutions.iter().any(|held| held.score.covers(score))
            } else {
                self.solutions.first().is_none_or(|best| score.beats(&best.score))
            }
    }

    /// Takes in a plan that is wanted, in place of those that it beats.
    pub fn insert(&mut self, mut solution: Solution) {
        self.solutions.retain(|held| self.is_front && !solution.score.covers(&held.score));
        solution.plan.stations.retain(|station| !station.tasks.is_empty());
        let place = self.solutions.partition_point(|held| held.score.total_cmp(&solution.score).is_lt());
        self.solutions.insert(place, solution);
        if self.solutions.len() > self.room {
            self.thin();
        }
    }

    /// Drops the plan whose two neighbours are closest in the first objective.
    fn thin(&mut self) {
        let gap =
            |at: usize| self.solutions[at + 1].score.values()[0] - self.solutions[at - 1].score.values()[0];
        if let Some(at) = (1..self.solutions.len() - 1).min_by(|&one, &other| gap(one).total_cmp(&gap(other)))
        {
            self.solutions.remove(at);
            self.is_thinned = true;
        }
    }
}
