//! Ranking plans by a problem's goal.

use std::cmp::Ordering;

use super::Metrics;
use crate::model::{Layout, Method, Metric, Problem, limits};

/// Whether `one` is less than `other` by more than rounding explains. Times are whole ticks below
/// [`limits::TICKS`], but sums of squares and powers are floats, added in whatever order a plan has.
pub fn below(one: f64, other: f64) -> bool {
    one < other && (other - one > 1e-12 * one.abs().max(other.abs()) || !(other - one).is_finite())
}

/// How good a plan is: less is better.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Score {
    /// 0 for a feasible plan; it grows with the number and the size of the violations.
    pub penalty: f64,
    values: [f64; limits::OBJECTIVES],
    count: usize,
}

impl Score {
    /// The goal's objectives in order; under a weighted goal, the fitness alone.
    pub fn values(&self) -> &[f64] {
        &self.values[..self.count]
    }

    pub fn is_feasible(&self) -> bool {
        self.penalty == 0.0
    }

    fn pairs(&self, other: &Self) -> impl Iterator<Item = (f64, f64)> {
        self.values().iter().copied().zip(other.values().iter().copied())
    }

    /// The penalty decides, then each value in turn. Rounding noise is a tie, so this is not a strict
    /// total order: sort with [`Self::total_cmp`].
    pub fn compare(&self, other: &Self) -> Ordering {
        let mut pairs = std::iter::once((self.penalty, other.penalty)).chain(self.pairs(other));
        match pairs.find(|&(mine, theirs)| below(mine, theirs) || below(theirs, mine)) {
            Some((mine, theirs)) => mine.total_cmp(&theirs),
            None => Ordering::Equal,
        }
    }

    /// The order of [`Self::compare`] with no allowance for rounding, safe for sorting.
    pub fn total_cmp(&self, other: &Self) -> Ordering {
        let first = self.penalty.total_cmp(&other.penalty);
        self.pairs(other).fold(first, |order, (mine, theirs)| order.then(mine.total_cmp(&theirs)))
    }

    pub fn beats(&self, other: &Self) -> bool {
        self.compare(other) == Ordering::Less
    }

    /// Less infeasible, or equally so and no worse in any objective.
    pub fn covers(&self, other: &Self) -> bool {
        below(self.penalty, other.penalty)
            || (!below(other.penalty, self.penalty)
                && self.pairs(other).all(|(mine, theirs)| !below(theirs, mine)))
    }
}

/// A goal with the range that normalises each of its objectives.
#[derive(Clone, Debug)]
pub struct Objective {
    method: Method,
    terms: Vec<Term>,
}

#[derive(Clone, Copy, Debug)]
struct Term {
    metric: Metric,
    weight: f64,
    least: f64,
    width: f64,
}

impl Objective {
    pub fn new(problem: &Problem) -> Self {
        let goal = problem.goal();
        let term = |(index, &metric): (usize, &Metric)| {
            let (least, most) = range(problem, metric);
            let width = if metric.is_count() {
                (most - least).max(1.0)
            } else if most > least {
                most - least
            } else {
                1.0
            };
            let weight = match goal.method {
                Method::Weighted => goal.weights[index],
                Method::Pareto => 1.0 / goal.minimize.len() as f64,
                Method::InOrder => (0..index).fold(1.0, |weight, _| weight / 100.0),
            };
            Term { metric, weight, least, width }
        };
        Self { method: goal.method, terms: goal.minimize.iter().enumerate().map(term).collect() }
    }

    /// The objective at `index` of the goal, scaled so that plausible plans lie about 0 to 1.
    pub fn normalised(&self, index: usize, value: f64) -> f64 {
        (value - self.terms[index].least) / self.terms[index].width
    }

    /// The weighted sum of the normalised objectives; a metric that is absent counts as its least.
    pub fn fitness(&self, metrics: &Metrics) -> f64 {
        let terms = self.terms.iter().enumerate();
        terms.fold(0.0, |sum, (index, term)| {
            sum + term.weight * self.normalised(index, metrics.get(term.metric).unwrap_or(term.least))
        })
    }

    pub fn score(&self, metrics: &Metrics, penalty: f64) -> Score {
        let mut score = Score { penalty, count: self.terms.len(), ..Score::default() };
        if self.method == Method::Weighted {
            (score.values[0], score.count) = (self.fitness(metrics), 1);
        } else {
            for (value, term) in score.values.iter_mut().zip(&self.terms) {
                *value = metrics.get(term.metric).unwrap_or(0.0);
            }
        }
        score
    }

    /// A score as one number, for methods that need differences or proportions. It agrees with
    /// [`Score::compare`] under a weighted goal and nearly so in order; Pareto objectives weigh equally.
    pub fn scalar(&self, score: &Score) -> f64 {
        let terms = self.terms.iter().zip(score.values()).enumerate();
        score.penalty
            + match self.method {
                Method::Weighted => score.values[0],
                _ => terms.map(|(index, (term, &value))| term.weight * self.normalised(index, value)).sum(),
            }
    }
}

/// The values that normalise to 0 and 1. They depend on the problem alone; docs/models.md lists them.
fn range(problem: &Problem, metric: Metric) -> (f64, f64) {
    let scale = problem.scale();
    let work = scale.units_of(problem.least_work());
    let longest =
        scale.units(problem.task_ids().map(|task| problem.nominal_time(task)).max().unwrap_or_default());
    if work <= 0.0 {
        return (0.0, 1.0);
    }
    let copies = f64::from(problem.max_copies());
    let room = problem
        .position_limit()
        .map(|positions| f64::from(positions) * problem.sides().len() as f64 * copies);
    let shortest_cycle = (longest / copies).max(room.map_or(0.0, |stations| work / stations));
    let longest_cycle = match (problem.cycle_limit(), room) {
        (Some(limit), _) => scale.units(limit),
        (None, Some(_)) => shortest_cycle + longest,
        (None, None) => work,
    };
    let cycles = |factor: f64| (factor * shortest_cycle, factor * longest_cycle);
    // Equations 13 to 20 of the two-sided study in Rashid's report.
    let (fewest, most) = (work / longest_cycle, work / longest);
    let tasks = problem.tasks().iter();
    match metric {
        Metric::Positions if problem.layout() == Layout::TwoSided => (0.0, fewest),
        Metric::Stations | Metric::Positions => (fewest, most),
        Metric::IdleTime => (0.0, (most * longest_cycle - work).max(longest_cycle)),
        Metric::Resources => {
            let uses = tasks.flat_map(|task| &task.resources);
            let kinds = uses.clone().collect::<std::collections::BTreeSet<_>>().len();
            (kinds as f64 - 1.0, uses.count() as f64)
        }
        Metric::CycleTime => cycles(1.0),
        Metric::CycleTimeSum => cycles(problem.variants() as f64),
        Metric::ShiftTime => cycles(problem.total_demand() as f64),
        Metric::Capacity => (work, 2.0 * work),
        Metric::Smoothness => (0.0, longest_cycle / 2.0 * fewest.max(1.0).sqrt()),
        Metric::Workers => (0.0, problem.workers().len() as f64),
        Metric::IdleEnergy => (0.0, 3600.0 * problem.standby() * tasks.map(|task| task.power).sum::<f64>()),
        Metric::Energy => {
            let least = scale.units_of(problem.task_ids().map(|task| problem.least_energy(task)).sum());
            (least, 2.0 * least)
        }
        Metric::RateVariation => (0.0, problem.total_demand() as f64),
        Metric::Moves => (0.0, tasks.len() as f64),
        Metric::Efficiency | Metric::EfficiencyAtLimit | Metric::Fitness => (0.0, 1.0),
    }
}
