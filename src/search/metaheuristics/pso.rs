//! Particle swarm optimization on priority keys: equations 22 and 23 of the two-sided study in Rashid's
//! report.

use super::pso_discrete::{self, Swarms};
use super::shared::{PARTICLES, SEQUENCE, iterations, real};
use super::{Arena, Individual, Method, Work, drive, individual};
use crate::search::encoding::{Draw, KEY_RANGE};
use crate::search::{Algorithm, Domain, Family, Parameter, Parameters};

/// The longest step that a key takes.
const TOP_SPEED: f64 = KEY_RANGE / 5.0;

pub(super) const INERTIA: Parameter =
    real("inertia", "Inertia (w)", [0.7298, 0.0, 1.5], "The share of its velocity that a particle keeps.");
pub(super) const COGNITIVE: Parameter = real(
    "cognitive",
    "Own pull (c₁)",
    [1.4962, 0.0, 4.0],
    "The pull towards the particle's own best position.",
);
pub(super) const SOCIAL: Parameter =
    real("social", "Swarm's pull (c₂)", [1.4962, 0.0, 4.0], "The pull towards the swarm's best position.");
const UPDATE: Parameter = Parameter {
    name: "update",
    label: "Update",
    help: "Particles are keys that move by a velocity, or task orders that move by crossover, swap and \
           insertion, as in Janardhanan et al.",
    domain: Domain::Choice(&["velocity", "crossover"]),
};

pub const ALGORITHM: Algorithm = Algorithm {
    id: "pso",
    name: "Particle swarm optimization",
    family: Family::Metaheuristic,
    summary: "Each particle is a priority for every task. It keeps part of its velocity and is pulled, by \
              random amounts, towards its own best position and towards the swarm's.",
    citation: "Kennedy and Eberhart (1995)",
    parameters: &[
        PARTICLES,
        INERTIA,
        COGNITIVE,
        SOCIAL,
        UPDATE,
        pso_discrete::SWARMS,
        pso_discrete::FOLLOW,
        SEQUENCE,
    ],
    budget: iterations(500),
    build: |start, record| {
        let method: Box<dyn Method> = match start.parameters.choice(&UPDATE) {
            "velocity" => Box::new(Swarm::new(&start.parameters, swarms_best)),
            _ => Box::new(Swarms::new(&start.parameters)),
        };
        drive(method, &SEQUENCE, start, record)
    },
};

/// Sets the point that all particles are pulled towards, from their own bests.
pub(super) type Guide = fn(&[Individual], &mut Vec<f64>);

fn swarms_best(bests: &[Individual], guide: &mut Vec<f64>) {
    guide.clone_from(&bests[individual::best(bests)].keys);
}

/// Equation 22 for one key. `weights` are w, c₁ and c₂; `targets` the own and the swarm's best.
pub(super) fn velocity(
    weights: [f64; 3],
    draws: [f64; 2],
    velocity: f64,
    key: f64,
    targets: [f64; 2],
) -> f64 {
    weights[0] * velocity
        + weights[1] * draws[0] * (targets[0] - key)
        + weights[2] * draws[1] * (targets[1] - key)
}

pub(super) struct Swarm {
    particles: Vec<Individual>,
    bests: Vec<Individual>,
    velocities: Vec<f64>,
    weights: [f64; 3],
    find_guide: Guide,
    guide: Vec<f64>,
}

impl Swarm {
    pub fn new(parameters: &Parameters, find_guide: Guide) -> Self {
        Self {
            particles: Individual::many(parameters.count(&PARTICLES)),
            bests: Vec::new(),
            velocities: Vec::new(),
            weights: [INERTIA, COGNITIVE, SOCIAL].map(|weight| parameters.real(&weight)),
            find_guide,
            guide: Vec::new(),
        }
    }
}

impl Method for Swarm {
    fn population(&mut self) -> &mut [Individual] {
        &mut self.particles
    }

    fn memory(&mut self) -> &mut [Individual] {
        &mut self.bests
    }

    fn start(&mut self, arena: &mut Arena) -> Work {
        self.particles.iter_mut().try_for_each(|particle| arena.sample_keys(particle))?;
        self.bests.clone_from(&self.particles);
        let count = self.particles.len() * arena.space.dimensions();
        self.velocities.resize_with(count, || TOP_SPEED * (2.0 * arena.random.unit() - 1.0));
        Ok(())
    }

    fn iterate(&mut self, arena: &mut Arena) -> Work {
        (self.find_guide)(&self.bests, &mut self.guide);
        let velocities = self.velocities.chunks_mut(self.guide.len());
        for ((particle, best), speeds) in self.particles.iter_mut().zip(&mut self.bests).zip(velocities) {
            for (index, (key, speed)) in particle.keys.iter_mut().zip(speeds).enumerate() {
                let (draws, targets) =
                    ([arena.random.unit(), arena.random.unit()], [best.keys[index], self.guide[index]]);
                *speed = velocity(self.weights, draws, *speed, *key, targets).clamp(-TOP_SPEED, TOP_SPEED);
                *key = (*key + *speed).clamp(0.0, KEY_RANGE);
            }
            arena.evaluate(particle)?;
            best.keep_better(particle);
        }
        Ok(())
    }
}
