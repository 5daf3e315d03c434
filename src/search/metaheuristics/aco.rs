//! Ant colony optimization: the rank-based ant system, with a trail from each task to the one after it.

use super::shared::{SEQUENCE, count, iterations, population, real};
use super::{Arena, Individual, Method, Work, drive, individual};
use crate::search::encoding::Draw;
use crate::search::{Algorithm, Family, Parameter, SearchError};

/// The trails take the square of this in memory, and in time for each iteration.
const MOST_TASKS: usize = 2_000;
/// No trail fades below this share of the strongest possible one, so that every order stays possible.
const FAINTEST: f32 = 0.001;

const ANTS: Parameter = population(30);
const ALPHA: Parameter =
    real("alpha", "Trail weight", [1.0, 0.0, 5.0], "How strongly ants follow the pheromone.");
const BETA: Parameter =
    real("beta", "Task time weight", [1.0, 0.0, 5.0], "How strongly ants prefer long tasks.");
const EVAPORATION: Parameter = real(
    "evaporation",
    "Evaporation",
    [0.1, 0.0, 1.0],
    "The share of the pheromone that fades in each iteration.",
);
const RANKS: Parameter = count(
    "ranks",
    "Ants that lay trails",
    [6, 1, 500],
    "The best solution so far and the iteration's best ants lay pheromone, the better the more.",
);

pub const ALGORITHM: Algorithm = Algorithm {
    id: "aco",
    name: "Ant colony optimization",
    family: Family::Metaheuristic,
    summary: "Each ant builds a task order step by step, picking among the ready tasks by the pheromone that \
              leads there from its last task. The best ants strengthen their trails, and all trails fade.",
    citation: "Dorigo (1992); the rank-based ant system of Bullnheimer, Hartl and Strauss (1999)",
    parameters: &[ANTS, ALPHA, BETA, EVAPORATION, RANKS, SEQUENCE],
    budget: iterations(500),
    build: |start, record| {
        let (problem, parameters, tasks) = (&start.problem, &start.parameters, start.problem.tasks().len());
        if tasks > MOST_TASKS {
            return Err(SearchError::Unsupported(format!(
                "aco keeps a trail for every pair of tasks and takes at most {MOST_TASKS} tasks; choose another algorithm"
            )));
        }
        let appeal = |task| libm::pow(problem.nominal_time(task).0.max(1) as f64, parameters.real(&BETA));
        let colony = Colony {
            ants: Individual::many(parameters.count(&ANTS)),
            best: Individual::default(),
            trails: vec![1.0; (tasks + 1) * tasks],
            appeals: problem.task_ids().map(appeal).collect(),
            weights: Vec::new(),
            alpha: parameters.real(&ALPHA),
            evaporation: parameters.real(&EVAPORATION) as f32,
            ranks: parameters.count(&RANKS),
        };
        drive(Box::new(colony), &SEQUENCE, start, record)
    },
};

struct Colony {
    ants: Vec<Individual>,
    best: Individual,
    /// Row 0 leads to the first task, row `i + 1` away from task `i`.
    trails: Vec<f32>,
    appeals: Vec<f64>,
    weights: Vec<f64>,
    alpha: f64,
    evaporation: f32,
    ranks: usize,
}

fn row(before: Option<u32>, tasks: usize) -> usize {
    before.map_or(0, |task| task as usize + 1) * tasks
}

impl Colony {
    /// Lets an ant walk. Its robots, sides and cycle are left as they are.
    fn walk(&mut self, ant: usize, arena: &mut Arena) -> Work {
        let Self { ants, trails, appeals, weights, alpha, .. } = self;
        arena.space.walk(&mut ants[ant].genes.order, &mut |ready, before| {
            let trails = &trails[row(before, appeals.len())..];
            let pull = |trail: f64| if *alpha == 1.0 { trail } else { libm::pow(trail, *alpha) };
            weights.clear();
            weights.extend(
                ready.iter().map(|&task| pull(trails[task as usize].into()) * appeals[task as usize]),
            );
            arena.random.roulette(weights)
        });
        arena.evaluate(&mut ants[ant])
    }

    /// The deposits add up to what evaporates from a full trail, so trails stay from 0 to 1 whatever the
    /// goal's units.
    fn lay_trails(&mut self) {
        self.trails.iter_mut().for_each(|trail| *trail = (*trail * (1.0 - self.evaporation)).max(FAINTEST));
        let share = self.evaporation / (self.ranks * (self.ranks + 1) / 2) as f32;
        for (ant, weight) in std::iter::once(&self.best).chain(&self.ants).zip((1..=self.ranks).rev()) {
            let mut before = None;
            for &task in &ant.genes.order {
                self.trails[row(before.replace(task), self.appeals.len()) + task as usize] +=
                    share * weight as f32;
            }
        }
    }
}

impl Method for Colony {
    fn population(&mut self) -> &mut [Individual] {
        &mut self.ants
    }

    fn memory(&mut self) -> &mut [Individual] {
        std::slice::from_mut(&mut self.best)
    }

    fn start(&mut self, arena: &mut Arena) -> Work {
        for ant in 0..self.ants.len() {
            arena.space.randomize(&mut self.ants[ant].genes, arena.random);
            self.walk(ant, arena)?;
        }
        self.best.copy_from(&self.ants[0]);
        Ok(())
    }

    fn iterate(&mut self, arena: &mut Arena) -> Work {
        individual::sort(&mut self.ants);
        self.best.keep_better(&self.ants[0]);
        self.lay_trails();
        for ant in 0..self.ants.len() {
            let genes = &mut self.ants[ant].genes;
            genes.copy_from(&self.best.genes);
            if arena.random.chance(0.5) {
                genes.mutate_beside_order(arena.random);
            }
            self.walk(ant, arena)?;
        }
        Ok(())
    }
}
