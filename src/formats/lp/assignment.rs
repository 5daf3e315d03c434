//! The rows that put tasks, robots and workers at stations, within precedence, the cycle and the rules.

use super::frame::Frame;
use super::programme::{Programme, Sum, variable};
use crate::model::{Layout, TaskId};

pub fn position(task: TaskId) -> Sum {
    variable("position", &[task.index()])
}

pub fn add(frame: &Frame, programme: &mut Programme) {
    let problem = frame.problem;
    let is_u = problem.layout() == Layout::U;
    let stage = |task: TaskId| if is_u { variable("stage", &[task.index()]) } else { position(task) };
    for task in problem.task_ids() {
        let weighted = |weight: &dyn Fn(usize, usize) -> usize| {
            frame
                .places(task)
                .map(|place| frame.placed(task, place) * weight(place.0, place.1) as f64)
                .sum::<Sum>()
        };
        programme.equal("once", weighted(&|_, _| 1), 1.0);
        programme.equal("where", position(task), weighted(&|position, _| position + 1));
        if is_u {
            let along = |position, leg| if leg == 0 { position + 1 } else { 2 * frame.positions - position };
            programme.equal("along", stage(task), weighted(&along));
        }
    }
    for (before, after) in problem.graph().arcs() {
        programme.at_most("precedence", stage(before), stage(after));
    }
    for variant in 0..problem.variants() {
        let (cycle, horizon) = (variable("cycle", &[variant]), frame.horizon(variant));
        programme.at_most("limit", cycle.clone(), horizon);
        for station in frame.stations() {
            let load: Sum = problem.task_ids().map(|task| frame.time_at(task, station, variant)).sum();
            programme.at_most("load", load.clone(), cycle.clone());
            programme.at_most("room", load, variable("Used", &[station]) * horizon);
        }
    }
    for station in frame.stations() {
        problem.task_ids().for_each(|task| {
            programme.at_most("used", frame.at(task, station), variable("Used", &[station]))
        });
    }
    if problem.features().robots {
        robots(frame, programme);
    }
    crews(frame, programme);
    rules(frame, programme);
}

fn robots(frame: &Frame, programme: &mut Programme) {
    let problem = frame.problem;
    let installed =
        |station: usize, robot: crate::model::RobotId| variable("Robot", &[station, robot.index()]);
    for station in frame.stations() {
        programme.equal(
            "one_robot",
            problem.usable_robots().map(|robot| installed(station, robot)).sum(),
            variable("Used", &[station]),
        );
        for task in problem.task_ids() {
            programme.equal(
                "by_robot",
                frame.doers(task, station).map(|(_, does)| does).sum(),
                frame.at(task, station),
            );
            for (robot, does) in frame.doers(task, station).filter_map(|(robot, does)| Some((robot?, does))) {
                programme.at_most("installed", does, installed(station, robot));
            }
        }
    }
    for (robot, count) in
        problem.usable_robots().filter_map(|robot| Some((robot, problem.robot(robot).count?)))
    {
        programme.at_most(
            "stock",
            frame.stations().map(|station| installed(station, robot)).sum(),
            f64::from(count),
        );
    }
}

fn crews(frame: &Frame, programme: &mut Programme) {
    let problem = frame.problem;
    for worker in 0..problem.workers().len() {
        programme.at_most(
            "one_place",
            frame.stations().map(|station| variable("Crew", &[station, worker])).sum(),
            1.0,
        );
    }
    for task in problem.task_ids().filter(|&task| !problem.task(task).workers.is_empty()) {
        for station in frame.stations() {
            let able =
                problem.task(task).workers.iter().map(|worker| variable("Crew", &[station, worker.index()]));
            programme.at_most("skill", frame.at(task, station), able.sum::<Sum>());
        }
    }
}

fn rules(frame: &Frame, programme: &mut Programme) {
    let rules = frame.problem.rules();
    for station in frame.stations() {
        for pair in rules.together.iter().flat_map(|group| group.windows(2)) {
            programme.equal("together", frame.at(pair[0], station), frame.at(pair[1], station));
        }
        for group in &rules.apart {
            programme.at_most("apart", group.iter().map(|&task| frame.at(task, station)).sum(), 1.0);
        }
        for &[one, other] in &rules.synchronous {
            programme.equal("opposite", frame.at(one, station), frame.at(other, station ^ 1));
        }
    }
    for (index, rule) in rules.distance.iter().enumerate() {
        let ahead = variable("Ahead", &[index]);
        for (sign, relaxed) in [(1.0, ahead.clone()), (-1.0, Sum::from(1.0) - ahead)] {
            let distance = (position(rule.tasks[0]) - position(rule.tasks[1])) * sign;
            if let Some(max) = rule.max {
                programme.at_most("near", distance.clone(), f64::from(max));
            }
            if rule.min > 0 {
                programme.at_most(
                    "far",
                    Sum::from(f64::from(rule.min)),
                    distance + relaxed * (f64::from(rule.min) + frame.positions as f64),
                );
            }
        }
    }
}
