//! `taktline solve`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use indicatif::{ProgressBar, ProgressStyle};

use super::failure::Failure;
use super::input::{self, LineOptions};
use super::{output, portfolio, report};
use crate::evaluate::Status;
use crate::formats::{self, json};
use crate::model::{Budget, ParameterValue, Problem, Settings};
use crate::search::{Progress, SearchError, registry};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The problem, in any format; - reads standard input
    file: PathBuf,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// Searches that run side by side and share what they find; only one repeats exactly
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=256))]
    threads: u32,
    #[command(flatten)]
    search: SearchOptions,
    #[command(flatten)]
    line: LineOptions,
}

/// The algorithm and its budget.
#[derive(clap::Args)]
#[command(next_help_heading = "The search")]
pub(super) struct SearchOptions {
    /// An id that `taktline algorithms` lists [default: auto]
    #[arg(long, value_name = "ID")]
    algorithm: Option<String>,
    /// Set a parameter of the algorithm; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, ParameterValue)>,
    /// The seed of the random generator [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Stop after this long
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    time_limit: Option<f64>,
    /// Stop after this many evaluations, which makes a run repeat exactly
    #[arg(long, value_name = "N")]
    evaluations: Option<u64>,
    /// Stop after this many iterations
    #[arg(long, value_name = "N")]
    iterations: Option<u64>,
    /// A plan or a result for auto to improve; if it is valid, the answer is no worse
    #[arg(long, value_name = "PLAN")]
    start: Option<PathBuf>,
}

fn assignment(text: &str) -> Result<(String, ParameterValue), String> {
    let (name, value) = text.split_once('=').ok_or("write NAME=VALUE, such as population=50")?;
    Ok((name.trim().to_owned(), value.into()))
}

impl SearchOptions {
    /// The flags, over the settings that a link came with. It prints the notes on the start.
    pub fn settings(&self, linked: Option<Settings>, problem: &Problem) -> Result<Settings, Failure> {
        let mut settings = linked.unwrap_or_default();
        if let Some(algorithm) = self.algorithm.clone().filter(|algorithm| *algorithm != settings.algorithm) {
            settings = Settings { algorithm, seed: settings.seed, ..Settings::default() };
        }
        settings.parameters.extend(self.set.iter().cloned());
        settings.seed = self.seed.unwrap_or(settings.seed);
        let budget =
            Budget { seconds: self.time_limit, evaluations: self.evaluations, iterations: self.iterations };
        if budget != Budget::default() {
            settings.budget = budget;
        }
        if let Some(path) = &self.start {
            let starts = formats::read_plans(&input::bytes(path)?);
            settings.starts = starts.map_err(|error| input::in_file(path, error))?;
        }
        if let Ok(algorithm) = registry::find(&settings.algorithm) {
            algorithm.notes_on(&settings.starts, problem).iter().for_each(output::note);
            settings.starts.retain(|_| algorithm.takes_starts());
        }
        Ok(settings)
    }
}

pub(super) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let reading = arguments.line.open(&arguments.file)?;
    let settings = arguments.search.settings(reading.settings, &reading.problem)?;
    let problem = Arc::new(reading.problem);
    // The bar hides itself unless standard error is a terminal.
    let bar =
        ProgressBar::new(1000).with_style(ProgressStyle::with_template("{bar:30} {elapsed:>3}  {msg}")?);
    let outcome = portfolio::solve(&problem, &settings, arguments.threads, interruption(), |progress| {
        show(&bar, progress)
    });
    bar.finish_and_clear();
    let outcome = outcome.map_err(|error| match error {
        SearchError::NoLimit => Failure(format!("{error}, with --cycle-time C or --stations M")),
        other => other.into(),
    })?;

    if arguments.json {
        output::print(json::write(&outcome))?;
    } else if outcome.plan.is_some() {
        output::print(report::outcome(&problem, &outcome)?)?;
    }
    match (outcome.status, &outcome.reason) {
        _ if outcome.plan.is_some() => return Ok(ExitCode::SUCCESS),
        (Status::Infeasible, reason) => {
            output::tell("infeasible", reason.as_deref().unwrap_or("no plan exists"))
        }
        _ => output::tell(
            "unknown",
            "no plan was found, and none was ruled out; allow more time or loosen a limit",
        ),
    }
    Ok(ExitCode::FAILURE)
}

/// Set by Ctrl-C, so that the best plan so far is still printed. A second one ends the process at once.
fn interruption() -> &'static AtomicBool {
    static INTERRUPTED: AtomicBool = AtomicBool::new(false);
    // Where no handler can be set, Ctrl-C keeps its usual meaning.
    _ = ctrlc::set_handler(|| {
        if INTERRUPTED.swap(true, Ordering::Relaxed) {
            std::process::exit(130);
        }
    });
    &INTERRUPTED
}

fn show(bar: &ProgressBar, progress: &Progress) {
    let value = |value: Option<f64>| value.map_or_else(|| "none yet".to_owned(), output::number);
    bar.set_position((progress.share_spent * 1000.0) as u64);
    bar.set_message(format!("best {}, bound {}", value(progress.best), value(progress.bound)));
}
