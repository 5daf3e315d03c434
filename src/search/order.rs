//! The working order nearest to a wished one that precedence allows.

use std::collections::BTreeSet;

use crate::model::{Graph, TaskId};

/// Sorts the tasks of one position topologically, each as early as `wish` has it.
///
/// Tasks with the same `chain`, 0 or 1, keep their order among themselves unless precedence rules that
/// out; the others give way to them. An arc counts only between tasks with the same `leg`.
pub fn nearest_order(
    graph: &Graph,
    wish: &[TaskId],
    chain: impl Fn(TaskId) -> Option<usize>,
    leg: impl Fn(TaskId) -> bool,
) -> Vec<TaskId> {
    let mut turns: Vec<_> = wish.iter().copied().zip(0_usize..).collect();
    turns.sort_unstable();
    let successors = |task: TaskId| {
        let (after, turns, leg) = (graph.successors(task).iter(), &turns, &leg);
        after.filter(move |&&next| leg(next) == leg(task)).filter_map(move |next| {
            turns.binary_search_by_key(next, |&(task, _)| task).ok().map(|at| turns[at].1)
        })
    };
    let (mut waiting, mut is_due) = (vec![0_u32; wish.len()], vec![true; wish.len()]);
    let (mut next_in_chain, mut last_in_chain) = (vec![None; wish.len()], [None; 2]);
    for (turn, &task) in wish.iter().enumerate() {
        successors(task).for_each(|next| waiting[next] += 1);
        if let Some(last) = chain(task).and_then(|chain| last_in_chain[chain].replace(turn)) {
            (next_in_chain[last], is_due[turn]) = (Some(turn), false);
        }
    }
    // Those that would jump their chain come last.
    let mut ready: BTreeSet<_> =
        (0..wish.len()).filter(|&turn| waiting[turn] == 0).map(|turn| (!is_due[turn], turn)).collect();
    let mut order = Vec::with_capacity(wish.len());
    while let Some((_, turn)) = ready.pop_first() {
        order.push(wish[turn]);
        if let Some(next) = next_in_chain[turn] {
            is_due[next] = true;
            if ready.remove(&(true, next)) {
                ready.insert((false, next));
            }
        }
        for next in successors(wish[turn]) {
            waiting[next] -= 1;
            ready.extend((waiting[next] == 0).then_some((!is_due[next], next)));
        }
    }
    order
}
