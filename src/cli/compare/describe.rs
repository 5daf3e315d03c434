//! From flags to an experiment, and from its cases to problems.

use std::path::{Path, PathBuf};

use crate::cli::failure::Failure;
use crate::cli::input::{self, LineOptions};
use crate::cli::{examples, output};
use crate::formats::{self, Overrides};
use crate::lab::{Allowance, Case, Contender, Experiment, Source, Values, studies};
use crate::library::catalogue;
use crate::model::Problem;
use crate::search::registry;

#[derive(clap::Args)]
pub struct ExperimentOptions {
    /// The problems, in any format
    #[arg(value_name = "FILE", required_unless_present_any = ["study", "experiment"])]
    files: Vec<String>,
    /// Start from a paper's study: rashid, razali, janardhanan, aslan-time, aslan-energy, nsga2, crossovers or two-sided
    #[arg(long, value_name = "ID", conflicts_with = "experiment")]
    study: Option<String>,
    /// Take the study at a size of under a minute
    #[arg(long, requires = "study")]
    quick: bool,
    /// Start from an experiment's JSON file or link
    #[arg(long, value_name = "FILE")]
    experiment: Option<PathBuf>,
    /// The algorithms, added to those of a study or an experiment
    #[arg(long, value_name = "a,b", value_delimiter = ',', required_unless_present_any = ["study", "experiment"])]
    algorithms: Vec<String>,
    /// Set a parameter for one algorithm, or for all that have it; several values make a grid
    #[arg(long, value_name = "[ID.]NAME=x,y", value_parser = assignment)]
    set: Vec<(String, Values)>,
    /// Runs of each algorithm on each problem [default: 10]
    #[arg(long, value_name = "N")]
    runs: Option<u32>,
    /// The seed of the first run; each further run has the next [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u32>,
    /// Evaluations for each run; with several budgets, every algorithm runs under each
    #[arg(long, value_name = "N,…", value_delimiter = ',', group = "budget")]
    evaluations: Vec<u32>,
    /// Iterations for each run
    #[arg(long, value_name = "N,…", value_delimiter = ',', group = "budget")]
    iterations: Vec<u32>,
    /// Seconds for each run
    #[arg(long, value_name = "SECONDS,…", value_delimiter = ',', group = "budget")]
    time_limit: Vec<f64>,
    /// n² × τ milliseconds for each run on n tasks
    #[arg(long, value_name = "τ,…", value_delimiter = ',', group = "budget")]
    tau: Vec<f64>,
    /// The mirror of the benchmark files [default: $TAKTLINE_BENCHMARKS]
    #[arg(long, value_name = "FOLDER")]
    benchmarks: Option<PathBuf>,
    #[command(flatten)]
    line: LineOptions,
}

fn assignment(text: &str) -> Result<(String, Values), String> {
    let (name, values) = text.split_once('=').ok_or("write NAME=VALUE, such as ga.population=30,60")?;
    Ok((name.trim().to_owned(), values.split(',').map(Into::into).collect()))
}

fn set(algorithms: &mut [Contender], target: &str, values: &Values) -> Result<(), Failure> {
    let (id, name) = target.split_once('.').map_or((None, target), |(id, name)| (Some(id), name));
    let has_it = |id: &str| {
        registry::find(id).is_ok_and(|found| found.parameters.iter().any(|known| known.name == name))
    };
    let is_meant = |contender: &&mut Contender| {
        id.map_or_else(|| has_it(&contender.id), |id| contender.id.eq_ignore_ascii_case(id))
    };
    let meant: Vec<_> = algorithms.iter_mut().filter(is_meant).collect();
    if meant.is_empty() {
        return Err(Failure(format!(
            "--set {target} applies to none of the algorithms; `taktline algorithms` lists their parameters"
        )));
    }
    for contender in meant {
        contender.parameters.insert(name.to_owned(), values.clone());
    }
    Ok(())
}

impl ExperimentOptions {
    pub fn experiment(&self) -> Result<Experiment, Failure> {
        let mut experiment = match (&self.study, &self.experiment) {
            (Some(id), _) => {
                studies::find(id).map(|study| if self.quick { study.quick } else { study.full })?
            }
            (_, Some(path)) => {
                match path.to_str().filter(|text| text.contains("experiment=") && !path.exists()) {
                    Some(link) => Experiment::read(link)?,
                    None => Experiment::read(&String::from_utf8_lossy(&input::bytes(path)?))
                        .map_err(|error| input::in_file(path, error))?,
                }
            }
            _ => Experiment::default(),
        };
        if self.files.is_empty() && self.line.overrides() != Overrides::default() {
            return Err(Failure(
                "limits and goals apply to files only; use --print-experiment and edit the JSON".to_owned(),
            ));
        }
        let case = |file: &String| Case {
            with: self.line.overrides(),
            ..Case::new(file, Source::File(file.clone()))
        };
        experiment.problems.extend(self.files.iter().map(case));
        experiment.algorithms.extend(self.algorithms.iter().map(|id| Contender::new(id.trim())));
        self.set.iter().try_for_each(|(target, values)| set(&mut experiment.algorithms, target, values))?;
        let budgets: Vec<_> = (self.evaluations.iter().copied().map(Allowance::Evaluations))
            .chain(self.iterations.iter().copied().map(Allowance::Iterations))
            .chain(self.time_limit.iter().copied().map(Allowance::Seconds))
            .chain(self.tau.iter().copied().map(Allowance::Tau))
            .collect();
        if !budgets.is_empty() {
            experiment.budgets = budgets;
        } else if experiment.budgets.is_empty() && experiment.algorithms.len() > 1 {
            output::note("each algorithm has its own default budget; for equal terms, give --evaluations");
        }
        experiment.runs = self.runs.unwrap_or(experiment.runs);
        experiment.seed = self.seed.unwrap_or(experiment.seed);
        Ok(experiment)
    }

    /// A case's problem, and the notes on how its source was read.
    pub fn problem(&self, case: &Case) -> Result<(Problem, Vec<String>), Failure> {
        let from_reading = |reading: formats::Reading| (reading.problem.spec().clone(), reading.notes);
        let (spec, notes) = match &case.from {
            Source::File(path) if path == "-" => {
                return Err(Failure("compare reads each problem twice; give a file, not -".to_owned()));
            }
            Source::File(path) => from_reading(self.line.read(Path::new(path))?),
            Source::Link(payload) => (formats::link::decode(payload)?.problem, Vec::new()),
            Source::Example(id) => (examples::spec(id)?, Vec::new()),
            Source::Benchmark(path) => {
                let entry = catalogue::find(path, None)
                    .ok_or_else(|| Failure(format!("the catalogue has no file \"{path}\"")))?;
                let mirror = self
                    .benchmarks
                    .clone()
                    .or_else(|| std::env::var_os("TAKTLINE_BENCHMARKS").map(PathBuf::from));
                let absent = "this experiment needs the benchmark files; run scripts/fetch-benchmarks FOLDER, then give --benchmarks FOLDER";
                let (mut spec, notes) = from_reading(
                    self.line.read(&mirror.ok_or_else(|| Failure(absent.to_owned()))?.join(path))?,
                );
                entry.apply(&mut spec);
                (spec, notes)
            }
        };
        Ok((case.prepare(spec)?, notes))
    }
}
