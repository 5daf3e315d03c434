//! The particle swarm of Janardhanan et al.'s Tables 4 and 5: several swarms of task orders, which move by
//! crossover, swap and insertion.

use super::shared::{PARTICLES, count, real};
use super::{Arena, Individual, Method, Work, individual};
use crate::search::encoding::crossover::{Breeder, Crossover};
use crate::search::encoding::{Draw, Genes};
use crate::search::{Parameter, Parameters};

pub const SWARMS: Parameter = count(
    "swarms",
    "Swarms",
    [6, 1, 50],
    "With the update \"crossover\": how many swarms share the population.",
);
pub const FOLLOW: Parameter = real(
    "follow",
    "Following (c)",
    [0.7, 0.0, 1.0],
    "With the update \"crossover\": the chance that a particle crosses with its swarm's best, not the best of all.",
);

pub struct Swarms {
    particles: Vec<Individual>,
    /// Each swarm's best so far; particle `i` is in swarm `i` modulo their number.
    bests: Vec<Individual>,
    follow: f64,
    breeder: Breeder,
    moved: Genes,
}

impl Swarms {
    pub fn new(parameters: &Parameters) -> Self {
        let particles = parameters.count(&PARTICLES);
        Self {
            particles: Individual::many(particles),
            bests: Individual::many(parameters.count(&SWARMS).min(particles)),
            follow: parameters.real(&FOLLOW),
            breeder: Breeder::default(),
            moved: Genes::default(),
        }
    }
}

impl Method for Swarms {
    fn population(&mut self) -> &mut [Individual] {
        &mut self.particles
    }

    fn memory(&mut self) -> &mut [Individual] {
        &mut self.bests
    }

    fn start(&mut self, arena: &mut Arena) -> Work {
        self.particles.iter_mut().try_for_each(|particle| arena.sample(particle))?;
        self.bests.iter_mut().zip(&self.particles).for_each(|(best, first)| best.copy_from(first));
        Ok(())
    }

    fn iterate(&mut self, arena: &mut Arena) -> Work {
        let swarms = self.bests.len();
        for (index, particle) in self.particles.iter().enumerate() {
            self.bests[index % swarms].keep_better(particle);
        }
        let best_of_all = individual::best(&self.bests);
        for (index, particle) in self.particles.iter_mut().enumerate() {
            let leader = if arena.random.chance(self.follow) { index % swarms } else { best_of_all };
            let leader = &self.bests[leader].genes;
            self.breeder.cross(
                Crossover::TwoPoint,
                [leader, &particle.genes, leader],
                &mut self.moved,
                arena.random,
            );
            self.moved.mutate(arena.random);
            std::mem::swap(&mut particle.genes, &mut self.moved);
            arena.evaluate(particle)?;
        }
        Ok(())
    }
}
