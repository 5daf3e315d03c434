//! Changing ids, and everything that refers to them.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::take;

use super::Part;
use crate::formats::error::quoted;
use crate::model::Decimal;
use crate::model::ProblemSpec;
use crate::model::spec::{Matrix, PerModel};

pub(super) fn ids(spec: &mut ProblemSpec, part: Part) -> Vec<&mut String> {
    match part {
        Part::Tasks => spec.tasks.iter_mut().map(|task| &mut task.id).collect(),
        Part::Models => spec.models.iter_mut().map(|model| &mut model.id).collect(),
        Part::Resources => spec.resources.iter_mut().map(|resource| &mut resource.id).collect(),
        Part::Robots => spec.robots.iter_mut().map(|robot| &mut robot.id).collect(),
        _ => Vec::new(),
    }
}

/// Every list that holds ids of this part.
pub(super) fn lists(spec: &mut ProblemSpec, part: Part) -> Vec<&mut Vec<String>> {
    let ProblemSpec { tasks, models, rules, current, .. } = spec;
    match part {
        Part::Tasks => {
            let groups = rules.together.iter_mut().chain(&mut rules.apart).chain(&mut rules.synchronous);
            let stations = current.iter_mut().flat_map(|plan| &mut plan.stations);
            (tasks.iter_mut().map(|task| &mut task.predecessors))
                .chain(models.iter_mut().flat_map(|model| &mut model.arcs))
                .chain(groups.chain(rules.distance.iter_mut().map(|rule| &mut rule.tasks)))
                .chain(stations.flat_map(|station| [&mut station.tasks, &mut station.return_tasks]))
                .collect()
        }
        Part::Models => current.iter_mut().map(|plan| &mut plan.model_sequence).collect(),
        Part::Resources => tasks.iter_mut().map(|task| &mut task.resources).collect(),
        _ => Vec::new(),
    }
}

pub(super) fn times(spec: &mut ProblemSpec) -> impl Iterator<Item = &mut PerModel<Decimal>> {
    let own = spec.tasks.iter_mut().flat_map(|task| task.time.iter_mut().chain(&mut task.time_sd));
    own.chain(spec.robots.iter_mut().flat_map(|robot| robot.times.values_mut()))
}

pub(super) fn setups(spec: &mut ProblemSpec) -> impl Iterator<Item = &mut PerModel<Matrix>> {
    spec.setups.iter_mut().chain(spec.robots.iter_mut().flat_map(|robot| &mut robot.setups))
}

fn rekey<T>(map: &mut BTreeMap<String, T>, renamed: &BTreeMap<String, String>) {
    *map =
        take(map).into_iter().map(|(id, value)| (renamed.get(&id).cloned().unwrap_or(id), value)).collect();
}

fn rekey_models<T>(value: &mut PerModel<T>, renamed: &BTreeMap<String, String>) {
    if let PerModel::ByModel(values) = value {
        rekey(values, renamed);
    }
}

/// Gives rows new ids all at once, so that two can trade theirs. An empty id changes nothing.
pub(super) fn rename<'a>(
    spec: &mut ProblemSpec,
    part: Part,
    changes: impl Iterator<Item = (usize, &'a str)>,
) -> Result<(), String> {
    let (mut ids, mut renamed) = (ids(spec, part), BTreeMap::new());
    for (row, id) in changes.filter(|(_, id)| !id.is_empty()) {
        if let Some(old) = ids.get_mut(row).filter(|old| old.as_str() != id) {
            renamed.insert(std::mem::replace(*old, id.to_owned()), id.to_owned());
        }
    }
    let mut seen = BTreeSet::new();
    if let Some(twice) =
        ids.iter().find(|id| !seen.insert(id.as_str()) && renamed.values().any(|new| new == **id))
    {
        return Err(format!("{} is taken; give each row its own id", quoted(twice)));
    }
    let follow = |id: &mut String| renamed.get(id).into_iter().for_each(|new| id.clone_from(new));
    lists(spec, part).into_iter().flatten().for_each(follow);
    match part {
        Part::Tasks => spec.robots.iter_mut().for_each(|robot| rekey(&mut robot.times, &renamed)),
        Part::Models => {
            times(spec).for_each(|time| rekey_models(time, &renamed));
            setups(spec).for_each(|setups| rekey_models(setups, &renamed));
        }
        Part::Robots => spec
            .current
            .iter_mut()
            .flat_map(|plan| &mut plan.stations)
            .flat_map(|station| &mut station.robot)
            .for_each(follow),
        _ => {}
    }
    Ok(())
}
