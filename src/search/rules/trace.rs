//! A rule's choices, one by one, with their reasons.

use std::sync::Arc;

use rand::SeedableRng;
use serde::{Deserialize, Serialize};

use super::RULES;
use super::pass::{Pass, Rule};
use super::priority::{Key, Priority};
use super::search::Passes;
use crate::evaluate::Evaluator;
use crate::model::{Budget, Layout, Plan, Problem, Settings, Side, TaskId, Time};
use crate::search::encoding::Fit;
use crate::search::{Algorithm, Deadline, Member, Random, Record, Search, SearchError, Start, Step};

/// A trace lists the ready tasks at every step, so it grows with the square of the tasks.
const MOST_TASKS: usize = 500;
/// COMSOAL's trace is of the best of at most this many passes.
const MOST_PASSES: u64 = 10_000;

/// Whether a ready task can join the station.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Eligibility {
    Fits,
    TooLong,
    /// By a rule of the line, or by the station's robot.
    Barred,
}

impl Eligibility {
    /// What follows the task in a list.
    pub fn remark(self) -> &'static str {
        match self {
            Self::Fits => "",
            Self::TooLong => " too long",
            Self::Barred => " not allowed",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Candidate {
    pub task: TaskId,
    /// The number that the rule ranks it by, or its time.
    pub priority: String,
    pub eligibility: Eligibility,
}

/// One row of the table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TraceStep {
    pub position: u32,
    /// The ready tasks, best first.
    pub candidates: Vec<Candidate>,
    /// The task taken, with any that a rule brings along. With none, the station is closed.
    pub placed: Vec<TaskId>,
    pub reason: String,
    /// After the step; on a two-sided line, left and right.
    pub time_left: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trace {
    /// The cycle time that the stations are filled to: the given one, or the best trial value.
    pub cycle_time: String,
    /// What the candidates' numbers are.
    pub priority: String,
    /// Every task with its number, best first. Empty for a rule that does not choose by rank.
    pub ranking: Vec<(TaskId, String)>,
    pub steps: Vec<TraceStep>,
    /// The plan that the steps end in. It breaks a limit if the rule could not keep it.
    pub plan: Plan,
}

/// The steps of a rule; of its best pass, where it makes several.
pub(in crate::search) fn trace(
    algorithm: &Algorithm,
    problem: &Arc<Problem>,
    settings: &Settings,
) -> Result<Trace, SearchError> {
    let Some(&(_, rule)) = RULES.iter().find(|(known, _)| known.id == algorithm.id) else {
        return Err(SearchError::Unsupported(format!(
            "{} has no step trace; choose a textbook rule",
            algorithm.id
        )));
    };
    if problem.tasks().len() > MOST_TASKS {
        let message = format!("a step trace takes at most {MOST_TASKS} tasks; choose a smaller line");
        return Err(SearchError::Unsupported(message));
    }
    let parameters = algorithm.check(&settings.parameters)?;
    let random = Random::seed_from_u64(settings.seed);
    let (member, deadline) = (Member::ALONE, Deadline::default());
    let mut passes = Passes::new(
        rule,
        Start { problem: Arc::clone(problem), parameters, random, member, deadline, broken: Vec::new() },
    );
    let mut evaluator = Evaluator::new(problem);
    evaluator.assume_rate_variation(0.0);
    let mut record = Record::new(Arc::clone(problem), evaluator, Budget::default());
    let limits = [settings.budget.iterations, settings.budget.evaluations].into_iter().flatten();
    let most = limits.min().or(algorithm.budget.iterations).unwrap_or(MOST_PASSES).min(MOST_PASSES);
    let any_will_do = problem.goal().minimize.is_empty();
    while record.iterations() < most && passes.step(&mut record) == Step::Continue {
        if any_will_do && record.best().is_some() {
            break;
        }
    }
    let Passes { mut pass, best, .. } = passes;
    let (cycle, random) = best.unwrap_or((Time(1), pass.random.clone()));
    pass.random = random;
    Ok(Scribe::new(problem, pass).replay(cycle))
}

struct Scribe<'a> {
    problem: &'a Problem,
    pass: Pass,
    priority: Priority,
    values: Vec<i64>,
    keys: Vec<Key>,
}

impl<'a> Scribe<'a> {
    fn new(problem: &'a Problem, pass: Pass) -> Self {
        let priority = if let Rule::By(priority) = pass.rule { priority } else { Priority::LongestTask };
        Self { problem, pass, priority, values: priority.values(problem), keys: priority.keys(problem) }
    }

    fn replay(mut self, cycle: Time) -> Trace {
        let mut steps = Vec::new();
        self.pass.start(cycle);
        let mut listed = 0;
        while listed < self.problem.tasks().len() {
            let step = self.step(listed);
            listed += step.placed.len();
            steps.push(step);
        }
        self.pass.builder.finish();
        Trace {
            cycle_time: self.problem.scale().show(cycle),
            priority: self.priority.words().0.to_owned(),
            ranking: self.ranking(),
            steps,
            plan: self.pass.builder.plan().clone(),
        }
    }

    fn ranking(&self) -> Vec<(TaskId, String)> {
        let Rule::By(priority) = self.pass.rule else { return Vec::new() };
        let order = priority.order(self.pass.ties, self.problem);
        order.into_iter().map(TaskId).map(|task| (task, self.number(task))).collect()
    }

    fn number(&self, task: TaskId) -> String {
        let value = self.values[task.index()];
        if self.priority.is_time() { self.problem.scale().show(Time(value)) } else { value.to_string() }
    }

    fn step(&mut self, listed: usize) -> TraceStep {
        let (position, mut candidates, mut from) = (self.pass.builder.position(), Vec::new(), 0);
        if listed < self.pass.builder.sequence().len() {
            let placed = self.pass.builder.sequence()[listed..].to_vec();
            let reason = "The rules leave no later station for this work, so it goes first.".to_owned();
            return TraceStep { position, candidates, placed, reason, time_left: self.time_left() };
        }
        while let Some(task) = self.pass.builder.next_ready(&mut from) {
            let eligibility = match self.pass.builder.probe(task) {
                Fit::Placed => Eligibility::Fits,
                Fit::TooLong => Eligibility::TooLong,
                Fit::Barred => Eligibility::Barred,
            };
            candidates.push(Candidate { task, priority: self.number(task), eligibility });
        }
        let (before, choice) = (self.time_left(), self.pass.choose());
        let reason = match choice {
            Some(task) => {
                self.pass.builder.place(task);
                self.reason(task, &candidates, listed)
            }
            None => match self.pass.builder.relieve() {
                Some(task) => format!(
                    "Nothing fits and no other station can help, so {} goes here regardless.",
                    self.id(task)
                ),
                None => {
                    let reason = format!("No ready task fits, so station {position} is closed.");
                    return TraceStep { position, candidates, placed: Vec::new(), reason, time_left: before };
                }
            },
        };
        let placed = self.pass.builder.sequence()[listed..].to_vec();
        TraceStep { position, candidates, placed, reason, time_left: self.time_left() }
    }

    fn id(&self, task: TaskId) -> &str {
        &self.problem.task(task).id
    }

    fn ids(&self, tasks: impl Iterator<Item = TaskId>) -> String {
        let ids: Vec<_> = tasks.map(|task| self.id(task)).collect();
        match ids.split_last() {
            Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
            _ => ids.concat(),
        }
    }

    fn time_left(&self) -> String {
        let side = |side| self.problem.scale().show(self.pass.builder.time_left(side));
        if self.problem.layout() == Layout::TwoSided { format!("{} | {}", side(0), side(1)) } else { side(0) }
    }

    fn reason(&self, task: TaskId, candidates: &[Candidate], listed: usize) -> String {
        let fitting =
            || candidates.iter().filter(|each| each.eligibility == Eligibility::Fits).map(|each| each.task);
        let tied = || fitting().filter(|other| self.keys[other.index()] == self.keys[task.index()]);
        let (id, all_fit) = (self.id(task), fitting().count() == candidates.len());
        let mut reason = match self.pass.rule {
            _ if candidates.len() == 1 => format!("{id} is the only ready task."),
            _ if fitting().count() == 1 => format!("{id} is the only ready task that fits."),
            Rule::Comsoal => format!("{id} is drawn at random from the {} that fit.", fitting().count()),
            Rule::Hoffmann => format!("{id} belongs to the fullest load that this station can get."),
            Rule::By(_) if tied().count() > 1 => {
                let second = self.pass.ties.keys(self.problem);
                let still_tied =
                    tied().filter(|other| second[other.index()] == second[task.index()]).count() > 1;
                let decider = if still_tied { Priority::FirstListed } else { self.pass.ties };
                format!("{} tie; {id} {}.", self.ids(tied()), decider.words().1)
            }
            Rule::By(priority) if all_fit => format!("{id} {}.", priority.words().1),
            Rule::By(priority) => format!("Of those that fit, {id} {}.", priority.words().1),
        };
        match self.pass.builder.leg_and_side(task) {
            (true, _) => reason += " It goes on the return leg.",
            (_, side) if self.problem.layout() == Layout::TwoSided => {
                reason += &format!(" It goes on the {}.", Side::BOTH[side].name());
            }
            _ => {}
        }
        let others =
            self.ids(self.pass.builder.sequence()[listed..].iter().copied().filter(|&other| other != task));
        if others.is_empty() { reason } else { format!("{reason} The rules bring {others} along.") }
    }
}
