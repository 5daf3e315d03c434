//! The discrete cuckoo search of Janardhanan et al.'s Tables 4 and 5.

use super::shared::{FILL, LONG_RUN, population, real};
use super::{Arena, Individual, Method, Work, drive, individual};
use crate::search::encoding::Draw;
use crate::search::{Algorithm, Family, Parameter};

/// A flight has at least `x` moves with probability `x` to the power of minus this.
const LEVY_EXPONENT: f64 = 1.5;

const NESTS: Parameter = population(40);
const ABANDONED: Parameter = real(
    "abandoned",
    "Abandoned share",
    [0.1, 0.0, 0.9],
    "The share of the nests, duplicates and the worst, that is given up in each iteration.",
);

pub const ALGORITHM: Algorithm = Algorithm {
    id: "dcs",
    name: "Discrete cuckoo search",
    family: Family::Metaheuristic,
    summary: "Each cuckoo takes a flight of mostly few, sometimes many random moves, and its egg takes over a \
              random nest if it is no worse. Duplicates and the worst nests give way to neighbours of the others.",
    citation: "Yang and Deb (2009), as adapted in Janardhanan et al. (2019)",
    parameters: &[NESTS, ABANDONED, FILL],
    budget: LONG_RUN,
    build: |start, record| {
        let count = start.parameters.count(&NESTS);
        let abandoned = (start.parameters.real(&ABANDONED) * count as f64).round() as usize;
        let kept = (count - abandoned).max(1);
        drive(
            Box::new(Cuckoos { nests: Individual::many(count), egg: Individual::default(), kept }),
            &FILL,
            start,
            record,
        )
    },
};

struct Cuckoos {
    nests: Vec<Individual>,
    egg: Individual,
    kept: usize,
}

impl Method for Cuckoos {
    fn population(&mut self) -> &mut [Individual] {
        &mut self.nests
    }

    fn iterate(&mut self, arena: &mut Arena) -> Work {
        let count = self.nests.len();
        for cuckoo in 0..count {
            self.egg.genes.copy_from(&self.nests[cuckoo].genes);
            let flight = libm::pow(1.0 - arena.random.unit(), -1.0 / LEVY_EXPONENT);
            (0..flight.min(self.egg.genes.order.len() as f64) as usize)
                .for_each(|_| self.egg.genes.mutate(arena.random));
            arena.evaluate(&mut self.egg)?;
            let host = &mut self.nests[arena.random.below(count)];
            if self.egg.cost <= host.cost {
                std::mem::swap(host, &mut self.egg);
            }
        }
        individual::sort(&mut self.nests);
        for index in (1..count).rev() {
            if self.nests[index].genes == self.nests[index - 1].genes {
                self.nests[index..].rotate_left(1);
            }
        }
        let (kept, abandoned) = self.nests.split_at_mut(self.kept);
        abandoned.iter_mut().try_for_each(|nest| {
            let origin = arena.random.below(kept.len());
            arena.neighbour(&kept[origin], nest)
        })
    }
}
