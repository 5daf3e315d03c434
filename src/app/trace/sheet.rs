//! The two tables of a trace as text, to be shown or saved.

use yew::prelude::*;

use crate::app::controls::{Button, download};
use crate::draw::{Table, text};
use crate::formats::export::csv_field;
use crate::model::{Problem, TaskId};
use crate::search::rules::{Candidate, Trace, TraceStep};

fn ids(problem: &Problem, tasks: &[TaskId]) -> String {
    tasks.iter().map(|&task| problem.task(task).id.as_str()).collect::<Vec<_>>().join(", ")
}

/// Every task in the rule's order, with its station if one of the first `taken` steps places it.
pub fn ranking(problem: &Problem, trace: &Trace, taken: usize) -> Table {
    let mut stations = vec![String::new(); problem.tasks().len()];
    for step in &trace.steps[..taken] {
        step.placed.iter().for_each(|task| stations[task.index()] = step.position.to_string());
    }
    let row = |(index, (task, priority)): (usize, &(TaskId, String))| {
        vec![
            (index + 1).to_string(),
            problem.task(*task).id.clone(),
            priority.clone(),
            problem.scale().show(problem.nominal_time(*task)),
            ids(problem, problem.graph().predecessors(*task)),
            stations[task.index()].clone(),
        ]
    };
    let priority = text::capitalized(&trace.priority);
    let mut table = Table::new(
        &["Rank", "Task", &priority, "Time", "Predecessors", "Station"],
        trace.ranking.iter().enumerate().map(row).collect(),
    );
    if priority == "Time" {
        for row in table.rows.iter_mut().chain([&mut table.columns]) {
            row.remove(2);
        }
    }
    table
}

/// Every step, with all of its ready tasks.
pub fn steps(problem: &Problem, trace: &Trace) -> Table {
    let ready = |Candidate { task, priority, eligibility }: &Candidate| {
        format!("{} ({priority}){}", problem.task(*task).id, eligibility.remark())
    };
    let row = |(index, step): (usize, &TraceStep)| {
        vec![
            (index + 1).to_string(),
            step.position.to_string(),
            step.candidates.iter().map(ready).collect::<Vec<_>>().join(", "),
            ids(problem, &step.placed),
            step.reason.clone(),
            step.time_left.clone(),
        ]
    };
    Table { columns: step_columns(trace), rows: trace.steps.iter().enumerate().map(row).collect() }
}

pub fn step_columns(trace: &Trace) -> Vec<String> {
    let ready = format!("Ready tasks ({})", trace.priority);
    ["Step", "Station", &ready, "Taken", "Why", "Time left"].map(str::to_owned).to_vec()
}

/// A button that saves a table as the CSV file `name`.
pub fn saver(label: &'static str, name: &'static str, table: impl Fn() -> Table + 'static) -> Html {
    let on_click = move |()| {
        // The byte order mark makes Excel read UTF-8.
        let (Table { columns, rows }, mut csv) = (table(), "\u{feff}".to_owned());
        for row in [columns].iter().chain(&rows) {
            csv += &row.iter().map(|cell| csv_field(cell)).collect::<Vec<_>>().join(",");
            csv += "\r\n";
        }
        download(name, "text/csv", csv.as_bytes());
    };
    html! { <Button {label} {on_click} /> }
}
