//! A problem as a mixed-integer programme in the LP format that CPLEX, Gurobi and HiGHS read.

mod assignment;
mod fields;
mod frame;
mod objective;
mod programme;
mod sequencing;

use super::WriteError;
use crate::model::{Method, Problem};
use frame::Frame;
use programme::Programme;

/// The most terms that a programme may have; past it, no solver would get anywhere.
const MOST_TERMS: u64 = 5_000_000;

/// The programme, and notes on what it leaves out.
pub fn write(problem: &Problem) -> Result<(String, Vec<String>), WriteError> {
    let goal = problem.goal();
    let objectives = &goal.minimize
        [..if goal.method == Method::InOrder { goal.minimize.len().min(1) } else { goal.minimize.len() }];
    let curved: Vec<_> = objectives
        .iter()
        .filter(|&&metric| !objective::is_linear(problem, metric))
        .map(|metric| metric.name())
        .collect();
    let frame = Frame::new(problem);
    let mut omissions = fields::omissions(problem);
    omissions.refuse(goal.method == Method::Pareto, "a Pareto goal");
    omissions.refuse(!curved.is_empty(), &format!("the objective {}", curved.join(" or ")));
    omissions.refuse(
        frame.terms() > MOST_TERMS,
        "a programme of over 5 million terms (a station limit makes it smaller)",
    );
    let mut notes = omissions.into_notes("An LP file")?;
    let later: Vec<_> = goal.minimize[objectives.len()..].iter().map(|metric| metric.name()).collect();
    if !later.is_empty() {
        notes.push(format!(
            "An LP file has one objective, so it minimizes {} and leaves out {}.",
            objectives[0],
            later.join(", ")
        ));
    }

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
