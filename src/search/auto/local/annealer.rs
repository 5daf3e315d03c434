//! Rounds of simulated annealing, each from a held plan or a fresh one, and each longer than the last.

use std::sync::Arc;

use rand::RngExt;

use super::round::{Round, build, cycle_limit};
use super::target::Target;
use super::workshop::Workshop;
use crate::evaluate::Metrics;
use crate::model::{Method, Metric, Problem};
use crate::search::auto::effort::Effort;
use crate::search::auto::portfolio::Lane;
use crate::search::auto::spread;
use crate::search::{Deadline, Random, Record, Step};

/// Moves between two changes of the temperature and of the price of strain.
const STRETCH: u64 = 128;
const LAST_TEMPERATURE: f64 = 0.003;

/// The workshop's plan as the target sees it.
#[derive(Clone, Copy, Default)]
struct Standing {
    /// Objectives and guidance.
    cost: f64,
    /// Overload, faults and exceeded caps.
    strain: f64,
}

pub struct Annealer {
    shop: Workshop,
    round: Round,
    random: Random,
    standing: Standing,
    /// The least value of the target's objectives in this round.
    least: f64,
    /// What a unit of strain costs; it rises while plans are infeasible and falls while they are not.
    price: f64,
    temperature: f64,
    cooling: f64,
    moves_left: u64,
    feasible_moves: u64,
    rounds: u32,
    /// The best value of the first objective, and the round that reached it.
    last_gain: (Option<f64>, u32),
    /// Whether a tuned search sees to the goal's first objective, and to all of it.
    tuned_leads: bool,
    tuned_covers: bool,
}

impl Annealer {
    /// Also gives the record a first plan, unless that is hard to find.
    pub fn new(problem: Arc<Problem>, random: Random, deadline: Deadline, record: &mut Record) -> Self {
        if let Some(current) = problem.current() {
            record.offer(current);
        }
        let mut annealer = Self {
            round: Round {
                target: Target::feasible(&problem),
                most_stations: f64::INFINITY,
                only_mends: true,
            },
            shop: Workshop::new(problem, deadline),
            random,
            standing: Standing::default(),
            least: f64::INFINITY,
            price: 1.0,
            temperature: 0.0,
            cooling: 1.0,
            moves_left: 0,
            feasible_moves: 0,
            rounds: 0,
            last_gain: (None, 0),
            tuned_leads: false,
            tuned_covers: false,
        };
        let halvings = if annealer.shop.spots.len() <= 2_000 { 5 } else { 1 };
        build(&mut annealer.shop, record, 0.0, halvings, &mut annealer.random);
        annealer.shop.steps = 0;
        annealer
    }

    /// Leaves most of the effort to a tuned search while that one has work to do.
    pub fn defer(&mut self, leads: bool, covers: bool) {
        (self.tuned_leads, self.tuned_covers) = (leads, covers);
    }

    fn begin_round(&mut self, record: &mut Record) {
        let goal = self.shop.problem.goal();
        let (first, is_pareto) =
            (goal.first().and_then(|first| record.best_value(first)), goal.method == Method::Pareto);
        self.rounds += 1;
        if first != self.last_gain.0 {
            self.last_gain = (first, self.rounds);
        }
        self.round =
            Round::begin(&mut self.shop, record, self.rounds > self.last_gain.1 + 4, &mut self.random);
        // A front needs many rounds rather than long ones.
        let growth = 1 + u64::from(self.rounds).pow(2) / if is_pareto { 200 } else { 4 };
        self.moves_left = (self.shop.spots.len() as u64 * 30 * growth.min(400)).next_multiple_of(STRETCH);
        self.temperature = f64::from(0.06 * spread(6.0, &mut self.random));
        self.cooling =
            libm::pow(LAST_TEMPERATURE / self.temperature, STRETCH as f64 / self.moves_left as f64);
        (self.price, self.least) = (f64::from(2.0 * spread(2.0, &mut self.random)), f64::INFINITY);
        self.take_stock(record);
    }

    fn metrics(&mut self, record: &Record) -> Metrics {
        let shop = &mut self.shop;
        shop.count(6 + shop.tallies.len() / 3);
        let mut metrics = record.evaluator().total(&shop.problem, &shop.tallies);
        if !shop.ties.numbered {
            metrics
                .set(Metric::Positions, shop.orders.iter().filter(|order| !order.is_empty()).count() as f64);
        }
        metrics
    }

    /// The strain of the workshop's plan, caps aside. A fault weighs as much as a task too many.
    fn strain(&self) -> f64 {
        self.shop.strain.overload as f64 / self.round.target.typical_time + self.shop.strain.faults as f64
    }

    fn stand(&self, metrics: &Metrics) -> Standing {
        Standing {
            cost: self.round.target.value(metrics) + self.round.target.guidance(&self.shop),
            strain: self.strain() + self.round.target.excess(metrics),
        }
    }

    /// Reckons the standing anew, and offers the plan if it is worth it.
    fn take_stock(&mut self, record: &mut Record) {
        let metrics = self.metrics(record);
        self.note(&metrics, record);
        self.standing = self.stand(&metrics);
    }

    /// Returns whether the target has moved.
    fn note(&mut self, metrics: &Metrics, record: &mut Record) -> bool {
        let over_limit =
            || self.shop.tallies.iter().any(|tally| tally.time > cycle_limit(&self.shop.problem));
        if self.shop.strain.faults > 0 || (self.shop.strain.overload > 0 && over_limit()) {
            return false;
        }
        if record.wants(&record.evaluator().objective().score(metrics, 0.0)) {
            self.shop.count(self.shop.spots.len());
            record.offer(&self.shop.plan());
        }
        let value = self.round.target.value(metrics);
        let is_least = value < self.least && self.round.target.excess(metrics) == 0.0;
        if is_least {
            self.least = value;
            self.round.target.aspire(&self.shop);
        }
        is_least
    }

    fn try_move(&mut self, record: &mut Record) {
        if !self.shop.propose(&mut self.random) {
            return self.shop.revert();
        }
        self.shop.settle(&mut self.random);
        let allowed = -self.temperature * libm::log(1.0 - self.random.random::<f64>());
        // No move gains much in the objectives, so one that adds much strain needs no closer look.
        let hope = if self.round.only_mends && self.round.most_stations.is_finite() { 0.0 } else { 2.0 };
        if self.price * (self.strain() - self.standing.strain) > allowed + hope {
            return self.shop.revert();
        }
        let metrics = self.metrics(record);
        let standing = self.stand(&metrics);
        let rise = standing.cost - self.standing.cost + self.price * (standing.strain - self.standing.strain);
        if rise > allowed
            || metrics.get(Metric::Stations).is_some_and(|stations| stations > self.round.most_stations)
        {
            return self.shop.revert();
        }
        self.shop.commit();
        self.standing = if self.note(&metrics, record) { self.stand(&metrics) } else { standing };
    }

    fn end_stretch(&mut self) {
        self.temperature *= self.cooling;
        if self.round.only_mends {
            self.moves_left *= u64::from(self.feasible_moves == 0);
        } else {
            let factor = if self.feasible_moves * 4 > STRETCH { 0.95 } else { 1.05 };
            self.price = (self.price * factor).clamp(0.2, 200.0);
        }
        self.feasible_moves = 0;
    }
}

impl Lane for Annealer {
    fn work(&mut self, record: &mut Record, effort: &mut Effort) -> Step {
        while effort.remains() && !record.is_settled() {
            if self.moves_left == 0 {
                self.begin_round(record);
            }
            for _ in 0..STRETCH {
                if self.shop.deadline.has_passed() {
                    return Step::Finished;
                }
                self.try_move(record);
                self.feasible_moves += u64::from(self.standing.strain == 0.0);
            }
            self.moves_left -= STRETCH;
            self.end_stretch();
            effort.spend(std::mem::take(&mut self.shop.steps) as usize);
        }
        Step::Continue
    }

    fn share(&self, record: &Record) -> f64 {
        let first = self.shop.problem.goal().first();
        let first_is_proved = first
            .is_some_and(|first| record.best().is_some() && record.best_value(first) <= record.bound(first));
        if self.tuned_covers && record.best().is_some() {
            0.0
        } else if self.tuned_leads && !first_is_proved {
            0.3
        } else {
            1.0
        }
    }
}
