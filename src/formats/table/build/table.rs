//! The rows of tasks under their columns, and the way from a fault to its cell.

use crate::formats::error::quoted;
use crate::formats::table::Role;
use crate::formats::table::columns::Layout;
use crate::formats::table::frame::Frame;
use crate::formats::table::grid::Row;
use crate::formats::table::report::Report;
use crate::model::spec::TaskSpec;
use crate::model::{Fault, Place, limits};

/// A table whose columns and rows are settled.
pub(super) struct Table<'a> {
    pub frame: &'a Frame,
    pub layout: &'a Layout<'a>,
    /// One for each task.
    pub rows: &'a [&'a Row],
    /// The other tables of the file.
    pub others: &'a [Frame],
}

pub fn wrong_length(rows: usize) -> String {
    format!("the table has {rows} rows of tasks; give 1 to {}", limits::TASKS)
}

impl<'a> Table<'a> {
    /// The rows above and among the tasks that are no tasks.
    pub fn other_rows(&self) -> impl Iterator<Item = &'a Row> {
        let is_task = |row: &Row| self.rows.binary_search_by_key(&row.number, |task| task.number).is_ok();
        self.frame.above.iter().chain(self.frame.rows.iter().filter(move |row| !is_task(row)))
    }

    pub fn issue(&self, report: &mut Report, task: usize, column: usize, message: impl Into<String>) {
        report.issue(self.frame, Some(self.rows[task].number), Some(column), message);
    }

    /// The limits that cannot wait for the problem's own check, as building it would take too much memory.
    pub fn is_within_limits(&self, report: &mut Report) -> bool {
        let known = report.issues.len();
        for (kind, what, limit) in
            [(Role::ModelTime, "models", limits::MODELS), (Role::RobotTime, "robots", limits::ROBOTS)]
        {
            if let Some(&column) = self.layout.columns(|role| role == kind).get(limit) {
                let message = format!("a line has at most {limit} {what}; leave out the further columns");
                report.issue(self.frame, None, Some(column), message);
            }
        }
        if let Some(column) = self.layout.column(Role::Id)
            && let Some(task) = self.rows.iter().position(|row| row.text(column).len() > limits::ID_BYTES)
        {
            self.issue(report, task, column, limits::long_id());
        }
        report.issues.len() == known
    }

    pub fn tasks(&self, report: &mut Report) -> Vec<TaskSpec> {
        let (id, name) = (self.layout.column(Role::Id), self.layout.column(Role::Name));
        if id.is_none() {
            report.note("No column holds ids, so the tasks are numbered from 1 in the order of their rows.");
        }
        // Data frames write whole numbers as 1.0.
        let is_whole = |text: &str| text.trim_end_matches(".0").parse::<u64>().is_ok();
        let suffix =
            if id.is_some_and(|id| self.rows.iter().all(|row| is_whole(row.text(id)))) { ".0" } else { "" };
        let task = |(index, row): (usize, &&Row)| TaskSpec {
            id: id.map_or_else(
                || (index + 1).to_string(),
                |column| row.text(column).trim_end_matches(suffix).to_owned(),
            ),
            name: name.map(|column| row.text(column).replace('\n', " ")).filter(|name| !name.is_empty()),
            ..TaskSpec::default()
        };
        self.rows.iter().enumerate().map(task).collect()
    }

    /// In text, a separator within a cell moves all later cells of its row one column on.
    pub fn check_row_lengths(&self, report: &mut Report) {
        let named = self.frame.header_cells;
        let is_stray =
            |&column: &usize| self.layout.roles[column] == Role::Ignored && !self.layout.chosen[column];
        if self.frame.separator.is_none_or(|separator| separator == b'\t') || named == 0 {
            return;
        }
        for (task, row) in self.rows.iter().enumerate().filter(|(_, row)| row.width() > named) {
            let mut extra = named..row.width();
            if let Some(column) = extra.clone().filter(is_stray).find(|&column| !row.text(column).is_empty())
            {
                let remedy =
                    "put quotes around the cell that holds the separator, or give the column a header";
                self.issue(
                    report,
                    task,
                    column,
                    format!("{} lies past the last header; {remedy}", quoted(row.text(column))),
                );
            } else if extra.any(|column| self.layout.roles[column].is_list()) {
                report.note("Cells past the last header are read as more of the list before them.");
            }
        }
    }

    pub fn report(&self, fault: Fault, report: &mut Report) {
        let lists = || self.layout.columns(Role::is_list).first().copied();
        let (task, column) = match &fault.place {
            Place::Task { index, field } => {
                let column = match field.as_str() {
                    "id" => self.layout.column(Role::Id),
                    "time_sd" => self.layout.column(Role::Deviation),
                    "positions" => self.layout.column(Role::Positions),
                    "resources" => self.layout.column(Role::Resources),
                    "workers" => self.layout.column(Role::Workers),
                    _ => self.layout.columns(Role::is_time).first().copied(),
                };
                (Some(*index), column)
            }
            Place::Predecessor { index, .. } => (Some(*index), lists()),
            Place::Loop(tasks) => (tasks.first().copied(), lists()),
            Place::Field(_) => (None, None),
        };
        let row = task.map(|task| self.rows[task].number);
        // A cell that could not be read has its issue already, and a missing column needs only one.
        let is_time = matches!(&fault.place, Place::Task { field, .. } if field == "time");
        let is_known = report.issues.iter().any(|issue| issue.row == row && issue.column == column);
        if !(is_time && (is_known || column.is_none())) {
            report.issue(self.frame, row, column, fault.message);
        }
    }
}
