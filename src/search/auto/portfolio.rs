//! Choosing the engines for a problem, and their shares of the effort.

use rand::SeedableRng;

use super::bisection::Bisection;
use super::scheduler::{Engine, Scheduler};
use crate::model::Metric;
use crate::search::context::Context;
use crate::search::effort::Effort;
use crate::search::exhaustive::Exhaustive;
use crate::search::local::{Restarts, StartRepair, Windows};
use crate::search::relax::SmallLine;
use crate::search::{Member, Random, Record, Search, Start, Step, stations};

/// The steps in one slice: a millisecond or two.
const SLICE: u64 = 50_000;

pub struct Portfolio {
    scheduler: Scheduler,
    /// An evaluation stands for about the work of building one whole plan.
    steps_per_evaluation: u64,
    unreported_steps: u64,
}

impl Portfolio {
    pub fn new(start: Start, memory: usize, record: &mut Record) -> Self {
        let Start { problem, mut random, member, deadline, broken, .. } = start;
        let (context, mut scheduler) = (Context::new(problem, deadline), Scheduler::default());
        let instance = &*context.instance;
        let steps_per_evaluation = instance.tasks().max(50) as u64;
        let repair = StartRepair::begin(&context, broken, steps_per_evaluation, &mut random, record);
        let restarts = Restarts::new(&context, Random::from_rng(&mut random), record);
        record.spend(1);
        if !record.is_settled() && !context.deadline.has_passed() {
            let mut bisect = |fit, memory| {
                Bisection::new(&context, fit, Random::from_rng(&mut random), memory, proving(member), record)
            };
            let simplified = bisect(stations::simplified(instance), memory / 4).filter(|_| member.index == 0);
            let nearest = bisect(
                stations::solver(instance),
                if simplified.is_some() { memory / 2 } else { memory / 4 * 3 },
            );
            let counts_resources = instance.cycle_limit.is_some()
                && instance.measures.goal.minimize.contains(&Metric::Resources);
            let frugal = counts_resources
                .then(|| bisect(stations::frugal(instance), memory / 8))
                .flatten()
                .map(Bisection::restricted);
            let can = |test: fn(&Bisection) -> bool| nearest.as_ref().is_some_and(test);
            let (is_proved, is_covered) =
                (can(Bisection::proves_goal), can(Bisection::covers_goal) && !instance.has_limits());
            let led = instance.measures.goal.first().filter(|_| can(Bisection::leads_goal));
            nearest
                .into_iter()
                .chain(simplified)
                .chain(frugal)
                .for_each(|bisection| scheduler.add(bisection));
            repair.into_iter().for_each(|repair| scheduler.add(repair));
            scheduler.add(Annealer { restarts, led, is_covered });
            if member.index == 0
                && !is_proved
                && let Some(line) = SmallLine::of(instance).ok()
            {
                scheduler.add(Exhaustive::new(line, memory / 4, record));
            }
            if !is_covered {
                scheduler.add(Windows::new(&context, random, record));
            }
        }
        Self { scheduler, steps_per_evaluation, unreported_steps: 0 }
    }
}

/// Alone, a run halves its effort between finding and proving; together, the first proves and the rest find.
fn proving(member: Member) -> f64 {
    match member {
        Member { count: 1, .. } => 0.5,
        Member { index: 0, .. } => 0.9,
        _ => 0.0,
    }
}

/// Annealing leaves most of the effort to the station-oriented search while that has work to do.
struct Annealer {
    restarts: Restarts,
    /// The first objective if that search sees to it, and whether it sees to all of the goal.
    led: Option<Metric>,
    is_covered: bool,
}

impl Engine for Annealer {
    fn shares(&self, record: &Record) -> [f64; 3] {
        let is_open = |metric| record.best().is_none() || record.best_value(metric) > record.bound(metric);
        let share = if self.led.is_some_and(is_open) { 0.3 } else { 1.0 };
        [if self.is_covered && record.best().is_some() { 0.0 } else { share }, 0.0, 0.0]
    }

    fn work(&mut self, _: usize, record: &mut Record, effort: &mut Effort) -> Step {
        self.restarts.work(record, effort);
        Step::Continue
    }
}

impl Engine for Windows {
    fn shares(&self, record: &Record) -> [f64; 3] {
        [if record.best().is_some() { crate::search::knob("WIN", 0.5) } else { 0.0 }, 0.0, 0.0]
    }

    fn work(&mut self, _: usize, record: &mut Record, effort: &mut Effort) -> Step {
        self.run(record, effort)
    }
}

impl Engine for StartRepair {
    fn shares(&self, _: &Record) -> [f64; 3] {
        [1.0, 0.0, 0.0]
    }

    fn work(&mut self, _: usize, record: &mut Record, effort: &mut Effort) -> Step {
        self.run(record, effort)
    }
}

impl Engine for Exhaustive {
    fn shares(&self, _: &Record) -> [f64; 3] {
        [0.0, if self.tasks() <= 16 { 1.5 } else { 0.3 }, 0.0]
    }

    fn work(&mut self, _: usize, record: &mut Record, effort: &mut Effort) -> Step {
        self.run(record, effort)
    }
}

impl Search for Portfolio {
    fn step(&mut self, record: &mut Record) -> Step {
        if record.is_settled() || record.remaining() == 0 {
            return Step::Finished;
        }
        let budget = record.remaining().saturating_mul(self.steps_per_evaluation) - self.unreported_steps;
        let mut effort = Effort::new(SLICE.min(budget));
        while effort.remains() && !record.is_settled() && self.scheduler.turn(record, &mut effort).is_some() {
        }
        if effort.spent() == 0 {
            return Step::Finished;
        }
        self.unreported_steps += effort.spent();
        record.spend((self.unreported_steps / self.steps_per_evaluation).min(record.remaining()));
        self.unreported_steps %= self.steps_per_evaluation;
        record.end_iteration();
        Step::Continue
    }
}
