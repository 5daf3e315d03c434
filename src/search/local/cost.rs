//! What one round of annealing strives for, and the cost that steers it there.

use rand::RngExt;

use super::working::WorkingPlan;
use crate::evaluate::{Metrics, Tally, below};
use crate::model::{Method, Metric, Problem, Time};
use crate::search::elite::sets_length;
use crate::search::{Random, Record};

/// Costs are in units of about what one move changes, so that one range of temperatures suits all goals.
pub struct CostFunction {
    /// The objectives to lower, each with its cost per unit of the metric.
    pub weights: Vec<(Metric, f64)>,
    /// Earlier objectives of an in-order goal, each with the value not to exceed and its cost per unit.
    pub caps: Vec<(Metric, f64, f64)>,
    /// The cost per tick of a station above `aspiration`. The cycle is a maximum, so it stays flat
    /// until the last long station shrinks; this shows the way there.
    pub pressure: f64,
    /// By variant.
    pub aspiration: Vec<Time>,
    /// The reward for uneven loads, which empties stations.
    pub emptying: f64,
    /// The cost per tick of any station's time, where room made anywhere helps.
    pub thrift: f64,
    /// The mean task time, in ticks.
    pub typical_time: f64,
}

/// About what one move changes in a metric.
fn unit(problem: &Problem, metric: Metric, typical_time: f64, stations: f64) -> f64 {
    let time = problem.scale().units_of(typical_time);
    let mean = |total: f64, count: usize| if total > 0.0 { total / count as f64 } else { 1.0 };
    match metric {
        Metric::CycleTime | Metric::Smoothness | Metric::CycleTimeSum => time,
        Metric::ShiftTime => time * problem.total_demand() as f64,
        Metric::Capacity | Metric::IdleTime => time * stations,
        Metric::IdleEnergy => {
            let power = problem.resources().iter().map(|resource| resource.power).sum::<f64>();
            mean(3600.0 * problem.standby() * power, problem.resources().len())
        }
        Metric::Energy => {
            time * mean(problem.robots().iter().map(|robot| robot.power).sum(), problem.robots().len())
        }
        Metric::Stations | Metric::Positions | Metric::Resources | Metric::Workers | Metric::Moves => 1.0,
        Metric::RateVariation | Metric::Efficiency | Metric::EfficiencyAtLimit | Metric::Fitness => 1.0,
    }
}

impl CostFunction {
    /// Lowers nothing: any feasible plan will do.
    pub fn feasible(problem: &Problem) -> Self {
        let typical_time = (problem.least_work() / problem.tasks().len() as f64).max(1.0);
        Self {
            weights: Vec::new(),
            caps: Vec::new(),
            pressure: 0.0,
            aspiration: Vec::new(),
            emptying: 0.0,
            thrift: 0.0,
            typical_time,
        }
    }

    /// Improves on a plan with these metrics: in one objective of an in-order goal, in the fitness of a
    /// weighted one, or in a random direction towards the front. An objective that is still open leaves
    /// the turn to the next with the chance `deferral`.
    pub fn improving(
        problem: &Problem,
        from: &Metrics,
        deferral: f64,
        record: &Record,
        random: &mut Random,
    ) -> Self {
        let mut cost = Self::feasible(problem);
        let (goal, objective) = (problem.goal(), record.evaluator().objective());
        let (typical_time, stations) = (cost.typical_time, from.get(Metric::Stations).unwrap_or(1.0));
        let unit = |metric| unit(problem, metric, typical_time, stations);
        let value = |metric| from.get(metric).unwrap_or(0.0);
        let objectives = goal.minimize.iter().copied().enumerate();
        if goal.method == Method::InOrder {
            let open = objectives
                .filter(|&(_, metric)| record.bound(metric).is_none_or(|bound| below(bound, value(metric))));
            let open: Vec<_> = open.collect();
            let Some(&(level, metric)) = open.iter().find(|_| !random.random_bool(deferral)).or(open.first())
            else {
                return cost;
            };
            cost.caps = goal.minimize[..level]
                .iter()
                .map(|&metric| (metric, value(metric), 1.0 / unit(metric)))
                .collect();
            cost.weights = vec![(metric, 1.0 / unit(metric))];
        } else {
            for (index, metric) in objectives {
                let draw = random.random::<f64>();
                let weight =
                    if goal.method == Method::Weighted { goal.weights[index] } else { draw * draw * draw };
                cost.weights.push((
                    metric,
                    weight * (objective.normalised(index, 1.0) - objective.normalised(index, 0.0)),
                ));
            }
            // Stations come and go between rounds, so the temperature is set by what moves within one.
            let fine =
                |metric| !matches!(metric, Metric::Stations | Metric::Positions | Metric::RateVariation);
            let sizes =
                |only_fine: bool| cost.weights.iter().filter(move |(metric, _)| !only_fine || fine(*metric));
            let largest = |only_fine| {
                sizes(only_fine).map(|&(metric, weight)| weight * unit(metric)).fold(0.0, f64::max)
            };
            let largest =
                [largest(true), largest(false), 1.0].into_iter().find(|&size| size > 0.0).unwrap_or(1.0);
            cost.weights.iter_mut().for_each(|(_, weight)| *weight /= largest);
        }
        for &(metric, weight) in &cost.weights {
            let weight = weight * unit(metric);
            let given_cycle = problem.cycle_limit().is_some();
            match metric {
                Metric::CycleTime | Metric::CycleTimeSum | Metric::ShiftTime | Metric::Capacity => {
                    cost.pressure += weight / typical_time
                }
                Metric::IdleTime if !given_cycle => cost.pressure += weight / typical_time,
                Metric::Energy | Metric::IdleEnergy => cost.pressure += 0.2 * weight / typical_time,
                Metric::Stations | Metric::Positions | Metric::IdleTime => cost.emptying += weight.min(1.0),
                Metric::Smoothness | Metric::Resources | Metric::Workers | Metric::Moves => {}
                Metric::RateVariation | Metric::Efficiency | Metric::EfficiencyAtLimit | Metric::Fitness => {}
            }
        }
        cost
    }

    pub fn cap(&self, metric: Metric) -> Option<f64> {
        self.caps.iter().find(|cap| cap.0 == metric).map(|cap| cap.1)
    }

    pub fn lowers(&self, metric: Metric) -> bool {
        self.weights.iter().any(|&(lowered, weight)| lowered == metric && weight > 0.0)
    }

    /// Whether nothing that it lowers or caps depends on the cycle.
    pub fn is_blind_to_cycle(&self) -> bool {
        let metrics = self.weights.iter().map(|weight| weight.0).chain(self.caps.iter().map(|cap| cap.0));
        metrics.filter(|&metric| metric != Metric::RateVariation).all(Metric::is_count)
    }

    /// Whether the best plan might be of any length.
    pub fn leaves_length_open(&self) -> bool {
        self.caps.is_empty() && self.weights.iter().any(|&(metric, _)| !sets_length(metric))
    }

    /// What the mean station of a plan adds to the objectives.
    pub fn of_station(&self, metrics: &Metrics) -> f64 {
        self.value(metrics) / metrics.get(Metric::Stations).unwrap_or(1.0)
    }

    /// The weighted objectives.
    pub fn value(&self, metrics: &Metrics) -> f64 {
        self.weights.iter().map(|&(metric, weight)| weight * metrics.get(metric).unwrap_or(0.0)).sum()
    }

    /// How far the capped objectives are exceeded.
    pub fn excess(&self, metrics: &Metrics) -> f64 {
        let over = |&(metric, cap, cost): &(Metric, f64, f64)| {
            metrics.get(metric).filter(|&value| below(cap, value)).map(|value| (value - cap) * cost)
        };
        self.caps.iter().filter_map(over).fold(0.0, |sum, excess| sum + excess)
    }

    /// Aims just below the cycles that the working plan has.
    pub fn aspire(&mut self, working: &WorkingPlan) {
        let used = || working.tallies.iter().filter(|tally| tally.copies > 0);
        let own_cycles = self.lowers(Metric::CycleTimeSum) || self.lowers(Metric::Energy);
        let margin = Time((self.typical_time / 50.0) as i64 + 1);
        let cycle = |variant: usize| {
            used().map(|tally| if own_cycles { tally.times[variant] } else { tally.time }).max()
        };
        self.aspiration = (0..working.problem.variants())
            .map(|variant| cycle(variant).unwrap_or_default() - margin)
            .collect();
    }

    /// The terms that give a slope to objectives that move in jumps.
    pub fn guidance(&self, working: &WorkingPlan) -> f64 {
        let used = || working.tallies.iter().filter(|tally| tally.copies > 0);
        let mut guidance = 0.0;
        if self.pressure > 0.0 {
            let over = used()
                .flat_map(|tally| tally.times.iter().zip(&self.aspiration))
                .map(|(&time, &aim)| (time - aim).0.max(0));
            guidance += self.pressure * over.sum::<i64>() as f64;
        }
        if self.emptying > 0.0 && working.problem.features().copies {
            // The share of its last copy that a station fills.
            let filled = |tally: &Tally| {
                (tally.work / working.cycle.0.max(1) as f64 - f64::from(tally.copies - 1)).clamp(0.0, 1.0)
            };
            guidance -= self.emptying * used().map(|tally| filled(tally) * filled(tally)).sum::<f64>();
        }
        guidance
    }
}
