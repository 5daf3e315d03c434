//! One run of an experiment, and what is kept of it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::evaluate::{FrontPoint, Status};
use crate::model::{PlanSpec, Problem, Settings};
use crate::search::{Record, Run, SearchError};

/// A curve has at most this many points, which lie closest together at its start.
pub(super) const CHECKPOINTS: u32 = 40;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Trial {
    /// Its number in the design, from 0.
    pub run: usize,
    pub status: Status,
    /// The first objective or the fitness; without objectives, the evaluations spent. `None` without a plan.
    pub value: Option<f64>,
    pub evaluations: u64,
    pub iterations: u64,
    pub seconds: f64,
    /// The value at each checkpoint by which it had changed.
    pub curve: Vec<(u32, f32)>,
    /// The objectives of each plan of a Pareto front.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub front: Vec<Vec<f64>>,
    /// Kept only under a limit on time; any other run gives it again.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub plan: Option<KeptPlan>,
}

/// A plan held as its JSON, since a campaign has many and text takes a fraction of the room.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "PlanSpec", into = "PlanSpec")]
pub struct KeptPlan(String);

impl From<PlanSpec> for KeptPlan {
    fn from(plan: PlanSpec) -> Self {
        Self(serde_json::to_string(&plan).unwrap_or_default())
    }
}

impl From<KeptPlan> for PlanSpec {
    fn from(kept: KeptPlan) -> Self {
        serde_json::from_str(&kept.0).unwrap_or_default()
    }
}

/// The share of the budget at which a checkpoint lies.
pub(super) fn share_at(checkpoint: u32) -> f64 {
    f64::from(checkpoint * checkpoint) / f64::from(CHECKPOINTS * CHECKPOINTS)
}

/// Twelve digits, so that plans which differ by the order of a sum are tied.
fn settled(value: f64) -> f64 {
    format!("{value:.11e}").parse().unwrap_or(value)
}

fn value(record: &Record) -> Option<f64> {
    Some(record.best()?.score.values().first().copied().unwrap_or(record.evaluations() as f64))
}

impl Trial {
    pub fn make(number: usize, problem: &Arc<Problem>, settings: &Settings) -> Result<Self, SearchError> {
        let mut run = Run::new(Arc::clone(problem), settings)?;
        let mut curve: Vec<(u32, f32)> = Vec::new();
        while !run.is_finished() {
            run.step();
            let best = value(run.record()).map(|best| best as f32);
            if let Some(best) = best.filter(|&best| curve.last().is_none_or(|last| last.1 != best)) {
                let checkpoint = (run.record().share_spent().sqrt() * f64::from(CHECKPOINTS)).ceil() as u32;
                curve.pop_if(|last| last.0 == checkpoint);
                curve.push((checkpoint, best));
            }
        }
        let (outcome, record) = (run.outcome(), run.record());
        let objectives = |point: &FrontPoint| {
            problem
                .goal()
                .minimize
                .iter()
                .filter_map(|&metric| point.metrics.get(metric))
                .map(settled)
                .collect()
        };
        Ok(Self {
            run: number,
            status: outcome.status,
            value: value(record).map(settled),
            evaluations: outcome.evaluations,
            iterations: record.iterations(),
            seconds: (outcome.seconds * 1e6).round() / 1e6,
            curve,
            front: outcome.front.iter().map(objectives).collect(),
            plan: outcome.plan.filter(|_| record.budget().seconds.is_some()).map(KeptPlan::from),
        })
    }

    /// Its line in a log.
    pub fn line(&self) -> String {
        serde_json::to_string(self).unwrap_or_default() + "\n"
    }

    /// The best value by a checkpoint, if there was a plan by then.
    pub(super) fn value_at(&self, checkpoint: u32) -> Option<f64> {
        self.curve.iter().rfind(|point| point.0 <= checkpoint).map(|point| point.1.into())
    }
}
