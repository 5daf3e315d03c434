//! Text whose cells are separated by tabs, semicolons, bars or commas.

use super::spaced;
use crate::formats::ReadError;
use crate::formats::table::grid::{Cell, Row, Sheet, check_size};
use crate::formats::table::header::header_score;

/// From the surest sign of a table to the weakest, since lists and decimals also hold commas.
const SEPARATORS: [u8; 4] = *b"\t;|,";

pub(super) fn sheet(text: &str) -> Result<Sheet, ReadError> {
    let separators = |line: &str| line.bytes().filter(|byte| SEPARATORS.contains(byte)).count();
    check_size(0, text.lines().map(separators).max().unwrap_or(0))?;
    let declared =
        text.lines().next().and_then(|line| line.trim_matches('"').strip_prefix("sep=")?.bytes().next());
    let (text, separator) = match declared.filter(u8::is_ascii) {
        Some(separator) => (&text[text.find('\n').unwrap_or(text.len())..], separator),
        None => (text, sniff(text)),
    };
    let rows = if separator == b' ' { spaced::rows(text)? } else { rows(text, separator)? };
    rows.iter().try_for_each(|row| check_quotes(row, separator))?;
    Ok(Sheet { rows, separator: Some(separator), ..Sheet::default() })
}

/// A CSV file that a spreadsheet opened with the wrong separator has all of each line in one cell.
pub(super) fn split_lone_column(lone: Sheet) -> Result<Sheet, ReadError> {
    if lone.rows.iter().any(|row| row.filled().count() > 1) {
        return Ok(lone);
    }
    let text = lone
        .rows
        .iter()
        .flat_map(Row::filled)
        .map(|line| line.replace('\n', " "))
        .collect::<Vec<_>>()
        .join("\n");
    if sniff(&text) == b' ' {
        return Ok(lone);
    }
    let mut split = sheet(&text)?;
    split.rows.iter_mut().for_each(|row| row.number = lone.rows[row.number as usize - 1].number);
    Ok(Sheet { name: lone.name, hidden: lone.hidden, ..split })
}

fn sniff(text: &str) -> u8 {
    let sample = text.lines().filter(|line| !line.trim().is_empty()).take(60).collect::<Vec<_>>().join("\n");
    let trials = SEPARATORS.map(|separator| {
        let rows = rows(&sample, separator).unwrap_or_default();
        let split = || rows.iter().filter(|row| row.filled().count() > 1);
        (separator, split().count(), split().map(header_score).max().unwrap_or(0))
    });
    let most = trials.iter().map(|&(_, split, _)| split).max().unwrap_or(0);
    let common = || trials.iter().filter(|&&(_, split, _)| split > 0 && split * 2 >= most);
    let headed = common().rev().max_by_key(|&&(.., score)| score).filter(|&&(.., score)| score >= 2);
    let lines = sample.lines().count();
    // In "7 35 4,6" the comma is within a cell.
    let spaced = |line: &&str| {
        line.split(',').next().is_some_and(|first| {
            let mut words = first.split_whitespace();
            words.next().is_some_and(|id| id.len() < 3 || id.ends_with(|c: char| c.is_ascii_digit()))
                && words.any(|word| word.parse::<f64>().is_ok())
        })
    };
    let is_spaced = sample.lines().filter(spaced).count() * 2 > lines;
    let plain = || {
        common().find(|&&(separator, split, _)| {
            split * 5 >= most * 4 && split * 2 >= lines && !(separator == b',' && is_spaced)
        })
    };
    // Lines that are quoted as a whole are one cell each, and are split afterwards.
    let is_quoted = sample.lines().all(|line| line.starts_with('"') && line.ends_with('"'));
    headed.or_else(plain).map_or(if is_quoted { b',' } else { b' ' }, |&(separator, ..)| separator)
}

pub(super) fn rows(text: &str, separator: u8) -> Result<Vec<Row>, ReadError> {
    let mark = char::from(separator);
    // A quote counts only at the very start of a cell.
    let text = text.replace(&format!("{mark} \""), &format!("{mark}\""));
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let (mut rows, mut record, mut cells) = (Vec::new(), csv::StringRecord::new(), 0);
    while reader
        .read_record(&mut record)
        .map_err(|error| ReadError::whole(format!("the table cannot be read: {error}")))?
    {
        // The second line of a Markdown table is a rule.
        let is_rule = |field: &str| field.trim_matches([' ', ':', '-', '+', '=']).is_empty();
        if record.iter().all(|field| field.trim().is_empty())
            || (record.as_slice().contains("---") && record.iter().all(is_rule))
        {
            continue;
        }
        cells += record.len();
        check_size(rows.len(), cells)?;
        // The reader's position is before the empty lines that it skipped.
        let number = record.position().map_or(0, |at| {
            at.line() as usize
                + text.as_bytes()[at.byte() as usize..].iter().take_while(|&&byte| byte == b'\n').count()
        });
        rows.push(Row { number: number as u32, cells: joined(&record, mark) });
    }
    Ok(rows)
}

/// The cells of a record, with an unquoted `[4, 6]` put together again.
fn joined(record: &csv::StringRecord, separator: char) -> Vec<Cell> {
    let fields: Vec<_> = record.iter().collect();
    let (mut cells, mut start) = (Vec::with_capacity(fields.len()), 0);
    while let Some(first) = fields.get(start) {
        let closing = [('[', ']'), ('{', '}'), ('(', ')')]
            .into_iter()
            .find(|&(open, close)| first.trim_start().starts_with(open) && !first.contains(close));
        let length = closing.and_then(|(_, close)| {
            fields[start..].iter().take(200).position(|field| field.trim_end().ends_with(close))
        });
        let end = start + length.unwrap_or(0);
        cells.push(if end == start {
            Cell::text(first)
        } else {
            Cell::text(&fields[start..=end].join(&separator.to_string()))
        });
        start = end + 1;
    }
    cells
}

/// A quote that is never closed swallows the rows after it, which would vanish without a word.
fn check_quotes(row: &Row, separator: u8) -> Result<(), ReadError> {
    let is_row = |line: &str| {
        line.bytes().filter(|&byte| byte == separator).count() >= (row.cells.len() - 1).max(2)
            && line.contains(|c: char| c.is_ascii_digit())
    };
    let swallowed = |cell: &Cell| {
        cell.text.lines().skip(1).any(is_row)
            || (row.cells.len() <= 2
                && cell.text.lines().count() > 2
                && cell.text.lines().all(|line| line.contains(char::from(separator))))
    };
    match row.cells.iter().any(swallowed) {
        true => Err(ReadError::at(
            format!("row {}", row.number),
            "a quote opens here and runs over the next rows; close it or remove it",
        )),
        false => Ok(()),
    }
}
