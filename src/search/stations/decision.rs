//! The feasibility problem that the search decides, and how its caller drives it.

use crate::model::{Plan, Time};
use crate::search::Random;
use crate::search::effort::Effort;

/// Limits on a plan. The cycle is in grains: see [`Solver::grain`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target {
    pub positions: u32,
    pub cycle: i64,
}

pub enum Answer {
    /// The effort ran out first.
    Open,
    /// A beam has ended without meeting the target, perhaps with a plan that is over the cycle.
    Missed(Option<Plan>),
    /// A plan of the relaxation, with the limits that it just meets.
    Found(Plan, Target),
    /// It is proved that no plan meets the target.
    Refuted,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Activity {
    Find,
    Prove,
    /// Solving a linear programme, for the bounds of the other two.
    Price,
}

impl Activity {
    pub const ALL: [Self; 3] = [Self::Find, Self::Prove, Self::Price];
}

/// What a decision may use and should stress.
pub struct Options {
    pub random: Random,
    /// Bytes for remembered states.
    pub memory: usize,
    /// How much of its effort goes to proving rather than finding, from 0 to 1.
    pub proving: f64,
    /// Whether the target is tried in the hope of a refutation.
    pub for_bound: bool,
    /// The width of the last beam that found a plan: a much narrower one would hardly find a better.
    pub width: usize,
}

/// The work on one target, which can be put down and taken up again.
pub trait Decision {
    /// Each activity's claim on the effort; none once more effort would not help.
    fn shares(&self) -> [f64; 3];

    fn work(&mut self, activity: Activity, effort: &mut Effort) -> Answer;

    /// Carries on with fewer positions at the same cycle, keeping what it has learnt.
    fn tighten(&mut self, positions: u32);

    /// No plan at this cycle has fewer positions.
    fn fewest_positions(&self) -> u32;

    /// Of the latest beam.
    fn width(&self) -> usize;
}

/// A relaxation, prepared for any target.
pub trait Solver {
    /// Every station time is a whole number of these.
    fn grain(&self) -> Time;

    /// A cycle at which the cycle limits nothing.
    fn longest_cycle(&self) -> i64;

    /// A bound on the cycle with so many positions that takes no search.
    fn shortest_cycle(&self, positions: u32) -> i64;

    /// The steps after which a first target has had a fair chance.
    fn first_allowance(&self) -> u64;

    /// Whether its beams see so few of the loads that local search does well to repair a near miss.
    fn needs_repair(&self) -> bool {
        false
    }

    /// Whether its proofs see all of the relaxation, so that with enough effort every target is decided.
    fn is_complete(&self) -> bool;

    /// Whether its proofs count empty positions, so that they say nothing of the number of stations.
    fn counts_gaps(&self) -> bool {
        false
    }

    fn decide(&self, target: Target, options: Options, effort: &mut Effort) -> Box<dyn Decision>;
}
