//! Task times and their deviations, in one unit; models and robots; a cycle time stated beside the table.

use std::collections::BTreeMap;

use super::Table;
use crate::formats::error::quoted;
use crate::formats::table::grid::{Cell, Kind, Row, letter};
use crate::formats::table::report::Report;
use crate::formats::table::times::{self, HOUR, SECOND, Unit, Written, unit_in};
use crate::formats::table::vocabulary::{Hint, hint, is_cycle_time, is_demand, is_nothing};
use crate::formats::table::{DecimalMark, Role};
use crate::model::spec::{ModelSpec, PerModel, RobotSpec};
use crate::model::{Decimal, ProblemSpec};

/// Formulas such as 1/3 give more places than anyone measured, and than exact sums can hold.
const PLACES: u32 = 6;

/// How the table writes its times.
struct Notation {
    mark: DecimalMark,
    /// The unit that all times are converted to, if any is known.
    unit: Option<Unit>,
    /// Whether the table mixes units, so that a bare number under a bare header says too little.
    mixed: bool,
}

pub(super) fn read(table: &Table, spec: &mut ProblemSpec, report: &mut Report) {
    let columns = table.layout.columns(|role| role.is_time() || role == Role::Deviation);
    let notation = Notation::of(table, &columns, report);
    spec.time_unit = notation.unit.map(|unit| unit.name.to_owned());
    let (models, robots) = (
        table.layout.columns(|role| role == Role::ModelTime),
        table.layout.columns(|role| role == Role::RobotTime),
    );
    if [table.layout.column(Role::Time).is_some(), !models.is_empty(), !robots.is_empty()]
        .iter()
        .filter(|&&given| given)
        .count()
        > 1
    {
        return report.issue(
            table.frame,
            None,
            None,
            "a table gives one time, or one per model, or one per robot; leave out the other columns",
        );
    }
    for column in columns {
        let (role, (id, count)) = (table.layout.roles[column], label(table, column));
        let header_unit = unit_in(&table.frame.headers[column]);
        let mut robot_times = BTreeMap::new();
        for (index, (row, task)) in table.rows.iter().zip(&mut spec.tasks).enumerate() {
            let cell = row.cell(column);
            let is_blank = cell.text.is_empty()
                || (role != Role::Time && !times::is_time(cell) && is_nothing(&cell.text));
            let time = (!is_blank).then(|| notation.time(cell, header_unit, report));
            let time = time
                .and_then(|time| time.map_err(|message| table.issue(report, index, column, message)).ok());
            match role {
                Role::Time => task.time = time.map(PerModel::Same),
                Role::Deviation => task.time_sd = time.map(PerModel::Same),
                Role::RobotTime => robot_times.extend(time.map(|time| (task.id.clone(), time.into()))),
                _ => {
                    if let PerModel::ByModel(times) =
                        task.time.get_or_insert(PerModel::ByModel(BTreeMap::new()))
                    {
                        times.insert(id.clone(), time.unwrap_or_default());
                    }
                }
            }
        }
        match role {
            Role::RobotTime => {
                spec.robots.push(RobotSpec { id, count, times: robot_times, ..RobotSpec::default() })
            }
            Role::ModelTime => spec.models.push(ModelSpec {
                id,
                demand: demand(table, column, count, report),
                arcs: Vec::new(),
            }),
            _ => {}
        }
    }
    let by_kind = if models.is_empty() { &robots } else { &models };
    for (index, row) in table.rows.iter().enumerate() {
        if let Some(&first) =
            by_kind.first().filter(|_| by_kind.iter().all(|&column| row.text(column).is_empty()))
        {
            table.issue(
                report,
                index,
                first,
                format!("task {} has no time in any column; give it one", quoted(&spec.tasks[index].id)),
            );
        }
    }
    spec.cycle_time = stated_cycle(table, &notation, report);
}

impl Notation {
    fn of(table: &Table, columns: &[usize], report: &mut Report) -> Self {
        let cells = || {
            columns
                .iter()
                .flat_map(|&column| table.rows.iter().map(move |row| (column, row, row.cell(column))))
        };
        let mark = decimal_mark(table, cells().filter(|(.., cell)| times::is_time(cell)).collect(), report);
        let headers: BTreeMap<_, _> =
            columns.iter().map(|&column| (column, unit_in(&table.frame.headers[column]))).collect();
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
        } else if units.len() > 1 {
            report.note("The times are in several units, so all are converted to seconds.");
        }
        notation
    }

    fn time(&self, cell: &Cell, header: Option<Unit>, report: &mut Report) -> Result<Decimal, String> {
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

/// The model or robot that a header names, and its demand or count: "Time model A (demand 5)" gives A and 5.
fn label(table: &Table, column: usize) -> (String, Option<u32>) {
    let header = &table.frame.headers[column];
    let (name, remark) = header.rsplit_once(['(', '[']).unwrap_or((header, ""));
    let counted = is_demand(remark) || hint(remark) == Some(Hint::Count) || remark.contains('%');
    let count = remark.trim_matches(|c: char| !c.is_ascii_digit()).parse().ok().filter(|_| counted);
    let name = if counted { name.trim() } else { header };
    let is_unit = |word: &&str| word.starts_with(['(', '[']) && unit_in(word).is_some();
    let name = name.split(' ').filter(|word| !is_unit(word)).collect::<Vec<_>>().join(" ");
    let is_generic = |word: &&str| {
        matches!(hint(word), Some(Hint::Time | Hint::Task | Hint::Model | Hint::Robot))
            && word.is_ascii()
            && !word.contains(|c: char| c.is_ascii_digit())
    };
    let exported = name.strip_prefix("model ").or(name.strip_prefix("robot ")).map(|id| id.trim().to_owned());
    let id = exported.unwrap_or_else(|| {
        name.split([' ', '_', ':'])
            .filter(|word| !word.is_empty() && !is_generic(word))
            .collect::<Vec<_>>()
            .join(" ")
    });
    (if id.is_empty() { letter(column) } else { id }, count)
}

fn others<'a>(table: &Table<'a>) -> impl Iterator<Item = &'a Row> {
    let is_task = |row: &Row| table.rows.binary_search_by_key(&row.number, |task| task.number).is_ok();
    table.frame.above.iter().chain(table.frame.rows.iter().filter(move |row| !is_task(row)))
}

fn demand(table: &Table, column: usize, in_header: Option<u32>, report: &mut Report) -> u32 {
    let in_row = || {
        others(table)
            .filter(|row| row.filled().any(is_demand))
            .find_map(|row| row.text(column).trim_end_matches('%').parse().ok())
    };
    in_header.or_else(in_row).unwrap_or_else(|| {
        report.note("A model without a whole number in a row \"Demand\" gets a demand of 1.");
        1
    })
}

/// "Cycle time | 70" or "Takt time: 70 s" above or below the table, if there is exactly one.
fn stated_cycle(table: &Table, notation: &Notation, report: &mut Report) -> Option<Decimal> {
    let stated = others(table).filter_map(|row| {
        let mut cells = row
            .cells
            .iter()
            .filter(|cell| !cell.text.is_empty())
            .skip_while(|cell| !is_cycle_time(cell.text.trim_start_matches(['#', ' '])));
        let label = cells.next()?;
        let own =
            label.text.split_once([':', '=']).map(|(_, value)| Cell::text(value)).filter(times::is_time);
        let value = own.or_else(|| cells.next().filter(|cell| times::is_time(cell)).cloned())?;
        let unit = unit_in(&label.text).or_else(|| unit_in(&cells.next()?.text));
        Some((row.number, value, unit))
    });
    let [(row, value, unit)] = <[_; 1]>::try_from(stated.collect::<Vec<_>>()).ok()?;
    // In another unit than seconds, it cannot be compared with times that name none.
    let own_unit =
        if let Ok(Written::In(_, unit)) = times::parse(&value, notation.mark) { Some(unit) } else { unit };
    if times::is_ambiguous(&value) || (notation.unit.is_none() && own_unit.is_some_and(|unit| unit != SECOND))
    {
        return None;
    }
    let cycle = notation.time(&value, unit, report).ok().filter(|&cycle| cycle > Decimal::ZERO)?;
    report.note(format!("The cycle time of {cycle} is taken from {}.", table.frame.row_name(row)));
    Some(cycle)
}
