//! The parts that the report's sheets are made of. All text is escaped here.

use std::fmt::Write;

use crate::draw::{Table, escape, text};
use crate::evaluate::Violation;

/// The violations that a sheet spells out before it only counts them.
const WARNINGS: usize = 20;

pub(super) fn open_sheet(out: &mut String, heading: &str, aside: &str) {
    let (heading, aside) = (escape(heading), escape(aside));
    let _ = write!(out, "<section class=\"sheet\"><header><h2>{heading}</h2><p>{aside}</p></header>");
}

/// Those without a value are left out.
pub(super) fn facts<'a>(out: &mut String, facts: impl IntoIterator<Item = (&'a str, String)>) {
    out.push_str("<dl>");
    for (name, value) in facts.into_iter().filter(|fact| !fact.1.is_empty()) {
        let _ = write!(out, "<div><dt>{}</dt><dd>{}</dd></div>", escape(name), escape(&value));
    }
    out.push_str("</dl>");
}

pub(super) fn warnings<'a>(out: &mut String, violations: impl ExactSizeIterator<Item = &'a Violation>) {
    let rest = violations.len().saturating_sub(WARNINGS);
    let counted = (rest > 0).then(|| format!("And {}.", text::count(rest, "more violation")));
    for message in violations.take(WARNINGS).map(|violation| violation.message.clone()).chain(counted) {
        let _ = write!(out, "<p class=\"sheet-warning\">{}</p>", escape(&message));
    }
}

/// Empty columns are left out.
pub(super) fn table(out: &mut String, table: &Table) {
    let filled = table.filled_columns();
    let row = |tag: &str, cells: &[String]| {
        let cell = |&column: &usize| format!("<{tag}>{}</{tag}>", escape(&cells[column]));
        format!("<tr>{}</tr>", filled.iter().map(cell).collect::<String>())
    };
    let _ = write!(out, "<table><thead>{}</thead><tbody>", row("th", &table.columns));
    out.extend(table.rows.iter().map(|cells| row("td", cells)));
    out.push_str("</tbody></table>");
}
