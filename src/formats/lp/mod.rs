//! A problem as a mixed-integer programme in the LP format that CPLEX, Gurobi and HiGHS read.

mod assignment;
mod frame;
mod objective;
mod programme;
mod sequencing;

use super::WriteError;
use crate::model::{Layout, Method, Problem, Time};
use frame::Frame;
use programme::Programme;

/// The most terms that a programme may have; past it, no solver would get anywhere.
const MOST_TERMS: u64 = 5_000_000;

/// The programme, and notes on what it leaves out.
pub fn write(problem: &Problem) -> Result<(String, Vec<String>), WriteError> {
    let (features, goal) = (problem.features(), problem.goal());
    let objectives = &goal.minimize
        [..if goal.method == Method::InOrder { goal.minimize.len().min(1) } else { goal.minimize.len() }];
    let curved: Vec<_> = objectives
        .iter()
        .filter(|&&metric| !objective::is_linear(problem, metric))
        .map(|metric| metric.name())
        .collect();
    let frame = Frame::new(problem);
    WriteError::refuse(
        "An LP file",
        &[
            (features.copies, "parallel copies"),
            (problem.layout() == Layout::U && features.setups, "setups on a U"),
            (skips_by_robot(problem), "a task that only some robots skip for a model"),
            (goal.method == Method::Pareto, "a Pareto goal"),
            (!curved.is_empty(), &format!("the objective {}", curved.join(" or "))),
            (
                frame.terms() > MOST_TERMS,
                "a programme of over 5 million terms (a station limit makes it smaller)",
            ),
        ],
    )?;
    let later: Vec<_> = goal.minimize[objectives.len()..].iter().map(|metric| metric.name()).collect();
    let notes: Vec<_> = (!later.is_empty())
        .then(|| {
            format!(
                "An LP file has one objective, so it minimizes {} and leaves out {}.",
                objectives[0],
                later.join(", ")
            )
        })
        .into_iter()
        .collect();

    let mut programme = Programme::default();
    notes.iter().for_each(|note| programme.comment(note));
    frame.explain(&mut programme);
    assignment::add(&frame, &mut programme);
    if frame.is_sequenced() {
        sequencing::add(&frame, &mut programme);
    }
    let objective = objective::add(&frame, objectives, &mut programme);
    Ok((programme.finish(&objective), notes))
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
