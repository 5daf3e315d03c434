//! A line with robots or setups at one target: ever wider beams, and proofs that leave setups out.

use std::collections::VecDeque;
use std::rc::Rc;

use rand::RngExt;

use super::expand::{Ranking, Rounds, Stop};
use super::line::SequencedLine;
use super::prices::Prices;
use crate::model::{Plan, Station, TaskId, Time};
use crate::search::bounds::packing;
use crate::search::effort::Effort;
use crate::search::encoding::Draw;
use crate::search::relax::Sequenced;
use crate::search::stations::decision::{Answer, Decision, Options, Solver, Target};
use crate::search::stations::network::Direction;
use crate::search::stations::search::Pass;
use crate::search::stations::searches::{History, Searches, Space};

/// `None` for a line with too many tasks or robots, which is left to local search.
pub fn solver(relaxation: Sequenced) -> Option<Box<dyn Solver>> {
    match relaxation.graph.order().len() {
        0..=320 => Some(Box::new(Rc::new(SequencedLine::<5>::new(relaxation)?))),
        321..=1024 => Some(Box::new(Rc::new(SequencedLine::<16>::new(relaxation)?))),
        _ => None,
    }
}

impl<const W: usize> Solver for Rc<SequencedLine<W>> {
    fn grain(&self) -> Time {
        Time(1)
    }

    fn longest_cycle(&self) -> i64 {
        self.longest_cycle
    }

    fn shortest_cycle(&self, positions: u32) -> i64 {
        packing::shortest_cycle(&self.prefix_work, positions.min(self.most_stations))
    }

    fn first_allowance(&self) -> u64 {
        20_000 + 400 * (self.network.len() * self.kinds.len()) as u64
    }

    fn needs_repair(&self) -> bool {
        true
    }

    fn decide(&self, target: Target, options: Options, effort: &mut Effort) -> Box<dyn Decision> {
        effort.spend(self.network.len());
        Searches::boxed(SequencedSpace { line: Rc::clone(self), target }, options)
    }
}

struct SequencedSpace<const W: usize> {
    line: Rc<SequencedLine<W>>,
    target: Target,
}

impl<const W: usize> SequencedSpace<W> {
    fn stations(&self) -> usize {
        self.target.positions.min(self.line.most_stations) as usize
    }
}

impl<const W: usize> Space for SequencedSpace<W> {
    type Loads = Rounds<W>;

    fn shared(&mut self) -> &mut Target {
        &mut self.target
    }

    fn beam(
        &mut self,
        beams: u32,
        memory: usize,
        options: &mut Options,
        effort: &mut Effort,
    ) -> Pass<Self::Loads> {
        let (line, random, tasks, stations) =
            (&self.line, &mut options.random, self.line.network.len(), self.stations());
        effort.spend(tasks * (4 + line.kinds.len() / 4));
        let widest = (memory / (16 * stations + 2 * tasks + 2_000)).max(1);
        let width = ((options.width.div_ceil(2) as f64 * libm::pow(1.3, beams.min(80).into())) as usize)
            .clamp(1, widest);
        let (first, turn) = (Direction::BOTH[random.below(2)], random.below(stations));
        let course =
            (0..stations).map(|station| if station < turn { first } else { first.reversed() }).collect();
        // Tasks with many followers get a higher price, which keeps many tasks ready to choose from.
        let (noise, urgency) = (0.04 * random.spread(4.0), 0.5 * random.spread(2.5));
        let bias = Direction::BOTH.map(|direction| {
            let following = |task: usize| line.network.after(direction).all[task].len() as f32 / tasks as f32;
            (0..tasks)
                .map(|task| 1.0 + noise * (random.random::<f32>() - 0.5) + urgency * following(task))
                .collect()
        });
        let discrepancies = 2 + u32::from(width > 200 && random.random());
        let ranking = Ranking { discrepancies, prices: Prices::new(line, random.random_ratio(2, 3), bias) };
        Rounds::pass(line, course, Some(ranking), width)
    }

    fn proofs(&self) -> Vec<Pass<Self::Loads>> {
        let is_met = |met: Target| met.cycle <= self.target.cycle && met.positions <= self.target.positions;
        let ends = Direction::BOTH.into_iter().filter(|_| !self.line.unprovable.get().is_some_and(is_met));
        ends.map(|end| Rounds::pass(&self.line, vec![end; self.stations()], None, usize::MAX)).collect()
    }

    fn conclude(&mut self, pass: &Pass<Self::Loads>, stops: &[Stop]) -> Answer {
        if pass.width() == usize::MAX {
            self.line.unprovable.set(Some(self.target));
        }
        let (mut stations, mut cycle) = (VecDeque::new(), 0);
        for (stop, end) in stops[1..].iter().zip(&pass.loads.course).rev() {
            let (kind, round) = (usize::from(stop.kind), stop.round(&pass.loads.kept));
            cycle = self.line.load(kind, round).max(cycle);
            let tasks = round.iter().map(|&task| TaskId(task.into())).collect();
            let station = Station { robot: self.line.kinds[kind].robot, ..Station::new(0, tasks) };
            if *end == Direction::Forward {
                stations.push_front(station)
            } else {
                stations.push_back(station)
            }
        }
        let stations =
            (1..).zip(stations).map(|(position, station)| Station { position, ..station }).collect();
        let (plan, positions) = (Plan { stations, model_sequence: Vec::new() }, stops.len() as u32 - 1);
        if cycle <= self.target.cycle {
            Answer::Found(plan, Target { positions, cycle })
        } else {
            Answer::Missed(Some(plan))
        }
    }

    /// Proofs leave setups out, so with them they only ever raise the bound.
    fn shares(&self, history: &History, options: &Options) -> [f64; 3] {
        let is_small = self.line.network.len() <= 60 && (options.for_bound || !self.line.has_setups);
        let hope = |frontier| if is_small && frontier < 30_000 { 0.6 } else { 0.04 };
        history.shares_by_hope(history.frontier.map_or(0.0, hope), options)
    }

    fn positions(&mut self) -> &mut u32 {
        &mut self.target.positions
    }
}
