//! The workers that a line must have.

use super::stations::{staffed, stations};
use crate::model::WorkerId;
use crate::search::relax::Packing;

/// Pools past this many are not looked for.
const MOST_POOLS: usize = 64;

/// Tasks that only some pool of workers can do need one of them at each of their stations, and pools
/// without a common member add up.
pub(super) fn fewest(line: &Packing) -> u32 {
    let all = staffed(line);
    let mut pools: Vec<_> = all.iter().map(|task| &line.skills[task.index()]).collect();
    pools.sort_by_key(|pool| pool.len());
    let (mut taken, mut count) = (std::collections::BTreeSet::<WorkerId>::new(), 0);
    let disjoint = pools.into_iter().filter(|pool| {
        let is_free = !pool.iter().any(|worker| taken.contains(worker));
        taken.extend(pool.iter().filter(|_| is_free));
        is_free
    });
    for pool in disjoint.take(MOST_POOLS) {
        let is_within = |able: &[WorkerId]| able.iter().all(|worker| pool.binary_search(worker).is_ok());
        count += stations(
            line,
            &all.iter().copied().filter(|task| is_within(&line.skills[task.index()])).collect::<Vec<_>>(),
        );
    }
    count.max(stations(line, &all))
}
