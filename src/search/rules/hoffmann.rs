//! Hoffmann's (1963) enumeration of the loads of one station.

use crate::model::{Problem, TaskId, Time};
use crate::search::encoding::{Builder, Fit};

pub struct Hoffmann {
    times: Vec<Time>,
    sides: usize,
    most_loads: usize,
    /// What is left to place of the fullest load, last task first.
    chosen: Vec<TaskId>,
    /// Tasks whose loads have all been tried, given the tasks placed before them.
    tried: Vec<TaskId>,
    is_tried: Vec<bool>,
}

impl Hoffmann {
    pub fn new(problem: &Problem, most_loads: usize) -> Self {
        let times: Vec<_> = problem.task_ids().map(|task| problem.nominal_time(task)).collect();
        let (is_tried, sides) = (vec![false; times.len()], problem.sides().len());
        Self { times, sides, most_loads, chosen: Vec::new(), tried: Vec::new(), is_tried }
    }

    pub fn forget(&mut self) {
        self.chosen.clear();
    }

    /// The next task of the fullest load; `None` when nothing more fits.
    pub fn next(&mut self, builder: &mut Builder) -> Option<TaskId> {
        if self.chosen.is_empty() {
            self.enumerate(builder);
        }
        self.chosen.pop()
    }

    /// Goes through the sets of tasks that can join the open position, depth first and each once. It
    /// stops early at one without idle time.
    fn enumerate(&mut self, builder: &mut Builder) {
        let base = builder.save();
        // Each task of the load being tried, the moment before it, and how many were tried by then.
        let mut path = Vec::new();
        let (mut fullest, mut loads) = (None, 0);
        loop {
            let (mark, mut from) = (builder.save(), 0);
            let next = loop {
                match builder.next_ready(&mut from) {
                    Some(task) if self.is_tried[task.index()] || builder.place(task) != Fit::Placed => {}
                    found => break found,
                }
            };
            if let Some(task) = next {
                path.push((task, mark, self.tried.len()));
                continue;
            }
            let work: Time = builder.load().iter().map(|task| self.times[task.index()]).sum();
            if fullest.is_none_or(|most| work > most) {
                fullest = Some(work);
                self.chosen.clear();
                self.chosen.extend(path.iter().rev().map(|&(task, ..)| task));
            }
            loads += 1;
            let perfect =
                builder.is_complete() || (0..self.sides).all(|side| builder.time_left(side) <= Time::ZERO);
            let goes_on = !perfect && loads < self.most_loads && !builder.is_overdue();
            let Some((task, mark, tried)) = path.pop().filter(|_| goes_on) else { break };
            builder.restore(mark);
            self.tried.drain(tried..).for_each(|task| self.is_tried[task.index()] = false);
            self.tried.push(task);
            self.is_tried[task.index()] = true;
        }
        self.tried.drain(..).for_each(|task| self.is_tried[task.index()] = false);
        builder.restore(base);
    }
}
