//! Repairing the plans that a run was to start from, but that the line no longer allows. Each is restored,
//! and then annealed until nothing is broken, at a price for every task that leaves its station.

use std::collections::VecDeque;

use rand::SeedableRng;

use super::annealing::{Annealing, Cooling};
use super::reshape::close_up;
use super::round::{Round, cycle_limit};
use super::working::WorkingPlan;
use crate::model::{Plan, limits};
use crate::search::context::Context;
use crate::search::effort::Effort;
use crate::search::{Random, Record, Step};

/// The most starts that are repaired. The rest of a large front is found sooner from those.
const MOST_STARTS: usize = 8;
/// The steps that repairs get before any other plan is built, which would win a tie: some 50 ms.
const HEAD_START: u64 = 2_000_000;
/// Each attempt's first temperature and price of a penalty, where a task away from its station costs 1.
/// The first only move what helps at once; the last hardly mind the start.
const ATTEMPTS: [(f64, f64); 7] =
    [(0.2, 40.0), (0.3, 200.0), (0.6, 40.0), (0.3, 100.0), (0.6, 40.0), (1.5, 30.0), (3.0, 50.0)];
/// The attempts that are made before a line grows by more than its work demands.
const ATTEMPTS_AT_LENGTH: usize = 3;

pub struct StartRepair {
    annealing: Annealing,
    random: Random,
    /// The first is being repaired.
    starts: VecDeque<Plan>,
    /// The attempts begun on it, and the positions added to it.
    attempts: usize,
    added: usize,
}

impl StartRepair {
    /// Gives the broken starts their head start, and offers or repairs the problem's current plan.
    /// It is `None` if that leaves nothing to do.
    pub fn begin(
        context: &Context,
        broken: Vec<Plan>,
        steps_per_evaluation: u64,
        random: &mut Random,
        record: &mut Record,
    ) -> Option<Self> {
        let stride = broken.len().div_ceil(MOST_STARTS).max(1);
        let mut starts: VecDeque<_> = broken.into_iter().step_by(stride).collect();
        let current =
            context.problem.current().map(|plan| Plan { model_sequence: Vec::new(), ..plan.clone() });
        let is_valid = |plan: &Plan| record.evaluator().clone().judge(&context.problem, plan).1.is_feasible();
        starts.extend(current.clone().filter(|plan| !is_valid(plan) && !starts.contains(plan)));
        starts.retain(|plan| plan.stations.iter().any(|station| !station.tasks.is_empty()));
        let repair = (!starts.is_empty()).then(|| {
            let (annealing, random) = (Annealing::new(WorkingPlan::new(context)), Random::from_rng(random));
            let mut repair = Self { annealing, random, starts, attempts: 0, added: 0 };
            // One evaluation is left for the plan that is built next.
            let spare = record.remaining().saturating_sub(1);
            let mut effort = Effort::new(HEAD_START.min(spare.saturating_mul(steps_per_evaluation)).max(1));
            let step = repair.run(record, &mut effort);
            record.spend((effort.spent() / steps_per_evaluation).min(spare));
            (step == Step::Continue).then_some(repair)
        });
        current.iter().for_each(|plan| _ = record.offer(plan));
        repair.flatten()
    }

    pub fn run(&mut self, record: &mut Record, effort: &mut Effort) -> Step {
        while effort.remains() {
            if self.annealing.is_over() {
                let is_mended = self.attempts > 0 && self.annealing.has_mended();
                if is_mended || self.attempts == ATTEMPTS.len() {
                    self.starts.pop_front();
                    (self.attempts, self.added) = (0, 0);
                }
                let Some(start) = self.starts.front().cloned() else { return Step::Finished };
                self.attempt(start, record);
            }
            self.annealing.run(record, &mut self.random, effort);
            if record.is_settled() || self.annealing.working.deadline.has_passed() {
                return Step::Finished;
            }
        }
        Step::Continue
    }

    fn attempt(&mut self, mut start: Plan, record: &mut Record) {
        let (working, random) = (&mut self.annealing.working, &mut self.random);
        let most = working.problem.position_limit().unwrap_or(limits::POSITIONS) as usize;
        if self.attempts >= ATTEMPTS_AT_LENGTH {
            let faulty = working.penalties.iter().filter(|&&penalty| penalty != Default::default());
            self.added += faulty.count().div_ceil(2).max(1);
        }
        if !working.ties.numbered {
            shorten(&mut start, most);
        }
        let cycle = cycle_limit(&working.problem);
        let pinned = working.problem.tasks().iter().filter_map(|task| task.positions.first().copied());
        let length = pinned.chain(start.stations.last().map(|last| last.position)).max().unwrap_or(1);
        let length = (length as usize).min(most);
        working.restore(&start, length, cycle, random);

        let room = cycle.0.max(1) as f64 * working.sides as f64 * f64::from(working.problem.max_copies());
        let needed = (working.tallies.iter().map(|tally| tally.work).sum::<f64>() / room).ceil() as usize;
        let added = (needed.min(most).saturating_sub(length) + self.added).min(most - length);
        if added > 0 && working.penalty != Default::default() {
            if !working.ties.numbered {
                open_gaps(&mut start, working, added);
            }
            working.restore(&start, length + added, cycle, random);
        }

        let (first, price) = ATTEMPTS[self.attempts];
        self.attempts += 1;
        let moves = (working.spots.len().max(50) * 40 * self.attempts) as u64;
        let round = Round::mending(&working.problem);
        self.annealing.anchors = working.spots.clone();
        self.annealing.begin(round, Cooling { moves, first, last: 0.15, price }, record);
    }
}

/// Joins neighbours all along the line until a plan has at most `most` positions. A few gaps stay, since
/// they may be where its missing tasks belong.
fn shorten(plan: &mut Plan, most: usize) {
    plan.stations.retain(|station| !station.tasks.is_empty());
    if plan.stations.last().is_some_and(|last| last.position as usize > most.min(2 * plan.stations.len())) {
        close_up(plan);
    }
    let (length, most) = (plan.stations.last().map_or(0, |last| last.position), most as u32);
    if length > most {
        plan.stations
            .iter_mut()
            .for_each(|station| station.position = (station.position * most).div_ceil(length));
        plan.stations.sort_by_key(|station| (station.position, station.side));
        plan.stations.dedup_by(|next, kept| {
            let is_same = (next.position, next.side) == (kept.position, kept.side);
            if is_same {
                kept.tasks.append(&mut next.tasks);
                kept.return_tasks.append(&mut next.return_tasks);
                kept.workers.append(&mut next.workers);
            }
            is_same
        });
    }
}

/// Opens so many empty positions in a restored plan, each after an equal share of what is wrong with it.
fn open_gaps(plan: &mut Plan, working: &WorkingPlan, gaps: usize) {
    let cycle = working.cycle.0.max(1) as f64;
    let mut total = 0.0;
    let wrong_before = working.penalties.iter().map(|penalty| {
        let through = total + penalty.overload as f64 / cycle + penalty.faults as f64;
        std::mem::replace(&mut total, through)
    });
    let wrong_before: Vec<_> = wrong_before.collect();
    for station in plan.stations.iter_mut().filter(|_| total > 0.0) {
        station.position +=
            (wrong_before[station.position as usize - 1] / total * gaps as f64).round() as u32;
    }
}
