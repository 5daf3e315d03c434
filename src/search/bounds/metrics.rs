//! A lower bound on each metric, valid for every layout and feature. Tasks count at their least time,
//! and waits and setups as nothing.

use super::packing;
use crate::model::{Metric, Problem, TaskId, TaskSide, Time};

/// The least times of some tasks in one variant, longest first.
fn times(problem: &Problem, tasks: &[TaskId], variant: usize) -> Vec<i64> {
    let mut times: Vec<_> = tasks.iter().map(|&task| problem.timing(None, variant).time(task).0).collect();
    times.sort_unstable_by(|one, other| other.cmp(one));
    times
}

/// The different stations that some tasks need, not counting copies.
pub(super) fn places(problem: &Problem, tasks: &[TaskId]) -> u32 {
    let Some(cycle) = problem.cycle_limit().filter(|_| !tasks.is_empty()) else {
        return u32::from(!tasks.is_empty());
    };
    let room = (cycle * problem.max_copies()).0;
    (0..problem.variants())
        .map(|variant| packing::stations(&times(problem, tasks, variant), room))
        .max()
        .unwrap_or(1)
}

/// The stations that some tasks need, counting copies and sides.
pub(super) fn stations(problem: &Problem, tasks: &[TaskId]) -> u32 {
    let work =
        |variant| tasks.iter().map(|&task| problem.timing(None, variant).time(task).0 as u64).sum::<u64>();
    let heaviest = (0..problem.variants()).map(work).max().unwrap_or(0);
    let by_work = problem.cycle_limit().map_or(0, |cycle| heaviest.div_ceil(cycle.0 as u64) as u32);
    let [left, right] = one_sided(problem, tasks).map(|tasks| places(problem, &tasks));
    by_work.max(places(problem, tasks)).max(left + right)
}

/// The tasks that must be done from the left, and from the right.
fn one_sided(problem: &Problem, tasks: &[TaskId]) -> [Vec<TaskId>; 2] {
    [TaskSide::Left, TaskSide::Right]
        .map(|side| tasks.iter().copied().filter(|&task| problem.task(task).side == side).collect())
}

/// The tasks that need a named worker.
pub(super) fn staffed(problem: &Problem) -> Vec<TaskId> {
    problem.task_ids().filter(|&task| !problem.task(task).workers.is_empty()).collect()
}

/// The positions that the work needs.
pub(super) fn positions(problem: &Problem) -> u32 {
    let all: Vec<_> = problem.task_ids().collect();
    let by_side = one_sided(problem, &all).map(|tasks| places(problem, &tasks));
    by_side.into_iter().fold(places(problem, &all).div_ceil(problem.sides().len() as u32), u32::max)
}

/// The robots of all types together, if they are limited.
pub(super) fn robots_in_stock(problem: &Problem) -> Option<u32> {
    let counts = problem.robots().iter().map(|robot| robot.count);
    counts.reduce(|sum, count| Some(sum?.saturating_add(count?)))?
}

/// A bound on one variant's own cycle.
fn cycle(problem: &Problem, variant: usize) -> Time {
    let all: Vec<_> = problem.task_ids().collect();
    let most = problem.position_limit().unwrap_or(all.len() as u32);
    let shortest = |tasks: &[TaskId], places: u32| {
        packing::shortest_cycle(&packing::prefix_sums(&times(problem, tasks, variant)), places.max(1))
    };
    let places = (most * problem.sides().len() as u32).min(robots_in_stock(problem).unwrap_or(u32::MAX));
    let by_side = one_sided(problem, &all).map(|tasks| shortest(&tasks, most));
    let load = by_side
        .into_iter()
        .fold(shortest(&all, places), i64::max)
        .max(shortest(&staffed(problem), problem.workers().len() as u32));
    Time((load as u64).div_ceil(problem.max_copies().into()) as i64)
}

pub(super) fn bounds(problem: &Problem) -> Vec<(Metric, f64)> {
    let (scale, features, rules) = (problem.scale(), problem.features(), problem.rules());
    let all: Vec<_> = problem.task_ids().collect();
    let kept_apart = rules.apart.iter().map(|group| group.len() as u32).max().unwrap_or(0);
    let station_count =
        stations(problem, &all).max(kept_apart).max(if rules.synchronous.is_empty() { 1 } else { 2 });
    let by_rules = problem.tasks().iter().filter_map(|task| task.positions.first().copied());
    let by_rules = by_rules.chain(rules.distance.iter().map(|rule| rule.min + 1));
    let length =
        by_rules.fold(positions(problem).max(kept_apart.div_ceil(problem.sides().len() as u32)), u32::max);
    let cycles: Vec<_> = (0..problem.variants()).map(|variant| cycle(problem, variant)).collect();
    let cycle = cycles.iter().copied().max().unwrap_or_default().0 as f64;
    let count = f64::from(station_count);
    let capacity = (count * cycle).max(problem.least_work());
    // With robots the work depends on the plan, and slower ones leave less idle time.
    let idle = problem.cycle_limit().map_or(capacity, |limit| count * limit.0 as f64) - problem.least_work();

    let mut users = vec![Vec::new(); problem.resources().len()];
    for &task in &all {
        problem.task(task).resources.iter().for_each(|resource| users[resource.index()].push(task));
    }
    // A resource that is needed for less than the shortest cycle stands idle for the rest of it.
    let idle_power = users.iter().zip(problem.resources()).filter(|(tasks, _)| !tasks.is_empty()).map(
        |(tasks, resource)| {
            let longest_use: f64 = tasks.iter().map(|&task| problem.nominal_time(task).0 as f64).sum();
            if features.robots || longest_use >= cycle {
                0.0
            } else {
                resource.power * (1.0 - longest_use / cycle)
            }
        },
    );

    let bounds = [
        (Metric::Stations, count),
        (Metric::Positions, f64::from(length)),
        (Metric::CycleTime, scale.units_of(cycle)),
        (Metric::CycleTimeSum, scale.units(cycles.into_iter().sum())),
        (Metric::ShiftTime, scale.units_of(cycle * problem.total_demand() as f64)),
        (Metric::Capacity, scale.units_of(capacity)),
        (Metric::IdleTime, if features.robots { 0.0 } else { scale.units_of(idle.max(0.0)) }),
        (Metric::Smoothness, 0.0),
        (Metric::Resources, users.iter().map(|tasks| f64::from(stations(problem, tasks))).sum()),
        (Metric::Workers, f64::from(stations(problem, &staffed(problem)))),
        (Metric::IdleEnergy, 3600.0 * problem.standby() * idle_power.fold(0.0, |sum, power| sum + power)),
        (Metric::Energy, scale.units_of(all.iter().map(|&task| problem.least_energy(task)).sum())),
        (Metric::Moves, 0.0),
    ];
    bounds.into_iter().filter(|&(metric, _)| features.lacks(metric).is_none()).collect()
}
