//! What is known about a straight or U line whatever the cycle time.

use std::cmp::Reverse;

use crate::model::{Plan, Station, Time};
use crate::search::bounds::packing;
use crate::search::relax::OneSided;
use crate::search::stations::decision::Target;
use crate::search::stations::network::{Direction, Network};
use crate::search::stations::set::{Set, key};

/// Tasks are numbered from the longest to the shortest, so that those that fit a gap are one range.
pub struct StraightLine<const W: usize> {
    pub network: Network<W>,
    pub is_u: bool,
    pub grain: Time,
    pub times: Vec<i64>,
    pub keys: Vec<u64>,
    pub work: i64,
    /// The work of the 0, 1, 2, … longest tasks.
    pub prefix_work: Vec<i64>,
    /// By direction and task: those that take at least as long and hold up at least the same tasks, so
    /// that it never hurts to do one of them first instead (Jackson 1956).
    pub dominators: [Vec<Set<W>>; 2],
}

impl<const W: usize> StraightLine<W> {
    pub fn new(OneSided { graph, is_u, times }: OneSided) -> Self {
        let grain = Time::grain(&times);
        let mut tasks = graph.order().to_vec();
        tasks.sort_by_key(|task| Reverse(times[task.index()]));
        let times: Vec<_> = tasks.iter().map(|task| times[task.index()].0 / grain.0).collect();
        let network = Network::<W>::new(&graph, tasks);

        let holding_up_as_much = |direction, task: usize| {
            let successors = network.after(direction).direct.of(task);
            successors.fold(network.everything, |all, next| all & network.before(direction).all[next])
        };
        let dominators = Direction::BOTH.map(|direction| {
            let wider = |task| {
                let wider = holding_up_as_much(direction, task);
                // On a U the dominated task may have to take the other's place on either leg.
                if is_u { wider & holding_up_as_much(direction.reversed(), task) } else { wider }
            };
            let mut sets: Vec<Set<W>> = (0..times.len()).map(wider).collect();
            // Between two that dominate each other, the lower number wins.
            for task in 0..times.len() {
                let as_long = Set::below(times.partition_point(|&time| time >= times[task]));
                sets[task] = (sets[task] & as_long).without(task);
                let later = sets[task] - Set::below(task);
                let mutual: Set<W> = later.iter().filter(|&other| sets[other].contains(task)).collect();
                sets[task] = sets[task] - mutual;
            }
            sets
        });
        let prefix_work = packing::prefix_sums(&times);
        let keys = (0..times.len()).map(key).collect();
        Self { network, is_u, grain, work: times.iter().sum(), times, keys, prefix_work, dominators }
    }

    /// Whether a task can come next: on a U, at either end of what is left.
    #[inline]
    pub fn is_ready(&self, direction: Direction, task: usize, done: &Set<W>) -> bool {
        self.network.is_ready(direction, task, done)
            || (self.is_u && self.network.is_ready(direction.reversed(), task, done))
    }

    /// The plan with these loads, listed as they were built.
    pub fn plan(&self, direction: Direction, mut loads: Vec<Set<W>>) -> (Plan, Target) {
        if direction == Direction::Backward {
            loads.reverse();
        }
        let cycle =
            loads.iter().map(|load| load.iter().map(|task| self.times[task]).sum()).max().unwrap_or(0);
        let mut done = Set::EMPTY;
        let station = |(position, load): (u32, &Set<W>)| {
            done = done | *load;
            let mut station = Station::new(position, self.network.in_order(load));
            if self.is_u {
                let before = &self.network.before(Direction::Forward).all;
                let returning: Set<W> =
                    load.iter().filter(|&task| !(before[task] - done).is_empty()).collect();
                station.return_tasks = self.network.in_order(&returning);
                station.tasks =
                    [self.network.in_order(&(*load - returning)), station.return_tasks.clone()].concat();
            }
            station
        };
        let plan = Plan { stations: (1..).zip(&loads).map(station).collect(), model_sequence: Vec::new() };
        (plan, Target { positions: loads.len() as u32, cycle })
    }
}
