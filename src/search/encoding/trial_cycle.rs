//! The cycle time that a decoder fills the stations to.

use super::{Decoder, Genes};
use crate::model::{Dimension, Method, Metric, Problem, Time, limits};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TrialCycle {
    /// The problem's own limit, or none where breakpoints end the stations.
    Fixed(Time),
    /// Janardhanan et al.'s cycle time update: one trial value for everybody, just under the best so far.
    Shared(Time),
    /// A gene picks it from a range, since the goal trades the cycle time against something else.
    Gene { least: Time, most: Time },
}

/// The shortest cycle time worth trying, and one that is long enough or else the limit.
pub fn cycle_range(problem: &Problem) -> (Time, Time) {
    let longest = problem.task_ids().map(|task| problem.nominal_time(task)).max().unwrap_or_default();
    let even = problem
        .position_limit()
        .map_or(0.0, |positions| problem.least_work() / f64::from(positions) / problem.sides().len() as f64);
    let least = Time(longest.0.max(even as i64).max(1)) / problem.max_copies();
    let most = problem.cycle_limit().unwrap_or_else(|| {
        let listed = |robot, variant| {
            let (timing, order) = (problem.timing(robot, variant), problem.graph().order());
            let next = order.iter().cycle().skip(1);
            order.iter().zip(next).map(|(&task, &next)| timing.time(task) + timing.setup(task, next)).sum()
        };
        let robots = problem.usable_robots().map(Some).chain([None]);
        let loads =
            robots.flat_map(|robot| (0..problem.variants()).map(move |variant| listed(robot, variant)));
        loads.max().unwrap_or_default()
    });
    (least.min(most).max(Time(1)), most.max(Time(1)))
}

/// Twice the mean work of a station, over all robots.
fn generous_cycle(problem: &Problem, positions: u32) -> Time {
    let work =
        |robot| problem.task_ids().map(|task| problem.timing(robot, 0).time(task)).sum::<Time>().0 as f64;
    let robots = problem.usable_robots().count();
    let total: f64 = problem.usable_robots().map(|robot| work(Some(robot))).sum();
    let mean = if robots == 0 { work(None) } else { total / robots as f64 };
    Time((2.0 * mean / f64::from(positions) / problem.sides().len() as f64) as i64)
}

impl TrialCycle {
    pub fn new(problem: &Problem, decoder: Decoder) -> Self {
        let goal = problem.goal();
        let is_cycle = |metric: Metric| metric.dimension() == Some(Dimension::Cycle);
        let wants_short = goal
            .minimize
            .iter()
            .any(|&metric| is_cycle(metric) || metric.dimension() == Some(Dimension::Both));
        let shortest_first = goal.first().is_some_and(is_cycle)
            && (goal.method == Method::InOrder || goal.minimize.len() == 1);
        let (least, most) = cycle_range(problem);
        match (problem.cycle_limit(), problem.position_limit()) {
            (limit, _) if decoder == Decoder::Breakpoints => {
                Self::Fixed(limit.unwrap_or(Time(limits::TICKS)))
            }
            (_, Some(positions)) if shortest_first => {
                Self::Shared(generous_cycle(problem, positions).clamp(least, most))
            }
            (Some(limit), _) if !wants_short => Self::Fixed(limit),
            _ => Self::Gene { least, most },
        }
    }

    pub fn of(self, genes: &Genes) -> Time {
        match self {
            Self::Fixed(time) | Self::Shared(time) => time,
            // Short cycles differ most in what they allow, so they get most of the gene's range.
            Self::Gene { least, most } => {
                let (gene, ratio) = (genes.cycle.unwrap_or(1.0), most.0 as f64 / least.0 as f64);
                Time((least.0 as f64 * libm::pow(ratio, gene * gene)).round() as i64).clamp(least, most)
            }
        }
    }

    /// Aims just under the best cycle time so far, but not under its bound. True if that is a change.
    pub fn tighten(&mut self, best: Time, bound: Time) -> bool {
        let aim = Self::Shared((best - Time(1)).max(bound).max(Time(1)));
        matches!(self, Self::Shared(_)) && std::mem::replace(self, aim) != aim
    }
}
