//! Random sampling: the yardstick that every other method has to beat.

use super::shared::{ANY_DECODER, iterations, population};
use super::{Arena, Individual, Method, Work, drive};
use crate::search::{Algorithm, Family, Parameter};

const POPULATION: Parameter = population(30);

pub const ALGORITHM: Algorithm = Algorithm {
    id: "random",
    name: "Random sampling",
    family: Family::Metaheuristic,
    summary: "Draws priorities at random, decodes them as the other methods do, and keeps the best plan. It \
              learns nothing, so it shows how much of a method's result is owed to the decoder alone.",
    citation: "",
    parameters: &[POPULATION, ANY_DECODER],
    budget: iterations(500),
    build: |start, record| {
        let samples = Samples(Individual::many(start.parameters.count(&POPULATION)));
        drive(Box::new(samples), &ANY_DECODER, start, record)
    },
};

struct Samples(Vec<Individual>);

impl Method for Samples {
    fn population(&mut self) -> &mut [Individual] {
        &mut self.0
    }

    fn iterate(&mut self, arena: &mut Arena) -> Work {
        self.start(arena)
    }
}
