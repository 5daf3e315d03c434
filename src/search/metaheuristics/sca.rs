//! The sine cosine algorithm: equation 15 of Rashid et al., with Mirjalili's ranges for its four numbers.

use std::f64::consts::TAU;

use super::shared::{SEQUENCE, iterations, population, real};
use super::{Arena, Individual, Method, Work, drive};
use crate::search::encoding::{Draw, KEY_RANGE};
use crate::search::{Algorithm, Family, Parameter};

const AGENTS: Parameter = population(30);
const AMPLITUDE: Parameter = real(
    "amplitude",
    "Amplitude (a)",
    [2.0, 0.0, 10.0],
    "The height of the waves at the start; it falls evenly to 0 over the run.",
);

pub const ALGORITHM: Algorithm = Algorithm {
    id: "sca",
    name: "Sine cosine algorithm",
    family: Family::Metaheuristic,
    summary: "Each agent is a priority for every task. It swings towards or away from the best position so \
              far along a sine or cosine wave, whose height falls to nothing over the run.",
    citation: "Mirjalili (2016)",
    parameters: &[AGENTS, AMPLITUDE, SEQUENCE],
    budget: iterations(500),
    build: |start, record| {
        let agents = Individual::many(start.parameters.count(&AGENTS));
        let waves =
            Waves { agents, best: Individual::default(), amplitude: start.parameters.real(&AMPLITUDE) };
        drive(Box::new(waves), &SEQUENCE, start, record)
    },
};

/// What equation 15 adds to a key, which is also the V of equation 16.
#[inline]
pub(super) fn wave([r1, r2, r3, r4]: [f64; 4], key: f64, best: f64) -> f64 {
    r1 * if r4 < 0.5 { libm::sin(r2) } else { libm::cos(r2) } * (r3 * best - key).abs()
}

struct Waves {
    agents: Vec<Individual>,
    best: Individual,
    amplitude: f64,
}

impl Method for Waves {
    fn population(&mut self) -> &mut [Individual] {
        &mut self.agents
    }

    fn memory(&mut self) -> &mut [Individual] {
        std::slice::from_mut(&mut self.best)
    }

    fn start(&mut self, arena: &mut Arena) -> Work {
        self.agents.iter_mut().try_for_each(|agent| arena.sample_keys(agent))?;
        self.best.copy_from(&self.agents[0]);
        Ok(())
    }

    fn iterate(&mut self, arena: &mut Arena) -> Work {
        self.agents.iter().for_each(|agent| self.best.keep_better(agent));
        let height = self.amplitude * (1.0 - arena.progress());
        for agent in &mut self.agents {
            for (key, &best) in agent.keys.iter_mut().zip(&self.best.keys) {
                let draws =
                    [height, TAU * arena.random.unit(), 2.0 * arena.random.unit(), arena.random.unit()];
                *key = (*key + wave(draws, *key, best)).clamp(0.0, KEY_RANGE);
            }
            arena.evaluate(agent)?;
        }
        Ok(())
    }
}
