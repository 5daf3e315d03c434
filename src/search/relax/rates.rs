//! A goal as costs that add up by station, which they do once the cycle is fixed.

use super::instance::Instance;
use crate::evaluate::Metrics;
use crate::model::Metric;

/// Times are in ticks. They steer beams only, so they need not be exact.
#[derive(Clone, Default)]
pub struct Rates {
    pub station: f64,
    pub worker: f64,
    /// By resource, for each station that has it.
    pub resources: Vec<f64>,
    /// For the square of a station's idle time.
    pub squared_idle: f64,
    /// For a robot's power times the time that it works, and for its power alone.
    pub working: f64,
    pub standing: f64,
    pub moved: f64,
    /// What it is worth to have a tick of work out of the way.
    pub work: f64,
}

impl Rates {
    /// Whether no load costs anything.
    pub fn is_free(&self) -> bool {
        let Self { station, worker, resources, squared_idle, working, standing, moved, work: _ } = self;
        [station, worker, squared_idle, working, standing, moved]
            .into_iter()
            .chain(resources)
            .all(|&rate| rate == 0.0)
    }

    /// The slope of some weighted metrics near a plan that has `metrics`, at its cycle.
    pub fn new(instance: &Instance, weights: impl Iterator<Item = (Metric, f64)>, metrics: &Metrics) -> Self {
        let (measures, value) = (&instance.measures, |metric| metrics.get(metric).unwrap_or(0.0));
        let (tick, cycle) = (measures.scale.units_of(1.0), value(Metric::CycleTime));
        let mut rates = Self { resources: vec![0.0; measures.powers.len()], ..Self::default() };
        for (metric, weight) in weights {
            match metric {
                Metric::Stations | Metric::Positions => rates.station += weight,
                Metric::Workers => rates.worker += weight,
                Metric::Capacity | Metric::IdleTime => rates.station += weight * cycle,
                Metric::Resources => rates.resources.iter_mut().for_each(|rate| *rate += weight),
                Metric::IdleEnergy => {
                    let by_resource = rates.resources.iter_mut().zip(&measures.powers);
                    by_resource.for_each(|(rate, power)| *rate += weight * 3600.0 * measures.standby * power);
                }
                Metric::Smoothness => {
                    rates.squared_idle += weight * tick * tick / (2.0 * value(metric)).max(tick)
                }
                Metric::Energy => {
                    rates.working += weight * tick * (1.0 - measures.standby);
                    rates.standing +=
                        weight * measures.standby * metrics.get(Metric::CycleTimeSum).unwrap_or(cycle);
                }
                Metric::Moves => rates.moved += weight,
                Metric::CycleTime | Metric::CycleTimeSum | Metric::ShiftTime | Metric::RateVariation => {}
                Metric::Efficiency | Metric::EfficiencyAtLimit | Metric::Fitness => {}
            }
        }
        rates
    }
}
