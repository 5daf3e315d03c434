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

pub fn has(set: Set, member: usize) -> bool {
    set >> member & 1 == 1
}

#[derive(Clone, Default)]
pub struct Job {
    pub predecessors: Set,
    pub side: Option<Side>,
    pub resources: Set,
    pub workers: Set,
    pub positions: Vec<u32>,
    /// Its place in the current plan.
    pub home: Option<(u32, Option<Side>)>,
}

/// A robot type or, alone, the times of a line without robots. All times are in tenths.
#[derive(Clone, Default)]
pub struct Doer {
    pub count: Option<u32>,
    pub power: f64,
    /// By task and model; `None` where it cannot do the task.
    pub times: Vec<Option<Vec<i64>>>,
    /// By model, from and to; empty without setups.
    pub setups: Vec<Vec<Vec<i64>>>,
}

#[derive(Clone, Default)]
pub struct Line {
    pub layout: Layout,
    pub cycle: Option<i64>,
    pub positions: Option<u32>,
    pub max_copies: u32,
    pub goal: Goal,
    /// Each after its predecessors. The problem lists them in the order of `listing`.
    pub jobs: Vec<Job>,
    pub listing: Vec<usize>,
    pub robotic: bool,
    pub doers: Vec<Doer>,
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
pub struct Post {
    pub position: u32,
    pub side: Option<Side>,
    pub tasks: Vec<usize>,
    pub returning: Set,
    pub doer: usize,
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

impl Post {
    pub fn set(&self) -> Set {
        self.tasks.iter().fold(0, |set, task| set | 1 << task)
    }

    pub fn read(plan: &PlanSpec) -> Vec<Self> {
        let set = |names: &[String]| names.iter().fold(0, |set, name| set | 1 << number(name));
        let post = |station: &StationSpec| Self {
            position: station.position,
            side: station.side,
            tasks: station.tasks.iter().map(|name| number(name)).collect(),
            returning: set(&station.return_tasks),
            doer: station.robot.as_deref().map_or(0, number),
            crew: set(&station.workers),
            copies: station.copies.unwrap_or(1),
        };
        plan.stations.iter().map(post).collect()
    }
}

impl Line {
    pub fn sides(&self) -> Vec<Option<Side>> {
        if self.layout == Layout::TwoSided { Side::BOTH.map(Some).to_vec() } else { vec![None] }
    }

    /// The workers that some task names.
    pub fn staff(&self) -> Set {
        self.jobs.iter().fold(0, |staff, job| staff | job.workers)
    }

    pub fn write(&self, posts: &[Post]) -> PlanSpec {
        let station = |post: &Post| StationSpec {
            position: post.position,
            tasks: names("t", post.tasks.iter().copied()),
            side: post.side,
            robot: self.robotic.then(|| format!("r{}", post.doer)),
            workers: names("w", members(post.crew)),
            copies: Some(post.copies),
            return_tasks: names("t", members(post.returning)),
        };
        PlanSpec { stations: posts.iter().map(station).collect(), model_sequence: Vec::new() }
    }

    pub fn problem(&self) -> Arc<Problem> {
        Arc::new(Problem::new(serde_json::from_value(self.json()).unwrap()).unwrap())
    }

    fn by_model(&self, value: impl Fn(usize) -> Value) -> Value {
        let each = (0..self.demands.len()).map(|model| (format!("m{model}"), value(model)));
        if self.mix.is_some() { Value::Object(each.collect()) } else { value(0) }
    }

    fn time_json(&self, doer: &Doer, task: usize) -> Option<Value> {
        doer.times[task].as_ref().map(|times| self.by_model(|model| units(times[model])))
    }

    fn setups_json(&self, doer: &Doer) -> Option<Value> {
        let row = |setups: &[i64]| self.listing.iter().map(|&to| units(setups[to])).collect::<Value>();
        let matrix = |model: usize| self.listing.iter().map(|&from| row(&doer.setups[model][from])).collect();
        (!doer.setups.is_empty()).then(|| self.by_model(matrix))
    }

    fn current_json(&self) -> Option<Value> {
        let homes: std::collections::BTreeSet<_> = self.jobs.iter().filter_map(|job| job.home).collect();
        let station = |&home: &(u32, Option<Side>)| {
            let tasks = (0..self.jobs.len()).filter(|&task| self.jobs[task].home == Some(home));
            json!({"position": home.0, "side": home.1, "tasks": names("t", tasks)})
        };
        (!homes.is_empty()).then(|| json!({"stations": homes.iter().map(station).collect::<Value>()}))
    }

    fn json(&self) -> Value {
        let manual = Some(&self.doers[0]).filter(|_| !self.robotic);
        let task = |&task: &usize| {
            let job = &self.jobs[task];
            json!({
                "id": format!("t{task}"), "time": manual.and_then(|doer| self.time_json(doer, task)),
                "predecessors": names("t", members(job.predecessors)), "side": job.side,
                "resources": names("e", members(job.resources)), "workers": names("w", members(job.workers)),
                "positions": job.positions,
            })
        };
        let robot = |(index, doer): (usize, &Doer)| {
            let time = |task| Some((format!("t{task}"), self.time_json(doer, task)?));
            json!({
                "id": format!("r{index}"), "count": doer.count, "power": doer.power,
                "times": Value::Object((0..self.jobs.len()).filter_map(time).collect()),
                "setups": self.setups_json(doer),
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
            "robots": self.doers.iter().enumerate().filter(|_| self.robotic).map(robot).collect::<Value>(),
            "setups": manual.and_then(|doer| self.setups_json(doer)),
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
impl fmt::Debug for Line {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&serde_json::to_string(self.problem().spec()).unwrap())
    }
}
