//! The roles given so far, and the tests of a column's content.

use std::collections::BTreeSet;

use crate::formats::table::frame::Frame;
use crate::formats::table::grid::{Cell, Row, letter};
use crate::formats::table::report::Report;
use crate::formats::table::times::is_time;
use crate::formats::table::vocabulary::{Hint, fold, is_summary, is_total};
use crate::formats::table::{Answer, Role};

/// The cells, over all columns, by which their content is judged.
const SAMPLED_CELLS: usize = 200_000;

/// A frame while its columns get their roles.
pub(super) struct Draft<'a> {
    pub frame: &'a Frame,
    /// The rows that are not plainly headings, remarks or totals.
    pub rows: Vec<&'a Row>,
    pub roles: Vec<Option<Role>>,
}

impl<'a> Draft<'a> {
    pub fn new(frame: &'a Frame) -> Self {
        let several = frame.rows.iter().any(|row| row.filled().nth(1).is_some());
        let is_sum = |row: &Row| {
            row.filled().nth(2).is_none()
                && row.filled().take(1).any(|label| is_total(label) || is_summary(label))
        };
        let is_header = |row: &Row| row.filled().eq(frame.headers.iter().filter(|header| !header.is_empty()));
        let rows = frame
            .rows
            .iter()
            .filter(|row| !several || (row.filled().nth(1).is_some() && !is_sum(row) && !is_header(row)));
        Self { frame, rows: rows.collect(), roles: vec![None; frame.headers.len()] }
    }

    /// The filled cells of a column.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'a Cell> {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !cell.text.is_empty())
    }

    /// The share of a column's first filled cells that pass a test; 0 if it has none.
    pub fn share(&self, column: usize, test: impl Fn(&Cell) -> bool) -> f64 {
        let sample = (SAMPLED_CELLS / self.roles.len()).clamp(10, 500);
        let (passed, all) = self
            .cells(column)
            .take(sample)
            .fold((0, 0), |(passed, all), cell| (passed + u32::from(test(cell)), all + 1));
        f64::from(passed) / f64::from(all.max(1))
    }

    pub fn distinct(&self, column: usize) -> usize {
        self.cells(column).map(|cell| &cell.text).collect::<BTreeSet<_>>().len()
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        self.share(column, is_time) >= 0.6
    }

    pub fn is_full(&self, column: usize) -> bool {
        self.cells(column).count() * 10 >= self.rows.len() * 7
    }

    pub fn has(&self, wanted: impl Fn(Role) -> bool) -> bool {
        self.roles.iter().flatten().any(|&role| wanted(role))
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&given| given == Some(role))
    }

    /// The columns without a role whose hint is one of these.
    pub fn open(&self, hints: &[Option<Hint>]) -> Vec<usize> {
        (0..self.roles.len())
            .filter(|&column| self.roles[column].is_none() && hints.contains(&self.frame.hints[column]))
            .collect()
    }

    /// Gives a role, unless another column has it and only one may.
    pub fn give(&mut self, column: usize, role: Role) {
        if !(role.is_single() && self.column(role).is_some()) {
            self.roles[column] = Some(role);
        }
    }

    /// The answer that gives these columns a role.
    pub fn answer(&self, report: &Report, label: String, columns: &[usize], role: Role) -> Answer {
        let key = |&column: &usize| {
            let header = &self.frame.headers[column];
            let usable = find_column(self.frame, header) == Some(column)
                && header.len() < 60
                && !header.contains(['"', '$', '`', '\\', '!']);
            if usable { header.clone() } else { format!("column {}", letter(column)) }
        };
        let flags: Vec<_> =
            columns.iter().map(|column| format!("--column \"{}={}\"", key(column), role.name())).collect();
        report.answer(label, flags.join(" "), |choices| {
            choices.columns.extend(columns.iter().map(|column| (key(column), role)))
        })
    }

    pub fn finish(self) -> Vec<Role> {
        self.roles.into_iter().map(|role| role.unwrap_or(Role::Ignored)).collect()
    }
}

pub(super) fn find_column(frame: &Frame, key: &str) -> Option<usize> {
    let by_letter =
        |name: &str| (0..frame.headers.len()).find(|&column| letter(column).eq_ignore_ascii_case(name));
    let by_header = |same: &dyn Fn(&str) -> bool| {
        frame.headers.iter().position(|header| !header.is_empty() && same(header))
    };
    (key.strip_prefix("column ").and_then(by_letter))
        .or_else(|| by_header(&|header| header == key))
        .or_else(|| by_header(&|header| fold(header) == fold(key)))
        .or_else(|| by_letter(key))
}
