//! Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983), with a price on broken limits that rises and
//! falls so that the search stays near the edge of feasibility (Gendreau, Hertz and Laporte 1994).

use std::sync::LazyLock;

use rand::RngExt;

use super::round::{Round, cycle_limit};
use super::screen::Screen;
use super::working::{Spot, WorkingPlan};
use crate::evaluate::Metrics;
use crate::model::Metric;
use crate::search::effort::Effort;
use crate::search::{Random, Record};

/// Moves between two changes of the temperature and of the price of a penalty.
const STRETCH: u64 = 128;

/// The rise in cost that each of some equally likely draws allows, at a temperature of 1.
static ALLOWANCES: LazyLock<[f64; 256]> =
    LazyLock::new(|| std::array::from_fn(|draw| -libm::log((draw as f64 + 0.5) / 256.0)));

/// Temperatures and the price of a penalty are in the units of the round's cost function.
pub struct Cooling {
    pub moves: u64,
    pub first: f64,
    pub last: f64,
    pub price: f64,
}

/// The working plan as the cost function sees it.
#[derive(Clone, Copy, Default)]
struct Standing {
    /// Objectives and guidance.
    cost: f64,
    /// Overload, faults and exceeded caps.
    penalty: f64,
}

pub struct Annealing {
    pub working: WorkingPlan,
    /// By task, the spot that it costs 1 to be away from; empty where tasks are free to go.
    pub anchors: Vec<Spot>,
    round: Round,
    standing: Standing,
    /// The least value of the objectives in this round.
    least: f64,
    /// What a unit of penalty costs; it rises while plans are infeasible and falls while they are not.
    price: f64,
    temperature: f64,
    cooling: f64,
    moves_left: u64,
    feasible_moves: u64,
}

impl Annealing {
    pub fn new(working: WorkingPlan) -> Self {
        Self {
            round: Round::mending(&working.problem),
            working,
            anchors: Vec::new(),
            standing: Standing::default(),
            least: f64::INFINITY,
            price: 1.0,
            temperature: 0.0,
            cooling: 1.0,
            moves_left: 0,
            feasible_moves: 0,
        }
    }

    /// Starts a round from the working plan, and offers that if it is worth it.
    pub fn begin(&mut self, round: Round, cooling: Cooling, record: &mut Record) {
        self.moves_left = cooling.moves.next_multiple_of(STRETCH);
        self.cooling = libm::pow(cooling.last / cooling.first, STRETCH as f64 / self.moves_left as f64);
        (self.round, self.temperature, self.price, self.least) =
            (round, cooling.first, cooling.price, f64::INFINITY);
        let metrics = self.metrics(record);
        self.note(&metrics, record);
        self.standing = self.stand(&metrics);
    }

    pub fn is_over(&self) -> bool {
        self.moves_left == 0
    }

    /// Whether the round had only to mend the plan, and has.
    pub fn has_mended(&self) -> bool {
        self.round.only_mends && self.standing.penalty == 0.0
    }

    /// Goes on until the round or the effort ends.
    pub fn run(&mut self, record: &mut Record, random: &mut Random, effort: &mut Effort) {
        while effort.remains() && !self.is_over() && !record.is_settled() {
            for _ in 0..STRETCH {
                if self.has_mended() || self.working.deadline.has_passed() {
                    self.moves_left = STRETCH;
                    break;
                }
                self.try_move(record, random);
                self.feasible_moves += u64::from(self.standing.penalty == 0.0);
            }
            self.moves_left -= STRETCH;
            self.temperature *= self.cooling;
            let factor = if std::mem::take(&mut self.feasible_moves) * 4 > STRETCH { 0.95 } else { 1.05 };
            if !self.round.only_mends {
                self.price = (self.price * factor).clamp(0.2, 200.0);
            }
            effort.spend(1 + std::mem::take(&mut self.working.steps) as usize);
        }
    }

    fn metrics(&mut self, record: &Record) -> Metrics {
        let working = &mut self.working;
        working.count(6 + working.tallies.len() / 3);
        let mut metrics = record.evaluator().total(&working.problem, &working.tallies);
        if !working.ties.numbered {
            metrics.set(
                Metric::Positions,
                working.orders.iter().filter(|order| !order.is_empty()).count() as f64,
            );
        }
        metrics
    }

    /// The penalty of the working plan, caps aside. A fault weighs as much as a task too many.
    fn penalty(&self) -> f64 {
        self.working.penalty.overload as f64 / self.round.cost.typical_time
            + self.working.penalty.faults as f64
    }

    fn stand(&self, metrics: &Metrics) -> Standing {
        Standing {
            cost: self.round.cost.value(metrics) + self.round.cost.guidance(&self.working),
            penalty: self.penalty() + self.round.cost.excess(metrics),
        }
    }

    /// Returns whether the cost function has changed.
    fn note(&mut self, metrics: &Metrics, record: &mut Record) -> bool {
        let over_limit =
            || self.working.tallies.iter().any(|tally| tally.time > cycle_limit(&self.working.problem));
        if self.working.penalty.faults > 0 || (self.working.penalty.overload > 0 && over_limit()) {
            return false;
        }
        if record.wants(&record.evaluator().objective().score(metrics, 0.0)) {
            self.working.count(self.working.spots.len());
            let is_kept = record.offer(&self.working.plan());
            debug_assert!(is_kept, "the working plan is not what the evaluator finds");
        }
        let value = self.round.cost.value(metrics);
        let is_least = value < self.least && self.round.cost.excess(metrics) == 0.0;
        if is_least {
            self.least = value;
            self.round.cost.aspire(&self.working);
        }
        is_least
    }

    fn try_move(&mut self, record: &mut Record, random: &mut Random) {
        let (cost, allowed) =
            (&self.round.cost, self.temperature * ALLOWANCES[usize::from(random.random::<u8>())]);
        // No move gains much in the objectives, so one that adds much of a penalty needs no closer look.
        let is_blind =
            cost.weights.is_empty() || (self.round.only_mends && self.round.most_stations.is_finite());
        let hope = if is_blind { 0.0 } else { 2.0 } + self.price * (self.standing.penalty - self.penalty());
        let screen = Screen {
            overload: self.price / cost.typical_time,
            time: cost.thrift,
            fault: self.price,
            allowed: allowed + hope,
        };
        let before = self.penalty();
        if !self.working.propose(&screen, random) {
            return self.working.revert();
        }
        self.working.update(random);
        let thrift = if cost.thrift > 0.0 { cost.thrift * self.working.added_time() as f64 } else { 0.0 };
        let thrift = thrift + self.working.drift(&self.anchors);
        if self.price * (self.penalty() - before) + thrift > screen.allowed {
            return self.working.revert();
        }
        let metrics = self.metrics(record);
        let standing = self.stand(&metrics);
        let rise = standing.cost - self.standing.cost
            + thrift
            + self.price * (standing.penalty - self.standing.penalty);
        if rise > allowed
            || metrics.get(Metric::Stations).is_some_and(|stations| stations > self.round.most_stations)
        {
            return self.working.revert();
        }
        self.working.commit();
        self.standing = if self.note(&metrics, record) { self.stand(&metrics) } else { standing };
    }
}
