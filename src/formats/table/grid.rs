//! Cells, rows and sheets, whichever kind of file they came from.

use crate::formats::ReadError;

/// Enough for a precedence matrix of 2,000 tasks.
pub(super) const MOST_CELLS: usize = 4_200_000;
const MOST_ROWS: usize = 200_000;
/// As many as a spreadsheet has.
const MOST_COLUMNS: usize = 16_384;

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Cell {
    /// Trimmed. A workbook's number has a decimal point, and its duration reads `h:mm:ss`.
    pub text: String,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Kind {
    #[default]
    Text,
    Number,
    Date,
}

static EMPTY: Cell = Cell { text: String::new(), kind: Kind::Text };

impl Cell {
    pub fn text(text: &str) -> Self {
        let text = text.trim();
        // An apostrophe is how spreadsheets keep a formula, or a number, as text.
        let guarded = |rest: &&str| {
            rest.starts_with(['=', '+', '-', '@', '\'']) || rest.bytes().all(|byte| byte.is_ascii_digit())
        };
        let formula = || {
            text.strip_prefix("=\"")?
                .strip_suffix('"')
                .filter(|inner| !inner.contains('"') && inner.contains(|c: char| c.is_ascii_digit()))
        };
        let text = text.strip_prefix('\'').filter(guarded).or_else(formula).unwrap_or(text);
        Self { text: text.replace(['\u{a0}', '\u{202f}'], " "), kind: Kind::Text }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Row {
    /// As a spreadsheet or an editor shows it, from 1.
    pub number: u32,
    pub cells: Vec<Cell>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &Cell {
        self.cells.get(column).unwrap_or(&EMPTY)
    }

    pub fn text(&self, column: usize) -> &str {
        &self.cell(column).text
    }

    /// The text of the cells that have any.
    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| cell.text.as_str()).filter(|text| !text.is_empty())
    }

    /// The columns up to the last filled one.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1)
    }

    pub fn set(&mut self, column: usize, cell: Cell) {
        if self.cells.len() <= column {
            self.cells.resize(column + 1, Cell::default());
        }
        self.cells[column] = cell;
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Sheet {
    /// `None` for text.
    pub name: Option<String>,
    pub hidden: bool,
    /// What separates the cells of text; a space stands for any white space.
    pub separator: Option<u8>,
    /// Without the empty ones.
    pub rows: Vec<Row>,
}

pub(super) fn too_large() -> ReadError {
    let limit = format!("{MOST_ROWS} rows, {MOST_COLUMNS} columns or {MOST_CELLS} cells");
    ReadError::whole(format!("the table has more than {limit}; copy the tasks alone into a new file"))
}

/// Refuses a table that is too large, before it is held.
pub(super) fn check_size(rows: usize, cells: usize) -> Result<(), ReadError> {
    if rows > MOST_ROWS || cells > MOST_CELLS { Err(too_large()) } else { Ok(()) }
}

/// Refuses a table that is too wide, before its columns are compared with each other.
pub(super) fn check_width(columns: usize) -> Result<(), ReadError> {
    if columns > MOST_COLUMNS { Err(too_large()) } else { Ok(()) }
}

/// A, B, …, Z, AA, ….
pub(super) fn letter(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.to_string() } else { format!("{}{last}", letter(column / 26 - 1)) }
}
