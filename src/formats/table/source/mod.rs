//! From bytes to sheets of cells: workbooks, and text with any separator and encoding.

mod archive;
mod delimited;
mod spaced;
mod workbook;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_1252, WINDOWS_1254};

pub(in crate::formats) use workbook::is_workbook;

use super::grid::{Row, Sheet, check_size, check_width};
use super::report::Report;
use super::vocabulary::hint;
use crate::formats::error::quoted;
use crate::formats::{ReadError, text};

/// Enough to list every other task as a predecessor.
const LONGEST_CELL: usize = 200_000;

/// At least one sheet, each with at least one row.
pub(super) fn sheets(bytes: &[u8], report: &mut Report) -> Result<Vec<Sheet>, ReadError> {
    text::check_size(bytes.len())?;
    let mut sheets = if is_workbook(bytes) {
        workbook::sheets(bytes)?
    } else {
        let decoded = text::decode(bytes, &legacy(report.choices.encoding.as_deref())?)?;
        if let Some(note) = decoded.note().filter(|_| report.choices.encoding.is_none()) {
            report.note(note);
        }
        let start = decoded.text.trim_start();
        if ["<?xml", "<!", "<html", "<table", "%PDF", "{\\rtf"]
            .iter()
            .any(|mark| start.get(..mark.len()).is_some_and(|start| start.eq_ignore_ascii_case(mark)))
        {
            return Err(ReadError::whole(
                "this is a web page or a document; open it in a spreadsheet and save it as xlsx or CSV",
            ));
        }
        vec![delimited::sheet(&decoded.text)?]
    };
    sheets.retain(|sheet| !sheet.rows.is_empty());
    let mut rows = sheets.iter().flat_map(|sheet| &sheet.rows);
    if let Some(row) = rows.find(|row| row.filled().any(|text| text.len() > LONGEST_CELL)) {
        return Err(ReadError::at(
            format!("row {}", row.number),
            format!("a cell has more than {LONGEST_CELL} bytes of text; shorten it"),
        ));
    }
    if sheets.is_empty() {
        return Err(ReadError::whole("the table is empty; give one that lists the line's tasks"));
    }
    let sheets: Vec<_> = sheets.into_iter().map(delimited::split_lone_column).collect::<Result<_, _>>()?;
    sheets.iter().flat_map(|sheet| &sheet.rows).try_for_each(|row| check_width(row.width()))?;
    Ok(sheets)
}

/// A block that was copied from a spreadsheet.
pub(super) fn pasted(text: &str) -> Result<Vec<Row>, ReadError> {
    let rows = delimited::rows(&text.replace("\r\n", "\n"), b'\t')?;
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let height = rows.last().map_or(0, |row| row.number as usize);
    check_size(height, height.saturating_mul(width)).map(|()| rows)
}

/// The decoder for text that is not Unicode: the encoding with this label, or else a guess.
pub(in crate::formats) fn legacy(
    label: Option<&str>,
) -> Result<impl Fn(&[u8]) -> (String, &'static str), ReadError> {
    let unknown = |label| {
        ReadError::whole(format!(
            "{} is no encoding; give one such as windows-1252, gbk, shift_jis or euc-kr",
            quoted(label)
        ))
    };
    let chosen =
        label.map(|label| Encoding::for_label(label.as_bytes()).ok_or_else(|| unknown(label))).transpose()?;
    Ok(move |bytes: &[u8]| {
        let decoded = |encoding: &'static Encoding| {
            (encoding.decode_without_bom_handling(bytes).0.into_owned(), encoding.name())
        };
        chosen.map(decoded).or_else(|| text::patched_utf8(bytes)).unwrap_or_else(|| decoded(guess(bytes)))
    })
}

/// A short table gives the detector little to go on, so an encoding that reveals more known headers wins.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..bytes.len().min(1 << 18)], bytes.len() <= 1 << 18);
    let detected = detector.guess(None, Utf8Detection::Deny);
    let known = |encoding: &&'static Encoding| {
        let start = encoding.decode_without_bom_handling(&bytes[..bytes.len().min(1000)]).0;
        start
            .split([',', ';', '\t', '\n'])
            .filter(|cell| !cell.is_ascii() && !cell.contains('\u{fffd}') && hint(cell).is_some())
            .count()
    };
    let rival = [WINDOWS_1254, BIG5, SHIFT_JIS, EUC_KR, GBK, WINDOWS_1252].into_iter().max_by_key(known);
    rival.filter(|rival| known(rival) > known(&detected)).unwrap_or(detected)
}
