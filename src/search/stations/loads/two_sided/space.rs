//! A two-sided line at one target: ever wider beams, and a proof from each end.

use std::rc::Rc;

use rand::RngExt;

use super::expand::{NO_TASK, Schedules, Step};
use super::line::{Placement, TwoSidedLine};
use crate::model::Time;
use crate::search::bounds::packing::shortest_cycle;
use crate::search::effort::Effort;
use crate::search::encoding::Draw;
use crate::search::relax::TwoSided;
use crate::search::stations::decision::{Answer, Decision, Options, Solver, Target};
use crate::search::stations::network::Direction;
use crate::search::stations::search::Pass;
use crate::search::stations::searches::{History, Searches, Space};

/// `None` for a line with too many workers, which is left to local search.
pub fn solver(relaxation: TwoSided) -> Option<Box<dyn Solver>> {
    match relaxation.times.len().max(relaxation.restrictions.workers()) {
        0..=320 => Some(Box::new(Rc::new(TwoSidedLine::<5>::new(relaxation)))),
        321..=1024 => Some(Box::new(Rc::new(TwoSidedLine::<16>::new(relaxation)))),
        _ => None,
    }
}

impl<const W: usize> Solver for Rc<TwoSidedLine<W>> {
    fn grain(&self) -> Time {
        self.grain
    }

    fn longest_cycle(&self) -> i64 {
        self.work
    }

    fn shortest_cycle(&self, positions: u32) -> i64 {
        let [all, left, right] = &self.prefix_work;
        shortest_cycle(all, 2 * positions)
            .max(shortest_cycle(left, positions))
            .max(shortest_cycle(right, positions))
    }

    fn first_allowance(&self) -> u64 {
        20_000 + 1_000 * self.times.len() as u64
    }

    fn is_complete(&self) -> bool {
        self.restrictions.is_empty()
    }

    fn counts_gaps(&self) -> bool {
        self.restrictions.names_positions()
    }

    fn decide(&self, target: Target, options: Options, effort: &mut Effort) -> Box<dyn Decision> {
        effort.spend(10 * self.times.len());
        Searches::boxed(TwoSidedSpace { line: Rc::clone(self), target }, options)
    }
}

struct TwoSidedSpace<const W: usize> {
    line: Rc<TwoSidedLine<W>>,
    target: Target,
}

impl<const W: usize> Space for TwoSidedSpace<W> {
    type Loads = Schedules<W>;

    fn shared(&mut self) -> &mut Target {
        &mut self.target
    }

    /// Tasks earn merit for holding up much, for being tied to a side, and for being long: what is
    /// left then fills gaps most easily. Each beam weighs these anew.
    fn beam(
        &mut self,
        beams: u32,
        memory: usize,
        options: &mut Options,
        effort: &mut Effort,
    ) -> Pass<Self::Loads> {
        let (line, random) = (&self.line, &mut options.random);
        effort.spend(20 * line.times.len());
        let widest = memory / (100 * line.times.len() + 10_000 * W);
        let width = (options.width / 4).max(1) as f64 * libm::pow(1.2, beams.min(100).into());
        let direction = Direction::BOTH[beams as usize % 2];
        let scale = 0.3 * random.spread(4.0);
        let [urgency, chain, tied, long, noise] =
            [2.0, 4.0, 0.4, 0.2, 0.1].map(|most| most * random.random::<f32>());
        let (work, tails) = (line.work.max(1) as f32, line.tails(direction, self.target));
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
        Schedules::pass(
            line,
            direction,
            self.target,
            (width as usize).clamp(1, widest.max(1)),
            (0..line.times.len()).map(merit).collect(),
        )
    }

    fn proofs(&self) -> Vec<Pass<Self::Loads>> {
        let tasks = self.line.times.len();
        Direction::BOTH
            .map(|end| Schedules::pass(&self.line, end, self.target, usize::MAX, vec![0.0; tasks]))
            .into()
    }

    fn conclude(&mut self, pass: &Pass<Self::Loads>, steps: &[Step]) -> Answer {
        let placement = |step: &Step| Placement {
            task: step.task.into(),
            side: step.side.into(),
            start: step.finish - self.line.times[usize::from(step.task)],
        };
        let placements: Vec<_> = steps.iter().filter(|step| step.task != NO_TASK).map(placement).collect();
        self.line.plan(pass.loads.direction, self.target, &placements)
    }

    fn shares(&self, history: &History, options: &Options) -> [f64; 3] {
        let hope = |frontier| if frontier > 2_000 && self.line.times.len() > 30 { 0.05 } else { 0.8 };
        history.shares_by_hope(history.frontier.map_or(0.0, hope), options)
    }

    fn positions(&mut self) -> &mut u32 {
        &mut self.target.positions
    }
}
