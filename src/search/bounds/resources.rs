//! The resources that a line must have, and the power that they leave idle.

use super::stations::stations;
use crate::model::{Layout, TaskId, Time};
use crate::search::relax::Packing;

/// Past this many steps for one count of the resources, chains are not followed and the cycles not divided up.
const MOST_STEPS: u64 = 200_000;
/// The demands of tasks are sorted into about so many levels.
const LEVELS: usize = 16;

fn is_small(line: &Packing) -> bool {
    let sets = ((line.measures.powers.len() + LEVELS) * line.times.len()) as u64;
    sets * (line.sides.len() + line.graph.arcs().count()) as u64 <= MOST_STEPS
}

/// The positions that some tasks take along one chain of the graph: two of them are at different ones if
/// the chain from one to the other is longer than a cycle.
fn along_a_chain(line: &Packing, tasks: &[TaskId], times: &[Time]) -> u32 {
    let Some(cycle) = line.cycle_limit.filter(|_| line.layout != Layout::U) else { return 0 };
    // By task, the positions up to it, and the time since the first of `tasks` at the last of them.
    let mut labels = vec![(0, Time::ZERO); times.len()];
    for &task in line.graph.order() {
        let (count, time) = line
            .graph
            .predecessors(task)
            .iter()
            .map(|before| labels[before.index()])
            .max()
            .unwrap_or_default();
        let own = times[task.index()];
        let opens =
            tasks.binary_search(&task).is_ok() && (count == 0 || time + own > cycle * line.max_copies);
        labels[task.index()] = if opens { (count + 1, own) } else { (count, time + own) };
    }
    labels.into_iter().map(|(count, _)| count).max().unwrap_or(0)
}

/// The resources on the line, each counted at its rate. Every resource needs stations for its tasks, and
/// every station has at least what its most demanding task needs.
pub(super) fn installed(line: &Packing, rates: &[f64]) -> f64 {
    let (all, needs, is_small) = (line.tasks(), &line.measures.resources, is_small(line));
    let mut users = vec![Vec::new(); rates.len()];
    all.iter()
        .for_each(|&task| needs[task.index()].iter().for_each(|resource| users[resource.index()].push(task)));
    let units = |tasks: &Vec<TaskId>| {
        let chains = line.times.iter().filter(|_| is_small).map(|times| along_a_chain(line, tasks, times));
        f64::from(chains.fold(stations(line, tasks), u32::max))
    };
    let by_resource = users.iter().zip(rates).fold(0.0, |sum, (tasks, rate)| sum + rate * units(tasks));

    let demands: Vec<f64> =
        needs.iter().map(|own| own.iter().map(|resource| rates[resource.index()]).sum()).collect();
    let mut levels = demands.clone();
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    let (mut by_level, mut below) = (0.0, 0.0);
    for &level in levels.iter().step_by(levels.len() / LEVELS + 1) {
        by_level += (level - below)
            * units(&all.iter().copied().filter(|task| demands[task.index()] >= level).collect());
        below = level;
    }
    by_level.max(by_resource)
}

/// The power installed less its mean use, at any cycle from `shortest` on. Within a range of cycles, the
/// longest needs the least equipment and the shortest uses it the most.
pub(super) fn idle_power(line: &Packing, shortest: f64) -> f64 {
    // Slower robots keep their equipment busier.
    if line.has_robots || shortest == 0.0 {
        return 0.0;
    }
    let (all, powers) = (line.tasks(), &line.measures.powers);
    let power = |task: &TaskId| {
        line.measures.resources[task.index()].iter().map(|resource| powers[resource.index()]).sum::<f64>()
    };
    let used: f64 = all.iter().map(|task| power(task) * line.work(&[*task])).sum();
    let (longest, ranges) = (
        line.cycle_limit.map_or(line.work(&all), |limit| limit.0 as f64).max(shortest),
        if is_small(line) { 48 } else { 1 },
    );
    let end = |range: u32| shortest * libm::pow(longest / shortest, f64::from(range) / f64::from(ranges));
    let mut within = line.clone();
    let idle = |range: u32| {
        within.cycle_limit =
            if range + 1 < ranges { Some(Time(end(range + 1).ceil() as i64)) } else { line.cycle_limit };
        installed(&within, powers) - used / end(range)
    };
    (0..ranges).map(idle).fold(f64::INFINITY, f64::min).max(0.0)
}
