//! An experiment as a form shows it. The page holds an experiment as text, and leaves this to a worker.

use serde::{Deserialize, Serialize};

pub use super::edit::Edit;
use super::results::is_header;
use super::{Allowance, Case, Contender, Design, Experiment, Source, studies};
use crate::draw::text::{count, decimals};
use crate::formats::json;
use crate::library::{catalogue, examples};
use crate::search::registry;

/// The kinds of budget, in the order of [`Form::budget`].
pub const BUDGETS: [&str; 5] = ["Evaluations", "Iterations", "Seconds", "n² × τ ms", "Each one's default"];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ListedProblem {
    pub name: String,
    /// Its [`Case`], as JSON.
    pub json: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ListedAlgorithm {
    pub id: String,
    pub name: String,
    /// The parameters that are set, each with its values as a list.
    pub parameters: Vec<(String, String)>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Form {
    /// The experiment's file.
    pub json: String,
    pub link: String,
    /// Names the experiment's results in storage.
    pub key: String,
    /// Names and descriptions: the first experiment, then each study at its quick and at its full size.
    pub presets: Vec<(String, String)>,
    pub preset: Option<usize>,
    pub problems: Vec<ListedProblem>,
    pub algorithms: Vec<ListedAlgorithm>,
    pub budget: usize,
    pub amounts: String,
    pub runs: u32,
    pub seed: u32,
    /// How many runs it makes, or why it cannot run.
    pub size: String,
    pub can_run: bool,
}

fn example(line: &examples::Example) -> Case {
    Case::new(&line.info().title, Source::Example(line.id.to_owned()))
}

/// The experiment that the form starts with, which needs no benchmark files, and then the studies.
pub(super) fn presets() -> Vec<(Experiment, String)> {
    let lines =
        examples::ALL.iter().filter(|example| ["van", "washer", "car-door", "gearbox"].contains(&example.id));
    let first = Experiment {
        name: "Built-in examples".to_owned(),
        problems: lines.map(example).collect(),
        algorithms: ["ga", "aco", "pso", "mbo", "random"].map(Contender::new).to_vec(),
        budgets: vec![Allowance::Evaluations(5_000)],
        ..Experiment::default()
    };
    let about = "Four methods against random sampling, on four kinds of line. Change anything, or pick a paper's study.";
    let sizes = |study: studies::Study| [(study.quick, study.about.clone()), (study.full, study.about)];
    [(first, about.to_owned())].into_iter().chain(studies::all().into_iter().flat_map(sizes)).collect()
}

/// What can be added: the examples, then each benchmark set whole and case by case. Each entry has its
/// label, the index of its set, and its problems.
pub fn built_in_problems() -> Vec<(String, Option<usize>, Vec<Case>)> {
    let single = |set, case: Case| (case.name.clone(), set, vec![case]);
    let (mut offered, entries): (Vec<_>, _) =
        (examples::ALL.iter().map(|line| single(None, example(line))).collect(), catalogue::entries());
    for (index, set) in catalogue::SETS.iter().enumerate() {
        let cases: Vec<_> = entries.iter().filter(|entry| entry.set == set.id).map(Case::listed).collect();
        offered.push((format!("All {}", count(cases.len(), "case")), Some(index), cases.clone()));
        offered.extend(cases.into_iter().map(|case| single(Some(index), case)));
    }
    offered
}

pub fn is_log(text: &str) -> bool {
    text.trim_start().lines().next().is_some_and(is_header)
}

fn listing(values: impl Iterator<Item = impl ToString>) -> String {
    values.map(|value| value.to_string()).collect::<Vec<_>>().join(", ")
}

/// A length of time in the largest unit that fits.
pub fn duration(seconds: f64) -> String {
    let (unit, name) = [(86_400.0, "days"), (3_600.0, "h"), (60.0, "min")]
        .into_iter()
        .find(|unit| seconds >= 2.0 * unit.0)
        .unwrap_or((1.0, "s"));
    format!("{} {name}", decimals((seconds / unit).max(1.0), 0))
}

/// The time of all runs together, where their budgets and the catalogue tell it.
fn time_allowed(experiment: &Experiment, design: &Design) -> Option<f64> {
    let entries = catalogue::entries();
    let on = |case: &Case| {
        let tasks = entries
            .iter()
            .find(|entry| matches!(&case.from, Source::Benchmark(path) if *path == entry.path))
            .map(|entry| entry.tasks);
        let seconds = |allowance| match allowance {
            Allowance::Seconds(seconds) => Some(seconds),
            other => other.budget(tasks?).seconds,
        };
        design.entrants.iter().map(|entrant| seconds(entrant.allowance?)).sum::<Option<f64>>()
    };
    Some(design.runs as f64 * experiment.problems.iter().map(on).sum::<Option<f64>>()?)
}

impl ListedAlgorithm {
    fn of(Contender { id, parameters }: &Contender) -> Self {
        let (id, name) = registry::find(id).map_or((id.as_str(), "Unknown"), |found| (found.id, found.name));
        let parameters = parameters.iter().map(|(name, values)| (name.clone(), listing(values.iter())));
        Self { id: id.to_owned(), name: name.to_owned(), parameters: parameters.collect() }
    }
}

impl Form {
    pub fn of(experiment: &Experiment) -> Self {
        let (presets, design) = (presets(), Design::new(experiment));
        let preset = presets.iter().position(|(preset, _)| preset == experiment);
        let from_file = experiment.problems.iter().find(|case| matches!(case.from, Source::File(_)));
        let size = match (&design, from_file) {
            (Err(error), _) => format!("Cannot run: {error}."),
            (_, Some(case)) => format!(
                "Only the command can read the file {}. Open it here, and add it as the open line.",
                case.name
            ),
            (Ok(design), _) => {
                let time = time_allowed(experiment, design)
                    .map(|seconds| format!(", {} of one core's time", duration(seconds)));
                format!("{}{}.", count(design.total(), "run"), time.unwrap_or_default())
            }
        };
        let problem = |case: &Case| ListedProblem {
            name: case.name.clone(),
            json: serde_json::to_string(case).unwrap_or_default(),
        };
        Self {
            key: experiment.key(),
            json: json::write(experiment),
            link: experiment.link(),
            presets: presets.into_iter().map(|(preset, about)| (preset.name, about)).collect(),
            preset,
            problems: experiment.problems.iter().map(problem).collect(),
            algorithms: experiment.algorithms.iter().map(ListedAlgorithm::of).collect(),
            budget: experiment.budgets.first().map_or(4, |first| match first {
                Allowance::Evaluations(_) => 0,
                Allowance::Iterations(_) => 1,
                Allowance::Seconds(_) => 2,
                Allowance::Tau(_) => 3,
            }),
            amounts: listing(experiment.budgets.iter().map(|budget| budget.amount())),
            runs: experiment.runs,
            seed: experiment.seed,
            can_run: design.is_ok() && from_file.is_none(),
            size,
        }
    }
}
