//! What a run claims of all plans, found or not: lower bounds, optimality, or that there is none.
//! Every claim is held against every checked plan, whichever of the two comes first.

use crate::evaluate::{Metrics, below};
use crate::model::{Goal, Method, Metric, Problem};

/// A checked plan shows a claim to be false, so the search that made the claim has a fault.
#[derive(Debug, thiserror::Error)]
pub enum Contradiction {
    #[error("a checked plan has {metric} {value}, below the lower bound of {bound}")]
    Bound { metric: Metric, value: f64, bound: f64 },
    #[error("a checked plan beats the one that was proved optimal")]
    Optimum,
    #[error("a checked plan extends the front that was proved complete")]
    Front,
    #[error("a checked plan exists, though all were ruled out")]
    Refutation,
}

pub struct Claims {
    goal: Goal,
    /// The size of the sums that idle time is a difference of.
    work: f64,
    bounds: Metrics,
    /// A search has ended with nothing cut short.
    is_proved: bool,
    reason: Option<String>,
    /// The least of each metric over all checked plans, kept or not. `None` before the first.
    least: Option<Metrics>,
    /// Why nothing is claimed any more.
    withdrawal: Option<String>,
}

impl Claims {
    pub fn new(problem: &Problem) -> Self {
        Self {
            goal: problem.goal().clone(),
            work: problem.scale().units_of(problem.least_work()),
            bounds: Metrics::default(),
            is_proved: false,
            reason: None,
            least: None,
            withdrawal: None,
        }
    }

    pub fn bounds(&self) -> &Metrics {
        &self.bounds
    }

    pub fn is_proved(&self) -> bool {
        self.is_proved
    }

    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    pub fn withdrawal(&self) -> Option<&str> {
        self.withdrawal.as_deref()
    }

    /// Notes a checked plan, given those held before it.
    pub fn admit<'a>(
        &mut self,
        metrics: &Metrics,
        held: impl Iterator<Item = &'a Metrics>,
    ) -> Result<(), Contradiction> {
        let is_first = self.least.is_none();
        let least = self.least.get_or_insert(*metrics);
        for (metric, value) in metrics.iter() {
            if least.get(metric).is_none_or(|least| value < least) {
                least.set(metric, value);
            }
        }
        match self.is_proved {
            true if is_first => return Err(Contradiction::Refutation),
            true => self.check_optimum(metrics, held)?,
            false => {}
        }
        self.check_bounds(metrics)
    }

    pub fn raise_bound(&mut self, metric: Metric, bound: f64) -> Result<(), Contradiction> {
        if self.withdrawal.is_some() || self.bounds.get(metric).is_some_and(|held| bound <= held) {
            return Ok(());
        }
        self.bounds.set(metric, bound);
        self.least.as_ref().map_or(Ok(()), |least| self.check_bounds(least))
    }

    pub fn prove(&mut self) {
        self.is_proved = self.withdrawal.is_none();
    }

    pub fn refute(&mut self, reason: String) -> Result<(), Contradiction> {
        if self.least.is_some() {
            return Err(Contradiction::Refutation);
        }
        self.prove();
        self.reason.get_or_insert(reason);
        Ok(())
    }

    /// Drops every claim for good. One false bound may have pruned any proof, so none can be kept.
    pub fn withdraw(&mut self, why: String) {
        (self.bounds, self.is_proved) = (Metrics::default(), false);
        self.withdrawal.get_or_insert(why);
    }

    pub fn check_bounds(&self, metrics: &Metrics) -> Result<(), Contradiction> {
        for (metric, bound) in self.bounds.iter() {
            if let Some(value) = metrics.get(metric).filter(|&value| self.is_less(metric, value, bound)) {
                return Err(Contradiction::Bound { metric, value, bound });
            }
        }
        Ok(())
    }

    /// Holds a plan against an optimal one, or against a complete front.
    pub fn check_optimum<'a>(
        &self,
        metrics: &Metrics,
        mut optima: impl Iterator<Item = &'a Metrics>,
    ) -> Result<(), Contradiction> {
        let is_better = |metric: Metric, one: &Metrics, other: &Metrics| {
            one.get(metric)
                .zip(other.get(metric))
                .is_some_and(|(one, other)| self.is_less(metric, one, other))
        };
        let objectives = || self.goal.minimize.iter().copied();
        let is_no_worse = |optimum: &Metrics| match self.goal.method {
            Method::Pareto => !objectives().any(|metric| is_better(metric, metrics, optimum)),
            Method::Weighted => !is_better(Metric::Fitness, metrics, optimum),
            // A later objective counts only after a tie, as the plans themselves are ranked.
            Method::InOrder => objectives()
                .find(|&metric| {
                    let values = metrics.get(metric).zip(optimum.get(metric));
                    values.is_some_and(|(one, other)| below(one, other) || below(other, one))
                })
                .is_none_or(|metric| !is_better(metric, metrics, optimum)),
        };
        match self.goal.method {
            _ if optima.any(is_no_worse) => Ok(()),
            Method::Pareto => Err(Contradiction::Front),
            Method::InOrder | Method::Weighted => Err(Contradiction::Optimum),
        }
    }

    /// Less by more than rounding explains. Counts and the cycle are exact. The rest are differences of
    /// floats that a bound reaches by another route, so near zero a relative allowance is not enough.
    fn is_less(&self, metric: Metric, one: f64, other: f64) -> bool {
        if metric.is_count() || metric == Metric::CycleTime {
            return below(one, other);
        }
        let magnitude = if metric.is_time() { self.work } else { 1.0 };
        below(one, other - 1e-9 * magnitude.max(one.abs()))
    }
}
