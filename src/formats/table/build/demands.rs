//! The demand of a model, where its header does not give it.

use super::table::Table;
use crate::formats::table::frame::Frame;
use crate::formats::table::vocabulary::{fold, is_demand};

fn whole(text: &str) -> Option<u32> {
    text.trim_end_matches('%').trim_end().parse().ok()
}

/// From a row "Demand" under the model's column, or from a sheet of demands.
pub(super) fn of(table: &Table, column: usize, model: &str) -> Option<u32> {
    let mut rows = table.other_rows().filter(|row| row.filled().any(is_demand));
    let in_row = rows.find_map(|row| whole(row.text(column)));
    in_row.or_else(|| table.others.iter().find_map(|frame| on_sheet(frame, &fold(model))))
}

/// The number in the model's row: under the header "Demand", or the only one on a sheet of that name.
fn on_sheet(frame: &Frame, model: &str) -> Option<u32> {
    let column = frame.headers.iter().position(|header| is_demand(header));
    if column.is_none() && !frame.sheet.as_deref().is_some_and(is_demand) {
        return None;
    }
    let is_model = |text: &str| {
        let name = fold(text);
        name.strip_prefix("model ").unwrap_or(&name) == model
    };
    let row = frame.rows.iter().find(|row| row.filled().next().is_some_and(is_model))?;
    match column {
        Some(column) => whole(row.text(column)),
        None => whole(row.filled().nth(1)?).filter(|_| row.filled().count() == 2),
    }
}
