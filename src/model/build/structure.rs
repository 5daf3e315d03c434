//! Resolving ids: the task list, the precedence graph and the rules.

use std::collections::BTreeMap;

use super::faults::Faults;
use crate::model::{
    Distance, Graph, Layout, Place, ProblemSpec, Resource, ResourceId, Rules, Task, TaskId, TaskSide,
    WorkerId, limits,
};

/// The tasks that a message names at each end of a long loop.
const SHOWN_OF_LOOP: usize = 20;

pub(super) type TaskIds = BTreeMap<String, TaskId>;

pub(super) fn task_ids(spec: &ProblemSpec, faults: &mut Faults) -> TaskIds {
    let mut ids = TaskIds::new();
    for (index, task) in spec.tasks.iter().enumerate() {
        if task.id.trim().is_empty() {
            faults.task(index, "id", "a task has no id; give it one");
        } else if ids.contains_key(&task.id) {
            faults.task(
                index,
                "id",
                format!("task \"{}\" is listed twice; give each task its own id", task.id),
            );
        } else {
            ids.insert(task.id.clone(), TaskId::new(index));
        }
    }
    check_unique("models", spec.models.iter().map(|model| &model.id), faults);
    check_unique("robots", spec.robots.iter().map(|robot| &robot.id), faults);
    check_unique("resources", spec.resources.iter().map(|resource| &resource.id), faults);
    ids
}

fn check_unique<'a>(list: &str, ids: impl Iterator<Item = &'a String>, faults: &mut Faults) {
    let mut seen = std::collections::BTreeSet::new();
    for (index, id) in ids.enumerate() {
        if id.trim().is_empty() {
            faults.field(format!("{list}[{index}].id"), "the id is empty; give it one");
        } else if !seen.insert(id) {
            faults.field(
                format!("{list}[{index}].id"),
                format!("\"{id}\" is listed twice; give each its own id"),
            );
        }
    }
}

pub(super) fn graph(spec: &ProblemSpec, ids: &TaskIds, faults: &mut Faults) -> Option<Graph> {
    let mut predecessors = vec![Vec::new(); spec.tasks.len()];
    for (index, task) in spec.tasks.iter().enumerate() {
        for id in &task.predecessors {
            match ids.get(id) {
                Some(&predecessor) => predecessors[index].push(predecessor),
                None => faults.add(
                    Place::Predecessor { index, id: id.clone() },
                    format!(
                        "task \"{}\" comes after \"{id}\", which is no task; correct it or add that task",
                        task.id
                    ),
                ),
            }
        }
    }
    for (model, arcs) in spec.models.iter().map(|model| &model.arcs).enumerate() {
        for (index, arc) in arcs.iter().enumerate() {
            if let Some([before, after]) = pair(arc, ids, &format!("models[{model}].arcs[{index}]"), faults) {
                predecessors[after.index()].push(before);
            }
        }
    }
    let report = |tasks: &Vec<TaskId>| {
        let mut path: Vec<_> =
            tasks.iter().chain(tasks.first()).map(|task| spec.tasks[task.index()].id.as_str()).collect();
        if path.len() > 2 * SHOWN_OF_LOOP + 1 {
            path.splice(SHOWN_OF_LOOP..path.len() - SHOWN_OF_LOOP, ["…"]);
        }
        let message =
            format!("the precedence relations form a loop, {}; remove one of these arcs", path.join(" → "));
        faults.add(Place::Loop(tasks.iter().map(|task| task.index()).collect()), message);
    };
    Graph::new(predecessors).inspect_err(report).ok()
}

/// Two or more different tasks.
fn group(names: &[String], ids: &TaskIds, path: &str, faults: &mut Faults) -> Option<Vec<TaskId>> {
    if let Some(unknown) = names.iter().find(|name| !ids.contains_key(*name)) {
        faults.field(path, format!("\"{unknown}\" is no task; correct it or add that task"));
        return None;
    }
    let tasks: Vec<_> = names.iter().map(|name| ids[name]).collect();
    let distinct = sorted(tasks.iter().copied()).len();
    if distinct < 2 || distinct < tasks.len() {
        faults.field(path, "name at least two tasks here, each of them once");
        return None;
    }
    Some(tasks)
}

fn pair(names: &[String], ids: &TaskIds, path: &str, faults: &mut Faults) -> Option<[TaskId; 2]> {
    let pair = group(names, ids, path, faults)?.try_into().ok();
    if pair.is_none() {
        faults.field(path, format!("{} tasks are named here; name exactly two", names.len()));
    }
    pair
}

pub(super) fn rules(spec: &ProblemSpec, ids: &TaskIds, faults: &mut Faults) -> Rules {
    let mut groups = |kind: &str, lists: &[Vec<String>]| {
        let each = lists.iter().enumerate();
        each.filter_map(|(index, names)| group(names, ids, &format!("rules.{kind}[{index}]"), faults))
            .collect()
    };
    let (together, apart) = (groups("together", &spec.rules.together), groups("apart", &spec.rules.apart));
    let mut rules = Rules::of_groups(together, apart);
    let mut paired = vec![false; spec.tasks.len()];
    for (index, names) in spec.rules.synchronous.iter().enumerate() {
        let path = format!("rules.synchronous[{index}]");
        let Some(tasks) = pair(names, ids, &path, faults) else { continue };
        for (task, name) in tasks.iter().zip(names) {
            if std::mem::replace(&mut paired[task.index()], true) {
                faults.field(&path, format!("task \"{name}\" is in two synchronous pairs; keep one of them"));
            }
        }
        rules.synchronous.push(tasks);
    }
    for (index, rule) in spec.rules.distance.iter().enumerate() {
        let path = format!("rules.distance[{index}]");
        let min = rule.min.unwrap_or(0);
        if rule.min.is_none() && rule.max.is_none() {
            faults.field(&path, "a distance rule needs \"min\", \"max\" or both");
        } else if rule.max.is_some_and(|max| max < min) {
            faults.field(&path, "\"min\" is above \"max\"; swap or correct them");
        } else if min >= limits::POSITIONS {
            faults.field(&path, format!("a line has at most {} positions; lower \"min\"", limits::POSITIONS));
        }
        if let Some(tasks) = pair(&rule.tasks, ids, &format!("{path}.tasks"), faults) {
            rules.distance.push(Distance { tasks, min, max: rule.max });
        }
    }
    rules
}

/// Names numbered in order of first appearance.
#[derive(Default)]
struct Names<'a> {
    numbers: BTreeMap<&'a str, usize>,
    list: Vec<String>,
}

impl<'a> Names<'a> {
    fn number(&mut self, name: &'a str) -> usize {
        *self.numbers.entry(name).or_insert_with(|| {
            self.list.push(name.to_owned());
            self.list.len() - 1
        })
    }
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.collect();
    items.sort_unstable();
    items.dedup();
    items
}

/// The tasks, with the resources and workers that they name.
pub(super) fn tasks(
    spec: &ProblemSpec,
    rules: &Rules,
    faults: &mut Faults,
) -> (Vec<Task>, Vec<Resource>, Vec<String>) {
    let (mut resources, mut workers) = (Names::default(), Names::default());
    for resource in &spec.resources {
        resources.number(&resource.id);
    }
    let mut tasks = Vec::with_capacity(spec.tasks.len());
    for (index, task) in spec.tasks.iter().enumerate() {
        if let Some(position) =
            task.positions.iter().find(|position| !(1..=limits::POSITIONS).contains(position))
        {
            let message = format!("task \"{}\" is allowed position {position}", task.id);
            faults.task(
                index,
                "positions",
                format!("{message}; positions count from 1 to {}", limits::POSITIONS),
            );
        }
        tasks.push(Task {
            id: task.id.clone(),
            name: task.name.clone(),
            side: task.side.filter(|_| spec.layout == Layout::TwoSided).unwrap_or(TaskSide::Either),
            resources: sorted(task.resources.iter().map(|name| ResourceId::new(resources.number(name)))),
            workers: sorted(task.workers.iter().map(|name| WorkerId::new(workers.number(name)))),
            positions: sorted(task.positions.iter().copied()),
            power: 0.0,
            partner: None,
            home: None,
        });
    }
    for &[one, other] in &rules.synchronous {
        tasks[one.index()].partner = Some(other);
        tasks[other.index()].partner = Some(one);
    }
    for (kind, names) in [("resources", &resources), ("workers", &workers)] {
        if names.list.len() > limits::NAMES {
            faults.field(
                "tasks",
                format!("more than {} different {kind} are named; merge some", limits::NAMES),
            );
        }
    }
    let power = |index: usize| spec.resources.get(index).and_then(|r| r.power).unwrap_or_default().to_f64();
    for task in &mut tasks {
        task.power = task.resources.iter().fold(0.0, |sum, resource| sum + power(resource.index()));
    }
    let resources =
        resources.list.into_iter().enumerate().map(|(index, id)| Resource { id, power: power(index) });
    (tasks, resources.collect(), workers.list)
}
