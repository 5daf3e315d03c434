//! Plans against claims, in either order, under test and as in a release.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use serde_json::{Value, json};

use super::Record;
use crate::evaluate::{Evaluator, Outcome, Status};
use crate::model::Metric::{CycleTime, IdleTime, Stations};
use crate::model::{Budget, Plan, Problem, Settings, TaskId};
use crate::search::Run;

/// Eight tasks of one unit each.
fn problem(method: &str) -> Arc<Problem> {
    let tasks: Value = (0..8).map(|id| json!({"id": id, "time": 1})).collect();
    let goal = json!({"minimize": ["stations", "cycle_time"], "method": method});
    let line = json!({"version": 1, "tasks": tasks, "cycle_time": 8, "goal": goal});
    Arc::new(Problem::new(serde_json::from_value(line).unwrap()).unwrap())
}

/// With this many tasks at each station.
fn plan(sizes: &[usize]) -> Plan {
    let mut tasks = (0..8).map(TaskId::new);
    Plan::straight(sizes.iter().map(|&size| tasks.by_ref().take(size).collect::<Vec<_>>()))
}

fn record(method: &str) -> Record {
    let problem = problem(method);
    Record::new(Arc::clone(&problem), Evaluator::new(&problem), Budget::default())
}

fn run_of(algorithm: &str, method: &str) -> Run {
    let budget = Budget { evaluations: Some(2_000), ..Budget::default() };
    let settings = Settings { algorithm: algorithm.to_owned(), budget, ..Settings::default() };
    Run::new(problem(method), &settings).unwrap()
}

/// One that starts without a plan.
fn run(method: &str) -> Run {
    run_of("sa", method)
}

fn offer(run: &mut Run, sizes: &[usize]) {
    run.record_mut().offer(&plan(sizes));
}

/// The outcome of another member that has found this plan.
fn found(method: &str, sizes: &[usize]) -> Outcome {
    let mut other = run(method);
    offer(&mut other, sizes);
    other.outcome()
}

/// The two events contradict each other in either order, and the run ends with a plan of `stations`.
fn assert_contradict(method: &str, events: [&dyn Fn(&mut Run); 2], words: &str, stations: f64) {
    for [first, second] in [events, [events[1], events[0]]] {
        let mut tested = run(method);
        first(&mut tested);
        let panic = catch_unwind(AssertUnwindSafe(|| second(&mut tested))).expect_err(words);
        assert!(panic.downcast_ref::<String>().unwrap().starts_with("internal error"));

        let mut released = run(method);
        released.record_mut().panics_at_contradiction = false;
        first(&mut released);
        let revision = released.record().revision();
        second(&mut released);
        let outcome = released.outcome();
        assert!(outcome.internal_error.as_ref().is_some_and(|error| error.contains(words)), "{outcome:?}");
        assert_eq!(outcome.metrics.get(Stations), Some(stations));
        assert!(released.record().revision() > revision, "the other members would not be told");
        assert_claims_nothing(&released);
    }
}

fn assert_claims_nothing(run: &Run) {
    let outcome = run.outcome();
    assert_eq!((outcome.status, outcome.lower_bound, outcome.reason), (Status::Feasible, None, None));
    assert_eq!((run.progress().bound, run.record().bound(CycleTime)), (None, None));
    assert!(outcome.internal_error.is_some());
}

#[test]
fn a_plan_below_a_bound_is_an_internal_error() {
    let bound = |run: &mut Run| run.record_mut().raise_bound(Stations, 3.0);
    let told = |run: &mut Run| run.absorb(&Outcome { lower_bound: Some(3.0), ..Outcome::default() });
    let words = "stations 2, below the lower bound of 3";
    for method in ["in-order", "weighted", "pareto"] {
        assert_contradict(method, [&bound, &|run| offer(run, &[4, 4])], words, 2.0);
        assert_contradict(method, [&told, &|run| run.absorb(&found(method, &[4, 4]))], words, 2.0);
    }
}

#[test]
fn a_plan_that_is_not_kept_still_counts_against_a_bound() {
    let bound = |run: &mut Run| run.record_mut().raise_bound(CycleTime, 4.0);
    let plans = |run: &mut Run| [&[4, 4][..], &[3, 3, 2]].iter().for_each(|sizes| offer(run, sizes));
    assert_contradict("in-order", [&bound, &plans], "cycle_time 3", 2.0);

    let mut run = run("in-order");
    run.record_mut().panics_at_contradiction = false;
    bound(&mut run);
    offer(&mut run, &[4, 4]);
    run.absorb(&found("in-order", &[3, 3, 2]));
    assert_claims_nothing(&run);
}

#[test]
fn a_plan_and_a_refutation_are_an_internal_error() {
    let reason = || "none fits".to_owned();
    let refuted = Outcome { status: Status::Infeasible, reason: Some(reason()), ..Outcome::default() };
    let plan = |run: &mut Run| offer(run, &[4, 4]);
    assert_contradict("in-order", [&|run| run.record_mut().refute(reason()), &plan], "ruled out", 2.0);
    assert_contradict("in-order", [&|run| run.absorb(&refuted), &plan], "ruled out", 2.0);
}

#[test]
fn a_plan_beyond_a_proof_is_an_internal_error_even_if_no_bound_shows_it() {
    for (method, better, words) in [
        ("in-order", &[4, 4][..], "proved optimal"),
        ("weighted", &[4, 4], "proved optimal"),
        ("pareto", &[3, 3, 2], "proved complete"),
    ] {
        let proof = Outcome { status: Status::Optimal, ..found(method, &[5, 3]) };
        assert_contradict(method, [&|run| run.absorb(&proof), &|run| offer(run, better)], words, 2.0);
    }
}

#[test]
#[should_panic(expected = "all were ruled out")]
fn a_proof_without_a_plan_is_a_refutation() {
    let mut record = record("in-order");
    record.prove();
    record.offer(&plan(&[8]));
}

#[test]
fn withdrawn_claims_never_come_back_and_other_members_drop_theirs() {
    let mut sound = run_of("auto", "in-order");
    sound.advance(f64::INFINITY);
    assert_eq!(sound.record().status(), Status::Optimal);

    let mut faulty = run("in-order");
    faulty.record_mut().panics_at_contradiction = false;
    faulty.record_mut().raise_bound(Stations, 3.0);
    offer(&mut faulty, &[4, 4]);
    faulty.advance(f64::INFINITY);
    assert_eq!(faulty.record().best_value(Stations), Some(1.0), "the search for plans goes on");
    faulty.absorb(&sound.outcome());
    assert_claims_nothing(&faulty);

    let mut auto = run_of("auto", "pareto");
    auto.absorb(&faulty.outcome());
    auto.advance(f64::INFINITY);
    assert_claims_nothing(&auto);

    let json = serde_json::to_value(faulty.outcome()).unwrap();
    assert!(json["internal_error"].is_string());
    assert_eq!(serde_json::to_value(sound.outcome()).unwrap().get("internal_error"), None);
    sound.absorb(&serde_json::from_value(json).unwrap());
    assert_claims_nothing(&sound);
}

#[test]
fn a_proof_is_adopted_only_with_its_plan() {
    let proof = run_of("auto", "in-order").finish();
    let mut own = run("in-order");
    offer(&mut own, &[4, 4]);
    own.absorb(&Outcome { plan: Some(Default::default()), ..proof.clone() });
    assert_eq!(own.record().status(), Status::Feasible);
    own.absorb(&proof);
    assert_eq!(own.record().status(), Status::Optimal);
}

#[test]
fn rounding_and_plans_that_break_a_rule_contradict_nothing() {
    let mut record = record("in-order");
    record.raise_bound(IdleTime, 1e-14);
    assert!(record.offer(&plan(&[8])));
    record.raise_bound(CycleTime, 8.0);
    record.prove();
    assert!(!record.offer(&plan(&[7])));
    assert_eq!(record.status(), Status::Optimal);
}

#[test]
fn a_front_that_outgrows_its_room_keeps_its_ends_and_is_never_called_complete() {
    let mut record = record("pareto");
    record.incumbents.room = 3;
    for sizes in [&[8][..], &[4, 4], &[3, 3, 2], &[2; 4], &[1; 8]] {
        assert!(record.offer(&plan(sizes)));
    }
    record.prove();
    let stations: Vec<_> = record.solutions().iter().map(|held| held.plan.stations.len()).collect();
    assert_eq!((stations, record.status()), (vec![1, 4, 8], Status::Feasible));
}
