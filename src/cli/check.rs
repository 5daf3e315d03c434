//! `taktline check`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::failure::Failure;
use super::input::{self, LineOptions};
use super::{output, report};
use crate::Check;
use crate::evaluate::evaluate;
use crate::formats::json;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The problem, in any format
    problem: PathBuf,
    /// A plan or a result, as JSON [default: the problem's current plan]
    plan: Option<PathBuf>,
    /// Print the metrics and violations as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    line: LineOptions,
}

pub(super) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let problem = arguments.line.open(&arguments.problem)?.problem;
    let plan = input::plan_or_current(arguments.plan.as_deref(), &problem)?;
    let evaluation = evaluate(&problem, &plan);
    let check = Check::of(&problem, &plan, &evaluation);
    if arguments.json {
        output::print(json::write(&check))?;
    } else {
        let mut rows = vec![vec!["Violation".to_owned(), "What is wrong".to_owned()]];
        rows.extend(
            check.violations.iter().map(|violation| vec![violation.kind.clone(), violation.message.clone()]),
        );
        let verdict = if check.violations.is_empty() {
            "The plan breaks no rule.\n".to_owned()
        } else {
            output::table(&rows)
        };
        output::print(format!("{}\n{verdict}", report::plan(&problem, &plan, &evaluation)))?;
    }
    Ok(if check.violations.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
