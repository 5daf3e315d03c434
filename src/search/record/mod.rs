//! What a run knows so far: its incumbents, its claims, what it has spent, and its population.
//! A search reaches all four through the [`Record`], which holds plans and claims against each other.

mod budget;
mod claims;
mod incumbents;
mod population;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use incumbents::Solution;
pub use population::Population;

use crate::evaluate::{Evaluator, Metrics, Score, Status, below};
use crate::model::{Budget, Method, Metric, Plan, Problem, Time};
use budget::Spending;
use claims::{Claims, Contradiction};
use incumbents::Incumbents;
use population::PopulationView;

/// A search's ledger. Only plans that pass the evaluator get in.
///
/// A checked plan that contradicts a claim is an internal error. Under test and with debug assertions
/// that panics. In a release the plan stays, and the record claims nothing from then on.
pub struct Record {
    problem: Arc<Problem>,
    evaluator: Evaluator,
    incumbents: Incumbents,
    claims: Claims,
    spending: Spending,
    population: PopulationView,
    revision: u64,
    panics_at_contradiction: bool,
}

impl Record {
    pub(super) fn new(problem: Arc<Problem>, evaluator: Evaluator, budget: Budget) -> Self {
        Self {
            evaluator,
            incumbents: Incumbents::new(&problem),
            claims: Claims::new(&problem),
            spending: Spending { budget, ..Spending::default() },
            population: PopulationView::default(),
            revision: 0,
            panics_at_contradiction: cfg!(any(test, debug_assertions)),
            problem,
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
        if !score.is_feasible() {
            return false;
        }
        let check = self.claims.admit(&metrics, self.incumbents.solutions().iter().map(|held| &held.metrics));
        self.uphold(check);
        let is_wanted = self.wants(&score);
        if is_wanted {
            self.incumbents.insert(Solution { plan: plan.clone(), metrics, score });
            self.revision += 1;
        }
        is_wanted
    }

    /// The cycle of a plan, if the evaluator finds it feasible: to hold a search's own schedule against.
    pub fn cycle_of(&mut self, plan: &Plan) -> Option<Time> {
        let (metrics, score) = self.evaluator.judge(&self.problem, plan);
        Some(self.problem.scale().time(metrics.get(Metric::CycleTime).filter(|_| score.is_feasible())?))
    }

    /// Whether [`Self::offer`] would keep a plan with this score.
    pub fn wants(&self, score: &Score) -> bool {
        self.incumbents.wants(score)
    }

    /// Whether a plan that is said to have these metrics would be kept, or would contradict a bound.
    pub(super) fn is_news(&self, metrics: &Metrics) -> bool {
        self.wants(&self.evaluator.objective().score(metrics, 0.0))
            || self.claims.check_bounds(metrics).is_err()
    }

    pub fn best(&self) -> Option<&Solution> {
        self.solutions().first()
    }

    /// The best plan's value of a metric.
    pub fn best_value(&self, metric: Metric) -> Option<f64> {
        self.best()?.metrics.get(metric)
    }

    /// The best plan alone, or under a Pareto goal the whole front, best first objective first.
    pub fn solutions(&self) -> &[Solution] {
        self.incumbents.solutions()
    }

    /// Grows whenever a plan is kept, and when the claims are withdrawn.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The greatest value of a metric that no feasible plan is known to go below.
    pub fn bound(&self, metric: Metric) -> Option<f64> {
        self.claims.bounds().get(metric)
    }

    /// Notes that *no* feasible plan has less of a metric, whatever its other objectives.
    pub fn raise_bound(&mut self, metric: Metric, value: f64) {
        let check = self.claims.raise_bound(metric, value);
        self.uphold(check);
    }

    /// Notes that a search has ended with nothing cut short: what is held is optimal, and if nothing is
    /// held, no plan exists.
    pub fn prove(&mut self) {
        if !self.incumbents.is_thinned() {
            self.claims.prove();
        }
        let goal = self.problem.goal();
        if let Some(metric) = goal.first().filter(|_| goal.method != Method::Weighted)
            && let Some(value) = self.best_value(metric)
        {
            self.raise_bound(metric, value);
        }
    }

    /// Notes that another run has proved plans with these metrics optimal. That proves what is held here
    /// only if it is neither better nor worse.
    pub(super) fn adopt_proof(&mut self, optima: &[&Metrics]) {
        let held = || self.solutions().iter().map(|held| &held.metrics);
        let check = held().try_for_each(|own| self.claims.check_optimum(own, optima.iter().copied()));
        let holds_all = optima.iter().all(|optimum| self.claims.check_optimum(optimum, held()).is_ok());
        self.uphold(check);
        if holds_all {
            self.prove();
        }
    }

    /// Notes that no plan exists, and why, in the user's terms.
    pub fn refute(&mut self, reason: String) {
        let check = self.claims.refute(reason);
        self.uphold(check);
    }

    fn uphold(&mut self, check: Result<(), Contradiction>) {
        if let Err(contradiction) = check {
            assert!(!self.panics_at_contradiction, "internal error: {contradiction}");
            self.withdraw_claims(format!(
                "{contradiction}. This run therefore claims no bound and no proof; its plan is valid. \
                 Please report this, with the problem."
            ));
        }
    }

    pub(super) fn withdraw_claims(&mut self, why: String) {
        self.revision += u64::from(self.internal_error().is_none());
        self.claims.withdraw(why);
    }

    /// Why the record claims nothing, if a checked plan has contradicted it.
    pub fn internal_error(&self) -> Option<&str> {
        self.claims.withdrawal()
    }

    /// Why no plan exists, if that is proved.
    pub fn reason(&self) -> Option<&str> {
        let general = "No plan meets all the limits and rules at once: every possibility was ruled out. \
                       Raise the cycle time or the number of stations, or drop a rule.";
        (self.status() == Status::Infeasible).then(|| self.claims.reason().unwrap_or(general))
    }

    pub fn status(&self) -> Status {
        let (goal, is_proved) = (self.problem.goal(), self.claims.is_proved());
        let Some(best) = self.best() else {
            return if is_proved { Status::Infeasible } else { Status::Unknown };
        };
        let met = |&metric: &Metric| {
            self.bound(metric)
                .zip(best.metrics.get(metric))
                .is_some_and(|(bound, value)| !below(bound, value))
        };
        let optimal = !goal.minimize.is_empty() && (is_proved || goal.minimize.iter().all(met));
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
            _ if self.internal_error().is_some() => None,
            (_, Status::Infeasible) => None,
            (_, Status::Optimal) => self.best()?.score.values().first().copied(),
            (Method::Weighted, _) => Some(self.evaluator.objective().fitness(self.claims.bounds())),
            _ => self.bound(goal.first()?),
        }
    }

    pub fn spend(&mut self, evaluations: u64) {
        self.spending.evaluations += evaluations;
    }

    pub fn evaluations(&self) -> u64 {
        self.spending.evaluations
    }

    /// The evaluations left in the budget.
    pub fn remaining(&self) -> u64 {
        self.spending.remaining()
    }

    pub fn budget(&self) -> Budget {
        self.spending.budget
    }

    /// The share of the budget spent, from 0 to 1, by whichever limit is nearest.
    pub fn share_spent(&self) -> f64 {
        self.spending.share()
    }

    /// The share of the budget that schedules go by, such as a shrinking step. It follows the clock only
    /// if time is the only limit, so that runs with a counted budget repeat.
    pub fn schedule(&self) -> f64 {
        self.spending.counted_share().unwrap_or_else(|| self.share_spent())
    }

    pub(super) fn set_time_used(&mut self, seconds: f64) {
        self.spending.seconds = seconds;
    }

    pub fn seconds(&self) -> f64 {
        self.spending.seconds
    }

    pub fn iterations(&self) -> u64 {
        self.spending.iterations
    }

    pub fn end_iteration(&mut self) {
        self.spending.iterations += 1;
    }

    /// Shows the population. `glimpse` is only called while somebody watches.
    pub fn show(&mut self, glimpse: impl FnOnce() -> Population) {
        self.population.show(glimpse);
    }

    pub(super) fn watch(&mut self) {
        self.population.watch();
    }

    pub fn population(&self) -> Option<&Population> {
        self.population.latest()
    }
}
