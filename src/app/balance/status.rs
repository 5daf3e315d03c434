//! What is known about the plan on screen, in words.

use crate::app::state::State;
use crate::draw::text::{count, decimals};
use crate::evaluate::{Status, below};
use crate::model::{Goal, Method, Metric};

pub struct StatusText {
    /// A class of the stylesheet.
    pub tone: &'static str,
    pub headline: String,
    pub detail: String,
}

fn status_text(tone: &'static str, headline: impl Into<String>, detail: impl Into<String>) -> StatusText {
    StatusText { tone, headline: headline.into(), detail: detail.into() }
}

/// For a feasible plan without a proof: how far it can be from the best.
fn gap(state: &State, goal: &Goal) -> StatusText {
    let Some(first) = goal.first() else {
        return status_text("good", "Feasible", "It keeps every limit and rule");
    };
    let Some(outcome) = &state.outcome else {
        return status_text("plain", "Feasible", "Solve to see if a better plan exists");
    };
    let (name, bound) = match goal.method {
        Method::Pareto if state.chosen.is_some() => {
            let plans = outcome.front.len();
            return status_text(
                "plain",
                format!("{plans} on the front"),
                "Not proved to be all the best plans",
            );
        }
        Method::Weighted => {
            (Metric::Fitness, state.run.progress.as_ref().and_then(|progress| progress.bound))
        }
        _ => (first, outcome.lower_bound),
    };
    let value = state.shown.as_ref().and_then(|shown| shown.evaluation.metrics.get(name));
    let Some((value, bound)) = value.zip(bound) else {
        return status_text("plain", "Feasible", "No lower bound is known");
    };
    let limit = format!("Lower bound on {}: {}", name.label().to_lowercase(), decimals(bound, 3));
    if !below(bound, value) {
        let rest =
            if goal.minimize.len() > 1 { "The other objectives are not proved".to_owned() } else { limit };
        status_text("plain", format!("{}: best possible", name.label()), rest)
    } else if goal.method == Method::Weighted || bound <= 0.0 {
        status_text("plain", "Feasible", limit)
    } else {
        // Rounded up, so that an open gap never reads as none.
        status_text(
            "plain",
            format!("Gap {}%", decimals((10_000.0 * (value - bound) / value).ceil() / 100.0, 2)),
            limit,
        )
    }
}

pub fn of(state: &State) -> StatusText {
    let Ok(problem) = &state.problem else {
        return status_text("bad", "Needs correcting", "See what is wrong below");
    };
    let goal = problem.goal();
    let broken = state.shown.as_ref().map_or(0, |shown| shown.evaluation.violations.len());
    let placed = state.shown.iter().flat_map(|shown| &shown.plan.stations).map(|station| station.tasks.len());
    let unplaced = problem.tasks().len().saturating_sub(placed.sum());
    let is_exercise = state.embed.as_ref().is_some_and(|embed| embed.exercise);
    match state.status() {
        Status::Optimal if goal.method == Method::Pareto => {
            let plans = state.outcome.as_ref().map_or(0, |outcome| outcome.front.len());
            status_text("good", "Proved optimal", format!("Plans on the complete front: {plans}"))
        }
        Status::Optimal => status_text("good", "Proved optimal", "No better plan exists"),
        Status::Infeasible => status_text("bad", "No plan exists", "Proved: see why below"),
        Status::Feasible | Status::Unknown if !state.can_solve() && broken == 0 => {
            status_text("warn", "Needs a limit", "Give a cycle time or stations")
        }
        Status::Feasible if is_exercise && state.outcome.is_none() => {
            status_text("plain", "Feasible", "Improve it, or reveal the optimum")
        }
        Status::Feasible => gap(state, goal),
        Status::Unknown if state.run.is_running() => {
            status_text("plain", "Searching", "No feasible plan yet")
        }
        Status::Unknown if state.outcome.as_ref().is_some_and(|outcome| outcome.plan.is_none()) => {
            status_text("warn", "No plan found", "None is ruled out: allow more time")
        }
        Status::Unknown if unplaced > 0 && (state.shown.is_some() || is_exercise) => status_text(
            "plain",
            format!("{} to place", count(unplaced, "task")),
            "The plan is not complete yet",
        ),
        Status::Unknown if broken > 0 => {
            status_text("bad", count(broken, "violation"), "Mend the plan, or solve")
        }
        Status::Unknown => status_text("plain", "Not solved yet", "Press Solve"),
    }
}
