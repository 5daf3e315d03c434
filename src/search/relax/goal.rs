//! A goal as the length of the line and its cycle see it.

use super::instance::Instance;
use super::packing::Packing;
use crate::evaluate::{Metrics, Objective, Score};
use crate::model::{Method, Metric, Scale, Time, limits};

/// What some positions and a cycle say of a metric. It never falls as they grow.
#[derive(Clone, Copy, PartialEq)]
pub enum Value {
    Decided(f64),
    AtLeast(f64),
}

impl Value {
    pub fn least(self) -> f64 {
        let (Self::Decided(value) | Self::AtLeast(value)) = self;
        value
    }
}

/// A real plan maps to its used positions and its cycle, whose score here is no worse than its own.
pub struct Projection {
    pub scale: Scale,
    demand: f64,
    is_one_sided: bool,
    cycle_limit: Option<Time>,
    /// `None` where it depends on the plan.
    work: Option<f64>,
    /// Where the stations' times add up to the work, what divides each of them.
    grain: Option<Time>,
    /// The fewest that any station has.
    resources: f64,
    workers: f64,
    /// What is known of each metric whatever the length and the cycle.
    bounds: Metrics,
    pub metrics: Vec<Metric>,
    objective: Objective,
    pareto: bool,
}

impl Projection {
    pub fn new(instance: &Instance, objective: Objective, bounds: Metrics) -> Self {
        let Instance {
            cycle_limit,
            skills,
            measures,
            // With robots or setups, a station's time is not the work of its tasks. Nor is it with waits.
            types: _,
            layout: _,
            // These only rule plans out.
            graph: _,
            position_limit: _,
            sides: _,
            positions: _,
            rules: _,
            // No search that is projected supports copies.
            max_copies: _,
        } = instance;
        let packing = Packing::of(instance);
        let is_one_sided = packing.stations_per_position == 1;
        let adds_up =
            is_one_sided && !packing.has_robots && !instance.has_setups() && packing.times.len() == 1;
        Self {
            scale: measures.scale,
            demand: measures.demand,
            is_one_sided,
            cycle_limit: *cycle_limit,
            work: (!packing.has_robots).then(|| packing.work(&packing.tasks())),
            grain: adds_up.then(|| Time::grain(&packing.times[0])),
            resources: measures.resources.iter().map(Vec::len).min().unwrap_or(0) as f64,
            workers: f64::from(skills.iter().all(|able| !able.is_empty())),
            bounds,
            metrics: measures.goal.minimize.clone(),
            objective,
            pareto: measures.goal.method == Method::Pareto,
        }
    }

    /// A metric of any plan with this many positions, all in use, and this cycle.
    pub fn value(&self, metric: Metric, positions: u32, cycle: Time) -> Value {
        use Metric::*;
        let (count, ticks, known) =
            (f64::from(positions), cycle.0 as f64, self.bounds.get(metric).unwrap_or(0.0));
        let (units, at_least) =
            (|ticks| self.scale.units_of(ticks), |value: f64| Value::AtLeast(value.max(known)));
        let by_stations = |value| if self.is_one_sided { Value::Decided(value) } else { at_least(value) };
        let paid = self.cycle_limit.map_or(ticks, |limit| limit.0 as f64);
        match metric {
            Positions => Value::Decided(count),
            Stations => by_stations(count),
            CycleTime => Value::Decided(units(ticks)),
            ShiftTime => Value::Decided(units(ticks * self.demand)),
            Capacity => by_stations(units(count * ticks)),
            IdleTime => self.work.map_or(at_least(0.0), |work| by_stations(units(count * paid - work))),
            CycleTimeSum => at_least(units(ticks)),
            Smoothness => at_least(units(self.least_unevenness(positions, cycle).unwrap_or(0.0))),
            Resources => at_least(count * self.resources),
            Workers => at_least(count * self.workers),
            // The launch sequence is optimal whatever the balance.
            RateVariation => Value::Decided(known),
            IdleEnergy | Energy | Moves | Efficiency | EfficiencyAtLimit | Fitness => at_least(0.0),
        }
    }

    /// The station that sets the cycle is never idle, and at best the others share the idle time evenly.
    fn least_unevenness(&self, stations: u32, cycle: Time) -> Option<f64> {
        let (grain, others) = (self.grain?.0, i64::from(stations).saturating_sub(1));
        let idle = (i64::from(stations) * (cycle.0 / grain) - self.work? as i64 / grain).max(0);
        let (each, more) = (idle.checked_div(others)? as f64, (idle % others) as f64);
        Some(grain as f64 * (others as f64 * each * each + more * (2.0 * each + 1.0)).sqrt())
    }

    pub fn decides(&self, metric: Metric) -> bool {
        matches!(self.value(metric, 1, Time::ZERO), Value::Decided(_))
    }

    /// Whether a shorter cycle ever makes a plan look better.
    pub fn minds_cycle(&self) -> bool {
        self.metrics
            .iter()
            .any(|&metric| self.value(metric, 2, Time::ZERO) != self.value(metric, 2, Time(limits::TICKS)))
    }

    pub fn score(&self, positions: u32, cycle: Time) -> Score {
        let mut metrics = Metrics::default();
        self.metrics
            .iter()
            .for_each(|&metric| metrics.set(metric, self.value(metric, positions, cycle).least()));
        self.objective.score(&metrics, 0.0)
    }

    /// Whether a score would add something to those held.
    pub fn improves(&self, score: &Score, held: &[Score]) -> bool {
        held.iter().all(|held| if self.pareto { !held.covers(score) } else { score.beats(held) })
    }

    /// Adds a score to those held, dropping any that it makes pointless.
    pub fn hold(&self, score: Score, held: &mut Vec<Score>) {
        if self.improves(&score, held) {
            held.retain(|held| self.pareto && !score.covers(held));
            held.push(score);
        }
    }
}
