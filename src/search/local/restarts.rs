//! Rounds of annealing, each longer than the last. One starts from the best plan, from the best with some
//! other number of stations, or from a fresh one.

use rand::seq::IndexedRandom;

use super::annealing::{Annealing, Cooling};
use super::round::{Round, build};
use super::working::WorkingPlan;
use crate::model::{Method, Metric};
use crate::search::context::Context;
use crate::search::effort::Effort;
use crate::search::encoding::Draw;
use crate::search::{Random, Record};

const TRIALS: u32 = 4;

pub struct Restarts {
    annealing: Annealing,
    random: Random,
    rounds: u32,
    context: Context,
    /// The best value of the first objective, and the round that reached it.
    last_gain: (Option<f64>, u32),
}

impl Restarts {
    /// Also gives the record a first plan, unless that is hard to find.
    pub fn new(context: &Context, mut random: Random, record: &mut Record) -> Self {
        let mut working = WorkingPlan::new(context);
        let halvings = if working.spots.len() <= 2_000 { 5 } else { 1 };
        build(&mut working, record, None, 0.0, halvings, &mut random);
        working.steps = 0;
        Self {
            annealing: Annealing::new(working),
            random,
            rounds: 0,
            context: context.clone(),
            last_gain: (None, 0),
        }
    }

    pub fn work(&mut self, record: &mut Record, effort: &mut Effort) {
        while effort.remains() && !record.is_settled() && !self.annealing.working.deadline.has_passed() {
            if self.annealing.is_over() {
                self.begin_round(record);
            }
            self.annealing.run(record, &mut self.random, effort);
        }
    }

    fn begin_round(&mut self, record: &mut Record) {
        self.context.offer(&self.annealing.working.plan(), record);
        let (working, random) = (&mut self.annealing.working, &mut self.random);
        let goal = working.problem.goal();
        let (first, is_pareto) =
            (goal.first().and_then(|first| record.best_value(first)), goal.method == Method::Pareto);
        self.rounds += 1;
        if first != self.last_gain.0 {
            self.last_gain = (first, self.rounds);
        }
        // The first rounds span the lengths from the shortest to one at which the longest task sets the cycle.
        let trial_length = (self.rounds <= TRIALS).then(|| {
            let (shortest, cycle) = (
                record.bound(Metric::Positions).unwrap_or(1.0),
                record.bound(Metric::CycleTime).unwrap_or(0.0),
            );
            let longest = working.problem.least_work()
                / working.problem.scale().time(cycle).0.max(1) as f64
                / working.sides as f64;
            (shortest
                * libm::pow(
                    (longest / shortest).max(1.0),
                    f64::from(self.rounds - 1) / f64::from(TRIALS - 1),
                ))
            .round() as usize
        });
        let elite = random.chance(0.4).then(|| self.context.elite.borrow().choose(random)).flatten();
        let held = elite.or_else(|| record.solutions().choose(random).cloned());
        let round =
            Round::begin(working, record, held, trial_length, self.rounds > self.last_gain.1 + 4, random);
        // A front needs many rounds rather than long ones.
        let growth = 1 + u64::from(self.rounds).pow(2) / if is_pareto { 200 } else { 4 };
        let moves = working.spots.len() as u64 * 50 * growth.min(400);
        let (first, price) = (f64::from(0.06 * random.spread(6.0)), f64::from(2.0 * random.spread(2.0)));
        self.annealing.begin(round, Cooling { moves, first, last: 0.003, price }, record);
    }
}
