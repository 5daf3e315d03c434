//! The oracle's own plain form of a problem and a plan. It meets the library only through their JSON.

use std::fmt;
use std::sync::Arc;

use serde_json::{Value, json};

use crate::model::{Goal, Layout, Mix, PlanSpec, Problem, Side, StationSpec};

/// A set of tasks, resources or workers: bit `i` stands for number `i`.
pub type Set = u32;

pub fn members(set: Set) -> impl Iterator<Item = usize> + Clone {
    (0..(Set::BITS - set.leading_zeros()) as usize).filter(move |&member| has(set, member))
}

/// Every subset, from the set itself down to the empty one.
pub fn subsets(set: Set) -> impl Iterator<Item = Set> + Clone {
    std::iter::successors(Some(set), move |&subset| Some(subset.checked_sub(1)? & set))
}

pub fn has(set: Set, member: usize) -> bool {
    set >> member & 1 == 1
}

#[derive(Clone, Default)]
pub struct Task {
    pub predecessors: Set,
    pub side: Option<Side>,
    pub resources: Set,
    pub workers: Set,
    pub positions: Vec<u32>,
    /// Its place in the current plan.
    pub current: Option<(u32, Option<Side>)>,
}

/// A robot type or, alone, the times of a line without robots. All times are in tenths.
#[derive(Clone, Default)]
pub struct RobotType {
    pub count: Option<u32>,
    pub power: f64,
    /// By task and model; `None` where it cannot do the task.
    pub times: Vec<Option<Vec<i64>>>,
    /// By model, from and to; empty without setups.
    pub setups: Vec<Vec<Vec<i64>>>,
}

/// A problem.
#[derive(Clone, Default)]
pub struct Instance {
    pub layout: Layout,
    pub cycle: Option<i64>,
    pub positions: Option<u32>,
    pub max_copies: u32,
    pub goal: Goal,
    /// Each after its predecessors. The problem lists them in the order of `listing`.
    pub tasks: Vec<Task>,
    pub listing: Vec<usize>,
    pub robotic: bool,
    pub robots: Vec<RobotType>,
    pub mix: Option<Mix>,
    /// A single 1 without models.
    pub demands: Vec<i64>,
    /// By resource.
    pub powers: Vec<f64>,
    pub standby: f64,
    pub together: Vec<Set>,
    pub apart: Vec<Set>,
    pub synchronous: Vec<[usize; 2]>,
    /// Two tasks, the least and the greatest distance.
    pub distances: Vec<([usize; 2], u32, Option<u32>)>,
}

/// A station of a plan.
#[derive(Clone, Debug, Default)]
pub struct Station {
    pub position: u32,
    pub side: Option<Side>,
    pub tasks: Vec<usize>,
    pub returning: Set,
    pub robot: usize,
    pub crew: Set,
    pub copies: u32,
}

fn names(prefix: &str, numbers: impl IntoIterator<Item = usize>) -> Vec<String> {
    numbers.into_iter().map(|number| format!("{prefix}{number}")).collect()
}

fn number(name: &str) -> usize {
    name[1..].parse().unwrap()
}

fn units(tenths: i64) -> Value {
    json!(tenths as f64 / 10.0)
}

impl Station {
    pub fn set(&self) -> Set {
        self.tasks.iter().fold(0, |set, task| set | 1 << task)
    }

    pub fn read(plan: &PlanSpec) -> Vec<Self> {
        let set = |names: &[String]| names.iter().fold(0, |set, name| set | 1 << number(name));
        let read = |station: &StationSpec| Self {
            position: station.position,
            side: station.side,
            tasks: station.tasks.iter().map(|name| number(name)).collect(),
            returning: set(&station.return_tasks),
            robot: station.robot.as_deref().map_or(0, number),
            crew: set(&station.workers),
            copies: station.copies.unwrap_or(1),
        };
        plan.stations.iter().map(read).collect()
    }
}

impl Instance {
    pub fn sides(&self) -> Vec<Option<Side>> {
        if self.layout == Layout::TwoSided { Side::BOTH.map(Some).to_vec() } else { vec![None] }
    }

    /// The workers that some task names.
    pub fn staff(&self) -> Set {
        self.tasks.iter().fold(0, |staff, spec| staff | spec.workers)
    }

    /// Each task's predecessors, direct or not.
    pub fn ancestors(&self) -> Vec<Set> {
        let mut ancestors: Vec<Set> = Vec::new();
        for task in &self.tasks {
            ancestors
                .push(members(task.predecessors).fold(task.predecessors, |all, one| all | ancestors[one]));
        }
        ancestors
    }

    pub fn write(&self, stations: &[Station]) -> PlanSpec {
        let write = |station: &Station| StationSpec {
            position: station.position,
            tasks: names("t", station.tasks.iter().copied()),
            side: station.side,
            robot: self.robotic.then(|| format!("r{}", station.robot)),
            workers: names("w", members(station.crew)),
            copies: Some(station.copies),
            return_tasks: names("t", members(station.returning)),
        };
        PlanSpec { stations: stations.iter().map(write).collect(), model_sequence: Vec::new() }
    }

    pub fn problem(&self) -> Arc<Problem> {
        Arc::new(Problem::new(serde_json::from_value(self.json()).unwrap()).unwrap())
    }

    fn by_model(&self, value: impl Fn(usize) -> Value) -> Value {
        let each = (0..self.demands.len()).map(|model| (format!("m{model}"), value(model)));
        if self.mix.is_some() { Value::Object(each.collect()) } else { value(0) }
    }

    fn time_json(&self, robot: &RobotType, task: usize) -> Option<Value> {
        robot.times[task].as_ref().map(|times| self.by_model(|model| units(times[model])))
    }

    fn setups_json(&self, robot: &RobotType) -> Option<Value> {
        let row = |setups: &[i64]| self.listing.iter().map(|&to| units(setups[to])).collect::<Value>();
        let matrix =
            |model: usize| self.listing.iter().map(|&from| row(&robot.setups[model][from])).collect();
        (!robot.setups.is_empty()).then(|| self.by_model(matrix))
    }

    fn current_json(&self) -> Option<Value> {
        let places: std::collections::BTreeSet<_> =
            self.tasks.iter().filter_map(|spec| spec.current).collect();
        let station = |&place: &(u32, Option<Side>)| {
            let tasks = (0..self.tasks.len()).filter(|&task| self.tasks[task].current == Some(place));
            json!({"position": place.0, "side": place.1, "tasks": names("t", tasks)})
        };
        (!places.is_empty()).then(|| json!({"stations": places.iter().map(station).collect::<Value>()}))
    }

    fn json(&self) -> Value {
        let manual = Some(&self.robots[0]).filter(|_| !self.robotic);
        let task = |&task: &usize| {
            let spec = &self.tasks[task];
            json!({
                "id": format!("t{task}"), "time": manual.and_then(|robot| self.time_json(robot, task)),
                "predecessors": names("t", members(spec.predecessors)), "side": spec.side,
                "resources": names("e", members(spec.resources)), "workers": names("w", members(spec.workers)),
                "positions": spec.positions,
            })
        };
        let robot = |(index, robot): (usize, &RobotType)| {
            let time = |task| Some((format!("t{task}"), self.time_json(robot, task)?));
            json!({
                "id": format!("r{index}"), "count": robot.count, "power": robot.power,
                "times": Value::Object((0..self.tasks.len()).filter_map(time).collect()),
                "setups": self.setups_json(robot),
            })
        };
        let groups = |sets: &[Set]| sets.iter().map(|&set| names("t", members(set))).collect::<Value>();
        let model = |(index, demand)| json!({"id": format!("m{index}"), "demand": demand});
        let resource = |(index, power)| json!({"id": format!("e{index}"), "power": power});
        let distance = |&(tasks, min, max): &([usize; 2], u32, Option<u32>)| json!({"tasks": names("t", tasks), "min": min, "max": max});
        json!({
            "version": 1, "layout": self.layout, "cycle_time": self.cycle.map(units),
            "stations": self.positions, "max_copies": self.max_copies, "goal": self.goal,
            "tasks": self.listing.iter().map(task).collect::<Value>(),
            "models": self.demands.iter().enumerate().filter(|_| self.mix.is_some()).map(model).collect::<Value>(),
            "mix": self.mix, "standby": self.standby,
            "resources": self.powers.iter().enumerate().map(resource).collect::<Value>(),
            "robots": self.robots.iter().enumerate().filter(|_| self.robotic).map(robot).collect::<Value>(),
            "setups": manual.and_then(|robot| self.setups_json(robot)),
            "rules": {
                "together": groups(&self.together), "apart": groups(&self.apart),
                "synchronous": self.synchronous.iter().map(|&pair| names("t", pair)).collect::<Value>(),
                "distance": self.distances.iter().map(distance).collect::<Value>(),
            },
            "current": self.current_json(),
        })
    }
}

/// A failing line is printed as problem JSON, ready for `taktline solve`.
impl fmt::Debug for Instance {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&serde_json::to_string(self.problem().spec()).unwrap())
    }
}
