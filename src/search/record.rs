//! What a run knows so far: the best checked plan, the bounds, the proof, and the effort spent.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::launch::LONGEST_IN_FRONT;
use crate::evaluate::{Evaluator, Metrics, Score, Status, below};
use crate::model::{Budget, Method, Metric, Plan, Problem, Time};

/// The tasks and launches that all plans of a front may list together.
const FRONT_ENTRIES: u64 = 1_000_000;

/// A feasible plan, as the evaluator found it.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    pub plan: Plan,
    pub metrics: Metrics,
    pub score: Score,
}

/// A glimpse of a metaheuristic's population, for the live pictures.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Population {
    /// The mean of the members' first score values: the first objective, or the weighted fitness.
    pub mean: f64,
    /// For each member, its distance from the best one in the search space (0 to 1), and its value.
    pub members: Vec<[f32; 2]>,
}

/// A search's ledger. Only plans that pass the evaluator get in.
pub struct Record {
    problem: Arc<Problem>,
    evaluator: Evaluator,
    budget: Budget,
    /// The best plan alone, or under a Pareto goal the front, best first objective first.
    solutions: Vec<Solution>,
    /// The most plans that the front holds, and whether it has had to drop one, which rules out a proof.
    pub(super) room: usize,
    is_thinned: bool,
    revision: u64,
    bounds: Metrics,
    proved: bool,
    reason: Option<String>,
    evaluations: u64,
    iterations: u64,
    time_used: f64,
    watched: bool,
    population: Option<Population>,
}

impl Record {
    pub(super) fn new(problem: Arc<Problem>, evaluator: Evaluator, budget: Budget) -> Self {
        let entries = problem.tasks().len() as u64 + problem.total_demand().min(LONGEST_IN_FRONT);
        Self {
            problem,
            evaluator,
            budget,
            solutions: Vec::new(),
            room: (FRONT_ENTRIES / entries) as usize,
            is_thinned: false,
            revision: 0,
            bounds: Metrics::default(),
            proved: false,
            reason: None,
            evaluations: 0,
            iterations: 0,
            time_used: 0.0,
            watched: false,
            population: None,
        }
    }

    /// An evaluator that scores plans as this record does, for a search to clone.
    pub fn evaluator(&self) -> &Evaluator {
        &self.evaluator
    }

    /// Checks a plan, and keeps it if it is feasible and better or, under a Pareto goal, not dominated.
    /// It spends no evaluation: the search counts its own work.
    pub fn offer(&mut self, plan: &Plan) -> bool {
        let (metrics, score) = self.evaluator.judge(&self.problem, plan);
        if !self.wants(&score) {
            return false;
        }
        let pareto = self.problem.goal().method == Method::Pareto;
        self.solutions.retain(|held| pareto && !score.covers(&held.score));
        let mut plan = plan.clone();
        plan.stations.retain(|station| !station.tasks.is_empty());
        let place = self.solutions.partition_point(|held| held.score.total_cmp(&score).is_lt());
        self.solutions.insert(place, Solution { plan, metrics, score });
        if self.solutions.len() > self.room {
            self.thin();
        }
        self.revision += 1;
        true
    }

    /// The cycle of a plan, if the evaluator finds it feasible: to hold a search's own schedule against.
    pub fn cycle_of(&mut self, plan: &Plan) -> Option<Time> {
        let (metrics, score) = self.evaluator.judge(&self.problem, plan);
        Some(self.problem.scale().time(metrics.get(Metric::CycleTime).filter(|_| score.is_feasible())?))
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

    /// Whether [`Self::offer`] would keep a plan with this score.
    pub fn wants(&self, score: &Score) -> bool {
        score.is_feasible()
            && match self.problem.goal().method {
                Method::Pareto => !self.solutions.iter().any(|held| held.score.covers(score)),
                _ => self.best().is_none_or(|best| score.beats(&best.score)),
            }
    }

    pub fn best(&self) -> Option<&Solution> {
        self.solutions.first()
    }

    /// The best plan's value of a metric.
    pub fn best_value(&self, metric: Metric) -> Option<f64> {
        self.best()?.metrics.get(metric)
    }

    /// The best plan alone, or under a Pareto goal the whole front.
    pub fn solutions(&self) -> &[Solution] {
        &self.solutions
    }

    /// Grows whenever a plan is kept.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The greatest value of a metric that no feasible plan is known to go below.
    pub fn bound(&self, metric: Metric) -> Option<f64> {
        self.bounds.get(metric)
    }

    /// Notes that *no* feasible plan has less of a metric, whatever its other objectives.
    pub fn raise_bound(&mut self, metric: Metric, value: f64) {
        if self.bound(metric).is_none_or(|bound| value > bound) {
            self.bounds.set(metric, value);
        }
    }

    /// Notes that a search has ended with nothing cut short: what is held is optimal, and if nothing is
    /// held, no plan exists.
    pub fn prove(&mut self) {
        self.proved |= !self.is_thinned;
        let goal = self.problem.goal();
        if let Some(metric) = goal.first().filter(|_| goal.method != Method::Weighted)
            && let Some(value) = self.best_value(metric)
        {
            self.raise_bound(metric, value);
        }
    }

    /// Notes that no plan exists, and why, in the user's terms.
    pub fn refute(&mut self, reason: String) {
        self.proved = true;
        self.reason.get_or_insert(reason);
    }

    /// Why no plan exists, if that is proved.
    pub fn reason(&self) -> Option<&str> {
        let general = "No plan meets all the limits and rules at once: every possibility was ruled out. \
                       Raise the cycle time or the number of stations, or drop a rule.";
        (self.status() == Status::Infeasible).then(|| self.reason.as_deref().unwrap_or(general))
    }

    pub fn status(&self) -> Status {
        let goal = self.problem.goal();
        let Some(best) = self.best() else {
            return if self.proved { Status::Infeasible } else { Status::Unknown };
        };
        let met = |&metric: &Metric| {
            self.bound(metric)
                .zip(best.metrics.get(metric))
                .is_some_and(|(bound, value)| !below(bound, value) && !below(value, bound))
        };
        let optimal = !goal.minimize.is_empty() && (self.proved || goal.minimize.iter().all(met));
        if optimal { Status::Optimal } else { Status::Feasible }
    }

    /// Whether searching on cannot change the answer.
    pub fn is_settled(&self) -> bool {
        match self.status() {
            Status::Optimal | Status::Infeasible => true,
            Status::Feasible => self.problem.goal().minimize.is_empty(),
            Status::Unknown => false,
        }
    }

    /// The bound on [`Score::values`]`[0]`: on the first objective, or on the weighted fitness.
    pub fn score_bound(&self) -> Option<f64> {
        let goal = self.problem.goal();
        match (goal.method, self.status()) {
            (_, Status::Infeasible) => None,
            (_, Status::Optimal) => self.best()?.score.values().first().copied(),
            (Method::Weighted, _) => Some(self.evaluator.objective().fitness(&self.bounds)),
            _ => self.bound(goal.first()?),
        }
    }

    pub fn spend(&mut self, evaluations: u64) {
        self.evaluations += evaluations;
    }

    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }

    /// The evaluations left in the budget.
    pub fn remaining(&self) -> u64 {
        self.budget.evaluations.map_or(u64::MAX, |limit| limit.saturating_sub(self.evaluations))
    }

    pub fn budget(&self) -> Budget {
        self.budget
    }

    /// The share of the budget spent, from 0 to 1, by whichever limit is nearest.
    pub fn share_spent(&self) -> f64 {
        let by_time = self.budget.seconds.map_or(0.0, |limit| self.time_used / limit);
        self.counted_share().unwrap_or(0.0).max(by_time).min(1.0)
    }

    /// The share of the budget that schedules go by, such as a shrinking step. It follows the clock only
    /// if time is the only limit, so that runs with a counted budget repeat.
    pub fn schedule(&self) -> f64 {
        self.counted_share().map_or_else(|| self.share_spent(), |share| share.min(1.0))
    }

    fn counted_share(&self) -> Option<f64> {
        let limits = [(self.evaluations, self.budget.evaluations), (self.iterations, self.budget.iterations)];
        limits.iter().filter_map(|&(spent, limit)| Some(spent as f64 / limit? as f64)).reduce(f64::max)
    }

    pub(super) fn set_time_used(&mut self, seconds: f64) {
        self.time_used = seconds;
    }

    pub fn seconds(&self) -> f64 {
        self.time_used
    }

    pub fn iterations(&self) -> u64 {
        self.iterations
    }

    pub fn end_iteration(&mut self) {
        self.iterations += 1;
    }

    /// Shows the population. `glimpse` is only called while somebody watches.
    pub fn show(&mut self, glimpse: impl FnOnce() -> Population) {
        if self.watched {
            self.population = Some(glimpse());
        }
    }

    pub(super) fn watch(&mut self) {
        self.watched = true;
    }

    pub fn population(&self) -> Option<&Population> {
        self.population.as_ref()
    }
}
