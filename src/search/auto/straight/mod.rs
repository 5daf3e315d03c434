//! Straight and U lines with one time per task: beam search for plans and branch, bound and remember
//! for proofs, both over maximal station loads and from both ends of the line.

mod attempt;
mod line;
mod loads;
mod pace;
mod palate;
mod sums;
mod survey;
mod sweep;
mod taste;

use std::rc::Rc;

use super::bits::with_width;
use super::effort::Effort;
use super::question::{Attempt, Family, Means, Question};
use crate::model::{Problem, Time};
use crate::search::bounds::packing;
use attempt::Straight;
use line::Line;

/// The search for `problem` with these task times and nothing but precedence and its layout.
pub fn family(problem: &Problem, times: &[Time]) -> Box<dyn Family> {
    fn sized<const W: usize>(problem: &Problem, times: &[Time]) -> Box<dyn Family> {
        Box::new(Rc::new(Line::<W>::new(problem, times)))
    }
    with_width!(times.len(), sized(problem, times))
}

impl<const W: usize> Family for Rc<Line<W>> {
    fn grain(&self) -> Time {
        self.grain
    }

    fn longest_cycle(&self) -> i64 {
        self.work
    }

    fn shortest_cycle(&self, positions: u32) -> i64 {
        packing::shortest_cycle(&self.prefix_work, positions)
    }

    fn first_allowance(&self) -> u64 {
        let tasks = self.times.len() as u64;
        20_000 + tasks * (200 + tasks / 4)
    }

    fn attempt(&self, question: Question, means: Means, effort: &mut Effort) -> Box<dyn Attempt> {
        Box::new(Straight::new(Rc::clone(self), question, means, effort))
    }
}
