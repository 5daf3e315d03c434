//! Deciding which questions to put to a tuned search, and how much effort each gets, until no gap is left.

use std::sync::Arc;

use rand::SeedableRng;

use super::effort::Effort;
use super::gaps::Gaps;
use super::portfolio::Lane;
use super::question::{Family, Means, Question, Verdict};
use super::turns::Turns;
use crate::model::Problem;
use crate::search::{Random, Record, Step};

/// How many attempts at the top of a range are kept from one round to the next.
const KEPT: usize = 2;

/// Where the next question lies in the open range of cycles.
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
    question: Question,
    turns: Turns,
    steps_left: u64,
    is_top: bool,
}

pub struct Frontier {
    gaps: Gaps,
    family: Box<dyn Family>,
    /// Whether the family sees all that limits the problem's plans.
    faithful: bool,
    random: Random,
    memory: usize,
    proving: f64,
    /// The numbers of positions still to visit in this round, the most promising last.
    round: Vec<u32>,
    /// Whether the round has several, and whether one of them has run out of steps.
    contested: bool,
    stalled: bool,
    probe: Probe,
    /// The steps that a question gets in this round.
    allowance: u64,
    rounds: u32,
    trial: Option<Trial>,
    kept: Vec<Trial>,
}

impl Frontier {
    pub fn new(
        problem: Arc<Problem>,
        family: Box<dyn Family>,
        faithful: bool,
        random: Random,
        memory: usize,
        proving: f64,
    ) -> Self {
        Self {
            gaps: Gaps::new(problem, &*family),
            round: Vec::new(),
            contested: false,
            stalled: false,
            probe: Probe::Down(0),
            allowance: family.first_allowance(),
            rounds: 0,
            trial: None,
            kept: Vec::new(),
            family,
            faithful,
            random,
            memory,
            proving,
        }
    }

    /// Whether this search alone can find the best plan.
    pub fn covers_goal(&self) -> bool {
        self.faithful && self.gaps.aim.is_whole
    }

    pub fn leads_goal(&self) -> bool {
        self.gaps.aim.leads
    }

    /// The next question, or `None` when nothing is open.
    fn next_trial(&mut self, effort: &mut Effort) -> Option<Trial> {
        loop {
            let Some(&positions) = self.round.last() else {
                let (round, steps) = self.gaps.survey();
                effort.spend(steps);
                if round.is_empty() {
                    return None;
                }
                self.round = round;
                self.contested = self.round.len() > 1;
                self.rounds += 1;
                if std::mem::take(&mut self.stalled) {
                    self.allowance = self.allowance.saturating_mul(2);
                }
                self.next_visit();
                continue;
            };
            let (range, minds_cycle) = (self.gaps.range(positions), self.gaps.aim.minds_cycle);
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
            return Some(self.trial(Question { positions, cycle }, is_top, effort));
        }
    }

    /// The first round halves its ranges; later ones start from the top.
    fn next_visit(&mut self) {
        self.probe = Probe::Down(if self.rounds == 1 { i64::MAX / 4 } else { 0 });
    }

    fn trial(&mut self, question: Question, is_top: bool, effort: &mut Effort) -> Trial {
        let steps_left = if is_top { self.allowance } else { self.allowance / 4 };
        let resumable = |kept: &Trial| {
            kept.question.cycle == question.cycle && kept.question.positions >= question.positions
        };
        if let Some(at) = self.kept.iter().position(resumable) {
            let mut turns = self.kept.remove(at).turns;
            turns.attempt.tighten(question.positions);
            return Trial { question, turns, steps_left, is_top };
        }
        let room = if self.contested { KEPT } else { 1 };
        self.kept.drain(..(self.kept.len() + usize::from(is_top)).saturating_sub(room));
        let memory = if is_top { self.memory / 5 * 4 / room } else { self.memory / 5 };
        let for_bound = matches!(self.probe, Probe::Up(_));
        let means =
            Means { random: Random::from_rng(&mut self.random), memory, proving: self.proving, for_bound };
        Trial {
            question,
            turns: Turns::new(self.family.attempt(question, means, effort)),
            steps_left,
            is_top,
        }
    }

    fn conclude(&mut self, trial: Trial, verdict: Verdict, record: &mut Record) {
        let (found, refuted) = (matches!(verdict, Verdict::Found(_)), matches!(verdict, Verdict::Refuted));
        match verdict {
            Verdict::Found(found) => {
                record.offer(&found.plan);
                self.gaps.reach(found.reached);
            }
            Verdict::Refuted => self.gaps.refute(trial.question),
            Verdict::Open | Verdict::Spent => {}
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

impl Lane for Frontier {
    fn work(&mut self, record: &mut Record, effort: &mut Effort) -> Step {
        let refuted = self.gaps.refuted();
        let mut step = Step::Continue;
        while effort.remains() {
            self.gaps.take_plans(record);
            // A relaxation may get below a bound that holds for the problem, which is then of no interest.
            if self.faithful {
                self.gaps.take_bound(record);
            }
            let Some(mut trial) = self.trial.take().or_else(|| self.next_trial(effort)) else {
                self.gaps.close(record);
                step = Step::Finished;
                break;
            };
            if !self.gaps.contains(trial.question) {
                self.kept.extend(trial.is_top.then_some(trial));
                continue;
            }
            let (verdict, spent) = effort.lend(trial.steps_left, |effort| trial.turns.work(effort));
            trial.steps_left = trial.steps_left.saturating_sub(spent);
            let too_few = trial.turns.attempt.fewest_positions() - 1;
            self.gaps.refute(Question { positions: too_few, ..trial.question });
            match verdict {
                Verdict::Open if trial.steps_left > 0 => self.trial = Some(trial),
                verdict => self.conclude(trial, verdict, record),
            }
        }
        if self.rounds <= 1 || refuted != self.gaps.refuted() || step == Step::Finished {
            self.gaps.publish(record);
        }
        step
    }

    fn share(&self, _: &Record) -> f64 {
        // A relaxation only gives bounds, and one that is slow to come is seldom worth the wait.
        match self.faithful {
            true => 1.0,
            false if self.rounds < 6 => 0.2,
            false => 0.03,
        }
    }
}
