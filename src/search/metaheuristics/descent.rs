//! Aslan's four mutations (section 2.3) and local search (section 2.5), which `hga` and `vns` share.

use std::ops::Range;

use super::{Arena, Individual, Work};
use crate::model::{Metric, Side, TaskSide};
use crate::search::encoding::{Draw, Genes, shift};

/// The evaluations after which a descent hands back control.
const SLICE: usize = 100;

/// One of the four vectors of a solution.
#[derive(Clone, Copy, PartialEq)]
pub enum Vector {
    Robots,
    Tasks,
    Sides,
    Breakpoints,
}

pub const VECTORS: [Vector; 4] = [Vector::Robots, Vector::Tasks, Vector::Sides, Vector::Breakpoints];

/// Section 2.1: random genes whose task order keeps precedence.
pub fn sample(individual: &mut Individual, arena: &mut Arena) -> Work {
    arena.space.randomize(&mut individual.genes, arena.random);
    arena.space.walk(&mut individual.genes.order, &mut |ready, _| arena.random.below(ready.len()));
    arena.evaluate(individual)
}

impl Vector {
    /// How many of its entries can change; 0 where the problem has no use for it.
    pub fn size(self, genes: &Genes) -> usize {
        match self {
            Self::Robots => Some(genes.robots.len()).filter(|&robots| robots > 1).unwrap_or(0),
            Self::Tasks => genes.order.len(),
            Self::Sides => genes.flags.len(),
            Self::Breakpoints => genes.breaks.len(),
        }
    }

    /// One branch of Algorithm 2: from one move up to `rate` times the vector's size, all of one kind.
    pub fn mutate(self, genes: &mut Genes, rate: f64, arena: &mut Arena) {
        let (size, Arena { random, space, .. }) = (self.size(genes), arena);
        let (moves, kind) = (random.between(1, ((rate * size as f64) as usize).max(1)), random.unit());
        for _ in 0..moves.min(size) {
            match self {
                Self::Robots => {
                    let (one, other) = random.pair(size);
                    if kind < 0.5 {
                        genes.robots.swap(one, other)
                    } else {
                        shift(&mut genes.robots, one, other)
                    }
                }
                Self::Tasks => {
                    let at = random.below(size);
                    let (first, last) = space.window(&genes.order, at);
                    let to = match kind {
                        ..0.3 => random.between(first, last),
                        ..0.6 => last,
                        _ => first,
                    };
                    shift(&mut genes.order, at, to);
                }
                Self::Sides => {
                    let tasks = space.problem().tasks();
                    let mut draws = (0..size).map(|_| random.below(size));
                    let task = draws.find(|&task| tasks[task].side == TaskSide::Either);
                    task.into_iter().for_each(|task| genes.flags[task] ^= true);
                }
                Self::Breakpoints => genes.move_break(random),
            }
        }
    }

    fn apply(self, genes: &mut Genes, (at, to): (usize, usize)) {
        match self {
            Self::Robots => genes.robots.swap(at, to),
            Self::Tasks => shift(&mut genes.order, at, to),
            Self::Sides => genes.flags[at] ^= true,
            Self::Breakpoints => genes.breaks[at] = to as u32,
        }
    }
}

/// Moves from an index to a value, held as ranges: listed one by one, they take the square of the tasks.
#[derive(Default)]
struct Moves(Vec<(usize, Range<usize>)>);

impl Moves {
    fn add(&mut self, at: usize, to: Range<usize>) {
        if !to.is_empty() {
            self.0.push((at, to));
        }
    }

    fn pop(&mut self) -> Option<(usize, usize)> {
        let (at, mut rest) = self.0.pop()?;
        let to = rest.next_back()?;
        self.add(at, rest);
        Some((at, to))
    }

    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// A local search that can pause. For each model and vector in turn it makes the best move at the worst
/// station, until a whole round brings nothing.
#[derive(Default)]
pub struct Descent {
    /// Counts the neighbourhoods: the vector changes fastest, then the model.
    turn: usize,
    fruitless: usize,
    moves: Moves,
    best: Individual,
    trial: Individual,
}

impl Descent {
    /// Works on an evaluated individual for a while. True once it is a local optimum; the next call then
    /// starts afresh.
    pub fn advance(&mut self, individual: &mut Individual, arena: &mut Arena) -> Work<bool> {
        let round = VECTORS.len() * arena.space.problem().variants();
        for _ in 0..SLICE {
            let vector = VECTORS[self.turn % VECTORS.len()];
            if let Some(change) = self.moves.pop() {
                self.trial.genes.copy_from(&individual.genes);
                vector.apply(&mut self.trial.genes, change);
                arena.evaluate(&mut self.trial)?;
                self.best.keep_better(&self.trial);
            } else {
                self.best.copy_from(individual);
                if vector.size(&individual.genes) > 0 {
                    // The worst station is read from the plan, so it has to be the last one decoded.
                    arena.evaluate(individual)?;
                    self.list_moves(vector, &individual.genes, arena);
                }
            }
            if self.moves.is_empty() {
                self.fruitless = if self.best.cost < individual.cost { 0 } else { self.fruitless + 1 };
                individual.keep_better(&self.best);
                self.turn = (self.turn + 1) % round;
                if self.fruitless == round {
                    (self.turn, self.fruitless) = (0, 0);
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn list_moves(&mut self, vector: Vector, genes: &Genes, arena: &Arena) {
        let (problem, (plan, tallies)) = (arena.space.problem(), arena.last_plan());
        let (variant, by_energy) =
            (self.turn / VECTORS.len(), problem.goal().first() == Some(Metric::Energy));
        let burden = |index: &usize| {
            let tally = &tallies[*index];
            if by_energy { tally.robot_power * tally.work_sum } else { tally.times[variant].0 as f64 }
        };
        let worst =
            (0..tallies.len()).max_by(|one, other| burden(one).total_cmp(&burden(other))).unwrap_or(0);
        let (station, size) = (&plan.stations[worst], vector.size(genes));
        let position = station.position as usize - 1;
        match vector {
            Vector::Robots => {
                let own = (position * problem.sides().len() + usize::from(station.side == Some(Side::Right)))
                    % size;
                let type_of = |slot: usize| arena.space.pool[genes.robots[slot] as usize];
                for other in (0..size).filter(|&other| type_of(other) != type_of(own)) {
                    self.moves.add(own, other..other + 1);
                }
            }
            Vector::Tasks => {
                for at in (0..size).filter(|&at| station.tasks.iter().any(|task| task.0 == genes.order[at])) {
                    self.moves.add(at, at + 1..arena.space.window(&genes.order, at).1 + 1);
                }
            }
            Vector::Sides => {
                let free = station.tasks.iter().filter(|&&task| problem.task(task).side == TaskSide::Either);
                free.for_each(|task| self.moves.add(task.index(), 0..1));
            }
            Vector::Breakpoints => {
                for index in position.saturating_sub(1)..size.min(position + 1) {
                    let (least, most) = genes.break_range(index);
                    let own = genes.breaks[index] as usize;
                    self.moves.add(index, least as usize..own);
                    self.moves.add(index, own + 1..most as usize + 1);
                }
            }
        }
    }
}
