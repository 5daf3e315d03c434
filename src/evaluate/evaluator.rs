//! Measuring and checking plans again and again, without allocating.

use super::check::Checker;
use super::violation::Breach;
use super::{Metrics, Objective, Score, Slot, Tallier, Tally, rate_variation};
use crate::model::{Method, Metric, Plan, Problem};

/// Evaluates the plans of one problem, reusing its buffers.
#[derive(Clone)]
pub struct Evaluator {
    tallier: Tallier,
    checker: Checker,
    objective: Objective,
    /// Only ever grows, so that the tallies keep their own buffers.
    tallies: Vec<Tally>,
    stations: usize,
    assumed_rate_variation: Option<f64>,
}

impl Evaluator {
    pub fn new(problem: &Problem) -> Self {
        Self {
            tallier: Tallier::new(problem),
            checker: Checker::new(problem),
            objective: Objective::new(problem),
            tallies: Vec::new(),
            stations: 0,
            assumed_rate_variation: None,
        }
    }

    /// Gives plans without a launch sequence this `rate_variation`. The sequence does not depend on the
    /// balance, so searches leave it out until the end.
    pub fn assume_rate_variation(&mut self, value: f64) {
        self.assumed_rate_variation = Some(value);
    }

    pub fn objective(&self) -> &Objective {
        &self.objective
    }

    /// The tallies of the plan last measured, one for each of its stations.
    pub fn tallies(&self) -> &[Tally] {
        &self.tallies[..self.stations]
    }

    /// The metrics of a plan, unchecked.
    pub fn measure(&mut self, problem: &Problem, plan: &Plan) -> Metrics {
        self.trace(problem, plan, |_, _| {})
    }

    /// The metrics of a plan, and its score with a penalty for every violation.
    pub fn judge(&mut self, problem: &Problem, plan: &Plan) -> (Metrics, Score) {
        let metrics = self.measure(problem, plan);
        let mut penalty = 0.0;
        self.check(problem, plan, |breach| penalty += breach.penalty(problem));
        (metrics, self.objective.score(&metrics, penalty))
    }

    /// The metrics of a plan with these tallies and no launch sequence of its own.
    pub fn total(&self, problem: &Problem, tallies: &[Tally]) -> Metrics {
        self.complete(problem, Metrics::of(problem, tallies), self.assumed_rate_variation)
    }

    fn complete(&self, problem: &Problem, mut metrics: Metrics, rate_variation: Option<f64>) -> Metrics {
        if let Some(value) = rate_variation {
            metrics.set(Metric::RateVariation, value);
        }
        if problem.goal().method == Method::Weighted {
            metrics.set(Metric::Fitness, self.objective.fitness(&metrics));
        }
        metrics
    }

    pub(super) fn trace(
        &mut self,
        problem: &Problem,
        plan: &Plan,
        mut visit: impl FnMut(usize, Slot),
    ) -> Metrics {
        self.stations = plan.stations.len();
        if self.tallies.len() < self.stations {
            self.tallies.resize_with(self.stations, Tally::default);
        }
        let mut offset = 0;
        while offset < self.stations {
            let same_position =
                |next: &crate::model::Station| next.position == plan.stations[offset].position;
            let end = offset + 1 + usize::from(plan.stations.get(offset + 1).is_some_and(same_position));
            self.tallier.trace(
                problem,
                &plan.stations[offset..end],
                offset,
                &mut self.tallies[offset..end],
                &mut visit,
            );
            offset = end;
        }
        let own = (!plan.model_sequence.is_empty()).then(|| rate_variation(problem, &plan.model_sequence));
        self.complete(problem, Metrics::of(problem, self.tallies()), own.or(self.assumed_rate_variation))
    }

    /// Reports every violation of the plan last measured.
    pub(super) fn check(&mut self, problem: &Problem, plan: &Plan, mut report: impl FnMut(Breach)) {
        self.checker.run(problem, plan, &self.tallies[..self.stations], &mut report);
        let wanted = problem.goal().minimize.contains(&Metric::RateVariation);
        if wanted && plan.model_sequence.is_empty() && self.assumed_rate_variation.is_none() {
            report(Breach::NoLaunchSequence);
        }
    }
}
