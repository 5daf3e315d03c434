//! Migrating birds optimization, as modified in section 3.2 of Janardhanan et al.

use super::shared::{FILL, JANARDHANAN, LONG_RUN, count, population, real};
use super::{Arena, Individual, Method, Work, drive, individual, sa};
use crate::search::{Algorithm, Family, Parameter, SearchError};

const BIRDS: Parameter = population(5);
const NEIGHBOURS: Parameter =
    count("neighbours", "Neighbours (k)", [11, 1, 100], "How many neighbours each bird looks at in a tour.");
const SHARED: Parameter = count(
    "shared",
    "Shared neighbours (x)",
    [5, 0, 49],
    "How many of those come unused from the bird in front.",
);
const TOURS: Parameter =
    count("tours", "Tours (m)", [20, 1, 1_000], "How many tours are flown before the leader changes.");
const PATIENCE: Parameter = count(
    "patience",
    "Patience",
    [500, 1, 1_000_000],
    "After this many tours without a new best, worse neighbours are accepted as in annealing.",
);
const TEMPERATURE: Parameter = real(
    "temperature",
    "Initial temperature",
    [0.2, 0.0, 10.0],
    "The temperature at which that annealing starts.",
);
const COOLING: Parameter = real(
    "cooling",
    "Cooling rate",
    [0.95, 0.0, 1.0],
    "The temperature is multiplied by this after each tour.",
);

pub const ALGORITHM: Algorithm = Algorithm {
    id: "mbo",
    name: "Migrating birds optimization",
    family: Family::Metaheuristic,
    summary: "A few solutions fly in a V. Each tries some neighbours and hands its best unused ones to the \
              bird behind, and the leader changes now and then. When the flock stalls, it anneals.",
    citation: JANARDHANAN,
    parameters: &[BIRDS, NEIGHBOURS, SHARED, TOURS, PATIENCE, TEMPERATURE, COOLING, FILL],
    budget: LONG_RUN,
    build: |start, record| {
        let parameters = &start.parameters;
        let (neighbours, shared) = (parameters.count(&NEIGHBOURS), parameters.count(&SHARED));
        if 2 * shared >= neighbours {
            let allowed =
                format!("at most {}, since the leader shares with both wings", (neighbours - 1) / 2);
            return Err(SearchError::OutOfRange {
                name: SHARED.name.to_owned(),
                value: shared.to_string(),
                allowed,
            });
        }
        let flock = Flock {
            birds: Individual::many(parameters.count(&BIRDS)),
            neighbours: Individual::many(neighbours),
            handed: [Individual::many(shared), Individual::many(shared)],
            tours: parameters.count(&TOURS) as u64,
            patience: parameters.count(&PATIENCE) as u64,
            initial_temperature: parameters.real(&TEMPERATURE),
            cooling: parameters.real(&COOLING),
            flown: 0,
            stalled: 0,
            temperature: 0.0,
            best: f64::INFINITY,
        };
        drive(Box::new(flock), &FILL, start, record)
    },
};

struct Flock {
    /// The leader, then the left and the right wing in turn.
    birds: Vec<Individual>,
    neighbours: Vec<Individual>,
    /// For each wing, what the bird in front has handed back.
    handed: [Vec<Individual>; 2],
    tours: u64,
    patience: u64,
    initial_temperature: f64,
    cooling: f64,
    flown: u64,
    stalled: u64,
    /// 0 while acceptance is greedy.
    temperature: f64,
    best: f64,
}

impl Flock {
    /// Lines 4 to 9 and 11 to 16. The first `inherited` neighbours are there already. Afterwards the
    /// unused ones are in front, best first.
    fn improve(&mut self, index: usize, inherited: usize, arena: &mut Arena) -> Work {
        let bird = &mut self.birds[index];
        for neighbour in &mut self.neighbours[inherited..] {
            arena.neighbour(bird, neighbour)?;
            if sa::accepts(neighbour, bird, self.temperature, arena.random) {
                bird.copy_from(neighbour);
            }
        }
        let best = &self.neighbours[individual::best(&self.neighbours)];
        if best.cost <= bird.cost {
            bird.copy_from(best);
        }
        for neighbour in self.neighbours.iter_mut().filter(|neighbour| neighbour.cost == bird.cost) {
            neighbour.cost = f64::INFINITY;
        }
        individual::sort(&mut self.neighbours);
        Ok(())
    }

    fn tour(&mut self, arena: &mut Arena) -> Work {
        let shared = self.handed[0].len();
        self.improve(0, 0, arena)?;
        for (index, neighbour) in self.neighbours[..2 * shared].iter_mut().enumerate() {
            std::mem::swap(neighbour, &mut self.handed[index % 2][index / 2]);
        }
        for index in 1..self.birds.len() {
            self.neighbours[..shared].swap_with_slice(&mut self.handed[index % 2]);
            self.improve(index, shared, arena)?;
            self.neighbours[..shared].swap_with_slice(&mut self.handed[index % 2]);
        }
        Ok(())
    }

    /// The leader goes to the end of one wing, which moves up; the wings take turns.
    fn change_leader(&mut self) {
        let mut place = 0;
        for next in (1 + (self.flown / self.tours % 2) as usize..self.birds.len()).step_by(2) {
            self.birds.swap(place, next);
            place = next;
        }
    }
}

impl Method for Flock {
    fn population(&mut self) -> &mut [Individual] {
        &mut self.birds
    }

    fn iterate(&mut self, arena: &mut Arena) -> Work {
        self.tour(arena)?;
        self.flown += 1;
        if self.flown.is_multiple_of(self.tours) {
            self.change_leader();
        }
        let best = self.birds[individual::best(&self.birds)].cost;
        self.stalled += 1;
        self.temperature *= self.cooling;
        if best < self.best {
            (self.best, self.stalled, self.temperature) = (best, 0, 0.0);
        } else if self.stalled.is_multiple_of(self.patience) {
            self.temperature = self.initial_temperature;
        }
        Ok(())
    }
}
