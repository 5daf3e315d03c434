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
use crate::search::{Deadline, Member, Random, Record, Search, Start, Step, stations};

/// The steps in one slice: a millisecond or two.
const SLICE: u64 = 50_000;

pub struct Portfolio {
    scheduler: Scheduler,
    deadline: Deadline,
    /// An evaluation stands for about the work of building one whole plan.
    steps_per_evaluation: u64,
    unreported_steps: u64,
}

impl Portfolio {
    pub fn new(start: Start, memory: usize, record: &mut Record) -> Self {
        let Start { problem, mut random, member, deadline, broken, .. } = start;
        let (context, mut scheduler) = (Context::new(problem, deadline.clone()), Scheduler::default());
        let steps_per_evaluation = context.instance.tasks().max(50) as u64;
        let repair = StartRepair::begin(&context, broken, steps_per_evaluation, &mut random, record);
        let restarts = Restarts::new(&context, Random::from_rng(&mut random), record);
        record.spend(1);
        if !record.is_settled() && !deadline.has_passed() {
            repair.into_iter().for_each(|repair| scheduler.add(repair));
            add_engines(&mut scheduler, &context, restarts, random, member, memory, record);
        }
        Self { scheduler, deadline, steps_per_evaluation, unreported_steps: 0 }
    }
}

fn add_engines(
    scheduler: &mut Scheduler,
    context: &Context,
    restarts: Restarts,
    mut random: Random,
    member: Member,
    memory: usize,
    record: &Record,
) {
    let (instance, is_prover) = (&*context.instance, member.index == 0);
    let mut bisect = |fit, memory| {
        Bisection::new(context, fit, Random::from_rng(&mut random), memory, proving(member), record)
    };
    let simplified = is_prover.then(|| bisect(stations::simplified(instance), memory / 4)).flatten();
    let nearest =
        bisect(stations::solver(instance), if simplified.is_some() { memory / 2 } else { memory / 4 * 3 });
    let can = |test: fn(&Bisection) -> bool| nearest.as_ref().is_some_and(test);
    let (is_proved, is_covered) = (can(Bisection::proves_goal), can(Bisection::covers_goal));
    let led = instance.measures.goal.first().filter(|_| can(Bisection::leads_goal));
    nearest.into_iter().chain(simplified).for_each(|bisection| scheduler.add(bisection));

    // Limits can defeat the beams, so then local search keeps a share.
    let is_needed = !is_covered || instance.has_limits();
    scheduler.add(Annealer { restarts, led, is_needed });
    if is_needed {
        scheduler
            .add(Rebuilder { windows: Windows::new(context, Random::from_rng(&mut random), record), led });
    }
    if is_prover
        && !is_proved
        && let Some(line) = SmallLine::of(instance).ok()
    {
        scheduler.add(Exhaustive::new(line, memory / 4, record));
    }
    if instance.cycle_limit.is_some()
        && instance.measures.goal.minimize.contains(&Metric::Resources)
        && let Some(restriction) = stations::frugal(instance)
        && let Some(frugal) = Bisection::restricted(context, restriction, random, memory / 8, record)
    {
        scheduler.add(frugal);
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

/// Local search leaves some of its share to the station-oriented search while that sees to the first
/// objective, which is then `led`.
fn local_share(led: Option<Metric>, while_led: f64, record: &Record) -> [f64; 3] {
    let is_open = |metric| record.best().is_none() || record.best_value(metric) > record.bound(metric);
    [if led.is_some_and(is_open) { while_led } else { 1.0 }, 0.0, 0.0]
}

struct Annealer {
    restarts: Restarts,
    led: Option<Metric>,
    /// Whether it goes on once there is a plan.
    is_needed: bool,
}

impl Engine for Annealer {
    fn shares(&self, record: &Record) -> [f64; 3] {
        if self.is_needed || record.best().is_none() { local_share(self.led, 0.7, record) } else { [0.0; 3] }
    }

    fn work(&mut self, _: usize, record: &mut Record, effort: &mut Effort) -> Step {
        self.restarts.work(record, effort);
        Step::Continue
    }
}

struct Rebuilder {
    windows: Windows,
    led: Option<Metric>,
}

impl Engine for Rebuilder {
    fn shares(&self, record: &Record) -> [f64; 3] {
        if record.best().is_some() { local_share(self.led, 0.3, record) } else { [0.0; 3] }
    }

    fn work(&mut self, _: usize, record: &mut Record, effort: &mut Effort) -> Step {
        self.windows.run(record, effort)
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
        while self.scheduler.turn(record, &mut effort).is_some()
            && effort.remains()
            && !record.is_settled()
            && !self.deadline.has_passed()
        {}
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
