//! The workbook to fill in: a small line, and a sheet that explains the columns.

use super::table::{Table, Value};
use super::workbook;
use crate::formats::WriteError;

const TASKS: [(&str, &str, f64, &str); 6] = [
    ("1", "Place base in jig", 12.0, ""),
    ("2", "Screw stem to base", 24.0, "1"),
    ("3", "Thread cable", 31.0, ""),
    ("4", "Fit socket", 27.5, "2; 3"),
    ("5", "Test", 40.0, "4"),
    ("6", "Pack", 28.0, "5"),
];

/// Each column with its explanation. All but the first four start empty.
const COLUMNS: [(&str, &str); 10] = [
    ("id", "A number or a short code, different for each task."),
    ("name", "Optional: what is done."),
    ("time (s)", "How long the task takes. Change the unit in the header if you like."),
    ("predecessors", "The ids of the tasks that must be finished first, such as 2; 3."),
    ("side", "Optional, for a two-sided line: L, R, or E for either."),
    ("resources", "Optional: the tools and machines that the task needs, such as Press; Gauge."),
    ("qualified_workers", "Optional: who can do the task, such as Ana; Ben."),
    ("allowed_positions", "Optional: the only positions where it may be done, such as 1; 2."),
    ("time_sd (s)", "Optional: the standard deviation of the time, for the simulation."),
    ("current_station", "Optional: where the task is done today, to compare with."),
];

const ALTERNATIVES: [(&str, &str); 2] = [
    (
        "model A (demand 5)",
        "For several models, replace the time with one such column per model. Empty means not needed.",
    ),
    (
        "robot R1 (count 2)",
        "For robots, replace the time with one such column per type. Empty means that it cannot.",
    ),
];

pub fn template() -> Result<Vec<u8>, WriteError> {
    let mut tasks = Table::default();
    tasks.add(COLUMNS[0].0, TASKS.map(|(id, ..)| Value::text(id)));
    tasks.add(COLUMNS[1].0, TASKS.map(|(_, name, ..)| Value::text(name)));
    tasks.add(COLUMNS[2].0, TASKS.map(|(.., time, _)| Value::Number(time)));
    tasks.add(COLUMNS[3].0, TASKS.map(|(.., before)| Value::text(before)));
    COLUMNS[4..].iter().for_each(|(header, _)| tasks.add(*header, TASKS.map(|_| Value::Empty)));
    let mut help = Table::default();
    help.add("Column", COLUMNS.iter().chain(&ALTERNATIVES).map(|(header, _)| Value::text(*header)));
    help.add("What to write", COLUMNS.iter().chain(&ALTERNATIVES).map(|(_, text)| Value::text(*text)));
    workbook::tasks(&tasks, Some(("Cycle time (s)".to_owned(), 70.0)), Some(&help))
}
