//! Adding, removing and moving rows.

use std::collections::BTreeSet;

use super::view::undeclared;
use super::{Part, View, names};
use crate::model::spec::{DistanceSpec, Matrix, ModelSpec, PerModel, ResourceSpec, RobotSpec, TaskSpec};
use crate::model::{Decimal, ProblemSpec, limits};

fn matrices(spec: &mut ProblemSpec, change: impl Fn(&mut Matrix)) {
    let tasks = spec.tasks.len();
    let fits = |matrix: &&mut Matrix| matrix.len() == tasks && matrix.iter().all(|row| row.len() == tasks);
    for setups in names::setups(spec) {
        match setups {
            PerModel::Same(matrix) => Some(matrix).filter(fits).into_iter().for_each(&change),
            PerModel::ByModel(matrices) => matrices.values_mut().filter(fits).for_each(&change),
        }
    }
}

/// The rows of a sheet, after declaring the resources that it shows beside the declared ones.
fn count(spec: &mut ProblemSpec, part: Part) -> usize {
    if part == Part::Resources {
        spec.resources.extend(undeclared(spec).into_iter().map(|id| ResourceSpec { id, power: None }));
    }
    View::new(spec, part, &[]).rows
}

/// Adds rows until there are at least so many, and gives their number.
pub(super) fn grow(spec: &mut ProblemSpec, part: Part, rows: usize) -> Result<usize, String> {
    let present = count(spec, part);
    add(spec, part, present, rows.saturating_sub(present)).map(|()| present.max(rows))
}

pub(super) fn insert(spec: &mut ProblemSpec, part: Part, row: usize) -> Result<(), String> {
    let present = count(spec, part);
    add(spec, part, row.min(present), 1)
}

/// Ids that carry on from the last one: C after B, OP20 after OP19.
fn fresh_ids(spec: &mut ProblemSpec, part: Part, prefix: &str, wanted: usize) -> Vec<String> {
    let taken: Vec<String> = names::ids(spec, part).into_iter().map(|id| id.clone()).collect();
    let last = taken.last().map_or("", String::as_str);
    let stem = last.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = last[stem.len()..].parse::<u32>().ok();
    let (stem, width) = if number.is_some() { (stem, last.len() - stem.len()) } else { (prefix, 1) };
    let letter = last.parse::<char>().ok().filter(char::is_ascii_uppercase);
    let letters = letter.into_iter().flat_map(|letter| letter..='Z').map(String::from);
    let numbers = (u64::from(number.unwrap_or(taken.len() as u32)) + 1..)
        .map(|number| format!("{stem}{number:0width$}"));
    let taken: BTreeSet<_> = taken.iter().collect();
    letters.chain(numbers).filter(|id| !taken.contains(id)).take(wanted).collect()
}

/// A new model or robot starts with the times of the first, or with the tasks' own.
fn add(spec: &mut ProblemSpec, part: Part, at: usize, added: usize) -> Result<(), String> {
    let (prefix, limit) = match part {
        _ if added == 0 => return Ok(()),
        Part::Models => ("M", limits::MODELS),
        Part::Robots => ("R", limits::ROBOTS),
        Part::Resources => ("E", limits::NAMES),
        Part::Setups(..) => {
            return Err("the block has more rows than the line has tasks; add the tasks first".to_owned());
        }
        _ => ("", limits::TASKS),
    };
    let rows = count(spec, part) + added;
    if rows > limit || (part == Part::Tasks && spec.features().setups && rows * rows > limits::SETUP_ENTRIES)
    {
        return Err(format!("{rows} rows are more than this sheet can hold; split the line into parts"));
    }
    let ids = fresh_ids(spec, part, prefix, added).into_iter();
    let groups = vec![Vec::new(); added];
    match part {
        Part::Tasks => {
            matrices(spec, |matrix| {
                matrix.iter_mut().for_each(|row| drop(row.splice(at..at, vec![Decimal::ZERO; added])));
                matrix.splice(at..at, vec![vec![Decimal::ZERO; rows]; added]);
            });
            spec.tasks.splice(at..at, ids.map(|id| TaskSpec { id, ..TaskSpec::default() }));
        }
        Part::Models => {
            for (index, id) in (at..).zip(ids) {
                let first = spec.models.first().map(|model| model.id.clone()).unwrap_or_default();
                names::times(spec).for_each(|time| copy_model(time, &first, &id));
                names::setups(spec).for_each(|setups| copy_model(setups, &first, &id));
                spec.models.insert(index, ModelSpec { id, demand: 1, arcs: Vec::new() });
            }
        }
        Part::Robots => {
            let first = spec.robots.first().cloned().unwrap_or_else(|| RobotSpec {
                times: spec
                    .tasks
                    .iter_mut()
                    .filter_map(|task| Some((task.id.clone(), task.time.take()?)))
                    .collect(),
                setups: spec.setups.take(),
                ..RobotSpec::default()
            });
            spec.robots
                .splice(at..at, ids.map(|id| RobotSpec { id, count: None, power: None, ..first.clone() }));
        }
        Part::Resources => {
            drop(spec.resources.splice(at..at, ids.map(|id| ResourceSpec { id, power: None })))
        }
        Part::Together => drop(spec.rules.together.splice(at..at, groups)),
        Part::Apart => drop(spec.rules.apart.splice(at..at, groups)),
        Part::Synchronous => drop(spec.rules.synchronous.splice(at..at, groups)),
        _ => drop(spec.rules.distance.splice(at..at, vec![DistanceSpec::default(); added])),
    }
    Ok(())
}

fn copy_model<T: Clone>(value: &mut PerModel<T>, from: &str, to: &str) {
    if let PerModel::ByModel(values) = value {
        values.extend(values.get(from).cloned().map(|copy| (to.to_owned(), copy)));
    }
}

/// The last model's value becomes that of the line.
fn drop_model<T>(value: &mut PerModel<T>, id: &str) {
    if let PerModel::ByModel(values) = value
        && let Some(last) = values.remove(id).filter(|_| values.is_empty())
    {
        *value = PerModel::Same(last);
    }
}

pub(super) fn remove(spec: &mut ProblemSpec, part: Part, row: usize) {
    if row >= count(spec, part) {
        return;
    }
    let id = names::ids(spec, part).get(row).map(|id| id.to_string()).unwrap_or_default();
    match part {
        Part::Tasks => remove_task(spec, row),
        Part::Models => {
            spec.models.remove(row);
            spec.mix = spec.mix.filter(|_| !spec.models.is_empty());
            names::times(spec).for_each(|time| drop_model(time, &id));
            names::setups(spec).for_each(|setups| drop_model(setups, &id));
        }
        Part::Robots => {
            let mut robot = spec.robots.remove(row);
            let stations = spec.current.iter_mut().flat_map(|plan| &mut plan.stations);
            stations.for_each(|station| drop(station.robot.take_if(|robot| *robot == id)));
            if spec.robots.is_empty() {
                spec.tasks
                    .iter_mut()
                    .for_each(|task| task.time = robot.times.remove(&task.id).or(task.time.take()));
                spec.setups = robot.setups;
            }
        }
        Part::Resources => drop(spec.resources.remove(row)),
        Part::Setups(robot, _) => {
            *robot
                .and_then(|robot| spec.robots.get_mut(robot))
                .map_or(&mut spec.setups, |robot| &mut robot.setups) = None;
        }
        Part::Together => drop(spec.rules.together.remove(row)),
        Part::Apart => drop(spec.rules.apart.remove(row)),
        Part::Synchronous => drop(spec.rules.synchronous.remove(row)),
        Part::Distance => drop(spec.rules.distance.remove(row)),
    }
    names::lists(spec, part).into_iter().for_each(|list| list.retain(|other| *other != id));
}

/// Its successors take over its predecessors, so that no order is lost. A rule that needs it goes too.
fn remove_task(spec: &mut ProblemSpec, row: usize) {
    matrices(spec, |matrix| {
        matrix.remove(row);
        matrix.iter_mut().for_each(|setups| _ = setups.remove(row));
    });
    let TaskSpec { id, mut predecessors, .. } = spec.tasks.remove(row);
    let mut successors = BTreeSet::new();
    for arc in spec.models.iter().flat_map(|model| &model.arcs) {
        match &arc[..] {
            [before, after] if *after == id && !predecessors.contains(before) => {
                predecessors.push(before.clone())
            }
            [before, after] if *before == id => _ = successors.insert(after),
            _ => {}
        }
    }
    for task in
        spec.tasks.iter_mut().filter(|task| task.predecessors.contains(&id) || successors.contains(&task.id))
    {
        let inherited: Vec<_> =
            predecessors.iter().filter(|before| !task.predecessors.contains(before)).cloned().collect();
        task.predecessors.extend(inherited);
    }
    spec.robots.iter_mut().for_each(|robot| drop(robot.times.remove(&id)));
    let outlasts = |group: &Vec<String>| group.len() > 2 || !group.contains(&id);
    let rules = &mut spec.rules;
    rules.distance.retain(|rule| outlasts(&rule.tasks));
    let arcs = spec.models.iter_mut().map(|model| &mut model.arcs);
    arcs.chain([&mut rules.together, &mut rules.apart, &mut rules.synchronous])
        .for_each(|groups| groups.retain(outlasts));
}

pub(super) fn swap(spec: &mut ProblemSpec, row: usize) {
    if row + 1 < spec.tasks.len() {
        spec.tasks.swap(row, row + 1);
        matrices(spec, |matrix| {
            matrix.swap(row, row + 1);
            matrix.iter_mut().for_each(|setups| setups.swap(row, row + 1));
        });
    }
}
