//! The index sets of a problem's programme, and the expressions that all its parts share.

use super::programme::{Programme, Sum, variable};
use crate::model::{Layout, Metric, Problem, RobotId, TaskId, Time};

pub struct Frame<'a> {
    pub problem: &'a Problem,
    pub positions: usize,
    /// The sides of a position, or the legs of a U.
    pub lanes: usize,
    /// The usable robots, or `None` alone.
    pub robots: Vec<Option<RobotId>>,
}

impl<'a> Frame<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let robots =
            if problem.features().robots { problem.usable_robots().map(Some).collect() } else { vec![None] };
        let lanes = if problem.layout() == Layout::Straight { 1 } else { 2 };
        Self {
            problem,
            positions: problem
                .position_limit()
                .map_or_else(|| enough_positions(problem), |limit| limit as usize),
            lanes,
            robots,
        }
    }

    /// Whether the order within a station matters.
    pub fn is_sequenced(&self) -> bool {
        self.problem.features().setups || self.problem.layout() == Layout::TwoSided
    }

    /// About the terms that the programme will have.
    pub fn terms(&self) -> u64 {
        let [tasks, places, robots, variants] = [
            self.problem.tasks().len(),
            self.positions * self.lanes,
            self.robots.len(),
            self.problem.variants(),
        ]
        .map(|count| count as u64);
        let setups = if self.problem.features().setups { variants * (robots + 10) } else { 0 };
        let pairs =
            if self.is_sequenced() { tasks * tasks * (2 * places + 2 * variants + setups) } else { 0 };
        let rules = self.problem.rules();
        let ruled = rules.apart.iter().chain(&rules.together).map(Vec::len);
        let listed = self.problem.tasks().iter().map(|task| task.resources.len() + task.workers.len());
        let at_each_place = tasks * robots * (4 + variants) + 2 * ruled.chain(listed).sum::<usize>() as u64;
        let arcs =
            self.problem.graph().arcs().count() as u64 * if self.is_sequenced() { 4 * variants } else { 2 };
        places * at_each_place + pairs + arcs + 12 * rules.distance.len() as u64
    }

    pub fn stations(&self) -> std::ops::Range<usize> {
        0..self.positions * self.problem.sides().len()
    }

    /// The places that a task may have, each as its position and lane.
    pub fn places(&self, task: TaskId) -> impl Iterator<Item = (usize, usize)> {
        let (details, sides) = (self.problem.task(task), self.problem.sides());
        let suits = move |lane: usize| {
            sides.get(lane).copied().flatten().is_none_or(|side| details.side.allows(side))
        };
        let all = (0..self.positions).flat_map(|position| (0..self.lanes).map(move |lane| (position, lane)));
        all.filter(move |&(position, lane)| details.allows_position(position as u32 + 1) && suits(lane))
    }

    /// 1 if a task has this place.
    pub fn placed(&self, task: TaskId, (position, lane): (usize, usize)) -> Sum {
        variable("X", &[task.index(), position, lane][..1 + self.lanes])
    }

    /// 1 if a task is at this station.
    pub fn at(&self, task: TaskId, station: usize) -> Sum {
        let sides = self.problem.sides().len();
        let (details, position) = (self.problem.task(task), station / sides);
        let suits = self.problem.sides()[station % sides].is_none_or(|side| details.side.allows(side));
        let lanes = if sides == 2 { station % 2..station % 2 + 1 } else { 0..self.lanes };
        lanes
            .filter(|_| suits && details.allows_position(position as u32 + 1))
            .map(|lane| self.placed(task, (position, lane)))
            .sum()
    }

    /// The robots that can do a task, each with the sum that is 1 if it does so at this station.
    pub fn doers(&self, task: TaskId, station: usize) -> impl Iterator<Item = (Option<RobotId>, Sum)> {
        let able =
            self.robots.iter().copied().filter(move |&robot| self.problem.timing(robot, 0).can_do(task));
        able.map(move |robot| {
            (
                robot,
                robot.map_or_else(
                    || self.at(task, station),
                    |robot| variable("does", &[task.index(), station, robot.index()]),
                ),
            )
        })
    }

    /// A task's time in a variant if it is at this station, else 0.
    pub fn time_at(&self, task: TaskId, station: usize, variant: usize) -> Sum {
        self.doers(task, station)
            .map(|(robot, does)| does * self.units(self.problem.timing(robot, variant).time(task)))
            .sum()
    }

    pub fn units(&self, time: Time) -> f64 {
        self.problem.scale().units(time)
    }

    /// A time that no station of a variant exceeds in any plan.
    pub fn horizon(&self, variant: usize) -> f64 {
        let longest = |task: TaskId| {
            let with = |&robot: &Option<RobotId>| {
                let timing = self.problem.timing(robot, variant);
                let setups = self
                    .problem
                    .task_ids()
                    .filter(|_| timing.has_setups())
                    .map(|next| timing.setup(task, next));
                timing.time(task) + setups.max().unwrap_or_default()
            };
            self.robots.iter().map(with).max().unwrap_or_default()
        };
        let total: Time = self.problem.task_ids().map(longest).sum();
        self.units(self.problem.cycle_limit().map_or(total, |limit| limit.min(total)))
    }

    /// Says how to read a solution.
    pub fn explain(&self, programme: &mut Programme) {
        let problem = self.problem;
        programme.comment(&format!(
            "Assembly line balancing: {}",
            problem.spec().name.as_deref().unwrap_or("a line")
        ));
        programme.comment(match problem.layout() {
            Layout::Straight => "X_i_k = 1: task i is at position k.",
            Layout::U => {
                "X_i_k_l = 1: task i is at position k, on the outgoing (l = 1) or the return leg (l = 2)."
            }
            Layout::TwoSided => {
                "X_i_k_l = 1: task i is at position k, on the left (l = 1) or the right (l = 2)."
            }
        });
        programme.comment(
            "Stations s count along the line, left before right. cycle_m is the cycle time of model m.",
        );
        programme.comment(
            "Robot_s_r, Crew_s_w = 1: robot r, worker w is at station s. rank_i orders a station's tasks.",
        );
        let tasks = problem.tasks().iter().map(|task| ("task", &task.id)).enumerate();
        let robots = problem.robots().iter().map(|robot| ("robot", &robot.id)).enumerate();
        let workers = problem.workers().iter().map(|worker| ("worker", worker)).enumerate();
        for (index, (kind, id)) in
            tasks.chain(robots).chain(workers).filter(|(index, (_, id))| **id != (index + 1).to_string())
        {
            programme.comment(&format!("{kind} {} is {id}", index + 1));
        }
    }
}

/// A length that some optimal plan does not exceed, for a problem without a limit on it.
fn enough_positions(problem: &Problem) -> usize {
    let (features, tasks) = (problem.features(), problem.tasks().len());
    let is_plain = !(features.rules || features.robots || features.setups || features.workers)
        && problem.variants() == 1;
    let shortens = |metric| {
        metric == Metric::Positions || (metric == Metric::Stations && problem.layout() != Layout::TwoSided)
    };
    let wants_few = problem.goal().method == crate::model::Method::InOrder
        && problem.goal().first().is_some_and(shortens);
    if let Some(cycle) = problem.cycle_limit().filter(|_| is_plain && wants_few) {
        // Doing the tasks one after another, in any feasible order, is a plan.
        let times = problem.graph().order().iter().map(|&task| problem.nominal_time(task));
        let fill = |(count, load): (usize, Time), time| {
            if load + time > cycle { (count + 1, time) } else { (count, load + time) }
        };
        return times.fold((1, Time::ZERO), fill).0;
    }
    let named = problem
        .tasks()
        .iter()
        .flat_map(|task| task.positions.last().copied().into_iter().chain(task.home.map(|home| home.0)));
    let gaps: usize = problem.rules().distance.iter().map(|rule| rule.min as usize).sum();
    (named.max().unwrap_or(0) as usize + tasks)
        .saturating_add(gaps)
        .min(crate::model::limits::POSITIONS as usize)
}
