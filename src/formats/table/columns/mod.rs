//! What each column means: as the user chose, else as its header suggests and its content allows, else
//! from the content alone.

mod identity;
mod relations;
mod timing;

use std::collections::BTreeSet;

use super::frame::Frame;
use super::grid::{Cell, Row, letter};
use super::report::{Report, listed};
use super::times::is_time;
use super::vocabulary::{Hint, fold, is_nothing, is_summary, is_total};
use super::{Answer, Choices, Role, build};
use crate::formats::ReadError;
use crate::formats::error::quoted;

/// The cells, over all columns, by which their content is judged.
const SAMPLED_CELLS: usize = 200_000;

/// The role of every column of a frame.
pub(super) struct Layout<'a> {
    pub roles: Vec<Role>,
    /// Whether the user chose that role.
    pub chosen: Vec<bool>,
    /// Another table that holds the arcs, with the roles of its columns.
    pub arcs: Option<(&'a Frame, Vec<Role>)>,
}

impl Layout<'_> {
    pub fn column(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&given| given == role)
    }

    pub fn columns(&self, wanted: impl Fn(Role) -> bool) -> Vec<usize> {
        (0..self.roles.len()).filter(|&column| wanted(self.roles[column])).collect()
    }
}

/// A frame while its columns get their roles.
struct Draft<'a> {
    frame: &'a Frame,
    /// The rows that are not plainly headings, remarks or totals.
    rows: Vec<&'a Row>,
    roles: Vec<Option<Role>>,
}

impl<'a> Draft<'a> {
    fn new(frame: &'a Frame) -> Self {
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
    fn cells(&self, column: usize) -> impl Iterator<Item = &'a Cell> {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !cell.text.is_empty())
    }

    /// The share of a column's first filled cells that pass a test; 0 if it has none.
    fn share(&self, column: usize, test: impl Fn(&Cell) -> bool) -> f64 {
        let sample = (SAMPLED_CELLS / self.roles.len()).clamp(10, 500);
        let (passed, all) = self
            .cells(column)
            .take(sample)
            .fold((0, 0), |(passed, all), cell| (passed + u32::from(test(cell)), all + 1));
        f64::from(passed) / f64::from(all.max(1))
    }

    fn distinct(&self, column: usize) -> usize {
        self.cells(column).map(|cell| &cell.text).collect::<BTreeSet<_>>().len()
    }

    fn is_numeric(&self, column: usize) -> bool {
        self.share(column, is_time) >= 0.6
    }

    fn is_full(&self, column: usize) -> bool {
        self.cells(column).count() * 10 >= self.rows.len() * 7
    }

    fn has(&self, wanted: impl Fn(Role) -> bool) -> bool {
        self.roles.iter().flatten().any(|&role| wanted(role))
    }

    fn column(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&given| given == Some(role))
    }

    /// The columns without a role whose hint is one of these.
    fn open(&self, hints: &[Option<Hint>]) -> Vec<usize> {
        (0..self.roles.len())
            .filter(|&column| self.roles[column].is_none() && hints.contains(&self.frame.hints[column]))
            .collect()
    }

    /// Gives a role, unless another column has it and only one may.
    fn give(&mut self, column: usize, role: Role) {
        if !(role.is_single() && self.column(role).is_some()) {
            self.roles[column] = Some(role);
        }
    }

    /// The answer that gives these columns a role.
    fn answer(&self, report: &Report, label: String, columns: &[usize], role: Role) -> Answer {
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

    fn finish(self) -> Vec<Role> {
        self.roles.into_iter().map(|role| role.unwrap_or(Role::Ignored)).collect()
    }
}

fn find_column(frame: &Frame, key: &str) -> Option<usize> {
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

fn apply_choices(draft: &mut Draft, choices: &Choices) -> Result<(), ReadError> {
    for (key, role) in &choices.columns {
        let column = find_column(draft.frame, key).ok_or_else(|| {
            let names = listed((0..draft.roles.len()).map(|column| draft.frame.column_name(column)));
            ReadError::whole(format!("there is no column {}; give a letter, or one of {names}", quoted(key)))
        })?;
        if let Some(earlier) = draft.column(*role).filter(|_| role.is_single()) {
            draft.roles[earlier] = Some(Role::Ignored);
        }
        draft.roles[column] = Some(*role);
    }
    Ok(())
}

pub(super) fn assign<'a>(
    frame: &Frame,
    others: &'a [Frame],
    report: &mut Report,
) -> Result<Layout<'a>, ReadError> {
    let mut draft = Draft::new(frame);
    apply_choices(&mut draft, report.choices)?;
    let chosen: Vec<_> = draft.roles.iter().map(Option::is_some).collect();

    relations::by_header(&mut draft);
    timing::by_header(&mut draft, report);
    identity::assign(&mut draft, others);
    let arcs = relations::by_content(&mut draft, others, report);
    features(&mut draft);
    timing::by_content(&mut draft, report);
    identity::name_by_content(&mut draft);

    let is_dropped = |&column: &usize| draft.roles[column].is_none() && draft.cells(column).next().is_some();
    let dropped: Vec<_> =
        (0..chosen.len()).filter(is_dropped).map(|column| frame.column_name(column)).collect();
    if !dropped.is_empty() {
        report.note(format!("Not used: {}.", listed(dropped)));
    }
    let guessed = (0..chosen.len())
        .filter(|&column| !chosen[column] && frame.hints[column].is_none())
        .filter_map(|column| {
            let role = draft.roles[column]
                .filter(|role| !matches!(role, Role::Ignored | Role::MatrixAfter | Role::MatrixBefore))?;
            Some(format!("{} as {}", frame.column_name(column), role.label().to_lowercase()))
        });
    if let Some(guessed) = Some(listed(guessed)).filter(|guessed| !guessed.is_empty()) {
        report.note(format!("Read by their content: {guessed}."));
    }
    Ok(Layout { roles: draft.finish(), chosen, arcs })
}

/// Sides, stations, resources and the like, where the content fits the header.
fn features(draft: &mut Draft) {
    let is_side = |cell: &Cell| build::side(&cell.text).is_some();
    for column in draft.open(&[Some(Hint::Side), Some(Hint::Position), None]) {
        let needed = if draft.frame.hints[column] == Some(Hint::Side) { 0.5 } else { 1.0 };
        let both_sides =
            draft.distinct(column) > 1 && draft.cells(column).any(|cell| !is_nothing(&cell.text));
        if draft.share(column, is_side) >= needed && (both_sides || needed < 1.0) {
            draft.give(column, Role::Side);
        }
    }
    let filled = |draft: &Draft, hints: &[Option<Hint>]| {
        draft
            .open(hints)
            .into_iter()
            .filter(|&column| draft.cells(column).any(|cell| !is_nothing(&cell.text)))
            .collect::<Vec<_>>()
    };
    for (hint, role) in [
        (Hint::Deviation, Role::Deviation),
        (Hint::Positions, Role::Positions),
        (Hint::Station, Role::Station),
    ] {
        filled(draft, &[Some(hint)]).into_iter().for_each(|column| draft.give(column, role));
    }
    // Plain numbers under "Workers" or "Machines" say how many, not which.
    let is_count = |draft: &Draft, column| {
        draft.share(column, |cell| cell.text.parse::<f64>().is_ok() || is_nothing(&cell.text)) >= 1.0
    };
    for (hint, role) in [(Hint::Resources, Role::Resources), (Hint::Workers, Role::Workers)] {
        for column in filled(draft, &[Some(hint)]) {
            if !is_count(draft, column)
                || ["resources", "qualified_workers"].contains(&draft.frame.headers[column].as_str())
            {
                draft.give(column, role);
            }
        }
    }
    for column in filled(draft, &[Some(Hint::Operator), Some(Hint::Position)]) {
        let numbers: Vec<_> = draft.cells(column).filter_map(|cell| cell.text.parse::<u32>().ok()).collect();
        let ascending =
            numbers.is_sorted() && draft.distinct(column) > 2 && draft.distinct(column) < draft.rows.len();
        let is_operator = draft.frame.hints[column] == Some(Hint::Operator);
        if is_operator && draft.cells(column).any(|cell| cell.text.contains([',', ';'])) {
            draft.give(column, Role::Workers);
        } else if ascending && (is_operator || !numbers.is_empty()) {
            draft.give(column, Role::Station);
        }
    }
}
