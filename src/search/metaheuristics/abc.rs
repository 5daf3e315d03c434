//! The discrete artificial bee colony of Janardhanan et al.'s Tables 4 and 5.

use super::shared::{FILL, LONG_RUN, population};
use super::{Arena, Individual, Method, Work, drive, individual};
use crate::search::encoding::Draw;
use crate::search::{Algorithm, Family, Parameter};

const SOURCES: Parameter = population(40);

pub const ALGORITHM: Algorithm = Algorithm {
    id: "abc",
    name: "Artificial bee colony",
    family: Family::Metaheuristic,
    summary: "An employed bee tries a neighbour of each solution, and onlookers try more around the better \
              ones. When an iteration brings nothing, a scout replaces a duplicate or the worst solution.",
    citation: "Karaboga (2005), as adapted in Janardhanan et al. (2019)",
    parameters: &[SOURCES, FILL],
    budget: LONG_RUN,
    build: |start, record| {
        let hive = Hive {
            sources: Individual::many(start.parameters.count(&SOURCES)),
            trial: Individual::default(),
        };
        drive(Box::new(hive), &FILL, start, record)
    },
};

struct Hive {
    sources: Vec<Individual>,
    trial: Individual,
}

impl Hive {
    fn visit(&mut self, source: usize, arena: &mut Arena) -> Work {
        arena.neighbour(&self.sources[source], &mut self.trial)?;
        if self.trial.cost <= self.sources[source].cost {
            std::mem::swap(&mut self.sources[source], &mut self.trial);
        }
        Ok(())
    }
}

impl Method for Hive {
    fn population(&mut self) -> &mut [Individual] {
        &mut self.sources
    }

    fn iterate(&mut self, arena: &mut Arena) -> Work {
        let (count, before) = (self.sources.len(), self.sources[individual::best(&self.sources)].cost);
        (0..count).try_for_each(|employed| self.visit(employed, arena))?;
        (0..count)
            .try_for_each(|_| self.visit(individual::tournament(&self.sources, arena.random), arena))?;
        individual::sort(&mut self.sources);
        if self.sources[0].cost >= before {
            let twin = (1..count).find(|&index| self.sources[index].genes == self.sources[index - 1].genes);
            let origin = arena.random.below(count);
            arena.neighbour(&self.sources[origin], &mut self.trial)?;
            std::mem::swap(&mut self.sources[twin.unwrap_or(count - 1)], &mut self.trial);
        }
        Ok(())
    }
}
