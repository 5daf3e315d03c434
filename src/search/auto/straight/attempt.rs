//! One question about a straight or U line: ever wider beams and a proof from each end take turns.

use std::rc::Rc;

use rand::RngExt;

use super::line::Line;
use super::pace::Pace;
use super::sweep::{Breadth, Ending, Sweep};
use crate::search::auto::effort::Effort;
use crate::search::auto::network::Direction;
use crate::search::auto::question::{Attempt, Means, Question, Verdict};
use crate::search::bounds::patterns::Patterns;

/// The steps in one turn.
const TURN: u64 = 10_000;

pub struct Straight<const W: usize> {
    pace: Pace<W>,
    means: Means,
    beam: Option<Sweep<W>>,
    passes: u32,
    proofs: Vec<Sweep<W>>,
    /// The linear programme of bin packing, until it has given its weights.
    patterns: Option<Patterns>,
    /// Its weights as shares of a station.
    prices: Vec<f32>,
    /// The steps spent on beams, on proofs and on the linear programme.
    spent: [u64; 3],
}

impl<const W: usize> Straight<W> {
    pub fn new(line: Rc<Line<W>>, question: Question, means: Means, effort: &mut Effort) -> Self {
        // Without any work, a cycle of 0 and one of 1 allow the same.
        let pace = Pace::new(line, question.cycle.max(1), question.positions, effort);
        let ends = if means.proving > 0.0 { pace.directions() } else { &[] };
        let proofs = ends
            .iter()
            .map(|&end| Sweep::new(&pace, end, Breadth::unlimited(pace.line.times.len())))
            .collect();
        let patterns = Patterns::new(&pace.line.times, pace.cycle);
        Self { pace, means, beam: None, passes: 0, proofs, patterns, prices: Vec::new(), spent: [0; 3] }
    }

    /// The next beam: every other pass starts from the other end, and each pair is twice as wide.
    fn next_beam(&mut self) -> Sweep<W> {
        let (pace, random) = (&self.pace, &mut self.means.random);
        let tasks = pace.line.times.len();
        let widest = (self.means.memory / 4 / ((W + 3) * 8) / (pace.positions as usize + 8)).max(1);
        let width = (1_usize << (self.passes / 2).min(24)).min(widest);
        let direction = pace.directions()[self.passes as usize % pace.directions().len()];
        self.passes += 1;
        // Long tasks are worth more than their time, so that short ones are saved to fill gaps.
        let square = tune("SQ", 0.2) * (0.5 + random.random::<f32>());
        let price = if self.prices.is_empty() { 0.0 } else { tune("PR", 0.5) };
        let urgency = tune("UR", 0.0);
        let tails = &pace.tails[direction as usize];
        let value = |task: usize| {
            let share = pace.line.times[task] as f32 / pace.cycle as f32;
            let priced = self.prices.get(task).map_or(0.0, |&priced| price * (priced - share));
            share
                + square * share * share
                + priced
                + urgency * share * tails[task] as f32 / pace.positions as f32
        };
        let per_station = (tasks / pace.fewest_positions as usize) as u64;
        let steps = (tune("ST", 200.0) as u64 + 4 * per_station) * (1 + W as u64 / 8);
        Sweep::new(pace, direction, Breadth { width, steps, values: (0..tasks).map(value).collect() })
    }

    fn search(&mut self, effort: &mut Effort) -> Verdict {
        let mut beam = self.beam.take().unwrap_or_else(|| self.next_beam());
        match beam.run(&mut self.pace, effort) {
            Ending::Paused => self.beam = Some(beam),
            Ending::Found(found) => return Verdict::Found(found),
            Ending::Exhausted { complete: true } => return Verdict::Refuted,
            Ending::Exhausted { complete: false } => {}
        }
        Verdict::Open
    }

    /// Extends the proof that has the fewest states at hand.
    fn prove(&mut self, effort: &mut Effort) -> Verdict {
        self.proofs.sort_by_key(Sweep::frontier);
        match self.proofs[0].run(&mut self.pace, effort) {
            Ending::Paused => {}
            Ending::Found(found) => return Verdict::Found(found),
            Ending::Exhausted { .. } => return Verdict::Refuted,
        }
        if self.proofs.iter().map(Sweep::bytes).sum::<usize>() > self.means.memory / 4 * 3 {
            self.proofs.pop();
        }
        Verdict::Open
    }

    fn price(&mut self, effort: &mut Effort) -> Verdict {
        while let Some(patterns) = self.patterns.as_mut().filter(|_| effort.remains()) {
            let (steps, weighing) = patterns.improve();
            effort.spend(steps);
            if let Some(weighing) = weighing {
                self.prices =
                    weighing.weights.iter().map(|&weight| weight as f32 / weighing.capacity as f32).collect();
                self.pace.add_weighing(weighing, effort);
                self.patterns = None;
            }
        }
        Verdict::Open
    }
}

pub fn tune(name: &str, default: f32) -> f32 {
    std::env::var(name).ok().and_then(|v| v.parse().ok()).unwrap_or(default)
}

impl<const W: usize> Attempt for Straight<W> {
    fn work(&mut self, effort: &mut Effort) -> Verdict {
        while self.pace.fewest_positions <= self.pace.positions {
            if !effort.remains() {
                return Verdict::Open;
            }
            let proving = if self.proofs.is_empty() || self.passes < 3 { 0.0 } else { self.means.proving };
            let pricing = if self.patterns.is_none() || self.passes < 5 { 0.0 } else { 0.3 };
            let turn = crate::search::auto::effort::most_behind(self.spent.into_iter().zip([
                1.0 - self.means.proving,
                proving,
                pricing,
            ]));
            let (verdict, spent) = effort.lend(TURN, |effort| match turn {
                Some(1) => self.prove(effort),
                Some(2) => self.price(effort),
                _ => self.search(effort),
            });
            self.spent[turn.unwrap_or(0)] += spent;
            if !matches!(verdict, Verdict::Open) {
                return verdict;
            }
        }
        Verdict::Refuted
    }

    fn tighten(&mut self, positions: u32) {
        self.pace.positions = positions;
    }

    fn fewest_positions(&self) -> u32 {
        self.pace.fewest_positions
    }
}
