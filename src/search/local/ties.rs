//! A problem's rules, indexed by task.

use crate::model::{Distance, Problem, TaskId};

/// What two tasks owe each other.
#[derive(Clone, Copy)]
pub enum Tie {
    Together,
    Opposite,
    Distance(Distance),
}

pub struct Ties {
    /// By task, the tasks that it is tied to. Each tie is listed from both ends.
    pub of: Vec<Vec<(TaskId, Tie)>>,
    /// By task, the groups that it must be kept apart from.
    pub apart: Vec<Vec<usize>>,
    /// By task, its place in an order that respects precedence.
    pub ranks: Vec<u32>,
    /// Whether the numbers of positions matter, so that empty ones cannot simply be closed up.
    pub numbered: bool,
}

impl Ties {
    pub fn new(problem: &Problem, numbered: bool) -> Self {
        let (rules, tasks) = (problem.rules(), problem.tasks().len());
        let mut of = vec![Vec::new(); tasks];
        let mut tie = |[one, other]: [TaskId; 2], tie| {
            of[one.index()].push((other, tie));
            of[other.index()].push((one, tie));
        };
        for group in &rules.inseparable {
            group.windows(2).for_each(|pair| tie([pair[0], pair[1]], Tie::Together));
        }
        rules.synchronous.iter().for_each(|&pair| tie(pair, Tie::Opposite));
        rules.distance.iter().for_each(|&rule| tie(rule.tasks, Tie::Distance(rule)));
        let mut apart = vec![Vec::new(); tasks];
        for (index, group) in rules.apart.iter().enumerate() {
            group.iter().for_each(|task| apart[task.index()].push(index));
        }
        let mut ranks = vec![0; tasks];
        (0..).zip(problem.graph().order()).for_each(|(rank, task)| ranks[task.index()] = rank);
        Self { of, apart, ranks, numbered }
    }
}
