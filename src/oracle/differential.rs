//! `auto`'s claims against the checked plans of other methods, on lines too large for the exact solvers.
//! scripts/differential runs it.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use super::properties::assert_passes;
use super::{Instance, random};
use crate::evaluate::{Outcome, Status};
use crate::model::{Budget, Layout, Method, Settings};
use crate::search::registry::ALGORITHMS;
use crate::search::{Family, Member, Run, SearchError};

/// Enough for `auto` to settle most lines, and for the others to reach most optima.
const AUTO_EVALUATIONS: u64 = 20_000;
const RIVAL_EVALUATIONS: u64 = 500;

/// A line follows from its number alone, so one that fails can be tried again by itself.
fn line(number: u64) -> Instance {
    let random = &mut Random::seed_from_u64(number);
    let layout = *[Layout::Straight, Layout::U, Layout::TwoSided].choose(random).unwrap();
    // Lines with few features are the ones that the specialised provers take.
    let chance = *[0.05, 0.15, 0.3].choose(random).unwrap();
    let features = std::array::from_fn(|_| random.random_bool(chance));
    random::line(layout, random.random_range(5..=14), features, random)
}

/// What `auto` claimed, and whether another method found a plan that reaches its first objective.
/// A contradiction panics, in [`Run::absorb`] if not before.
fn contest(line: &Instance, number: u64) -> (Status, bool) {
    let problem = line.problem();
    let solve = |algorithm: &str, evaluations: u64, member: Member| {
        let budget = Budget { evaluations: Some(evaluations), ..Budget::default() };
        let settings =
            Settings { algorithm: algorithm.to_owned(), seed: number, budget, ..Settings::default() };
        let mut run = Run::as_member(Arc::clone(&problem), &settings, member)?;
        run.advance(f64::INFINITY);
        let outcome = run.outcome();
        outcome.plan.iter().for_each(|plan| assert_passes(line, plan, &outcome.metrics));
        outcome.front.iter().for_each(|point| assert_passes(line, &point.plan, &point.metrics));
        Ok::<_, SearchError>((run, outcome))
    };
    let (mut auto, claimed) = solve("auto", AUTO_EVALUATIONS, Member::ALONE).unwrap();

    let others: Vec<_> = ALGORITHMS.iter().filter(|algorithm| algorithm.family != Family::Exact).collect();
    let in_turn = others[(number % others.len() as u64) as usize].id;
    // A later member of a portfolio only looks for plans, and so is not pruned by the first one's proofs.
    let finder = Member { index: 1, count: 2 };
    let first = |outcome: &Outcome| line.goal.first().and_then(|metric| outcome.metrics.get(metric));
    let mut is_reached = false;
    for (algorithm, member) in
        [("sa", Member::ALONE), ("ga", Member::ALONE), (in_turn, Member::ALONE), ("auto", finder)]
    {
        let (_, found) = solve(algorithm, RIVAL_EVALUATIONS, member).unwrap();
        is_reached |= algorithm != "auto" && found.plan.is_some() && first(&found) <= first(&claimed);
        auto.absorb(&found);
    }
    (claimed.status, is_reached)
}

#[test]
#[ignore = "takes minutes even when optimised; run scripts/differential"]
fn no_checked_plan_contradicts_a_claim_of_auto() {
    let setting = |name, default: u64| std::env::var(name).map_or(default, |text| text.parse().expect(name));
    let (first, count) = (setting("DIFFERENTIAL_FIRST", 0), setting("DIFFERENTIAL_LINES", 20_000));
    let mut tally: BTreeMap<&str, [u32; 3]> = BTreeMap::new();
    let (mut failures, mut reached) = (Vec::new(), 0);
    for number in first..first + count {
        let line = line(number);
        let mut note = |row| tally.entry(row).or_default()[line.layout as usize] += 1;
        let Ok((status, is_reached)) = catch_unwind(AssertUnwindSafe(|| contest(&line, number))) else {
            println!("line {number} fails:\n{line:?}");
            note("contradicted, or another panic");
            failures.push(number);
            continue;
        };
        note(match status {
            Status::Optimal if line.goal.method == Method::Pareto => "front proved complete",
            Status::Optimal => "proved optimal",
            Status::Infeasible => "proved infeasible",
            Status::Feasible if line.goal.minimize.is_empty() => "a plan, and any will do",
            Status::Feasible => "a plan and bounds",
            Status::Unknown => "bounds alone",
        });
        reached += u32::from(status == Status::Optimal && is_reached);
    }
    println!("\n{:40} {:>9} {:>9} {:>9} {:>9}", "", "straight", "u", "two-sided", "in all");
    for (row, [straight, u, two_sided]) in tally {
        println!("{row:40} {straight:9} {u:9} {two_sided:9} {:9}", straight + u + two_sided);
    }
    println!("On {reached} of the proved optima and fronts, another algorithm reached the first objective.");
    println!("{count} lines from number {first}: {} failed", failures.len());
    assert_eq!(failures, [0; 0], "try one again with scripts/differential 1 NUMBER");
}
