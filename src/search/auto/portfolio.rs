//! Choosing the methods for a problem and sharing the effort among them.

use std::sync::Arc;

use rand::SeedableRng;

use super::effort::Effort;
use super::exhaustive::Exhaustive;
use super::frontier::Frontier;
use super::local::Annealer;
use super::question::Family;
use super::turns::furthest_behind;
use super::{robotic, straight, two_sided};
use crate::model::{Layout, Problem, Time};
use crate::search::{Member, Random, Record, Search, Start, Step};

/// The steps in one slice: a millisecond or two.
const SLICE: u64 = 50_000;

/// One of the methods that take turns.
pub trait Lane {
    fn work(&mut self, record: &mut Record, effort: &mut Effort) -> Step;

    /// Its claim on the effort just now, relative to the others'.
    fn share(&self, record: &Record) -> f64;
}

struct Turn {
    lane: Box<dyn Lane>,
    /// Its steps so far, each divided by the share that it had then.
    lag: f64,
}

pub struct Portfolio {
    turns: Vec<Turn>,
    /// An evaluation stands for about the work of building one whole plan.
    steps_per_evaluation: u64,
    unreported_steps: u64,
}

impl Portfolio {
    pub fn new(start: Start, memory: usize, record: &mut Record) -> Self {
        let Start { problem, mut random, member, deadline, .. } = start;
        let annealer =
            Annealer::new(Arc::clone(&problem), Random::from_rng(&mut random), deadline.clone(), record);
        record.spend(1);
        let is_over = record.is_settled() || deadline.has_passed();
        let lanes =
            if is_over { Vec::new() } else { lanes(&problem, annealer, random, member, memory, record) };
        let turns = lanes.into_iter().map(|lane| Turn { lane, lag: 0.0 }).collect();
        Self { turns, steps_per_evaluation: problem.tasks().len().max(50) as u64, unreported_steps: 0 }
    }
}

fn lanes(
    problem: &Arc<Problem>,
    mut annealer: Annealer,
    random: Random,
    member: Member,
    memory: usize,
    record: &Record,
) -> Vec<Box<dyn Lane>> {
    let mut lanes: Vec<Box<dyn Lane>> = Vec::new();
    let mut covered = false;
    if let Some((family, faithful)) = family(problem) {
        let frontier =
            Frontier::new(Arc::clone(problem), family, faithful, random, memory / 4 * 3, proving(member));
        covered = frontier.covers_goal();
        annealer.defer(faithful && frontier.leads_goal(), covered);
        lanes.push(Box::new(frontier));
    }
    lanes.push(Box::new(annealer));
    // The tuned searches prove their own families, but none of them proves anything about setups.
    if member.index == 0
        && (!covered || problem.features().setups)
        && let Some(exhaustive) = Exhaustive::new(Arc::clone(problem), memory / 4, record)
    {
        lanes.push(Box::new(exhaustive));
    }
    lanes
}

/// Alone, a run halves its effort between finding and proving; together, the first proves and the rest find.
fn proving(member: Member) -> f64 {
    match member {
        Member { count: 1, .. } => 0.5,
        Member { index: 0, .. } => 0.9,
        _ => 0.0,
    }
}

/// The tuned search nearest to a problem, and whether it sees all that limits the problem's plans.
pub fn family(problem: &Arc<Problem>) -> Option<(Box<dyn Family>, bool)> {
    let features = problem.features();
    if features.copies {
        return None;
    }
    let skips_turns = (features.setups || problem.layout() == Layout::TwoSided)
        && problem.skips_zero_times()
        && problem.task_ids().any(|task| problem.nominal_time(task) == Time::ZERO);
    let plain = !features.rules && !features.workers && problem.variants() == 1 && !skips_turns;
    let times =
        |variant| problem.task_ids().map(|task| problem.timing(None, variant).time(task)).collect::<Vec<_>>();
    let heaviest = (0..problem.variants()).max_by_key(|&variant| times(variant).into_iter().sum::<Time>())?;
    let simple = plain && !features.robots && !features.setups;
    let tuned = match problem.layout() {
        Layout::TwoSided => return Some((two_sided::family(problem, &times(heaviest))?, simple)),
        Layout::Straight if plain && (features.robots || features.setups) => robotic::family(problem),
        _ => None,
    };
    Some(tuned.map_or_else(|| (straight::family(problem, &times(heaviest)), simple), |family| (family, true)))
}

impl Search for Portfolio {
    fn step(&mut self, record: &mut Record) -> Step {
        if record.is_settled() || record.remaining() == 0 {
            return Step::Finished;
        }
        let claims = self.turns.iter().map(|turn| (turn.lag, turn.lane.share(record)));
        let Some((index, share)) = furthest_behind(claims) else { return Step::Finished };
        let budget = record.remaining().saturating_mul(self.steps_per_evaluation) - self.unreported_steps;
        let mut effort = Effort::new(SLICE.min(budget));
        let turn = &mut self.turns[index];
        let step = turn.lane.work(record, &mut effort);
        turn.lag += effort.spent() as f64 / share;
        if step == Step::Finished {
            self.turns.remove(index);
        }
        self.unreported_steps += effort.spent().max(1);
        record.spend((self.unreported_steps / self.steps_per_evaluation).min(record.remaining()));
        self.unreported_steps %= self.steps_per_evaluation;
        record.end_iteration();
        Step::Continue
    }
}
