//! The precedence relations, from lists, pairs or a matrix.

use std::collections::BTreeSet;

use super::table::Table;
use crate::formats::error::quoted;
use crate::formats::table::frame::Frame;
use crate::formats::table::grid::Row;
use crate::formats::table::lists::{self, Context, Directory};
use crate::formats::table::report::Report;
use crate::formats::table::rows::continues_list;
use crate::formats::table::vocabulary::is_mark;
use crate::formats::table::{Choices, Dashes, Order, Role};
use crate::model::{ProblemSpec, limits};

struct Reader<'a> {
    directory: Directory,
    ids: Vec<&'a str>,
    dashes: Option<Dashes>,
    /// The first place where a dash could mean either.
    open_dash: Option<String>,
    listing_dash: bool,
    /// As (after, before), in the order given.
    arcs: Vec<(usize, usize)>,
}

/// Gives the tasks their predecessors, unless those are too many, which is then reported.
pub(super) fn read(table: &Table, spec: &mut ProblemSpec, report: &mut Report) {
    let ids: Vec<_> = spec.tasks.iter().map(|task| task.id.clone()).collect();
    let names: Vec<_> = spec.tasks.iter().map(|task| task.name.as_deref().unwrap_or_default()).collect();
    let mut reader = Reader {
        directory: Directory::new(&ids, &names),
        ids: ids.iter().map(String::as_str).collect(),
        dashes: report.choices.dashes,
        open_dash: None,
        listing_dash: false,
        arcs: Vec::new(),
    };
    if report.choices.order == Some(Order::Chain) && !table.layout.roles.iter().any(|role| role.is_relation())
    {
        reader.arcs.extend((1..ids.len()).map(|task| (task, task - 1)));
    }
    reader.by_task(table.frame, &table.layout.roles, owned_rows(table, report.choices), report);
    reader.pairs(table.frame, &table.layout.roles, report);
    if let Some((frame, roles)) = &table.layout.arcs {
        if let Some(id) = roles.iter().position(|&role| role == Role::Id) {
            let rows = frame.rows.iter().filter(|row| row.filled().count() > 1);
            let owners: Vec<_> = rows
                .flat_map(|row| {
                    reader.list(frame, row, id, None, report).into_iter().map(move |task| (row, task))
                })
                .collect();
            reader.by_task(frame, roles, owners.into_iter(), report);
        }
        reader.pairs(frame, roles, report);
    }

    if reader.arcs.len() > limits::ARCS {
        report.issues.clear();
        return report.issue(table.frame, None, None, lists::too_many_arcs());
    }
    if let Some(place) = reader.open_dash.filter(|_| !reader.listing_dash) {
        let answers = [
            ("A range, with the tasks between", "range", Dashes::Range),
            ("Only those two tasks", "list", Dashes::List),
        ]
        .map(|(label, name, dashes)| {
            report.answer(label, format!("--dashes {name}"), |choices| choices.dashes = Some(dashes))
        });
        report.ask(format!("What does the dash in {place} mean?"), answers.into());
    }
    let mut seen = BTreeSet::new();
    for (after, before) in reader.arcs.into_iter().filter(|&arc| seen.insert(arc)) {
        spec.tasks[after].predecessors.push(ids[before].clone());
    }
}

/// The rows of the tasks and the rows that continue them, each with its task.
fn owned_rows<'a>(table: &Table<'a>, choices: &Choices) -> impl Iterator<Item = (&'a Row, usize)> {
    table.frame.rows.iter().filter_map(|row| {
        match table.rows.binary_search_by_key(&row.number, |task| task.number) {
            Ok(task) => Some((row, task)),
            Err(_) if choices.rows.contains(&(row.number, false)) || !continues_list(table.layout, row) => {
                None
            }
            Err(next) => Some((row, next.checked_sub(1)?)),
        }
    })
}

impl Reader<'_> {
    fn list(
        &mut self,
        frame: &Frame,
        row: &Row,
        column: usize,
        owner: Option<(usize, bool)>,
        report: &mut Report,
    ) -> Vec<usize> {
        if self.arcs.len() > limits::ARCS {
            return Vec::new();
        }
        let list = lists::parse(row.cell(column), &self.directory, Context { owner, dashes: self.dashes });
        let shown =
            || format!("{} in {}", quoted(row.text(column)), frame.place(Some(row.number), Some(column)));
        if list.taken_apart && list.faults.is_empty() {
            let tasks: Vec<_> = list.tasks.iter().map(|&task| self.ids[task]).collect();
            report.note(format!("{} is read as the tasks {}.", shown(), tasks.join(" and ")));
        }
        self.listing_dash |= list.listing_dash;
        if list.open_dash {
            self.open_dash.get_or_insert_with(shown);
        }
        list.faults.into_iter().for_each(|fault| report.issue(frame, Some(row.number), Some(column), fault));
        list.tasks
    }

    fn by_task<'a>(
        &mut self,
        frame: &Frame,
        roles: &[Role],
        rows: impl Iterator<Item = (&'a Row, usize)>,
        report: &mut Report,
    ) {
        let is_matrix = |role| matches!(role, Role::MatrixAfter | Role::MatrixBefore);
        let mut columns = Vec::new();
        for (column, &role) in
            roles.iter().enumerate().filter(|&(_, &role)| role.is_list() || is_matrix(role))
        {
            let headed = self.directory.find(&frame.headers[column]).filter(|_| is_matrix(role));
            if is_matrix(role) && headed.is_none() {
                report.issue(
                    frame,
                    None,
                    Some(column),
                    "the header of a matrix column must be a task; correct it or leave the column out",
                );
            } else {
                columns.push((column, matches!(role, Role::Predecessors | Role::MatrixBefore), headed));
            }
        }
        for (row, task) in rows {
            if self.arcs.len() > limits::ARCS {
                return;
            }
            for &(column, before, headed) in &columns {
                let others = match headed.map(|other| (other, is_mark(row.text(column)))) {
                    None => self.list(frame, row, column, Some((task, before)), report),
                    Some((other, Some(true))) if other != task => vec![other],
                    Some((_, Some(_))) => continue,
                    Some((_, None)) => {
                        let message = format!(
                            "{} is no mark of a matrix; write 1 for an arc, and 0 or nothing for none",
                            quoted(row.text(column))
                        );
                        report.issue(frame, Some(row.number), Some(column), message);
                        continue;
                    }
                };
                self.arcs.extend(
                    others.into_iter().map(|other| if before { (task, other) } else { (other, task) }),
                );
            }
        }
    }

    fn pairs(&mut self, frame: &Frame, roles: &[Role], report: &mut Report) {
        let [from, to] = [Role::From, Role::To].map(|wanted| roles.iter().position(|&role| role == wanted));
        let (from, to) = match (from, to) {
            (Some(from), Some(to)) => (from, to),
            (None, None) => return,
            (one, other) => {
                return report.issue(
                    frame,
                    None,
                    one.or(other),
                    "arcs need a column for each end; choose the other one too",
                );
            }
        };
        for row in &frame.rows {
            let [before, after] = [from, to].map(|column| self.list(frame, row, column, None, report));
            for (column, other) in [(from, &after), (to, &before)] {
                if row.text(column).is_empty() && !other.is_empty() {
                    report.note(format!(
                        "The arc in {} has one end only, so it is left out.",
                        frame.place(Some(row.number), None)
                    ));
                }
            }
            let arcs = after.iter().flat_map(|&after| before.iter().map(move |&before| (after, before)));
            self.arcs.extend(arcs.take(limits::ARCS + 1));
        }
    }
}
