//! Today's assignment, which becomes the problem's current plan.

use std::collections::BTreeMap;

use super::table::Table;
use crate::formats::error::quoted;
use crate::formats::table::Role;
use crate::formats::table::report::Report;
use crate::formats::table::vocabulary::{fold, is_nothing};
use crate::model::{Graph, Layout, PlanSpec, ProblemSpec, Side, StationSpec, TaskId, TaskSide, gcd};

pub(super) fn read(table: &Table, spec: &mut ProblemSpec, report: &mut Report) {
    let Some(column) = table.layout.column(Role::Station) else { return };
    let mut labels: Vec<_> = table.rows.iter().map(|row| row.text(column)).collect();
    // Merged cells leave a station's name in its first row only, so that no name appears twice.
    let mut given: Vec<_> = labels.iter().filter(|label| !label.is_empty()).collect();
    let count = given.len();
    given.sort_unstable();
    given.dedup();
    if given.len() == count && count < labels.len() && !labels[0].is_empty() {
        (1..labels.len()).for_each(|task| {
            labels[task] = if labels[task].is_empty() { labels[task - 1] } else { labels[task] }
        });
        report.note("A task with an empty station is read as being at the station above it.");
    }
    let places: Vec<_> =
        labels.iter().map(|&label| (label == "0" || !is_nothing(label)).then(|| split_side(label))).collect();
    let positions = positions(places.iter().flatten().map(|(name, _)| name.as_str()).collect());

    let two_sided = spec.layout == Layout::TwoSided;
    let mut stations: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for task in working_order(spec) {
        let Some((name, side)) = &places[task] else { continue };
        let own = spec.tasks[task].side.and_then(|side| {
            Side::BOTH.into_iter().find(|&one| side != TaskSide::Either && side.allows(one))
        });
        let side = if two_sided { side.or(own) } else { *side };
        if side.is_some() != two_sided {
            let needs = if two_sided { "a side for each station, as in 3L" } else { "the two-sided layout" };
            return report.note(format!(
                "The current plan in {} needs {needs}, so it is left out.",
                table.frame.column_name(column)
            ));
        }
        stations.entry((positions[name.as_str()], side)).or_default().push(spec.tasks[task].id.clone());
    }
    report.note(format!(
        "{} is read as the current plan, with {} stations.",
        table.frame.column_name(column),
        stations.len()
    ));
    let position = |task: usize| Some(positions[places[task].as_ref()?.0.as_str()]);
    let is_renumbered =
        |&task: &usize| places[task].as_ref().is_some_and(|(name, _)| name.parse().ok() != position(task));
    if let Some(task) = (0..labels.len()).filter(is_renumbered).max_by_key(|&task| position(task)) {
        let (label, position) = (quoted(labels[task]), position(task).unwrap_or_default());
        report
            .note(format!("Stations are numbered from 1 along the line, so {label} is station {position}."));
    }
    let stations = stations.into_iter().map(|((position, side), tasks)| StationSpec {
        position,
        side,
        tasks,
        ..StationSpec::default()
    });
    spec.current = Some(PlanSpec { stations: stations.collect(), ..PlanSpec::default() });
}

/// "3L" gives "3" and left.
fn split_side(label: &str) -> (String, Option<Side>) {
    let folded = fold(label);
    match folded.rsplit_once(' ').filter(|(name, _)| name.ends_with(|c: char| c.is_ascii_digit())) {
        Some((name, "l" | "left")) => (name.to_owned(), Some(Side::Left)),
        Some((name, "r" | "right")) => (name.to_owned(), Some(Side::Right)),
        _ => (folded, None),
    }
}

/// Stations 1, 2, 4 keep their numbers; 10, 20, 30 and A, B, C are counted; other names go by first mention.
fn positions(mut names: Vec<&str>) -> BTreeMap<&str, u32> {
    let mut seen = std::collections::BTreeSet::new();
    names.retain(|&name| seen.insert(name));
    let number = |name: &str| name.split(' ').find_map(|word| word.parse::<u32>().ok());
    if let Some(numbers) =
        names.iter().map(|name| number(name)).collect::<Option<std::collections::BTreeSet<_>>>()
    {
        let step = numbers.iter().fold(0, |step, &number| gcd(step, number.into()));
        if numbers.len() == names.len()
            && step == 1
            && numbers.iter().all(|&number| (1..=2 * names.len() as u32).contains(&number))
        {
            return names.into_iter().filter_map(|name| Some((name, number(name)?))).collect();
        }
        names.sort_by_key(|&name| (number(name), name));
    } else if names.iter().all(|name| name.len() == 1) {
        names.sort_unstable();
    }
    names.into_iter().zip(1..).collect()
}

/// The order of the rows, except that a task waits for its predecessors.
fn working_order(spec: &ProblemSpec) -> Vec<usize> {
    let indices: BTreeMap<_, _> =
        spec.tasks.iter().enumerate().map(|(index, task)| (&task.id, TaskId::new(index))).collect();
    let predecessors = spec
        .tasks
        .iter()
        .map(|task| task.predecessors.iter().filter_map(|id| indices.get(id).copied()).collect());
    match Graph::new(predecessors.collect()) {
        Ok(graph) => graph.order().iter().map(|task| task.index()).collect(),
        Err(_) => (0..spec.tasks.len()).collect(),
    }
}
