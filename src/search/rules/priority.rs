//! The numbers by which the rules rank tasks.

use std::cmp::Reverse;

use crate::model::{Graph, Layout, Problem, TaskId};

/// Less for a better task, and equal for tied ones.
pub type Key = (i64, Reverse<i64>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Priority {
    PositionalWeight,
    LongestTask,
    ShortestTask,
    MostFollowers,
    FewestFollowers,
    Column,
    FirstListed,
    LastListed,
}

impl Priority {
    /// The priority that a value of the parameter `ties` names.
    pub fn named(name: &str) -> Self {
        match name {
            "last-listed" => Self::LastListed,
            "longest-task" => Self::LongestTask,
            "shortest-task" => Self::ShortestTask,
            "most-followers" => Self::MostFollowers,
            _ => Self::FirstListed,
        }
    }

    /// What its numbers are called, and what is said of the task that wins by it.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::PositionalWeight => ("weight", "has the highest weight"),
            Self::LongestTask => ("time", "is the longest"),
            Self::ShortestTask => ("time", "is the shortest"),
            Self::MostFollowers => ("followers", "has the most followers"),
            Self::FewestFollowers => ("followers", "has the fewest followers"),
            Self::Column => ("column", "is the longest in the earliest column"),
            Self::FirstListed => ("number", "is listed first"),
            Self::LastListed => ("number", "is listed last"),
        }
    }

    pub fn is_time(self) -> bool {
        matches!(self, Self::PositionalWeight | Self::LongestTask | Self::ShortestTask)
    }

    /// Each task's number, times in ticks. On a U, where work can start from either end, a task has the
    /// better of its numbers from the two ends.
    pub fn values(self, problem: &Problem) -> Vec<i64> {
        let forwards = self.values_on(problem, problem.graph());
        let turned = || problem.task_ids().map(|task| problem.graph().successors(task).to_vec()).collect();
        match (problem.layout() == Layout::U).then(|| Graph::new(turned())) {
            Some(Ok(graph)) => {
                let both = forwards.into_iter().zip(self.values_on(problem, &graph));
                both.map(|(one, other)| if self.prefers_less() { one.min(other) } else { one.max(other) })
                    .collect()
            }
            _ => forwards,
        }
    }

    fn prefers_less(self) -> bool {
        matches!(self, Self::ShortestTask | Self::FewestFollowers | Self::Column | Self::FirstListed)
    }

    fn values_on(self, problem: &Problem, graph: &Graph) -> Vec<i64> {
        let times: Vec<_> = problem.task_ids().map(|task| problem.nominal_time(task).0).collect();
        match self {
            Self::LongestTask | Self::ShortestTask => times,
            Self::FirstListed | Self::LastListed => (1..=times.len() as i64).collect(),
            Self::MostFollowers | Self::FewestFollowers => graph
                .followers()
                .iter()
                .map(|set| set.iter().map(|word| i64::from(word.count_ones())).sum())
                .collect(),
            Self::PositionalWeight => {
                let among = |set: &[u64]| -> i64 {
                    times
                        .iter()
                        .enumerate()
                        .map(|(task, time)| time * (set[task / 64] >> (task % 64) & 1) as i64)
                        .sum()
                };
                graph.followers().iter().zip(&times).map(|(set, own)| own + among(set)).collect()
            }
            Self::Column => {
                let mut columns = vec![0; times.len()];
                for &task in graph.order() {
                    let before = graph.predecessors(task).iter().map(|before| columns[before.index()]);
                    columns[task.index()] = 1 + before.max().unwrap_or(0);
                }
                columns
            }
        }
    }

    pub fn keys(self, problem: &Problem) -> Vec<Key> {
        let within = |task: TaskId| if self == Self::Column { problem.nominal_time(task).0 } else { 0 };
        let signed =
            self.values(problem).into_iter().map(|value| if self.prefers_less() { value } else { -value });
        signed.zip(problem.task_ids()).map(|(value, task)| (value, Reverse(within(task)))).collect()
    }

    /// All tasks, best first.
    pub fn order(self, ties: Self, problem: &Problem) -> Vec<u32> {
        let (first, second) = (self.keys(problem), ties.keys(problem));
        let mut order: Vec<_> = (0..first.len() as u32).collect();
        order.sort_unstable_by_key(|&task| (first[task as usize], second[task as usize], task));
        order
    }
}
