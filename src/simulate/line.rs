//! A plan as the stops that a workpiece passes.

use std::ops::Range;

use super::SimulationError;
use super::job::Job;
use crate::evaluate::{ViolationKind, evaluate};
use crate::model::{Mix, ModelId, Plan, Problem, ProblemSpec, Scale, TaskId};

/// A position on one leg. On a U, the two stops of a position share their operator.
pub(super) struct Stop {
    pub position: u32,
    pub returning: bool,
    /// Indices into the plan's stations: two on a two-sided line.
    pub stations: Range<usize>,
    pub copies: usize,
    /// For each model.
    pub jobs: Vec<Job>,
}

pub(super) struct Line {
    pub stops: Vec<Stop>,
    pub stations: usize,
    pub scale: Scale,
    /// The plan's launch sequence, which repeats; if it has none, the models are launched evenly.
    pub sequence: Vec<ModelId>,
    pub shares: Vec<f64>,
}

impl Line {
    pub fn new(problem: &Problem, plan: &Plan, variation: f64) -> Result<Self, SimulationError> {
        use ViolationKind::*;
        let is_fatal = |kind| {
            matches!(
                kind,
                MissingTask | RepeatedTask | Precedence | Deadlock | Layout | Robot | ModelSequence
            )
        };
        let violations = evaluate(problem, plan).violations;
        let unsequenced = |kind| kind == ModelSequence && plan.model_sequence.is_empty();
        if let Some(fatal) =
            violations.into_iter().find(|violation| is_fatal(violation.kind) && !unsequenced(violation.kind))
        {
            return Err(SimulationError::Plan(fatal.message));
        }
        if problem.features().mix != Some(Mix::Average) {
            return Ok(Self::by_model(problem, plan, variation));
        }
        // The balance went by mean times, but each workpiece is of one model and takes that model's.
        let spec =
            ProblemSpec { mix: Some(Mix::Each), goal: None, cycle_time: None, ..problem.spec().clone() };
        let by_model = Problem::new(spec).map_err(|error| SimulationError::Scenario(error.to_string()))?;
        Ok(Self::by_model(&by_model, plan, variation))
    }

    fn by_model(problem: &Problem, plan: &Plan, variation: f64) -> Self {
        let (scale, mut stops, mut first) = (problem.scale(), Vec::new(), 0);
        for stations in plan.stations.chunk_by(|one, other| one.position == other.position) {
            for returning in [false, true] {
                let job = |variant: usize| {
                    let model = problem.models().get(variant).map_or("", |model| &model.id);
                    let deviation = |task: TaskId, mean: f64| {
                        let given = problem.spec().tasks[task.index()]
                            .time_sd
                            .as_ref()
                            .and_then(|given| given.get(model));
                        given.map_or(variation * mean, |given| given.to_f64() / scale.units_of(1.0))
                    };
                    Job::new(problem, stations, returning, variant, &deviation)
                };
                let jobs: Vec<_> = (0..problem.variants()).map(job).collect();
                if jobs[0].tasks() > 0 {
                    let (position, copies) = (stations[0].position, stations[0].copies as usize);
                    stops.push(Stop {
                        position,
                        returning,
                        stations: first..first + stations.len(),
                        copies,
                        jobs,
                    });
                }
            }
            first += stations.len();
        }
        stops.sort_by_key(|stop| if stop.returning { u32::MAX - stop.position } else { stop.position });
        Self {
            stops,
            stations: first,
            scale,
            sequence: plan.model_sequence.clone(),
            shares: problem.shares().to_vec(),
        }
    }

    pub fn varies(&self) -> bool {
        self.stops.iter().flat_map(|stop| &stop.jobs).any(Job::varies)
    }

    /// A time in ticks. One that is whole but for rounding is made whole, so that a unit which is
    /// finished at that very moment counts.
    pub fn ticks(&self, units: f64) -> f64 {
        let ticks = units / self.scale.units_of(1.0);
        if (ticks - ticks.round()).abs() < 1e-12 * ticks { ticks.round() } else { ticks }
    }

    /// The mean ticks between two units, at least.
    pub fn least_cycle(&self) -> Result<f64, SimulationError> {
        let load = |stop: &Stop| {
            stop.jobs.iter().zip(&self.shares).map(|(job, share)| share * job.load()).sum::<f64>()
                / stop.copies as f64
        };
        self.stops
            .iter()
            .map(load)
            .reduce(f64::max)
            .filter(|&cycle| cycle > 0.0)
            .ok_or(SimulationError::Timeless)
    }
}
