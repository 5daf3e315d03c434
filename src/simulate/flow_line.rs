//! A plan as the stops that a workpiece passes.

use std::ops::Range;

use super::SimulationError;
use super::operation::{Operation, turns};
use crate::evaluate::{ViolationKind, evaluate};
use crate::model::{Layout, Mix, ModelId, Plan, Problem, ProblemSpec, Scale, TaskId};

/// A position on one leg. On a U, the two stops of a position share their operator.
pub(super) struct Stop {
    pub position: u32,
    pub returning: bool,
    /// Indices into the plan's stations: two on a two-sided line.
    pub stations: Range<usize>,
    pub copies: usize,
    pub tasks: usize,
    /// For each model.
    pub operations: Vec<Operation>,
}

pub(super) struct FlowLine {
    pub stops: Vec<Stop>,
    pub stations: usize,
    pub scale: Scale,
    /// The plan's launch sequence, which repeats; if it has none, the models are launched evenly.
    pub sequence: Vec<ModelId>,
    pub shares: Vec<f64>,
}

/// Whether a violation leaves no line that could be run.
fn is_fatal(kind: ViolationKind, problem: &Problem, plan: &Plan) -> bool {
    match kind {
        ViolationKind::MissingTask
        | ViolationKind::RepeatedTask
        | ViolationKind::Precedence
        | ViolationKind::Deadlock
        | ViolationKind::Layout
        | ViolationKind::Robot => true,
        ViolationKind::Copies => problem.layout() != Layout::Straight,
        ViolationKind::ModelSequence => !plan.model_sequence.is_empty(),
        _ => false,
    }
}

impl FlowLine {
    pub fn new(problem: &Problem, plan: &Plan, variation: f64) -> Result<Self, SimulationError> {
        let violations = evaluate(problem, plan).violations;
        if let Some(fatal) = violations.into_iter().find(|violation| is_fatal(violation.kind, problem, plan))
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
                let turns = turns(problem, stations, returning);
                if turns.is_empty() {
                    continue;
                }
                let operation = |variant: usize| {
                    let model = problem.models().get(variant).map_or("", |model| &model.id);
                    let deviation = |task: TaskId, mean: f64| {
                        let given = problem.spec().tasks[task.index()]
                            .time_sd
                            .as_ref()
                            .and_then(|given| given.get(model));
                        given.map_or(variation * mean, |given| given.to_f64() / scale.units_of(1.0))
                    };
                    Operation::new(problem, stations, &turns, variant, &deviation)
                };
                stops.push(Stop {
                    position: stations[0].position,
                    returning,
                    stations: first..first + stations.len(),
                    copies: stations[0].copies as usize,
                    tasks: turns.len(),
                    operations: (0..problem.variants()).map(operation).collect(),
                });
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
        self.stops.iter().flat_map(|stop| &stop.operations).any(Operation::varies)
    }

    /// A time in ticks. One that is whole but for rounding is made whole, so that a unit which is
    /// finished at that very moment counts.
    pub fn ticks(&self, units: f64) -> f64 {
        let ticks = units / self.scale.units_of(1.0);
        if (ticks - ticks.round()).abs() < 1e-12 * ticks { ticks.round() } else { ticks }
    }

    /// About how many tasks one run does within `horizon` ticks. A stop keeps the pace of the slowest
    /// before it, until all places and buffers after it are full.
    pub fn work(&self, horizon: f64, buffer: u32) -> Result<f64, SimulationError> {
        let (mut cycles, mut slowest) = (Vec::new(), 0.0_f64);
        for stop in &self.stops {
            let load: f64 = stop
                .operations
                .iter()
                .zip(&self.shares)
                .map(|(operation, share)| share * operation.load())
                .sum();
            slowest = slowest.max(load / stop.copies as f64);
            cycles.push(slowest);
        }
        if slowest == 0.0 {
            return Err(SimulationError::Timeless);
        }
        let (mut units, mut tasks) = (f64::INFINITY, 0.0);
        for (stop, cycle) in self.stops.iter().zip(cycles).rev() {
            units = (horizon / cycle).min(units + f64::from(buffer) + stop.copies as f64);
            tasks += units * stop.tasks as f64;
        }
        Ok(tasks)
    }
}
