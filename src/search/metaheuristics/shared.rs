//! Parameters, budgets and citations that several methods declare alike.

use crate::model::Budget;
use crate::search::{Domain, Parameter};

pub const RASHID: &str = "Ab. Rashid et al. (2022), on energy-efficient assembly line balancing";
pub const JANARDHANAN: &str =
    "Janardhanan et al. (2019), on robotic lines with sequence-dependent setup times";
pub const ASLAN: &str = "Aslan (2024), on mixed-model robotic two-sided lines with setup times";

pub const fn iterations(count: u64) -> Budget {
    Budget { seconds: None, evaluations: None, iterations: Some(count) }
}

/// For the methods whose papers stop by the clock: a counted budget repeats.
pub const LONG_RUN: Budget = Budget { seconds: None, evaluations: Some(200_000), iterations: None };

pub const fn count(
    name: &'static str,
    label: &'static str,
    [default, min, max]: [u32; 3],
    help: &'static str,
) -> Parameter {
    Parameter { name, label, help, domain: Domain::Count { default, min, max } }
}

pub const fn real(
    name: &'static str,
    label: &'static str,
    [default, min, max]: [f64; 3],
    help: &'static str,
) -> Parameter {
    Parameter { name, label, help, domain: Domain::Real { default, min, max } }
}

pub const fn population(default: u32) -> Parameter {
    count("population", "Population", [default, 3, 500], "How many solutions are worked on side by side.")
}

pub const fn crossover_rate(default: f64) -> Parameter {
    let help = "The chance that two parents are crossed, and not just copied.";
    real("crossover_rate", "Crossover probability", [default, 0.0, 1.0], help)
}

pub const fn mutation_rate(default: f64) -> Parameter {
    let help = "The chance that a child gets one random change, such as a swap or an insertion.";
    real("mutation_rate", "Mutation probability", [default, 0.0, 1.0], help)
}

const fn decoder(choices: &'static [&'static str]) -> Parameter {
    let help = "How priorities become stations: \"sequence\" opens a station when the next task does not fit, \
                \"fill\" only when no ready task does.";
    Parameter { name: "decoder", label: "Decoder", help, domain: Domain::Choice(choices) }
}

pub const SEQUENCE: Parameter = decoder(&["sequence", "fill"]);
pub const FILL: Parameter = decoder(&["fill", "sequence"]);
pub const ANY_DECODER: Parameter = Parameter {
    help: "How priorities become stations: \"sequence\" opens a station when the next task does not fit, \
           \"fill\" only when no ready task does, and \"breakpoints\" where the solution says.",
    ..decoder(&["sequence", "fill", "breakpoints"])
};
/// For the methods that are defined on breakpoints, and so do not offer it as a choice.
pub const BREAKPOINTS: Parameter = decoder(&["breakpoints"]);

pub const PARTICLES: Parameter = population(30);
