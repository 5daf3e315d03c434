//! The modified moth flame optimizer: equation 17 of Rashid et al. adds to the spiral the sine cosine term
//! of equation 16, which depends on the best flame.

use super::mfo::{Moths, PARAMETERS};
use super::shared::{RASHID, SEQUENCE, iterations};
use super::{drive, sca};
use crate::search::encoding::Draw;
use crate::search::{Algorithm, Family, Random};

pub const ALGORITHM: Algorithm = Algorithm {
    id: "mmfo",
    name: "Modified moth flame optimizer",
    family: Family::Metaheuristic,
    summary: "Moths spiral around their flames as in the moth flame optimizer, and each also takes a sine or \
              cosine step that is sized by its distance from the best flame.",
    citation: RASHID,
    parameters: PARAMETERS,
    budget: iterations(500),
    build: |start, record| drive(Box::new(Moths::new(&start.parameters, drift)), &SEQUENCE, start, record),
};

/// All four numbers are from 0 to 1, as the paper states.
fn drift(moth: f64, best_flame: f64, random: &mut Random) -> f64 {
    sca::wave([random.unit(), random.unit(), random.unit(), random.unit()], moth, best_flame)
}
