//! What is known about a two-sided line whatever the cycle time.

use crate::model::{Layout, Plan, Side, Station, TaskId, TaskSide, Time};
use crate::search::bounds::packing;
use crate::search::relax::{Restrictions, TwoSided};
use crate::search::stations::decision::{Answer, Target};
use crate::search::stations::limits::{Limits, Scope};
use crate::search::stations::network::{Direction, Network};
use crate::search::stations::set::Set;

/// A task on a side, starting at a time that runs on from one position to the next.
#[derive(Clone, Copy)]
pub struct Placement {
    pub task: usize,
    pub side: usize,
    pub start: i64,
}

pub struct TwoSidedLine<const W: usize> {
    pub network: Network<W>,
    /// The instance's tasks, by their numbers here.
    tasks: Vec<TaskId>,
    pub restrictions: Restrictions,
    /// By task, its first and last position.
    pub windows: Vec<[u32; 2]>,
    pub grain: Time,
    pub times: Vec<i64>,
    pub work: i64,
    /// The tasks that can be done from the left, and from the right.
    pub sides: [Set<W>; 2],
    /// Of all tasks, the left ones and the right ones: the work of the 0, 1, 2, … longest.
    pub prefix_work: [Vec<i64>; 3],
    /// By direction and task, the work of all that follows it.
    pub following_work: [Vec<i64>; 2],
}

impl<const W: usize> TwoSidedLine<W> {
    pub fn new(TwoSided { tasks, graph, times, sides, restrictions }: TwoSided) -> Self {
        let grain = Time::grain(&times);
        let times: Vec<_> = times.iter().map(|time| time.0 / grain.0).collect();
        let network =
            Network::<W>::new(&graph, (0..tasks.len()).map(TaskId::new).collect(), Layout::TwoSided);
        let windows = Restrictions::windows(&restrictions.positions, &graph, Layout::TwoSided);
        let prefix_work = [None, Some(TaskSide::Left), Some(TaskSide::Right)].map(|side| {
            let own = times.iter().zip(&sides).filter(|&(_, &own)| side.is_none_or(|side| own == side));
            let mut own: Vec<_> = own.map(|(&time, _)| time).collect();
            own.sort_unstable_by(|one, other| other.cmp(one));
            packing::prefix_sums(&own)
        });
        let sides =
            Side::BOTH.map(|side| (0..times.len()).filter(|&task| sides[task].allows(side)).collect());
        let work_of = |tasks: &Set<W>| tasks.iter().map(|task| times[task]).sum();
        let following_work =
            Direction::BOTH.map(|direction| network.after(direction).all.iter().map(work_of).collect());
        Self {
            network,
            tasks,
            restrictions,
            windows,
            grain,
            work: times.iter().sum(),
            times,
            sides,
            prefix_work,
            following_work,
        }
    }

    pub fn scope(&self, target: Target) -> Scope<'_, W> {
        let (cycle, stations) = (Time(target.cycle * self.grain.0), 2 * target.positions);
        Scope {
            restrictions: &self.restrictions,
            network: &self.network,
            windows: &self.windows,
            cycle,
            stations,
        }
    }

    /// By task, the least time from its start to the end of the line: its successors follow it, both
    /// sides share its followers at best, no task runs over the end of a position, and each keeps to its own.
    pub fn tails(&self, direction: Direction, target: Target) -> Vec<i64> {
        let cycle = target.cycle.max(1);
        let after = self.network.after(direction);
        let mut tails = vec![0; self.times.len()];
        for &task in after.order.iter().rev() {
            let shared = (self.following_work[direction as usize][task] + 1) / 2;
            let rest = after.direct.of(task).map(|next| tails[next]).fold(shared, i64::max);
            let barred = self.windows.get(task).map_or(0, |&[first, last]| {
                if direction == Direction::Forward {
                    target.positions.saturating_sub(last)
                } else {
                    (first - 1).min(target.positions)
                }
            });
            let rest = rest.max(i64::from(barred) * cycle);
            let fits = rest % cycle + self.times[task] <= cycle;
            tails[task] = self.times[task] + if fits { rest } else { rest + cycle - rest % cycle };
        }
        tails
    }

    /// The plan with these placements, listed as they were made.
    pub fn plan(&self, direction: Direction, target: Target, placements: &[Placement]) -> Answer {
        let cycle = target.cycle.max(1);
        let position = |placement: &Placement| (placement.start / cycle).min(i64::from(target.positions) - 1);
        let mut positions: Vec<_> =
            placements.chunk_by(|one, other| position(one) == position(other)).collect();
        if direction == Direction::Backward {
            positions.reverse();
        }
        let mut stations = Vec::new();
        for (number, placements) in (1..).zip(&positions) {
            let own = position(&placements[0]) as u32;
            let number = match direction {
                _ if !self.restrictions.is_numbered() => number,
                Direction::Forward => own + 1,
                Direction::Backward => target.positions - own,
            };
            for (index, side) in Side::BOTH.into_iter().enumerate() {
                let mut tasks: Vec<_> = placements
                    .iter()
                    .filter(|placed| placed.side == index)
                    .map(|placed| self.tasks[placed.task])
                    .collect();
                if direction == Direction::Backward {
                    tasks.reverse();
                }
                stations.extend(
                    (!tasks.is_empty()).then(|| Station { side: Some(side), ..Station::new(number, tasks) }),
                );
            }
        }
        let finishes =
            placements.iter().map(|placed| placed.start + self.times[placed.task] - position(placed) * cycle);
        let reached = Target {
            positions: stations.last().map_or(0, |station| station.position),
            cycle: finishes.max().unwrap_or(0),
        };
        let mut plan = Plan { stations, model_sequence: Vec::new() };
        if !self.restrictions.is_empty() {
            Limits::complete(&self.scope(target), &mut plan);
        }
        Answer::Found(plan, reached)
    }
}
