//! The evaluator against the checker, and `auto` against the exact solvers.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::{Strategy, any};
use rand::SeedableRng;

use super::instance::Station;
use super::measures::{deviation, least_variation};
use super::random::{self, plain_lines};
use super::truth::no_worse;
use super::{Instance, Truth, close, for_all, lines};
use crate::evaluate::{Metrics, Objective, Status, evaluate};
use crate::model::{Budget, Layout, Method, Metric, Mix, PlanSpec, Settings};
use crate::search::{Random, Run};

/// The lines of each layout on which `auto` is tried. They must hold every pair of features.
const CASES: u32 = 300;

fn assert_same_metrics(reported: &Metrics, expected: &[(Metric, f64)], stations: &[Station]) {
    let expected: BTreeMap<_, _> = expected.iter().copied().collect();
    let reported: BTreeMap<_, _> = reported
        .iter()
        .filter(|(metric, _)| ![Metric::RateVariation, Metric::Fitness].contains(metric))
        .collect();
    assert!(reported.keys().eq(expected.keys()), "{reported:?} against {expected:?}");
    for (metric, value) in expected {
        // A root magnifies the rounding of a sum near zero.
        let same = close(reported[&metric], value) || (reported[&metric] - value).abs() < 1e-6;
        assert!(same, "{metric} is {value}, not {}, in {stations:?}", reported[&metric]);
    }
}

pub(super) fn assert_passes(line: &Instance, plan: &PlanSpec, metrics: &Metrics) {
    let stations = Station::read(plan);
    let loads = line.loads(&stations);
    assert_eq!(line.broken(&stations, &loads), BTreeSet::new(), "in {stations:?}");
    assert_same_metrics(metrics, &line.measure(&stations, &loads), &stations);
    if line.mix.is_some() {
        let mut launched = vec![0; line.demands.len()];
        let launch = |model: &String| {
            launched[model[1..].parse::<usize>().unwrap()] += 1;
            deviation(&line.demands, &launched)
        };
        let variation: f64 = plan.model_sequence.iter().map(launch).sum();
        assert_eq!(launched, line.demands);
        assert!(close(variation, metrics.get(Metric::RateVariation).unwrap()));
        assert!(close(variation, least_variation(&line.demands)), "{:?} is not best", plan.model_sequence);
    }
}

/// Asserts that all that a run says so far is true: its plans, its bounds and its status.
pub fn assert_sound(line: &Instance, truth: &Truth, run: &Run) {
    let (outcome, goal) = (run.outcome(), &line.goal);
    outcome.plan.iter().for_each(|plan| assert_passes(line, plan, &outcome.metrics));
    outcome.front.iter().for_each(|point| assert_passes(line, &point.plan, &point.metrics));
    assert!(outcome.plan.is_none() || !truth.front.is_empty(), "the oracle missed {:?}", outcome.plan);
    for (&metric, &least) in truth.least.iter().filter(|(metric, _)| metric.is_objective()) {
        let bound = run.record().bound(metric).unwrap_or(least);
        assert!(no_worse(&[bound], &[least]), "the bound on {metric} is {bound}, but a plan has {least}");
    }
    let values =
        |metrics: &Metrics| goal.minimize.iter().map(|&m| metrics.get(m).unwrap()).collect::<Vec<_>>();
    // The ranges that normalise a weighted goal are the one thing taken from the evaluator.
    let objective = Objective::new(&line.problem());
    let fitness = |point: &Vec<f64>| -> f64 {
        goal.weights.iter().enumerate().map(|(at, weight)| weight * objective.normalised(at, point[at])).sum()
    };
    if let (Method::Weighted, Some(bound)) = (goal.method, run.record().score_bound()) {
        assert!(truth.front.iter().all(|point| no_worse(&[bound], &[fitness(point)])), "bound {bound}");
    }
    match outcome.status {
        Status::Infeasible => assert!(truth.front.is_empty(), "{:?}, but {:?}", outcome.reason, truth.front),
        Status::Optimal if goal.method == Method::Pareto => {
            let front: Vec<_> = outcome.front.iter().map(|point| values(&point.metrics)).collect();
            let covered = truth.front.iter().all(|point| front.iter().any(|held| no_worse(held, point)));
            assert!(covered && front.len() == truth.front.len(), "{front:?} is not {:?}", truth.front);
        }
        Status::Optimal => {
            let found = values(&outcome.metrics);
            for point in &truth.front {
                let beaten = match goal.method {
                    Method::Weighted => !no_worse(&[fitness(&found)], &[fitness(point)]),
                    _ => point.iter().zip(&found).find(|(a, b)| !close(**a, **b)).is_some_and(|(a, b)| a < b),
                };
                assert!(!beaten, "{found:?} is called optimal, but a plan has {point:?}");
            }
        }
        _ => {}
    }
}

/// `auto` tells the truth at the start, on a budget that cuts it short, and at the end, where it has a proof.
fn assert_auto_settles(line: &Instance, truth: &Truth) {
    for evaluations in [20, 500_000] {
        let budget = Budget { evaluations: Some(evaluations), ..Budget::default() };
        let mut run = Run::new(line.problem(), &Settings { budget, ..Settings::default() }).unwrap();
        assert_sound(line, truth, &run);
        run.advance(f64::INFINITY);
        assert_sound(line, truth, &run);
        assert!(evaluations == 20 || run.record().is_settled(), "no proof; the truth is {:?}", truth.front);
    }
}

#[test]
fn the_evaluator_agrees_with_the_checker_on_any_plan() {
    let seen = RefCell::new(BTreeSet::new());
    for layout in [Layout::Straight, Layout::U, Layout::TwoSided] {
        for_all(400, (lines(layout), any::<u64>().no_shrink()), |(mut line, seed)| {
            line.goal = Default::default();
            let (problem, random) = (line.problem(), &mut Random::seed_from_u64(seed));
            for _ in 0..20 {
                let stations = random::plan(&line, random);
                let evaluation = evaluate(&problem, &line.write(&stations).resolve(&problem).unwrap());
                let name = |kind| serde_json::to_value(kind).unwrap().as_str().unwrap().to_owned();
                let mut reported: BTreeSet<_> = evaluation.violations.iter().map(|v| name(v.kind)).collect();
                let loads = line.loads(&stations);
                let mut broken = line.broken(&stations, &loads);
                seen.borrow_mut().extend(broken.iter().copied().chain(broken.is_empty().then_some("none")));
                // Times mean nothing in a plan that cannot be carried out.
                let unable = |station: &Station| {
                    station.tasks.iter().any(|&t| line.robots[station.robot].times[t].is_none())
                };
                let disordered = layout == Layout::TwoSided && broken.contains("precedence");
                let timeless = disordered || broken.contains("deadlock") || stations.iter().any(unable);
                for (rule, moot) in
                    [("deadlock", disordered), ("cycle_time", timeless || broken.contains("copies"))]
                {
                    if moot {
                        broken.remove(rule);
                        reported.remove(rule);
                    }
                }
                assert!(reported.iter().eq(&broken), "{reported:?} against {broken:?} in {stations:?}");
                if !timeless && !broken.contains("copies") {
                    assert_same_metrics(&evaluation.metrics, &line.measure(&stations, &loads), &stations);
                }
            }
        });
    }
    assert_eq!(seen.borrow().len(), 15, "the plans should pass, and break each rule: {seen:?}");
}

fn assert_auto_agrees(layout: Layout) {
    for_all(CASES, lines(layout), |line| {
        let truth = if line.tasks.len() <= 6 { Truth::of_every_metric(&line) } else { Truth::of(&line) };
        assert_auto_settles(&line, &truth);
    });
}

#[test]
fn auto_agrees_with_the_oracle_on_straight_lines() {
    assert_auto_agrees(Layout::Straight);
}

#[test]
fn auto_agrees_with_the_oracle_on_u_lines() {
    assert_auto_agrees(Layout::U);
}

#[test]
fn auto_agrees_with_the_oracle_on_two_sided_lines() {
    assert_auto_agrees(Layout::TwoSided);
}

/// What a line has in fact, whatever the generator meant to give it.
fn features(line: &Instance) -> Vec<&'static str> {
    let times = || line.robots.iter().flat_map(|robot| robot.times.iter().flatten());
    let is_skipped = |times: &Vec<i64>| times.contains(&0) && times.iter().any(|&time| time > 0);
    let features = [
        ("robots", line.robotic),
        ("copies", line.max_copies > 1),
        ("setups", line.robots.iter().any(|robot| !robot.setups.is_empty())),
        ("each", line.mix == Some(Mix::Each)),
        ("average", line.mix == Some(Mix::Average)),
        ("zero times", times().any(|times| times.iter().all(|&time| time == 0))),
        ("skipped tasks", line.mix == Some(Mix::Each) && times().any(is_skipped)),
        ("resources", line.tasks.iter().any(|task| task.resources != 0)),
        ("workers", line.staff() != 0),
        ("current", line.tasks.iter().any(|task| task.current.is_some())),
        ("sides", line.tasks.iter().any(|task| task.side.is_some())),
        ("together", !line.together.is_empty()),
        ("apart", !line.apart.is_empty()),
        ("positions", line.tasks.iter().any(|task| !task.positions.is_empty())),
        ("distance", !line.distances.is_empty()),
        ("synchronous", !line.synchronous.is_empty()),
    ];
    features.into_iter().filter_map(|(name, has)| has.then_some(name)).collect()
}

#[test]
fn lines_of_eight_tasks_have_every_pair_of_features() {
    let pairs = |names: &[&'static str]| -> BTreeSet<_> {
        names
            .iter()
            .flat_map(|&one| names.iter().map(move |&other| (one.min(other), one.max(other))))
            .collect()
    };
    let refused =
        [("copies", "robots"), ("copies", "workers"), ("average", "each"), ("average", "skipped tasks")];
    for (layout, count) in [(Layout::Straight, 14), (Layout::U, 13), (Layout::TwoSided, 15)] {
        let seen = RefCell::new(BTreeSet::from(refused));
        let names = RefCell::new(BTreeSet::new());
        for_all(CASES, lines(layout), |line| {
            if line.tasks.len() == 8 {
                seen.borrow_mut().extend(pairs(&features(&line)));
                names.borrow_mut().extend(features(&line));
            }
        });
        let (seen, names) = (seen.take(), Vec::from_iter(names.take()));
        assert_eq!(names.len(), count, "{layout:?} has only {names:?}");
        assert_eq!(pairs(&names).difference(&seen).collect::<Vec<_>>(), [&("", ""); 0], "on {layout:?}");
    }
}

#[test]
fn the_dynamic_programme_agrees_with_brute_force() {
    for (layout, most) in [(Layout::Straight, 6_usize), (Layout::U, 5), (Layout::TwoSided, 5)] {
        for_all(150, random::lines_of(layout, 3..=most), |line| {
            let (pruned, all) = (Truth::of_every_metric(&line), Truth::by_brute_force(&line));
            let is_reached = |point: &Vec<f64>| pruned.front.iter().any(|held| no_worse(held, point));
            assert!(
                all.front.len() == pruned.front.len() && all.front.iter().all(is_reached),
                "{pruned:?}, {all:?}"
            );
            for (metric, &least) in all.least.iter().filter(|(metric, _)| metric.is_objective()) {
                assert!(close(pruned.least[metric], least), "{metric}: {pruned:?}, {all:?}");
            }
        });
    }
}

#[test]
fn auto_agrees_with_every_subset_on_plain_straight_lines() {
    for_all(300, plain_lines(Layout::Straight), |line| assert_auto_settles(&line, &Truth::of_plain(&line)));
}

#[test]
fn auto_agrees_with_every_subset_on_plain_u_lines() {
    for_all(60, plain_lines(Layout::U), |line| assert_auto_settles(&line, &Truth::of_plain(&line)));
}

#[test]
fn the_dynamic_programme_agrees_with_every_subset() {
    for layout in [Layout::Straight, Layout::U] {
        for_all(30, plain_lines(layout), |mut line| {
            line.tasks.truncate(7);
            line.listing.retain(|&task| task < 7);
            let (all, plain) = (Truth::of_every_metric(&line), Truth::of_plain(&line));
            assert_eq!(all.front.len(), plain.front.len());
            assert!(plain.least.iter().all(|(metric, &least)| close(all.least[metric], least)));
        });
    }
}

#[test]
fn the_launch_sequence_is_the_best_of_all() {
    for_all(100, proptest::collection::vec(1..9_i64, 1..5), |demands| {
        let models: Vec<_> =
            demands.iter().enumerate().map(|(id, d)| serde_json::json!({"id": id, "demand": d})).collect();
        let line = serde_json::json!({"cycle_time": 1, "tasks": [{"id": "a", "time": 1}], "models": models});
        let variation = super::worked_examples::solve(line).metrics.get(Metric::RateVariation).unwrap();
        assert!(close(variation, least_variation(&demands)));
    });
}
