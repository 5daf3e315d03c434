//! From the rows of tasks to a problem, with every fault traced to its cell.

mod arcs;
mod demands;
mod durations;
mod features;
mod notation;
mod stations;
mod table;

pub(super) use table::wrong_length;

use super::columns::Layout;
use super::frame::Frame;
use super::grid::Row;
use super::report::Report;
use crate::model::{self, Problem, ProblemSpec, limits};
use table::Table;

/// The problem, unless the report has a question or an issue by the end.
pub(super) fn problem(
    frame: &Frame,
    others: &[Frame],
    layout: &Layout,
    rows: &[&Row],
    report: &mut Report,
) -> Option<Problem> {
    if rows.is_empty() || rows.len() > limits::TASKS {
        report.issue(frame, None, None, wrong_length(rows.len()));
        return None;
    }
    let table = Table { frame, layout, rows, others };
    if !table.is_within_limits(report) {
        return None;
    }
    let mut spec = ProblemSpec { tasks: table.tasks(report), ..ProblemSpec::default() };
    if report.choices.two_sided {
        spec.layout = model::Layout::TwoSided;
    }
    table.check_row_lengths(report);
    durations::read(&table, &mut spec, report);
    arcs::read(&table, &mut spec, report);
    features::read(&table, &mut spec, report);
    stations::read(&table, &mut spec, report);
    let problem = Problem::new(spec)
        .map_err(|error| error.faults.into_iter().for_each(|fault| table.report(fault, report)));
    problem.ok().filter(|_| report.is_clear())
}
