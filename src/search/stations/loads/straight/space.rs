//! A straight or U line at one target: its beams, its proofs, and the linear programme that helps both.

use std::rc::Rc;

use super::beams::{Beams, LONG_LINE};
use super::bounds::Bounds;
use super::expand::{MaximalLoads, Settings};
use super::line::StraightLine;
use crate::model::Time;
use crate::search::bounds::packing;
use crate::search::bounds::patterns::Patterns;
use crate::search::effort::Effort;
use crate::search::relax::OneSided;
use crate::search::stations::decision::{Answer, Decision, Options, Solver, Target};
use crate::search::stations::limits::Limits;
use crate::search::stations::search::Pass;
use crate::search::stations::searches::{History, Searches, Space};
use crate::search::stations::set::{Set, with_width};

pub fn solver(relaxation: OneSided) -> Option<Box<dyn Solver>> {
    fn sized<const W: usize>(relaxation: OneSided) -> Box<dyn Solver> {
        Box::new(Rc::new(StraightLine::<W>::new(relaxation)))
    }
    Some(with_width!(relaxation.times.len().max(relaxation.restrictions.workers()), sized(relaxation)))
}

impl<const W: usize> Solver for Rc<StraightLine<W>> {
    fn grain(&self) -> Time {
        self.grain
    }

    fn longest_cycle(&self) -> i64 {
        self.work
    }

    fn shortest_cycle(&self, positions: u32) -> i64 {
        let variants = self.prefix_mixes.iter().chain([&self.prefix_work]);
        variants.map(|sums| packing::shortest_cycle(sums, positions)).max().unwrap_or(0)
    }

    fn needs_repair(&self) -> bool {
        !self.restrictions.mixes.is_empty()
    }

    fn is_complete(&self) -> bool {
        Limits::of_beam(&self.scope(self.work, 1)).merging
    }

    fn counts_gaps(&self) -> bool {
        self.restrictions.names_positions()
    }

    fn first_allowance(&self) -> u64 {
        let tasks = self.times.len() as u64;
        20_000 + tasks * (200 + tasks / 4)
    }

    fn decide(&self, target: Target, options: Options, effort: &mut Effort) -> Box<dyn Decision> {
        // Without any work, a cycle of 0 and one of 1 allow the same.
        let bounds = Bounds::new(Rc::clone(self), target.cycle.max(1), target.positions, effort);
        let patterns = Patterns::new(&self.times, bounds.cycle);
        Searches::boxed(Straight { bounds, beams: Beams::new(), patterns, prices: Vec::new() }, options)
    }
}

struct Straight<const W: usize> {
    bounds: Bounds<W>,
    beams: Beams,
    /// The linear programme of bin packing, until it has given its weights.
    patterns: Option<Patterns>,
    /// Its weights as shares of a station.
    prices: Vec<f32>,
}

impl<const W: usize> Space for Straight<W> {
    type Loads = MaximalLoads<W>;

    fn shared(&mut self) -> &mut Bounds<W> {
        &mut self.bounds
    }

    fn beam(
        &mut self,
        beams: u32,
        memory: usize,
        options: &mut Options,
        effort: &mut Effort,
    ) -> Pass<Self::Loads> {
        let widest = (memory / ((W + 1) * 12) / (self.bounds.positions as usize + 40)).max(1);
        let (settings, width) =
            self.beams.next(&self.bounds, &self.prices, beams, widest, &mut options.random);
        effort.spend(settings.values.len() / 2);
        MaximalLoads::pass(&self.bounds, settings, width)
    }

    fn proofs(&self) -> Vec<Pass<Self::Loads>> {
        let settings = |&end| Settings::of_proof(end, self.bounds.line.times.len());
        self.bounds
            .line
            .network
            .directions()
            .iter()
            .map(|end| MaximalLoads::pass(&self.bounds, settings(end), usize::MAX))
            .collect()
    }

    fn conclude(&mut self, pass: &Pass<Self::Loads>, placed: &[Set<W>]) -> Answer {
        let (bounds, line) = (&self.bounds, &*self.bounds.line);
        let loads: Vec<_> = placed.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let last: i64 = loads.last().map_or(0, |load| load.iter().map(|task| line.times[task]).sum());
        if pass.width() < usize::MAX {
            self.beams.rate((loads.len() - 1) as f32 + last as f32 / bounds.cycle as f32);
        }
        if loads.len() > bounds.positions as usize {
            return Answer::Missed(None);
        }
        let (plan, reached) = line.plan(
            pass.loads.settings.direction,
            Target { positions: bounds.positions, cycle: bounds.cycle },
            loads,
        );
        Answer::Found(plan, reached)
    }

    /// Many targets fall to the first narrow beams, so the other activities start a little later. Beams keep
    /// their share of a target that is tried for a bound: one that drops nothing refutes it too.
    fn shares(&self, history: &History, options: &Options) -> [f64; 3] {
        let is_long = self.bounds.line.times.len() >= LONG_LINE;
        let is_far = self.bounds.positions > self.bounds.fewest_positions + 3;
        let proving = match history.frontier.filter(|_| history.beams >= 3) {
            None => 0.0,
            Some(_) if is_long => options.proving * if is_far { 0.01 } else { 0.2 },
            Some(_) => options.proving,
        };
        let pricing = if self.patterns.is_some() && history.beams >= 5 { 0.5 } else { 0.0 };
        [1.0 - proving, proving, pricing]
    }

    fn price(&mut self, effort: &mut Effort) {
        while let Some(patterns) = self.patterns.as_mut().filter(|_| effort.remains()) {
            let (steps, weighing) = patterns.improve();
            effort.spend(steps + 1);
            if let Some(weighing) = weighing {
                self.prices =
                    weighing.weights.iter().map(|&weight| weight as f32 / weighing.capacity as f32).collect();
                self.bounds.add_weighing(weighing, effort);
                self.patterns = None;
            }
        }
    }

    fn positions(&mut self) -> &mut u32 {
        &mut self.bounds.positions
    }

    fn fewest_positions(&self) -> u32 {
        self.bounds.fewest_positions
    }
}
