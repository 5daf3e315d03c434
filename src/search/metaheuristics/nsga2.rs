//! The elitist non-dominated sorting genetic algorithm, with the settings of the study in Rashid's report.

use std::cmp::Ordering;

use super::ga::{Breeding, CROSSOVER};
use super::pareto::{Dominance, crowd, sort_indices};
use super::shared::{SEQUENCE, crossover_rate, iterations, mutation_rate, population};
use super::{Arena, Individual, Method, Work, drive};
use crate::search::encoding::Draw;
use crate::search::{Algorithm, Family, Parameter, Random};

pub(super) const POPULATION: Parameter = population(20);
pub(super) const RATES: [Parameter; 2] = [crossover_rate(0.8), mutation_rate(0.3)];

pub const ALGORITHM: Algorithm = Algorithm {
    id: "nsga2",
    name: "NSGA-II",
    family: Family::MultiObjective,
    summary: "Sorts parents and children together into fronts, each dominated only by the ones before it. The \
              best fronts survive, and within a front the least crowded solutions, which keeps the trade-off wide.",
    citation: "Deb, Pratap, Agarwal and Meyarivan (2002); defaults from the NSGA-II study in Ab. Rashid's report",
    parameters: &[POPULATION, CROSSOVER, RATES[0], RATES[1], SEQUENCE],
    budget: iterations(200),
    build: |start, record| {
        let sorting = Sorting {
            pool: Individual::many(2 * start.parameters.count(&POPULATION)),
            survivors: Vec::new(),
            standing: Standing::default(),
            breeding: Breeding::new(&start.parameters, &RATES),
        };
        drive(Box::new(sorting), &SEQUENCE, start, record)
    },
};

#[derive(Default)]
pub(super) struct Standing {
    dominance: Dominance,
    pub fronts: Vec<u32>,
    pub distances: Vec<f64>,
    /// Indices, best first.
    order: Vec<usize>,
}

impl Standing {
    pub fn rank(&mut self, population: &[Individual]) {
        self.dominance.compare_all(population);
        self.dominance.fronts(&mut self.fronts, &mut self.order);
        self.distances.clear();
        self.distances.resize(population.len(), 0.0);
        for front in self.order.chunk_by_mut(|&one, &other| self.fronts[one] == self.fronts[other]) {
            crowd(population, front, &mut self.distances);
        }
        let mut order = std::mem::take(&mut self.order);
        sort_indices(&mut order, &|one, other| self.compare(one, other));
        self.order = order;
    }

    /// The crowded-comparison operator.
    fn compare(&self, one: usize, other: usize) -> Ordering {
        self.fronts[one].cmp(&self.fronts[other]).then(self.distances[other].total_cmp(&self.distances[one]))
    }
}

struct Sorting {
    /// The parents, best first, and then their children.
    pool: Vec<Individual>,
    survivors: Vec<Individual>,
    standing: Standing,
    breeding: Breeding,
}

impl Sorting {
    /// Puts the first `count` of the pool in the order of their standing.
    fn sort(&mut self, count: usize) {
        self.standing.rank(&self.pool[..count]);
        self.survivors.extend(self.standing.order.iter().map(|&index| std::mem::take(&mut self.pool[index])));
        self.pool[..count].swap_with_slice(&mut self.survivors);
        self.survivors.clear();
    }
}

impl Method for Sorting {
    fn population(&mut self) -> &mut [Individual] {
        let size = self.pool.len() / 2;
        &mut self.pool[..size]
    }

    fn start(&mut self, arena: &mut Arena) -> Work {
        self.population().iter_mut().try_for_each(|individual| arena.sample(individual))?;
        self.sort(self.pool.len() / 2);
        Ok(())
    }

    fn iterate(&mut self, arena: &mut Arena) -> Work {
        let size = self.pool.len() / 2;
        let (parents, children) = self.pool.split_at_mut(size);
        let tournament = |random: &mut Random| {
            let (one, other) = random.pair(size);
            one.min(other)
        };
        self.breeding.breed(parents, children, &tournament, arena)?;
        self.sort(2 * size);
        Ok(())
    }
}
