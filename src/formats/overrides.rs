//! Limits, a layout and a goal that replace those of a file.

use serde::{Deserialize, Serialize};

use crate::model::{Decimal, Dimension, Goal, Layout, Method, Metric, Problem, ProblemError, ProblemSpec};

/// What is left out stays as the file has it, except that either limit replaces both.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Overrides {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cycle_time: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stations: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub layout: Option<Layout>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub minimize: Option<Vec<Metric>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub method: Option<Method>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weights: Option<Vec<f64>>,
}

impl Overrides {
    /// The changed problem. What else had to change with it is added to `notes`.
    pub fn apply(&self, problem: &Problem, notes: &mut Vec<String>) -> Result<Problem, ProblemError> {
        let mut spec = problem.spec().clone();
        if let Some(layout) = self.layout.filter(|&layout| layout != spec.layout) {
            spec.layout = layout;
            let stations = spec.current.iter().flat_map(|plan| &plan.stations);
            let misfit = stations.into_iter().any(|station| {
                station.side.is_some() != (layout == Layout::TwoSided) || !station.return_tasks.is_empty()
            });
            if misfit {
                spec.current = None;
                notes.push("The current plan is for another layout, so it is left out.".to_owned());
            }
        }
        if self.cycle_time.is_some() || self.stations.is_some() {
            (spec.cycle_time, spec.stations) = (self.cycle_time, self.stations);
            if self.minimize.is_none() {
                notes.extend(turn_goal(&mut spec));
            }
        }
        if self.minimize.is_some() || self.method.is_some() || self.weights.is_some() {
            let stated = spec.goal.take().unwrap_or_else(|| spec.implied_goal());
            let minimize = self.minimize.clone().unwrap_or_else(|| stated.minimize.clone());
            let implied = if self.weights.is_some() { Method::Weighted } else { stated.method };
            let method = self.method.unwrap_or(implied);
            let kept = if method == Method::Weighted && minimize == stated.minimize {
                stated.weights
            } else {
                Vec::new()
            };
            spec.goal = Some(Goal { minimize, method, weights: self.weights.clone().unwrap_or(kept) });
        }
        Problem::new(spec)
    }
}

/// Fewest stations with no limit on the cycle is always one station, and likewise the other way round.
/// So a goal that starts that way takes the objective that the new limit implies.
pub fn turn_goal(spec: &mut ProblemSpec) -> Option<String> {
    let implied = spec.implied_goal().minimize;
    let pointless = match (spec.cycle_time, spec.stations) {
        (None, _) => Dimension::Length,
        (_, None) => Dimension::Cycle,
        (Some(_), Some(_)) => return None,
    };
    let is_pointless = |metric: &Metric| metric.dimension() == Some(pointless);
    let goal = spec.goal.as_mut().filter(|goal| goal.method == Method::InOrder)?;
    let first = goal.first().filter(is_pointless)?;
    goal.minimize.retain(|metric| !is_pointless(metric) && !implied.contains(metric));
    goal.minimize.splice(0..0, implied);
    Some(format!("With the new limit, the goal starts with {} instead of {first}.", goal.first()?))
}
