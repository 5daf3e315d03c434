//! Which columns hold the tasks' ids and names. The id is the column that the relations speak of.

use super::draft::Draft;
use crate::formats::table::Role;
use crate::formats::table::frame::Frame;
use crate::formats::table::grid::{Cell, Row};
use crate::formats::table::lists::{self, Context, Directory};
use crate::formats::table::times::amount;
use crate::formats::table::vocabulary::{Hint, is_nothing};

/// The ids of the rows: those of a column, or else their numbers.
pub(super) fn ids(draft: &Draft, column: Option<usize>) -> Vec<String> {
    let id = |(index, row): (usize, &&Row)| {
        column.map_or_else(|| (index + 1).to_string(), |column| row.text(column).to_owned())
    };
    draft.rows.iter().enumerate().map(id).collect()
}

pub(super) fn directory(draft: &Draft) -> Directory {
    let names = draft
        .column(Role::Name)
        .map(|column| draft.rows.iter().map(|row| row.text(column)).collect::<Vec<_>>());
    Directory::new(&ids(draft, draft.column(Role::Id)), &names.unwrap_or_default())
}

fn is_short(draft: &Draft, column: usize) -> bool {
    draft.share(column, |cell| {
        cell.text.chars().count() <= 3 || (cell.text.len() <= 16 && cell.text.contains(char::is_numeric))
    }) >= 0.6
}

/// Whether a column with an unknown header may be the ids: numbers must count, or they are times.
fn could_be_ids(draft: &Draft, column: usize) -> bool {
    let numbers: Vec<_> = draft.cells(column).filter_map(amount).collect();
    let counts = numbers.is_sorted()
        || numbers.iter().rev().is_sorted()
        || numbers.iter().all(|&number| number <= draft.rows.len() as f64);
    let timed_elsewhere = draft.has(Role::is_time)
        || (0..draft.roles.len()).any(|other| other != column && draft.is_numeric(other));
    !draft.is_numeric(column) || (timed_elsewhere && (counts || draft.has(Role::is_time)))
}

pub(super) fn assign(draft: &mut Draft, others: &[Frame]) {
    if draft.column(Role::Id).is_none()
        && let Some(column) = choose_id(draft, others)
    {
        draft.give(column, Role::Id);
    }
    let worded = |draft: &Draft, hint| {
        draft
            .open(&[Some(hint)])
            .into_iter()
            .find(|&column| draft.is_full(column) && !draft.is_numeric(column))
    };
    let any_name =
        || draft.open(&[Some(Hint::Name)]).into_iter().find(|&column| draft.cells(column).next().is_some());
    let long_task = worded(draft, Hint::Task).filter(|&column| !is_short(draft, column));
    let name =
        worded(draft, Hint::Name).or(long_task).or_else(any_name).or_else(|| worded(draft, Hint::Task));
    name.into_iter().for_each(|column| draft.give(column, Role::Name));
}

fn choose_id(draft: &Draft, others: &[Frame]) -> Option<usize> {
    let references = references(draft, others);
    let understood = |column: Option<usize>| {
        let directory = Directory::new(&ids(draft, column), &[]);
        references
            .iter()
            .filter(|cell| lists::parse(cell, &directory, Context::default()).faults.is_empty())
            .count()
    };
    let first = (0..draft.roles.len()).find(|&column| draft.cells(column).next().is_some());
    let open = draft.open(&[Some(Hint::Id), Some(Hint::Task), Some(Hint::Position), Some(Hint::Name), None]);
    let ranked = open.into_iter().take(12).filter_map(|column| {
        let (hint, short) = (draft.frame.hints[column], is_short(draft, column));
        let unique = draft.is_full(column) && draft.distinct(column) * 10 >= draft.cells(column).count() * 7;
        let labelled = match hint {
            Some(Hint::Id) => true,
            Some(Hint::Task | Hint::Position) => short,
            Some(_) => short && draft.open(&[Some(Hint::Id), Some(Hint::Task)]).is_empty(),
            None => Some(column) == first && short && could_be_ids(draft, column),
        };
        let is_leading =
            Some(column) == first && labelled && hint.is_some() && draft.cells(column).next().is_some();
        (unique || is_leading).then(|| {
            (
                understood(Some(column)),
                labelled,
                hint.is_some(),
                !draft.is_numeric(column),
                std::cmp::Reverse(column),
            )
        })
    });
    let (score, labelled, .., std::cmp::Reverse(column)) =
        ranked.max_by_key(|&(score, labelled, hinted, lettered, column)| {
            // Of a running number and a code that are understood alike, the code is the id.
            (score, labelled, hinted, lettered && score > 0, column)
        })?;
    // Unless they name this column's values, the relations may count rows.
    let by_number = understood(None);
    ((labelled && score * 2 >= by_number) || score > by_number).then_some(column)
}

/// A sample of the cells that name tasks: in this table, or else in any other that seems to hold arcs.
fn references<'a>(draft: &Draft<'a>, others: &'a [Frame]) -> Vec<&'a Cell> {
    let is_own = |&column: &usize| match draft.roles[column] {
        Some(role) => role.is_list() || matches!(role, Role::From | Role::To),
        None => draft.frame.hints[column] == Some(Hint::Relation),
    };
    let mut cells: Vec<_> =
        (0..draft.roles.len()).filter(is_own).flat_map(|column| draft.cells(column)).collect();
    if cells.is_empty() {
        let naming = [Hint::From, Hint::To, Hint::Predecessors, Hint::Successors].map(Some);
        for other in others {
            for column in (0..other.hints.len()).filter(|&column| naming.contains(&other.hints[column])) {
                cells.extend(other.rows.iter().map(|row| row.cell(column)).take(200));
            }
        }
    }
    cells.into_iter().filter(|cell| cell.text.len() < 500 && !is_nothing(&cell.text)).take(200).collect()
}

pub(super) fn name_by_content(draft: &mut Draft) {
    let worded = |&column: &usize| {
        draft.is_full(column)
            && !draft.is_numeric(column)
            && draft.distinct(column) * 10 >= draft.rows.len() * 7
    };
    let before_times = |&column: &usize| draft.roles[column..].iter().flatten().any(|role| role.is_time());
    if let Some(column) = draft.open(&[None]).into_iter().filter(before_times).find(worded) {
        draft.give(column, Role::Name);
    }
}
