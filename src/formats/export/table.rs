//! A table of values, and its text as CSV.

use crate::model::Problem;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    Empty,
    Text(String),
    Number(f64),
    /// From 0 to 1, shown as a percentage.
    Share(f64),
}

impl Value {
    pub fn text(text: impl Into<String>) -> Self {
        Some(text.into()).filter(|text| !text.is_empty()).map_or(Self::Empty, Self::Text)
    }

    /// With semicolons, which no spreadsheet takes for part of a number or a date.
    pub fn list<S: AsRef<str>>(items: impl IntoIterator<Item = S>) -> Self {
        let items: Vec<_> = items.into_iter().map(|item| item.as_ref().to_owned()).collect();
        Self::text(items.join("; "))
    }
}

/// A table, column by column.
#[derive(Default)]
pub(super) struct Table(pub Vec<(String, Vec<Value>)>);

impl Table {
    pub fn add(&mut self, header: impl Into<String>, values: impl IntoIterator<Item = Value>) {
        self.0.push((header.into(), values.into_iter().collect()));
    }

    /// Adds a column unless all of it is empty.
    pub fn add_if_used(&mut self, header: impl Into<String>, values: impl IntoIterator<Item = Value>) {
        self.add(header, values);
        self.0.pop_if(|(_, values)| values.iter().all(|value| *value == Value::Empty));
    }

    pub fn rows(&self) -> usize {
        self.0.iter().map(|(_, values)| values.len()).max().unwrap_or(0)
    }

    pub fn csv(&self) -> Vec<u8> {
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
pub(super) fn timed(header: &str, problem: &Problem) -> String {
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
