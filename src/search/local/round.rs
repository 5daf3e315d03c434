//! Setting up one round of annealing: its cost function, the plan that it starts from, and that plan's length.

use std::sync::Arc;

use rand::RngExt;

use super::cost::CostFunction;
use super::reshape::{close_up, open_gap};
use super::working::WorkingPlan;
use crate::model::{Method, Metric, Plan, Problem, Time, limits};
use crate::search::encoding::Draw;
use crate::search::{Random, Record, Solution};

pub struct Round {
    pub cost: CostFunction,
    /// No move may use more stations than this.
    pub most_stations: f64,
    /// Whether its job is done as soon as nothing is broken.
    pub only_mends: bool,
}

fn most_positions(problem: &Problem) -> usize {
    problem.position_limit().unwrap_or(limits::POSITIONS) as usize
}

pub fn cycle_limit(problem: &Problem) -> Time {
    problem.cycle_limit().unwrap_or(Time(limits::TICKS))
}

fn length(plan: &Plan) -> usize {
    plan.stations.last().map_or(1, |station| station.position as usize)
}

/// Builds a plan from nothing and offers it. For a line of some `length`, or of the given one, it looks for the
/// shortest cycle at which the last position does not overflow, halving the range `halvings` times.
pub fn build(
    working: &mut WorkingPlan,
    record: &mut Record,
    length: Option<usize>,
    noise: f64,
    halvings: u32,
    random: &mut Random,
) {
    let problem = Arc::clone(&working.problem);
    let (positions, limit) =
        (length.unwrap_or(usize::MAX).min(most_positions(&problem)), cycle_limit(&problem));
    let even = problem.least_work() / (positions * working.sides) as f64 / f64::from(problem.max_copies());
    let bound = problem
        .scale()
        .time(record.bound(Metric::CycleTime).unwrap_or(0.0))
        .max(Time(even as i64))
        .min(limit);
    let roomy = bound * if problem.features().robots || problem.features().setups { 3 } else { 2 };
    let has_length = problem.position_limit().is_some() || length.is_some();
    let fills_stations = problem.cycle_limit().is_some() && (!has_length || record.best().is_none());
    let (mut low, mut high) = (bound, if fills_stations { limit } else { roomy.min(limit) });
    for _ in (0..halvings).filter(|_| has_length && !fills_stations) {
        let middle = Time((low.0 + high.0) / 2);
        working.construct(positions, middle, noise, &mut random.clone());
        *if working.penalty.overload > 0 { &mut low } else { &mut high } = middle;
    }
    working.construct(if high == limit { most_positions(&problem) } else { positions }, high, noise, random);
    record.offer(&working.plan());
}

impl Round {
    pub fn mending(problem: &Problem) -> Self {
        Self { cost: CostFunction::feasible(problem), most_stations: f64::INFINITY, only_mends: true }
    }

    /// Loads the working plan with the plan that is `held` or, now and then and for a
    /// `trial_length`, a fresh one.
    pub fn begin(
        working: &mut WorkingPlan,
        record: &mut Record,
        held: Option<Solution>,
        trial_length: Option<usize>,
        is_stalled: bool,
        random: &mut Random,
    ) -> Self {
        let problem = Arc::clone(&working.problem);
        let deferral = if trial_length.is_some() {
            0.0
        } else if is_stalled {
            0.6
        } else {
            0.1
        };
        let cost = match &held {
            Some(held) => CostFunction::improving(&problem, &held.metrics, deferral, record, random),
            None => CostFunction::feasible(&problem),
        };
        let counts_copies = problem.features().copies;
        let wants_fewer = problem.goal().method == Method::InOrder && cost.emptying > 0.0 && !counts_copies;
        let only_mends = wants_fewer || cost.weights.is_empty();
        let mut round = Self { cost, most_stations: f64::INFINITY, only_mends };
        let cycle = round.cycle(&problem, record, random);

        let is_open = round.cost.leaves_length_open();
        let trial_length = trial_length.filter(|_| is_open);
        let afresh = trial_length.is_some()
            || (round.cost.caps.is_empty() && random.chance(if is_stalled { 0.33 } else { 0.17 }));
        let mut plan = held.filter(|_| !afresh).map(|held| held.plan).unwrap_or_else(|| {
            let near = record
                .best()
                .filter(|_| is_open)
                .map(|best| (length(&best.plan) as f32 * random.spread(1.5)).round() as usize);
            fresh(working, record, cycle, trial_length.or(near), random)
        });
        let counts = [Metric::Positions, Metric::Stations, Metric::IdleTime];
        let is_capped =
            !working.ties.numbered && counts.iter().any(|&metric| round.cost.cap(metric).is_some());
        let change = if wants_fewer || is_capped || trial_length.is_some() {
            None
        } else {
            Some(random.random_range(0..3_u32))
        };
        let most = round
            .cost
            .cap(Metric::Positions)
            .map_or(usize::MAX, |cap| cap as usize)
            .min(most_positions(&problem));
        if length(&plan) < most && (change == Some(0) || (change == Some(1) && record.best().is_none())) {
            open_gap(&mut plan, random);
        }
        let spare = usize::from(working.ties.numbered && !round.cost.lowers(Metric::Positions));
        working.load(&plan, (length(&plan) + spare).min(most), cycle, random);
        if plan.stations.len() > 1 && (wants_fewer || (change == Some(1) && record.best().is_some())) {
            round.squeeze(working, random);
        }
        round.cost.aspire(working);
        round
    }

    /// The cycle past which a station counts as overloaded.
    fn cycle(&self, problem: &Problem, record: &Record, random: &mut Random) -> Time {
        let capped =
            |metric, factor: f64| self.cost.cap(metric).map(|cap| problem.scale().time(cap / factor));
        let cycle =
            capped(Metric::CycleTime, 1.0).or(capped(Metric::ShiftTime, problem.total_demand() as f64));
        let cycle = cycle.unwrap_or(cycle_limit(problem));
        // Copies follow from this cycle, so to shorten it with them the working plan has to aim lower.
        let reached = record
            .best_value(Metric::CycleTime)
            .filter(|_| problem.features().copies && self.cost.pressure > 0.0);
        reached
            .map_or(cycle, |reached| cycle.min(problem.scale().time(reached * random.random_range(0.8..1.1))))
    }

    /// Takes a station or a position out of the working plan, for the round to make up for.
    fn squeeze(&mut self, working: &mut WorkingPlan, random: &mut Random) {
        let shortens = self.cost.lowers(Metric::Positions);
        working.squeeze(working.sides == 1 || shortens || random.random_ratio(1, 4), random);
        let mut plan = working.plan();
        if shortens || !working.ties.numbered {
            close_up(&mut plan);
            working.load(&plan, 1, working.cycle, random);
        }
        if !working.problem.features().copies && !shortens {
            self.most_stations = plan.stations.len() as f64;
        }
    }
}

/// A new plan of about so many `positions`; where moves count, mostly one close to the current plan.
fn fresh(
    working: &mut WorkingPlan,
    record: &mut Record,
    cycle: Time,
    positions: Option<usize>,
    random: &mut Random,
) -> Plan {
    let problem = Arc::clone(&working.problem);
    match problem.current().filter(|_| working.ties.numbered && random.random_ratio(2, 3)) {
        Some(plan) => working.restore(plan, length(plan).min(most_positions(&problem)), cycle, random),
        None => build(working, record, positions, 0.5, 6, random),
    }
    working.plan()
}
