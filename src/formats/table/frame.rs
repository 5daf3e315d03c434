//! The table on a sheet, cut out from what surrounds it, and the names of its places.

use super::Choices;
use super::grid::{Cell, Row, Sheet, check_size, letter};
use super::header::{find_header, join_headers, starts_arcs, turned};
use super::times::{Unit, unit_in};
use super::vocabulary::{Hint, hint};
use crate::formats::ReadError;
use crate::formats::error::quoted;
use crate::model::limits;

pub(super) struct Frame {
    pub sheet: Option<String>,
    pub separator: Option<u8>,
    /// Whether it is the table of tasks, which the preview shows.
    pub is_main: bool,
    /// Whether the tasks run across the sheet, so that rows here are columns there.
    turned: bool,
    /// 0 if there is no header.
    pub header_row: u32,
    /// The cells that the header row has in the file, empty ones too.
    pub header_cells: usize,
    /// One for every column, and the hint of each.
    pub headers: Vec<String>,
    pub hints: Vec<Option<Hint>>,
    /// The unit in a header that could not be told apart into columns.
    stray_unit: Option<Unit>,
    pub above: Vec<Row>,
    pub rows: Vec<Row>,
}

/// A header on one line. It may become the id of a model or a tool, so it is cut to the length of one.
fn heading(text: &str) -> String {
    let fits = text.char_indices().take_while(|(at, letter)| at + letter.len_utf8() <= limits::ID_BYTES);
    fits.map(|(_, letter)| if letter == '\n' { ' ' } else { letter }).collect()
}

impl Frame {
    /// The first table of a sheet, and a table of arcs below it if there is one.
    pub fn of(sheet: Sheet, choices: &Choices) -> Result<(Self, Option<Sheet>), ReadError> {
        let Sheet { name, separator, rows, .. } = sheet;
        let (turned, mut above) = turned(&rows).map_or((false, rows), |rows| (true, rows));
        let index = match choices.header_row {
            None => find_header(&above).map(|(index, _)| index),
            Some(0) => None,
            Some(number) => Some(above.iter().position(|row| row.number == number).ok_or_else(|| {
                ReadError::whole(format!(
                    "row {number} is empty, so it cannot be the header; give another row, or 0 for none"
                ))
            })?),
        };
        // Without a header, titles end at the first row of several cells.
        let start =
            || above.iter().position(|row| row.filled().count() > 1).filter(|_| choices.header_row.is_none());
        let mut rows = above.split_off(index.map_or_else(|| start().unwrap_or(0), |index| index + 1));
        let mut header = index.and_then(|_| above.pop()).unwrap_or_default();
        if index.is_some() {
            join_headers(&mut header, &mut above, &mut rows);
        }
        let arcs_at = rows
            .iter()
            .position(|row| starts_arcs(row) && !row.filled().eq(header.filled()))
            .filter(|&at| at > 0);
        let below = arcs_at.map(|at| Sheet {
            name: name.clone(),
            hidden: false,
            separator,
            rows: rows.split_off(at),
        });

        let width = rows.iter().map(Row::width).max().unwrap_or(0);
        // Split at spaces, "Task time" would be two headers, and every later one would be misplaced.
        let mut stray_unit = None;
        if separator == Some(b' ') && header.width() > width {
            stray_unit = header.filled().find_map(unit_in);
            header.cells.clear();
        }
        let width = width.max(header.width());
        check_size(rows.len(), rows.len().saturating_mul(width) / 4)?;
        for (number, column, text) in choices.cells.iter().filter(|(_, column, _)| *column < width) {
            rows.iter_mut()
                .filter(|row| row.number == *number)
                .for_each(|row| row.set(*column, Cell::text(text)));
        }
        let headers: Vec<_> = (0..width).map(|column| heading(header.text(column))).collect();
        let frame = Self {
            sheet: name,
            separator,
            is_main: false,
            turned,
            header_row: header.number,
            header_cells: header.cells.len(),
            hints: headers.iter().map(|header| hint(header)).collect(),
            headers,
            stray_unit,
            above,
            rows,
        };
        Ok((frame, below))
    }

    /// The unit that the header gives for a column of times.
    pub fn unit(&self, column: usize) -> Option<Unit> {
        unit_in(&self.headers[column]).or(self.stray_unit)
    }

    /// A column as the user knows it: by its header, or else by its letter.
    pub fn column_name(&self, column: usize) -> String {
        match self.headers[column].as_str() {
            "" if self.turned => format!("row {}", column + 1),
            "" => format!("column {}", letter(column)),
            header => quoted(header),
        }
    }

    pub fn row_name(&self, number: u32) -> String {
        if self.turned { format!("column {}", letter(number as usize - 1)) } else { format!("row {number}") }
    }

    /// Such as `sheet "Tasks", row 6, column C ("Time")`.
    pub fn place(&self, row: Option<u32>, column: Option<usize>) -> String {
        let sheet = self
            .sheet
            .as_deref()
            .filter(|_| row.is_some() || column.is_some())
            .map(|name| format!("sheet {}", quoted(name)));
        let column = column.map(|column| {
            let name = if self.turned {
                format!("row {}", column + 1)
            } else {
                format!("column {}", letter(column))
            };
            if self.headers[column].is_empty() {
                name
            } else {
                format!("{name} ({})", self.column_name(column))
            }
        });
        [sheet, row.map(|row| self.row_name(row)), column]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(", ")
    }
}
