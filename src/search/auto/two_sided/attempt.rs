//! One question about a two-sided line: ever wider beams and a proof from each end take turns.

use std::rc::Rc;

use rand::RngExt;

use super::line::Line;
use super::sweep::Sweep;
use crate::search::auto::effort::Effort;
use crate::search::auto::network::Direction;
use crate::search::auto::question::{Attempt, ByJob, Found, Job, Means, Question, Verdict};
use crate::search::auto::spread;
use crate::search::auto::turns::{Ending, Proofs, shares_by_hope};

pub struct TwoSided<const W: usize> {
    line: Rc<Line<W>>,
    question: Question,
    means: Means,
    beam: Option<Sweep<W>>,
    passes: u32,
    first_width: usize,
    width: usize,
    proofs: Proofs<Sweep<W>>,
}

impl<const W: usize> TwoSided<W> {
    pub fn new(line: Rc<Line<W>>, question: Question, means: Means) -> Self {
        let proof =
            |end| Sweep::new(&line, end, question.cycle.max(1), usize::MAX, vec![0.0; line.times.len()]);
        let proofs = Proofs::new(Direction::BOTH.map(proof).into(), means.memory / 4 * 3);
        let first_width = (line.proven_width.get() / 4).max(1);
        Self { line, question, means, beam: None, passes: 0, first_width, width: 1, proofs }
    }

    /// Tasks earn merit for holding up much, for being tied to a side, and for being long: what is
    /// left then fills gaps most easily. Each pass weighs these anew.
    fn next_beam(&mut self) -> Sweep<W> {
        let (line, random, cycle) = (&*self.line, &mut self.means.random, self.question.cycle.max(1));
        let widest = self.means.memory / 4 / (100 * line.times.len() + 10_000 * W);
        let growth = libm::pow(1.2, self.passes.min(100).into());
        self.width = ((self.first_width as f64 * growth) as usize).clamp(1, widest.max(1));
        let direction = Direction::BOTH[self.passes as usize % 2];
        self.passes += 1;
        let scale = 0.3 * spread(4.0, random);
        let [urgency, chain, tied, long, noise] =
            [2.0, 4.0, 0.4, 0.2, 0.1].map(|most| most * random.random::<f32>());
        let (work, tails) = (line.work.max(1) as f32, line.tails(direction, cycle));
        let mean = work / line.times.len() as f32;
        let merit = |task: usize| {
            let time = line.times[task] as f32;
            let holding_up =
                urgency * line.following_work[direction as usize][task] as f32 + chain * tails[task] as f32;
            let tie = if (line.sides[0] & line.sides[1]).contains(task) { 0.0 } else { tied };
            scale
                * time
                * (holding_up / work + tie + long * time / (time + mean) + noise * random.random::<f32>())
        };
        Sweep::new(line, direction, cycle, self.width, (0..line.times.len()).map(merit).collect())
    }

    fn find(&mut self, effort: &mut Effort) -> Verdict {
        let mut beam = self.beam.take().unwrap_or_else(|| {
            effort.spend(20 * self.line.times.len());
            self.next_beam()
        });
        let ending = beam.run(&self.line, self.question, effort);
        match ending {
            Ending::Paused => self.beam = Some(beam),
            Ending::Reached(_) => self.line.proven_width.set(self.width),
            Ending::Exhausted { .. } => {}
        }
        verdict(ending)
    }

    fn prove(&mut self, effort: &mut Effort) -> Verdict {
        verdict(self.proofs.extend(|proof| proof.run(&self.line, self.question, effort)))
    }

    fn hope(&self) -> f64 {
        self.proofs
            .frontier()
            .map_or(0.0, |frontier| if frontier > 2_000 && self.line.times.len() > 30 { 0.05 } else { 0.8 })
    }
}

impl<const W: usize> Attempt for TwoSided<W> {
    fn shares(&self, spent: ByJob<u64>) -> ByJob<f64> {
        shares_by_hope(self.hope(), &self.means, spent)
    }

    fn work(&mut self, job: Job, effort: &mut Effort) -> Verdict {
        if job == Job::Find { self.find(effort) } else { self.prove(effort) }
    }

    fn tighten(&mut self, positions: u32) {
        self.question.positions = positions;
    }
}

fn verdict(ending: Ending<Found>) -> Verdict {
    match ending {
        Ending::Reached(found) => Verdict::Found(found),
        Ending::Exhausted { complete: true } => Verdict::Refuted,
        _ => Verdict::Open,
    }
}
