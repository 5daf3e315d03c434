//! A problem as a table of tasks.

use super::table::{Table, Value, timed};
use crate::model::spec::{ModelSpec, PerModel};
use crate::model::{Decimal, Problem, TaskSide};

/// For a problem that [`omissions`](super::fields::omissions) does not refuse.
pub(super) fn table(problem: &Problem) -> Table {
    let (spec, features) = (problem.spec(), problem.features());
    let number = |time: Option<&PerModel<Decimal>>, model: &str| {
        time.and_then(|time| time.get(model)).map_or(Value::Empty, |time| Value::Number(time.to_f64()))
    };
    let tasks = || spec.tasks.iter();
    let mut table = Table::default();
    table.add("id", tasks().map(|task| Value::text(&task.id)));
    table.add_if_used("name", tasks().map(|task| Value::text(task.name.clone().unwrap_or_default())));
    for robot in &spec.robots {
        let count = robot.count.map(|count| format!(" (count {count})")).unwrap_or_default();
        table.add(
            timed(&format!("robot {}", robot.id), problem) + &count,
            tasks().map(|task| number(robot.times.get(&task.id), "")),
        );
    }
    for model in &spec.models {
        table.add(model_header(problem, model), tasks().map(|task| number(task.time.as_ref(), &model.id)));
    }
    if !features.robots && features.mix.is_none() {
        table.add(timed("time", problem), tasks().map(|task| number(task.time.as_ref(), "")));
    }
    table.add("predecessors", problem.task_ids().map(|task| predecessors(problem, task)));
    let letter = |side| match side {
        TaskSide::Left => "L",
        TaskSide::Right => "R",
        TaskSide::Either => "E",
    };
    table.add_if_used("side", tasks().map(|task| Value::text(task.side.map_or("", letter))));
    table.add_if_used("resources", tasks().map(|task| Value::list(&task.resources)));
    table.add_if_used("qualified_workers", tasks().map(|task| Value::list(&task.workers)));
    table.add_if_used(
        "allowed_positions",
        tasks().map(|task| Value::list(task.positions.iter().map(u32::to_string))),
    );
    table.add_if_used(timed("time_sd", problem), tasks().map(|task| number(task.time_sd.as_ref(), "")));
    if let Some(current) = problem.current() {
        let stations = current.station_of_each(spec.tasks.len());
        let label = |station: Option<usize>| {
            Value::text(station.map_or("-".to_owned(), |station| current.stations[station].label()))
        };
        table.add("current_station", stations.into_iter().map(label));
    }
    table
}

/// The header from which the import takes a model and its demand again.
pub(super) fn model_header(problem: &Problem, model: &ModelSpec) -> String {
    format!("{} (demand {})", timed(&format!("model {}", model.id), problem), model.demand)
}

pub(super) fn predecessors(problem: &Problem, task: crate::model::TaskId) -> Value {
    Value::list(problem.graph().predecessors(task).iter().map(|&before| &problem.task(before).id))
}
