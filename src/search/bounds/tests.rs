//! The packing bounds against every subset, and the reasons given for impossible problems.

use std::cell::RefCell;
use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::{Value, json};

use super::patterns::Patterns;
use super::{metrics, obstacles, packing};
use crate::model::{Goal, Layout, Metric, Problem};
use crate::oracle::{Truth, for_all, lines};
use crate::search::relax::{Instance, Packing};

/// The fewest bins, by filling them one item at a time in every order.
fn fewest_bins(times: &[i64], cycle: i64) -> u32 {
    let mut best = vec![(u32::MAX, 0); 1 << times.len()];
    best[0] = (1, 0);
    for set in 0..best.len() {
        for (item, &time) in times.iter().enumerate().filter(|(item, _)| set >> item & 1 == 0) {
            let (bins, load) = best[set];
            let next = if load + time <= cycle { (bins, load + time) } else { (bins + 1, time) };
            best[set | 1 << item] = best[set | 1 << item].min(next);
        }
    }
    best[best.len() - 1].0
}

#[test]
fn no_weighing_overweighs_a_load_that_fits_and_no_bound_exceeds_the_fewest_bins() {
    let cycles = prop_oneof![1..30_i64, 900..1_100_i64, 50_000_000..60_000_000_i64];
    let packings = cycles
        .prop_flat_map(|cycle| (Just(cycle), vec(prop_oneof![0..=cycle, cycle / 5..=cycle / 2 + 1], 1..11)));
    let gains = std::cell::Cell::new(0);
    for_all(300, packings, |(cycle, mut times)| {
        times.sort_by_key(|&time| std::cmp::Reverse(time));
        let (fewest, mut weighings) =
            (fewest_bins(&times, cycle), packing::weighings(&times, cycle, usize::MAX));
        if let Some(mut patterns) = Patterns::new(&times, cycle) {
            let priced = std::iter::repeat_with(|| patterns.improve().1).flatten().next().unwrap();
            gains.set(gains.get() + u32::from(priced.stations() > weighings[0].stations()));
            weighings.push(priced);
        }
        for set in 0..1_u32 << times.len() {
            let members = || (0..times.len()).filter(|item| set >> item & 1 == 1);
            for weighing in
                weighings.iter().filter(|_| members().map(|item| times[item]).sum::<i64>() <= cycle)
            {
                assert!(
                    members().map(|item| weighing.weights[item]).sum::<i32>() <= weighing.capacity,
                    "{weighing:?}"
                );
            }
        }
        assert!(packing::stations(&times, cycle) <= fewest);
        assert!(packing::shortest_cycle(&packing::prefix_sums(&times), fewest) <= cycle);
    });
    assert!(gains.get() > 10, "the linear programme should often beat the fixed weighings");
}

#[test]
fn no_bound_of_the_packing_relaxation_is_above_the_real_optimum() {
    let (costs, exact) = (
        [Metric::Resources, Metric::Workers, Metric::IdleEnergy, Metric::Energy, Metric::Moves],
        RefCell::new(BTreeSet::new()),
    );
    for layout in [Layout::Straight, Layout::U, Layout::TwoSided] {
        for_all(300, (lines(layout), any::<usize>()), |(mut line, pick)| {
            let features = line.problem().features();
            let wanted: Vec<_> =
                costs.into_iter().filter(|&metric| features.lacks(metric).is_none()).collect();
            line.goal =
                Goal::in_order(&[*wanted.get(pick % wanted.len().max(1)).unwrap_or(&Metric::CycleTime)]);
            let (problem, truth) = (line.problem(), Truth::of(&line));
            let instance = Instance::of(&problem);
            let packing = Packing::of(&instance);
            let Some(least) = truth.front.first().map(|point| point[0]) else { return };
            assert_eq!(obstacles::find(&problem, &packing), None);
            let (metric, bound) =
                metrics::bounds(&packing).find(|(metric, _)| line.goal.first() == Some(*metric)).unwrap();
            assert!(bound <= least + 1e-6, "the bound on {metric} is {bound}, but a plan has {least}");
            exact.borrow_mut().extend((bound > 0.0 && bound >= 0.9 * least).then_some(metric));
        });
    }
    assert!(
        costs.iter().all(|metric| exact.borrow().contains(metric)),
        "only {exact:?} came near an optimum"
    );
}

#[test]
fn an_impossible_problem_says_why() {
    let reason = |changes: Value| {
        let tasks = json!([{"id": "a", "time": 4}, {"id": "b", "time": 5.5, "predecessors": ["a"]}, {"id": "c", "time": 3, "predecessors": ["b"]}]);
        let mut line = json!({"version": 1, "cycle_time": 9, "tasks": tasks});
        changes.as_object().unwrap().iter().for_each(|(field, value)| line[field] = value.clone());
        let problem = Problem::new(serde_json::from_value(line).unwrap()).unwrap();
        obstacles::find(&problem, &Packing::of(&Instance::of(&problem)))
    };
    assert_eq!(reason(json!({})), None);
    let pinned = json!([{"id": "a", "time": 1, "positions": [3]}, {"id": "b", "time": 1, "predecessors": ["a"], "positions": [2]}]);
    let staffed = json!([{"id": "a", "time": 6, "workers": ["W"]}, {"id": "b", "time": 6, "workers": ["W"]}]);
    for (changes, expected) in [
        (
            json!({"cycle_time": 5}),
            "Task b takes 5.5, more than the cycle time of 5. Raise the cycle time to at least 5.5",
        ),
        (
            json!({"cycle_time": 3, "max_copies": 3, "tasks": [{"id": "a", "time": 10}]}),
            "Raise the cycle time to at least 3.333334,",
        ),
        (
            json!({"rules": {"together": [["a", "b"]]}}),
            "Tasks a and b must stay together, but take 9.5, more than",
        ),
        (json!({"rules": {"together": [["a", "c"]]}}), "with them b in between, but all these take 12.5"),
        (
            json!({"rules": {"together": [["b", "c"]], "apart": [["c", "b"]]}}),
            "but c and b must be kept apart",
        ),
        (json!({"stations": 1}), "needs at least 2 stations, but the limit is 1"),
        (
            json!({"stations": 2, "rules": {"apart": [["a", "b", "c"]]}}),
            "Tasks a, b and c must all be kept apart",
        ),
        (
            json!({"stations": 2, "rules": {"distance": [{"tasks": ["a", "c"], "min": 2}]}}),
            "Allow 3 positions",
        ),
        (
            json!({"layout": "two-sided", "rules": {"synchronous": [["a", "c"]]}}),
            "one of them has to wait for the other",
        ),
        (json!({"robots": [{"id": "R", "times": {"a": 1, "c": 1}}]}), "No available robot can do task b"),
        (
            json!({"robots": [{"id": "R", "count": 1, "times": {"a": 5, "b": 5, "c": 1}}]}),
            "at least 2 robots, but there are 1",
        ),
        (json!({"tasks": pinned}), "Task b comes after task a, which cannot be done before position 3"),
        (json!({"tasks": staffed}), "at least 2 workers, but there are 1"),
    ] {
        let reason = reason(changes).unwrap_or_default();
        assert!(reason.contains(expected), "{reason:?} should say {expected:?}");
    }
}
