//! A partial plan of the exhaustive search: closed positions, summed up, and one open position.

use std::rc::Rc;

use crate::evaluate::Clock;
use crate::model::{Layout, Plan, RobotId, Station, TaskId, Time, WorkerId};
use crate::search::relax::{Mask, SmallLine, members};

/// What the stations so far add to the metrics. Times are in ticks.
#[derive(Clone, Copy, Default)]
pub struct Totals {
    pub stations: f64,
    /// Station times and their squares, counting copies.
    pub time: f64,
    pub squares: f64,
    pub work: f64,
    pub resources: f64,
    pub equipment_power: f64,
    pub equipment_use: f64,
    pub robot_power: f64,
    pub robot_work: f64,
    pub moves: f64,
}

/// A decision, linked to the one before it.
pub struct Trail {
    pub before: Option<Rc<Trail>>,
    pub decision: Decision,
}

pub enum Decision {
    Place { task: TaskId, position: u32, side: usize, returning: bool, robot: Option<RobotId> },
    Close { copies: u32, crews: [Mask; 2] },
}

#[derive(Clone)]
pub struct Node {
    pub done: Mask,
    /// The open position, from 1, and the last one with tasks before it.
    pub position: u32,
    pub last_used: u32,
    /// The open position's tasks by side, those on a U's return leg, and its types of station.
    pub open: [Mask; 2],
    pub returning: Mask,
    pub types: [Option<u32>; 2],
    /// By variant, then side.
    pub clocks: Vec<Clock>,
    /// By variant, then task: when its predecessors at the open position finish. Two-sided lines only.
    pub releases: Vec<Time>,
    /// By variant, the longest closed station.
    pub cycles: Vec<i64>,
    /// The types in short supply: sorted, one entry per station.
    pub types_used: Vec<u32>,
    pub workers_used: Mask,
    /// By distance rule, the position of its first task while the second is not placed; otherwise 0.
    pub anchors: Vec<u32>,
    /// The closed stations, and apart from them what the open ones' tasks add by themselves.
    pub closed: Totals,
    pub opened: Totals,
    pub trail: Option<Rc<Trail>>,
}

impl Node {
    pub fn root(line: &SmallLine) -> Self {
        Self {
            done: 0,
            position: 1,
            last_used: 0,
            open: [0; 2],
            returning: 0,
            types: [None; 2],
            clocks: vec![Clock::default(); 2 * line.variants()],
            releases: vec![
                Time::ZERO;
                if line.layout == Layout::TwoSided {
                    line.variants() * line.tasks.len()
                } else {
                    0
                }
            ],
            cycles: vec![0; line.variants()],
            types_used: Vec::new(),
            workers_used: 0,
            anchors: vec![0; line.distance.len()],
            closed: Totals::default(),
            opened: Totals::default(),
            trail: None,
        }
    }

    pub fn is_open(&self) -> bool {
        self.open != [0; 2]
    }

    pub fn is_complete(&self, line: &SmallLine) -> bool {
        self.done == line.everything && !self.is_open()
    }

    /// Its place in the order of expansion, which every child comes later in.
    pub fn turn(&self) -> (u32, u32) {
        (self.done.count_ones(), if self.is_open() { 0 } else { self.position - self.last_used })
    }

    pub fn decide(&mut self, decision: Decision) {
        self.trail = Some(Rc::new(Trail { before: self.trail.take(), decision }));
    }

    pub fn plan(&self, line: &SmallLine) -> Plan {
        let decisions: Vec<_> =
            std::iter::successors(self.trail.as_deref(), |trail| trail.before.as_deref()).collect();
        let (mut stations, mut open) = (Vec::new(), [None, None]);
        for trail in decisions.into_iter().rev() {
            match trail.decision {
                Decision::Place { task, position, side, returning, robot } => {
                    let new =
                        || Station { side: line.sides[side], robot, ..Station::new(position, Vec::new()) };
                    let station: &mut Station = open[side].get_or_insert_with(new);
                    station.tasks.push(task);
                    station.return_tasks.extend(returning.then_some(task));
                }
                Decision::Close { copies, crews } => {
                    for (station, crew) in open.iter_mut().zip(crews) {
                        let workers = members(crew).map(WorkerId::new).collect();
                        stations.extend(station.take().map(|station| Station { copies, workers, ..station }));
                    }
                }
            }
        }
        Plan { stations, model_sequence: Vec::new() }
    }
}
