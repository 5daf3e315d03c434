//! `taktline convert`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::input::{self, LineOptions};
use super::solve::SearchOptions;
use super::{Failure, output};
use crate::formats::link::{self, Link};
use crate::formats::{json, tagged};
use crate::model::PlanSpec;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The problem, in any format; - reads standard input
    file: PathBuf,
    /// The format to write
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Target,
    /// A plan or a result to put into the link
    #[arg(long, value_name = "FILE")]
    plan: Option<PathBuf>,
    /// The page's address, to put before the link's #p=
    #[arg(long, value_name = "ADDRESS", default_value = "", hide_default_value = true)]
    base: String,
    #[command(flatten)]
    line: LineOptions,
    #[command(flatten)]
    search: SearchOptions,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Target {
    /// The problem JSON, which holds everything
    Json,
    /// The tagged format of the public benchmarks
    Alb,
    /// The fragment of a link to the page, with the search's settings
    Link,
}

pub(super) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let reading = arguments.line.open(&arguments.file)?;
    let problem = &reading.problem;
    let plan = arguments.plan.as_ref().map(|path| input::plan(path, problem)).transpose()?;
    match (arguments.to, plan) {
        (Target::Link, plan) => {
            let plan = plan.map(|plan| PlanSpec::of(problem, &plan)).or(reading.plan);
            let link = Link {
                problem: problem.spec().clone(),
                settings: arguments.search.settings(reading.settings),
                plan,
            };
            output::print(format!("{}#p={}\n", arguments.base, link::encode(&link)))?;
        }
        (_, Some(_)) => {
            return Err(Failure("this format holds no plan; leave out --plan, or use --to link".to_owned()));
        }
        (Target::Json, None) => output::print(json::write(problem.spec()))?,
        (Target::Alb, None) => {
            let (text, notes) = tagged::write(problem)?;
            notes.iter().for_each(output::note);
            output::print(text)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}
