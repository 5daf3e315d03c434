//! The evaluator against the checker, and `auto` against the brute force.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::{Strategy, any};
use rand::SeedableRng;

use super::brute_force::no_worse;
use super::line::Post;
use super::measures::{deviation, least_variation};
use super::random::{self, plain_lines};
use super::{Line, Truth, close, for_all, lines};
use crate::evaluate::{Metrics, Objective, Status, evaluate};
use crate::model::{Budget, Layout, Method, Metric, PlanSpec, Settings};
use crate::search::{Random, Run};

fn assert_same_metrics(reported: &Metrics, expected: &[(Metric, f64)], posts: &[Post]) {
    let expected: BTreeMap<_, _> = expected.iter().copied().collect();
    let reported: BTreeMap<_, _> = reported
        .iter()
        .filter(|(metric, _)| ![Metric::RateVariation, Metric::Fitness].contains(metric))
        .collect();
    assert!(reported.keys().eq(expected.keys()), "{reported:?} against {expected:?}");
    for (metric, value) in expected {
        // A root magnifies the rounding of a sum near zero.
        let same = close(reported[&metric], value) || (reported[&metric] - value).abs() < 1e-6;
        assert!(same, "{metric} is {value}, not {}, in {posts:?}", reported[&metric]);
    }
}

fn assert_passes(line: &Line, plan: &PlanSpec, metrics: &Metrics) {
    let posts = Post::read(plan);
    let loads = line.loads(&posts);
    assert_eq!(line.broken(&posts, &loads), BTreeSet::new(), "in {posts:?}");
    assert_same_metrics(metrics, &line.measure(&posts, &loads), &posts);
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
pub fn assert_sound(line: &Line, truth: &Truth, run: &Run) {
    let (outcome, goal) = (run.outcome(), &line.goal);
    outcome.plan.iter().for_each(|plan| assert_passes(line, plan, &outcome.metrics));
    outcome.front.iter().for_each(|point| assert_passes(line, &point.plan, &point.metrics));
    assert!(outcome.plan.is_none() || !truth.front.is_empty(), "the brute force missed {:?}", outcome.plan);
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
fn assert_auto_settles(line: &Line, truth: &Truth) {
    for evaluations in [20, 20_000_000] {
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
                let posts = random::plan(&line, random);
                let evaluation = evaluate(&problem, &line.write(&posts).resolve(&problem).unwrap());
                let name = |kind| serde_json::to_value(kind).unwrap().as_str().unwrap().to_owned();
                let mut reported: BTreeSet<_> = evaluation.violations.iter().map(|v| name(v.kind)).collect();
                let loads = line.loads(&posts);
                let mut broken = line.broken(&posts, &loads);
                seen.borrow_mut().extend(broken.iter().copied().chain(broken.is_empty().then_some("none")));
                // Times mean nothing in a plan that cannot be carried out.
                let unable =
                    |post: &Post| post.tasks.iter().any(|&t| line.doers[post.doer].times[t].is_none());
                let disordered = layout == Layout::TwoSided && broken.contains("precedence");
                let timeless = disordered || broken.contains("deadlock") || posts.iter().any(unable);
                for (rule, moot) in
                    [("deadlock", disordered), ("cycle_time", timeless || broken.contains("copies"))]
                {
                    if moot {
                        broken.remove(rule);
                        reported.remove(rule);
                    }
                }
                assert!(reported.iter().eq(&broken), "{reported:?} against {broken:?} in {posts:?}");
                if !timeless && !broken.contains("copies") {
                    assert_same_metrics(&evaluation.metrics, &line.measure(&posts, &loads), &posts);
                }
            }
        });
    }
    assert_eq!(seen.borrow().len(), 15, "the plans should pass, and break each rule: {seen:?}");
}

#[test]
fn auto_agrees_with_brute_force_on_straight_lines() {
    for_all(300, lines(Layout::Straight), |line| assert_auto_settles(&line, &Truth::of(&line)));
}

#[test]
fn auto_agrees_with_brute_force_on_u_lines() {
    for_all(150, lines(Layout::U), |line| assert_auto_settles(&line, &Truth::of(&line)));
}

#[test]
fn auto_agrees_with_brute_force_on_two_sided_lines() {
    for_all(200, lines(Layout::TwoSided), |line| assert_auto_settles(&line, &Truth::of(&line)));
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
fn the_two_oracles_agree_with_each_other() {
    for layout in [Layout::Straight, Layout::U] {
        for_all(30, plain_lines(layout), |mut line| {
            line.jobs.truncate(5);
            line.listing.retain(|&task| task < 5);
            let (all, plain) = (Truth::of(&line), Truth::of_plain(&line));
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
