//! Problems and plans as tables, in CSV or a workbook. Users' text stays text in both, and the table of
//! tasks can be imported again.

mod plan;
mod problem;
mod template;
mod workbook;

pub use template::template;

use super::WriteError;
use crate::evaluate::evaluate;
use crate::model::{Plan, Problem};

#[derive(Clone, Debug, PartialEq)]
enum Value {
    Empty,
    Text(String),
    Number(f64),
    /// From 0 to 1, shown as a percentage.
    Share(f64),
}

impl Value {
    fn text(text: impl Into<String>) -> Self {
        Some(text.into()).filter(|text| !text.is_empty()).map_or(Self::Empty, Self::Text)
    }

    /// With semicolons, which no spreadsheet takes for part of a number or a date.
    fn list<S: AsRef<str>>(items: impl IntoIterator<Item = S>) -> Self {
        let items: Vec<_> = items.into_iter().map(|item| item.as_ref().to_owned()).collect();
        Self::text(items.join("; "))
    }
}

/// A table, column by column.
#[derive(Default)]
struct Table(Vec<(String, Vec<Value>)>);

impl Table {
    fn add(&mut self, header: impl Into<String>, values: impl IntoIterator<Item = Value>) {
        self.0.push((header.into(), values.into_iter().collect()));
    }

    /// Adds a column unless all of it is empty.
    fn add_if_used(&mut self, header: impl Into<String>, values: impl IntoIterator<Item = Value>) {
        self.add(header, values);
        self.0.pop_if(|(_, values)| values.iter().all(|value| *value == Value::Empty));
    }

    fn rows(&self) -> usize {
        self.0.iter().map(|(_, values)| values.len()).max().unwrap_or(0)
    }

    fn csv(&self) -> Vec<u8> {
        let field = |value: &Value| match value {
            Value::Empty => String::new(),
            Value::Text(text) => csv_field(text),
            Value::Number(number) | Value::Share(number) => number.to_string(),
        };
        let line = |fields: Vec<String>| fields.join(",") + "\n";
        let mut text = line(self.0.iter().map(|(header, _)| csv_field(header)).collect());
        text.extend(
            (0..self.rows()).map(|row| line(self.0.iter().map(|(_, values)| field(&values[row])).collect())),
        );
        // Without the mark, Excel reads the file in the system's code page.
        (if text.is_ascii() { text } else { format!("\u{feff}{text}") }).into_bytes()
    }
}

/// A header with the problem's time unit.
fn timed(header: &str, problem: &Problem) -> String {
    problem.spec().time_unit.as_ref().map_or_else(|| header.to_owned(), |unit| format!("{header} ({unit})"))
}

/// Text as a field of a CSV file, such that it stays text in a spreadsheet.
pub fn csv_field(text: &str) -> String {
    // A spreadsheet runs what starts like a formula, unless an apostrophe comes first.
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@', '\'']) { "'" } else { "" };
    // Quotes keep a semicolon from starting a new cell where that is the spreadsheet's separator.
    let quote = if text.contains([',', ';', '"', '\n', '\r', '\t']) { "\"" } else { "" };
    format!("{quote}{guard}{}{quote}", text.replace('"', "\"\""))
}

/// The table of tasks, and notes on what it leaves out.
pub fn problem_csv(problem: &Problem) -> Result<(Vec<u8>, Vec<String>), WriteError> {
    Ok((problem::table(problem)?.csv(), problem::left_out(problem, false)))
}

/// The table of tasks under the cycle time, and notes on what it leaves out.
pub fn problem_workbook(problem: &Problem) -> Result<(Vec<u8>, Vec<String>), WriteError> {
    let cycle = problem.spec().cycle_time.map(|cycle| (timed("Cycle time", problem), cycle.to_f64()));
    Ok((workbook::tasks(&problem::table(problem)?, cycle, None)?, problem::left_out(problem, true)))
}

/// A row for each task, in working order.
pub fn plan_csv(problem: &Problem, plan: &Plan) -> Vec<u8> {
    plan::tasks(problem, plan, &evaluate(problem, plan)).csv()
}

/// Sheets for the tasks, the stations with a chart of their loads, and the metrics with any violations.
pub fn plan_workbook(problem: &Problem, plan: &Plan) -> Result<Vec<u8>, WriteError> {
    let evaluation = evaluate(problem, plan);
    let [tasks, stations, summary] =
        [plan::tasks, plan::stations, plan::summary].map(|table| table(problem, plan, &evaluation));
    workbook::plan(&tasks, &stations, &summary)
}
