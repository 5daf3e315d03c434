//! The tasks that must leave their station of the current plan.

use std::collections::BTreeMap;

use crate::model::{Layout, TaskId, Time};
use crate::search::relax::Packing;

/// Those that may not stay, the fewest that bring each overloaded station within the cycle, and one of
/// each pair that breaks a rule. No task counts twice.
pub(super) fn fewest(line: &Packing) -> usize {
    let (homes, all) = (&line.measures.homes, line.tasks());
    let may_stay = |task: usize| {
        let (position, side) = homes[task]?;
        let ([first, last], allowed) = (line.windows[task], &line.positions[task]);
        let is_allowed = (first..=last.min(line.position_limit.unwrap_or(u32::MAX))).contains(&position)
            && (allowed.is_empty() || allowed.contains(&position))
            && side.is_none_or(|side| line.sides[task].allows(side));
        is_allowed.then_some((position, side))
    };
    let mut staying: Vec<_> = (0..all.len()).map(may_stay).collect();
    let mut moves = homes.iter().flatten().count() - staying.iter().flatten().count();

    // By station, its own tasks and those that can be nowhere else.
    let mut stations: BTreeMap<_, [Vec<usize>; 2]> = BTreeMap::new();
    for (task, &[first, last]) in line.windows.iter().enumerate() {
        if first == last && line.layout != Layout::TwoSided {
            stations.entry((first, None)).or_default()[1].push(task);
        } else if let Some(home) = staying[task] {
            stations.entry(home).or_default()[0].push(task);
        }
    }
    for [own, pinned] in stations.values_mut() {
        let shed = |times: &Vec<Time>| {
            own.sort_by_key(|&task| times[task]);
            let mut load: Time = pinned.iter().map(|&task| times[task]).sum();
            let is_over = |&&task: &&usize| {
                load += times[task];
                line.cycle_limit.is_some_and(|cycle| load > cycle * line.max_copies)
            };
            own.iter().filter(is_over).count()
        };
        let shed = line.times.iter().map(shed).max().unwrap_or(0);
        own.iter().filter(|_| shed > 0).for_each(|&task| staying[task] = None);
        moves += shed;
    }

    let mut count = |[one, other]: [TaskId; 2], breaks: &dyn Fn(u32, u32, bool) -> bool| {
        if staying[one.index()].zip(staying[other.index()]).is_some_and(|(a, b)| breaks(a.0, b.0, a == b)) {
            (staying[one.index()], staying[other.index()], moves) = (None, None, moves + 1);
        }
    };
    let pairs = |group: &Vec<TaskId>| -> Vec<_> {
        (0..group.len())
            .flat_map(|at| group[at + 1..].iter().take(100).map(move |&other| [group[at], other]))
            .collect()
    };
    line.graph
        .arcs()
        .filter(|_| line.layout != Layout::U)
        .for_each(|arc| count(arc.into(), &|before, after, _| before > after));
    line.rules.inseparable.iter().flat_map(pairs).for_each(|pair| count(pair, &|_, _, same| !same));
    line.rules.apart.iter().flat_map(pairs).for_each(|pair| count(pair, &|_, _, same| same));
    line.rules
        .distance
        .iter()
        .for_each(|rule| count(rule.tasks, &|one, other, _| !rule.allows(one.abs_diff(other))));
    moves
}
