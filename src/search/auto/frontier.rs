//! Deciding which questions to put to a tuned search. For each number of positions, the cycles that
//! are refuted lie below and those that would not improve on a known plan lie above; the goal is proved
//! when nothing is left between them. This one scheme serves types 1, 2, E and F and their fronts.

use std::sync::Arc;

use rand::SeedableRng;

use super::aim::Aim;
use super::effort::Effort;
use super::portfolio::Lane;
use super::question::{Attempt, Family, Means, Question, Verdict};
use crate::evaluate::Score;
use crate::model::{Metric, Problem, Time};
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
    attempt: Box<dyn Attempt>,
    steps_left: u64,
    is_top: bool,
}

pub struct Frontier {
    problem: Arc<Problem>,
    family: Box<dyn Family>,
    /// Whether the family sees all that limits the problem's plans.
    faithful: bool,
    aim: Aim,
    random: Random,
    memory: usize,
    proving: f64,
    /// For 1, 2, … positions, the shortest cycle that is not refuted.
    floors: Vec<i64>,
    longest: i64,
    /// The scores reached, by the family's plans too where the evaluator turns them down.
    reached: Vec<Score>,
    revision: u64,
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
        let tasks = problem.tasks().len() as u32;
        let positions = problem.position_limit().map_or(tasks, |limit| limit.min(tasks));
        let limit = problem.cycle_limit().map_or(i64::MAX, |limit| limit.0 / family.grain().0);
        Self {
            aim: Aim::new(&problem),
            floors: (1..=positions).map(|positions| family.shortest_cycle(positions)).collect(),
            longest: limit.min(family.longest_cycle()),
            reached: Vec::new(),
            revision: 0,
            round: Vec::new(),
            contested: false,
            stalled: false,
            probe: Probe::Down(0),
            allowance: family.first_allowance(),
            rounds: 0,
            trial: None,
            kept: Vec::new(),
            problem,
            family,
            faithful,
            random,
            memory,
            proving,
        }
    }

    /// Whether this search alone can find the best plan.
    pub fn covers_goal(&self) -> bool {
        self.faithful && self.aim.is_whole
    }

    pub fn leads_goal(&self) -> bool {
        self.aim.leads
    }

    fn score(&self, positions: u32, cycle: i64) -> Score {
        self.aim.score(&self.problem, positions, Time(cycle * self.family.grain().0))
    }

    fn floor(&self, positions: u32) -> i64 {
        self.floors[positions as usize - 1]
    }

    /// The longest cycle at which so many positions would improve on `reached`, unless it is refuted.
    fn ceiling(&self, positions: u32, reached: &[Score]) -> Option<i64> {
        let improves = |cycle| self.aim.improves(&self.score(positions, cycle), reached);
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

    /// Takes in what the other lanes and members have found and proved.
    fn catch_up(&mut self, record: &Record) {
        if std::mem::replace(&mut self.revision, record.revision()) != record.revision() {
            record
                .solutions()
                .iter()
                .for_each(|held| self.aim.hold(self.aim.project(&held.metrics), &mut self.reached));
        }
        // A relaxation may get below a bound that holds for the problem, which is then of no interest.
        if let Some(bound) = record.bound(Metric::CycleTime).filter(|_| self.faithful) {
            let floor = self.problem.scale().time(bound).0 / self.family.grain().0;
            self.refute(Question { positions: self.floors.len() as u32, cycle: floor - 1 });
        }
    }

    fn refute(&mut self, question: Question) {
        let floors = self.floors.iter_mut().take(question.positions as usize).rev();
        floors.take_while(|floor| **floor <= question.cycle).for_each(|floor| *floor = question.cycle + 1);
    }

    /// The next question, or `None` when nothing is open.
    fn next_trial(&mut self, effort: &mut Effort) -> Option<Trial> {
        loop {
            let Some(&positions) = self.round.last() else {
                effort.spend(self.floors.len() * (2 + self.reached.len()));
                self.round = Some(self.corners(&self.reached)).filter(|corners| !corners.is_empty())?;
                self.contested = self.round.len() > 1;
                self.rounds += 1;
                self.allowance =
                    self.allowance.saturating_mul(1 + u64::from(std::mem::take(&mut self.stalled)));
                self.next_visit();
                continue;
            };
            let (floor, ceiling) = (self.floor(positions), self.ceiling(positions, &self.reached));
            let cycle = match (self.probe, ceiling) {
                (Probe::Down(depth), Some(ceiling)) => {
                    let depth = if self.aim.minds_cycle { depth.min((ceiling - floor + 1) / 2) } else { 0 };
                    self.probe = Probe::Down(depth);
                    ceiling - depth
                }
                (Probe::Up(height), Some(ceiling))
                    if self.aim.minds_cycle && floor < ceiling && self.proving > 0.0 =>
                {
                    self.probe = Probe::Up(height.min((ceiling - floor) / 2));
                    floor + height.min((ceiling - floor) / 2)
                }
                _ => {
                    self.round.pop();
                    self.next_visit();
                    continue;
                }
            };
            return Some(self.trial(Question { positions, cycle }, Some(cycle) == ceiling, effort));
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
            let mut attempt = self.kept.remove(at).attempt;
            attempt.tighten(question.positions);
            return Trial { question, attempt, steps_left, is_top };
        }
        let room = if self.contested { KEPT } else { 1 };
        self.kept.drain(..(self.kept.len() + usize::from(is_top)).saturating_sub(room));
        let memory = if is_top { self.memory / 5 * 4 / room } else { self.memory / 5 };
        let for_bound = matches!(self.probe, Probe::Up(_));
        let means =
            Means { random: Random::from_rng(&mut self.random), memory, proving: self.proving, for_bound };
        Trial { question, attempt: self.family.attempt(question, means, effort), steps_left, is_top }
    }

    fn conclude(&mut self, trial: Trial, verdict: Verdict, record: &mut Record) {
        let (found, refuted) = (matches!(verdict, Verdict::Found(_)), matches!(verdict, Verdict::Refuted));
        match verdict {
            Verdict::Found(found) => {
                record.offer(&found.plan);
                self.aim.hold(self.score(found.reached.positions, found.reached.cycle), &mut self.reached);
            }
            Verdict::Refuted => self.refute(trial.question),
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

    /// Tells the record what the refuted cycles imply.
    fn publish(&self, record: &mut Record) {
        let possible = (1..).zip(&self.floors).filter(|(_, floor)| **floor <= self.longest);
        let grain = self.family.grain().0;
        let mut metrics = self.problem.goal().minimize.clone();
        metrics.extend([Metric::Positions, Metric::Stations, Metric::CycleTime]);
        for metric in metrics {
            let values = possible.clone().map_while(|(positions, floor)| {
                Aim::value(&self.problem, metric, positions, Time(floor * grain))
            });
            values.reduce(f64::min).into_iter().for_each(|bound| record.raise_bound(metric, bound));
        }
    }

    /// With nothing open, the record's own plans are optimal if they leave nothing open either.
    fn close(&self, record: &mut Record) {
        let held: Vec<_> = record.solutions().iter().map(|held| self.aim.project(&held.metrics)).collect();
        if (self.aim.is_whole || held.is_empty()) && self.corners(&held).is_empty() {
            record.prove();
        }
    }
}

impl Lane for Frontier {
    fn work(&mut self, record: &mut Record, effort: &mut Effort) -> Step {
        let floors = self.floors.iter().sum::<i64>();
        let mut step = Step::Continue;
        while effort.remains() {
            self.catch_up(record);
            let Some(mut trial) = self.trial.take().or_else(|| self.next_trial(effort)) else {
                self.close(record);
                step = Step::Finished;
                break;
            };
            let Question { positions, cycle } = trial.question;
            if cycle < self.floor(positions)
                || !self.aim.improves(&self.score(positions, cycle), &self.reached)
            {
                self.kept.extend(trial.is_top.then_some(trial));
                continue;
            }
            let (verdict, spent) = effort.lend(trial.steps_left, |effort| trial.attempt.work(effort));
            trial.steps_left = trial.steps_left.saturating_sub(spent);
            self.refute(Question { positions: trial.attempt.fewest_positions() - 1, cycle });
            match verdict {
                Verdict::Open if trial.steps_left > 0 => self.trial = Some(trial),
                verdict => self.conclude(trial, verdict, record),
            }
        }
        if self.rounds <= 1 || floors != self.floors.iter().sum::<i64>() || step == Step::Finished {
            self.publish(record);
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
