//! What becomes of each field of a problem in a tagged file. A field bound to `_` is written, unless its
//! comment says otherwise.

use crate::formats::omissions::Omissions;
use crate::model::spec::{DistanceSpec, ModelSpec, ResourceSpec, RobotSpec, RulesSpec, TaskSpec};
use crate::model::{Layout, Problem, ProblemSpec};

pub(super) fn omissions(problem: &Problem) -> Omissions {
    let ProblemSpec {
        version: _, // Of the JSON alone.
        name: _,    // The file's name stands for it.
        description,
        time_unit,
        layout,
        cycle_time: _,
        stations: _,
        max_copies,
        goal: _, // Noted below, as the problem has resolved it.
        tasks,
        models,
        mix: _, // Nothing without models.
        resources,
        standby,
        robots,
        setups,
        rules,
        current,
    } = problem.spec();
    let mut out = Omissions::default();
    out.note(description.is_some(), "the description");
    out.note(time_unit.is_some(), "the time unit");
    out.refuse(*layout == Layout::U, "a U layout");
    out.refuse(*max_copies > Some(1), "parallel copies");
    out.note(*problem.goal() != problem.spec().implied_goal(), "the goal");
    out.note(standby.is_some(), "the standby share");
    out.refuse(setups.is_some(), "setups without robots");
    out.note(current.is_some(), "the current plan");

    for (number, task) in (1_usize..).zip(tasks) {
        let TaskSpec { id, name, time, predecessors: _, side, resources, workers, positions, time_sd } = task;
        out.note(*id != number.to_string(), "the tasks' ids (they are numbered in order)");
        out.note(name.is_some(), "the tasks' names");
        out.note(time.is_some() && !robots.is_empty(), "the tasks' own times");
        out.note(side.is_some() && *layout != Layout::TwoSided, "sides");
        out.refuse(!resources.is_empty(), "resources");
        out.refuse(!workers.is_empty(), "workers");
        out.refuse(!positions.is_empty(), "rules");
        out.note(time_sd.is_some(), "deviations");
    }
    for ModelSpec { id: _, demand: _, arcs: _ } in models {
        out.refuse(true, "models");
    }
    for ResourceSpec { id: _, power: _ } in resources {
        // One that a task needs is refused above.
        out.note(true, "resources that no task needs");
    }
    for (number, RobotSpec { id, count: _, power, times, setups: _ }) in (1_usize..).zip(robots) {
        out.note(*id != format!("R{number}"), "the robots' ids (they are numbered in order)");
        out.refuse(power.is_some_and(|power| power.billionths() > 0), "the power of robots");
        out.refuse(times.len() < tasks.len(), "tasks that a robot cannot do");
    }
    let RulesSpec { together, apart, synchronous, distance } = rules;
    out.refuse([together, apart, synchronous].iter().any(|groups| !groups.is_empty()), "rules");
    for DistanceSpec { tasks: _, min: _, max: _ } in distance {
        out.refuse(true, "rules");
    }
    out
}
