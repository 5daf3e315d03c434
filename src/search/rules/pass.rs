//! One pass of a rule over the line, at one cycle time.

use std::sync::Arc;

use super::Priority;
use super::hoffmann::Hoffmann;
use crate::model::{Problem, TaskId, Time};
use crate::search::encoding::{Builder, Decoder, Draw, Fit, Genes, Space, cycle_range};
use crate::search::{Deadline, Domain, Parameter, Random, Start};

pub(super) const TIES: Parameter = Parameter {
    name: "ties",
    label: "Ties go to",
    help: "Which of several equally good tasks is taken. If that ties too, the one listed first is.",
    domain: Domain::Choice(&[
        "first-listed",
        "last-listed",
        "longest-task",
        "shortest-task",
        "most-followers",
    ]),
};
pub(super) const LOADS: Parameter = Parameter {
    name: "loads",
    label: "Loads per station",
    help: "At most this many sets of tasks are tried for one station; the fullest of them is taken.",
    domain: Domain::Count { default: 20_000, min: 1, max: 200_000 },
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    By(Priority),
    Comsoal,
    Hoffmann,
}

pub struct Pass {
    pub builder: Builder,
    pub rule: Rule,
    pub ties: Priority,
    pub random: Random,
    genes: Genes,
    hoffmann: Hoffmann,
    ready: Vec<TaskId>,
}

impl Pass {
    pub fn new(rule: Rule, start: Start) -> Self {
        let Start { ref problem, parameters, random, deadline, .. } = start;
        let (space, ties) = (Space::new(problem, Decoder::Fill), Priority::named(parameters.choice(&TIES)));
        let mut genes = space.blank().clone();
        genes.order = if let Rule::By(priority) = rule { priority } else { ties }.order(ties, problem);
        // Copies are free when only positions are limited; otherwise only a long task gets them.
        genes.flags.fill(problem.features().copies && problem.position_limit().is_some());
        let hoffmann = Hoffmann::new(problem, parameters.count(&LOADS));
        Self {
            builder: Builder::new(space.problem(), &space.pool, deadline),
            rule,
            ties,
            random,
            genes,
            hoffmann,
            ready: Vec::new(),
        }
    }

    pub fn start(&mut self, cycle: Time) {
        self.builder.start(&self.genes, cycle, false);
        self.hoffmann.forget();
    }

    /// The task that the rule takes next at the open position; `None` if none fits.
    pub fn choose(&mut self) -> Option<TaskId> {
        let (builder, mut from) = (&mut self.builder, 0);
        match self.rule {
            Rule::By(_) => loop {
                let task = builder.next_ready(&mut from).filter(|_| !builder.is_overdue())?;
                if builder.probe(task) == Fit::Placed {
                    return Some(task);
                }
            },
            // Drawing until one fits gives each that fits the same chance.
            Rule::Comsoal => {
                self.ready.clear();
                self.ready.extend(std::iter::from_fn(|| builder.next_ready(&mut from)));
                while !self.ready.is_empty() && !builder.is_overdue() {
                    let task = self.ready.swap_remove(self.random.below(self.ready.len()));
                    if builder.probe(task) == Fit::Placed {
                        return Some(task);
                    }
                }
                None
            }
            Rule::Hoffmann => self.hoffmann.next(builder),
        }
    }

    /// Places the next task or opens the next position.
    pub fn advance(&mut self) {
        match self.choose() {
            Some(task) => _ = self.builder.place(task),
            None => _ = self.builder.relieve(),
        }
    }
}

/// The order in which each of the six priority rules places the tasks.
pub fn sequences(problem: &Arc<Problem>, deadline: Deadline) -> Vec<Vec<u32>> {
    use Priority::*;
    let space = Space::new(problem, Decoder::Fill);
    let (mut builder, mut genes) =
        (Builder::new(space.problem(), &space.pool, deadline), space.blank().clone());
    let cycle = problem.cycle_limit().unwrap_or_else(|| cycle_range(problem).0);
    let sequence = |priority: Priority| {
        genes.order = priority.order(FirstListed, problem);
        Decoder::Fill.decode(&genes, cycle, &mut builder);
        builder.sequence().iter().map(|task| task.0).collect()
    };
    [FewestFollowers, ShortestTask, Column, MostFollowers, LongestTask, PositionalWeight]
        .map(sequence)
        .to_vec()
}
