//! The question that the tuned searches answer: is there a plan within so many positions and so long a cycle?

use super::effort::Effort;
use crate::model::{Plan, Time};
use crate::search::Random;

/// Limits on a plan. The cycle is in grains: see [`Family::grain`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Question {
    pub positions: u32,
    pub cycle: i64,
}

/// A plan of a family's own view of the line, with the limits that it just meets.
pub struct Found {
    pub plan: Plan,
    pub reached: Question,
}

pub enum Verdict {
    /// The effort ran out first.
    Open,
    /// More effort would not help.
    Spent,
    Found(Found),
    /// It is proved that no plan meets the limits.
    Refuted,
}

/// The work on one question, which can be put down and taken up again.
pub trait Attempt {
    fn work(&mut self, effort: &mut Effort) -> Verdict;

    /// Carries on with fewer positions at the same cycle, keeping what it has learnt.
    fn tighten(&mut self, positions: u32);

    /// No plan at this cycle has fewer positions.
    fn fewest_positions(&self) -> u32 {
        1
    }
}

/// What an attempt may use and should stress.
pub struct Means {
    pub random: Random,
    /// Bytes for remembered states.
    pub memory: usize,
    /// How much of its effort goes to proving rather than finding, from 0 to 1.
    pub proving: f64,
    /// Whether the question is asked in the hope of a refutation.
    pub for_bound: bool,
}

/// A tuned search for one kind of line. It may see a relaxation of the problem: its refutations hold
/// for the problem itself, while its plans count only once the evaluator has passed them.
pub trait Family {
    /// Every station time is a whole number of these.
    fn grain(&self) -> Time;

    /// A cycle, in grains, at which the cycle limits nothing.
    fn longest_cycle(&self) -> i64;

    /// A bound on the cycle with so many positions that takes no search.
    fn shortest_cycle(&self, positions: u32) -> i64;

    /// The steps after which a first attempt has had a fair chance.
    fn first_allowance(&self) -> u64;

    fn attempt(&self, question: Question, means: Means, effort: &mut Effort) -> Box<dyn Attempt>;
}
