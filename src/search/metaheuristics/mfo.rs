//! The moth flame optimizer: equations 10 to 14 of Rashid et al.

use std::f64::consts::TAU;

use super::shared::{SEQUENCE, iterations, population, real};
use super::{Arena, Individual, Method, Work, drive, individual};
use crate::search::encoding::{Draw, KEY_RANGE};
use crate::search::{Algorithm, Domain, Family, Parameter, Parameters, Random};

const MOTHS: Parameter = population(30);
const SHAPE: Parameter = real(
    "shape",
    "Spiral shape (γ)",
    [1.0, 0.0, 1.0],
    "How fast the spiral around a flame widens; 0 is a circle.",
);
const FLAMES: Parameter = Parameter {
    name: "flames",
    label: "Flames",
    help: "Whether the number of flames falls to one over the run, as in Mirjalili's, or every moth keeps its own.",
    domain: Domain::Choice(&["falling", "all"]),
};
pub(super) const PARAMETERS: &[Parameter] = &[MOTHS, SHAPE, FLAMES, SEQUENCE];

pub const ALGORITHM: Algorithm = Algorithm {
    id: "mfo",
    name: "Moth flame optimizer",
    family: Family::Metaheuristic,
    summary: "Each moth is a priority for every task, and the flames are the best positions found so far. \
              Each moth spirals around one flame, ever closer as the run goes on.",
    citation: "Mirjalili (2015)",
    parameters: PARAMETERS,
    budget: iterations(500),
    build: |start, record| {
        drive(Box::new(Moths::new(&start.parameters, |_, _, _| 0.0)), &SEQUENCE, start, record)
    },
};

/// Equations 12 to 14 for one key. `progress` takes φ from −1 to −2.
#[inline]
pub(super) fn spiral(shape: f64, progress: f64, draw: f64, moth: f64, flame: f64) -> f64 {
    let closeness = (-2.0 - progress) * draw + 1.0;
    (flame - moth).abs() * libm::exp(shape * closeness) * libm::cos(TAU * closeness) + flame
}

/// What is added to the spiral, given the moth's key and the best flame's.
pub(super) type Drift = fn(f64, f64, &mut Random) -> f64;

pub(super) struct Moths {
    moths: Vec<Individual>,
    /// The flames, best first, and after them as much room again for merging in the moths.
    flames: Vec<Individual>,
    shape: f64,
    falling: bool,
    drift: Drift,
}

impl Moths {
    pub fn new(parameters: &Parameters, drift: Drift) -> Self {
        Self {
            moths: Individual::many(parameters.count(&MOTHS)),
            flames: Individual::many(2 * parameters.count(&MOTHS)),
            shape: parameters.real(&SHAPE),
            falling: parameters.choice(&FLAMES) == "falling",
            drift,
        }
    }
}

impl Method for Moths {
    fn population(&mut self) -> &mut [Individual] {
        &mut self.moths
    }

    fn memory(&mut self) -> &mut [Individual] {
        &mut self.flames[..self.moths.len()]
    }

    fn start(&mut self, arena: &mut Arena) -> Work {
        self.moths.iter_mut().try_for_each(|moth| arena.sample_keys(moth))?;
        self.flames.iter_mut().zip(&self.moths).for_each(|(flame, moth)| flame.copy_from(moth));
        Ok(())
    }

    fn iterate(&mut self, arena: &mut Arena) -> Work {
        let (count, progress) = (self.moths.len(), arena.progress());
        individual::sort(&mut self.flames[..count]);
        let gone = if self.falling { (progress * (count - 1) as f64).round() as usize } else { 0 };
        for (index, moth) in self.moths.iter_mut().enumerate() {
            let (flame, best) = (&self.flames[index.min(count - 1 - gone)], &self.flames[0]);
            for (key, (&flame, &best)) in moth.keys.iter_mut().zip(flame.keys.iter().zip(&best.keys)) {
                let next = spiral(self.shape, progress, arena.random.unit(), *key, flame);
                *key = (next + (self.drift)(*key, best, arena.random)).clamp(0.0, KEY_RANGE);
            }
            arena.evaluate(moth)?;
        }
        self.flames[count..].iter_mut().zip(&self.moths).for_each(|(room, moth)| room.copy_from(moth));
        individual::sort(&mut self.flames);
        Ok(())
    }
}
