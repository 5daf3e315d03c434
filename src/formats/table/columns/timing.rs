//! Which columns hold the times.

use super::draft::Draft;
use crate::formats::table::Role;
use crate::formats::table::report::{Report, listed};
use crate::formats::table::times::is_time;
use crate::formats::table::vocabulary::{Hint, hints};

/// Beyond this many, a question offers only the first columns.
const MOST_ANSWERS: usize = 12;

pub(super) fn by_header(draft: &mut Draft, report: &mut Report) {
    let numeric = |draft: &Draft, hints: &[Option<Hint>]| {
        draft.open(hints).into_iter().filter(|&column| draft.share(column, is_time) > 0.3).collect::<Vec<_>>()
    };
    if draft.has(Role::is_time) {
        return;
    }
    // A header may also say "(count 2)", and 机器人, robot, starts with the word for a machine.
    let kinds = [Hint::Time, Hint::CycleTime, Hint::Robot, Hint::Model, Hint::Count, Hint::Resources];
    let timed = numeric(draft, &kinds.map(Some));
    for (kind, role) in [(Hint::Robot, Role::RobotTime), (Hint::Model, Role::ModelTime)] {
        let own: Vec<_> = timed
            .iter()
            .copied()
            .filter(|&column| hints(&draft.frame.headers[column]).any(|hint| hint == kind))
            .collect();
        // Beside a plain time, columns by model may be mere ticks for the tasks that each model needs.
        let ticks =
            own.iter().all(|&column| draft.cells(column).all(|cell| matches!(cell.text.as_str(), "0" | "1")));
        let exported =
            own.iter().any(|&column| draft.frame.headers[column].starts_with(&format!("{} ", role.name())));
        if (own.len() > 1 && !ticks) || exported {
            return own.into_iter().for_each(|column| draft.give(column, role));
        }
    }
    let mut candidates = numeric(draft, &[Some(Hint::Time)]);
    // A cycle time that differs from task to task is the task's own.
    let cycles = numeric(draft, &[Some(Hint::CycleTime)]);
    candidates
        .extend(cycles.into_iter().filter(|&column| draft.distinct(column) > 1 && draft.is_full(column)));
    if candidates.is_empty() {
        candidates = draft.open(&[Some(Hint::Time)]);
    }
    candidates.sort_unstable();
    choose(draft, &candidates, report);
}

pub(super) fn by_content(draft: &mut Draft, report: &mut Report) {
    if draft.has(Role::is_time) {
        return;
    }
    let open =
        draft.open(&[None, Some(Hint::Model), Some(Hint::Robot), Some(Hint::Task), Some(Hint::CycleTime)]);
    let candidates: Vec<_> =
        open.into_iter().filter(|&column| draft.is_numeric(column) && draft.is_full(column)).collect();
    if candidates.is_empty() {
        let message = "no column holds the tasks' times; add one with the header \"time\", or say which it is (--column C=time)";
        report.issue(draft.frame, None, None, message);
    }
    choose(draft, &candidates, report);
}

/// Takes the only candidate, or asks. The first stands in meanwhile, so that other faults show too.
fn choose(draft: &mut Draft, candidates: &[usize], report: &mut Report) {
    if candidates.len() > 1 {
        let name = |&column: &usize| draft.frame.column_name(column);
        let each = candidates
            .iter()
            .take(MOST_ANSWERS)
            .map(|column| draft.answer(report, name(column), &[*column], Role::Time));
        let all = [("Each is a model", Role::ModelTime), ("Each is a robot", Role::RobotTime)];
        let answers = each
            .chain(all.map(|(label, role)| draft.answer(report, label.to_owned(), candidates, role)))
            .collect();
        report.ask(
            format!(
                "Several columns could hold the task time: {}. Which is it?",
                listed(candidates.iter().map(name))
            ),
            answers,
        );
    }
    for (rank, &column) in candidates.iter().enumerate() {
        draft.give(column, if rank == 0 { Role::Time } else { Role::Ignored });
    }
}
