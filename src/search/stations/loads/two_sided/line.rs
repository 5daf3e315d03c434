//! What is known about a two-sided line whatever the cycle time.

use crate::model::{Plan, Side, Station, TaskId, TaskSide, Time};
use crate::search::bounds::packing;
use crate::search::relax::TwoSided;
use crate::search::stations::decision::{Answer, Target};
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
    pub fn new(TwoSided { tasks, graph, times, sides }: TwoSided) -> Self {
        let grain = Time::grain(&times);
        let times: Vec<_> = times.iter().map(|time| time.0 / grain.0).collect();
        let mut network = Network::<W>::new(&graph, (0..tasks.len()).map(TaskId::new).collect());
        network.tasks = tasks;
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
        Self { network, grain, work: times.iter().sum(), times, sides, prefix_work, following_work }
    }

    /// By task, the least time from its start to the end of the line: its successors follow it, both
    /// sides share its followers at best, and no task runs over the end of a position.
    pub fn tails(&self, direction: Direction, cycle: i64) -> Vec<i64> {
        let after = self.network.after(direction);
        let mut tails = vec![0; self.times.len()];
        for &task in after.order.iter().rev() {
            let shared = (self.following_work[direction as usize][task] + 1) / 2;
            let rest = after.direct.of(task).map(|next| tails[next]).fold(shared, i64::max);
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
            for (index, side) in Side::BOTH.into_iter().enumerate() {
                let mut tasks: Vec<_> = placements
                    .iter()
                    .filter(|placed| placed.side == index)
                    .map(|placed| self.network.tasks[placed.task])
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
        let reached = Target { positions: positions.len() as u32, cycle: finishes.max().unwrap_or(0) };
        Answer::Found(Plan { stations, model_sequence: Vec::new() }, reached)
    }
}
