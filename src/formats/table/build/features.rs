//! Sides, resources, workers and allowed positions.

use std::collections::BTreeMap;

use super::table::Table;
use crate::formats::error::quoted;
use crate::formats::table::report::Report;
use crate::formats::table::vocabulary::{is_mark, side};
use crate::formats::table::{Role, lists};
use crate::model::{ProblemSpec, limits};

pub(super) fn read(table: &Table, spec: &mut ProblemSpec, report: &mut Report) {
    if let Some(column) = table.layout.column(Role::Side) {
        read_sides(table, column, spec, report);
    }
    let (mut resources, mut workers, mut mentions) = (Spellings::default(), Spellings::default(), 0);
    for column in
        table.layout.columns(|role| matches!(role, Role::Resources | Role::Workers | Role::Positions))
    {
        let texts = || table.rows.iter().map(|row| row.text(column));
        // A column of ticks stands for the one tool or worker in its header.
        let is_ticks = table.layout.roles[column] != Role::Positions
            && texts().all(|text| is_mark(text).is_some())
            && texts().any(|text| !matches!(text, "" | "1"));
        for (index, (text, task)) in texts().zip(&mut spec.tasks).enumerate() {
            let names = match is_mark(text).filter(|_| is_ticks) {
                Some(ticked) => ticked.then(|| table.frame.headers[column].clone()).into_iter().collect(),
                None => lists::names(text),
            };
            mentions += names.len();
            if mentions > limits::MENTIONS {
                let message = format!(
                    "the tasks name resources, workers and positions more than {} times; split the line into parts",
                    limits::MENTIONS
                );
                return table.issue(report, index, column, message);
            }
            match table.layout.roles[column] {
                Role::Resources => task.resources.extend(resources.unify(names, report)),
                Role::Workers => task.workers.extend(workers.unify(names, report)),
                _ => match names.iter().map(|name| name.parse()).collect() {
                    Ok(positions) => task.positions = positions,
                    Err(_) => {
                        let remedy = "write whole numbers, such as 1, 2";
                        table.issue(
                            report,
                            index,
                            column,
                            format!("{} is no list of positions; {remedy}", quoted(text)),
                        );
                    }
                },
            }
        }
    }
}

fn read_sides(table: &Table, column: usize, spec: &mut ProblemSpec, report: &mut Report) {
    let texts = || table.rows.iter().map(|row| row.text(column));
    // Beside D for direita, E is esquerda.
    let has = |letter: &str| texts().any(|text| text.eq_ignore_ascii_case(letter));
    let portuguese = has("d") && has("e") && !["g", "l", "r"].into_iter().any(has);
    if portuguese {
        report.note("Among the sides, E is read as left (esquerda) and D as right (direita).");
    }
    for (index, (text, task)) in
        texts().zip(&mut spec.tasks).enumerate().filter(|(_, (text, _))| !text.is_empty())
    {
        task.side = side(if portuguese && text.eq_ignore_ascii_case("e") { "l" } else { text });
        if task.side.is_none() {
            table.issue(
                report,
                index,
                column,
                format!("{} is no side; write L, R, or E for either", quoted(text)),
            );
        }
    }
}

/// The first spelling of each name. Typed twice, "Press" and "press" are one machine.
#[derive(Default)]
struct Spellings(BTreeMap<String, String>);

impl Spellings {
    fn unify(&mut self, mut names: Vec<String>, report: &mut Report) -> Vec<String> {
        for name in &mut names {
            let key = name.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
            let first = self.0.entry(key).or_insert_with(|| name.clone());
            if first != name {
                report.note(format!("{} is read as {}.", quoted(name), quoted(first)));
                name.clone_from(first);
            }
        }
        names
    }
}
