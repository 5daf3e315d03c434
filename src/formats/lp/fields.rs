//! What becomes of each field of a problem in a programme: the file that models it, or why none needs to.
//! A programme is for solving and is not read back, so what has no bearing on the optimum gets no note.

use crate::formats::omissions::Omissions;
use crate::model::spec::{DistanceSpec, ModelSpec, ResourceSpec, RobotSpec, RulesSpec, TaskSpec};
use crate::model::{Layout, Problem, ProblemSpec, Time};

pub(super) fn omissions(problem: &Problem) -> Omissions {
    let ProblemSpec {
        version: _,     // Of the JSON alone.
        name: _,        // A comment.
        description: _, // No bearing.
        time_unit: _,   // No bearing.
        layout,         // frame.rs
        cycle_time: _,  // frame.rs
        stations: _,    // frame.rs
        max_copies,
        goal: _, // objective.rs, and refused or noted in mod.rs
        tasks,
        models,
        mix: _, // frame.rs, as the variants
        resources,
        standby: _, // objective.rs
        robots,
        setups, // sequencing.rs
        rules,
        current: _, // objective.rs
    } = problem.spec();
    let mut out = Omissions::default();
    out.refuse(*max_copies > Some(1), "parallel copies");
    out.refuse(setups.is_some() && *layout == Layout::U, "setups on a U");

    for task in tasks {
        let TaskSpec {
            id: _,           // A comment.
            name: _,         // No bearing.
            time: _,         // frame.rs
            predecessors: _, // assignment.rs and sequencing.rs
            side: _,         // frame.rs
            resources: _,    // objective.rs
            workers: _,      // assignment.rs
            positions: _,    // frame.rs
            time_sd: _,      // No bearing: only the simulation uses it.
        } = task;
    }
    for model in models {
        let ModelSpec {
            id: _,     // Models are numbered in order.
            demand: _, // In the mean times, and objective.rs
            arcs: _,   // Among the predecessors.
        } = model;
    }
    for resource in resources {
        let ResourceSpec {
            id: _,    // Resources are numbered in order.
            power: _, // Counts only in `idle_energy`, which is refused as an objective.
        } = resource;
    }
    for robot in robots {
        let RobotSpec {
            id: _,    // A comment.
            count: _, // assignment.rs
            power: _, // objective.rs
            times: _, // frame.rs, and refused below where they differ in what they skip
            setups,   // sequencing.rs
        } = robot;
        out.refuse(setups.is_some() && *layout == Layout::U, "setups on a U");
    }
    out.refuse(skips_by_robot(problem), "a task that only some robots skip for a model");
    // All in assignment.rs; the start of a synchronous pair is in sequencing.rs.
    let RulesSpec { together: _, apart: _, synchronous: _, distance } = rules;
    for DistanceSpec { tasks: _, min: _, max: _ } in distance {}
    out
}

/// Whether it depends on the robot if a task is skipped, which would change who follows whom.
fn skips_by_robot(problem: &Problem) -> bool {
    let differs = |variant: usize, task| {
        let able = problem
            .usable_robots()
            .map(|robot| problem.timing(Some(robot), variant))
            .filter(|timing| timing.can_do(task));
        able.clone().any(|timing| timing.time(task) == Time::ZERO)
            && able.clone().any(|timing| timing.time(task) > Time::ZERO)
    };
    let is_sequenced = problem.features().setups || problem.layout() == Layout::TwoSided;
    problem.skips_zero_times()
        && is_sequenced
        && (0..problem.variants()).any(|variant| problem.task_ids().any(|task| differs(variant, task)))
}
