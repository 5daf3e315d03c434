//! Text whose cells are separated by spaces, as typed by hand or copied from a PDF.

use crate::formats::ReadError;
use crate::formats::table::grid::{Cell, Row, check_size};
use crate::formats::table::times::{is_time, unit_in};

pub(super) fn rows(text: &str) -> Result<Vec<Row>, ReadError> {
    let lines =
        || (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| line.contains(char::is_alphanumeric));
    check_size(lines().count(), text.split_whitespace().count())?;
    // Where columns are aligned with several spaces, a single one is within a cell.
    let aligned = lines()
        .all(|(_, line)| line.contains("  ") || !line.contains(|c: char| c.is_ascii_digit()))
        && lines().any(|(_, line)| {
            line.split("  ").any(|cell| cell.trim().contains(' ') && cell.contains(char::is_alphabetic))
        });
    let row = |(number, line): (u32, &str)| {
        let cells = if aligned {
            line.split("  ").filter(|cell| !cell.trim().is_empty()).map(Cell::text).collect()
        } else {
            words(line)
        };
        Row { number, cells }
    };
    Ok(lines().map(row).collect())
}

fn words(line: &str) -> Vec<Cell> {
    let mut cells: Vec<Cell> = Vec::new();
    for word in line.split_whitespace() {
        let is_unit = |last: &Cell| {
            unit_in(word).is_some() && (word.starts_with(['(', '[']) || (word.len() > 1 && is_time(last)))
        };
        match cells.last_mut().filter(|last| last.text.ends_with([',', ';']) || is_unit(last)) {
            Some(last) => last.text.extend([" ", word]),
            None => cells.push(Cell::text(word)),
        }
    }
    // The words between an id and the first number are a name.
    if let Some(words) = cells.iter().skip(1).position(is_time).filter(|&words| words > 1) {
        let name: Vec<_> = cells.drain(1..=words).map(|cell| cell.text).collect();
        cells.insert(1, Cell::text(&name.join(" ")));
    }
    cells
}
