//! A plan as tables: its tasks, its stations and its metrics.

use std::collections::BTreeSet;

use super::problem::{model_header, predecessors};
use super::table::{Table, Value, timed};
use crate::evaluate::Evaluation;
use crate::model::spec::ModelSpec;
use crate::model::{Decimal, Layout, Mix, Plan, Problem, Station, TaskId, Time, Unit};

fn units(problem: &Problem, time: Time) -> Value {
    Value::Number(problem.scale().units(time))
}

fn label(station: &Station) -> Value {
    if station.side.is_some() { Value::text(station.label()) } else { Value::Number(station.position.into()) }
}

fn robot(problem: &Problem, station: &Station) -> Value {
    station.robot.map_or(Value::Empty, |robot| Value::text(&problem.robot(robot).id))
}

fn crew(problem: &Problem, station: &Station) -> Value {
    Value::list(station.workers.iter().map(|worker| &problem.workers()[worker.index()]))
}

fn resources(problem: &Problem, tasks: &[TaskId]) -> Value {
    let needed: BTreeSet<_> = tasks.iter().flat_map(|&task| &problem.task(task).resources).collect();
    Value::list(needed.into_iter().map(|resource| &problem.resources()[resource.index()].id))
}

/// The models whose times the plan knows only as a mean, which no single unit takes.
fn averaged_models(problem: &Problem) -> &[ModelSpec] {
    let features = problem.features();
    if features.mix == Some(Mix::Average) && !features.robots { &problem.spec().models } else { &[] }
}

fn own_time(problem: &Problem, task: TaskId, model: &ModelSpec) -> f64 {
    let time = problem.spec().tasks[task.index()].time.as_ref();
    time.and_then(|time| time.get(&model.id)).map_or(0.0, |time| time.to_f64())
}

/// Tasks that the plan leaves out come last, without a station.
pub(super) fn tasks(problem: &Problem, plan: &Plan, evaluation: &Evaluation) -> Table {
    let homes = plan.station_of_each(problem.tasks().len());
    let placed =
        plan.stations.iter().flat_map(|station| station.tasks.iter().map(move |&task| (task, Some(station))));
    let rows: Vec<_> = placed
        .chain(problem.task_ids().filter(|task| homes[task.index()].is_none()).map(|task| (task, None)))
        .collect();
    let by_task =
        |value: &dyn Fn(TaskId) -> Value| rows.iter().map(|&(task, _)| value(task)).collect::<Vec<_>>();
    let by_station = |value: &dyn Fn(&Station) -> Value| {
        rows.iter().map(|(_, station)| station.map_or(Value::Empty, value)).collect::<Vec<_>>()
    };

    let mut table = Table::default();
    table.add("Station", by_station(&label));
    table.add("Task", by_task(&|task| Value::text(&problem.task(task).id)));
    table.add_if_used(
        "Name",
        by_task(&|task| Value::text(problem.task(task).name.clone().unwrap_or_default())),
    );
    for (variant, schedule) in evaluation.schedules.iter().enumerate() {
        let model = if problem.skips_zero_times() {
            format!(", model {}", problem.models()[variant].id)
        } else {
            String::new()
        };
        let header = |name: &str| timed(&format!("{name}{model}"), problem);
        let mut slots = vec![None; problem.tasks().len()];
        schedule.iter().for_each(|slot| slots[slot.task.index()] = Some(slot));
        let time = |&(task, station): &(TaskId, Option<&Station>)| {
            problem.timing(station.and_then(|station| station.robot), variant).time(task)
        };
        let scheduled = |time: fn(&crate::evaluate::Slot) -> Time| {
            by_task(&|task| slots[task.index()].map_or(Value::Empty, |slot| units(problem, time(slot))))
        };
        table.add(header("Time"), rows.iter().map(|row| units(problem, time(row))));
        if problem.features().setups {
            table.add(header("Setup"), scheduled(|slot| slot.setup));
        }
        table.add(header("Start"), scheduled(|slot| slot.start));
        table.add(header("Finish"), scheduled(|slot| slot.finish));
    }
    for model in averaged_models(problem) {
        table.add(
            model_header(problem, model),
            by_task(&|task| Value::Number(own_time(problem, task, model))),
        );
    }
    table.add("Predecessors", by_task(&|task| predecessors(problem, task)));
    if problem.layout() == Layout::U {
        let leg = |task, station: &Station| {
            Value::text(if station.return_tasks.contains(&task) { "return" } else { "outgoing" })
        };
        table.add(
            "Leg",
            rows.iter().map(|&(task, station)| station.map_or(Value::Empty, |station| leg(task, station))),
        );
    }
    if problem.features().copies {
        table.add("Copies", by_station(&|station| Value::Number(station.copies.into())));
    }
    table.add_if_used("Robot", by_station(&|station| robot(problem, station)));
    table.add_if_used("Crew", by_station(&|station| crew(problem, station)));
    table.add_if_used("Resources", by_task(&|task| resources(problem, &[task])));
    let moved = |&(task, station): &(TaskId, Option<&Station>)| {
        let home =
            problem.task(task).home.filter(|&home| station.is_none_or(|at| (at.position, at.side) != home));
        home.map_or(Value::Empty, |(position, side)| {
            label(&Station { side, ..Station::new(position, Vec::new()) })
        })
    };
    table.add_if_used("Moved from", rows.iter().map(moved));
    table
}

/// Its first three columns are the station, its time and the cycle time, which the chart shows.
pub(super) fn stations(problem: &Problem, plan: &Plan, evaluation: &Evaluation) -> Table {
    let used =
        || plan.stations.iter().zip(&evaluation.tallies).filter(|(station, _)| !station.tasks.is_empty());
    let cycle = problem.cycle_limit().or(used().map(|(_, tally)| tally.time).max()).unwrap_or_default();
    let mut table = Table::default();
    table.add("Station", used().map(|(station, _)| label(station)));
    table.add(timed("Station time", problem), used().map(|(_, tally)| units(problem, tally.time)));
    table.add(timed("Cycle time", problem), used().map(|_| units(problem, cycle)));
    table.add(timed("Idle", problem), used().map(|(_, tally)| units(problem, cycle - tally.time)));
    table.add("Load", used().map(|(_, tally)| Value::Share(tally.time.0 as f64 / cycle.0.max(1) as f64)));
    for model in averaged_models(problem) {
        let work = |station: &Station| {
            let times = station.tasks.iter().map(|&task| own_time(problem, task, model));
            Decimal::rounded(times.sum(), Decimal::PLACES)
                .map_or(Value::Empty, |work| Value::Number(work.to_f64()))
        };
        table.add(
            timed(&format!("Work, model {}", model.id), problem),
            used().map(|(station, _)| work(station)),
        );
    }
    if problem.features().copies {
        table.add("Copies", used().map(|(station, _)| Value::Number(station.copies.into())));
    }
    table.add_if_used("Robot", used().map(|(station, _)| robot(problem, station)));
    table.add_if_used("Crew", used().map(|(station, _)| crew(problem, station)));
    table.add_if_used("Resources", used().map(|(station, _)| resources(problem, &station.tasks)));
    table.add(
        "Tasks",
        used().map(|(station, _)| Value::list(station.tasks.iter().map(|&task| &problem.task(task).id))),
    );
    table
}

pub(super) fn summary(problem: &Problem, plan: &Plan, evaluation: &Evaluation) -> Table {
    let mut rows = Vec::new();
    rows.extend(problem.spec().name.as_ref().map(|name| ("Line".to_owned(), Value::text(name), "")));
    for (metric, value) in evaluation.metrics.iter() {
        let is_share = metric.unit() == Unit::Share;
        let label = if metric.is_time() { timed(metric.label(), problem) } else { metric.label().to_owned() };
        rows.push((label, if is_share { Value::Share(value) } else { Value::Number(value) }, metric.help()));
    }
    let (pattern, repeats) = plan.launch_pattern();
    for launched in pattern.chunks(200) {
        let models = launched.iter().map(|model| &problem.models()[model.index()].id);
        rows.push(("Launch sequence".to_owned(), Value::list(models), ""));
    }
    if repeats > 1 {
        rows.push((
            "Repeats".to_owned(),
            Value::Number(repeats as f64),
            "How often that sequence is launched.",
        ));
    }
    rows.push((
        "Violations".to_owned(),
        Value::Number(evaluation.violations.len() as f64),
        "The rules that this plan breaks.",
    ));
    rows.extend(
        evaluation
            .violations
            .iter()
            .map(|violation| ("Violation".to_owned(), Value::Empty, violation.message.as_str())),
    );
    let mut table = Table::default();
    table.add("Figure", rows.iter().map(|(label, ..)| Value::text(label)));
    table.add("Value", rows.iter().map(|(_, value, _)| value.clone()));
    table.add("Meaning", rows.iter().map(|(.., meaning)| Value::text(*meaning)));
    table
}
