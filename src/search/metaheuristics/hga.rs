//! Aslan's hybrid genetic algorithm with adaptive local search: Algorithms 1 to 3 and Table 2.

use super::descent::{self, Descent, VECTORS};
use super::shared::{ASLAN, BREAKPOINTS, LONG_RUN, crossover_rate, population, real};
use super::{Arena, Individual, Method, Work, drive, individual};
use crate::search::encoding::crossover::{Breeder, arithmetic, cuts};
use crate::search::encoding::{Draw, Genes};
use crate::search::{Algorithm, Family, Parameter, Random};

const POPULATION: Parameter = population(100);
const CROSSOVER_RATE: Parameter = crossover_rate(0.75);
pub(super) const MUTATION_SIZE: Parameter = real(
    "mutation_rate",
    "Mutation size",
    [0.1, 0.0, 1.0],
    "A mutation makes from one move up to this share of its vector's length.",
);
const LOCAL_SEARCH: Parameter = real(
    "local_search_rate",
    "Local search probability",
    [0.2, 0.0, 1.0],
    "The chance that a mutant gets a local search, in a generation whose mean is worse than the last one's.",
);

pub const ALGORITHM: Algorithm = Algorithm {
    id: "hga",
    name: "Hybrid genetic algorithm",
    family: Family::Metaheuristic,
    summary: "A genetic algorithm on four vectors: robots, task order, sides and breakpoints. Whenever a \
              generation is worse on average than the one before, a local search repairs the worst stations.",
    citation: ASLAN,
    parameters: &[POPULATION, CROSSOVER_RATE, MUTATION_SIZE, LOCAL_SEARCH],
    budget: LONG_RUN,
    build: |start, record| {
        let size = start.parameters.count(&POPULATION);
        let hybrid = Hybrid {
            size,
            pool: Individual::many(4 * size),
            rates: [CROSSOVER_RATE, MUTATION_SIZE, LOCAL_SEARCH].map(|rate| start.parameters.real(&rate)),
            last_mean: f64::INFINITY,
            descending: Vec::new(),
            descent: Descent::default(),
            breeder: Breeder::default(),
        };
        drive(Box::new(hybrid), &BREAKPOINTS, start, record)
    },
};

struct Hybrid {
    size: usize,
    /// The population, twice as many children, and as many mutants.
    pool: Vec<Individual>,
    /// Of crossover, mutation and local search.
    rates: [f64; 3],
    last_mean: f64,
    /// The mutants that still await their local search.
    descending: Vec<usize>,
    descent: Descent,
    breeder: Breeder,
}

/// Algorithm 1, on children that start as copies of their parents. Each operator has an even chance.
fn cross(parents: [&Genes; 2], children: &mut [Individual], breeder: &mut Breeder, random: &mut Random) {
    let [breaks, averaged, tasks, robots] = [(); 4].map(|()| random.chance(0.5));
    let point = random.below(parents[0].order.len());
    let stretch = cuts(parents[0].robots.len().max(1), random);
    for (index, child) in children.iter_mut().enumerate() {
        let (own, other, child) = (parents[index], parents[1 - index], &mut child.genes);
        if breaks && averaged {
            arithmetic(&own.breaks, &other.breaks, &mut child.breaks);
        } else if breaks {
            child.breaks.clone_from(&other.breaks);
        }
        if tasks {
            breeder.two_point(&own.order, &other.order, point..own.order.len(), &mut child.order);
            for &task in child.order[point..].iter().filter(|_| !own.flags.is_empty()) {
                child.flags[task as usize] = other.flags[task as usize];
            }
        }
        if robots && !own.robots.is_empty() {
            breeder.partially_mapped(&own.robots, &other.robots, stretch.clone(), &mut child.robots);
        }
    }
}

impl Hybrid {
    fn breed(&mut self, arena: &mut Arena) -> Work {
        let [crossover_rate, mutation_size, local_search_rate] = self.rates;
        let (family, mutants) = self.pool.split_at_mut(3 * self.size);
        let (parents, children) = family.split_at_mut(self.size);
        for pair in children.chunks_mut(2) {
            let couple = [(); 2].map(|()| &parents[individual::tournament(parents, arena.random)]);
            pair.iter_mut().zip(couple).for_each(|(child, parent)| child.copy_from(parent));
            if arena.random.chance(crossover_rate) {
                cross(couple.map(|parent| &parent.genes), pair, &mut self.breeder, arena.random);
                pair.iter_mut().try_for_each(|child| arena.evaluate(child))?;
            }
        }
        // Equation 18, as a comparison, since a cost can be zero.
        let mean = family.iter().map(|member| member.cost).sum::<f64>() / family.len() as f64;
        let diverging = mean > std::mem::replace(&mut self.last_mean, mean);
        for (index, mutant) in mutants.iter_mut().enumerate() {
            mutant.genes.copy_from(&family[arena.random.below(family.len())].genes);
            for vector in VECTORS {
                if arena.random.chance(0.5) {
                    vector.mutate(&mut mutant.genes, mutation_size, arena);
                }
            }
            arena.evaluate(mutant)?;
            if diverging && arena.random.chance(local_search_rate) {
                self.descending.push(family.len() + index);
            }
        }
        Ok(())
    }
}

impl Method for Hybrid {
    fn population(&mut self) -> &mut [Individual] {
        &mut self.pool[..self.size]
    }

    fn start(&mut self, arena: &mut Arena) -> Work {
        self.population().iter_mut().try_for_each(|individual| descent::sample(individual, arena))
    }

    fn iterate(&mut self, arena: &mut Arena) -> Work {
        match self.descending.last() {
            None => self.breed(arena)?,
            Some(&mutant) => {
                if self.descent.advance(&mut self.pool[mutant], arena)? {
                    self.descending.pop();
                }
            }
        }
        if self.descending.is_empty() {
            individual::sort(&mut self.pool);
        }
        Ok(())
    }

    fn is_midway(&self) -> bool {
        !self.descending.is_empty()
    }
}
