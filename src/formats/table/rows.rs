//! Which rows are tasks, and which are headings, totals or remarks. A row that might be a task is kept,
//! so that what it lacks is reported.

use std::collections::BTreeSet;

use super::Role;
use super::columns::Layout;
use super::frame::Frame;
use super::grid::Row;
use super::report::{Report, listed};
use super::times::{amount, is_time};
use super::vocabulary::{fold, is_demand, is_nothing, is_summary, is_total};
use crate::formats::error::quoted;
use crate::model::limits;

/// Whether text has the form of an id, such as 7, K or OP10, rather than that of a label.
fn is_code(text: &str) -> bool {
    !text.is_empty()
        && (text.chars().count() <= 2
            || (text.len() <= 16 && text.contains(char::is_numeric) && text.split(' ').count() <= 2))
}

struct Judge<'a> {
    frame: &'a Frame,
    id: Option<usize>,
    name: Option<usize>,
    times: Vec<usize>,
    lists: Vec<usize>,
    /// The columns that belong to a row's task; pairs of arcs beside the table do not.
    own: Vec<usize>,
    /// Whether the ids are codes, so that a label stands out.
    coded: bool,
    mentioned: BTreeSet<&'a str>,
}

#[derive(PartialEq)]
enum RowKind {
    Task,
    Total,
    /// A label and a number below the table: a last task, or a figure of the line.
    Doubtful,
    Other,
}

impl Judge<'_> {
    /// `closed`: a total or a gap lies between this row and the last regular task. `sum`: the times so far.
    fn kind(&self, row: &Row, closed: bool, sum: f64) -> RowKind {
        let text = |column: Option<usize>| column.map_or("", |column| row.text(column));
        let (id, name) = (text(self.id), text(self.name));
        let timed = self.times.iter().any(|&column| is_time(row.cell(column)));
        let related = self.lists.iter().any(|&column| !is_nothing(row.text(column)));
        let label = row.filled().find(|text| text.contains(char::is_alphabetic)).unwrap_or_default();
        if !timed
            && self.own.iter().all(|&column| {
                row.text(column).is_empty() || fold(row.text(column)) == fold(&self.frame.headers[column])
            })
        {
            return RowKind::Other;
        }
        if (self.coded && is_code(id) && !is_total(id)) || self.mentioned.contains(id) {
            return RowKind::Task;
        }
        let time = self.times.first().and_then(|&column| amount(row.cell(column)));
        let is_sum = time.is_some_and(|time| sum > 0.0 && (time - sum).abs() <= sum * 0.002);
        // Where names are all that identifies a task, "Total check" may be one.
        let stands_out = self.coded || is_sum || fold(label).split(' ').count() == 1 || closed;
        if (is_total(label) && stands_out && (!related || is_total(text(self.lists.first().copied()))))
            || (id.is_empty()
                && name.is_empty()
                && is_sum
                && !related
                && (self.id.is_some() || self.name.is_some()))
        {
            return RowKind::Total;
        }
        let is_figure =
            (is_summary(label) || is_demand(label)) && (self.coded || closed || self.times.len() > 1);
        let is_remark = !timed
            && (self.coded || closed || label.starts_with('#'))
            && self.times.iter().all(|&column| closed || row.text(column).is_empty());
        let is_footer = closed && self.coded && !related && !id.is_empty();
        if is_footer && timed && !is_figure {
            return RowKind::Doubtful;
        }
        if is_footer || (is_figure && (!related || closed)) || (is_remark && (!related || closed)) {
            RowKind::Other
        } else {
            RowKind::Task
        }
    }
}

/// Whether a row only carries on the list of the task above it, as under merged cells.
pub(super) fn continues_list(layout: &Layout, row: &Row) -> bool {
    let mut filled = layout
        .roles
        .iter()
        .zip(&row.cells)
        .filter(|(role, cell)| **role != Role::Ignored && !cell.text.is_empty())
        .peekable();
    filled.peek().is_some() && filled.all(|(role, _)| role.is_list())
}

fn ask(frame: &Frame, row: &Row, report: &mut Report) {
    let answers = [("It is a task", "--keep-rows", true), ("Leave it out", "--skip-rows", false)].map(
        |(label, flag, is_task)| {
            report.answer(label, format!("{flag} {}", row.number), |choices| {
                choices.rows.push((row.number, is_task))
            })
        },
    );
    let label = quoted(row.filled().next().unwrap_or_default());
    report.ask(
        format!("{label} in {} stands apart from the tasks. Is it one?", frame.row_name(row.number)),
        answers.into(),
    );
}

pub(super) fn tasks<'a>(frame: &'a Frame, layout: &Layout, report: &mut Report) -> Vec<&'a Row> {
    let (id, lists) = (layout.column(Role::Id), layout.columns(Role::is_list));
    let times = layout.columns(Role::is_time);
    let timed = || frame.rows.iter().filter(|row| times.iter().any(|&column| is_time(row.cell(column))));
    let ids = || {
        timed()
            .filter_map(|row| Some(row.text(id?)))
            .filter(|id| !id.is_empty() && !is_total(id) && !is_summary(id))
    };
    let cells = frame.rows.iter().flat_map(|row| lists.iter().map(|&column| row.text(column)));
    // With more items than this, the table is refused for its arcs.
    let items = cells.flat_map(|text| text.split([',', ';'])).map(str::trim).filter(|item| !item.is_empty());
    let mut mentioned: BTreeSet<_> = items.take(2 * limits::ARCS).collect();
    mentioned.retain(|item| !is_nothing(item) && !is_total(item));
    let judge = Judge {
        frame,
        id,
        name: layout.column(Role::Name),
        times: times.clone(),
        own: layout.columns(|role| !matches!(role, Role::From | Role::To | Role::Ignored)),
        coded: ids().filter(|id| is_code(id)).count() * 2 > ids().count(),
        mentioned,
        lists,
    };
    let last_regular = frame.rows.iter().rposition(|row| {
        let timed = judge.times.iter().any(|&column| is_time(row.cell(column)));
        timed
            && if judge.coded {
                id.is_some_and(|id| is_code(row.text(id)))
            } else {
                judge.kind(row, true, 0.0) == RowKind::Task
            }
    });

    let (mut tasks, mut skipped, mut closed, mut sum) = (Vec::<&Row>::new(), Vec::new(), false, 0.0);
    let mut totalled = false;
    for (index, row) in frame.rows.iter().enumerate() {
        let is_past = last_regular.is_some_and(|last| index > last);
        closed |= is_past && index > 0 && frame.rows[index - 1].number + 1 < row.number;
        let kind = match report.choices.rows.iter().rfind(|(number, _)| *number == row.number) {
            Some((_, true)) => RowKind::Task,
            Some((_, false)) => continue,
            None if !tasks.is_empty() && continues_list(layout, row) => continue,
            None => judge.kind(row, closed, sum),
        };
        closed |= is_past && kind != RowKind::Task;
        totalled |= is_past && kind == RowKind::Total;
        if kind == RowKind::Doubtful && !totalled {
            ask(frame, row, report);
        }
        if kind == RowKind::Task {
            sum += judge.times.first().and_then(|&column| amount(row.cell(column))).unwrap_or(0.0);
            tasks.push(row);
        } else if judge.own.iter().any(|&column| !row.text(column).is_empty()) {
            skipped.push(row);
        }
    }
    let name = |row: &Row| {
        format!("{} ({})", frame.row_name(row.number), quoted(row.filled().next().unwrap_or_default()))
    };
    let skipped = listed(frame.above.iter().chain(skipped).map(name));
    if !skipped.is_empty() {
        report.note(format!("Not read as tasks: {skipped}."));
    }
    tasks
}
