//! The best plans of a few lengths. Local search seldom changes the number of stations, so where the goal
//! leaves that open, it must not work on the best plan's length alone.

use rand::seq::IndexedRandom;

use super::{Random, Record, Solution};
use crate::model::{Method, Metric, Plan, Problem};

/// Beside these, the shortest is kept, which is the hardest to find again.
const BEST_LENGTHS: usize = 3;

pub struct Elite {
    is_wanted: bool,
    /// Each of another number of stations, and the best first.
    plans: Vec<Solution>,
}

/// Whether lowering a metric takes the line as short, or as long, as it can be.
pub fn sets_length(metric: Metric) -> bool {
    use Metric::*;
    [Stations, Positions, IdleTime, CycleTime, CycleTimeSum, ShiftTime].contains(&metric)
}

impl Elite {
    pub fn new(problem: &Problem) -> Self {
        let is_wanted = match problem.goal().method {
            Method::InOrder => problem.goal().first().is_some_and(|first| !sets_length(first)),
            Method::Weighted => true,
            // The front has several lengths already.
            Method::Pareto => false,
        };
        Self { is_wanted, plans: Vec::new() }
    }

    /// A plan takes the place of one of its length that is no better.
    pub fn offer(&mut self, problem: &Problem, plan: &Plan, record: &Record) {
        let judged = self.is_wanted.then(|| record.evaluator().clone().judge(problem, plan));
        let Some((metrics, score)) = judged.filter(|(_, score)| score.is_feasible()) else { return };
        let stations = |held: &Solution| held.metrics.get(Metric::Stations).unwrap_or(0.0) as u32;
        let new = Solution { plan: plan.clone(), metrics, score };
        if self.plans.iter().any(|held| stations(held) == stations(&new) && held.score.beats(&score)) {
            return;
        }
        self.plans.retain(|held| stations(held) != stations(&new));
        self.plans.push(new);
        self.plans.sort_by(|one, other| one.score.total_cmp(&other.score));
        let (fewest, mut rank) = (self.plans.iter().map(stations).min(), 0);
        self.plans.retain(|held| {
            rank += 1;
            rank <= BEST_LENGTHS || Some(stations(held)) == fewest
        });
    }

    pub fn choose(&self, random: &mut Random) -> Option<Solution> {
        self.plans.choose(random).cloned()
    }
}
