//! `taktline convert`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::failure::Failure;
use super::input::{self, LineOptions};
use super::output;
use super::solve::SearchOptions;
use crate::formats::link::{self, Link};
use crate::formats::{export, json, lp, tagged};
use crate::model::PlanSpec;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The problem, in any format; - reads standard input
    file: PathBuf,
    /// The format to write
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Target,
    /// A plan or a result to write, as a table or within a link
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
    /// A mixed-integer programme for CPLEX, Gurobi or HiGHS
    Lp,
    /// The table of tasks, or with --plan, the plan
    Csv,
    /// The same as a workbook
    Xlsx,
    /// The fragment of a link to the page, with the search's settings
    Link,
}

pub(super) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let reading = arguments.line.open(&arguments.file)?;
    let problem = &reading.problem;
    let plan = arguments.plan.as_ref().map(|path| input::plan(path, problem)).transpose()?;
    let (bytes, notes) = match (arguments.to, plan) {
        (Target::Link, plan) => {
            let plan = plan.map(|plan| PlanSpec::of(problem, &plan)).or(reading.plan);
            let settings = arguments.search.settings(reading.settings, problem)?;
            let counts = [Some(settings.seed), settings.budget.evaluations, settings.budget.iterations];
            if counts.into_iter().flatten().any(|count| count >= 1 << 53) {
                return Err(Failure(
                    "a browser counts exactly only to 9007199254740991; give a smaller seed or budget"
                        .to_owned(),
                ));
            }
            let payload = link::encode(&Link { problem: problem.spec().clone(), settings, plan });
            (format!("{}#p={payload}\n", arguments.base).into_bytes(), Vec::new())
        }
        (Target::Csv, Some(plan)) => (export::plan_csv(problem, &plan), Vec::new()),
        (Target::Xlsx, Some(plan)) => (export::plan_workbook(problem, &plan)?, Vec::new()),
        (_, Some(_)) => {
            return Err(Failure(
                "this format holds no plan; leave out --plan, or use csv, xlsx or link".to_owned(),
            ));
        }
        (Target::Json, None) => (json::write(problem.spec()).into_bytes(), Vec::new()),
        (Target::Alb, None) => tagged::write(problem).map(|(text, notes)| (text.into_bytes(), notes))?,
        (Target::Lp, None) => lp::write(problem).map(|(text, notes)| (text.into_bytes(), notes))?,
        (Target::Csv, None) => export::problem_csv(problem)?,
        (Target::Xlsx, None) => export::problem_workbook(problem)?,
    };
    notes.iter().for_each(output::note);
    output::print(bytes)?;
    Ok(ExitCode::SUCCESS)
}
