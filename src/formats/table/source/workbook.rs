//! Workbooks: xlsx, xlsb, xls and ods.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use calamine::{Data, Reader, SheetType, SheetVisible, Sheets};

use crate::formats::table::grid::{Cell, Kind, Row, Sheet, check_size};
use crate::formats::{ReadError, text};
use crate::model::limits;

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0";

pub(super) fn recognises(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

fn unreadable(cause: impl std::fmt::Display) -> ReadError {
    let remedy = "if it is a spreadsheet, open it and save it again as xlsx, without a password";
    ReadError::whole(format!("the file is no workbook, or is damaged or protected ({cause}); {remedy}"))
}

pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, ReadError> {
    if bytes.starts_with(ZIP) {
        check_archive(bytes)?;
    }
    let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(unreadable)?;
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

/// Unpacks the parts that will be read, since the sizes that an archive declares may be false.
fn check_archive(bytes: &[u8]) -> Result<(), ReadError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut total = 0;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(unreadable)?;
        let is_open_document = part.name_raw() == b"content.xml";
        let mut content = Vec::new();
        total += part
            .take((limits::FILE_BYTES + 1 - total) as u64)
            .read_to_end(&mut content)
            .map_err(unreadable)?;
        text::check_size(total)?;
        if is_open_document {
            check_repeats(&String::from_utf8_lossy(&content))?;
        }
    }
    Ok(())
}

/// An ods file can repeat a row or a cell any number of times, and is read into a dense range.
fn check_repeats(content: &str) -> Result<(), ReadError> {
    let repeats = |tag: &str, attribute: &str| {
        let value = tag.split_once(attribute).and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
        value.and_then(|value| value.parse::<usize>().ok()).unwrap_or(1)
    };
    let (mut rows, mut columns, mut widest, mut earlier, mut area, mut copies) =
        (0_usize, 0_usize, 0, 0_usize, 0, 1);
    let (mut text, mut cell_copies) = (0_usize, 0_usize);
    for piece in content.split('<') {
        let (tag, after) = piece.split_once('>').unwrap_or((piece, ""));
        match tag.split([' ', '/', '\n', '\t', '\r']).next().unwrap_or_default() {
            "table:table" => (rows, widest, earlier, area) = (0, 0, earlier.saturating_add(area), 0),
            "table:table-row" => {
                copies = repeats(tag, "number-rows-repeated");
                (rows, columns) = (rows.saturating_add(copies), 0);
            }
            "table:table-cell" | "table:covered-table-cell" => {
                let repeated = repeats(tag, "number-columns-repeated");
                (columns, cell_copies) = (columns.saturating_add(repeated), copies.saturating_mul(repeated));
                if tag.contains("value") || tag.contains("formula") {
                    widest = columns.max(widest);
                    area = rows.saturating_mul(widest);
                    text = text.saturating_add(tag.len().saturating_mul(cell_copies.saturating_sub(1)));
                    check_size(0, earlier.saturating_add(area))?;
                }
            }
            "text:s" => text = text.saturating_add(repeats(tag, "text:c").saturating_mul(cell_copies)),
            _ => {}
        }
        text = text.saturating_add(after.trim().len().saturating_mul(cell_copies));
    }
    text::check_size(text)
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
