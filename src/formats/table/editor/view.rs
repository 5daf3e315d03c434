//! What a sheet shows. The page links this file, and leaves the editing to a worker.

use std::collections::BTreeSet;

use super::{Field, Part};
use crate::model::spec::PerModel;
use crate::model::{Decimal, Layout, Place, ProblemSpec, TaskSide};

pub struct View {
    pub part: Part,
    /// Each column's field and heading.
    pub columns: Vec<(Field, String)>,
    pub rows: usize,
    /// On the sheet of resources, those that tasks name without their being declared.
    undeclared: Vec<String>,
}

pub(super) fn undeclared(spec: &ProblemSpec) -> Vec<String> {
    let mut seen: BTreeSet<_> = spec.resources.iter().map(|resource| &resource.id).collect();
    spec.tasks.iter().flat_map(|task| &task.resources).filter(|&name| seen.insert(name)).cloned().collect()
}

/// The indices into a list, or `None` alone if it is empty.
fn indices(count: usize) -> impl Iterator<Item = Option<usize>> {
    (0..count.max(1)).map(move |index| (count > 0).then_some(index))
}

fn shown<T: ToString>(value: Option<T>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// The value for a model, or without one the value that all models share.
fn of_model<T>(
    spec: &ProblemSpec,
    value: Option<&PerModel<T>>,
    model: Option<usize>,
    pick: &dyn Fn(&T) -> Option<Decimal>,
) -> String {
    let Some(value) = value else { return String::new() };
    if let Some(model) = model.and_then(|model| spec.models.get(model)) {
        return shown(value.get(&model.id).and_then(pick));
    }
    let first = value.values().next().and_then(pick);
    if value.values().all(|other| pick(other) == first) { shown(first) } else { "by model".to_owned() }
}

impl View {
    /// The columns of tasks that only some lines need.
    pub const OPTIONAL: [(Field, &str); 5] = [
        (Field::Side, "Side"),
        (Field::Resources, "Resources"),
        (Field::Workers, "Qualified workers"),
        (Field::Positions, "Allowed positions"),
        (Field::Deviation, "Standard deviation"),
    ];

    /// Whether the line has anything in an optional column.
    pub fn uses(spec: &ProblemSpec, field: Field) -> bool {
        spec.tasks.iter().any(|task| match field {
            Field::Side => task.side.is_some(),
            Field::Resources => !task.resources.is_empty(),
            Field::Workers => !task.workers.is_empty(),
            Field::Positions => !task.positions.is_empty(),
            _ => task.time_sd.is_some(),
        }) || (field == Field::Side && spec.layout == Layout::TwoSided)
    }

    /// `wanted` are optional columns to show although they are empty.
    pub fn new(spec: &ProblemSpec, part: Part, wanted: &[Field]) -> Self {
        let undeclared = if part == Part::Resources { undeclared(spec) } else { Vec::new() };
        let (rows, fixed): (usize, &[(Field, &str)]) = match part {
            Part::Tasks => (spec.tasks.len(), &[(Field::Id, "Id"), (Field::Name, "Name")]),
            Part::Models => (
                spec.models.len(),
                &[(Field::Id, "Model"), (Field::Count, "Demand"), (Field::Tasks, "Its own arcs")],
            ),
            Part::Resources => (
                spec.resources.len() + undeclared.len(),
                &[(Field::Id, "Resources"), (Field::Power, "Power (kW)")],
            ),
            Part::Robots => (
                spec.robots.len(),
                &[(Field::Id, "Robot type"), (Field::Count, "Available"), (Field::Power, "Power (kW)")],
            ),
            Part::Setups(..) => (spec.tasks.len(), &[]),
            Part::Together => (spec.rules.together.len(), &[(Field::Tasks, "Tasks")]),
            Part::Apart => (spec.rules.apart.len(), &[(Field::Tasks, "Tasks")]),
            Part::Synchronous => (spec.rules.synchronous.len(), &[(Field::Tasks, "Two tasks")]),
            Part::Distance => (
                spec.rules.distance.len(),
                &[(Field::Tasks, "Two tasks"), (Field::Least, "At least"), (Field::Most, "At most")],
            ),
        };
        let named = |&(field, name): &(Field, &str)| (field, name.to_owned());
        let mut columns: Vec<_> = fixed.iter().map(named).collect();
        if part == Part::Tasks {
            let unit = spec.time_unit.as_ref().map(|unit| format!(" ({unit})")).unwrap_or_default();
            for robot in indices(spec.robots.len()) {
                for model in indices(spec.models.len()) {
                    let name = match (
                        robot.map(|robot| &spec.robots[robot].id),
                        model.map(|model| &spec.models[model].id),
                    ) {
                        (Some(robot), Some(model)) => format!("{robot}, {model}{unit}"),
                        (robot, model) => format!("{}{unit}", robot.or(model).map_or("Time", String::as_str)),
                    };
                    columns.push((Field::Time(robot, model), name));
                }
            }
            columns.push(named(&(Field::Tasks, "Predecessors")));
            columns.extend(
                Self::OPTIONAL
                    .iter()
                    .filter(|(field, _)| wanted.contains(field) || Self::uses(spec, *field))
                    .map(named),
            );
        } else if fixed.is_empty() {
            columns.extend(
                spec.tasks.iter().enumerate().map(|(index, task)| (Field::SetupTo(index), task.id.clone())),
            );
        }
        Self { part, columns, rows, undeclared }
    }

    pub fn text(&self, spec: &ProblemSpec, row: usize, column: usize) -> String {
        let Some(&(field, _)) = self.columns.get(column).filter(|_| row < self.rows) else {
            return String::new();
        };
        match (self.part, field) {
            (Part::Tasks, _) => task_text(spec, row, field),
            (Part::Models, Field::Id) => spec.models[row].id.clone(),
            (Part::Models, Field::Count) => spec.models[row].demand.to_string(),
            (Part::Models, _) => {
                spec.models[row].arcs.iter().map(|arc| arc.join(" > ")).collect::<Vec<_>>().join(", ")
            }
            (Part::Resources, Field::Id) => spec
                .resources
                .get(row)
                .map_or_else(|| &self.undeclared[row - spec.resources.len()], |resource| &resource.id)
                .clone(),
            (Part::Resources, _) => shown(spec.resources.get(row).and_then(|resource| resource.power)),
            (Part::Robots, Field::Id) => spec.robots[row].id.clone(),
            (Part::Robots, Field::Count) => shown(spec.robots[row].count),
            (Part::Robots, _) => shown(spec.robots[row].power),
            (Part::Setups(robot, model), _) => {
                let setups = robot
                    .and_then(|robot| spec.robots.get(robot))
                    .map_or(&spec.setups, |robot| &robot.setups);
                of_model(spec, setups.as_ref(), model, &|matrix| {
                    matrix.get(row)?.get(column).copied().filter(|_| row != column)
                })
            }
            (Part::Together, _) => spec.rules.together[row].join(", "),
            (Part::Apart, _) => spec.rules.apart[row].join(", "),
            (Part::Synchronous, _) => spec.rules.synchronous[row].join(", "),
            (Part::Distance, Field::Least) => shown(spec.rules.distance[row].min),
            (Part::Distance, Field::Most) => shown(spec.rules.distance[row].max),
            (Part::Distance, _) => spec.rules.distance[row].tasks.join(", "),
        }
    }
}

fn task_text(spec: &ProblemSpec, row: usize, field: Field) -> String {
    let task = &spec.tasks[row];
    let time = |time, model| of_model(spec, time, model, &|&time| Some(time));
    match field {
        Field::Id => task.id.clone(),
        Field::Name => task.name.clone().unwrap_or_default(),
        Field::Time(None, model) => time(task.time.as_ref(), model),
        Field::Time(Some(robot), model) => time(spec.robots[robot].times.get(&task.id), model),
        Field::Tasks => task.predecessors.join(", "),
        Field::Side => shown(task.side.map(|side| match side {
            TaskSide::Left => "left",
            TaskSide::Right => "right",
            TaskSide::Either => "either",
        })),
        Field::Resources => task.resources.join(", "),
        Field::Workers => task.workers.join(", "),
        Field::Positions => task.positions.iter().map(u32::to_string).collect::<Vec<_>>().join(", "),
        _ => time(task.time_sd.as_ref(), None),
    }
}

/// The sheet, the row and, if that is known, the field of a fault.
pub fn locate(place: &Place) -> Option<(Part, usize, Option<Field>)> {
    match place {
        Place::Task { index, field } => {
            let field = match field.as_str() {
                "id" => Some(Field::Id),
                "positions" => Some(Field::Positions),
                "time_sd" => Some(Field::Deviation),
                _ => None,
            };
            Some((Part::Tasks, *index, field))
        }
        Place::Predecessor { index, .. } => Some((Part::Tasks, *index, Some(Field::Tasks))),
        Place::Loop(tasks) => Some((Part::Tasks, *tasks.first()?, Some(Field::Tasks))),
        Place::Field(path) => {
            let (list, rest) = path.split_once('[')?;
            let part = match list {
                "models" => Part::Models,
                "resources" => Part::Resources,
                "robots" => Part::Robots,
                "rules.together" => Part::Together,
                "rules.apart" => Part::Apart,
                "rules.synchronous" => Part::Synchronous,
                "rules.distance" => Part::Distance,
                _ => return None,
            };
            Some((part, rest.split_once(']')?.0.parse().ok()?, Some(Field::Tasks)))
        }
    }
}
