//! A lower bound on each metric, valid for every layout and feature.

use super::stations::{cycle, positions, stations};
use super::{energy, moves, resources, workers};
use crate::model::{Metric, Time};
use crate::search::relax::Packing;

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
    // These take longer, and say something only where the goal has them.
    let is_wanted = move |metric| measures.goal.minimize.contains(&metric);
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
            Metric::Resources | Metric::Workers | Metric::IdleEnergy | Metric::Energy | Metric::Moves
                if !is_wanted(metric) =>
            {
                0.0
            }
            Metric::Resources => resources::installed(line, &vec![1.0; measures.powers.len()]),
            Metric::Workers => f64::from(workers::fewest(line)),
            Metric::IdleEnergy => 3600.0 * measures.standby * resources::idle_power(line, cycle),
            Metric::Energy => units(energy::least(line)),
            Metric::Moves => moves::fewest(line) as f64,
            // This one follows from the cycles that the station-oriented search refutes.
            Metric::Smoothness => 0.0,
            Metric::RateVariation | Metric::Efficiency | Metric::EfficiencyAtLimit | Metric::Fitness => {
                return None;
            }
        };
        Some((metric, bound))
    })
}
