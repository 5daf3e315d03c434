//! Choosing the scale at which all of a problem's times are whole ticks, and filling the tables.

use crate::model::spec::{Matrix, PerModel};
use crate::model::{Decimal, Fault, Mix, Place, ProblemSpec, Scale, Time, Timing, gcd, limits};

pub(super) struct Exact {
    pub scale: Scale,
    pub cycle_limit: Option<Time>,
    pub timings: Vec<Timing>,
    pub shares: Vec<f64>,
}

/// The models that one variant blends, each with its weight.
type Blend<'a> = Vec<(&'a str, i128)>;

/// Turns decimals into ticks: a blend's weighted sum of billionths, times `factor`, over `divisor`.
struct Converter {
    factor: i128,
    divisor: i128,
}

impl Converter {
    /// Anything too large is caught afterwards, by the check on the total.
    fn ticks(&self, sum: i128) -> Time {
        // Narrow division is several times faster, which shows on millions of setups.
        let reduced = match (i64::try_from(sum), i64::try_from(self.divisor)) {
            (Ok(sum), Ok(divisor)) => i128::from(sum / divisor),
            _ => sum / self.divisor,
        };
        Time((reduced * self.factor).min(i128::from(limits::TICKS) + 1) as i64)
    }

    fn setups(&self, setups: &PerModel<Matrix>, blend: &Blend, tasks: usize) -> Vec<Time> {
        let Some(matrix) = sole_matrix(setups, blend) else {
            return blended_setups(setups, blend, tasks).map(|sum| self.ticks(sum)).collect();
        };
        // With a weight of 1, the divisor divides one unit.
        let (divisor, factor) = (self.divisor as i64, self.factor as i64);
        let too_large = limits::TICKS / factor + 1;
        let mut table = vec![Time::ZERO; tasks * tasks];
        for (from, (row, ticks)) in matrix.iter().zip(table.chunks_mut(tasks)).enumerate() {
            for (setup, ticks) in row.iter().zip(ticks.iter_mut()) {
                *ticks = Time((setup.billionths() / divisor).min(too_large) * factor);
            }
            ticks[from] = Time::ZERO;
        }
        table
    }
}

/// The matrix of a blend of one model. Its entries need no wide arithmetic, which in a browser would
/// hold the page up for a tenth of a second per million.
fn sole_matrix<'a>(setups: &'a PerModel<Matrix>, blend: &Blend) -> Option<&'a Matrix> {
    match blend[..] {
        [(model, 1)] => setups.get(model),
        _ => None,
    }
}

/// The greatest common divisor of a matrix, its diagonal aside, and of one unit.
fn common_divisor(matrix: &Matrix) -> i128 {
    let mut divisor = Decimal::UNIT;
    for (from, row) in matrix.iter().enumerate() {
        for (to, setup) in row.iter().enumerate() {
            if setup.billionths() % divisor != 0 && from != to {
                divisor = gcd(setup.billionths().into(), divisor.into()) as i64;
            }
        }
    }
    divisor.into()
}

fn blended(time: &PerModel<Decimal>, blend: &Blend) -> i128 {
    let term =
        |&(model, weight): &(&str, i128)| time.get(model).map_or(0, |t| weight * i128::from(t.billionths()));
    blend.iter().map(term).sum()
}

/// The blended setups, row by row, with none from a task to itself.
fn blended_setups<'a>(
    setups: &'a PerModel<Matrix>,
    blend: &Blend,
    tasks: usize,
) -> impl Iterator<Item = i128> + use<'a> {
    let parts: Vec<_> = match setups {
        PerModel::Same(matrix) => vec![(matrix, blend.iter().map(|(_, weight)| weight).sum())],
        _ => blend.iter().filter_map(|&(model, weight)| Some((setups.get(model)?, weight))).collect(),
    };
    (0..tasks).flat_map(move |from| (0..tasks).map(move |to| (from, to))).map(move |(from, to)| {
        let term = |(matrix, weight): &(&Matrix, i128)| weight * i128::from(matrix[from][to].billionths());
        if from == to { 0 } else { parts.iter().map(term).sum() }
    })
}

/// The times by task and the setups of a line without robots, or of one robot type.
type Source<'a> = (Vec<Option<&'a PerModel<Decimal>>>, Option<&'a PerModel<Matrix>>);

fn sources(spec: &ProblemSpec) -> Vec<Source<'_>> {
    if spec.robots.is_empty() {
        return vec![(spec.tasks.iter().map(|task| task.time.as_ref()).collect(), spec.setups.as_ref())];
    }
    let robots = spec.robots.iter();
    robots
        .map(|robot| {
            (spec.tasks.iter().map(|task| robot.times.get(&task.id)).collect(), robot.setups.as_ref())
        })
        .collect()
}

pub(super) fn build(spec: &ProblemSpec) -> Result<Exact, Fault> {
    let tasks = spec.tasks.len();
    let demands = spec.models.iter().map(|model| (model.id.as_str(), i128::from(model.demand)));
    let total: i128 = demands.clone().map(|(_, demand)| demand).sum();
    let (blends, shares): (Vec<Blend>, Vec<f64>) = match spec.features().mix {
        None => (vec![vec![("", 1)]], vec![1.0]),
        Some(Mix::Average) => (vec![demands.collect()], vec![1.0]),
        Some(Mix::Each) => demands.map(|(id, demand)| (vec![(id, 1)], demand as f64 / total as f64)).unzip(),
    };
    let weight: i128 = blends[0].iter().map(|(_, weight)| weight).sum();
    let unit = weight * i128::from(Decimal::UNIT);
    let cycle = spec.cycle_time.map(|cycle| weight * i128::from(cycle.billionths()));

    let sources = sources(spec);
    let mut divisor = gcd(unit, cycle.unwrap_or(0));
    for ((times, setups), blend) in
        sources.iter().flat_map(|source| blends.iter().map(move |blend| (source, blend)))
    {
        let sums = times.iter().flatten().map(|time| blended(time, blend));
        let sole = setups.and_then(|setups| sole_matrix(setups, blend)).map(common_divisor);
        let mixed = setups.iter().filter(|_| sole.is_none()).flat_map(|s| blended_setups(s, blend, tasks));
        for sum in sums.chain(sole).chain(mixed) {
            // Nearly every value leaves the divisor as it is, and narrow division finds that faster.
            if !matches!((i64::try_from(sum), i64::try_from(divisor)), (Ok(sum), Ok(divisor)) if sum % divisor == 0)
            {
                divisor = gcd(sum, divisor);
            }
        }
    }
    let factor =
        (1..=i128::from(spec.max_copies.unwrap_or(1))).fold(1, |lcm, copies| lcm * copies / gcd(lcm, copies));
    let converter = Converter { factor, divisor };

    let (mut timings, skips_zero_times) = (Vec::new(), spec.features().mix == Some(Mix::Each));
    for blend in &blends {
        let timing = |(times, setups): &Source| Timing {
            times: times
                .iter()
                .map(|time| converter.ticks(time.map_or(0, |time| blended(time, blend))))
                .collect(),
            able: times.iter().map(Option::is_some).collect(),
            setups: setups.map(|setups| converter.setups(setups, blend, tasks).into()).unwrap_or_default(),
            skips_zero_times,
        };
        let mut own: Vec<Timing> = sources.iter().map(timing).collect();
        if !spec.robots.is_empty() {
            timings.push(fastest(spec, &mut own));
        }
        timings.append(&mut own);
    }
    let cycle_limit = cycle.map(|cycle| converter.ticks(cycle));
    if longest_total(&timings, tasks).max(i128::from(cycle_limit.unwrap_or_default().0))
        > i128::from(limits::TICKS)
    {
        let message = "the times need more than 14 digits to add up exactly; round them to fewer decimal places, \
                       or use smaller demands or fewer copies";
        return Err(Fault { place: Place::Field("tasks".to_owned()), message: message.to_owned() });
    }
    Ok(Exact { scale: Scale::new(unit / divisor * factor), cycle_limit, timings, shares })
}

/// Each task's least time over the usable robots, which also fills the gaps in the robots' own tables.
fn fastest(spec: &ProblemSpec, robots: &mut [Timing]) -> Timing {
    let least = |task: usize| {
        let usable = robots
            .iter()
            .zip(&spec.robots)
            .filter(|(timing, robot)| timing.able[task] && robot.count != Some(0));
        usable.map(|(timing, _)| timing.times[task]).min()
    };
    let least: Vec<_> = (0..spec.tasks.len()).map(least).collect();
    let times: Vec<_> = least.iter().map(|time| time.unwrap_or_default()).collect();
    for timing in &mut *robots {
        (0..times.len()).filter(|&task| !timing.able[task]).for_each(|task| timing.times[task] = times[task]);
    }
    Timing {
        times,
        able: least.iter().map(Option::is_some).collect(),
        setups: Default::default(),
        ..robots[0]
    }
}

/// More than any station can take: every task at its slowest, followed by its longest setup.
fn longest_total(timings: &[Timing], tasks: usize) -> i128 {
    let longest = |task: usize, timing: &Timing| {
        let setups = timing.setups.get(task * tasks..(task + 1) * tasks).unwrap_or_default();
        timing.times[task] + setups.iter().copied().max().unwrap_or_default()
    };
    (0..tasks)
        .filter_map(|task| timings.iter().map(|timing| longest(task, timing)).max())
        .map(|t| i128::from(t.0))
        .sum()
}
