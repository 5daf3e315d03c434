//! Taking the text of one cell.

use super::{Field, Part};
use crate::formats::error::quoted;
use crate::formats::table::grid::Cell;
use crate::formats::table::lists::{self, Context, Directory};
use crate::formats::table::times::{self, SECOND, Written, unit_in};
use crate::formats::table::vocabulary::side;
use crate::formats::table::{Dashes, DecimalMark};
use crate::model::spec::{Matrix, PerModel};
use crate::model::{Decimal, ProblemSpec, limits};

pub(super) struct Writer {
    part: Part,
    ids: Vec<String>,
    models: Vec<String>,
    directory: Directory,
    /// The line's time unit, in seconds.
    unit: f64,
}

fn whole(text: &str) -> Result<Option<u32>, String> {
    let number =
        || text.parse().map_err(|_| format!("{} is no whole number; give one such as 2", quoted(text)));
    (!text.is_empty()).then(number).transpose()
}

/// Changes the value of one model, or without one, of all.
fn change<T: Clone>(
    value: &mut PerModel<T>,
    models: &[String],
    model: Option<usize>,
    apply: impl Fn(&mut T),
) {
    if let (PerModel::Same(same), Some(_)) = (&*value, model) {
        *value = PerModel::ByModel(models.iter().map(|id| (id.clone(), same.clone())).collect());
    }
    match value {
        PerModel::Same(value) => apply(value),
        PerModel::ByModel(values) => {
            let chosen = model.and_then(|model| models.get(model));
            values
                .iter_mut()
                .filter(|(id, _)| chosen.is_none_or(|chosen| chosen == *id))
                .for_each(|(_, value)| apply(value));
        }
    }
}

impl Writer {
    pub fn new(spec: &ProblemSpec, part: Part) -> Self {
        let ids: Vec<_> = spec.tasks.iter().map(|task| task.id.clone()).collect();
        let names: Vec<_> = spec.tasks.iter().map(|task| task.name.as_deref().unwrap_or_default()).collect();
        let unit =
            spec.time_unit.as_ref().and_then(|unit| unit_in(&format!("({unit})"))).unwrap_or(SECOND).seconds;
        let models = spec.models.iter().map(|model| model.id.clone()).collect();
        Self { part, directory: Directory::new(&ids, &names), ids, models, unit }
    }

    fn number(&self, text: &str) -> Result<Option<Decimal>, String> {
        let cell = Cell::text(text);
        if text.is_empty() {
            return Ok(None);
        }
        if text.contains(',') && times::is_ambiguous(&cell) {
            return Err(format!(
                "the comma in {text} can mean two things; write {} or {}",
                text.replace(',', ""),
                text.replace(',', ".")
            ));
        }
        let value = match times::parse(&cell, DecimalMark::Point)? {
            Written::Bare(value) => value,
            Written::In(value, unit) => value * unit.seconds / self.unit,
            Written::Clock(seconds) => seconds / self.unit,
        };
        if value < 0.0 {
            return Err(format!("{text} is negative; give 0 or more"));
        }
        Decimal::rounded(value, 6).map(Some).map_err(|error| error.to_string())
    }

    /// An id that is no task yet is kept, since its row may come next.
    fn tasks(&self, text: &str) -> Result<Vec<String>, String> {
        let list = lists::parse(
            &Cell::text(text),
            &self.directory,
            Context { owner: None, dashes: Some(Dashes::Range) },
        );
        if list.faults.len() > list.unknown.len().min(10) {
            return Err(list.faults.join("; "));
        }
        let mut seen = std::collections::BTreeSet::new();
        Ok(list
            .tasks
            .into_iter()
            .filter(|&task| seen.insert(task))
            .map(|task| self.ids[task].clone())
            .chain(list.unknown)
            .collect())
    }

    pub fn write(&self, spec: &mut ProblemSpec, row: usize, field: Field, text: &str) -> Result<(), String> {
        match (self.part, field) {
            (Part::Tasks, _) => self.task(spec, row, field, text)?,
            (Part::Models, Field::Count) => spec.models[row].demand = whole(text)?.unwrap_or(1),
            (Part::Models, _) => {
                let arcs = text.split([',', ';']).filter(|arc| !arc.trim().is_empty());
                spec.models[row].arcs = arcs
                    .map(|arc| self.tasks(&arc.replace("->", ",").replace(['>', '→'], ",")))
                    .collect::<Result<_, _>>()?;
            }
            (Part::Resources, _) => spec.resources[row].power = self.number(text)?,
            (Part::Robots, Field::Count) => spec.robots[row].count = whole(text)?,
            (Part::Robots, _) => spec.robots[row].power = self.number(text)?,
            (Part::Setups(robot, model), Field::SetupTo(to)) => {
                let (setup, tasks) = (self.number(text)?.unwrap_or_default(), self.ids.len());
                if tasks * tasks > limits::SETUP_ENTRIES / self.models.len().max(1) {
                    return Err(format!(
                        "a line of {tasks} tasks is too long for setups; split it into parts"
                    ));
                }
                let setups = robot
                    .and_then(|robot| spec.robots.get_mut(robot))
                    .map_or(&mut spec.setups, |robot| &mut robot.setups);
                let setups = setups.get_or_insert_with(|| vec![vec![Decimal::ZERO; tasks]; tasks].into());
                change(setups, &self.models, model, |matrix: &mut Matrix| {
                    matrix
                        .get_mut(row)
                        .and_then(|row| row.get_mut(to))
                        .into_iter()
                        .for_each(|cell| *cell = setup);
                });
            }
            (Part::Setups(..), _) => {}
            (Part::Together, _) => spec.rules.together[row] = self.tasks(text)?,
            (Part::Apart, _) => spec.rules.apart[row] = self.tasks(text)?,
            (Part::Synchronous, _) => spec.rules.synchronous[row] = self.tasks(text)?,
            (Part::Distance, Field::Least) => spec.rules.distance[row].min = whole(text)?,
            (Part::Distance, Field::Most) => spec.rules.distance[row].max = whole(text)?,
            (Part::Distance, _) => spec.rules.distance[row].tasks = self.tasks(text)?,
        }
        Ok(())
    }

    /// The first time given for a task counts for all models. Emptied, a model's time is 0, and a robot's
    /// means that it cannot do the task.
    fn timed(
        &self,
        old: Option<PerModel<Decimal>>,
        model: Option<usize>,
        time: Option<Decimal>,
    ) -> Option<PerModel<Decimal>> {
        let (Some(mut times), Some(_)) = (old, model) else { return time.map(PerModel::Same) };
        change(&mut times, &self.models, model, |value| *value = time.unwrap_or_default());
        let is_left = time.is_some() || times.values().any(|&time| time > Decimal::ZERO);
        is_left.then_some(times)
    }

    fn task(&self, spec: &mut ProblemSpec, row: usize, field: Field, text: &str) -> Result<(), String> {
        let task = &mut spec.tasks[row];
        match field {
            Field::Name => task.name = Some(text.to_owned()).filter(|name| !name.is_empty()),
            Field::Time(robot, model) => {
                match (self.number(text)?, robot.and_then(|robot| spec.robots.get_mut(robot))) {
                    (time, Some(robot)) => {
                        let times = self.timed(robot.times.remove(&task.id), model, time);
                        robot.times.extend(times.map(|times| (task.id.clone(), times)));
                    }
                    (time, None) => task.time = self.timed(task.time.take(), model, time),
                }
            }
            Field::Tasks => task.predecessors = self.tasks(text)?,
            Field::Side if text.is_empty() => task.side = None,
            Field::Side => {
                task.side = Some(
                    side(text)
                        .ok_or_else(|| format!("{} is no side; write L, R, or E for either", quoted(text)))?,
                )
            }
            Field::Resources => task.resources = lists::names(text),
            Field::Workers => task.workers = lists::names(text),
            Field::Positions => {
                task.positions = lists::names(text)
                    .iter()
                    .filter_map(|name| whole(name).transpose())
                    .collect::<Result<_, _>>()?
            }
            _ => task.time_sd = self.number(text)?.map(PerModel::Same),
        }
        Ok(())
    }
}
