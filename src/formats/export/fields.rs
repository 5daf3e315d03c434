//! What becomes of each field of a problem in a table of tasks, as CSV or in a workbook. A field bound to
//! `_` is written, unless its comment says otherwise.

use std::collections::BTreeSet;

use crate::formats::omissions::Omissions;
use crate::model::spec::{DistanceSpec, ModelSpec, PerModel, ResourceSpec, RobotSpec, RulesSpec, TaskSpec};
use crate::model::{Decimal, Layout, Mix, PlanSpec, Problem, ProblemSpec, StationSpec};

/// `holds_cycle`: whether there is room above the table for the cycle time.
pub(super) fn omissions(problem: &Problem, holds_cycle: bool) -> Omissions {
    let ProblemSpec {
        version: _, // Of the JSON alone.
        name: _,    // The file's name stands for it.
        description,
        time_unit: _,
        layout,
        cycle_time,
        stations,
        max_copies,
        goal: _, // Noted below, as the problem has resolved it.
        tasks,
        models,
        mix,
        resources,
        standby,
        robots,
        setups,
        rules,
        current,
    } = problem.spec();
    let mut out = Omissions::default();
    out.note(description.is_some(), "the description");
    out.note(*layout != Layout::Straight, "the layout");
    out.note(cycle_time.is_some() && !holds_cycle, "the cycle time");
    out.note(stations.is_some(), "the limit on stations");
    out.refuse(*max_copies > Some(1), "parallel copies");
    out.note(*problem.goal() != problem.spec().implied_goal(), "the goal");
    out.refuse(*mix == Some(Mix::Each) && !models.is_empty(), "the mix \"each\"");
    out.note(standby.is_some(), "the standby share");
    out.refuse(setups.is_some(), "setups");

    for task in tasks {
        let TaskSpec {
            id: _,
            name: _,
            time,
            predecessors,
            side: _,
            resources,
            workers,
            positions: _,
            time_sd,
        } = task;
        out.note(time.is_some() && !robots.is_empty(), "the tasks' own times");
        refuse_separators(predecessors.iter().chain(resources).chain(workers), &mut out);
        out.note(matches!(time_sd, Some(PerModel::ByModel(_))), "deviations by model");
    }
    for ModelSpec { id: _, demand: _, arcs } in models {
        out.refuse(!robots.is_empty(), "robots and models together");
        // They are written among the predecessors.
        out.note(!arcs.is_empty(), "which model an arc belongs to");
        refuse_separators(arcs.iter().filter_map(|arc| arc.first()), &mut out);
    }
    let draws = |power: &Option<Decimal>| *power > Some(Decimal::ZERO);
    let needed: BTreeSet<_> = tasks.iter().flat_map(|task| &task.resources).collect();
    for ResourceSpec { id, power } in resources {
        out.note(!needed.contains(id), "resources that no task needs");
        out.note(draws(power), "powers");
    }
    for RobotSpec { id: _, count: _, power, times: _, setups } in robots {
        out.note(draws(power), "powers");
        out.refuse(setups.is_some(), "setups");
    }
    let RulesSpec { together, apart, synchronous, distance } = rules;
    out.refuse([together, apart, synchronous].iter().any(|groups| !groups.is_empty()), "rules between tasks");
    for DistanceSpec { tasks: _, min: _, max: _ } in distance {
        out.refuse(true, "rules between tasks");
    }
    if let Some(current) = current {
        note_current(current, &mut out);
    }
    out
}

/// Ids that share a cell must not hold what separates them.
fn refuse_separators<'a>(mut ids: impl Iterator<Item = &'a String>, out: &mut Omissions) {
    out.refuse(
        ids.any(|id| id.contains([',', ';', '|', '\n'])),
        "lists of ids that contain a comma, a semicolon or a bar",
    );
}

/// Of the current plan, a table has each task's station.
fn note_current(PlanSpec { stations, model_sequence }: &PlanSpec, out: &mut Omissions) {
    for StationSpec { position: _, tasks: _, side: _, robot, workers, copies, return_tasks } in stations {
        out.note(robot.is_some() || !workers.is_empty(), "the current robots and crews");
        out.note(*copies > Some(1), "the current copies");
        out.note(!return_tasks.is_empty(), "the current return leg");
    }
    out.note(!model_sequence.is_empty(), "the current launch sequence");
}
