//! Fonseca and Fleming's multi-objective genetic algorithm: ranks by dominators, and fitness sharing.

use super::ga::{Breeding, CROSSOVER};
use super::nsga2::{POPULATION, RATES};
use super::pareto::Dominance;
use super::shared::{SEQUENCE, iterations, real};
use super::{Arena, Individual, Method, Work, drive};
use crate::model::limits;
use crate::search::encoding::Draw;
use crate::search::{Algorithm, Family, Parameter, Parameters, Random};

const NICHE: Parameter = real(
    "niche",
    "Niche size (σ)",
    [0.1, 0.001, 1.0],
    "Solutions of one rank that are closer than this, as a share of each objective's range, share their fitness.",
);
pub(super) const PARAMETERS: &[Parameter] = &[POPULATION, CROSSOVER, RATES[0], RATES[1], NICHE, SEQUENCE];

pub const ALGORITHM: Algorithm = Algorithm {
    id: "moga",
    name: "Multi-objective genetic algorithm",
    family: Family::MultiObjective,
    summary: "Ranks each solution by how many others dominate it, and lets close neighbours of one rank share \
              their fitness. Parents are drawn by roulette, and their children replace them all.",
    citation: "Fonseca and Fleming (1993)",
    parameters: PARAMETERS,
    budget: iterations(200),
    build: |start, record| {
        drive(Box::new(Niches::new(&start.parameters, Vec::new())), &SEQUENCE, start, record)
    },
};

pub(super) struct Niches {
    parents: Vec<Individual>,
    children: Vec<Individual>,
    /// Task orders that the first population starts with.
    seeds: Vec<Vec<u32>>,
    niche: f64,
    dominance: Dominance,
    thinness: Vec<f64>,
    fitness: Vec<f64>,
    breeding: Breeding,
}

impl Niches {
    pub fn new(parameters: &Parameters, seeds: Vec<Vec<u32>>) -> Self {
        Self {
            parents: Individual::many(parameters.count(&POPULATION)),
            children: Individual::many(parameters.count(&POPULATION)),
            seeds,
            niche: parameters.real(&NICHE),
            dominance: Dominance::default(),
            thinness: Vec::new(),
            fitness: Vec::new(),
            breeding: Breeding::new(parameters, &RATES),
        }
    }

    /// Fitness falls evenly from the best place to the worst. A rank's members pool theirs, and split it
    /// in inverse proportion to their niche counts.
    fn assign_fitness(&mut self) {
        self.dominance.compare_all(&self.parents);
        let (ranks, count) = (&self.dominance.dominators, self.parents.len());
        let values = |index: usize| self.parents[index].score.values();
        let mut widths = [0.0; limits::OBJECTIVES];
        for (objective, width) in widths.iter_mut().enumerate().take(values(0).len()) {
            let all = || (0..count).map(|index| values(index)[objective]);
            *width = (all().fold(f64::MIN, f64::max) - all().fold(f64::MAX, f64::min)).max(f64::MIN_POSITIVE);
        }
        let peers = |index: usize| (0..count).filter(move |&other| ranks[other] == ranks[index]);
        let sharing = |one: usize, other: usize| {
            let gaps =
                values(one).iter().zip(values(other)).zip(widths).map(|((a, b), width)| (a - b) / width);
            (1.0 - gaps.map(|gap| gap * gap).sum::<f64>().sqrt() / self.niche).max(0.0)
        };
        self.thinness.clear();
        self.thinness
            .extend((0..count).map(|one| 1.0 / peers(one).map(|other| sharing(one, other)).sum::<f64>()));
        self.fitness.clear();
        self.fitness.extend((0..count).map(|index| {
            let ahead = ranks.iter().filter(|&&rank| rank < ranks[index]).count();
            let pooled: usize = (ahead..ahead + peers(index).count()).map(|place| count - place).sum();
            pooled as f64 * self.thinness[index] / peers(index).map(|peer| self.thinness[peer]).sum::<f64>()
        }));
    }
}

impl Method for Niches {
    fn population(&mut self) -> &mut [Individual] {
        &mut self.parents
    }

    fn start(&mut self, arena: &mut Arena) -> Work {
        self.parents.iter_mut().try_for_each(|parent| {
            arena.space.randomize(&mut parent.genes, arena.random);
            if let Some(order) = self.seeds.pop() {
                parent.genes.order = order;
            }
            arena.evaluate(parent)
        })
    }

    fn iterate(&mut self, arena: &mut Arena) -> Work {
        self.assign_fitness();
        let select = |random: &mut Random| random.roulette(&self.fitness);
        self.breeding.breed(&self.parents, &mut self.children, &select, arena)?;
        std::mem::swap(&mut self.parents, &mut self.children);
        Ok(())
    }
}
