//! One problem of an experiment: where it comes from, and what is changed in it.

use serde::{Deserialize, Serialize};

use super::fingerprint::fingerprint;
use super::{LabError, limits};
use crate::formats::Overrides;
use crate::library::catalogue::Entry;
use crate::library::generate::{Additions, extend};
use crate::model::spec::is_default;
use crate::model::{Layout, Method, Metric, Problem, ProblemSpec, TaskId, TaskSide};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Source {
    Example(String),
    /// A path of the catalogue.
    Benchmark(String),
    /// The payload of a link to a problem.
    Link(String),
    /// Only the command reads files.
    File(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Case {
    /// Its name in tables.
    pub name: String,
    pub from: Source,
    #[serde(default, skip_serializing_if = "is_default")]
    pub with: Overrides,
    /// Data to generate, from `seed`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub add: Additions,
    /// How many pairs of tasks to keep together, and how many apart.
    #[serde(default, skip_serializing_if = "is_default")]
    pub zoning: u32,
    #[serde(default, skip_serializing_if = "is_default")]
    pub seed: u32,
}

/// What the analysis needs to know of a problem, so that results can be merged without its file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Facts {
    pub tasks: u32,
    /// What a run's value is; without one, the evaluations until a plan.
    pub objective: Option<Metric>,
    /// The objectives of its fronts; empty unless the goal is Pareto.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub front_objectives: Vec<Metric>,
    /// Of the problem without its name and description, so that runs on a changed problem are not mixed
    /// with earlier ones.
    pub checksum: String,
}

impl Case {
    /// A name that is too long is cut short.
    pub fn new(name: &str, from: Source) -> Self {
        let (with, add, zoning, seed) = Default::default();
        Self { name: name.chars().take(limits::NAME).collect(), from, with, add, zoning, seed }
    }

    /// A case of the catalogue, with its own limit.
    pub fn listed(entry: &Entry) -> Self {
        let unit = if entry.set.starts_with("two-sided") { "positions" } else { "stations" };
        let limit = entry.stations.map_or_else(
            || format!("cycle {}", entry.cycle_time.unwrap_or(0)),
            |count| format!("{count} {unit}"),
        );
        let mut case = Self::new(&format!("{}, {limit}", entry.name), Source::Benchmark(entry.path.clone()));
        case.with.stations = entry.stations;
        case
    }

    /// The problem to run on, from the one that the source holds.
    pub fn prepare(&self, source: ProblemSpec) -> Result<Problem, LabError> {
        let fail = |cause: &dyn std::fmt::Display| LabError::at(&self.name, cause);
        let mut problem = Problem::new(source).map_err(|error| fail(&error))?;
        if !is_default(&self.add) || self.zoning > 0 {
            // Robots are generated for the limit on stations, while the goal may need what is generated.
            let limits = Overrides { minimize: None, method: None, weights: None, ..self.with.clone() };
            problem = limits.apply(&problem, &mut Vec::new()).map_err(|error| fail(&error))?;
            let mut spec =
                extend(problem.spec().clone(), &self.add, self.seed.into()).map_err(|error| fail(&error))?;
            add_zoning(&problem, &mut spec, self.zoning).map_err(|cause| fail(&cause))?;
            problem = Problem::new(spec).map_err(|error| fail(&error))?;
        }
        if !is_default(&self.with) {
            problem = self.with.apply(&problem, &mut Vec::new()).map_err(|error| fail(&error))?;
        }
        let (goal, most) = (problem.goal(), limits::FRONT_OBJECTIVES);
        if goal.method == Method::Pareto && goal.minimize.len() > most {
            return Err(fail(&format!("fronts are compared on at most {most} objectives; minimize fewer")));
        }
        Ok(problem)
    }
}

/// Takes pairs from arcs spread evenly over the graph, with no task in two pairs. A pair is kept together
/// only where one station can surely hold it.
fn add_zoning(problem: &Problem, spec: &mut ProblemSpec, pairs: u32) -> Result<(), String> {
    let side = |task: TaskId| spec.tasks[task.index()].side.filter(|&side| side != TaskSide::Either);
    let can_join = |&(before, after): &(TaskId, TaskId)| {
        let time = problem.nominal_time(before) + problem.nominal_time(after);
        let opposed =
            spec.layout == Layout::TwoSided && side(before).zip(side(after)).is_some_and(|(a, b)| a != b);
        problem.graph().predecessors(after).len() == 1
            && !opposed
            && problem.cycle_limit().is_none_or(|c| time <= c)
    };
    let mut arcs: Vec<_> = problem.graph().arcs().filter(can_join).collect();
    let wanted = (pairs as usize).saturating_mul(2);
    for turn in 0..wanted {
        let too_many = || format!("the line has too few arcs for a zoning of {pairs}; give less");
        let &(before, after) = arcs.get(turn * arcs.len() / wanted).ok_or_else(too_many)?;
        arcs.retain(|arc| ![arc.0, arc.1].iter().any(|task| [before, after].contains(task)));
        let groups = if turn % 2 == 0 { &mut spec.rules.together } else { &mut spec.rules.apart };
        groups.push([before, after].map(|task| problem.task(task).id.clone()).to_vec());
    }
    Ok(())
}

impl Facts {
    pub fn of(problem: &Problem) -> Self {
        let goal = problem.goal();
        Self {
            tasks: problem.tasks().len() as u32,
            objective: if goal.method == Method::Weighted { Some(Metric::Fitness) } else { goal.first() },
            front_objectives: if goal.method == Method::Pareto { goal.minimize.clone() } else { Vec::new() },
            checksum: fingerprint(&ProblemSpec { name: None, description: None, ..problem.spec().clone() }),
        }
    }

    /// What a run's value is, in words.
    pub fn measure(&self) -> &'static str {
        self.objective.map_or("Evaluations to a plan", Metric::label)
    }
}
