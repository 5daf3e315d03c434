//! The plans that a run is given to start from.

#[cfg(test)]
mod tests;

use super::{Algorithm, Family};
use crate::evaluate::{ViolationKind, evaluate};
use crate::model::{PlanSpec, Problem};

impl Algorithm {
    /// A published method is only itself with the start that its paper gives it.
    pub fn takes_starts(&self) -> bool {
        self.family == Family::Exact
    }

    /// What the user should be told of these starts: that they are not used, or what of them does not fit.
    pub fn notes_on(&self, starts: &[PlanSpec], problem: &Problem) -> Vec<String> {
        if !starts.is_empty() && !self.takes_starts() {
            return vec![format!(
                "{} keeps its own start, so the given one is not used; auto would use it.",
                self.id
            )];
        }
        let mut faulty = starts.iter().map(|start| misfits(start, problem)).filter(|notes| !notes.is_empty());
        let mut notes = faulty.next().unwrap_or_default();
        if let more @ 1.. = faulty.count() {
            notes.push(format!("Of the start's other plans, {more} did not fit either."));
        }
        notes
    }
}

fn misfits(start: &PlanSpec, problem: &Problem) -> Vec<String> {
    let salvage = start.salvage(problem);
    if salvage.plan.stations.is_empty() {
        return vec!["The start has none of this line's tasks, so it is not used.".to_owned()];
    }
    let mut violations = evaluate(problem, &salvage.plan).violations;
    // The run supplies the launch sequence, and the missing tasks have their note.
    violations
        .retain(|found| !matches!(found.kind, ViolationKind::ModelSequence | ViolationKind::MissingTask));
    let broken = violations.first().map(|first| match violations.len() {
        1 => format!("The start has a violation, so it is repaired first. {}", first.message),
        count => format!(
            "The start has {count} violations, so it is repaired first. One of them: {}",
            first.message
        ),
    });
    salvage.notes.into_iter().chain(broken).collect()
}
