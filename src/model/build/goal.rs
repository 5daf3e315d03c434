//! The goal that a problem states or implies.

use super::faults::Faults;
use crate::model::{Features, Goal, Layout, Method, Metric, ProblemSpec, limits};

impl ProblemSpec {
    /// The goal that the limits imply when none is stated.
    pub fn implied_goal(&self) -> Goal {
        Goal::in_order(match (self.cycle_time, self.stations) {
            (Some(_), None) if self.layout == Layout::TwoSided => &[Metric::Positions, Metric::Stations],
            (Some(_), None) => &[Metric::Stations],
            (None, Some(_)) => &[Metric::CycleTime],
            _ => &[],
        })
    }
}

pub(super) fn resolve(
    spec: &ProblemSpec,
    features: Features,
    faults: &mut Faults,
    notes: &mut Vec<String>,
) -> Goal {
    let Some(mut goal) = spec.goal.clone() else { return spec.implied_goal() };
    if goal.minimize.len() > limits::OBJECTIVES {
        faults.field(
            "goal.minimize",
            format!("a goal has at most {} objectives; drop some", limits::OBJECTIVES),
        );
        return goal;
    }
    for index in 0..goal.minimize.len() {
        // Without robots the work is the same in every plan, so the two say the same.
        if goal.minimize[index] == Metric::Efficiency && !features.robots {
            goal.minimize[index] = Metric::Capacity;
            notes.push("Efficiency is raised by minimizing capacity, so that is the objective.".to_owned());
        }
        let metric = goal.minimize[index];
        let path = format!("goal.minimize[{index}]");
        if !metric.is_objective() {
            faults.field(
                path,
                format!("{metric} is not something to minimize; for an efficient line, use capacity"),
            );
        } else if let Some(needs) = features.lacks(metric) {
            faults.field(path, format!("{metric} needs {needs}; add that, or take it out of the goal"));
        } else if goal.minimize[..index].contains(&metric) {
            faults.field(path, format!("{metric} is listed twice; keep one"));
        }
    }
    if goal.minimize.is_empty() && goal.method != Method::InOrder {
        faults.field(
            "goal.minimize",
            "a weighted or Pareto goal needs objectives; list the metrics to minimize",
        );
    }
    let (weights, objectives) = (&mut goal.weights, goal.minimize.len());
    if goal.method != Method::Weighted {
        if !weights.is_empty() {
            faults.field("goal.weights", "weights need the method \"weighted\"; choose it or remove them");
        }
    } else if weights.is_empty() {
        *weights = vec![1.0 / objectives as f64; objectives];
    } else if weights.len() != objectives {
        faults.field(
            "goal.weights",
            format!("{} weights are given; give one per objective, {objectives}", weights.len()),
        );
    } else if weights.iter().any(|weight| !(0.0..=1e9).contains(weight)) || weights.iter().all(|&w| w == 0.0)
    {
        faults.field("goal.weights", "give weights from 0 to 1000000000, at least one of them above 0");
    }
    goal
}
