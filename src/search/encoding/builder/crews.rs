//! Choosing each station's crew.

use std::cmp::Reverse;

use crate::model::{Problem, Station, TaskId};

pub struct Crews {
    /// By worker, the tasks of the whole line that they can do.
    skills: Vec<u32>,
    taken: Vec<bool>,
    votes: Vec<u32>,
    uncovered: Vec<TaskId>,
}

impl Crews {
    pub fn new(problem: &Problem) -> Self {
        let workers = problem.workers().len();
        let mut skills = vec![0; workers];
        problem.tasks().iter().flat_map(|task| &task.workers).for_each(|worker| skills[worker.index()] += 1);
        Self { skills, taken: vec![false; workers], votes: vec![0; workers], uncovered: Vec::new() }
    }

    pub fn reset(&mut self) {
        self.taken.fill(false);
    }

    /// Takes the free worker who can do most of the station's remaining tasks until all are covered, as
    /// the crossover study does. A tie goes to the one with fewest skills, who is least missed later.
    pub fn staff(&mut self, problem: &Problem, station: &mut Station) {
        if self.taken.is_empty() {
            return;
        }
        station.workers.clear();
        self.uncovered.clone_from(&station.tasks);
        loop {
            let able = || self.uncovered.iter().flat_map(|&task| &problem.task(task).workers);
            able().for_each(|worker| self.votes[worker.index()] = 0);
            able().for_each(|worker| self.votes[worker.index()] += 1);
            let free = able().filter(|worker| !self.taken[worker.index()]);
            let Some(&worker) = free.min_by_key(|w| (Reverse(self.votes[w.index()]), self.skills[w.index()]))
            else {
                return;
            };
            self.taken[worker.index()] = true;
            station.workers.push(worker);
            self.uncovered.retain(|&task| !problem.task(task).workers.contains(&worker));
        }
    }
}
