//! The modified particle swarm of the two-sided study in Rashid's report: equation 24 replaces the swarm's
//! best position by the mean of the best three.

use super::pso::{COGNITIVE, INERTIA, SOCIAL, Swarm};
use super::shared::{PARTICLES, SEQUENCE, iterations};
use super::{Individual, drive};
use crate::search::{Algorithm, Family};

pub const ALGORITHM: Algorithm = Algorithm {
    id: "mpso",
    name: "Modified particle swarm",
    family: Family::Metaheuristic,
    summary: "A particle swarm that is pulled towards the mean of its three best positions, not the single \
              best. That point moves more often, so the swarm stays spread out for longer.",
    citation: "The two-sided study in Ab. Rashid's report",
    parameters: &[PARTICLES, INERTIA, COGNITIVE, SOCIAL, SEQUENCE],
    budget: iterations(500),
    build: |start, record| {
        drive(Box::new(Swarm::new(&start.parameters, mean_of_three)), &SEQUENCE, start, record)
    },
};

pub(super) fn mean_of_three(bests: &[Individual], guide: &mut Vec<f64>) {
    let mut top = [usize::MAX; 3];
    for place in 0..3 {
        let others = (0..bests.len()).filter(|index| !top.contains(index));
        top[place] = others.min_by(|&a, &b| bests[a].cost.total_cmp(&bests[b].cost)).unwrap_or(0);
    }
    guide.clear();
    guide.extend(
        (0..bests[0].keys.len()).map(|key| top.iter().map(|&at| bests[at].keys[key]).sum::<f64>() / 3.0),
    );
}
