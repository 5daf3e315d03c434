//! The additions that draw times: models, robots and setups.

use rand::RngExt;
use serde::{Deserialize, Serialize};

use super::stream::Random;
use crate::model::spec::{Matrix, ModelSpec, PerModel, RobotSpec};
use crate::model::{Decimal, Layout, Mix, ProblemSpec};

/// The longest setup, as a share of the shortest task (Janardhanan et al. 2019).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum SetupLevel {
    /// A quarter.
    Low,
    /// Three quarters.
    High,
}

/// A power from `least` to `most` tenths of a kilowatt.
pub(super) fn power(random: &mut Random, least: i64, most: i64) -> Option<Decimal> {
    Decimal::from_billionths(random.random_range(least..=most) * Decimal::UNIT / 10)
}

/// An even draw from `least` to `most` billionths: a whole number, unless that leaves under three to choose.
fn between(random: &mut Random, least: i64, most: i64) -> Decimal {
    let steps = |step: i64| (least + step - 1) / step..=most / step;
    let mut step = Decimal::UNIT;
    while step > 1 && steps(step).end() - steps(step).start() < 2 {
        step /= 10;
    }
    Decimal::from_billionths(random.random_range(steps(step)) * step).unwrap_or_default()
}

/// 80% to 120% of a time. A task that fitted the cycle still does.
fn varied(time: Decimal, cycle: Option<Decimal>, random: &mut Random) -> Decimal {
    let cap = cycle.filter(|&cycle| time <= cycle).map_or(Decimal::UNIT * Decimal::UNIT, Decimal::billionths);
    let time = time.billionths().max(0);
    between(random, time - time / 5, (time + time / 5).min(cap).max(time))
}

pub(super) fn add_models(spec: &mut ProblemSpec, count: u32, mix: Mix, random: &mut Random) {
    let model = |number| {
        let demand = if mix == Mix::Each { 1 } else { random.random_range(1..=9) };
        ModelSpec { id: format!("M{number}"), demand, arcs: Vec::new() }
    };
    spec.models = (1..=count).map(model).collect();
    spec.mix = Some(mix);
    for task in &mut spec.tasks {
        let sure = random.random_range(0..count);
        let needed: Vec<_> = (0..count).map(|model| random.random_ratio(9, 10) || model == sure).collect();
        let robot_times = spec.robots.iter_mut().filter_map(|robot| robot.times.get_mut(&task.id));
        for time in task.time.iter_mut().chain(robot_times) {
            let base = time.values().copied().max().unwrap_or_default();
            let times = spec.models.iter().zip(&needed).map(|(model, &needed)| {
                (model.id.clone(), if needed { varied(base, spec.cycle_time, random) } else { Decimal::ZERO })
            });
            *time = PerModel::ByModel(times.collect());
        }
    }
}

/// Under a limit on stations there are just enough robots, so that as many types as stations gives the
/// papers' one of each.
pub(super) fn add_robots(spec: &mut ProblemSpec, types: u32, random: &mut Random) {
    let sides = if spec.layout == Layout::TwoSided { 2 } else { 1 };
    let count = spec.stations.map(|positions| positions.saturating_mul(sides).div_ceil(types));
    let setups = spec.setups.take();
    for number in 1..=types {
        let power = power(random, 10, 30);
        let mut vary = |&time: &Decimal| varied(time, spec.cycle_time, random);
        let times = spec.tasks.iter().filter_map(|task| {
            let time = match task.time.as_ref()? {
                PerModel::Same(time) => PerModel::Same(vary(time)),
                PerModel::ByModel(times) => {
                    PerModel::ByModel(times.iter().map(|(id, time)| (id.clone(), vary(time))).collect())
                }
            };
            Some((task.id.clone(), time))
        });
        spec.robots.push(RobotSpec {
            id: format!("R{number}"),
            count,
            power,
            times: times.collect(),
            setups: setups.clone(),
        });
    }
    spec.tasks.iter_mut().for_each(|task| task.time = None);
}

pub(super) fn add_setups(spec: &mut ProblemSpec, level: SetupLevel, random: &mut Random) {
    let tasks = spec.tasks.len();
    let quarters = if level == SetupLevel::High { 3 } else { 1 };
    let mut draw = |times: Vec<&PerModel<Decimal>>| {
        let shortest =
            times.iter().flat_map(|time| time.values()).filter(|&&time| time > Decimal::ZERO).min();
        let most = shortest.map_or(0, |time| time.billionths() / 4 * quarters);
        let mut matrix = || -> Matrix {
            let mut setup = |same: bool| if same { Decimal::ZERO } else { between(random, 0, most) };
            (0..tasks).map(|from| (0..tasks).map(|to| setup(from == to)).collect()).collect()
        };
        Some(match spec.mix {
            Some(Mix::Each) if !spec.models.is_empty() => {
                PerModel::ByModel(spec.models.iter().map(|model| (model.id.clone(), matrix())).collect())
            }
            _ => PerModel::Same(matrix()),
        })
    };
    if spec.robots.is_empty() {
        spec.setups = draw(spec.tasks.iter().filter_map(|task| task.time.as_ref()).collect());
    }
    for robot in &mut spec.robots {
        robot.setups = draw(robot.times.values().collect());
    }
}
