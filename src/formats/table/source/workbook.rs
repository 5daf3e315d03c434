//! Workbooks: xlsx, xlsb, xls and ods.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{
    Data, Ods, OdsError, Reader, SheetType, SheetVisible, Sheets, Xls, XlsError, XlsOptions, Xlsx, XlsxError,
};

use super::archive::{self, unreadable};
use crate::formats::table::grid::{self, Cell, Kind, Row, Sheet, check_size};
use crate::formats::{ReadError, text};

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0";

pub(in crate::formats) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

fn protected() -> ReadError {
    ReadError::whole("the workbook is protected by a password; save a copy without one")
}

/// Calamine's own choice of a format would hide why a file cannot be opened, and set no limit for xls,
/// which it reads whole and holds as dense ranges.
fn open(bytes: &[u8]) -> Result<Sheets<Cursor<&[u8]>>, ReadError> {
    let source = || Cursor::new(bytes);
    if bytes.starts_with(COMPOUND_FILE) {
        let mut options = XlsOptions::default();
        options.max_cells = grid::MOST_CELLS;
        return Xls::new_with_options(source(), options).map(Sheets::Xls).map_err(|error| match error {
            XlsError::CellLimitExceeded { .. } => grid::too_large(),
            XlsError::Password => protected(),
            // An encrypted xlsx file has the container of an xls file.
            _ if matches!(Xlsx::new(source()), Err(XlsxError::Password)) => protected(),
            other => unreadable(other),
        });
    }
    match archive::check(bytes)? {
        archive::Kind::Xml => Xlsx::new(source()).map(Sheets::Xlsx).map_err(unreadable),
        archive::Kind::Binary => calamine::Xlsb::new(source()).map(Sheets::Xlsb).map_err(unreadable),
        archive::Kind::OpenDocument => Ods::new(source()).map(Sheets::Ods).map_err(|error| match error {
            OdsError::Password => protected(),
            other => unreadable(other),
        }),
    }
}

pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, ReadError> {
    let mut workbook = open(bytes)?;
    let (mut sheets, mut size) = (Vec::new(), Size::default());
    for about in
        workbook.sheets_metadata().to_vec().into_iter().filter(|about| about.typ == SheetType::WorkSheet)
    {
        let mut rows = BTreeMap::new();
        let mut put =
            |(row, column): (u32, u32), data: &Data| size.put(&mut rows, row, column as usize, cell(data));
        // Cell by cell where that is possible: a range is dense, and one stray cell far away makes it huge.
        macro_rules! stream {
            ($workbook:expr) => {{
                let mut cells = $workbook.worksheet_cells_reader(&about.name).map_err(unreadable)?;
                while let Some(cell) = cells.next_cell().map_err(unreadable)? {
                    put(cell.get_position(), &cell.get_value().clone().into())?;
                }
            }};
        }
        match &mut workbook {
            Sheets::Xlsx(workbook) => stream!(workbook),
            Sheets::Xlsb(workbook) => stream!(workbook),
            workbook => {
                let range = workbook.worksheet_range(&about.name).map_err(unreadable)?;
                let (top, left) = range.start().unwrap_or_default();
                range.used_cells().try_for_each(|(row, column, data)| {
                    put((top + row as u32, left + column as u32), data)
                })?;
            }
        }
        let hidden = about.visible != SheetVisible::Visible;
        sheets.push(Sheet {
            name: Some(about.name),
            hidden,
            separator: None,
            rows: rows.into_values().collect(),
        });
    }
    Ok(sheets)
}

/// What the workbook has taken so far. Shared strings can make that far more than the file.
#[derive(Default)]
struct Size {
    cells: usize,
    text: usize,
}

impl Size {
    fn put(
        &mut self,
        rows: &mut BTreeMap<u32, Row>,
        index: u32,
        column: usize,
        cell: Cell,
    ) -> Result<(), ReadError> {
        if cell.text.is_empty() {
            return Ok(());
        }
        let count = rows.len();
        let row =
            rows.entry(index).or_insert_with(|| Row { number: index.saturating_add(1), cells: Vec::new() });
        self.cells = self.cells.saturating_add(column.saturating_add(1).saturating_sub(row.cells.len()));
        self.text += cell.text.len();
        check_size(count, self.cells).and(text::check_size(self.text))?;
        row.set(column, cell);
        Ok(())
    }
}

fn cell(data: &Data) -> Cell {
    let of = |text, kind| Cell { text, kind };
    match data {
        Data::Empty => Cell::default(),
        Data::String(text) => {
            of(text.trim().replace(['\u{a0}', '\u{202f}'], " ").replace('\r', ""), Kind::Text)
        }
        Data::Int(number) => of(number.to_string(), Kind::Number),
        // Spreadsheets show 15 digits; the rest is binary noise.
        Data::Float(number) => {
            of(format!("{number:.14e}").parse().unwrap_or(*number).to_string(), Kind::Number)
        }
        Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => clock(time.as_f64() * 86_400.0),
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            of(format!("{year}-{month:02}-{day:02}"), Kind::Date)
        }
        Data::DateTimeIso(text) if !text.contains('-') => Cell::text(text),
        Data::DateTimeIso(text) => of(text.clone(), Kind::Date),
        Data::DurationIso(text) => iso_seconds(text).map_or_else(|| Cell::text(text), clock),
        other => Cell::text(&other.to_string()),
    }
}

/// The seconds in `PT00H01M06.5S`.
fn iso_seconds(text: &str) -> Option<f64> {
    let parts = text.strip_prefix("PT")?.split_inclusive(['H', 'M', 'S']);
    let seconds = |part: &str| {
        let (unit, factor) =
            [('H', 3600.0), ('M', 60.0), ('S', 1.0)].into_iter().find(|(unit, _)| part.ends_with(*unit))?;
        Some(part.trim_end_matches(unit).parse::<f64>().ok()? * factor)
    };
    parts.map(seconds).sum()
}

fn clock(seconds: f64) -> Cell {
    let (sign, thousandths) = (if seconds < 0.0 { "-" } else { "" }, (seconds.abs() * 1000.0).round() as u64);
    let (hours, minutes, rest) = (thousandths / 3_600_000, thousandths / 60_000 % 60, thousandths % 60_000);
    let fraction = format!(".{:03}", rest % 1000);
    let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
    Cell { text: format!("{sign}{hours}:{minutes:02}:{:02}{fraction}", rest / 1000), kind: Kind::Text }
}
