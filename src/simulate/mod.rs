//! A seeded discrete-event run of a plan as an unpaced line that starts empty: each workpiece moves on
//! when it is finished and the next stop, or the buffer before it, has room.

mod engine;
mod error;
mod event;
mod flow_line;
mod launches;
mod operation;
#[cfg(test)]
mod tests;

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;
use serde::{Deserialize, Serialize};
use statrs::distribution::{ContinuousCDF, StudentsT};

pub use error::SimulationError;
pub use event::{Change, Event};
pub use launches::EvenLaunches;

use crate::evaluate::whole_if_possible;
use crate::model::{Plan, Problem, Side, spec};
use engine::Engine;
use flow_line::FlowLine;

pub const MOST_RUNS: u32 = 1_000;
pub const LARGEST_BUFFER: u32 = 1_000;
/// The most tasks done in all runs together, which take some tens of seconds.
const MOST_WORK: f64 = 3e8;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scenario {
    /// In the problem's time unit.
    pub duration: f64,
    /// The workpieces that can wait between two stops.
    pub buffer: u32,
    /// The standard deviation of a task without a `time_sd`, as a share of its time.
    pub variation: f64,
    /// Independent runs. Where no time varies, one is made.
    pub runs: u32,
    pub seed: u64,
}

impl Scenario {
    pub const fn new(duration: f64) -> Self {
        Self { duration, buffer: 0, variation: 0.0, runs: 20, seed: 1 }
    }

    fn check(&self) -> Result<(), SimulationError> {
        let ranges = [
            (
                self.duration.is_finite() && self.duration > 0.0,
                "the duration must be a number above 0".to_owned(),
            ),
            (self.buffer <= LARGEST_BUFFER, format!("a buffer holds 0 to {LARGEST_BUFFER} workpieces")),
            (
                (0.0..=1.0).contains(&self.variation),
                "the variation must be from 0 to 1, such as 0.1 for 10%".to_owned(),
            ),
            ((1..=MOST_RUNS).contains(&self.runs), format!("the runs must number 1 to {MOST_RUNS}")),
        ];
        ranges
            .into_iter()
            .find(|(holds, _)| !holds)
            .map_or(Ok(()), |(_, rule)| Err(SimulationError::Scenario(rule)))
    }
}

/// Half the width of each share's 95% confidence interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Margins {
    pub busy: f64,
    pub blocked: f64,
    pub starved: f64,
}

/// How a station spends its time, in shares that add up to 1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StationUse {
    pub position: u32,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub side: Option<Side>,
    /// On tasks and setups.
    pub busy: f64,
    /// Finished, with a workpiece that cannot leave yet.
    pub blocked: f64,
    /// Waiting for a workpiece, or for a predecessor on the other side.
    pub starved: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub margins: Option<Margins>,
}

impl StationUse {
    /// Busy, blocked and starved, each with its margin if it has one.
    pub fn shares(&self) -> ([f64; 3], Option<[f64; 3]>) {
        let margins = self.margins.map(|margins| [margins.busy, margins.blocked, margins.starved]);
        ([self.busy, self.blocked, self.starved], margins)
    }
}

/// The means over the runs, field for field the JSON of `taktline simulate`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Simulation {
    pub version: u32,
    /// The units finished within the duration.
    #[serde(serialize_with = "whole_if_possible")]
    pub output: f64,
    /// Half the width of its 95% confidence interval.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub output_margin: Option<f64>,
    /// The mean time from one finished unit to the next, which leaves out the filling of the line.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub time_per_unit: Option<f64>,
    /// One for each station of the plan.
    pub stations: Vec<StationUse>,
    pub runs: u32,
    pub seed: u64,
}

/// Simulates a plan, and also returns up to `events` of the first run's earliest events. A plan may be
/// over the cycle time or break a rule, but it must make the product.
pub fn simulate(
    problem: &Problem,
    plan: &Plan,
    scenario: Scenario,
    events: usize,
) -> Result<(Simulation, Vec<Event>), SimulationError> {
    scenario.check()?;
    let line = FlowLine::new(problem, plan, scenario.variation)?;
    let runs = if line.varies() { scenario.runs } else { 1 };
    let (horizon, allowance) = (line.ticks(scenario.duration), MOST_WORK / f64::from(runs));
    if line.work(horizon, scenario.buffer)? > allowance {
        return Err(SimulationError::TooLong);
    }

    let mut random = Xoshiro256PlusPlus::seed_from_u64(scenario.seed);
    let (mut output, mut interval) = (Mean::default(), Mean::default());
    let (mut shares, mut timeline) = (vec![[Mean::default(); 3]; plan.stations.len()], Vec::new());
    for run in 0..runs {
        let mut engine = Engine::new(
            &line,
            horizon,
            scenario.buffer as usize,
            random.clone(),
            if run == 0 { events } else { 0 },
        );
        engine.run(2.0 * allowance)?;
        random.jump();
        output.add(f64::from(engine.output));
        engine.interval().into_iter().for_each(|ticks| interval.add(line.scale.units_of(ticks)));
        for ((means, station), &[busy, blocked]) in shares.iter_mut().zip(&plan.stations).zip(&engine.spent) {
            let whole = horizon * f64::from(station.copies);
            let times = [busy, blocked, (whole - busy - blocked).max(0.0)];
            means.iter_mut().zip(times).for_each(|(mean, time)| mean.add(time / whole));
        }
        timeline.append(&mut engine.events);
    }

    let quantile =
        StudentsT::new(0.0, 1.0, f64::from(runs - 1)).ok().map(|student| student.inverse_cdf(0.975));
    let named = |[busy, blocked, starved]: [f64; 3]| Margins { busy, blocked, starved };
    let stations = plan.stations.iter().zip(shares).map(|(station, means)| StationUse {
        position: station.position,
        side: station.side,
        busy: rounded(means[0].value),
        blocked: rounded(means[1].value),
        starved: rounded(means[2].value),
        margins: quantile.map(|quantile| named(means.map(|mean| mean.margin(quantile)))),
    });
    let simulation = Simulation {
        version: spec::VERSION,
        output: rounded(output.value),
        output_margin: quantile.map(|quantile| output.margin(quantile)),
        time_per_unit: (interval.count > 0.0).then(|| rounded(interval.value)),
        stations: stations.collect(),
        runs,
        seed: scenario.seed,
    };
    Ok((simulation, timeline))
}

/// To ten decimals, past which there are only the rounding errors of the sums.
fn rounded(value: f64) -> f64 {
    format!("{value:.10}").parse().unwrap_or(value)
}

/// A running mean and variance, by Welford's method.
#[derive(Clone, Copy, Default)]
struct Mean {
    count: f64,
    value: f64,
    squares: f64,
}

impl Mean {
    fn add(&mut self, sample: f64) {
        let step = sample - self.value;
        self.count += 1.0;
        self.value += step / self.count;
        self.squares += step * (sample - self.value);
    }

    /// Half the width of the confidence interval with this quantile.
    fn margin(self, quantile: f64) -> f64 {
        rounded(quantile * (self.squares / (self.count - 1.0) / self.count).sqrt())
    }
}
