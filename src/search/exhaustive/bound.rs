//! Lower bounds on the metrics of a partial plan's completions.

use super::node::Node;
use crate::evaluate::Metrics;
use crate::model::{Method, Metric, limits};
use crate::search::Record;
use crate::search::relax::{SmallLine, members};

/// What a plan must keep within to be feasible and, under an in-order goal, no worse than the best.
struct Caps {
    cycle: i64,
    positions: u32,
    stations: f64,
}

impl Caps {
    fn new(line: &SmallLine, record: &Record) -> Self {
        let goal = &line.measures.goal;
        let cycle = line.cycle_limit.map_or(limits::TICKS, |limit| limit.0);
        let mut caps = Self {
            cycle,
            positions: line.position_limit.unwrap_or(limits::POSITIONS),
            stations: f64::INFINITY,
        };
        let Some(best) = record.best().filter(|_| goal.method == Method::InOrder) else { return caps };
        for &metric in &goal.minimize {
            let value = |metric| best.metrics.get(metric).unwrap_or(f64::INFINITY);
            match metric {
                Metric::CycleTime | Metric::ShiftTime => {
                    caps.cycle = line.measures.scale.time(value(Metric::CycleTime)).0
                }
                Metric::Positions => caps.positions = value(metric) as u32,
                Metric::Stations => caps.stations = value(metric),
                // Leaving a metric uncapped only prunes less.
                _ => {}
            }
            // A later objective is only capped once this one cannot be beaten.
            if record.bound(metric).is_none_or(|bound| bound < value(metric)) {
                break;
            }
        }
        caps
    }
}

impl Node {
    /// Whether some completion could be feasible and wanted by the record.
    pub fn has_promise(&self, line: &SmallLine, least_cycle: i64, record: &Record) -> bool {
        self.lower_bounds(line, least_cycle, &Caps::new(line, record)).is_some_and(|mut metrics| {
            for &metric in &line.measures.goal.minimize {
                let bound = record.bound(metric).unwrap_or(0.0);
                metrics.set(metric, metrics.get(metric).map_or(bound, |value| value.max(bound)));
            }
            record.wants(&record.evaluator().objective().score(&metrics, 0.0))
        })
    }

    /// A lower bound on the metrics of every completion within the caps, or `None` if there is none.
    fn lower_bounds(&self, line: &SmallLine, least_cycle: i64, caps: &Caps) -> Option<Metrics> {
        let (left, closed) = (line.everything & !self.done, &self.closed);
        let (sides, copies) = (line.sides.len() as i64, i64::from(line.max_copies));
        let is_over = self.is_complete(line);
        let is_overdue =
            |task: usize| line.tasks[task].positions.last().is_some_and(|&last| last < self.position);
        let mut anchors = line.distance.iter().zip(&self.anchors);
        let is_too_far = anchors
            .any(|(rule, &anchor)| anchor > 0 && rule.max.is_some_and(|max| self.position - anchor > max));
        if (!is_over && self.position > caps.positions) || is_too_far || members(left).any(is_overdue) {
            return None;
        }

        // The stations that may yet take work, the open ones included.
        let places =
            (i64::from(caps.positions + 1 - self.position.min(caps.positions + 1)) * sides * copies) as f64;
        let places = places.min(caps.stations - closed.stations) as i64;
        let must_join =
            members(self.returning).fold(0, |mask, task| mask | line.tasks[task].followers) & left;
        let in_use = self.open.iter().filter(|&&tasks| tasks != 0).count() as i64;
        let (mut cycle, mut cycle_sum, mut needed, mut heaviest) =
            (least_cycle, 0, in_use.max(i64::from(!is_over)), 0);
        for (variant, clocks) in self.clocks.chunks(2).enumerate() {
            let ahead = clocks[0].time.0 + clocks[1].time.0 + line.work(left, variant);
            let longest = (clocks[0].time.0 + line.work(must_join, variant)).max(clocks[1].time.0);
            let spread = if places > 0 { (ahead + places - 1) / places } else { 0 };
            let own = self.cycles[variant].max(longest / copies).max(spread);
            (cycle, cycle_sum, heaviest) = (cycle.max(own), cycle_sum + own, heaviest.max(ahead));
            needed = needed.max((ahead + caps.cycle - 1) / caps.cycle.max(1));
        }
        if cycle > caps.cycle || needed > places {
            return None;
        }

        let (scale, standby) = (line.measures.scale, line.measures.standby);
        let (cycle, stations) = (cycle as f64, closed.stations + needed as f64);
        let positions = if is_over {
            self.last_used.into()
        } else {
            i64::from(self.position) - 1 + (needed + sides * copies - 1) / (sides * copies)
        };
        let capacity = (stations * cycle).max(closed.stations * cycle + heaviest as f64);
        let paid_cycle = line.cycle_limit.map_or(cycle, |limit| limit.0 as f64);
        let mut metrics = Metrics::default();
        for &metric in &line.measures.goal.minimize {
            let value = match metric {
                Metric::Stations => stations,
                Metric::Positions => positions as f64,
                Metric::CycleTime => scale.units_of(cycle),
                Metric::CycleTimeSum => scale.units_of(cycle_sum as f64),
                Metric::ShiftTime => scale.units_of(cycle * line.measures.demand),
                Metric::Capacity => scale.units_of(capacity),
                Metric::IdleTime if line.has_robots => {
                    scale.units_of(closed.stations * paid_cycle - closed.work)
                }
                Metric::IdleTime => scale.units_of(capacity.max(stations * paid_cycle) - line.least_work),
                Metric::Smoothness => {
                    // The allowance covers the rounding in this difference of large numbers.
                    let whole = closed.stations * cycle * cycle;
                    scale.units_of(
                        (whole - 2.0 * cycle * closed.time + closed.squares - 1e-14 * whole).max(0.0).sqrt(),
                    )
                }
                Metric::Resources => {
                    let places = |users: &u64| {
                        self.open
                            .iter()
                            .filter(|&&tasks| tasks & users != 0)
                            .count()
                            .max(usize::from(users & left != 0))
                    };
                    closed.resources + line.users.iter().map(places).sum::<usize>() as f64
                }
                Metric::Workers => {
                    let is_staffed =
                        members(left | self.open[0] | self.open[1]).any(|task| line.tasks[task].workers != 0);
                    f64::from(self.workers_used.count_ones() + u32::from(is_staffed))
                }
                Metric::IdleEnergy if cycle > 0.0 => {
                    3600.0 * standby * (closed.equipment_power - closed.equipment_use / cycle)
                }
                Metric::Energy => {
                    let working = closed.robot_work
                        + self.opened.robot_work
                        + members(left).map(|task| line.tasks[task].least_energy).sum::<f64>();
                    scale.units_of(
                        working + standby * (closed.robot_power * cycle_sum as f64 - closed.robot_work),
                    )
                }
                Metric::Moves => {
                    let is_passed =
                        |&task: &usize| line.measures.homes[task].is_some_and(|home| home.0 < self.position);
                    closed.moves + self.opened.moves + members(left).filter(is_passed).count() as f64
                }
                Metric::IdleEnergy | Metric::RateVariation => 0.0,
                Metric::Efficiency | Metric::EfficiencyAtLimit | Metric::Fitness => 0.0,
            };
            metrics.set(metric, value);
        }
        Some(metrics)
    }
}
