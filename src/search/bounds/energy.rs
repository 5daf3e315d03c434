//! The energy that the robots must draw. The thriftiest can do only so much in a cycle; a Lagrangian
//! relaxation puts a price on their time instead (Fisher 1981), and any prices give a bound.

use crate::model::{TaskId, Time};
use crate::search::relax::{Packing, StationType};

/// Tasks times types of robot, added up over the iterations.
const MOST_STEPS: usize = 2_000_000;

/// As power times ticks.
pub(super) fn least(line: &Packing) -> f64 {
    let mut best: f64 = line.energies.iter().sum();
    let Some(cycle) = line.cycle_limit.filter(|_| line.types.iter().any(|kind| kind.count.is_some())) else {
        return best;
    };
    let time = |kind: &StationType, task: TaskId| {
        kind.timings[0]
            .can_do(task)
            .then(|| kind.timings.iter().map(|timing| timing.time(task)).sum::<Time>().0 as f64)
    };
    let times: Vec<Vec<_>> = line
        .tasks()
        .into_iter()
        .map(|task| line.types.iter().map(|kind| time(kind, task)).collect())
        .collect();
    let room = |kind: &StationType| {
        kind.count.map(|count| f64::from(count) * cycle.0 as f64 * line.times.len() as f64)
    };
    let mut prices = vec![0.0; line.types.len()];
    let mut step = line.types.iter().map(|kind| kind.power).fold(0.0, f64::max) / 2.0;
    for _ in 0..(MOST_STEPS / (times.len() * prices.len())).min(200) {
        let (mut used, mut bound) = (vec![0.0; prices.len()], 0.0);
        for times in &times {
            let costs = times.iter().enumerate().filter_map(|(kind, &time)| {
                Some(((line.types[kind].power + prices[kind]) * time?, kind, time?))
            });
            if let Some((cost, kind, time)) = costs.min_by(|one, other| one.0.total_cmp(&other.0)) {
                bound += cost;
                used[kind] += time;
            }
        }
        for ((kind, price), used) in line.types.iter().zip(&mut prices).zip(used) {
            if let Some(room) = room(kind) {
                bound -= *price * room;
                *price = (*price + step * (used / room - 1.0).min(1.0)).max(0.0);
            }
        }
        // The allowance covers the rounding in this difference of large sums.
        (best, step) = (best.max(bound * (1.0 - 1e-9)), step * 0.97);
    }
    best
}
