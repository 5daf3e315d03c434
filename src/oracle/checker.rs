//! Which rules a plan breaks, and how long its stations take. Start times come from relaxing every
//! constraint until nothing changes, where the evaluator walks along the stations.

use std::collections::BTreeSet;

use super::instance::{Instance, Set, Station, has, members};
use crate::model::{Mix, Side};

/// The most tasks that a line here has.
const MOST: usize = 16;

/// The broken rules, by the names that violations have in JSON.
pub type Broken = BTreeSet<&'static str>;

impl Instance {
    /// How many schedules a plan has: one for each model under the mix `each`.
    pub fn schedules(&self) -> usize {
        if self.mix == Some(Mix::Each) { self.demands.len() } else { 1 }
    }

    /// Times are kept whole by multiplying tenths with this: the total demand under the mix `average`.
    pub fn weight(&self) -> i64 {
        if self.mix == Some(Mix::Average) { self.demands.iter().sum() } else { 1 }
    }

    fn blend(&self, schedule: usize, value: impl Fn(usize) -> i64) -> i64 {
        match self.mix {
            Some(Mix::Average) => self.demands.iter().enumerate().map(|(model, d)| d * value(model)).sum(),
            _ => value(schedule),
        }
    }

    pub fn time(&self, robot: usize, task: usize, schedule: usize) -> i64 {
        self.robots[robot].times[task].as_ref().map_or(0, |times| self.blend(schedule, |model| times[model]))
    }

    fn setup(&self, robot: usize, from: usize, to: usize, schedule: usize) -> i64 {
        let setups = &self.robots[robot].setups;
        if from == to || setups.is_empty() {
            0
        } else {
            self.blend(schedule, |model| setups[model][from][to])
        }
    }

    /// The synchronous pairs that stand on opposite sides of this position.
    fn facing(&self, position: &[Station]) -> impl Iterator<Item = [usize; 2]> {
        let sets = [0, 1].map(|side| position.get(side).map_or(0, Station::set));
        let across = move |a, b| has(sets[0], a) && has(sets[1], b);
        self.synchronous.iter().copied().filter(move |&[a, b]| across(a, b) || across(b, a))
    }

    /// Whether the tasks of a position can be put in one order in time, with partners at the same moment.
    pub fn can_be_ordered(&self, position: &[Station]) -> bool {
        let mut left: Set = position.iter().map(Station::set).fold(0, |all, set| all | set);
        let mut waits_for = [0; MOST];
        for station in position {
            for (turn, &task) in station.tasks.iter().enumerate() {
                let earlier = station.tasks[..turn].iter().fold(0, |set, task| set | 1 << task);
                waits_for[task] = self.tasks[task].predecessors | earlier;
            }
        }
        for [a, b] in self.facing(position) {
            waits_for[a] |= waits_for[b];
            waits_for[b] = waits_for[a];
        }
        while let Some(task) = members(left).find(|&task| waits_for[task] & left == 0) {
            left &= !(1 << task);
        }
        left == 0
    }

    /// The time that each station of a position needs, before copies share it.
    fn position_loads(&self, position: &[Station], schedule: usize) -> [i64; 2] {
        let mut length = [0; MOST];
        for station in position {
            station.tasks.iter().for_each(|&task| length[task] = self.time(station.robot, task, schedule));
        }
        let done = |task: &usize| self.mix != Some(Mix::Each) || length[*task] > 0;
        let shared = if let [left, right] = position { left.set() | right.set() } else { 0 };
        let mut start = [0; MOST];
        // A longest path has no more arcs than there are tasks; past that, the order is a deadlock.
        for _ in 0..=2 * self.tasks.len() {
            let before = start;
            for station in position {
                let mut last = None;
                for task in station.tasks.iter().copied().filter(done) {
                    if let Some(last) = last.replace(task) {
                        let free =
                            start[last] + length[last] + self.setup(station.robot, last, task, schedule);
                        start[task] = start[task].max(free);
                    }
                }
            }
            for task in members(shared) {
                for earlier in members(self.tasks[task].predecessors & shared) {
                    start[task] = start[task].max(start[earlier] + length[earlier]);
                }
            }
            for [a, b] in self.facing(position).filter(|pair| pair.iter().all(done)) {
                start[a] = start[a].max(start[b]);
                start[b] = start[a];
            }
            if start == before || shared == 0 {
                break;
            }
        }
        let load = |station: &Station| {
            let tasks = || station.tasks.iter().copied().filter(done);
            let (first, last) = (tasks().next()?, tasks().next_back()?);
            Some(start[last] + length[last] + self.setup(station.robot, last, first, schedule))
        };
        [0, 1].map(|side| position.get(side).and_then(load).unwrap_or(0))
    }

    /// Each station's load, schedule by schedule.
    pub fn loads(&self, stations: &[Station]) -> Vec<Vec<i64>> {
        let of = |schedule| {
            let each = |position| self.position_loads(position, schedule).into_iter().take(position.len());
            positions(stations).flat_map(each).collect()
        };
        (0..self.schedules()).map(of).collect()
    }

    /// Every rule that a plan with these loads breaks. Its stations are in order and none is empty.
    pub fn broken(&self, stations: &[Station], loads: &[Vec<i64>]) -> Broken {
        let mut broken = self.broken_by_grouping(stations);
        broken.extend(self.broken_by_numbering(stations));
        let mut require = |holds: bool, rule| _ = holds || broken.insert(rule);
        require(self.is_staffed(stations), "worker");
        require(positions(stations).all(|both| both.len() == 1 || self.can_be_ordered(both)), "deadlock");
        // How far along the product's path a task is, then its station and its turn there.
        let mut places = [None; MOST];
        for (index, station) in stations.iter().enumerate() {
            for (turn, &task) in station.tasks.iter().enumerate() {
                let step =
                    if has(station.returning, task) { 1000 - station.position } else { station.position };
                places[task] = Some((step, index, turn));
            }
            let fits =
                |cycle| loads.iter().all(|of| of[index] <= cycle * self.weight() * station.copies as i64);
            require(self.cycle.is_none_or(fits), "cycle_time");
            require((1..=self.max_copies).contains(&station.copies), "copies");
            let robot = &self.robots[station.robot];
            let used = stations.iter().filter(|other| other.robot == station.robot).count() as u32;
            require(robot.count.is_none_or(|count| used <= count), "robot");
            require(station.tasks.iter().all(|&task| robot.times[task].is_some()), "robot");
        }
        for (task, spec) in self.tasks.iter().enumerate() {
            for (early, late) in members(spec.predecessors).filter_map(|one| places[one].zip(places[task])) {
                let in_turn = early.1 != late.1 || early.2 < late.2;
                require(early.0 < late.0 || (early.0 == late.0 && in_turn), "precedence");
            }
        }
        broken
    }

    /// The broken rules that depend only on which tasks share a station or a position.
    pub fn broken_by_grouping(&self, stations: &[Station]) -> Broken {
        let mut broken = Broken::new();
        let mut require = |holds: bool, rule| _ = holds || broken.insert(rule);
        let placed = stations.iter().fold(0, |placed, station| placed | station.set());
        require(placed.count_ones() as usize == self.tasks.len(), "missing_task");
        let listed: usize = stations.iter().map(|station| station.tasks.len()).sum();
        require(listed == placed.count_ones() as usize, "repeated_task");
        for station in stations {
            let set = station.set();
            let allowed = |side: Option<Side>| side.is_none() || side == station.side;
            require(station.tasks.iter().all(|&task| allowed(self.tasks[task].side)), "side");
            require(
                self.together.iter().all(|group| [0, group & placed].contains(&(group & set))),
                "together",
            );
            require(self.apart.iter().all(|group| (group & set).count_ones() < 2), "apart");
        }
        let facing: usize = positions(stations).map(|position| self.facing(position).count()).sum();
        let pairs = self.synchronous.iter().filter(|&&[a, b]| has(placed, a) && has(placed, b));
        require(facing == pairs.count(), "synchronous");
        broken
    }

    /// The broken rules that depend on the numbers of the positions.
    pub fn broken_by_numbering(&self, stations: &[Station]) -> impl Iterator<Item = &'static str> + use<> {
        let at = |task| {
            stations.iter().find(|station| station.tasks.contains(&task)).map(|station| station.position)
        };
        let too_long =
            stations.iter().any(|station| self.positions.is_some_and(|limit| station.position > limit));
        let misplaced = self.tasks.iter().enumerate().any(|(task, spec)| {
            !spec.positions.is_empty() && at(task).is_some_and(|position| !spec.positions.contains(&position))
        });
        let astray = self.distances.iter().any(|&([a, b], min, max)| {
            at(a).zip(at(b)).is_some_and(|(a, b)| !(min..=max.unwrap_or(u32::MAX)).contains(&a.abs_diff(b)))
        });
        let rules = [(too_long, "station_limit"), (misplaced, "position"), (astray, "distance")];
        rules.into_iter().filter_map(|(broken, rule)| broken.then_some(rule))
    }

    /// Whether every crew covers its tasks, with nobody at two stations.
    pub fn is_staffed(&self, stations: &[Station]) -> bool {
        let everyone = stations.iter().fold(0, |everyone, station| everyone | station.crew);
        let covers = |station: &Station| {
            station
                .tasks
                .iter()
                .map(|&task| self.tasks[task].workers)
                .all(|able| able == 0 || able & station.crew != 0)
        };
        everyone.count_ones() == stations.iter().map(|station| station.crew.count_ones()).sum::<u32>()
            && stations.iter().all(covers)
    }
}

fn positions(stations: &[Station]) -> impl Iterator<Item = &[Station]> {
    stations.chunk_by(|one, other| one.position == other.position)
}
