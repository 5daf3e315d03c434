//! The rows that order and time the tasks within a position, for two-sided lines and for setups.
//!
//! One rank per task gives all models the same order. Setups go on the arcs of one round per station,
//! so that they hold between direct neighbours only and need no triangle inequality.

use super::assignment::position;
use super::frame::Frame;
use super::programme::{Programme, Sum, variable};
use crate::model::{TaskId, Time};

fn rank(task: TaskId) -> Sum {
    variable("rank", &[task.index()])
}

fn pair(name: &str, one: TaskId, other: TaskId, more: &[usize]) -> Sum {
    variable(name, &[&[one.index(), other.index()], more].concat())
}

/// One variant's view of the tasks.
struct Clockwork<'a> {
    frame: &'a Frame<'a>,
    variant: usize,
    horizon: f64,
    /// The tasks that it does not skip.
    active: Vec<TaskId>,
}

impl Clockwork<'_> {
    fn of(&self, name: &str, task: TaskId) -> Sum {
        variable(name, &[task.index(), self.variant])
    }

    /// Makes `after` start no earlier than `ready`, if `condition` is 1.
    fn follow(&self, programme: &mut Programme, ready: Sum, after: TaskId, condition: Sum) {
        programme.at_most(
            "follows",
            ready,
            self.of("start", after) + (Sum::from(1.0) - condition) * self.horizon,
        );
    }
}

pub fn add(frame: &Frame, programme: &mut Programme) {
    let problem = frame.problem;
    let count = problem.tasks().len() as f64;
    problem.task_ids().for_each(|task| programme.at_most("ranked", rank(task), count - 1.0));
    problem
        .graph()
        .arcs()
        .for_each(|(before, after)| programme.at_most("order", rank(before) + 1.0, rank(after)));
    problem
        .rules()
        .synchronous
        .iter()
        .for_each(|&[one, other]| programme.equal("level", rank(one), rank(other)));
    let closure = problem.graph().closure();
    let precedes = |one: TaskId, other: TaskId| closure.precedes(one, other);
    let pairs = || problem.task_ids().flat_map(|one| problem.task_ids().map(move |other| (one, other)));
    let is_free =
        |&(one, other): &(TaskId, TaskId)| one != other && !precedes(one, other) && !precedes(other, one);
    for (one, other) in pairs().filter(is_free) {
        let before = pair("Before", one, other, &[]);
        programme.at_most("order", rank(one) + 1.0, rank(other) + (Sum::from(1.0) - before.clone()) * count);
        for station in frame.stations().filter(|_| one < other) {
            let both = frame.at(one, station) + frame.at(other, station) - 1.0;
            programme.at_most("in_turn", both, before.clone() + pair("Before", other, one, &[]));
        }
    }

    for variant in 0..problem.variants() {
        let is_active = |&task: &TaskId| {
            !problem.skips_zero_times() || problem.timing(None, variant).time(task) > Time::ZERO
        };
        let clockwork = Clockwork {
            frame,
            variant,
            horizon: frame.horizon(variant),
            active: problem.task_ids().filter(is_active).collect(),
        };
        for task in problem.task_ids() {
            let time: Sum = frame.stations().map(|station| frame.time_at(task, station, variant)).sum();
            programme.equal("takes", clockwork.of("finish", task), clockwork.of("start", task) + time);
            programme.at_most(
                "in_cycle",
                clockwork.of("finish", task) + clockwork.of("setup", task),
                variable("cycle", &[variant]),
            );
        }
        for (before, after) in problem.graph().arcs() {
            let same_position = Sum::from(1.0) + position(before) - position(after);
            clockwork.follow(programme, clockwork.of("finish", before), after, same_position);
        }
        for (one, other) in pairs().filter(is_free).filter(|(one, other)| is_active(one) && is_active(other))
        {
            clockwork.follow(programme, clockwork.of("finish", one), other, pair("Before", one, other, &[]));
        }
        for &[one, other] in problem.rules().synchronous.iter().filter(|pair| pair.iter().all(is_active)) {
            programme.equal("at_once", clockwork.of("start", one), clockwork.of("start", other));
        }
        if problem.features().setups {
            rounds(&clockwork, &precedes, programme);
        }
    }
}

/// Each task has one successor in its station's round: the next task, or from the last the first.
fn rounds(clockwork: &Clockwork, precedes: &dyn Fn(TaskId, TaskId) -> bool, programme: &mut Programme) {
    let Clockwork { frame, variant, active, .. } = clockwork;
    let (problem, count) = (frame.problem, frame.problem.tasks().len() as f64);
    let next = |from, to| {
        if from == to || precedes(to, from) { Sum::default() } else { pair("Next", from, to, &[*variant]) }
    };
    let closes =
        |from, to| if precedes(from, to) { Sum::default() } else { pair("Closes", from, to, &[*variant]) };
    let arc = |from, to| next(from, to) + closes(from, to);
    for &task in active {
        programme.equal("leaves", active.iter().map(|&to| arc(task, to)).sum(), 1.0);
        programme.equal("enters", active.iter().map(|&from| arc(from, task)).sum(), 1.0);
        programme.equal(
            "is_last",
            clockwork.of("last", task),
            active.iter().map(|&to| closes(task, to)).sum::<Sum>(),
        );
        let number: Sum = frame.stations().map(|station| frame.at(task, station) * station as f64).sum();
        programme.equal("numbered", clockwork.of("station", task), number);
        for &to in active.iter().filter(|&&to| to != task) {
            let apart = (Sum::from(1.0) - arc(task, to)) * frame.stations().len() as f64;
            programme.at_most(
                "same_station",
                clockwork.of("station", task) - clockwork.of("station", to),
                apart,
            );
            if !precedes(to, task) {
                programme.at_most(
                    "order",
                    rank(task) + 1.0,
                    rank(to) + (Sum::from(1.0) - next(task, to)) * count,
                );
                clockwork.follow(
                    programme,
                    clockwork.of("finish", task) + clockwork.of("setup", task),
                    to,
                    next(task, to),
                );
            }
        }
        for &robot in frame.robots.iter().filter(|&&robot| problem.timing(robot, 0).can_do(task)) {
            let setup = |to: TaskId| frame.units(problem.timing(robot, *variant).setup(task, to));
            let longest = active.iter().map(|&to| setup(to)).fold(0.0, f64::max);
            let by_it = frame
                .stations()
                .flat_map(|station| frame.doers(task, station))
                .filter(|doer| doer.0 == robot)
                .map(|doer| doer.1);
            let taken: Sum = active.iter().map(|&to| arc(task, to) * setup(to)).sum();
            programme.at_most(
                "sets_up",
                taken,
                clockwork.of("setup", task) + (Sum::from(1.0) - by_it.sum::<Sum>()) * longest,
            );
        }
    }
    for station in frame.stations() {
        let ends = |task: TaskId| variable("tail", &[task.index(), station, *variant]);
        active.iter().for_each(|&task| {
            programme.at_most("ends", frame.at(task, station) + clockwork.of("last", task) - 1.0, ends(task))
        });
        programme.at_most("one_round", active.iter().map(|&task| ends(task)).sum(), 1.0);
    }
}
