//! `taktline compare` and `taktline merge`: making an experiment's runs, and putting shards together.

mod conduct;
mod describe;
mod present;

use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::failure::Failure;
use super::{input, output};
use crate::draw::text::count;
use crate::formats::json;
use crate::lab::{Design, Results};
use conduct::RunOptions;
use describe::ExperimentOptions;
use present::OutputOptions;

/// The runs that a message names before it only counts them.
const NAMED: usize = 5;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    experiment: ExperimentOptions,
    /// Print the experiment as JSON, without running it
    #[arg(long)]
    print_experiment: bool,
    /// Print its problems as a JSON list, with all that is generated for them, without running it
    #[arg(long, conflicts_with = "print_experiment")]
    print_problems: bool,
    #[command(flatten)]
    running: RunOptions,
    #[command(flatten)]
    output: OutputOptions,
}

#[derive(clap::Args)]
pub(super) struct MergeArguments {
    /// Logs written by `compare` with --log or --json; - reads standard input
    #[arg(required = true, value_name = "LOG")]
    logs: Vec<PathBuf>,
    #[command(flatten)]
    output: OutputOptions,
}

pub(super) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let experiment = arguments.experiment.experiment()?;
    if arguments.print_experiment {
        Design::new(&experiment)?;
        output::print(json::write(&experiment))?;
        return Ok(ExitCode::SUCCESS);
    }
    if arguments.print_problems {
        let spec = |case| arguments.experiment.problem(case).map(|(problem, _)| problem.spec().clone());
        let specs: Vec<_> = experiment.problems.iter().map(spec).collect::<Result<_, _>>()?;
        output::print(json::write(&specs))?;
        return Ok(ExitCode::SUCCESS);
    }
    let results = arguments.running.conduct(experiment, &arguments.experiment)?;
    arguments.output.present(&results)?;
    let planless = results.trials().len() > 0 && results.trials().all(|trial| trial.value.is_none());
    Ok(ExitCode::from(u8::from(planless)))
}

/// `None` for an empty log.
fn read_log(path: &Path) -> Result<Option<Results>, Failure> {
    let results = if path == Path::new("-") {
        Results::load(std::io::stdin().lock())
    } else {
        let unreadable = |error| input::in_file(path, format!("cannot be read: {error}; check the path"));
        Results::load(BufReader::new(File::open(path).map_err(unreadable)?))
    };
    results.map_err(|error| input::in_file(path, error))
}

pub(super) fn merge(arguments: &MergeArguments) -> Result<ExitCode, Failure> {
    let mut merged: Option<Results> = None;
    for path in &arguments.logs {
        // A shard that was killed at once leaves an empty file; its runs are reported as missing.
        let Some(results) = read_log(path)? else { continue };
        match &mut merged {
            Some(merged) => merged.merge(results).map_err(|error| input::in_file(path, error))?,
            None => merged = Some(results),
        }
    }
    let results =
        merged.ok_or_else(|| Failure("the logs are empty; write one with compare --log".to_owned()))?;
    arguments.output.present(&results)?;
    let missing: Vec<_> = results.missing().collect();
    for (kind, runs, remedy) in [
        ("missing", &missing, "Run their shards again with the same --log."),
        ("repeated", &results.repeated, "The first of each counts."),
    ] {
        if !runs.is_empty() {
            let names: Vec<_> = runs.iter().take(NAMED).map(|&run| results.describe(run)).collect();
            let more = if runs.len() > NAMED { "; …" } else { "" };
            let of = results.design.total();
            output::tell(
                kind,
                &format!("{} of {of} ({}{more}). {remedy}", count(runs.len(), "run"), names.join("; ")),
            );
        }
    }
    if results.torn > 0 {
        output::note(format!("{} cut off, and left out", count(results.torn, "line")));
    }
    Ok(ExitCode::from(u8::from(!missing.is_empty() || !results.repeated.is_empty())))
}
