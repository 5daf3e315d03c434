//! From a [`ProblemSpec`] to a [`Problem`]: every check, with all faults gathered before refusing.

mod faults;
mod goal;
mod numbers;
mod sizes;
mod structure;
mod timings;

use super::{Features, Layout, Model, Problem, ProblemError, ProblemSpec, Robot, TaskSide};
use faults::Faults;

impl Problem {
    /// Validates a problem. One that is well formed but has no feasible plan is accepted.
    pub fn new(spec: ProblemSpec) -> Result<Self, ProblemError> {
        let mut faults = Faults::default();
        sizes::check(&spec, &mut faults);
        faults.checkpoint()?;

        let task_ids = structure::task_ids(&spec, &mut faults);
        let graph = structure::graph(&spec, &task_ids, &mut faults);
        let rules = structure::rules(&spec, &task_ids, &mut faults);
        let (tasks, resources, workers) = structure::tasks(&spec, &rules, &mut faults);
        numbers::check(&spec, &task_ids, &mut faults);
        let features = spec.features();
        check_combinations(&spec, features, &mut faults);
        let mut notes = notes(&spec, features);
        let goal = goal::resolve(&spec, features, &mut faults, &mut notes);
        faults.checkpoint()?;
        let graph = graph.ok_or_else(|| faults.error())?;
        let exact = timings::build(&spec).map_err(|fault| ProblemError { faults: vec![fault] })?;

        let power = |power: Option<super::Decimal>| power.unwrap_or_default().to_f64();
        let robots =
            spec.robots.iter().map(|r| Robot { id: r.id.clone(), count: r.count, power: power(r.power) });
        let mut problem = Self {
            models: spec
                .models
                .iter()
                .map(|model| Model { id: model.id.clone(), demand: model.demand })
                .collect(),
            robots: robots.collect(),
            standby: spec.standby.map_or(0.1, |standby| standby.to_f64()),
            scale: exact.scale,
            cycle_limit: exact.cycle_limit,
            timings: exact.timings,
            shares: exact.shares,
            least_work: 0.0,
            current: None,
            spec,
            tasks,
            task_ids,
            graph,
            resources,
            workers,
            rules,
            features,
            goal,
            notes,
        };
        let work =
            |variant| problem.timing(None, variant).times.iter().map(|time| time.0).sum::<i64>() as f64;
        problem.least_work =
            problem.shares.iter().enumerate().map(|(variant, share)| share * work(variant)).sum();
        if let Some(current) = &problem.spec.current {
            let current = current.resolve(&problem).map_err(|error| {
                faults.field(format!("current.{}", error.path), error.message);
                faults.error()
            })?;
            for station in &current.stations {
                for task in &station.tasks {
                    problem.tasks[task.index()].home = Some((station.position, station.side));
                }
            }
            problem.current = Some(current);
        }
        Ok(problem)
    }
}

impl ProblemSpec {
    /// Which parts of the model it uses, valid or not.
    pub fn features(&self) -> Features {
        let positive = |power: Option<super::Decimal>| power.is_some_and(|power| power.billionths() > 0);
        let resources = self.tasks.iter().any(|task| !task.resources.is_empty());
        Features {
            resources,
            powered_resources: resources && self.resources.iter().any(|resource| positive(resource.power)),
            workers: self.tasks.iter().any(|task| !task.workers.is_empty()),
            robots: !self.robots.is_empty(),
            powered_robots: self.robots.iter().any(|robot| positive(robot.power)),
            setups: self.setups.is_some() || self.robots.iter().any(|robot| robot.setups.is_some()),
            mix: (!self.models.is_empty()).then(|| self.mix.unwrap_or_default()),
            rules: self.rules != Default::default()
                || self.tasks.iter().any(|task| !task.positions.is_empty()),
            copies: self.max_copies.is_some_and(|copies| copies > 1),
            current_plan: self.current.is_some(),
        }
    }
}

/// Refuses, by name, the combinations of features that have no defined meaning.
fn check_combinations(spec: &ProblemSpec, features: Features, faults: &mut Faults) {
    let against_copies = [
        (spec.layout == Layout::U, "a U layout"),
        (spec.layout == Layout::TwoSided, "a two-sided layout"),
        (features.robots, "robots"),
        (features.workers, "named workers"),
    ];
    for (_, other) in against_copies.iter().filter(|(present, _)| *present && features.copies) {
        faults.field(
            "max_copies",
            format!("parallel copies cannot be combined with {other}; set max_copies to 1"),
        );
    }
    if spec.layout != Layout::TwoSided && !spec.rules.synchronous.is_empty() {
        let message = "synchronous tasks need opposite sides; choose the two-sided layout or remove the rule";
        faults.field("rules.synchronous", message);
    }
    if features.robots && spec.setups.is_some() {
        faults.field(
            "setups",
            "on a line with robots, setups depend on the robot; move the matrix into each robot",
        );
    }
}

fn notes(spec: &ProblemSpec, features: Features) -> Vec<String> {
    let sided = spec.tasks.iter().any(|task| task.side.is_some_and(|side| side != TaskSide::Either));
    let remarks = [
        (
            sided && spec.layout != Layout::TwoSided,
            "Some tasks have a side, which has no effect here; choose the two-sided layout to apply it.",
        ),
        (
            features.robots && spec.tasks.iter().any(|task| task.time.is_some()),
            "The tasks' own times have no effect here: on a line with robots, the robots' times count.",
        ),
    ];
    remarks.iter().filter(|(applies, _)| *applies).map(|(_, remark)| (*remark).to_owned()).collect()
}
