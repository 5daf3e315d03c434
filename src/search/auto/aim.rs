//! The part of a goal that the length of the line and its cycle decide alone.

use crate::evaluate::{Metrics, Objective, Score};
use crate::model::{Layout, Method, Metric, Problem, Time, limits};

/// A goal cut down to the objectives that follow from positions and cycle and never fall as those grow.
pub struct Aim {
    metrics: Vec<Metric>,
    objective: Objective,
    pareto: bool,
    /// Whether nothing of the goal was cut.
    pub is_whole: bool,
    /// Whether the goal's first objective is among them.
    pub leads: bool,
    /// Whether a shorter cycle ever makes a plan better.
    pub minds_cycle: bool,
}

impl Aim {
    pub fn new(problem: &Problem) -> Self {
        let goal = problem.goal();
        let follows = |metric: &Metric| Self::value(problem, *metric, 1, Time::ZERO).is_some();
        // The launch sequence is optimal whatever the balance.
        let objectives: Vec<_> =
            goal.minimize.iter().copied().filter(|&metric| metric != Metric::RateVariation).collect();
        let metrics: Vec<_> = match goal.method {
            Method::InOrder => objectives.iter().copied().take_while(follows).collect(),
            _ => objectives.iter().copied().filter(follows).collect(),
        };
        let at = |metric, cycle| Self::value(problem, metric, 1, Time(cycle));
        Self {
            is_whole: metrics.len() == objectives.len(),
            leads: goal.method == Method::InOrder && metrics.first() == objectives.first(),
            minds_cycle: metrics.iter().any(|&metric| at(metric, 0) != at(metric, limits::TICKS)),
            objective: Objective::new(problem),
            pareto: goal.method == Method::Pareto,
            metrics,
        }
    }

    /// A metric of any plan with this many positions, all in use, and this cycle, if they decide it.
    pub fn value(problem: &Problem, metric: Metric, positions: u32, cycle: Time) -> Option<f64> {
        let (scale, count, cycle) = (problem.scale(), f64::from(positions), cycle.0 as f64);
        let one_sided = problem.layout() != Layout::TwoSided;
        match metric {
            Metric::Positions => Some(count),
            Metric::Stations if one_sided => Some(count),
            Metric::CycleTime => Some(scale.units_of(cycle)),
            Metric::ShiftTime => Some(scale.units_of(cycle * problem.total_demand() as f64)),
            Metric::Capacity if one_sided => Some(scale.units_of(count * cycle)),
            Metric::IdleTime if one_sided && !problem.features().robots => {
                let cycle = problem.cycle_limit().map_or(cycle, |limit| limit.0 as f64);
                Some(scale.units_of(count * cycle - problem.least_work()))
            }
            _ => None,
        }
    }

    pub fn score(&self, problem: &Problem, positions: u32, cycle: Time) -> Score {
        self.scored(|metric| Self::value(problem, metric, positions, cycle))
    }

    /// The score of a real plan in these objectives.
    pub fn project(&self, metrics: &Metrics) -> Score {
        self.scored(|metric| metrics.get(metric))
    }

    fn scored(&self, value: impl Fn(Metric) -> Option<f64>) -> Score {
        let mut metrics = Metrics::default();
        self.metrics.iter().for_each(|&metric| metrics.set(metric, value(metric).unwrap_or(0.0)));
        self.objective.score(&metrics, 0.0)
    }

    /// Whether a score would add something to those held.
    pub fn improves(&self, score: &Score, held: &[Score]) -> bool {
        held.iter().all(|held| if self.pareto { !held.covers(score) } else { score.beats(held) })
    }

    /// Adds a score to those held, dropping any that it makes pointless.
    pub fn hold(&self, score: Score, held: &mut Vec<Score>) {
        if self.improves(&score, held) {
            held.retain(|held| self.pareto && !score.covers(held));
            held.push(score);
        }
    }
}
