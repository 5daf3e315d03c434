//! A line with robots or setups at one target: ever wider beams, and proofs that leave setups out.

use std::rc::Rc;

use rand::RngExt;

use super::expand::{Ranking, Rounds, Stop};
use super::line::SequencedLine;
use super::prices::Prices;
use crate::model::{Plan, Station, TaskId, Time};
use crate::search::bounds::packing;
use crate::search::effort::Effort;
use crate::search::encoding::Draw;
use crate::search::relax::{Rates, Sequenced};
use crate::search::stations::costs::{Basis, Costs};
use crate::search::stations::decision::{Answer, Decision, Options, Solver, Target};
use crate::search::stations::limits::Limits;
use crate::search::stations::network::Direction;
use crate::search::stations::search::Pass;
use crate::search::stations::searches::{History, Searches, Space};
use crate::search::stations::set::Set;

/// `None` for a line with too many tasks or robots, which is left to local search.
pub fn solver(relaxation: Sequenced, rates: Option<Rates>) -> Option<Box<dyn Solver>> {
    match relaxation.graph.order().len().max(relaxation.restrictions.workers()) {
        0..=128 => Some(Box::new(Rc::new(SequencedLine::<2>::new(relaxation, rates)?))),
        129..=320 => Some(Box::new(Rc::new(SequencedLine::<5>::new(relaxation, rates)?))),
        321..=1024 => Some(Box::new(Rc::new(SequencedLine::<16>::new(relaxation, rates)?))),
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

    fn is_complete(&self) -> bool {
        !self.has_setups && !self.is_uneven && self.restrictions.is_empty()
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
        self.target.positions.min(if self.line.is_numbered() { u32::MAX } else { self.line.most_stations })
            as usize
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
        let (first, turn) = match line.network.is_u {
            true => (Direction::Forward, stations),
            false => (Direction::BOTH[random.below(2)], random.below(stations)),
        };
        let course =
            (0..stations).map(|station| if station < turn { first } else { first.reversed() }).collect();
        // Tasks with many followers get a higher price, which keeps many tasks ready to choose from.
        let (noise, urgency) = (0.04 * random.spread(4.0), 0.5 * random.spread(2.5));
        let bias = Direction::BOTH.map(|direction| {
            let following = |task: usize| line.network.after(direction).all[task].len() as f32 / tasks as f32;
            let pressed = |task: usize| {
                let [first, last] = line.windows[task].map(|position| position as f32 / stations as f32);
                if direction == Direction::Forward { 1.0 - last } else { first - 1.0 / stations as f32 }
            };
            (0..tasks)
                .map(|task| {
                    1.0 + noise * (random.random::<f32>() - 0.5)
                        + urgency * following(task).max(pressed(task))
                })
                .collect()
        });
        let discrepancies = 2 + u32::from(width > 200 && random.random());
        let prices = Prices::new(line, random.random_ratio(2, 3), bias);
        let costs = line.rates.as_ref().map(|rates| {
            let basis = Basis {
                rates,
                measures: &line.measures,
                types: &line.types,
                skills: &line.restrictions.skills,
                times: &line.least,
                cycle: self.target.cycle.max(1),
            };
            Costs::new(&basis, 1.0 / prices.unit, 0.5 * random.random::<f32>() * random.random::<f32>())
        });
        Rounds::pass(
            line,
            course,
            Some(Ranking { discrepancies, prices, costs }),
            Limits::of_beam(&line.scope(self.target)),
            width,
        )
    }

    fn proofs(&self) -> Vec<Pass<Self::Loads>> {
        let is_met = |met: Target| met.cycle <= self.target.cycle && met.positions <= self.target.positions;
        let ends = self
            .line
            .network
            .directions()
            .iter()
            .copied()
            .filter(|_| !self.line.unprovable.get().is_some_and(is_met));
        ends.map(|end| Rounds::pass(&self.line, vec![end; self.stations()], None, Limits::none(), usize::MAX))
            .collect()
    }

    fn conclude(&mut self, pass: &Pass<Self::Loads>, stops: &[Stop]) -> Answer {
        if pass.width() == usize::MAX {
            self.line.unprovable.set(Some(self.target));
        }
        let (line, mut stations, mut cycle, mut done) = (&*self.line, Vec::new(), 0, Set::EMPTY);
        for (stop, &(_, position, _)) in stops[1..].iter().zip(&pass.loads.course) {
            let (kind, round) = (usize::from(stop.kind), stop.round(&pass.loads.kept));
            let load: Set<W> = round.iter().map(|&task| usize::from(task)).collect();
            (cycle, done) = (line.load(kind, round).max(cycle), done | load);
            let tasks: Vec<_> = round.iter().map(|&task| TaskId(task.into())).collect();
            let return_tasks = line.network.in_order(&line.network.returning(&load, &done));
            stations.extend((!tasks.is_empty()).then(|| Station {
                robot: line.types[kind].robot,
                return_tasks,
                ..Station::new(position, tasks)
            }));
        }
        stations.sort_by_key(|station| station.position);
        if !line.is_numbered() {
            (1..).zip(&mut stations).for_each(|(position, station)| station.position = position);
        }
        let positions = stations.last().map_or(0, |station| station.position);
        let mut plan = Plan { stations, model_sequence: Vec::new() };
        Limits::complete(&line.scope(self.target), &mut plan);
        if cycle <= self.target.cycle {
            Answer::Found(plan, Target { positions, cycle })
        } else {
            Answer::Missed(Some(plan))
        }
    }

    /// Proofs that leave something out only ever raise the bound.
    fn shares(&self, history: &History, options: &Options) -> [f64; 3] {
        let is_small = self.line.network.len() <= 60 && (options.for_bound || self.line.is_complete());
        let hope = |frontier| if is_small && frontier < 30_000 { 0.6 } else { 0.04 };
        history.shares_by_hope(history.frontier.map_or(0.0, hope), options)
    }

    fn positions(&mut self) -> &mut u32 {
        &mut self.target.positions
    }
}
