//! A lower bound on each metric, valid for every layout and feature. Tasks count at their least time,
//! and waits and setups as nothing.

use super::packing;
use crate::model::{Metric, TaskId, TaskSide, Time};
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
fn cycle(line: &Packing, variant: usize) -> Time {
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

/// A bound on each metric; 0 where nothing is known.
pub(super) fn bounds(line: &Packing) -> impl Iterator<Item = (Metric, f64)> {
    let (measures, rules, all) = (line.measures, line.rules, line.tasks());
    let kept_apart = rules.apart.iter().map(|group| group.len() as u32).max().unwrap_or(0);
    let count =
        f64::from(stations(line, &all).max(kept_apart).max(if rules.synchronous.is_empty() { 1 } else { 2 }));
    let by_rules = line.positions.iter().filter_map(|allowed| allowed.first().copied());
    let by_rules = by_rules.chain(rules.distance.iter().map(|rule| rule.min + 1));
    let length =
        by_rules.fold(positions(line).max(kept_apart.div_ceil(line.stations_per_position)), u32::max);
    let cycles: Vec<_> = (0..line.times.len()).map(|variant| cycle(line, variant)).collect();
    let (cycle, work) = (cycles.iter().copied().max().unwrap_or_default().0 as f64, line.work(&all));
    let capacity = (count * cycle).max(work);
    let mut users = vec![Vec::new(); measures.powers.len()];
    for &task in &all {
        measures.resources[task.index()].iter().for_each(|resource| users[resource.index()].push(task));
    }
    // A resource that is needed for less than the shortest cycle stands idle for the rest of it.
    let idle_power = |(tasks, power): (&Vec<TaskId>, &f64)| match line.work(tasks) {
        used if line.has_robots || tasks.is_empty() || used >= cycle => 0.0,
        used => power * (1.0 - used / cycle),
    };
    let idle_power = users.iter().zip(&measures.powers).map(idle_power).fold(0.0, |sum, power| sum + power);
    let units = move |ticks: f64| measures.scale.units_of(ticks);
    Metric::ALL.iter().filter_map(move |&metric| {
        let bound = match metric {
            Metric::Stations => count,
            Metric::Positions => f64::from(length),
            Metric::CycleTime => units(cycle),
            Metric::CycleTimeSum => units(cycles.iter().copied().sum::<Time>().0 as f64),
            Metric::ShiftTime => units(cycle * measures.demand),
            Metric::Capacity => units(capacity),
            // With robots the work depends on the plan, and slower ones leave less idle time.
            Metric::IdleTime if line.has_robots => 0.0,
            Metric::IdleTime => {
                units((line.cycle_limit.map_or(capacity, |limit| count * limit.0 as f64) - work).max(0.0))
            }
            Metric::Resources => users.iter().map(|tasks| f64::from(stations(line, tasks))).sum(),
            Metric::Workers => f64::from(stations(line, &staffed(line))),
            Metric::IdleEnergy => 3600.0 * measures.standby * idle_power,
            Metric::Energy => units(line.energies.iter().sum()),
            Metric::Smoothness | Metric::Moves => 0.0,
            Metric::RateVariation | Metric::Efficiency | Metric::EfficiencyAtLimit | Metric::Fitness => {
                return None;
            }
        };
        Some((metric, bound))
    })
}
