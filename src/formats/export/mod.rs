//! Problems and plans as tables, in CSV or a workbook. Users' text stays text in both, and the table of
//! tasks can be imported again.

mod fields;
mod plan;
mod problem;
mod table;
mod template;
mod workbook;

pub use table::csv_field;
pub use template::template;

use super::WriteError;
use crate::evaluate::evaluate;
use crate::model::{Plan, Problem};
use table::timed;

/// The table of tasks, and notes on what it leaves out.
pub fn problem_csv(problem: &Problem) -> Result<(Vec<u8>, Vec<String>), WriteError> {
    let notes = fields::omissions(problem, false).into_notes("a table")?;
    Ok((problem::table(problem).csv(), notes))
}

/// The table of tasks under the cycle time, and notes on what it leaves out.
pub fn problem_workbook(problem: &Problem) -> Result<(Vec<u8>, Vec<String>), WriteError> {
    let notes = fields::omissions(problem, true).into_notes("a table")?;
    let cycle = problem.spec().cycle_time.map(|cycle| (timed("Cycle time", problem), cycle.to_f64()));
    Ok((workbook::tasks(&problem::table(problem), cycle, None)?, notes))
}

/// A row for each task, in working order.
pub fn plan_csv(problem: &Problem, plan: &Plan) -> Vec<u8> {
    plan::tasks(problem, plan, &evaluate(problem, plan)).csv()
}

/// Sheets for the tasks, the stations with a chart of their loads, and the metrics with any violations.
pub fn plan_workbook(problem: &Problem, plan: &Plan) -> Result<Vec<u8>, WriteError> {
    let evaluation = evaluate(problem, plan);
    let [tasks, stations, summary] =
        [plan::tasks, plan::stations, plan::summary].map(|table| table(problem, plan, &evaluation));
    workbook::plan(&tasks, &stations, &summary)
}
