//! Runs a [`Method`] as a [`Search`].

use super::arena::Judge;
use super::{Arena, Individual, Work, individual};
use crate::search::encoding::{Decoder, Space};
use crate::search::{Parameter, Population, Random, Record, Search, SearchError, Start, Step};

/// The most members that the picture of a population gets.
const SHOWN: usize = 120;
/// The most genes in a population. A method keeps up to three copies, with keys: about 400 MB.
const MOST_GENES: usize = 12_000_000;

pub trait Method {
    /// The individuals that the method works on.
    fn population(&mut self) -> &mut [Individual];

    /// Others that it remembers, such as personal bests.
    fn memory(&mut self) -> &mut [Individual] {
        &mut []
    }

    /// Makes and evaluates the first population, which counts as the first iteration.
    fn start(&mut self, arena: &mut Arena) -> Work {
        self.population().iter_mut().try_for_each(|individual| arena.sample(individual))
    }

    /// Does one iteration, or a part of a long one.
    fn iterate(&mut self, arena: &mut Arena) -> Work;

    /// Whether the last call left an iteration unfinished.
    fn is_midway(&self) -> bool {
        false
    }
}

struct Driver {
    method: Box<dyn Method>,
    random: Random,
    space: Space,
    judge: Judge,
}

/// Starts a method on the decoder that its parameter `decoder` names.
pub fn drive(
    mut method: Box<dyn Method>,
    decoder: &Parameter,
    start: Start,
    record: &Record,
) -> Result<Box<dyn Search>, SearchError> {
    let decoder = Decoder::named(start.parameters.choice(decoder));
    let space = Space::new(&start.problem, decoder);
    let (size, largest) = (method.population().len(), MOST_GENES / space.dimensions());
    if size > largest {
        return Err(SearchError::OutOfRange {
            name: "population".to_owned(),
            value: size.to_string(),
            allowed: format!("at most {largest}, since more would not fit in memory on this line"),
        });
    }
    let judge = Judge::new(&space, decoder, start.deadline, record);
    Ok(Box::new(Driver { method, random: start.random, space, judge }))
}

impl Driver {
    fn work(&mut self, record: &mut Record) -> Work {
        let stale = !self.method.is_midway() && self.judge.tighten(record);
        let first = record.iterations() == 0;
        let arena =
            &mut Arena { random: &mut self.random, space: &mut self.space, judge: &mut self.judge, record };
        if first {
            return self.method.start(arena);
        }
        if stale {
            self.method.population().iter_mut().try_for_each(|individual| arena.evaluate(individual))?;
            self.method.memory().iter_mut().try_for_each(|individual| arena.evaluate(individual))?;
        }
        self.method.iterate(arena)
    }
}

impl Search for Driver {
    fn step(&mut self, record: &mut Record) -> Step {
        if self.work(record).is_err() {
            return Step::Finished;
        }
        if !self.method.is_midway() {
            record.end_iteration();
            record.show(|| glimpse(self.method.population()));
        }
        Step::Continue
    }
}

/// Distances are Spearman's footrule between task orders, as a share of the greatest that it can be.
fn glimpse(population: &[Individual]) -> Population {
    let leader = &population[individual::best(population)].genes.order;
    let mut ranks = vec![0_u32; leader.len()];
    (0..).zip(leader).for_each(|(rank, &task)| ranks[task as usize] = rank);
    let greatest = (leader.len() * leader.len() / 2).max(1) as f32;
    let value = |member: &Individual| member.score.values().first().copied().unwrap_or(member.score.penalty);
    let point = |member: &Individual| {
        let shifts = (0..).zip(&member.genes.order).map(|(rank, &task)| ranks[task as usize].abs_diff(rank));
        [shifts.sum::<u32>() as f32 / greatest, value(member) as f32]
    };
    Population {
        mean: population.iter().map(value).sum::<f64>() / population.len() as f64,
        members: population.iter().take(SHOWN).map(point).collect(),
    }
}
