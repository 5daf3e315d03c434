//! The plan that the local search works on. Precedence and sides always hold in it; the cycle time, the
//! rules, and what robots and crews can do may be broken for a while, at a price.

use std::sync::Arc;

use super::ties::Ties;
use crate::evaluate::{Tallier, Tally};
use crate::model::{Layout, Plan, Problem, RobotId, Side, Station, TaskId, Time};
use crate::search::context::Context;
use crate::search::{Deadline, Random};

/// Where a task is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spot {
    /// From 0.
    pub position: u32,
    /// The right side of a two-sided line, or the return leg of a U.
    pub second: bool,
}

impl Spot {
    /// Past the end of the line, or at the bend of a U: where tasks wait to be placed.
    pub const NOWHERE: Self = Self { position: u32::MAX / 2, second: false };
}

/// What is wrong with a plan, or with a part of it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Penalty {
    /// Ticks over the cycle, added up over stations and variants.
    pub overload: i64,
    /// Broken rules, each counted by how far it is from holding.
    pub faults: i64,
}

/// A position as it was before the move under way.
#[derive(Clone, Default)]
pub(super) struct Saved {
    pub position: usize,
    pub order: Vec<TaskId>,
    pub stations: Vec<Station>,
    pub tallies: Vec<Tally>,
    pub penalty: Penalty,
}

pub struct WorkingPlan {
    pub problem: Arc<Problem>,
    pub deadline: Deadline,
    pub ties: Ties,
    /// The cycle past which a station is overloaded.
    pub cycle: Time,
    /// Stations per position.
    pub sides: usize,
    pub spots: Vec<Spot>,
    /// By position, its tasks of both sides or legs in one order that respects precedence.
    pub orders: Vec<Vec<TaskId>>,
    /// Every station of every position, used or not, and its tally.
    pub stations: Vec<Station>,
    pub tallies: Vec<Tally>,
    pub penalty: Penalty,
    pub(super) penalties: Vec<Penalty>,
    pub(super) robots_used: Vec<u32>,
    pub(super) busy_workers: Vec<bool>,
    pub(super) tallier: Tallier,
    /// The undo log of the move under way; only the first `touched` of `saved` count.
    pub(super) saved: Vec<Saved>,
    pub(super) touched: usize,
    pub(super) moved: Vec<(TaskId, Spot)>,
    pub(super) penalty_before: Penalty,
    pub(super) convoy: Vec<(TaskId, Spot)>,
    pub(super) groups_seen: Vec<usize>,
    /// Whether tasks join the end of their position, as they do while a plan is built.
    pub(super) appending: bool,
    /// The steps of work done, for the caller to collect.
    pub steps: u32,
}

impl WorkingPlan {
    pub fn new(context: &Context) -> Self {
        let (problem, deadline) = (Arc::clone(&context.problem), context.deadline.clone());
        Self {
            ties: Ties::new(&problem, context.instance.is_numbered()),
            cycle: Time::ZERO,
            sides: problem.sides().len(),
            spots: vec![Spot::NOWHERE; problem.tasks().len()],
            orders: Vec::new(),
            stations: Vec::new(),
            tallies: Vec::new(),
            penalty: Penalty::default(),
            penalties: Vec::new(),
            robots_used: vec![0; problem.robots().len()],
            busy_workers: vec![false; problem.workers().len()],
            tallier: Tallier::new(&problem),
            saved: Vec::new(),
            touched: 0,
            moved: Vec::new(),
            penalty_before: Penalty::default(),
            convoy: Vec::new(),
            groups_seen: Vec::new(),
            appending: false,
            steps: 0,
            problem,
            deadline,
        }
    }

    /// Adds to the steps, which stop at the same number whatever the width of `usize`.
    #[inline]
    pub fn count(&mut self, steps: usize) {
        self.steps = self.steps.saturating_add(steps as u32);
    }

    /// Starts again with no positions and no task placed.
    pub fn clear(&mut self, cycle: Time) {
        self.cycle = cycle;
        self.spots.fill(Spot::NOWHERE);
        self.orders.clear();
        self.stations.clear();
        self.tallies.clear();
        self.penalties.clear();
        self.robots_used.fill(0);
        self.busy_workers.fill(false);
        (self.penalty, self.penalty_before) = Default::default();
    }

    /// Adds empty positions until there are so many.
    pub fn lengthen(&mut self, positions: usize) {
        for position in self.orders.len()..positions {
            let empty = |&side| Station { side, ..Station::new(position as u32 + 1, Vec::new()) };
            self.stations.extend(self.problem.sides().iter().map(empty));
            self.tallies.resize_with(self.stations.len(), Tally::default);
            self.orders.push(Vec::new());
            self.penalties.push(Penalty::default());
        }
    }

    /// Takes over a plan that has every task once and respects precedence and sides.
    pub fn load(&mut self, plan: &Plan, positions: usize, cycle: Time, random: &mut Random) {
        self.clear(cycle);
        self.lengthen(positions.max(plan.stations.last().map_or(1, |station| station.position as usize)));
        for stations in plan.stations.chunk_by(|one, other| one.position == other.position) {
            let position = stations[0].position - 1;
            self.touch(position as usize);
            for station in stations {
                let index = self.station_at(Spot { position, second: station.side == Some(Side::Right) });
                // An earlier position that lacked a robot or a worker may have taken this one's.
                self.set_robot(index, station.robot.filter(|&robot| self.is_in_stock(robot)));
                self.stations[index].workers.clone_from(&station.workers);
                self.stations[index].workers.retain(|worker| !self.busy_workers[worker.index()]);
                station.workers.iter().for_each(|worker| self.busy_workers[worker.index()] = true);
            }
            self.merge(stations);
            self.update(random);
            self.commit();
        }
    }

    /// Puts a position's stations into one order, about by time, that keeps the order of each.
    fn merge(&mut self, stations: &[Station]) {
        let problem = Arc::clone(&self.problem);
        let mut queues: Vec<_> =
            stations.iter().map(|station| (Time::ZERO, station, station.tasks.as_slice())).collect();
        loop {
            let is_ready = |task: TaskId| {
                problem
                    .graph()
                    .predecessors(task)
                    .iter()
                    .all(|before| self.spots[before.index()] != Spot::NOWHERE)
            };
            let next = queues
                .iter_mut()
                .filter(|queue| !queue.2.is_empty())
                .min_by_key(|queue| (!is_ready(queue.2[0]), queue.0));
            let Some((clock, station, tasks)) = next else { return };
            let task = tasks[0];
            (*clock, *tasks) = (*clock + problem.nominal_time(task), &tasks[1..]);
            let second = station.side == Some(Side::Right) || station.return_tasks.contains(&task);
            self.append(task, Spot { position: station.position - 1, second });
        }
    }

    /// Puts an unplaced task last at a position that this move has touched.
    pub(super) fn append(&mut self, task: TaskId, spot: Spot) {
        self.moved.push((task, Spot::NOWHERE));
        self.spots[task.index()] = spot;
        self.orders[spot.position as usize].push(task);
    }

    /// The plan as it stands, closed up unless the numbers of its positions matter.
    pub fn plan(&self) -> Plan {
        let mut stations: Vec<Station> = Vec::new();
        let used = self.stations.chunks(self.sides).zip(&self.orders).filter(|(_, order)| !order.is_empty());
        for (closed_up, (position, _)) in (1..).zip(used) {
            for station in position.iter().filter(|station| !station.tasks.is_empty()) {
                let position = if self.ties.numbered { station.position } else { closed_up };
                stations.push(Station { position, ..station.clone() });
            }
        }
        Plan { stations, model_sequence: Vec::new() }
    }

    pub fn is_u(&self) -> bool {
        self.problem.layout() == Layout::U
    }

    /// How far along the product's path a spot is.
    #[inline]
    pub fn stage(&self, spot: Spot) -> u32 {
        if spot.second && self.is_u() { u32::MAX - spot.position } else { spot.position }
    }

    #[inline]
    pub fn station_at(&self, spot: Spot) -> usize {
        spot.position as usize * self.sides + usize::from(spot.second && self.sides == 2)
    }

    pub fn set_robot(&mut self, station: usize, robot: Option<RobotId>) {
        self.touch(station / self.sides);
        let old = std::mem::replace(&mut self.stations[station].robot, robot);
        old.into_iter().for_each(|robot| self.robots_used[robot.index()] -= 1);
        robot.into_iter().for_each(|robot| self.robots_used[robot.index()] += 1);
    }

    pub fn is_in_stock(&self, robot: RobotId) -> bool {
        self.problem.robot(robot).count.is_none_or(|count| self.robots_used[robot.index()] < count)
    }
}
