//! Rounds of annealing, each from a held plan or a fresh one, and each longer than the last.

use super::annealing::{Annealing, Cooling};
use super::round::{Round, build};
use super::working::WorkingPlan;
use crate::model::Method;
use crate::search::context::Context;
use crate::search::effort::Effort;
use crate::search::encoding::Draw;
use crate::search::{Random, Record};

pub struct Restarts {
    annealing: Annealing,
    random: Random,
    rounds: u32,
    /// The best value of the first objective, and the round that reached it.
    last_gain: (Option<f64>, u32),
}

impl Restarts {
    /// Also gives the record a first plan, unless that is hard to find.
    pub fn new(context: &Context, mut random: Random, record: &mut Record) -> Self {
        if let Some(current) = context.problem.current() {
            record.offer(current);
        }
        let mut working = WorkingPlan::new(context);
        let halvings = if working.spots.len() <= 2_000 { 5 } else { 1 };
        build(&mut working, record, 0.0, halvings, &mut random);
        working.steps = 0;
        Self { annealing: Annealing::new(working), random, rounds: 0, last_gain: (None, 0) }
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
        let (working, random) = (&mut self.annealing.working, &mut self.random);
        let goal = working.problem.goal();
        let (first, is_pareto) =
            (goal.first().and_then(|first| record.best_value(first)), goal.method == Method::Pareto);
        self.rounds += 1;
        if first != self.last_gain.0 {
            self.last_gain = (first, self.rounds);
        }
        let round = Round::begin(working, record, self.rounds > self.last_gain.1 + 4, random);
        // A front needs many rounds rather than long ones.
        let growth = 1 + u64::from(self.rounds).pow(2) / if is_pareto { 200 } else { 4 };
        let moves = working.spots.len() as u64 * 30 * growth.min(400);
        let (first, price) = (f64::from(0.06 * random.spread(6.0)), f64::from(2.0 * random.spread(2.0)));
        self.annealing.begin(round, Cooling { moves, first, last: 0.003, price }, record);
    }
}
