//! What is still open. For each number of positions, the cycles that are refuted lie below and those that
//! would not improve on a known plan lie above; the goal is proved when no gap is left between them.
//! This one scheme serves types 1, 2, E and F and their fronts.

use crate::evaluate::{Metrics, Score};
use crate::model::{Metric, Time};
use crate::search::Record;
use crate::search::relax::{Instance, Projection};
use crate::search::stations::{Solver, Target};

/// Cycles are in the solver's grains.
pub struct Gaps {
    pub goal: Projection,
    /// Whether refuted positions may have been empty. Such a search still aims at few stations by way of
    /// few positions, but proves nothing of them.
    counts_gaps: bool,
    grain: i64,
    /// For 1, 2, … positions, the shortest cycle that is not refuted.
    floors: Vec<i64>,
    longest: i64,
    /// The scores reached, by the solver's plans too where the evaluator turns them down.
    reached: Vec<Score>,
    revision: u64,
}

impl Gaps {
    pub fn new(instance: &Instance, solver: &dyn Solver, record: &Record) -> Self {
        let (positions, grain) = (instance.most_positions(), solver.grain().0);
        let limit = instance.cycle_limit.map_or(i64::MAX, |limit| limit.0 / grain);
        let mut bounds = Metrics::default();
        Metric::ALL.iter().for_each(|&metric| bounds.set(metric, record.bound(metric).unwrap_or(0.0)));
        Self {
            goal: Projection::new(instance, record.evaluator().objective().clone(), bounds),
            counts_gaps: solver.counts_gaps(),
            grain,
            floors: (1..=positions).map(|positions| solver.shortest_cycle(positions)).collect(),
            longest: limit.min(solver.longest_cycle()),
            reached: Vec::new(),
            revision: 0,
        }
    }

    /// The shortest and the longest cycle that are open with so many positions.
    pub fn range(&self, positions: u32) -> Option<(i64, i64)> {
        Some((self.floor(positions), self.ceiling(positions, &self.reached)?))
    }

    /// Whether deciding a target would narrow a gap.
    pub fn contains(&self, Target { positions, cycle }: Target) -> bool {
        cycle >= self.floor(positions) && self.goal.improves(&self.score(positions, cycle), &self.reached)
    }

    /// The numbers of positions that are worth a visit, the most promising last, and the steps that
    /// finding them took.
    pub fn open_positions(&self) -> (Vec<u32>, usize) {
        (self.corners(&self.reached), self.floors.len() * (2 + self.reached.len()))
    }

    /// Grows with every cycle that is refuted.
    pub fn refuted(&self) -> i64 {
        self.floors.iter().sum()
    }

    pub fn refute(&mut self, target: Target) {
        let floors = self.floors.iter_mut().take(target.positions as usize).rev();
        floors.take_while(|floor| **floor <= target.cycle).for_each(|floor| *floor = target.cycle + 1);
    }

    /// Notes that the solver has a plan within these limits.
    pub fn reach(&mut self, Target { positions, cycle }: Target) {
        self.goal.hold(self.score(positions, cycle), &mut self.reached);
    }

    /// Takes in the plans that the other engines and members have found.
    pub fn take_plans(&mut self, record: &Record) {
        if std::mem::replace(&mut self.revision, record.revision()) != record.revision() {
            for held in record.solutions() {
                let used =
                    held.plan.stations.chunk_by(|one, other| one.position == other.position).count() as u32;
                let length = held.plan.stations.last().map_or(0, |station| station.position);
                let cycle = self.goal.scale.time(held.metrics.get(Metric::CycleTime).unwrap_or(0.0));
                let positions = if self.goal.metrics.contains(&Metric::Positions) { length } else { used };
                self.goal.hold(self.goal.score(positions, cycle), &mut self.reached);
            }
        }
    }

    /// Takes in the bound on the cycle that they have proved.
    pub fn take_bound(&mut self, record: &Record) {
        if let Some(bound) = record.bound(Metric::CycleTime) {
            let floor = self.goal.scale.time(bound).0 / self.grain;
            self.refute(Target { positions: self.floors.len() as u32, cycle: floor - 1 });
        }
    }

    /// Tells the record what the refuted cycles imply.
    pub fn publish(&self, record: &mut Record) {
        let possible = (1..).zip(&self.floors).filter(|(_, floor)| **floor <= self.longest);
        let is_bounded = |metric: &&Metric| self.goal.decides(**metric) || self.goal.metrics.contains(metric);
        for &metric in Metric::ALL
            .iter()
            .filter(is_bounded)
            .filter(|&&metric| self.can_prove(metric) && metric != Metric::RateVariation)
        {
            let values = possible.clone().map(|(positions, floor)| {
                self.goal.value(metric, positions, Time(floor * self.grain)).least()
            });
            if let Some(bound) = values.reduce(f64::min) {
                record.raise_bound(metric, bound);
            }
        }
    }

    /// The record's plans are optimal if, by their real scores, they leave nothing open.
    pub fn close(&self, record: &mut Record) {
        let held: Vec<_> = record.solutions().iter().map(|held| held.score).collect();
        if (self.can_prove_goal() || held.is_empty()) && self.corners(&held).is_empty() {
            record.prove();
        }
    }

    pub fn can_prove_goal(&self) -> bool {
        self.goal.metrics.iter().all(|&metric| self.can_prove(metric))
    }

    /// The fewest positions that are open.
    pub fn fewest_open(&self) -> Option<u32> {
        (1..=self.floors.len() as u32).find(|&positions| self.range(positions).is_some())
    }

    fn can_prove(&self, metric: Metric) -> bool {
        !self.counts_gaps
            || [Metric::Positions, Metric::CycleTime, Metric::ShiftTime, Metric::RateVariation]
                .contains(&metric)
    }

    fn score(&self, positions: u32, cycle: i64) -> Score {
        self.goal.score(positions, Time(cycle * self.grain))
    }

    fn floor(&self, positions: u32) -> i64 {
        self.floors[positions as usize - 1]
    }

    /// The longest cycle at which so many positions would improve on `reached`, unless it is refuted.
    fn ceiling(&self, positions: u32, reached: &[Score]) -> Option<i64> {
        let improves = |cycle| self.goal.improves(&self.score(positions, cycle), reached);
        let (mut low, mut high) = (self.floor(positions), self.longest);
        if low > high || !improves(low) {
            return None;
        }
        if improves(high) {
            return Some(high);
        }
        while high - low > 1 {
            let middle = low + (high - low) / 2;
            *if improves(middle) { &mut low } else { &mut high } = middle;
        }
        Some(low)
    }

    /// The open numbers of positions, less those whose range a longer line's covers.
    fn corners(&self, reached: &[Score]) -> Vec<u32> {
        let ceilings: Vec<_> =
            (1..=self.floors.len() as u32).map(|positions| self.ceiling(positions, reached)).collect();
        let is_corner = |&at: &usize| ceilings[at].is_some() && ceilings.get(at + 1) != Some(&ceilings[at]);
        let mut corners: Vec<_> = (0..ceilings.len()).filter(is_corner).map(|at| at as u32 + 1).collect();
        corners.sort_by(|&one, &other| {
            self.score(other, self.floor(other)).total_cmp(&self.score(one, self.floor(one)))
        });
        corners
    }
}
