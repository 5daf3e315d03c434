//! Where individuals are decoded, scored and counted, in the same way for every method.

use std::sync::Arc;

use super::Individual;
use crate::evaluate::{Evaluator, Tally};
use crate::model::{Dimension, Method, Metric, Plan, Problem};
use crate::search::encoding::{Builder, Decoder, Draw, KEY_RANGE, Space, TrialCycle};
use crate::search::{Deadline, Random, Record};

/// The budget is used up. Methods pass it on with `?`.
pub struct Spent;

pub type Work<T = ()> = Result<T, Spent>;

/// How much a violation weighs against objectives that are scaled to about 0 to 1.
const PENALTY: f64 = 100.0;
/// How much the last position's load weighs where the goal only counts stations: less than any objective.
const GUIDE: f64 = 1e-3;

/// The part of the arena that lasts from one step to the next.
pub struct Judge {
    problem: Arc<Problem>,
    decoder: Decoder,
    trial_cycle: TrialCycle,
    builder: Builder,
    evaluator: Evaluator,
    /// Makes the cost proportional to the first objective, so that relative differences are the papers'.
    offset: f64,
    /// The weight of a tick at the last position, or 0.
    guide: f64,
}

impl Judge {
    pub fn new(space: &Space, decoder: Decoder, deadline: Deadline, record: &Record) -> Self {
        let (problem, evaluator) = (Arc::clone(space.problem()), record.evaluator().clone());
        let (goal, objective) = (problem.goal(), evaluator.objective());
        let in_order = goal.method == Method::InOrder && !goal.minimize.is_empty();
        let offset = if in_order { -objective.normalised(0, 0.0) } else { 0.0 };
        // Most orders need equally many stations, and a search could not tell which is nearer to one fewer.
        let counts =
            in_order && goal.minimize.iter().all(|metric| metric.dimension() == Some(Dimension::Length));
        let guide = problem
            .cycle_limit()
            .filter(|_| counts)
            .map_or(0.0, |limit| GUIDE * (objective.normalised(0, 1.0) + offset) / limit.0 as f64);
        let (trial_cycle, builder) =
            (TrialCycle::new(&problem, decoder), Builder::new(space.problem(), &space.pool, deadline));
        Self { problem, decoder, trial_cycle, builder, evaluator, offset, guide }
    }

    /// Updates a shared trial cycle time. True if it changed, so that all scores are out of date.
    pub fn tighten(&mut self, record: &Record) -> bool {
        let time = |units| self.problem.scale().time(units);
        let bound = time(record.bound(Metric::CycleTime).unwrap_or(0.0));
        record.best_value(Metric::CycleTime).is_some_and(|best| self.trial_cycle.tighten(time(best), bound))
    }
}

pub struct Arena<'a> {
    pub random: &'a mut Random,
    pub space: &'a mut Space,
    pub(super) judge: &'a mut Judge,
    pub(super) record: &'a mut Record,
}

impl Arena<'_> {
    /// Spends one evaluation on an individual. The record gets its plan if that is good enough.
    pub fn evaluate(&mut self, individual: &mut Individual) -> Work {
        if self.record.remaining() == 0 || (self.record.evaluations() > 0 && self.judge.builder.is_overdue())
        {
            return Err(Spent);
        }
        self.record.spend(1);
        if !individual.keys.is_empty() {
            self.space.read_keys(&individual.keys, &mut individual.genes);
        }
        let Judge { problem, decoder, trial_cycle, builder, evaluator, offset, guide } = &mut *self.judge;
        decoder.decode(&individual.genes, trial_cycle.of(&individual.genes), builder);
        let plan = builder.plan();
        let score = if builder.is_doubtful() {
            evaluator.judge(problem, plan).1
        } else {
            debug_assert!(evaluator.judge(problem, plan).1.is_feasible(), "{plan:?}");
            let metrics = evaluator.measure(problem, plan);
            evaluator.objective().score(&metrics, 0.0)
        };
        if self.record.wants(&score) {
            self.record.offer(plan);
        }
        let at_end =
            evaluator.tallies().iter().rev().take_while(|tally| tally.position == builder.position());
        let tail = *guide * at_end.map(|tally| tally.work).sum::<f64>();
        individual.cost = evaluator.objective().scalar(&score) + *offset + PENALTY * score.penalty + tail;
        individual.score = score;
        Ok(())
    }

    /// Gives an individual random genes, and evaluates it.
    pub fn sample(&mut self, individual: &mut Individual) -> Work {
        self.space.randomize(&mut individual.genes, self.random);
        self.evaluate(individual)
    }

    /// Gives an individual random keys, and evaluates it.
    pub fn sample_keys(&mut self, individual: &mut Individual) -> Work {
        individual.genes.copy_from(self.space.blank());
        individual.keys.clear();
        individual.keys.resize_with(self.space.dimensions(), || KEY_RANGE * self.random.unit());
        self.evaluate(individual)
    }

    /// Makes `neighbour` a copy of `origin` with one small change, and evaluates it.
    pub fn neighbour(&mut self, origin: &Individual, neighbour: &mut Individual) -> Work {
        neighbour.genes.copy_from(&origin.genes);
        neighbour.genes.mutate(self.random);
        self.evaluate(neighbour)
    }

    /// The share of the run that has passed, for parameters that shrink as it goes.
    pub fn progress(&self) -> f64 {
        self.record.schedule()
    }

    /// The plan last evaluated, with a tally for each of its stations.
    pub fn last_plan(&self) -> (&Plan, &[Tally]) {
        (self.judge.builder.plan(), self.judge.evaluator.tallies())
    }
}
