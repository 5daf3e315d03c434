//! The question that the tuned searches answer: is there a plan within so many positions and so long a cycle?

use super::effort::Effort;
use crate::model::{Plan, Time, gcd};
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

/// A kind of work on a question.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Job {
    Find,
    Prove,
    /// Weighing the tasks, for the bounds of the other two.
    Price,
}

impl Job {
    pub const ALL: ByJob<Self> = [Self::Find, Self::Prove, Self::Price];
}

pub type ByJob<T> = [T; 3];

/// The work on one question, which can be put down and taken up again.
pub trait Attempt {
    /// Each job's claim on the effort, given the steps that they have had.
    fn shares(&self, spent: ByJob<u64>) -> ByJob<f64>;

    fn work(&mut self, job: Job, effort: &mut Effort) -> Verdict;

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

/// The longest time that divides all of these.
pub fn grain(times: &[Time]) -> Time {
    Time(times.iter().fold(0, |grain, time| gcd(grain, time.0.into())).max(1) as i64)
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
