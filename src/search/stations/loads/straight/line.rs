//! What is known about a straight or U line whatever the cycle time.

use std::cmp::Reverse;

use crate::model::{Plan, Station, TaskId, Time};
use crate::search::bounds::packing;
use crate::search::relax::{OneSided, Restrictions};
use crate::search::stations::decision::Target;
use crate::search::stations::limits::{Limits, Scope};
use crate::search::stations::network::{Direction, Network};
use crate::search::stations::set::{Set, key};

/// Tasks are numbered from the longest to the shortest, so that those that fit a gap are one range.
pub struct StraightLine<const W: usize> {
    pub network: Network<W>,
    members: Vec<Vec<TaskId>>,
    pub restrictions: Restrictions,
    /// By task, its first and last position.
    pub windows: Vec<[u32; 2]>,
    pub grain: Time,
    pub times: Vec<i64>,
    pub keys: Vec<u64>,
    pub work: i64,
    /// The work of the 0, 1, 2, … longest tasks.
    pub prefix_work: Vec<i64>,
    /// The same for each other variant.
    pub prefix_mixes: Vec<Vec<i64>>,
    /// By direction and task: those that take at least as long and hold up at least the same tasks, so
    /// that it never hurts to do one of them first instead (Jackson 1956).
    pub dominators: [Vec<Set<W>>; 2],
}

impl<const W: usize> StraightLine<W> {
    pub fn new(OneSided { members, graph, layout, times, restrictions }: OneSided) -> Self {
        let grain = Time::grain(restrictions.mixes.iter().flatten().chain(&times));
        let mut tasks = graph.order().to_vec();
        tasks.sort_by_key(|task| Reverse(times[task.index()]));
        let times: Vec<_> = tasks.iter().map(|task| times[task.index()].0 / grain.0).collect();
        let windows = Restrictions::windows(&restrictions.positions, &graph, layout);
        let windows =
            tasks.iter().map(|task| windows.get(task.index()).copied().unwrap_or([1, u32::MAX])).collect();
        let network = Network::<W>::new(&graph, tasks, layout);

        let holding_up_as_much = |direction, task: usize| {
            let successors = network.after(direction).direct.of(task);
            successors.fold(network.everything, |all, next| all & network.before(direction).all[next])
        };
        let dominators = Direction::BOTH.map(|direction| {
            let wider = |task| {
                let wider = holding_up_as_much(direction, task);
                // On a U the dominated task may have to take the other's place on either leg.
                if network.is_u { wider & holding_up_as_much(direction.reversed(), task) } else { wider }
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
        let sorted = |times: &Vec<Time>| {
            let mut times: Vec<_> = times.iter().map(|time| time.0 / grain.0).collect();
            times.sort_unstable_by_key(|&time| Reverse(time));
            packing::prefix_sums(&times)
        };
        let prefix_mixes = restrictions.mixes.iter().map(sorted).collect();
        let keys = (0..times.len()).map(key).collect();
        Self {
            network,
            members,
            restrictions,
            windows,
            grain,
            work: times.iter().sum(),
            times,
            keys,
            prefix_work,
            prefix_mixes,
            dominators,
        }
    }

    pub fn scope(&self, cycle: i64, stations: u32) -> Scope<'_, W> {
        Scope {
            restrictions: &self.restrictions,
            network: &self.network,
            windows: &self.windows,
            cycle: Time(cycle * self.grain.0),
            stations,
        }
    }

    /// The times of the other variants, in grains and by task number.
    pub fn mixes(&self) -> impl Iterator<Item = Vec<i64>> {
        let by_number = |times: &Vec<Time>| {
            self.network.tasks.iter().map(|task| times[task.index()].0 / self.grain.0).collect()
        };
        self.restrictions.mixes.iter().map(by_number)
    }

    /// The plan with these loads, listed as they were built.
    pub fn plan(&self, direction: Direction, target: Target, mut loads: Vec<Set<W>>) -> (Plan, Target) {
        if direction == Direction::Backward {
            loads.resize(
                if self.restrictions.names_positions() { target.positions as usize } else { loads.len() },
                Set::EMPTY,
            );
            loads.reverse();
        }
        let longest = |times: &[i64]| {
            loads.iter().map(|load| load.iter().map(|task| times[task]).sum()).max().unwrap_or(0)
        };
        let cycle = self.mixes().map(|times| longest(&times)).fold(longest(&self.times), i64::max);
        let mut done = Set::EMPTY;
        let station = |(position, load): (u32, &Set<W>)| {
            done = done | *load;
            let returning = self.network.returning(load, &done);
            let return_tasks = self.network.in_order(&returning);
            let tasks = [self.network.in_order(&(*load - returning)), return_tasks.clone()].concat();
            Station { return_tasks, ..Station::new(position, tasks) }
        };
        let stations = (1..).zip(&loads).filter(|(_, load)| !load.is_empty()).map(station).collect();
        let mut plan = Plan { stations, model_sequence: Vec::new() };
        Limits::complete(&self.scope(target.cycle, target.positions), &mut plan);
        for station in &mut plan.stations {
            for tasks in [&mut station.tasks, &mut station.return_tasks] {
                *tasks = tasks.iter().flat_map(|task| &self.members[task.index()]).copied().collect();
            }
        }
        let positions = plan.stations.last().map_or(0, |station| station.position);
        (plan, Target { positions, cycle })
    }
}
