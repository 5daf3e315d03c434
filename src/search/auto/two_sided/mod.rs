//! Two-sided lines with one time per task: a beam search over schedules, a task at a time, from both
//! ends of the line. Without a limit on its width it gives proofs.

mod attempt;
mod line;
mod sweep;

use std::rc::Rc;

use super::effort::Effort;
use super::question::{Attempt, Family, Means, Question};
use crate::model::{Problem, Time};
use crate::search::bounds::packing::shortest_cycle;
use attempt::TwoSided;
use line::Line;

/// The search for `problem` with these task times and nothing but precedence and sides. `None` for a
/// line with too many tasks, which the general search takes instead.
pub fn family(problem: &Problem, times: &[Time]) -> Option<Box<dyn Family>> {
    match times.len() {
        _ if problem.skips_zero_times() && times.iter().all(|&time| time == Time::ZERO) => None,
        0..=320 => Some(Box::new(Rc::new(Line::<5>::new(problem, times)))),
        321..=1024 => Some(Box::new(Rc::new(Line::<16>::new(problem, times)))),
        _ => None,
    }
}

impl<const W: usize> Family for Rc<Line<W>> {
    fn grain(&self) -> Time {
        self.grain
    }

    fn longest_cycle(&self) -> i64 {
        self.work
    }

    fn shortest_cycle(&self, positions: u32) -> i64 {
        let [all, left, right] = &self.prefix_work;
        shortest_cycle(all, 2 * positions)
            .max(shortest_cycle(left, positions))
            .max(shortest_cycle(right, positions))
    }

    fn first_allowance(&self) -> u64 {
        20_000 + 1_000 * self.times.len() as u64
    }

    fn attempt(&self, question: Question, means: Means, effort: &mut Effort) -> Box<dyn Attempt> {
        effort.spend(10 * self.times.len());
        Box::new(TwoSided::new(Rc::clone(self), question, means))
    }
}
