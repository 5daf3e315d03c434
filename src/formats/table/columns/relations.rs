//! Where the precedence relations are: in lists, in pairs, in a matrix, or in another table.

use super::draft::Draft;
use super::identity;
use crate::formats::table::frame::Frame;
use crate::formats::table::lists::{self, Context, Directory};
use crate::formats::table::report::Report;
use crate::formats::table::vocabulary::{Hint, fold, hints, is_mark, is_nothing};
use crate::formats::table::{Answer, Order, Role};

pub(super) fn by_header(draft: &mut Draft) {
    for (hint, role) in [(Hint::Predecessors, Role::Predecessors), (Hint::Successors, Role::Successors)] {
        // "Number of followers" and "Predecessor time" name no tasks.
        let counts = |column: usize| {
            hints(&draft.frame.headers[column]).any(|hint| matches!(hint, Hint::Count | Hint::Time))
        };
        let columns: Vec<_> =
            draft.open(&[Some(hint)]).into_iter().filter(|&column| !counts(column)).collect();
        columns.into_iter().for_each(|column| draft.give(column, role));
    }
    let mut ends = draft.open(&[Some(Hint::To), Some(Hint::Relation)]);
    ends.retain(|&column| {
        column > 0 && draft.roles[column - 1].is_none() && draft.frame.hints[column - 1] == Some(Hint::From)
    });
    if let Some(&to) = ends.first() {
        draft.give(to - 1, Role::From);
        draft.give(to, Role::To);
    }
}

pub(super) fn by_content<'a>(
    draft: &mut Draft,
    others: &'a [Frame],
    report: &mut Report,
) -> Option<(&'a Frame, Vec<Role>)> {
    let directory = identity::directory(draft);
    if !draft.has(Role::is_relation) && report.choices.order.is_none() {
        matrix(draft, &directory, draft.rows.len(), report);
    }
    let is_stated = |draft: &Draft| {
        (0..draft.roles.len()).any(|column| {
            draft.roles[column].is_some_and(Role::is_relation) && draft.cells(column).next().is_some()
        })
    };
    if !is_stated(draft) && report.choices.order.is_none() {
        let tasks = draft.rows.len();
        if let Some(found) =
            others.iter().find_map(|other| Some((other, arc_table(other, &directory, tasks, report)?)))
        {
            return Some(found);
        }
    }
    if !draft.has(Role::is_relation) && report.choices.order.is_none() {
        lists_or_ask(draft, &directory, report);
    }
    continuations(draft, &directory);
    None
}

/// A list may run on over the next columns, a task in each, under no header of their own.
fn continuations(draft: &mut Draft, directory: &Directory) {
    for column in
        draft.open(&[None]).into_iter().filter(|&column| column > 0 && draft.frame.headers[column].is_empty())
    {
        let runs_on =
            draft.rows.iter().all(|row| row.text(column).is_empty() || !row.text(column - 1).is_empty());
        if let Some(role) = draft.roles[column - 1].filter(|role| role.is_list())
            && runs_on
            && draft.share(column, |cell| lists::parse(cell, directory, Context::default()).faults.is_empty())
                >= 0.5
        {
            draft.give(column, role);
        }
    }
}

/// Columns headed by the tasks themselves. The marks are read so that most arcs run in column order.
fn matrix(draft: &mut Draft, directory: &Directory, tasks: usize, report: &mut Report) {
    let headed = (0..draft.roles.len()).filter(|&column| draft.roles[column].is_none());
    let columns: Vec<_> = headed
        .filter_map(|column| Some((column, directory.find(&draft.frame.headers[column])?)))
        .filter(|&(column, _)| draft.share(column, |cell| is_mark(&cell.text).is_none()) < 0.3)
        .collect();
    if columns.len() < 2 || columns.len() * 2 < tasks {
        return;
    }
    let mut place = vec![None; tasks];
    columns.iter().for_each(|&(column, task)| place[task] = Some(column));
    let (mut forward, mut backward) = (0, 0);
    for (index, row) in draft.rows.iter().enumerate() {
        let task = draft.column(Role::Id).map_or(Some(index), |id| directory.find(row.text(id)));
        let Some(own) = task.and_then(|task| *place.get(task)?) else { continue };
        for &(column, _) in
            columns.iter().filter(|&&(column, _)| column != own && is_mark(row.text(column)) == Some(true))
        {
            *(if column > own { &mut forward } else { &mut backward }) += 1;
        }
    }
    let role = if backward > forward { Role::MatrixBefore } else { Role::MatrixAfter };
    let order = if role == Role::MatrixAfter { "before" } else { "after" };
    report.note(format!(
        "In the matrix, a mark is read as: the task of the row comes {order} the task of the column."
    ));
    columns.into_iter().for_each(|(column, _)| draft.give(column, role));
}

/// The roles of another table, if it relates these tasks.
fn arc_table(frame: &Frame, directory: &Directory, tasks: usize, report: &mut Report) -> Option<Vec<Role>> {
    let mut draft = Draft::new(frame);
    let filled: Vec<_> =
        (0..draft.roles.len()).filter(|&column| draft.cells(column).next().is_some()).collect();
    let names_tasks = |draft: &Draft, column| {
        draft.share(column, |cell| lists::parse(cell, directory, Context::default()).faults.is_empty())
    };
    by_header(&mut draft);
    if let (&[one, other], false) = (&filled[..], draft.has(Role::is_relation)) {
        let is_unknown = |column: usize| {
            matches!(frame.hints[column], None | Some(Hint::Task | Hint::Relation | Hint::Id))
        };
        // Any two columns of small numbers could pass for arcs, so something else must suggest it.
        let sheet = fold(frame.sheet.as_deref().unwrap_or_default());
        let is_named = ["arc", "edge", "relation", "link", "graph"].iter().any(|word| sheet.contains(word))
            || hints(&sheet).any(|hint| hint == Hint::Predecessors);
        let is_meant =
            is_named || frame.hints[one].is_some() || ["", "i", "u"].contains(&frame.headers[one].as_str());
        if is_meant
            && [one, other].into_iter().all(|column| is_unknown(column) && names_tasks(&draft, column) >= 0.9)
        {
            (draft.roles[one], draft.roles[other]) = (Some(Role::From), Some(Role::To));
        }
    }
    if draft.column(Role::From).is_none() {
        let id = filled
            .iter()
            .copied()
            .find(|&column| draft.roles[column].is_none() && names_tasks(&draft, column) >= 0.7);
        match (id, draft.column(Role::Predecessors).zip(draft.column(Role::Successors))) {
            (id, Some((from, to)))
                if id.is_none_or(|id| frame.hints[id] != Some(Hint::Task) && draft.rows.len() != tasks) =>
            {
                (draft.roles[from], draft.roles[to]) = (Some(Role::From), Some(Role::To));
            }
            (id, _) => draft.give(id?, Role::Id),
        }
    }
    if !draft.has(Role::is_relation) {
        matrix(&mut draft, directory, tasks, report);
    }
    continuations(&mut draft, directory);
    let related: Vec<_> =
        (0..draft.roles.len()).filter(|&column| draft.roles[column].is_some_and(Role::is_relation)).collect();
    let first = *related.first()?;
    let source = if draft.column(Role::From).is_some() {
        format!(", each from {} to the next column", frame.column_name(first))
    } else {
        String::new()
    };
    let place = Some(frame.place(frame.rows.first().map(|row| row.number), None))?;
    report.note(format!("The precedence relations are read from {place} on{source}."));
    Some(draft.finish())
}

/// Looks for a column that lists tasks, whatever its header. If none is certain, asks.
fn lists_or_ask(draft: &mut Draft, directory: &Directory, report: &mut Report) {
    let ids = identity::ids(draft, draft.column(Role::Id));
    let natural = |id: Option<&String>| id.map(|id| fold(id.trim_end_matches(".0"))).map(|id| (id.len(), id));
    let ascending = natural(ids.first()) <= natural(ids.iter().rfind(|id| !id.is_empty()));
    let mut doubtful = Vec::new();
    for column in draft
        .open(&[Some(Hint::Relation), None, Some(Hint::From), Some(Hint::To), Some(Hint::Task)])
        .into_iter()
        .take(20)
    {
        let (mut earlier, mut later, mut wrong, mut several, mut empty) = (0, 0, 0, false, false);
        for (index, row) in draft.rows.iter().enumerate() {
            let list = lists::parse(
                row.cell(column),
                directory,
                Context { owner: Some((index, true)), dashes: None },
            );
            earlier += list.tasks.iter().filter(|&&task| task < index).count();
            later += list.tasks.iter().filter(|&&task| task > index).count();
            wrong += list.faults.len() + usize::from(list.tasks.contains(&index));
            several |= list.tasks.len() > 1 && !list.taken_apart;
            empty |= is_nothing(row.text(column));
        }
        let is_hinted = draft.frame.hints[column] == Some(Hint::Relation);
        if earlier + later <= wrong * 4 || !(empty || is_hinted) {
            continue;
        }
        let has_known_headers = draft.frame.hints.iter().flatten().count() > 1;
        if ascending
            && earlier.min(later) * 5 <= earlier.max(later)
            && (is_hinted || several || !has_known_headers)
        {
            let role = if earlier > later { Role::Predecessors } else { Role::Successors };
            if is_hinted && role == Role::Successors {
                report.note(format!(
                    "{} names later tasks, so it is read as successors.",
                    draft.frame.column_name(column)
                ));
            }
            return draft.give(column, role);
        }
        doubtful.push(column);
    }
    let mut answers: Vec<Answer> = Vec::new();
    for (&column, role) in
        doubtful.iter().take(3).flat_map(|column| [(column, Role::Predecessors), (column, Role::Successors)])
    {
        answers.push(draft.answer(
            report,
            format!("{} lists {}", draft.frame.column_name(column), role.name()),
            &[column],
            role,
        ));
    }
    answers.push(report.answer("A chain: each row follows the one above", "--precedence chain", |choices| {
        choices.order = Some(Order::Chain)
    }));
    answers.push(
        report.answer("Free: any order will do", "--precedence free", |choices| {
            choices.order = Some(Order::Free)
        }),
    );
    doubtful.into_iter().for_each(|column| draft.give(column, Role::Ignored));
    if draft.rows.len() > 1 {
        report.ask(
            "No column is known to give the predecessors. In which order must the tasks be done?",
            answers,
        );
    }
}
