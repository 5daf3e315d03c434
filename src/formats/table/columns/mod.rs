//! What each column means: as the user chose, else as its header suggests and its content allows, else
//! from the content alone.

mod draft;
mod identity;
mod relations;
mod timing;

use super::frame::Frame;
use super::grid::Cell;
use super::report::{Report, listed};
use super::vocabulary::{Hint, is_nothing, side};
use super::{Choices, Role};
use crate::formats::ReadError;
use crate::formats::error::quoted;
use draft::{Draft, find_column};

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
    let is_side = |cell: &Cell| side(&cell.text).is_some();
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
