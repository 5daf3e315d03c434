//! The passes that work on one target: one beam after another, and a proof from each end of the line.

use super::decision::{Activity, Answer, Decision, Options};
use super::search::{Ending, Loads, Pass};
use crate::search::effort::Effort;

/// What a decision has done so far.
#[derive(Clone, Copy, Default)]
pub struct History {
    pub beams: u32,
    /// By activity.
    pub steps: [u64; 3],
    /// The smallest frontier of a proof, or `None` once all are given up.
    pub frontier: Option<usize>,
}

impl History {
    /// The shares of finding and proving, given how likely the proofs look to end, from 0 to 1. A target
    /// that is tried for a bound is left alone once they look hopeless.
    pub fn shares_by_hope(&self, hope: f64, options: &Options) -> [f64; 3] {
        let proving = options.proving * hope;
        match options.for_bound {
            true if hope < 0.2 && self.steps[1] > 200_000 => [0.0; 3],
            true => [0.0, proving, 0.0],
            // The first narrow beams settle most targets.
            false if self.steps[0] < 30_000 && self.beams < 6 => [1.0, 0.0, 0.0],
            false => [1.0 - proving, proving, 0.0],
        }
    }
}

/// A relaxation at one target: the state space that its passes search.
pub trait Space: Sized {
    type Loads: Loads;

    fn shared(&mut self) -> &mut <Self::Loads as Loads>::Shared;

    /// The beam after so many, within so many bytes.
    fn beam(
        &mut self,
        beams: u32,
        memory: usize,
        options: &mut Options,
        effort: &mut Effort,
    ) -> Pass<Self::Loads>;

    fn proofs(&self) -> Vec<Pass<Self::Loads>>;

    /// The plan of a pass that has placed every task.
    fn conclude(&mut self, pass: &Pass<Self::Loads>, steps: &[<Self::Loads as Loads>::Step]) -> Answer;

    fn shares(&self, history: &History, options: &Options) -> [f64; 3];

    fn price(&mut self, _: &mut Effort) {}

    /// The most positions that a plan may have.
    fn positions(&mut self) -> &mut u32;

    fn fewest_positions(&self) -> u32 {
        1
    }
}

pub struct Searches<S: Space> {
    space: S,
    options: Options,
    beam: Option<Pass<S::Loads>>,
    proofs: Vec<Pass<S::Loads>>,
    history: History,
    width: usize,
}

impl<S: Space + 'static> Searches<S> {
    pub fn boxed(space: S, options: Options) -> Box<dyn Decision> {
        let proofs = if options.proving > 0.0 { space.proofs() } else { Vec::new() };
        Box::new(Self {
            space,
            width: options.width.div_ceil(2),
            options,
            beam: None,
            proofs,
            history: History::default(),
        })
    }

    fn find(&mut self, effort: &mut Effort) -> Answer {
        let mut beam = self.beam.take().unwrap_or_else(|| {
            self.history.beams += 1;
            self.space.beam(self.history.beams - 1, self.options.memory / 3, &mut self.options, effort)
        });
        self.width = beam.width();
        match beam.run(self.space.shared(), effort) {
            Ending::Paused => self.beam = Some(beam),
            Ending::Reached(steps) => return self.space.conclude(&beam, &steps),
            Ending::Exhausted { is_complete: true } => return Answer::Refuted,
            Ending::Exhausted { is_complete: false } => return Answer::Missed(None),
        }
        Answer::Open
    }

    /// One end of a line is often far easier than the other, so this extends the proof with the smallest
    /// frontier. When memory runs out, the other one is given up.
    fn prove(&mut self, effort: &mut Effort) -> Answer {
        self.proofs.sort_by_key(Pass::frontier);
        let Some(proof) = self.proofs.first_mut() else { return Answer::Open };
        match proof.run(self.space.shared(), effort) {
            Ending::Reached(steps) => {
                let answer = self.space.conclude(proof, &steps);
                self.proofs.clear();
                return answer;
            }
            Ending::Exhausted { is_complete: true } => return Answer::Refuted,
            Ending::Exhausted { is_complete: false } => _ = self.proofs.remove(0),
            Ending::Paused
                if self.proofs.iter().map(Pass::bytes).sum::<usize>() > self.options.memory / 3 * 2 =>
            {
                _ = self.proofs.pop()
            }
            Ending::Paused => {}
        }
        Answer::Open
    }
}

impl<S: Space + 'static> Decision for Searches<S> {
    fn shares(&self) -> [f64; 3] {
        let frontier = self.proofs.iter().map(Pass::frontier).min();
        self.space.shares(&History { frontier, ..self.history }, &self.options)
    }

    fn work(&mut self, activity: Activity, effort: &mut Effort) -> Answer {
        if self.space.fewest_positions() > *self.space.positions() {
            return Answer::Refuted;
        }
        let (answer, spent) = effort.lend(u64::MAX, |effort| match activity {
            Activity::Find => self.find(effort),
            Activity::Prove => self.prove(effort),
            Activity::Price => {
                self.space.price(effort);
                Answer::Open
            }
        });
        self.history.steps[activity as usize] += spent;
        answer
    }

    fn tighten(&mut self, positions: u32) {
        let is_tighter = std::mem::replace(self.space.positions(), positions) > positions;
        if is_tighter && self.proofs.is_empty() && self.options.proving > 0.0 {
            self.proofs = self.space.proofs();
        }
    }

    fn fewest_positions(&self) -> u32 {
        self.space.fewest_positions()
    }

    fn width(&self) -> usize {
        self.width
    }
}
