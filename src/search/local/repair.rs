//! Bringing a plan within a cycle. Narrow beams rebuild windows around its overloaded stations, which is a
//! large neighbourhood search (Shaw 1998); once they stall, annealing has the last word.

use rand::SeedableRng;
use rand::seq::IteratorRandom;

use super::annealing::{Annealing, Cooling};
use super::reshape::close_up;
use super::round::Round;
use super::working::WorkingPlan;
use crate::evaluate::Evaluator;
use crate::model::{Plan, Time};
use crate::search::context::Context;
use crate::search::effort::Effort;
use crate::search::encoding::Draw;
use crate::search::relax::Window;
use crate::search::stations::{self, Activity, Answer, Decision, Options, Target};
use crate::search::{Random, Record};

enum Phase {
    Idle,
    Rebuilding(Box<Window>, Box<dyn Decision>),
    Annealing(Box<Annealing>),
}

pub struct Repair {
    context: Context,
    evaluator: Evaluator,
    plan: Plan,
    positions: usize,
    cycle: Time,
    /// The width of the beam that came near, and its steps.
    width: usize,
    patience: u64,
    /// The steps since the plan last got better.
    stalled: u64,
    phase: Phase,
}

impl Repair {
    pub fn new(
        context: &Context,
        plan: Plan,
        positions: u32,
        cycle: Time,
        width: usize,
        patience: u64,
    ) -> Self {
        let (context, evaluator, positions) =
            (context.clone(), Evaluator::new(&context.problem), positions as usize);
        Self { context, evaluator, plan, positions, cycle, width, patience, stalled: 0, phase: Phase::Idle }
    }

    fn overload(&mut self, plan: &Plan) -> i64 {
        self.evaluator.measure(&self.context.problem, plan);
        self.evaluator.tallies().iter().map(|tally| (tally.time - self.cycle).0.max(0)).sum()
    }

    /// Once it is over, whether the record has been offered a plan within the cycle.
    pub fn work(&mut self, record: &mut Record, random: &mut Random, effort: &mut Effort) -> Option<bool> {
        let (outcome, spent) = effort.lend(u64::MAX, |effort| match &mut self.phase {
            Phase::Idle => self.begin(record, random, effort),
            Phase::Rebuilding(window, decision) => {
                let part = match decision.work(Activity::Find, effort) {
                    Answer::Open => return None,
                    Answer::Found(part, _) => Some(part),
                    Answer::Missed(part) => part,
                    Answer::Refuted => None,
                };
                if let Some(plan) = part.map(|part| window.splice(&self.plan, part)) {
                    let held = std::mem::take(&mut self.plan);
                    let (old, new) = (self.overload(&held), self.overload(&plan));
                    self.plan = if new <= old { plan } else { held };
                    self.stalled *= u64::from(new >= old);
                }
                self.phase = Phase::Idle;
                None
            }
            Phase::Annealing(annealing) => {
                annealing.run(record, random, effort);
                annealing.is_over().then(|| annealing.has_mended())
            }
        });
        self.stalled += spent;
        outcome
    }

    fn begin(&mut self, record: &mut Record, random: &mut Random, effort: &mut Effort) -> Option<bool> {
        let (length, tasks) = (self.positions, self.context.instance.tasks());
        effort.spend(2 * tasks);
        self.evaluator.measure(&self.context.problem, &self.plan);
        let overloaded = self.evaluator.tallies().iter().filter(|tally| tally.time > self.cycle);
        let Some(position) = overloaded.choose(random).map(|tally| tally.position as usize - 1) else {
            if !self.context.instance.is_numbered() {
                close_up(&mut self.plan);
            }
            return Some(record.offer(&self.plan));
        };
        if length > 3 && self.stalled < self.patience {
            let size = random.between(3, (length - 1).min(10));
            let first = position.saturating_sub(random.below(size)).min(length - size) as u32 + 1;
            let window = Window::new(&self.context.instance, &self.plan, first..first + size as u32, 0)?;
            let solver = stations::solver(&window.instance).ok()?;
            effort.spend(window.instance.tasks().pow(2) * window.instance.types.len() / 8);
            let target = Target { positions: size as u32, cycle: self.cycle.0 / solver.grain().0 };
            let options = Options {
                random: Random::from_rng(random),
                memory: 1 << 24,
                proving: 0.0,
                for_bound: false,
                width: (self.width / 2).max(4),
            };
            self.phase = Phase::Rebuilding(Box::new(window), solver.decide(target, options, effort));
            return None;
        }
        let mut annealing = Annealing::new(WorkingPlan::new(&self.context));
        annealing.working.load(&self.plan, length, self.cycle, random);
        let mut round = Round::mending(&self.context.problem);
        round.cost.typical_time = (self.cycle.0 as f64 * length as f64 / tasks as f64).max(1.0);
        round.cost.thrift = 0.4 / round.cost.typical_time;
        // Annealing does most for few, long stations, where a beam sees the least of the possible loads.
        let steps = self.patience.max(tasks as u64 * self.width as u64 * 10);
        let moves = (steps as f32 * if length <= 10 { 1.2 } else { 0.12 } * random.spread(2.0)) as u64 + 1;
        annealing.begin(
            round,
            Cooling { moves, first: f64::from(0.08 * random.spread(2.5)), last: 0.015, price: 1.0 },
            record,
        );
        self.phase = Phase::Annealing(Box::new(annealing));
        None
    }
}
