//! The genetic algorithm: generational, with the best individual cloned into the next generation.

use super::shared::{SEQUENCE, crossover_rate, iterations, mutation_rate, population};
use super::{Arena, Individual, Method, Work, drive, individual};
use crate::search::encoding::Draw;
use crate::search::encoding::crossover::{Breeder, Crossover};
use crate::search::{Algorithm, Domain, Family, Parameter, Parameters, Random};

const POPULATION: Parameter = population(30);
const SELECTION: Parameter = Parameter {
    name: "selection",
    label: "Selection",
    help: "How parents are picked: in proportion to how far they beat the worst, or as the better of two.",
    domain: Domain::Choice(&["roulette", "tournament"]),
};
pub(super) const CROSSOVER: Parameter = Parameter {
    name: "crossover",
    label: "Crossover",
    help: "How two task orders are mixed: ordered, partially mapped, Moon's, rank-based with the best \
           solution and one or two parents, or two-point.",
    domain: Domain::Choice(Crossover::NAMES),
};
const RATES: [Parameter; 2] = [crossover_rate(0.7), mutation_rate(0.2)];

pub const ALGORITHM: Algorithm = Algorithm {
    id: "ga",
    name: "Genetic algorithm",
    family: Family::Metaheuristic,
    summary: "Keeps a population of task orders. Good ones are picked as parents more often, their children \
              mix the two orders and sometimes mutate, and the best solution always survives.",
    citation: "Holland (1975); operators and defaults from the crossover study in Ab. Rashid's report",
    parameters: &[POPULATION, SELECTION, CROSSOVER, RATES[0], RATES[1], SEQUENCE],
    budget: iterations(300),
    build: |start, record| {
        let parameters = &start.parameters;
        let genetic = Genetic {
            parents: Individual::many(parameters.count(&POPULATION)),
            children: Individual::many(parameters.count(&POPULATION)),
            by_roulette: parameters.choice(&SELECTION) == "roulette",
            weights: Vec::new(),
            breeding: Breeding::new(parameters, &RATES),
        };
        drive(Box::new(genetic), &SEQUENCE, start, record)
    },
};

/// Crossover and mutation, which the multi-objective algorithms share.
pub(super) struct Breeding {
    crossover: Crossover,
    crossover_rate: f64,
    mutation_rate: f64,
    breeder: Breeder,
}

impl Breeding {
    pub fn new(parameters: &Parameters, rates: &[Parameter; 2]) -> Self {
        Self {
            crossover: Crossover::named(parameters.choice(&CROSSOVER)),
            crossover_rate: parameters.real(&rates[0]),
            mutation_rate: parameters.real(&rates[1]),
            breeder: Breeder::default(),
        }
    }

    /// Makes and evaluates the children, two from each pair of parents that `select` picks.
    pub fn breed(
        &mut self,
        parents: &[Individual],
        children: &mut [Individual],
        select: &dyn Fn(&mut Random) -> usize,
        arena: &mut Arena,
    ) -> Work {
        let best = &parents[individual::best(parents)].genes;
        for pair in children.chunks_mut(2) {
            let couple = [select(arena.random), select(arena.random)].map(|index| &parents[index].genes);
            let crossed = arena.random.chance(self.crossover_rate);
            for (index, child) in pair.iter_mut().enumerate() {
                if crossed {
                    let parents = [couple[index], couple[1 - index], best];
                    self.breeder.cross(self.crossover, parents, &mut child.genes, arena.random);
                } else {
                    child.genes.copy_from(couple[index]);
                }
                if arena.random.chance(self.mutation_rate) {
                    child.genes.mutate(arena.random);
                }
                arena.evaluate(child)?;
            }
        }
        Ok(())
    }
}

struct Genetic {
    parents: Vec<Individual>,
    children: Vec<Individual>,
    by_roulette: bool,
    weights: Vec<f64>,
    breeding: Breeding,
}

impl Method for Genetic {
    fn population(&mut self) -> &mut [Individual] {
        &mut self.parents
    }

    fn iterate(&mut self, arena: &mut Arena) -> Work {
        let Self { parents, children, by_roulette, weights, breeding } = self;
        let worst = parents.iter().fold(f64::MIN, |worst, parent| worst.max(parent.cost));
        weights.clear();
        weights.extend(parents.iter().map(|parent| worst - parent.cost));
        let select = |random: &mut Random| {
            if *by_roulette { random.roulette(weights) } else { individual::tournament(parents, random) }
        };
        breeding.breed(parents, children, &select, arena)?;
        let replaced = arena.random.below(children.len());
        children[replaced].copy_from(&parents[individual::best(parents)]);
        std::mem::swap(parents, children);
        Ok(())
    }
}
