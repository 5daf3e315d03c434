//! Choosing the targets of the station-oriented search until no gap is left: the lower-bound, upper-bound
//! and binary search methods of Scholl and Becker's survey (2006), in turn and with doubling budgets.

use rand::SeedableRng;

use super::gaps::Gaps;
use super::scheduler::Engine;
use super::trial::{Finding, Searcher, Trial};
use crate::model::{Method, Metric};
use crate::search::context::Context;
use crate::search::effort::Effort;
use crate::search::relax::Fit;
use crate::search::stations::{Activity, Options, Restriction, Solver, Target};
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

/// A trial in this round: the steps that it has left, and whether it is at the top of its range.
struct Visit {
    trial: Trial,
    steps_left: u64,
    is_top: bool,
}

pub struct Bisection {
    searcher: Searcher,
    gaps: Gaps,
    /// Whether it has added limits of its own, so that what it refutes may yet be possible.
    is_restricted: bool,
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
    visit: Option<Visit>,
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
            gaps: Gaps::new(&context.instance, &*solver, record),
            width: 1,
            round: Vec::new(),
            contested: false,
            stalled: false,
            probe: Probe::Down(0),
            allowance: solver.first_allowance(),
            rounds: 0,
            closed_at: None,
            visit: None,
            kept: Vec::new(),
            searcher: Searcher { context: context.clone(), solver, is_exact, random },
            is_restricted: false,
            memory,
            proving,
        })
    }

    /// The search of a restriction, which claims nothing.
    pub fn restricted(
        context: &Context,
        restriction: Restriction,
        random: Random,
        memory: usize,
        record: &Record,
    ) -> Option<Self> {
        let bisection = Self::new(context, Fit::Exact(restriction.0), random, memory, 0.1, record)?;
        Some(Self { is_restricted: true, ..bisection })
    }

    /// Whether this search alone can find the best plan.
    pub fn covers_goal(&self) -> bool {
        self.searcher.is_exact && self.gaps.goal.metrics.iter().all(|&metric| self.gaps.goal.decides(metric))
    }

    pub fn proves_goal(&self) -> bool {
        self.covers_goal() && self.gaps.can_prove_goal() && self.searcher.solver.is_complete()
    }

    pub fn leads_goal(&self) -> bool {
        let goal = &self.searcher.context.instance.measures.goal;
        self.searcher.is_exact
            && goal.method == Method::InOrder
            && goal.first().is_some_and(|first| self.gaps.goal.decides(first))
    }

    /// Whether a plan with the fewest positions that are open, and the resources that a restriction allows
    /// each, would be kept.
    fn is_promising(&self, record: &Record) -> bool {
        let (fewest, each) = (
            self.gaps.fewest_open().unwrap_or(u32::MAX),
            self.searcher.context.instance.measures.most_needed(),
        );
        record.best_value(Metric::Resources).is_none_or(|held| f64::from(fewest) * (each as f64) < held)
    }

    /// The next target, or `None` when nothing is open.
    fn next_target(&mut self, record: &Record, effort: &mut Effort) -> Option<Visit> {
        loop {
            let Some(&positions) = self.round.last() else {
                let (round, steps) = self.gaps.open_positions();
                effort.spend(steps);
                if round.is_empty() {
                    return None;
                }
                self.round = round;
                // Under limits, beams often do better where little slack is left to prune by.
                let has_limits = self.is_restricted
                    || (self.searcher.is_exact && self.searcher.context.instance.has_limits());
                let fewest =
                    self.gaps.fewest_open().filter(|fewest| has_limits && !self.round.contains(fewest));
                self.round.extend(fewest);
                self.contested = self.round.len() > 1;
                self.rounds += 1;
                if std::mem::take(&mut self.stalled) {
                    self.allowance = self.allowance.saturating_mul(2);
                }
                self.next_length();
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
                    self.next_length();
                    continue;
                }
            };
            let is_top = range.is_some_and(|(_, ceiling)| cycle == ceiling);
            let trial = self.trial(Target { positions, cycle }, is_top, record, effort);
            return Some(Visit { trial, steps_left: self.allowance / if is_top { 1 } else { 4 }, is_top });
        }
    }

    /// The first round halves its ranges; later ones start from the top.
    fn next_length(&mut self) {
        self.probe = Probe::Down(if self.rounds == 1 { i64::MAX / 4 } else { 0 });
    }

    fn trial(&mut self, target: Target, is_top: bool, record: &Record, effort: &mut Effort) -> Trial {
        let resumable = |kept: &Trial| {
            let is_longer =
                kept.target.positions > target.positions && !self.searcher.context.instance.is_numbered();
            kept.target == target || (kept.target.cycle == target.cycle && is_longer)
        };
        if let Some(at) = self.kept.iter().position(resumable) {
            let mut kept = self.kept.remove(at);
            kept.tighten(target.positions);
            return kept;
        }
        let room = if self.contested { KEPT } else { 1 };
        self.kept.drain(..(self.kept.len() + usize::from(is_top)).saturating_sub(room));
        let options = Options {
            random: Random::from_rng(&mut self.searcher.random),
            memory: if is_top { self.memory / 5 * 4 / room } else { self.memory / 5 },
            proving: self.proving,
            for_bound: matches!(self.probe, Probe::Up(_)),
            width: self.width,
        };
        Trial::new(&self.searcher, target, self.searcher.solver.decide(target, options, effort), record)
    }

    /// Keeps a visit going, or moves the probe by how it has ended.
    fn go_on(&mut self, visit: Visit, finding: Finding) {
        let Trial { target, decision, .. } = &visit.trial;
        self.gaps.refute(Target { positions: decision.fewest_positions() - 1, ..*target });
        match finding {
            Finding::Open if visit.steps_left > 0 && decision.shares() != [0.0; 3] => {
                return self.visit = Some(visit);
            }
            Finding::Open => {}
            Finding::Reached(reached) => {
                self.gaps.reach(reached);
                self.width = decision.width();
            }
            Finding::Refuted => self.gaps.refute(*target),
        }
        self.probe = match (self.probe, finding) {
            (Probe::Down(depth), Finding::Reached(_)) => Probe::Down(2 * depth + 1),
            (Probe::Down(depth), Finding::Refuted) => Probe::Down(depth),
            (Probe::Up(height), Finding::Refuted) => Probe::Up(2 * height + 1),
            (Probe::Down(0), _) => {
                self.stalled = true;
                Probe::Up(0)
            }
            (Probe::Down(depth), _) => Probe::Down(depth / 4),
            (Probe::Up(0) | Probe::Done, _) => Probe::Done,
            (Probe::Up(height), _) => Probe::Up(height / 4),
        };
        self.kept.extend((visit.is_top && finding != Finding::Refuted).then_some(visit.trial));
    }

    fn share(&self, record: &Record) -> f64 {
        let is_in_order = self.searcher.context.instance.measures.goal.method == Method::InOrder;
        match self.searcher.is_exact {
            _ if self.closed_at == Some(record.revision()) => 0.0,
            true if self.is_restricted && self.is_promising(record) => 3.0,
            true if self.is_restricted => 0.05,
            // Against other objectives, a hard target is seldom the best plan's.
            true if !self.covers_goal() && !is_in_order && self.rounds > 2 => 0.2,
            true => 1.0,
            // A relaxation only gives bounds, and one that is slow to come is seldom worth the wait.
            false if self.rounds < 6 => 0.2,
            false => 0.03,
        }
    }
}

impl Engine for Bisection {
    fn shares(&self, record: &Record) -> [f64; 3] {
        let shares = self.visit.as_ref().map_or([1.0, 0.0, 0.0], |visit| visit.trial.decision.shares());
        let factor = self.share(record) / shares.iter().sum::<f64>();
        shares.map(|own| factor * own)
    }

    fn work(&mut self, activity: usize, record: &mut Record, effort: &mut Effort) -> Step {
        let refuted = self.gaps.refuted();
        // The held plans need not keep to a restriction, so they do not say how far it has come.
        if !self.is_restricted {
            self.gaps.take_plans(record);
        }
        // A relaxation may get below a bound that holds for the problem, which is then of no interest.
        if self.searcher.is_exact {
            self.gaps.take_bound(record);
        }
        match self.visit.take() {
            None => {
                let Some(visit) = self.next_target(record, effort) else {
                    if self.is_restricted {
                        return Step::Finished;
                    }
                    self.gaps.publish(record);
                    self.gaps.close(record);
                    self.closed_at = Some(record.revision());
                    effort.spend(self.searcher.context.instance.tasks());
                    return Step::Continue;
                };
                self.go_on(visit, Finding::Open);
            }
            Some(visit) if !self.gaps.contains(visit.trial.target) => {
                self.kept.extend(visit.is_top.then_some(visit.trial))
            }
            Some(mut visit) => {
                let (finding, spent) = effort.lend(visit.steps_left, |effort| {
                    visit.trial.advance(&mut self.searcher, Activity::ALL[activity], record, effort)
                });
                visit.steps_left = visit.steps_left.saturating_sub(spent);
                self.go_on(visit, finding);
            }
        }
        if !self.is_restricted && (self.rounds <= 1 || refuted != self.gaps.refuted()) {
            self.gaps.publish(record);
        }
        Step::Continue
    }
}
