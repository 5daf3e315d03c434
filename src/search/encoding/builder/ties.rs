//! The rules of a line, looked up by task.

use crate::model::{Distance, Problem, TaskId, TaskSide};

/// A task's side, which its group's leader decides.
#[derive(Clone, Copy)]
struct Bearing {
    leader: TaskId,
    opposite: bool,
}

/// The rules by task. All lists are empty on a line without rules.
#[derive(Default)]
pub struct Ties {
    /// Tasks at the same position; their own mates are too.
    pub mates: Vec<Vec<TaskId>>,
    bearings: Vec<Option<Bearing>>,
    /// By leader: whether it must be on the right, if a member of its group has a side.
    anchors: Vec<Option<bool>>,
    /// Indices of `apart` groups.
    pub groups: Vec<Vec<usize>>,
    pub distances: Vec<Vec<(TaskId, Distance)>>,
    /// The tasks that can run out of positions.
    pub perishable: Vec<TaskId>,
    /// The place of each task in an order that keeps precedence.
    pub depths: Vec<i32>,
    /// The tasks being placed in one go, each with whether it returns.
    pub batch: Vec<(TaskId, bool)>,
    pub in_batch: Vec<bool>,
}

impl Ties {
    pub fn new(problem: &Problem) -> Self {
        let (rules, tasks) =
            (problem.rules(), if problem.features().rules { problem.tasks().len() } else { 0 });
        let mut ties = Self {
            mates: vec![Vec::new(); tasks],
            bearings: vec![None; tasks],
            anchors: vec![None; tasks],
            groups: vec![Vec::new(); tasks],
            distances: vec![Vec::new(); tasks],
            depths: vec![0; tasks],
            in_batch: vec![false; tasks],
            ..Self::default()
        };
        let together = rules.together.iter().flat_map(|group| group.windows(2).map(|two| [two[0], two[1]]));
        together.chain(rules.synchronous.iter().copied()).for_each(|pair| ties.join(pair));
        (0..tasks).for_each(|leader| ties.orient(problem, TaskId::new(leader)));
        for (index, group) in rules.apart.iter().enumerate() {
            group.iter().for_each(|task| ties.groups[task.index()].push(index));
        }
        for &rule in &rules.distance {
            let [one, other] = rule.tasks;
            ties.distances[one.index()].push((other, rule));
            ties.distances[other.index()].push((one, rule));
            if rule.max == Some(0) {
                ties.join(rule.tasks);
            }
        }
        for (depth, &task) in (0..).zip(&problem.graph().order()[..tasks]) {
            ties.depths[task.index()] = depth;
            if !problem.task(task).positions.is_empty() || !ties.distances[task.index()].is_empty() {
                ties.perishable.push(task);
            }
        }
        ties
    }

    fn join(&mut self, [one, other]: [TaskId; 2]) {
        self.mates[one.index()].push(other);
        self.mates[other.index()].push(one);
    }

    /// Makes a task the leader of all that are tied to it, unless it has one.
    fn orient(&mut self, problem: &Problem, leader: TaskId) {
        let mut open = Vec::from_iter(self.binds(leader).then_some((leader, false)));
        while let Some((task, opposite)) = open.pop() {
            if self.bearings[task.index()].is_none() {
                self.bearings[task.index()] = Some(Bearing { leader, opposite });
                let own = problem.task(task);
                if own.side != TaskSide::Either {
                    self.anchors[leader.index()] = Some((own.side == TaskSide::Right) != opposite);
                }
                let mates = self.mates[task.index()].iter();
                open.extend(mates.map(|&mate| (mate, opposite != (own.partner == Some(mate)))));
            }
        }
    }

    #[inline]
    pub fn binds(&self, task: TaskId) -> bool {
        self.mates.get(task.index()).is_some_and(|mates| !mates.is_empty())
    }

    pub fn side(&self, task: TaskId, flags: &[bool]) -> Option<usize> {
        let Bearing { leader, opposite } = (*self.bearings.get(task.index())?)?;
        Some(usize::from(self.anchors[leader.index()].unwrap_or(flags[leader.index()]) != opposite))
    }
}
