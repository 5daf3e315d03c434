//! One question about a robotic line: the finder and the proofs take turns.

use std::rc::Rc;

use super::finder::Finder;
use super::fleet::Fleet;
use super::sweep::{Stretch, Sweep};
use crate::search::auto::bits::Set;
use crate::search::auto::effort::Effort;
use crate::search::auto::network::Direction;
use crate::search::auto::question::{Attempt, ByJob, Job, Means, Question, Verdict};
use crate::search::auto::turns::{Ending, Proofs, shares_by_hope};

pub struct Robotic<const W: usize> {
    fleet: Rc<Fleet<W>>,
    question: Question,
    means: Means,
    finder: Finder<W>,
    proofs: Proofs<Sweep<W>>,
}

impl<const W: usize> Robotic<W> {
    pub fn new(fleet: Rc<Fleet<W>>, question: Question, means: Means) -> Self {
        let is_met = |met: Question| met.cycle <= question.cycle && met.positions <= question.positions;
        let ends = if fleet.unprovable.get().is_some_and(is_met) { &[] } else { &Direction::BOTH[..] };
        let stations = question.positions.min(fleet.most_stations) as usize;
        let proof = |&end: &Direction| {
            Sweep::new(Stretch { done: Set::EMPTY, stock: 0, course: vec![end; stations] }, None)
        };
        let proofs = Proofs::new(ends.iter().map(proof).collect(), means.memory / 4 * 3);
        let finder = Finder::new(Rc::clone(&fleet), question, means.memory / 4);
        Self { fleet, question, means, finder, proofs }
    }

    fn find(&mut self, effort: &mut Effort) -> Verdict {
        self.finder.work(&mut self.means.random, effort).map_or(Verdict::Open, Verdict::Found)
    }

    fn prove(&mut self, effort: &mut Effort) -> Verdict {
        match self.proofs.extend(|proof| proof.run(&self.fleet, self.question, effort)) {
            Ending::Exhausted { complete: true } => Verdict::Refuted,
            Ending::Reached(posts) => {
                self.proofs.give_up();
                self.fleet.unprovable.set(Some(self.question));
                let found = self.fleet.plan(&posts);
                if found.reached.cycle <= self.question.cycle { Verdict::Found(found) } else { Verdict::Open }
            }
            _ => Verdict::Open,
        }
    }

    /// Proofs leave setups out, so with them they only ever raise the bound.
    fn hope(&self) -> f64 {
        let is_small = self.fleet.network.len() <= 60 && (self.means.for_bound || !self.fleet.has_setups);
        self.proofs.frontier().map_or(0.0, |frontier| if is_small && frontier < 30_000 { 0.6 } else { 0.04 })
    }
}

impl<const W: usize> Attempt for Robotic<W> {
    fn shares(&self, spent: ByJob<u64>) -> ByJob<f64> {
        shares_by_hope(self.hope(), &self.means, spent)
    }

    fn work(&mut self, job: Job, effort: &mut Effort) -> Verdict {
        if job == Job::Find { self.find(effort) } else { self.prove(effort) }
    }

    fn tighten(&mut self, positions: u32) {
        if std::mem::replace(&mut self.question.positions, positions) != positions {
            self.finder = Finder::new(Rc::clone(&self.fleet), self.question, self.means.memory / 4);
        }
    }
}
