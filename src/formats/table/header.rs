//! Telling a header from titles and data: in one row or two, across the sheet or down its side.

use std::collections::BTreeSet;

use super::grid::{Cell, Row, Sheet, check_size};
use super::times::{amount, is_time, unit_in};
use super::vocabulary::{Hint, hint, is_nothing};

/// How far down a header is looked for, in rows that are not empty.
const TOP: usize = 60;

fn row_hints(row: &Row) -> BTreeSet<Hint> {
    row.filled().filter(|text| text.len() < 120).take(40).filter_map(hint).collect()
}

/// How many different kinds of column a row names.
pub(super) fn header_score(row: &Row) -> usize {
    row_hints(row).len()
}

fn numbers(row: &Row) -> usize {
    row.cells.iter().filter(|cell| is_time(cell)).count()
}

/// The index of the header, and its score.
pub(super) fn find_header(rows: &[Row]) -> Option<(usize, usize)> {
    // Whether each row has numbers, and how many cells it fills.
    let shapes: Vec<_> =
        rows.iter().take(TOP).map(|row| (row.cells.iter().any(is_time), row.filled().count())).collect();
    let candidates =
        rows.iter().enumerate().take(TOP.min(rows.len().saturating_sub(1))).filter_map(|(index, row)| {
            let (score, filled) = (header_score(row), row.filled().count());
            let below = || rows[index + 1..].iter().take(20);
            let data_above =
                shapes[..index].iter().filter(|&&(numeric, cells)| numeric && cells + 1 >= filled).count();
            // Only the header of a matrix or a time study has numbers, and those count upwards.
            let amounts: Vec<_> = row.cells.iter().filter(|cell| is_time(cell)).filter_map(amount).collect();
            let counts = amounts.len() > 2
                && amounts.is_sorted_by(|one, next| one < next)
                && !row.cells.first().is_some_and(is_time);
            let fits = match score {
                0 | 1 => {
                    let spans = below().all(|data| data.filled().count() <= filled + 1);
                    let is_matrix =
                        counts && amounts.len() + 3 >= filled && amounts.len() + index + 1 >= rows.len();
                    is_matrix
                        || (amounts.is_empty()
                            && spans
                            && data_above < 2
                            && (filled > 1 || rows.iter().all(|row| row.width() == 1)))
                }
                _ => (amounts.is_empty() || counts) && (score > 2 || data_above < 4),
            };
            fits.then_some((index, score, filled))
        });
    candidates.rev().max_by_key(|&(_, score, filled)| (score, filled)).map(|(index, score, _)| (index, score))
}

/// The sheet with its rows as columns, if its first column is more of a header than any row is.
pub(super) fn turned(rows: &[Row]) -> Option<Vec<Row>> {
    let width = rows.iter().map(Row::width).max()?;
    let first =
        rows.iter().filter_map(|row| row.cells.iter().position(|cell| !cell.text.is_empty())).min()?;
    let (top, bottom) = (rows.first()?.number, rows.last()?.number);
    if bottom > TOP as u32 || bottom < top || find_header(rows).is_some_and(|(_, score)| score >= 2) {
        return None;
    }
    let column = |index: usize| {
        let mut column = Row { number: index as u32 + 1, cells: Vec::new() };
        rows.iter()
            .filter(|row| row.filled().count() > 1)
            .for_each(|row| column.set(row.number as usize - 1, row.cell(index).clone()));
        column
    };
    let hints = row_hints(&column(first));
    let is_header = hints.len() >= 2
        && hints.contains(&Hint::Time)
        && numbers(&column(first)) == 0
        && check_size(width, width * TOP).is_ok();
    is_header.then(|| (first..width).map(column).filter(|row| row.width() > 0).collect())
}

/// How much a sheet looks like the table of tasks, to be compared with the other sheets.
pub(super) fn promise(sheet: &Sheet) -> [bool; 5] {
    let turned = turned(&sheet.rows);
    let rows = turned.as_ref().unwrap_or(&sheet.rows);
    let hints = find_header(rows).map(|(index, _)| row_hints(&rows[index])).unwrap_or_default();
    let any = |wanted: &[Hint]| wanted.iter().any(|hint| hints.contains(hint));
    let timed = any(&[Hint::Time, Hint::CycleTime, Hint::Robot, Hint::Model]);
    let related = any(&[Hint::Predecessors, Hint::Successors, Hint::Relation]);
    let numeric =
        rows.iter().take(TOP).filter(|row| numbers(row) > 0 && row.filled().count() > 1).count() > 1;
    [
        !sheet.hidden && numeric,
        timed,
        timed && related,
        timed && any(&[Hint::Task, Hint::Id, Hint::Name]),
        !related && !any(&[Hint::From]),
    ]
}

/// Whether a row below the tasks starts a table of arcs.
pub(super) fn starts_arcs(row: &Row) -> bool {
    let hints = if row.filled().count() == 2 && numbers(row) == 0 { row_hints(row) } else { return false };
    let has = |hint| hints.contains(&hint);
    (has(Hint::From) && has(Hint::To))
        || (has(Hint::Predecessors) && (has(Hint::Successors) || has(Hint::Task) || has(Hint::Id)))
}

/// Joins a header that takes two rows, as with "Time" over "Model A" and "Model B", or over "(s)".
pub(super) fn join_headers(header: &mut Row, above: &mut Vec<Row>, rows: &mut Vec<Row>) {
    let lead = |row: &Row| row.cells.iter().position(|cell| !cell.text.is_empty());
    let numbered = |row: &Row| {
        row.filled().count() > 1 && row.filled().zip(1..).all(|(text, number)| text.parse() == Ok(number))
    };
    let continues = |next: &Row| {
        let is_unit = |text: &str| {
            text.starts_with(['(', '[']) || is_nothing(text) || (text.len() < 9 && unit_in(text).is_some())
        };
        let is_units =
            next.filled().all(|text| is_unit(text) && !text.contains(|c: char| c.is_ascii_digit()));
        let under = lead(next) > lead(header) && (numbers(next) == 0 || numbered(next));
        next.number == header.number + 1
            && (is_units
                || (under
                    && (next.filled().count() > 1 || next.filled().any(|text| unit_in(text).is_some()))))
    };
    let opens = |top: &Row| {
        top.number + 1 == header.number
            && lead(top) < lead(header)
            && top.filled().count() > 1
            && numbers(top) == 0
    };
    let (top, bottom) = if rows.len() > 1 && continues(&rows[0]) {
        (header.clone(), rows.remove(0))
    } else if let Some(top) = above.pop_if(|top| opens(top)) {
        (top, header.clone())
    } else {
        return;
    };
    let mut group = "";
    for column in 0..top.width().max(bottom.width()) {
        if !top.text(column).is_empty() || bottom.text(column).is_empty() {
            group = top.text(column);
        }
        header.set(column, Cell::text(&format!("{group:.200} {}", bottom.text(column))));
    }
}
