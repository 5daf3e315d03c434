//! Task times and their deviations, in one unit; models and robots; a cycle time stated beside the table.

use std::collections::BTreeMap;

use super::demands;
use super::notation::Notation;
use super::table::Table;
use crate::formats::error::quoted;
use crate::formats::table::Role;
use crate::formats::table::grid::{Cell, letter};
use crate::formats::table::report::{Report, listed};
use crate::formats::table::times::{self, SECOND, Written, unit_in};
use crate::formats::table::vocabulary::{Hint, hint, is_cycle_time, is_demand, is_nothing};
use crate::model::spec::{ModelSpec, PerModel, RobotSpec};
use crate::model::{Decimal, ProblemSpec};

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
    let mut undemanded = Vec::new();
    for column in columns {
        let (role, (id, count)) = (table.layout.roles[column], label(table, column));
        let header_unit = table.frame.unit(column);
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
            Role::ModelTime => {
                let demand = count.or_else(|| demands::of(table, column, &id));
                undemanded.extend(demand.is_none().then(|| quoted(&id)));
                spec.models.push(ModelSpec { id, demand: demand.unwrap_or(1), arcs: Vec::new() });
            }
            _ => {}
        }
    }
    if !undemanded.is_empty() {
        report.note(format!(
            "No demand is given for {}, so each counts as 1. For another mix, add a row \"Demand\" with a whole \
             number under each model.",
            listed(undemanded)
        ));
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

/// The model or robot that a header names, and its demand or count: "Time model A (demand 5)" gives A and 5.
fn label(table: &Table, column: usize) -> (String, Option<u32>) {
    let header = &table.frame.headers[column];
    let (name, remark) = header.rsplit_once(['(', '[']).unwrap_or((header, ""));
    let counted = is_demand(remark) || hint(remark) == Some(Hint::Count) || remark.contains('%');
    let count = remark.trim_matches(|c: char| !c.is_ascii_digit()).parse().ok().filter(|_| counted);
    let name = if counted { name.trim() } else { header };
    let is_unit =
        |word: &&str| word.starts_with(['(', '[']) && (unit_in(word).is_some() || word.contains(':'));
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

/// "Cycle time | 70" or "Takt time: 70 s" above or below the table, if there is exactly one.
fn stated_cycle(table: &Table, notation: &Notation, report: &mut Report) -> Option<Decimal> {
    let stated = table.other_rows().filter_map(|row| {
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
