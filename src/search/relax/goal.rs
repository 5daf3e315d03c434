//! The part of a goal that the length of the line and its cycle decide alone.

use super::instance::Instance;
use super::packing::Packing;
use crate::evaluate::{Metrics, Objective, Score};
use crate::model::{Method, Metric, Scale, Time, limits};

/// A goal cut down to the objectives that follow from positions and cycle and never fall as those grow.
pub struct Projection {
    pub scale: Scale,
    demand: f64,
    is_one_sided: bool,
    cycle_limit: Option<Time>,
    /// `None` where it depends on the plan.
    work: Option<f64>,
    pub metrics: Vec<Metric>,
    objective: Objective,
    pareto: bool,
    /// Whether nothing of the goal was cut.
    pub is_whole: bool,
    /// Whether the goal's first objective is among them.
    pub leads: bool,
    /// Whether a shorter cycle ever makes a plan better.
    pub minds_cycle: bool,
}

impl Projection {
    pub fn new(instance: &Instance, objective: Objective) -> Self {
        let (goal, packing) = (&instance.measures.goal, Packing::of(instance));
        let mut projection = Self {
            scale: instance.measures.scale,
            demand: instance.measures.demand,
            is_one_sided: packing.stations_per_position == 1,
            cycle_limit: instance.cycle_limit,
            work: (!packing.has_robots).then(|| packing.work(&packing.tasks())),
            metrics: Vec::new(),
            objective,
            pareto: goal.method == Method::Pareto,
            is_whole: false,
            leads: false,
            minds_cycle: false,
        };
        let at = |metric, cycle| projection.value(metric, 1, Time(cycle));
        let follows = |metric: &Metric| at(*metric, 0).is_some();
        // The launch sequence is optimal whatever the balance.
        let objectives: Vec<_> =
            goal.minimize.iter().copied().filter(|&metric| metric != Metric::RateVariation).collect();
        let metrics: Vec<_> = match goal.method {
            Method::InOrder => objectives.iter().copied().take_while(follows).collect(),
            Method::Weighted | Method::Pareto => objectives.iter().copied().filter(follows).collect(),
        };
        projection.minds_cycle = metrics.iter().any(|&metric| at(metric, 0) != at(metric, limits::TICKS));
        projection.leads = goal.method == Method::InOrder && metrics.first() == objectives.first();
        Self { is_whole: metrics.len() == objectives.len(), metrics, ..projection }
    }

    /// A metric of any plan with this many positions, all in use, and this cycle, if they decide it.
    pub fn value(&self, metric: Metric, positions: u32, cycle: Time) -> Option<f64> {
        use Metric::*;
        let (count, cycle) = (f64::from(positions), cycle.0 as f64);
        let stations = self.is_one_sided.then_some(count);
        match metric {
            Positions => Some(count),
            Stations => stations,
            CycleTime => Some(self.scale.units_of(cycle)),
            ShiftTime => Some(self.scale.units_of(cycle * self.demand)),
            Capacity => Some(self.scale.units_of(stations? * cycle)),
            IdleTime => {
                Some(self.scale.units_of(
                    stations? * self.cycle_limit.map_or(cycle, |limit| limit.0 as f64) - self.work?,
                ))
            }
            CycleTimeSum | Smoothness | Resources | Workers | IdleEnergy | Energy | Moves => None,
            RateVariation | Efficiency | EfficiencyAtLimit | Fitness => None,
        }
    }

    pub fn score(&self, positions: u32, cycle: Time) -> Score {
        self.scored(|metric| self.value(metric, positions, cycle))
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
