//! Rounds of simulated annealing, each from a held plan or a fresh one, and each longer than the last.

use std::sync::Arc;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::reshape::{close_up, open_gap};
use super::target::Target;
use super::workshop::Workshop;
use crate::evaluate::Metrics;
use crate::model::{Method, Metric, Problem, Time, limits};
use crate::search::auto::effort::Effort;
use crate::search::auto::portfolio::Lane;
use crate::search::{Random, Record, Step};

/// Moves between two changes of the temperature and of the price of strain.
const STRETCH: u64 = 128;
const FINAL_TEMPERATURE: f64 = 0.004;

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
    target: Target,
    random: Random,
    standing: Standing,
    /// The least value of the target's objectives in this round.
    least: f64,
    /// No move may use more stations than this.
    most_stations: f64,
    /// What a unit of strain costs; it rises while plans are infeasible and falls while they are not.
    price: f64,
    temperature: f64,
    cooling: f64,
    moves_left: u64,
    feasible_moves: u64,
    rounds: u32,
    /// Whether a tuned search sees to the goal's first objective, and to all of it.
    tuned_leads: bool,
    tuned_covers: bool,
}

impl Annealer {
    /// Also gives the record a first plan, unless that is hard to find.
    pub fn new(problem: Arc<Problem>, random: Random, record: &mut Record) -> Self {
        problem.current().into_iter().for_each(|current| _ = record.offer(current));
        let mut annealer = Self {
            target: Target::feasible(&problem),
            shop: Workshop::new(problem),
            random,
            standing: Standing::default(),
            least: f64::INFINITY,
            most_stations: f64::INFINITY,
            price: 1.0,
            temperature: 0.0,
            cooling: 1.0,
            moves_left: 0,
            feasible_moves: 0,
            rounds: 0,
            tuned_leads: false,
            tuned_covers: false,
        };
        annealer.construct(record, 0.0);
        record.offer(&annealer.shop.plan());
        annealer.shop.steps = 0;
        annealer
    }

    /// Leaves most of the effort to a tuned search while that one has work to do.
    pub fn defer(&mut self, leads: bool, covers: bool) {
        (self.tuned_leads, self.tuned_covers) = (leads, covers);
    }

    fn most_positions(&self) -> usize {
        self.shop.problem.position_limit().unwrap_or(limits::POSITIONS) as usize
    }

    fn cycle_limit(&self) -> Time {
        self.shop.problem.cycle_limit().unwrap_or(Time(limits::TICKS))
    }

    /// Builds a plan from nothing. Where the cycle is to be short, it guesses one from the bound.
    fn construct(&mut self, record: &Record, noise: f64) {
        let problem = Arc::clone(&self.shop.problem);
        let bound = problem.scale().time(record.bound(Metric::CycleTime).unwrap_or(0.0));
        let allowance = if problem.features().robots || problem.features().setups { 1.45 } else { 1.1 };
        let guess = Time((bound.0 as f64 * (allowance + noise * (self.random.random::<f64>() - 0.3))) as i64);
        let fills_stations = problem.cycle_limit().is_some()
            && (problem.position_limit().is_none() || record.best().is_none());
        let cycle = if fills_stations { self.cycle_limit() } else { guess.min(self.cycle_limit()) };
        self.shop.construct(self.most_positions(), cycle, noise, &mut self.random);
    }

    fn begin_round(&mut self, record: &mut Record) {
        let problem = Arc::clone(&self.shop.problem);
        self.rounds += 1;
        self.most_stations = f64::INFINITY;
        let start = record.solutions().choose(&mut self.random).cloned();
        self.target = start.as_ref().map_or(Target::feasible(&problem), |start| {
            Target::improving(&problem, &start.metrics, record, &mut self.random)
        });
        let capped =
            |metric, factor: f64| self.target.cap(metric).map(|cap| problem.scale().time(cap / factor));
        let cycle = capped(Metric::CycleTime, 1.0)
            .or(capped(Metric::ShiftTime, problem.total_demand() as f64))
            .unwrap_or(self.cycle_limit());
        let afresh =
            self.target.caps.is_empty() && self.random.random_ratio(1, if self.rounds < 12 { 3 } else { 8 });
        let is_fresh = afresh || start.is_none();
        let mut plan = match start.filter(|_| !afresh) {
            Some(start) => start.plan,
            None => {
                let current = problem
                    .current()
                    .and_then(|plan| plan.stations.last())
                    .filter(|_| self.shop.ties.numbered);
                match current.filter(|_| self.random.random_ratio(2, 3)) {
                    Some(last) => self.shop.restore_current(
                        self.most_positions().min(last.position as usize),
                        cycle,
                        &mut self.random,
                    ),
                    None => self.construct(record, 0.5),
                }
                self.shop.plan()
            }
        };

        // Copies follow from the cycle that the workshop aims at, so there it has to aim lower.
        let reached = record.best_value(Metric::CycleTime).map(|cycle| problem.scale().time(cycle));
        let shorter = reached.filter(|_| problem.features().copies && self.target.pressure > 0.0);
        let cycle = shorter.map_or(cycle, |reached| {
            cycle.min(Time((reached.0 as f64 * self.random.random_range(0.8..1.1)) as i64))
        });
        let in_order = problem.goal().method == Method::InOrder;
        let counts = [Metric::Positions, Metric::Stations, Metric::IdleTime];
        let wants_fewer = in_order && self.target.emptying > 0.0 && !problem.features().copies;
        let may_grow = !wants_fewer
            && counts.iter().all(|&metric| self.target.cap(metric).is_none() || self.shop.ties.numbered);
        let length =
            |plan: &crate::model::Plan| plan.stations.last().map_or(1, |station| station.position as usize);
        let most = self
            .most_positions()
            .min(self.target.cap(Metric::Positions).map_or(usize::MAX, |cap| cap as usize));
        let change = self.random.random_range(0..3_u32);
        if may_grow
            && length(&plan) < most
            && (change == 0 || (record.best().is_none() && self.random.random()))
        {
            open_gap(&mut plan, &mut self.random);
        }
        let spare = usize::from(self.shop.ties.numbered && !self.target.lowers(Metric::Positions));
        self.shop.load(&plan, (length(&plan) + spare).min(most), cycle, &mut self.random);
        if plan.stations.len() > 1
            && ((wants_fewer && !is_fresh) || (may_grow && change == 1 && record.best().is_some()))
        {
            self.squeeze(cycle);
        }

        let tasks = problem.tasks().len() as u64;
        let growth = 1 + u64::from(self.rounds) * u64::from(self.rounds)
            / if problem.goal().method == Method::Pareto { 400 } else { 4 };
        self.moves_left = (tasks * 60 * growth.min(200)).next_multiple_of(STRETCH);
        self.temperature = 0.02 * libm::exp(self.random.random_range(0.0..3.0));
        self.cooling =
            libm::pow(FINAL_TEMPERATURE / self.temperature, STRETCH as f64 / self.moves_left as f64);
        (self.price, self.least) = (1.0, f64::INFINITY);
        self.target.aspire(&self.shop);
        self.take_stock(record);
    }

    /// Takes a station or a position out of the workshop's plan, for the round to make up for.
    fn squeeze(&mut self, cycle: Time) {
        let whole =
            self.shop.sides == 1 || self.target.lowers(Metric::Positions) || self.random.random_ratio(1, 4);
        self.shop.squeeze(whole, &mut self.random);
        let mut plan = self.shop.plan();
        if self.target.lowers(Metric::Positions) || !self.shop.ties.numbered {
            close_up(&mut plan);
            self.shop.load(&plan, 1, cycle, &mut self.random);
        }
        if !self.shop.problem.features().copies && !self.target.lowers(Metric::Positions) {
            self.most_stations = plan.stations.len() as f64;
        }
    }

    fn metrics(&mut self, record: &Record) -> Metrics {
        let shop = &mut self.shop;
        shop.steps += 6 + shop.tallies.len() / 3;
        let mut metrics = record.evaluator().total(&shop.problem, &shop.tallies);
        if !shop.ties.numbered {
            metrics
                .set(Metric::Positions, shop.orders.iter().filter(|order| !order.is_empty()).count() as f64);
        }
        metrics
    }

    /// The strain of the workshop's plan, caps aside. A fault weighs as much as a task too many.
    fn strain(&self) -> f64 {
        self.shop.strain.overload as f64 / self.target.typical_time + self.shop.strain.faults as f64
    }

    fn stand(&self, metrics: &Metrics) -> Standing {
        Standing {
            cost: self.target.value(metrics) + self.target.guidance(&self.shop),
            strain: self.strain() + self.target.excess(metrics),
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
        let over_limit = || self.shop.tallies.iter().any(|tally| tally.time > self.cycle_limit());
        if self.shop.strain.faults > 0 || (self.shop.strain.overload > 0 && over_limit()) {
            return false;
        }
        if record.wants(&record.evaluator().objective().score(metrics, 0.0)) {
            self.shop.steps += self.shop.spots.len();
            record.offer(&self.shop.plan());
        }
        let value = self.target.value(metrics);
        let is_least = value < self.least && self.target.excess(metrics) == 0.0;
        if is_least {
            self.least = value;
            self.target.aspire(&self.shop);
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
        let hope = if self.target.caps.is_empty()
            && self.most_stations.is_finite()
            && self.target.weights.len() == 1
        {
            0.0
        } else {
            2.0
        };
        if self.price * (self.strain() - self.standing.strain) > allowed + hope {
            return self.shop.revert();
        }
        let metrics = self.metrics(record);
        let standing = self.stand(&metrics);
        let rise = standing.cost - self.standing.cost + self.price * (standing.strain - self.standing.strain);
        if rise > allowed
            || metrics.get(Metric::Stations).is_some_and(|stations| stations > self.most_stations)
        {
            return self.shop.revert();
        }
        self.shop.commit();
        self.standing = if self.note(&metrics, record) { self.stand(&metrics) } else { standing };
    }

    fn end_stretch(&mut self) {
        self.temperature *= self.cooling;
        let only_strain = self.target.weights.is_empty()
            || (self.target.emptying > 0.0
                && self.target.weights.len() == 1
                && !self.shop.problem.features().copies);
        if only_strain {
            // The round has done its job as soon as nothing is broken.
            self.moves_left *= u64::from(self.feasible_moves == 0);
        } else {
            let factor = if self.feasible_moves * 4 > STRETCH { 0.98 } else { 1.02 };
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
                self.try_move(record);
                self.feasible_moves += u64::from(self.standing.strain == 0.0);
            }
            self.moves_left -= STRETCH;
            self.end_stretch();
            effort.spend(std::mem::take(&mut self.shop.steps));
        }
        Step::Continue
    }

    fn share(&self, record: &Record) -> f64 {
        let first = self.shop.problem.goal().first();
        let first_is_proved = first
            .is_some_and(|first| record.best().is_some() && record.best_value(first) <= record.bound(first));
        match () {
            () if self.tuned_covers => 0.0,
            () if self.tuned_leads && !first_is_proved => 0.3,
            () => 1.0,
        }
    }
}
