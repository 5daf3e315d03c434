//! The list of algorithms. Adding one takes its own file and one line here.

use super::{Algorithm, SearchError, auto, metaheuristics, rules};

pub const ALGORITHMS: &[&Algorithm] = &[
    &auto::ALGORITHM,
    &metaheuristics::ga::ALGORITHM,
    &metaheuristics::sa::ALGORITHM,
    &metaheuristics::aco::ALGORITHM,
    &metaheuristics::pso::ALGORITHM,
    &metaheuristics::mpso::ALGORITHM,
    &metaheuristics::sca::ALGORITHM,
    &metaheuristics::mfo::ALGORITHM,
    &metaheuristics::mmfo::ALGORITHM,
    &metaheuristics::mbo::ALGORITHM,
    &metaheuristics::abc::ALGORITHM,
    &metaheuristics::dcs::ALGORITHM,
    &metaheuristics::hga::ALGORITHM,
    &metaheuristics::vns::ALGORITHM,
    &metaheuristics::random::ALGORITHM,
    &metaheuristics::nsga2::ALGORITHM,
    &metaheuristics::moga::ALGORITHM,
    &metaheuristics::seeded_ga::ALGORITHM,
    &rules::RPW,
    &rules::LONGEST_TASK,
    &rules::SHORTEST_TASK,
    &rules::MOST_FOLLOWERS,
    &rules::FEWEST_FOLLOWERS,
    &rules::KILBRIDGE_WESTER,
    &rules::COMSOAL,
    &rules::HOFFMANN,
];

pub fn find(id: &str) -> Result<&'static Algorithm, SearchError> {
    ALGORITHMS.iter().copied().find(|algorithm| algorithm.id.eq_ignore_ascii_case(id)).ok_or_else(|| {
        let known: Vec<_> = ALGORITHMS.iter().map(|algorithm| algorithm.id).collect();
        SearchError::UnknownAlgorithm { id: id.to_owned(), known: known.join(", ") }
    })
}
