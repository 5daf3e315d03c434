//! The residual problem of a partial plan, and the bounds that it must pass before its loads are listed.

use super::bounds::{Bounds, Weights};
use crate::search::bounds::packing;
use crate::search::stations::network::Direction;
use crate::search::stations::set::Set;

/// What is known about a partial plan that may still lead to a whole one.
#[derive(Clone, Copy)]
pub struct Residual<const W: usize> {
    pub ready: Set<W>,
    pub work_left: i64,
    pub weight_left: Weights,
    /// Tasks whose tails force them into the next station.
    pub due: Set<W>,
    /// The next load must weigh at least this, and leave at most this gap.
    pub least_weight: Weights,
    pub widest_gap: i64,
}

impl<const W: usize> Residual<W> {
    /// `None` if the tasks that are not `done` cannot fit `stations` stations. `sizes` is a buffer.
    pub fn of(
        bounds: &Bounds<W>,
        direction: Direction,
        done: &Set<W>,
        stations: u32,
        sizes: &mut Vec<i64>,
    ) -> Option<Self> {
        let (line, end) = (&*bounds.line, direction as usize);
        let (mut work, mut weight) = (0, Weights::default());
        let (mut ready, mut due) = (Set::EMPTY, Set::EMPTY);
        let mut widest_gap = bounds.cycle;
        for task in
            bounds.by_tail[end].iter().map(|&task| usize::from(task)).filter(|&task| !done.contains(task))
        {
            // This task and all so far must be done within the next `within` stations.
            let within = (stations + 1).checked_sub(bounds.tails[end][task]).filter(|&within| within > 0)?;
            work += line.times[task];
            weight = weight.plus(bounds.weights[task]);
            widest_gap = widest_gap.min(i64::from(within) * bounds.cycle - work);
            if widest_gap < 0 || weight.exceeds(bounds.capacity.times(within)) {
                return None;
            }
            if within == 1 {
                due.insert(task);
            }
            if line.network.is_available(direction, task, done) {
                ready.insert(task);
            }
        }
        let slack = i64::from(stations) * bounds.cycle - work;
        widest_gap = widest_gap.min(slack - bounds.idle_at_end(direction, stations - 1));
        if widest_gap < 0 || slack < bounds.idle_at_end(direction, stations) {
            return None;
        }
        if 2 * line.times[0] > bounds.cycle {
            sizes.clear();
            sizes.extend((line.network.everything - *done).iter().map(|task| line.times[task]));
            if packing::unavoidable_idle(sizes, bounds.cycle) > slack {
                return None;
            }
        }
        let least_weight = weight.minus(bounds.capacity.times(stations - 1));
        Some(Self { ready, work_left: work, weight_left: weight, due, least_weight, widest_gap })
    }

    /// The residual problem after one more `load`, by the totals alone. It prunes less, but takes time in
    /// proportion to the load instead of the line.
    pub fn after(
        &self,
        bounds: &Bounds<W>,
        direction: Direction,
        done: &Set<W>,
        load: Set<W>,
        stations: u32,
    ) -> Option<Self> {
        let line = &*bounds.line;
        let mut next = Self { ready: self.ready - load, due: Set::EMPTY, ..*self };
        for task in load.iter() {
            next.work_left -= line.times[task];
            next.weight_left = next.weight_left.minus(bounds.weights[task]);
            for &way in &[direction, direction.reversed()][..1 + usize::from(line.network.is_u)] {
                let others = line.network.after(way).direct.of(task).filter(|&other| !done.contains(other));
                others
                    .filter(|&other| line.network.is_ready(way, other, done))
                    .for_each(|other| next.ready.insert(other));
            }
        }
        next.least_weight = next.weight_left.minus(bounds.capacity.times(stations - 1));
        next.widest_gap = bounds.cycle.min(
            i64::from(stations) * bounds.cycle - next.work_left - bounds.idle_at_end(direction, stations - 1),
        );
        (next.widest_gap >= 0).then_some(next)
    }
}
