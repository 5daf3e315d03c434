//! The "HGA" of the NSGA-II study in Rashid's report, after Chen et al.: a multi-objective genetic algorithm
//! whose first population holds the plans of priority rules.

use super::drive;
use super::moga::{Niches, PARAMETERS};
use super::shared::{SEQUENCE, iterations};
use crate::search::{Algorithm, Family, rules};

pub const ALGORITHM: Algorithm = Algorithm {
    id: "seeded-ga",
    name: "Seeded genetic algorithm",
    family: Family::MultiObjective,
    summary: "The multi-objective genetic algorithm, started from the plans of six textbook priority rules as \
              well as random ones, so that it begins near good solutions.",
    citation: "Chen, Lu and Yu (2002), as compared in the NSGA-II study in Ab. Rashid's report",
    parameters: PARAMETERS,
    budget: iterations(200),
    build: |start, record| {
        let niches = Niches::new(&start.parameters, rules::sequences(&start.problem, start.deadline.clone()));
        drive(Box::new(niches), &SEQUENCE, start, record)
    },
};
