//! The bounds that a partial plan must pass before its loads are listed.

use super::pace::{Pace, Weights};
use crate::search::auto::bits::Set;
use crate::search::auto::network::Direction;
use crate::search::bounds::packing;

/// What is known about a partial plan that may still lead to a whole one.
#[derive(Clone, Copy)]
pub struct Survey<const W: usize> {
    pub ready: Set<W>,
    pub work_left: i64,
    weight_left: Weights,
    /// Tasks whose tails force them into the next station.
    pub due: Set<W>,
    /// The next load must weigh at least this, and leave at most this gap.
    pub least_weight: Weights,
    pub widest_gap: i64,
}

impl<const W: usize> Survey<W> {
    /// `None` if the tasks that are not `done` cannot fit `stations` stations. `sizes` is a buffer.
    pub fn of(
        pace: &Pace<W>,
        direction: Direction,
        done: &Set<W>,
        stations: u32,
        sizes: &mut Vec<i64>,
    ) -> Option<Self> {
        let (line, end) = (&*pace.line, direction as usize);
        let (mut work, mut weight) = (0, Weights::default());
        let (mut ready, mut due) = (Set::EMPTY, Set::EMPTY);
        let mut widest_gap = pace.cycle;
        for task in
            pace.by_tail[end].iter().map(|&task| usize::from(task)).filter(|&task| !done.contains(task))
        {
            // This task and all so far must be done within the next `within` stations.
            let within = (stations + 1).checked_sub(pace.tails[end][task]).filter(|&within| within > 0)?;
            work += line.times[task];
            weight = weight.plus(pace.weights[task]);
            widest_gap = widest_gap.min(i64::from(within) * pace.cycle - work);
            if widest_gap < 0 || weight.exceeds(pace.capacity.times(within)) {
                return None;
            }
            if within == 1 {
                due.insert(task);
            }
            if line.is_ready(direction, task, done) {
                ready.insert(task);
            }
        }
        let slack = i64::from(stations) * pace.cycle - work;
        widest_gap = widest_gap.min(slack - pace.idle_at_end(direction, stations - 1));
        if widest_gap < 0 || slack < pace.idle_at_end(direction, stations) {
            return None;
        }
        if 2 * line.times[0] > pace.cycle {
            sizes.clear();
            sizes.extend((line.network.everything - *done).iter().map(|task| line.times[task]));
            if packing::unavoidable_idle(sizes, pace.cycle) > slack {
                return None;
            }
        }
        let least_weight = weight.minus(pace.capacity.times(stations - 1));
        Some(Self { ready, work_left: work, weight_left: weight, due, least_weight, widest_gap })
    }

    /// The survey after one more `load`, by the totals alone. It prunes less, but takes time in
    /// proportion to the load instead of the line.
    pub fn after(
        &self,
        pace: &Pace<W>,
        direction: Direction,
        done: &Set<W>,
        load: Set<W>,
        stations: u32,
    ) -> Option<Self> {
        let line = &*pace.line;
        let mut next = Self { ready: self.ready - load, due: Set::EMPTY, ..*self };
        for task in load.iter() {
            next.work_left -= line.times[task];
            next.weight_left = next.weight_left.minus(pace.weights[task]);
            for &direction in &[direction, direction.reversed()][..1 + usize::from(line.is_u)] {
                let others =
                    line.network.after(direction).direct.of(task).filter(|&other| !done.contains(other));
                others
                    .filter(|&other| line.network.is_ready(direction, other, done))
                    .for_each(|other| next.ready.insert(other));
            }
        }
        next.least_weight = next.weight_left.minus(pace.capacity.times(stations - 1));
        next.widest_gap = pace.cycle.min(
            i64::from(stations) * pace.cycle - next.work_left - pace.idle_at_end(direction, stations - 1),
        );
        (next.widest_gap >= 0).then_some(next)
    }
}
