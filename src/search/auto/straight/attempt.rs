//! One question about a straight or U line: beams, proofs and the linear programme take turns.

use std::rc::Rc;

use super::line::Line;
use super::pace::Pace;
use super::palate::{LONG_LINE, Palate};
use super::sweep::{Breadth, Sweep};
use crate::search::auto::bits::Set;
use crate::search::auto::effort::Effort;
use crate::search::auto::network::Direction;
use crate::search::auto::question::{Attempt, ByJob, Job, Means, Question, Verdict};
use crate::search::auto::turns::{Ending, Proofs};
use crate::search::bounds::patterns::Patterns;

pub struct Straight<const W: usize> {
    pace: Pace<W>,
    means: Means,
    palate: Palate,
    beam: Option<Sweep<W>>,
    proofs: Proofs<Sweep<W>>,
    /// The linear programme of bin packing, until it has given its weights.
    patterns: Option<Patterns>,
    /// Its weights as shares of a station.
    prices: Vec<f32>,
}

impl<const W: usize> Straight<W> {
    pub fn new(line: Rc<Line<W>>, question: Question, means: Means, effort: &mut Effort) -> Self {
        // Without any work, a cycle of 0 and one of 1 allow the same.
        let pace = Pace::new(line, question.cycle.max(1), question.positions, effort);
        let proof = |&end: &Direction| Sweep::new(&pace, end, Breadth::unlimited(pace.line.times.len()));
        let proofs = Proofs::new(pace.directions().iter().map(proof).collect(), means.memory / 2);
        let palate = Palate::new((means.memory / 2 / ((W + 1) * 8) / (pace.positions as usize + 40)).max(1));
        let patterns = Patterns::new(&pace.line.times, pace.cycle);
        Self { pace, means, palate, beam: None, proofs, patterns, prices: Vec::new() }
    }

    fn is_refuted(&self) -> bool {
        self.pace.fewest_positions > self.pace.positions
    }

    fn find(&mut self, effort: &mut Effort) -> Verdict {
        let mut beam = self.beam.take().unwrap_or_else(|| {
            let (direction, breadth) = self.palate.next(&self.pace, &self.prices, &mut self.means.random);
            effort.spend(breadth.values.len() / 2);
            Sweep::new(&self.pace, direction, breadth)
        });
        match beam.run(&mut self.pace, effort) {
            Ending::Paused => self.beam = Some(beam),
            Ending::Reached(loads) => {
                let last: i64 =
                    loads.last().map_or(0, |load| load.iter().map(|task| self.pace.line.times[task]).sum());
                self.palate.rate((loads.len() - 1) as f32 + last as f32 / self.pace.cycle as f32);
                return self.verdict(beam.direction, loads);
            }
            Ending::Exhausted { complete: true } => return Verdict::Refuted,
            Ending::Exhausted { complete: false } => {}
        }
        Verdict::Open
    }

    fn verdict(&self, direction: Direction, loads: Vec<Set<W>>) -> Verdict {
        if loads.len() > self.pace.positions as usize {
            Verdict::Open
        } else {
            Verdict::Found(self.pace.line.plan(direction, loads))
        }
    }

    fn prove(&mut self, effort: &mut Effort) -> Verdict {
        let mut direction = Direction::Forward;
        let ending = self.proofs.extend(|proof| {
            direction = proof.direction;
            proof.run(&mut self.pace, effort)
        });
        match ending {
            Ending::Reached(loads) => self.verdict(direction, loads),
            Ending::Exhausted { complete: true } => Verdict::Refuted,
            _ => Verdict::Open,
        }
    }

    fn price(&mut self, effort: &mut Effort) -> Verdict {
        while let Some(patterns) = self.patterns.as_mut().filter(|_| effort.remains()) {
            let (steps, weighing) = patterns.improve();
            effort.spend(steps + 1);
            if let Some(weighing) = weighing {
                self.prices =
                    weighing.weights.iter().map(|&weight| weight as f32 / weighing.capacity as f32).collect();
                self.pace.add_weighing(weighing, effort);
                self.patterns = None;
            }
        }
        if self.is_refuted() { Verdict::Refuted } else { Verdict::Open }
    }
}

impl<const W: usize> Attempt for Straight<W> {
    /// Many questions fall to the first narrow beams, so the other jobs start a little later. Beams keep
    /// their share of a question that is asked for a bound: one that drops nothing refutes it too.
    fn shares(&self, _: ByJob<u64>) -> ByJob<f64> {
        let is_long = self.pace.line.times.len() >= LONG_LINE;
        let is_far = self.pace.positions > self.pace.fewest_positions + 3;
        let proving = match self.proofs.frontier().filter(|_| self.palate.passes >= 3) {
            None => 0.0,
            Some(_) if is_long => self.means.proving * if is_far { 0.01 } else { 0.2 },
            Some(_) => self.means.proving,
        };
        let pricing = if self.patterns.is_some() && self.palate.passes >= 5 { 0.5 } else { 0.0 };
        [1.0 - proving, proving, pricing]
    }

    fn work(&mut self, job: Job, effort: &mut Effort) -> Verdict {
        match job {
            _ if self.is_refuted() => Verdict::Refuted,
            Job::Find => self.find(effort),
            Job::Prove => self.prove(effort),
            Job::Price => self.price(effort),
        }
    }

    fn tighten(&mut self, positions: u32) {
        self.pace.positions = positions;
    }

    fn fewest_positions(&self) -> u32 {
        self.pace.fewest_positions
    }
}
