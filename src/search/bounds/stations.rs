//! The stations, positions and cycle that some tasks need, by bin packing.

use super::packing;
use crate::model::{TaskId, TaskSide, Time};
use crate::search::relax::Packing;

/// The least times of some tasks in one variant, longest first.
fn times(line: &Packing, tasks: &[TaskId], variant: usize) -> Vec<i64> {
    let mut times: Vec<_> = tasks.iter().map(|&task| line.times[variant][task.index()].0).collect();
    times.sort_unstable_by(|one, other| other.cmp(one));
    times
}

/// The different stations that some tasks need, not counting copies.
pub(super) fn places(line: &Packing, tasks: &[TaskId]) -> u32 {
    let Some(cycle) = line.cycle_limit.filter(|_| !tasks.is_empty()) else {
        return u32::from(!tasks.is_empty());
    };
    let room = (cycle * line.max_copies).0;
    (0..line.times.len())
        .map(|variant| packing::stations(&times(line, tasks, variant), room))
        .max()
        .unwrap_or(1)
}

/// The stations that some tasks need, counting copies and sides.
pub(super) fn stations(line: &Packing, tasks: &[TaskId]) -> u32 {
    let work =
        |variant: usize| tasks.iter().map(|&task| line.times[variant][task.index()].0 as u64).sum::<u64>();
    let heaviest = (0..line.times.len()).map(work).max().unwrap_or(0);
    let by_work = line.cycle_limit.map_or(0, |cycle| heaviest.div_ceil(cycle.0 as u64) as u32);
    let [left, right] = one_sided(line, tasks).map(|tasks| places(line, &tasks));
    by_work.max(places(line, tasks)).max(left + right)
}

/// The tasks that must be done from the left, and from the right.
fn one_sided(line: &Packing, tasks: &[TaskId]) -> [Vec<TaskId>; 2] {
    [TaskSide::Left, TaskSide::Right]
        .map(|side| tasks.iter().copied().filter(|&task| line.sides[task.index()] == side).collect())
}

/// The tasks that need a named worker.
pub(super) fn staffed(line: &Packing) -> Vec<TaskId> {
    line.tasks().into_iter().filter(|task| !line.skills[task.index()].is_empty()).collect()
}

/// The positions that the work needs.
pub(super) fn positions(line: &Packing) -> u32 {
    let all = line.tasks();
    let by_side = one_sided(line, &all).map(|tasks| places(line, &tasks));
    by_side.into_iter().fold(places(line, &all).div_ceil(line.stations_per_position), u32::max)
}

/// The workers that some task names.
fn staff(line: &Packing) -> u32 {
    line.skills.iter().flatten().max().map_or(0, |worker| worker.0 + 1)
}

/// A bound on one variant's own cycle.
pub(super) fn cycle(line: &Packing, variant: usize) -> Time {
    let all = line.tasks();
    let most = line.position_limit.unwrap_or(all.len() as u32);
    let shortest = |tasks: &[TaskId], places: u32| {
        packing::shortest_cycle(&packing::prefix_sums(&times(line, tasks, variant)), places.max(1))
    };
    let places = (most * line.stations_per_position).min(line.robots_in_stock.unwrap_or(u32::MAX));
    let by_side = one_sided(line, &all).map(|tasks| shortest(&tasks, most));
    let load =
        by_side.into_iter().fold(shortest(&all, places), i64::max).max(shortest(&staffed(line), staff(line)));
    Time((load as u64).div_ceil(line.max_copies.into()) as i64)
}
