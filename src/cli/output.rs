//! Writing to the terminal: results, notes and aligned tables.

use std::io::{ErrorKind, IsTerminal, Write};

use super::failure::Failure;

/// Writes a result. A reader that stops early, as `head` does, is no failure.
pub(super) fn print(result: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut output = std::io::stdout().lock();
    if output.is_terminal() && std::str::from_utf8(result.as_ref()).is_err() {
        return Err(Failure("a workbook cannot be shown here; add > FILE.xlsx to save it".to_owned()));
    }
    match output.write_all(result.as_ref()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure(format!("the result could not be written: {error}")))
        }
        _ => Ok(()),
    }
}

pub(super) fn tell(kind: &str, message: &str) {
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(std::io::stderr(), "{kind}: {}", plain(message));
}

pub(super) fn note(message: impl AsRef<str>) {
    tell("note", message.as_ref());
}

/// Users' text without the control characters that a terminal would act on.
pub(super) fn plain(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// A number with at most four decimal places.
pub(super) fn number(value: f64) -> String {
    format!("{value:.4}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// Rows in aligned columns. Below the first row, a column of numbers is set to the right.
pub(super) fn table(rows: &[Vec<String>]) -> String {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let cells = |column: usize| rows.iter().filter_map(move |row| row.get(column));
    let numeric = |cell: &String| cell.trim_end_matches('%').parse::<f64>().is_ok();
    let layout: Vec<_> = (0..columns)
        .map(|column| {
            let width = cells(column).map(|cell| cell.chars().count()).max().unwrap_or(0);
            (width.min(1000), column + 1 < columns && cells(column).skip(1).all(numeric))
        })
        .collect();
    let line = |row: &Vec<String>| {
        let padded = row.iter().zip(&layout).map(|(cell, &(width, right))| match right {
            true => format!("{:>width$}", plain(cell)),
            false => format!("{:width$}", plain(cell)),
        });
        format!("{}\n", padded.collect::<Vec<_>>().join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}
