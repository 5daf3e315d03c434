//! Simulated annealing, with the settings of Janardhanan et al.'s Table 5.

use super::shared::{ANY_DECODER, count, iterations, real};
use super::{Arena, Individual, Method, Work, drive};
use crate::search::encoding::Draw;
use crate::search::{Algorithm, Family, Parameter, Random};

const TEMPERATURE: Parameter = real(
    "temperature",
    "Initial temperature",
    [0.5, 0.0, 10.0],
    "At first, a solution that is worse by this share of the cost is accepted about one time in three.",
);
const COOLING: Parameter = real(
    "cooling",
    "Cooling rate",
    [0.9, 0.0, 1.0],
    "The temperature is multiplied by this after each iteration.",
);
const MOVES: Parameter = count(
    "moves",
    "Moves per temperature",
    [500, 1, 5_000],
    "How many neighbours are tried in one iteration.",
);

pub const ALGORITHM: Algorithm = Algorithm {
    id: "sa",
    name: "Simulated annealing",
    family: Family::Metaheuristic,
    summary: "Changes one solution a little at a time. A better neighbour is always taken, and a worse one \
              with a chance that shrinks as the temperature falls, so that early on it can leave a dead end.",
    citation: "Kirkpatrick, Gelatt and Vecchi (1983); defaults from Janardhanan et al. (2019)",
    parameters: &[TEMPERATURE, COOLING, MOVES, ANY_DECODER],
    budget: iterations(200),
    build: |start, record| {
        let annealing = Annealing {
            current: Individual::default(),
            neighbour: Individual::default(),
            temperature: start.parameters.real(&TEMPERATURE),
            cooling: start.parameters.real(&COOLING),
            moves: start.parameters.count(&MOVES),
        };
        drive(Box::new(annealing), &ANY_DECODER, start, record)
    },
};

/// The Metropolis rule on relative differences: exp(−(new − old) ÷ (temperature × old)).
pub(super) fn accepts(new: &Individual, old: &Individual, temperature: f64, random: &mut Random) -> bool {
    new.cost <= old.cost
        || (temperature > 0.0 && random.chance(libm::exp(-new.excess_over(old) / temperature)))
}

struct Annealing {
    current: Individual,
    neighbour: Individual,
    temperature: f64,
    cooling: f64,
    moves: usize,
}

impl Method for Annealing {
    fn population(&mut self) -> &mut [Individual] {
        std::slice::from_mut(&mut self.current)
    }

    fn iterate(&mut self, arena: &mut Arena) -> Work {
        for _ in 0..self.moves {
            arena.neighbour(&self.current, &mut self.neighbour)?;
            if accepts(&self.neighbour, &self.current, self.temperature, arena.random) {
                std::mem::swap(&mut self.current, &mut self.neighbour);
            }
        }
        self.temperature *= self.cooling;
        Ok(())
    }
}
