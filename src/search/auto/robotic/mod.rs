//! Straight lines with robots, setups or both: a beam search builds plans station by station, annealing
//! repairs its near misses, and the same sweep without a limit on its width gives proofs.

mod anneal;
mod attempt;
mod fill;
mod finder;
mod fleet;
mod prices;
mod sweep;

use std::rc::Rc;
use std::sync::Arc;

use super::effort::Effort;
use super::question::{Attempt, Family, Means, Question};
use crate::model::{Problem, Time};
use crate::search::bounds::packing;
use attempt::Robotic;
use fleet::Fleet;

/// `None` for a line with too many tasks or robots, which the general search takes instead.
pub fn family(problem: &Arc<Problem>) -> Option<Box<dyn Family>> {
    fn sized<const W: usize>(problem: &Arc<Problem>) -> Option<Box<dyn Family>> {
        Some(Box::new(Rc::new(Fleet::<W>::new(Arc::clone(problem))?)))
    }
    match problem.tasks().len() {
        0..=320 => sized::<5>(problem),
        321..=1024 => sized::<16>(problem),
        _ => None,
    }
}

impl<const W: usize> Family for Rc<Fleet<W>> {
    fn grain(&self) -> Time {
        Time(1)
    }

    fn longest_cycle(&self) -> i64 {
        self.longest_cycle
    }

    fn shortest_cycle(&self, positions: u32) -> i64 {
        packing::shortest_cycle(&self.prefix_work, positions.min(self.most_stations))
    }

    fn first_allowance(&self) -> u64 {
        20_000 + 400 * (self.network.len() * self.kinds.len()) as u64
    }

    fn attempt(&self, question: Question, means: Means, effort: &mut Effort) -> Box<dyn Attempt> {
        effort.spend(self.network.len());
        Box::new(Robotic::new(Rc::clone(self), question, means))
    }
}
