//! The decimal mark and the unit of a table's times, as all of its cells together show them.

use std::collections::BTreeMap;

use super::table::Table;
use crate::formats::error::quoted;
use crate::formats::table::DecimalMark;
use crate::formats::table::grid::{Cell, Kind, Row};
use crate::formats::table::report::Report;
use crate::formats::table::times::{self, HOUR, SECOND, Unit, Written};
use crate::model::Decimal;

/// Formulas such as 1/3 give more places than anyone measured, and than exact sums can hold.
const PLACES: u32 = 6;

/// How the table writes its times.
pub(super) struct Notation {
    pub mark: DecimalMark,
    /// The unit that all times are converted to, if any is known.
    pub unit: Option<Unit>,
    /// Whether the table mixes units, so that a bare number under a bare header says too little.
    mixed: bool,
}

impl Notation {
    pub fn of(table: &Table, columns: &[usize], report: &mut Report) -> Self {
        let cells = || {
            columns
                .iter()
                .flat_map(|&column| table.rows.iter().map(move |row| (column, row, row.cell(column))))
        };
        let mark = decimal_mark(table, cells().filter(|(.., cell)| times::is_time(cell)).collect(), report);
        let headers: BTreeMap<_, _> =
            columns.iter().map(|&column| (column, table.frame.unit(column))).collect();
        let (mut units, mut bare, mut clock) = (Vec::new(), false, None);
        for (column, _, cell) in cells() {
            let unit = match times::parse(cell, mark) {
                Ok(Written::Bare(_)) => headers[&column],
                Ok(Written::In(_, unit)) => Some(unit),
                Ok(Written::Clock(_)) => Some(SECOND),
                Err(_) => continue,
            };
            bare |= unit.is_none() && table.layout.roles[column].is_time();
            units.extend(unit.filter(|unit| !units.contains(unit)));
            clock = clock.or(cell.text.contains(':').then_some((column, cell)));
        }
        let unit = if units.len() > 1 { Some(SECOND) } else { units.first().copied() };
        let notation =
            Self { mark, unit, mixed: bare && (units.len() > 1 || unit.is_some_and(|unit| unit != SECOND)) };
        if let Some((cell, Ok(time))) =
            clock.map(|(column, cell)| (cell, notation.time(cell, headers[&column], report)))
        {
            report.note(format!("Clock times are read as seconds: {} is {time}.", cell.text));
            let is_whole_minutes = |text: &str| text.matches(':').count() == 2 && text.ends_with(":00");
            if cells().all(|(.., cell)| !cell.text.contains(':') || is_whole_minutes(&cell.text)) {
                report.note(
                    "All clock times are whole minutes. A spreadsheet takes 1:06 for an hour and 6 minutes: \
                     if minutes and seconds were meant, type 0:01:06, or save the table as CSV.",
                );
            }
        } else if units.len() > 1 {
            report.note("The times are in several units, so all are converted to seconds.");
        }
        notation
    }

    pub fn time(&self, cell: &Cell, header: Option<Unit>, report: &mut Report) -> Result<Decimal, String> {
        let (amount, unit) = match times::parse(cell, self.mark)? {
            Written::Bare(amount) if amount != 0.0 && header.is_none() && self.mixed => {
                return Err(format!(
                    "{} has no unit, while other times have; add it here or in the header",
                    quoted(&cell.text)
                ));
            }
            Written::Bare(amount) => (amount, header),
            Written::In(amount, unit) => (amount, Some(unit)),
            Written::Clock(amount) => {
                (if header == Some(HOUR) { amount * 60.0 } else { amount }, Some(SECOND))
            }
        };
        let value = unit.zip(self.unit).map_or(amount, |(from, to)| amount * (from.seconds / to.seconds));
        let time = Decimal::rounded(value, PLACES).map_err(|error| error.to_string())?;
        if value < 0.0 {
            return Err(format!("the time {} is negative; give 0 or more", cell.text));
        }
        if (time.to_f64() - value).abs() > 1e-10 * value.max(1.0) {
            report.note(format!("Times are rounded to {PLACES} decimal places."));
        }
        Ok(time)
    }
}

/// The mark for numbers like 1,234, as the other numbers show it. If they do not, it is asked for.
fn decimal_mark(table: &Table, cells: Vec<(usize, &&Row, &Cell)>, report: &mut Report) -> DecimalMark {
    let texts =
        || cells.iter().filter(|(.., cell)| cell.kind == Kind::Text).map(|(.., cell)| cell.text.as_str());
    let shown = |mark| texts().any(|text| times::evident_mark(text) == Some(mark));
    let evident = match (shown(DecimalMark::Point), shown(DecimalMark::Comma)) {
        (true, false) => Some(DecimalMark::Point),
        (false, true) => Some(DecimalMark::Comma),
        _ => None,
    };
    let doubtful = || cells.iter().filter(|(.., cell)| times::is_ambiguous(cell));
    let has_comma = doubtful().any(|(.., cell)| cell.text.contains(','));
    // Where commas separate the cells, a point is the decimal mark.
    let is_plain = table.frame.separator == Some(b',') && !has_comma && !shown(DecimalMark::Comma);
    if let (None, false, Some((column, row, cell))) =
        (report.choices.decimal_mark.or(evident), is_plain, doubtful().next())
    {
        let answers = [("point", DecimalMark::Point), ("comma", DecimalMark::Comma)].map(|(name, mark)| {
            let value = times::parse(cell, mark)
                .map(|(Written::Bare(value) | Written::In(value, _) | Written::Clock(value))| value);
            let label = format!("The {name}: it is {}", value.unwrap_or_default());
            report
                .answer(label, format!("--decimal-mark {name}"), |choices| choices.decimal_mark = Some(mark))
        });
        let place = table.frame.place(Some(row.number), Some(*column));
        report.ask(
            format!("{} in {place} can be read in two ways. Which is the decimal mark?", quoted(&cell.text)),
            answers.into(),
        );
    }
    report.choices.decimal_mark.or(evident).unwrap_or(DecimalMark::Point)
}
