//! Exact answers for plain straight and U lines of a dozen tasks or more, by going through every set of
//! placed tasks (Held, Karp and Shareshian 1963). No bound or dominance rule is involved.

use std::collections::BTreeMap;

use super::Truth;
use super::instance::{Instance, Set, has};
use crate::model::{Layout, Metric};

/// The fewest stations for a cycle time in tenths.
fn fewest_stations(line: &Instance, cycle: i64) -> Option<u32> {
    let tasks = 0..line.tasks.len();
    let followers = |task| tasks.clone().filter(move |&other| has(line.tasks[other].predecessors, task));
    let successors: Vec<Set> = tasks.clone().map(|task| followers(task).map(|f| 1 << f).sum()).collect();
    // For each set, the stations opened and the load of the last: less of the first always wins.
    let mut best: Vec<Option<(u32, i64)>> = vec![None; 1 << line.tasks.len()];
    best[0] = Some((1, 0));
    for placed in 0..best.len() {
        let Some((stations, load)) = best[placed] else { continue };
        let left = !(placed as Set);
        for task in tasks.clone().filter(|&task| has(left, task)) {
            let returns = line.layout == Layout::U && successors[task] & left == 0;
            let time = line.time(0, task, 0);
            if (line.tasks[task].predecessors & left == 0 || returns) && time <= cycle {
                let next = if load + time <= cycle { (stations, load + time) } else { (stations + 1, time) };
                let held = &mut best[placed | 1 << task];
                *held = Some(held.map_or(next, |held| held.min(next)));
            }
        }
    }
    best[best.len() - 1].map(|(stations, _)| stations)
}

impl Truth {
    /// For a line with no feature but its layout, and a goal over stations, cycle time and capacity.
    pub fn of_plain(line: &Instance) -> Self {
        let work = (0..line.tasks.len()).map(|task| line.time(0, task, 0)).sum();
        let cycles: Vec<i64> = (0..=line.cycle.unwrap_or(work)).collect();
        let mut needed = BTreeMap::new();
        let mut truth = Self::default();
        for stations in 1..=line.positions.unwrap_or(u32::MAX).min(line.tasks.len() as u32) {
            let too_short = |&cycle: &i64| {
                needed
                    .entry(cycle)
                    .or_insert_with(|| fewest_stations(line, cycle))
                    .is_none_or(|n| n > stations)
            };
            if let Some(&cycle) = cycles.get(cycles.partition_point(too_short)) {
                let (stations, cycle) = (f64::from(stations), cycle as f64 / 10.0);
                let metrics = [
                    (Metric::Stations, stations),
                    (Metric::Positions, stations),
                    (Metric::CycleTime, cycle),
                    (Metric::Capacity, stations * cycle),
                ];
                truth.note(line, &metrics);
            }
        }
        truth
    }
}
