//! Variable neighbourhood search on Aslan's four vectors: it shakes with the mutations of `hga` and
//! descends with its local search.

use super::descent::{self, Descent, VECTORS};
use super::hga::MUTATION_SIZE;
use super::shared::{ASLAN, BREAKPOINTS, LONG_RUN};
use super::{Arena, Individual, Method, Work, drive};
use crate::search::{Algorithm, Family};

pub const ALGORITHM: Algorithm = Algorithm {
    id: "vns",
    name: "Variable neighbourhood search",
    family: Family::Metaheuristic,
    summary: "Shakes one solution's robots, task order, sides or breakpoints, and improves its worst stations \
              until nothing helps. After a success it starts again with the first kind of shake, else it tries the next.",
    citation: ASLAN,
    parameters: &[MUTATION_SIZE],
    budget: LONG_RUN,
    build: |start, record| {
        let search =
            Neighbourhoods { strength: start.parameters.real(&MUTATION_SIZE), ..Neighbourhoods::default() };
        drive(Box::new(search), &BREAKPOINTS, start, record)
    },
};

#[derive(Default)]
struct Neighbourhoods {
    current: Individual,
    shaken: Individual,
    strength: f64,
    /// The index of the vector to shake.
    next: usize,
    descending: bool,
    descent: Descent,
}

impl Method for Neighbourhoods {
    fn population(&mut self) -> &mut [Individual] {
        std::slice::from_mut(&mut self.current)
    }

    fn start(&mut self, arena: &mut Arena) -> Work {
        descent::sample(&mut self.current, arena)
    }

    fn iterate(&mut self, arena: &mut Arena) -> Work {
        if !self.descending {
            while VECTORS[self.next].size(&self.current.genes) == 0 {
                self.next = (self.next + 1) % VECTORS.len();
            }
            self.shaken.genes.copy_from(&self.current.genes);
            VECTORS[self.next].mutate(&mut self.shaken.genes, self.strength, arena);
            arena.evaluate(&mut self.shaken)?;
        }
        self.descending = !self.descent.advance(&mut self.shaken, arena)?;
        if !self.descending {
            self.next =
                if self.shaken.cost < self.current.cost { 0 } else { (self.next + 1) % VECTORS.len() };
            self.current.keep_better(&self.shaken);
        }
        Ok(())
    }

    fn is_midway(&self) -> bool {
        self.descending
    }
}
