//! The solver that picks its engines by the structure of a problem, and lets them take turns: the
//! station-oriented search, local search for any goal, and an exhaustive search for small lines.

mod bisection;
mod gaps;
mod portfolio;
mod scheduler;
mod trial;

use super::{Algorithm, Domain, Family, Parameter};
use crate::model::Budget;

const MEMORY: Parameter = Parameter {
    name: "memory",
    label: "Memory (MB)",
    help: "The most that each worker or thread uses to remember states. Reaching it may cost the proof, never the plan.",
    domain: Domain::Count { default: 512, min: 16, max: 2048 },
};

pub const ALGORITHM: Algorithm = Algorithm {
    id: "auto",
    name: "Automatic",
    family: Family::Exact,
    summary: "Picks its methods by the kind of line. Beam search and local search find plans, while branch, bound \
              and remember works on a proof. It stops as soon as the best plan is proved optimal.",
    citation: "Sewell and Jacobson (2012), A branch, bound, and remember algorithm for the simple assembly line \
               balancing problem, INFORMS Journal on Computing 24(3).",
    parameters: &[MEMORY],
    budget: Budget { seconds: Some(10.0), evaluations: None, iterations: None },
    build: |start, record| {
        let memory = start.parameters.count(&MEMORY) << 20;
        Ok(Box::new(portfolio::Portfolio::new(start, memory, record)))
    },
};
