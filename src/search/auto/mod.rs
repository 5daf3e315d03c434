//! The solver that picks its methods by the structure of a problem, and lets them take turns: a tuned
//! search for the line's family, a local search for any goal, and an exhaustive search for small lines.

mod aim;
mod bits;
mod effort;
mod exhaustive;
mod frontier;
mod gaps;
mod layer;
mod local;
mod network;
mod portfolio;
mod question;
mod robotic;
mod straight;
#[cfg(test)]
mod tests;
mod turns;
mod two_sided;

use rand::RngExt;

use super::{Algorithm, Domain, Family, Parameter, Random};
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

/// A random factor from `1 / reach` to `reach`, as likely to halve as to double.
fn spread(reach: f32, random: &mut Random) -> f32 {
    libm::powf(reach, 2.0 * random.random::<f32>() - 1.0)
}
