//! Choosing the targets of the station-oriented search until no gap is left: the lower-bound, upper-bound
//! and binary search methods of Scholl and Becker's survey (2006), in turn and with doubling budgets.

use rand::SeedableRng;

use super::gaps::Gaps;
use super::scheduler::Engine;
use crate::model::{Method, Metric, Plan, Time};
use crate::search::context::Context;
use crate::search::effort::Effort;
use crate::search::local::Repair;
use crate::search::relax::Fit;
use crate::search::stations::{Activity, Answer, Decision, Options, Solver, Target};
use crate::search::{Random, Record, Step};

/// How many trials at the top of a range are kept from one round to the next.
const KEPT: usize = 2;

/// Where the next target lies in the open range of cycles.
#[derive(Clone, Copy)]
enum Probe {
    /// So far below the top, in search of a better plan.
    Down(i64),
    /// So far above the bottom, in search of a better bound.
    Up(i64),
    /// Nowhere until the next round.
    Done,
}

struct Trial {
    target: Target,
    decision: Box<dyn Decision>,
    /// Goes before the next beam.
    repair: Option<Repair>,
    /// Of the beam under way.
    beam_steps: u64,
    steps_left: u64,
    is_top: bool,
}

pub struct Bisection {
    context: Context,
    gaps: Gaps,
    solver: Box<dyn Solver>,
    /// Whether the solver sees all that limits the problem's plans.
    is_exact: bool,
    /// Whether it has added limits of its own, so that what it refutes may yet be possible.
    is_restricted: bool,
    random: Random,
    memory: usize,
    proving: f64,
    /// Of the last beam that found a plan.
    width: usize,
    /// The numbers of positions still to visit in this round, the most promising last.
    round: Vec<u32>,
    /// Whether the round has several, and whether one of them has run out of steps.
    contested: bool,
    stalled: bool,
    probe: Probe,
    /// The steps that a target gets in this round.
    allowance: u64,
    rounds: u32,
    /// With nothing open, the record's revision when it was last tried for a proof.
    closed_at: Option<u64>,
    trial: Option<Trial>,
    kept: Vec<Trial>,
}

impl Bisection {
    pub fn new(
        context: &Context,
        fit: Fit<Box<dyn Solver>>,
        random: Random,
        memory: usize,
        proving: f64,
        record: &Record,
    ) -> Option<Self> {
        let (is_exact, solver) = (fit.is_exact(), fit.ok()?);
        Some(Self {
            context: context.clone(),
            gaps: Gaps::new(&context.instance, &*solver, record),
            width: 1,
            round: Vec::new(),
            contested: false,
            stalled: false,
            probe: Probe::Down(0),
            allowance: solver.first_allowance(),
            rounds: 0,
            closed_at: None,
            trial: None,
            kept: Vec::new(),
            solver,
            is_exact,
            is_restricted: false,
            random,
            memory,
            proving,
        })
    }

    /// The search of a restriction, which claims nothing.
    pub fn restricted(self) -> Self {
        Self { is_restricted: true, ..self }
    }

    /// Whether this search alone can find the best plan.
    pub fn covers_goal(&self) -> bool {
        self.is_exact && self.gaps.goal.metrics.iter().all(|&metric| self.gaps.goal.decides(metric))
    }

    pub fn proves_goal(&self) -> bool {
        self.covers_goal() && self.gaps.can_prove_goal() && self.solver.is_complete()
    }

    pub fn leads_goal(&self) -> bool {
        let goal = &self.context.instance.measures.goal;
        self.is_exact
            && goal.method == Method::InOrder
            && goal.first().is_some_and(|first| self.gaps.goal.decides(first))
    }

    /// Whether a plan with the fewest positions that are open, and the resources that a restriction allows
    /// each, would be kept.
    fn is_promising(&self, record: &Record) -> bool {
        let (fewest, each) =
            (self.gaps.fewest_open().unwrap_or(u32::MAX), self.context.instance.measures.most_needed());
        record.best_value(Metric::Resources).is_none_or(|held| f64::from(fewest) * (each as f64) < held)
    }

    /// The next target, or `None` when nothing is open.
    fn next_trial(&mut self, record: &Record, effort: &mut Effort) -> Option<Trial> {
        loop {
            let Some(&positions) = self.round.last() else {
                let (round, steps) = self.gaps.open_positions();
                effort.spend(steps);
                if round.is_empty() {
                    return None;
                }
                self.round = round;
                // Under limits, beams often do better where little slack is left to prune by.
                let has_limits = self.is_restricted || (self.is_exact && self.context.instance.has_limits());
                let fewest =
                    self.gaps.fewest_open().filter(|fewest| has_limits && !self.round.contains(fewest));
                self.round.extend(fewest);
                self.contested = self.round.len() > 1;
                self.rounds += 1;
                if std::mem::take(&mut self.stalled) {
                    self.allowance = self.allowance.saturating_mul(2);
                }
                self.next_visit();
                continue;
            };
            let (range, minds_cycle) = (self.gaps.range(positions), self.gaps.goal.minds_cycle());
            let cycle = match (self.probe, range) {
                (Probe::Down(depth), Some((floor, ceiling))) => {
                    let depth = if minds_cycle { depth.min((ceiling - floor + 1) / 2) } else { 0 };
                    self.probe = Probe::Down(depth);
                    ceiling - depth
                }
                (Probe::Up(height), Some((floor, ceiling)))
                    if minds_cycle && floor < ceiling && self.proving > 0.0 =>
                {
                    let height = height.min((ceiling - floor) / 2);
                    self.probe = Probe::Up(height);
                    floor + height
                }
                _ => {
                    self.round.pop();
                    self.next_visit();
                    continue;
                }
            };
            let is_top = range.is_some_and(|(_, ceiling)| cycle == ceiling);
            return Some(self.trial(Target { positions, cycle }, is_top, record, effort));
        }
    }

    /// The first round halves its ranges; later ones start from the top.
    fn next_visit(&mut self) {
        self.probe = Probe::Down(if self.rounds == 1 { i64::MAX / 4 } else { 0 });
    }

    fn trial(&mut self, target: Target, is_top: bool, record: &Record, effort: &mut Effort) -> Trial {
        let steps_left = if is_top { self.allowance } else { self.allowance / 4 };
        let resumable = |kept: &Trial| {
            let is_longer = kept.target.positions > target.positions && !self.context.instance.is_numbered();
            kept.target == target || (kept.target.cycle == target.cycle && is_longer)
        };
        if let Some(at) = self.kept.iter().position(resumable) {
            let mut kept = self.kept.remove(at);
            kept.decision.tighten(target.positions);
            kept.repair.take_if(|_| kept.target != target);
            return Trial { target, steps_left, is_top, ..kept };
        }
        let room = if self.contested { KEPT } else { 1 };
        self.kept.drain(..(self.kept.len() + usize::from(is_top)).saturating_sub(room));
        let memory = if is_top { self.memory / 5 * 4 / room } else { self.memory / 5 };
        let for_bound = matches!(self.probe, Probe::Up(_));
        let options = Options {
            random: Random::from_rng(&mut self.random),
            memory,
            proving: self.proving,
            for_bound,
            width: self.width,
        };
        let decision = self.solver.decide(target, options, effort);
        let beam_steps = 50 * decision.width() as u64 * self.context.instance.tasks() as u64;
        let mut trial = Trial { target, decision, repair: None, beam_steps, steps_left, is_top };
        let near = record
            .solutions()
            .iter()
            .find(|held| held.metrics.get(Metric::Positions) == Some(target.positions.into()));
        self.repair(&mut trial, near.map(|held| held.plan.clone()));
        trial
    }

    fn repair(&self, trial: &mut Trial, near: Option<Plan>) {
        let (Target { positions, cycle }, steps) = (trial.target, std::mem::take(&mut trial.beam_steps));
        let (cycle, width) = (Time(cycle * self.solver.grain().0), trial.decision.width());
        let near = near.filter(|_| self.is_exact && self.solver.needs_repair());
        trial.repair = near.map(|plan| Repair::new(&self.context, plan, positions, cycle, width, steps));
    }

    /// Returns whether the target is met, once that is decided.
    fn advance(
        &mut self,
        trial: &mut Trial,
        activity: Activity,
        record: &mut Record,
        effort: &mut Effort,
    ) -> Option<bool> {
        if let Some(repair) = trial.repair.as_mut().filter(|_| activity == Activity::Find) {
            let is_met = repair.work(record, &mut self.random, effort)?;
            trial.repair = None;
            return is_met.then_some(true);
        }
        let answer = trial.decision.work(activity, effort);
        trial.beam_steps += if activity == Activity::Find { effort.spent() } else { 0 };
        self.gaps.refute(Target { positions: trial.decision.fewest_positions() - 1, ..trial.target });
        match answer {
            Answer::Open => {}
            Answer::Missed(_) if activity != Activity::Find => {}
            Answer::Missed(near) => self.repair(trial, near),
            Answer::Found(plan, reached) => {
                let (own, cycle) = (record.cycle_of(&plan), Time(reached.cycle * self.solver.grain().0));
                let is_sure = self.is_exact && self.solver.is_complete();
                debug_assert!(!is_sure || own.is_some_and(|own| own <= cycle), "{plan:?}");
                // A proof that leaves something out may end with a plan that a beam would not have built.
                if self.is_exact && own.is_none_or(|own| own > cycle) {
                    return None;
                }
                record.offer(&plan);
                self.gaps.reach(reached);
                return Some(true);
            }
            Answer::Refuted => {
                self.gaps.refute(trial.target);
                return Some(false);
            }
        }
        None
    }

    /// Keeps a trial going, or moves the probe by how it has ended.
    fn go_on(&mut self, trial: Trial, is_met: Option<bool>) {
        if is_met.is_none() && trial.steps_left > 0 && trial.decision.shares() != [0.0; 3] {
            return self.trial = Some(trial);
        }
        if crate::search::knob("LOG", 0.0) > 0.0 {
            eprintln!(
                "x{} r{} {:?} {is_met:?} w{} allow {}",
                self.is_exact,
                self.is_restricted,
                trial.target,
                trial.decision.width(),
                self.allowance
            );
        }
        let (found, refuted) = (is_met == Some(true), is_met == Some(false));
        if found {
            self.width = trial.decision.width();
        }
        self.probe = match self.probe {
            Probe::Down(depth) if found => Probe::Down(2 * depth + 1),
            Probe::Down(depth) if refuted => Probe::Down(depth),
            Probe::Up(height) if refuted => Probe::Up(2 * height + 1),
            Probe::Down(0) => {
                self.stalled = true;
                Probe::Up(0)
            }
            Probe::Down(depth) => Probe::Down(depth / 4),
            Probe::Up(0) | Probe::Done => Probe::Done,
            Probe::Up(height) => Probe::Up(height / 4),
        };
        if trial.is_top && !refuted {
            self.kept.push(trial);
        }
    }
}

impl Engine for Bisection {
    fn shares(&self, record: &Record) -> [f64; 3] {
        // A relaxation only gives bounds, and one that is slow to come is seldom worth the wait.
        let share = match self.is_exact {
            _ if self.closed_at == Some(record.revision()) => 0.0,
            true if self.is_restricted && self.rounds > 5 && !self.is_promising(record) => 0.05,
            true if !self.covers_goal()
                && self.context.instance.measures.goal.method != Method::InOrder
                && self.rounds > 2 =>
            {
                crate::search::knob("BIS", 0.2)
            }
            true => 1.0,
            false if self.rounds < 6 => 0.2,
            false => 0.03,
        };
        let shares = self.trial.as_ref().map_or([1.0, 0.0, 0.0], |trial| trial.decision.shares());
        shares.map(|own| share * own / shares.iter().sum::<f64>())
    }

    fn work(&mut self, activity: usize, record: &mut Record, effort: &mut Effort) -> Step {
        let refuted = self.gaps.refuted();
        // The held plans need not keep to a restriction, so they do not say how far it has come.
        if !self.is_restricted {
            self.gaps.take_plans(record);
        }
        // A relaxation may get below a bound that holds for the problem, which is then of no interest.
        if self.is_exact {
            self.gaps.take_bound(record);
        }
        match self.trial.take() {
            None => {
                let Some(trial) = self.next_trial(record, effort) else {
                    if self.is_restricted {
                        return Step::Finished;
                    }
                    self.gaps.publish(record);
                    self.gaps.close(record);
                    self.closed_at = Some(record.revision());
                    effort.spend(self.context.instance.tasks());
                    return Step::Continue;
                };
                self.go_on(trial, None);
            }
            Some(trial) if !self.gaps.contains(trial.target) => {
                self.kept.extend(trial.is_top.then_some(trial))
            }
            Some(mut trial) => {
                let (is_met, spent) = effort.lend(trial.steps_left, |effort| {
                    self.advance(&mut trial, Activity::ALL[activity], record, effort)
                });
                trial.steps_left = trial.steps_left.saturating_sub(spent);
                self.go_on(trial, is_met);
            }
        }
        if !self.is_restricted && (self.rounds <= 1 || refuted != self.gaps.refuted()) {
            self.gaps.publish(record);
        }
        Step::Continue
    }
}
