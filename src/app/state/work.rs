//! A line with its plan: what undo and redo bring back.

use std::rc::Rc;

use crate::app::Shared;
use crate::evaluate::{Evaluation, Outcome, Status, evaluate};
use crate::model::{Method, Plan, PlanSpec, Problem, ProblemError, ProblemSpec, Settings};

/// The plan on screen, as the evaluator finds it for the present line.
pub struct Shown {
    pub plan: Rc<Plan>,
    pub evaluation: Evaluation,
}

#[derive(Clone)]
pub struct Work {
    /// Tells the opened lines apart, since the history can hold more than one.
    pub(super) line: u64,
    /// The line as it is being edited, right or wrong.
    pub spec: Shared<ProblemSpec>,
    pub problem: Result<Shared<Problem>, Shared<ProblemError>>,
    /// By ids, so that it outlasts edits, even those that leave the line wrong for a while.
    pub plan: Option<Shared<PlanSpec>>,
    pub shown: Option<Shared<Shown>>,
    /// The last run's result. An edit drops it, since its proofs were about another line.
    pub outcome: Option<Shared<Outcome>>,
    /// Which plan of the outcome is shown: 0, or an index into its front. `None` for any other plan.
    pub chosen: Option<usize>,
    /// The settings, with their starts, that came with the plan or whose counted run made it. A change to
    /// the line or by hand drops them.
    pub(super) made_with: Option<Shared<Settings>>,
}

impl Default for Work {
    fn default() -> Self {
        Self::new(0, Shared::default(), None)
    }
}

impl Work {
    pub(super) fn new(line: u64, spec: Shared<ProblemSpec>, plan: Option<Shared<PlanSpec>>) -> Self {
        let problem = Problem::new(ProblemSpec::clone(&spec)).map(Shared::new).map_err(Shared::new);
        let mut work = Self {
            line,
            spec,
            problem,
            plan: None,
            shown: None,
            outcome: None,
            chosen: None,
            made_with: None,
        };
        work.show(plan);
        work
    }

    pub(super) fn show(&mut self, plan: Option<Shared<PlanSpec>>) {
        self.shown = self.problem.as_ref().ok().zip(plan.as_ref()).and_then(|(problem, plan)| {
            let plan = plan.resolve(problem).ok()?;
            Some(Shared::new(Shown { evaluation: evaluate(problem, &plan), plan: Rc::new(plan) }))
        });
        (self.plan, self.chosen) = (plan, None);
    }

    /// Shows a plan of the outcome. Where the outcome has none, the user's plan stays.
    pub(super) fn choose(&mut self, index: usize) {
        let Some(outcome) = self.outcome.clone() else { return };
        let index = index.min(outcome.front.len().saturating_sub(1));
        let Some(plan) = outcome.front.get(index).map(|point| &point.plan).or(outcome.plan.as_ref()) else {
            return;
        };
        if self.plan.as_deref() != Some(plan) {
            self.show(Some(Shared::new(plan.clone())));
        }
        self.chosen = Some(index);
    }

    pub fn title(&self) -> &str {
        self.spec.name.as_deref().filter(|name| !name.trim().is_empty()).unwrap_or("Untitled line")
    }

    /// What is known of the plan on screen. A plan that no run vouches for is at best feasible.
    pub fn status(&self) -> Status {
        let sound = self.shown.as_ref().is_some_and(|shown| shown.evaluation.violations.is_empty());
        match self.outcome.as_ref().map(|outcome| outcome.status) {
            Some(Status::Infeasible) => Status::Infeasible,
            Some(Status::Optimal) if sound && self.chosen.is_some() => Status::Optimal,
            _ if sound => Status::Feasible,
            _ => Status::Unknown,
        }
    }

    /// Whether the line is sound and asks a question: it has a limit, or objectives that pull against
    /// each other.
    pub fn can_solve(&self) -> bool {
        let limited = self.spec.cycle_time.is_some() || self.spec.stations.is_some();
        self.problem.as_ref().is_ok_and(|problem| limited || problem.goal().method != Method::InOrder)
    }

    /// About how many bytes it holds, to limit the history of a large line.
    pub(super) fn weight(&self) -> usize {
        let spec = &self.spec;
        let setups = spec.setups.iter().chain(spec.robots.iter().flat_map(|robot| &robot.setups));
        let rows: usize = setups.flat_map(|setups| setups.values()).map(Vec::len).sum();
        spec.tasks.len().saturating_mul(1_000 + 200 * spec.robots.len() + 24 * rows)
    }
}
