//! What the future of a partial plan depends on, and when one partial plan dominates another.

use super::instance::{Instance, Set, Station, has, members};
use crate::model::Metric;

/// The most objectives, models and robot types that a line here has.
const MOST: usize = 3;
/// Far below any true difference between two sums of tenths, and far above their rounding.
const ROUNDING: f64 = 1e-9;

/// The coefficients of 1, c and c², where c is the cycle that the whole plan turns out to have.
type Polynomial = [f64; 3];

/// Of some stations. Every objective is a sum over the stations once the cycle is known, and no objective
/// of a plan falls when the cycle grows.
#[derive(Clone, Copy, Default)]
pub struct Label {
    pub last_position: u32,
    /// The longest station time, and the longest in each schedule; 0 where no objective depends on them.
    cycle: f64,
    own_cycles: [f64; MOST],
    /// By objective.
    sums: [Polynomial; MOST],
    /// By type, of those that are limited.
    robots: [u32; MOST],
    crew: Set,
}

/// Which cycles an objective depends on.
#[derive(PartialEq)]
enum Cycle {
    None,
    Longest,
    OfEachSchedule,
}

fn cycle_of(line: &Instance, metric: Metric) -> Cycle {
    use Metric::*;
    match metric {
        IdleTime if line.cycle.is_some() => Cycle::None,
        Stations | Positions | Resources | Workers | RateVariation | Moves => Cycle::None,
        CycleTime | ShiftTime | Capacity | IdleTime | Smoothness | IdleEnergy => Cycle::Longest,
        CycleTimeSum | Energy => Cycle::OfEachSchedule,
        Efficiency | EfficiencyAtLimit | Fitness => unreachable!("{metric} is no objective"),
    }
}

/// Whether the time that a station takes matters to the goal, and not only to the limit.
pub fn is_timed(line: &Instance) -> bool {
    line.goal.minimize.iter().any(|&metric| cycle_of(line, metric) != Cycle::None)
}

/// What a station that takes `time` adds to a number which, at any one cycle, rises and falls with the metric.
fn term(line: &Instance, metric: Metric, station: &Station, time: f64) -> Polynomial {
    use Metric::*;
    let copies = f64::from(station.copies);
    let work = || line.mean_busy(station, &|_| true);
    match metric {
        // The label's own fields hold these, but for `moves`, which has to wait for the position.
        Positions | CycleTime | CycleTimeSum | ShiftTime | RateVariation | Moves => [0.0; 3],
        Stations | Capacity => [copies, 0.0, 0.0],
        Resources => [copies * f64::from(line.resources(station).count_ones()), 0.0, 0.0],
        Workers => [station.crew.count_ones().into(), 0.0, 0.0],
        IdleTime => match line.cycle {
            Some(tenths) => [copies * tenths as f64 / 10.0 - work(), 0.0, 0.0],
            None => [-work(), copies, 0.0],
        },
        // Its square.
        Smoothness => [copies * time * time, -2.0 * copies * time, copies],
        // In one cycle.
        IdleEnergy => members(line.resources(station)).fold([0.0; 3], |[constant, slope, _], kind| {
            let in_use = line.mean_busy(station, &|task| has(line.tasks[task].resources, kind));
            let power = line.standby * line.powers[kind];
            [constant - power * in_use, slope + power * copies, 0.0]
        }),
        // Here c is the sum of the schedules' own cycles.
        Energy => {
            let busy: f64 =
                (0..line.schedules()).map(|schedule| line.busy(station, schedule, &|_| true)).sum();
            let power = line.robots[station.robot].power;
            [(1.0 - line.standby) * power * busy, line.standby * power, 0.0]
        }
        Efficiency | EfficiencyAtLimit | Fitness => unreachable!("{metric} is no objective"),
    }
}

impl Label {
    /// Of the stations of one position, with these loads. `None` if they cannot be on one line.
    pub fn of(line: &Instance, stations: &[Station], loads: &[Vec<i64>]) -> Option<Self> {
        stations.iter().enumerate().try_fold(Self::default(), |all, (index, station)| {
            let mut own = Self { crew: station.crew, ..Self::default() };
            own.robots[station.robot] = u32::from(line.robots[station.robot].count.is_some());
            let mut times = [0.0; MOST];
            for (time, loads) in times.iter_mut().zip(loads) {
                *time = loads[index] as f64 / line.unit() / f64::from(station.copies);
            }
            let longest = times.into_iter().fold(0.0, f64::max);
            for (objective, &metric) in line.goal.minimize.iter().enumerate() {
                own.sums[objective] = term(line, metric, station, longest);
                match cycle_of(line, metric) {
                    Cycle::None => {}
                    Cycle::Longest => own.cycle = longest,
                    Cycle::OfEachSchedule => own.own_cycles = times,
                }
            }
            all.join(line, &own)
        })
    }

    /// The same, standing at a position that takes this many moves.
    pub fn at(mut self, line: &Instance, position: u32, moves: impl FnOnce() -> usize) -> Self {
        if let Some(objective) = line.goal.minimize.iter().position(|&metric| metric == Metric::Moves) {
            self.sums[objective][0] = moves() as f64;
        }
        Self { last_position: position, ..self }
    }

    /// Followed by other stations. `None` if there are not the workers or the robots for both.
    pub fn join(mut self, line: &Instance, next: &Self) -> Option<Self> {
        if self.crew & next.crew != 0 {
            return None;
        }
        for (index, robot) in line.robots.iter().enumerate() {
            self.robots[index] += next.robots[index];
            if robot.count.is_some_and(|count| self.robots[index] > count) {
                return None;
            }
        }
        for (sum, [constant, slope, curve]) in self.sums.iter_mut().zip(next.sums) {
            *sum = [sum[0] + constant, sum[1] + slope, sum[2] + curve];
        }
        let (own, other) = (self.own_cycles, next.own_cycles);
        self.own_cycles = [own[0].max(other[0]), own[1].max(other[1]), own[2].max(other[2])];
        self.cycle = self.cycle.max(next.cycle);
        Some(Self { crew: self.crew | next.crew, last_position: next.last_position, ..self })
    }

    /// Whether whatever completes the other completes this one to a plan that is no worse in any objective:
    /// this one uses no more of anything, and its sums are no greater at any cycle that the other can end with.
    pub fn dominates(&self, other: &Self, line: &Instance) -> bool {
        let uses_no_more = |index: usize| {
            self.own_cycles[index] <= other.own_cycles[index] && self.robots[index] <= other.robots[index]
        };
        let is_no_greater = |(objective, &metric): (usize, &Metric)| {
            let (own, others) = (&self.sums[objective], &other.sums[objective]);
            let [constant, slope, curve] = [others[0] - own[0], others[1] - own[1], others[2] - own[2]];
            let cycle = if metric == Metric::Energy { other.own_cycles.iter().sum() } else { other.cycle };
            constant + (slope + curve * cycle) * cycle >= -ROUNDING
                && slope + 2.0 * curve * cycle >= -ROUNDING
                && curve >= 0.0
        };
        self.cycle <= other.cycle
            && self.last_position <= other.last_position
            && self.crew & !other.crew == 0
            && (0..MOST).all(uses_no_more)
            && line.goal.minimize.iter().enumerate().all(is_no_greater)
    }
}

/// Adds a label, with what it stands for, unless one that is held dominates it.
pub fn keep<T>(held: &mut Vec<(Label, T)>, label: Label, line: &Instance, item: impl FnOnce() -> T) {
    if !held.iter().any(|(other, _)| other.dominates(&label, line)) {
        held.retain(|(other, _)| !label.dominates(other, line));
        held.push((label, item()));
    }
}
