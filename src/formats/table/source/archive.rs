//! Measuring what a zipped workbook unfolds to, before calamine is given it.

use std::io::{Cursor, Read};

use crate::formats::table::grid::check_size;
use crate::formats::{ReadError, text};
use crate::model::limits;

pub(super) fn unreadable(cause: impl std::fmt::Display) -> ReadError {
    let remedy = "if it is a spreadsheet, open it and save it again as xlsx";
    ReadError::whole(format!("the file is no workbook, or is damaged ({cause}); {remedy}"))
}

/// The formats of zipped workbooks: xlsx, xlsb and ods.
pub(super) enum Kind {
    Xml,
    Binary,
    OpenDocument,
}

/// Unpacks every part, since the sizes that an archive declares may be false. The parts tell the format.
pub(super) fn check(bytes: &[u8]) -> Result<Kind, ReadError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let (mut kind, mut total) = (Kind::Xml, 0);
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(unreadable)?;
        let name = part.name_raw().to_ascii_lowercase();
        let mut content = Vec::new();
        total += part
            .take((limits::FILE_BYTES + 1 - total) as u64)
            .read_to_end(&mut content)
            .map_err(unreadable)?;
        text::check_size(total)?;
        if name == b"content.xml" {
            check_repeats(&String::from_utf8_lossy(&content))?;
            kind = Kind::OpenDocument;
        } else if name.ends_with(b"workbook.bin") {
            kind = Kind::Binary;
        }
    }
    Ok(kind)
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
