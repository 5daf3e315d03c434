//! Every algorithm at the limits: the largest numbers, the most positions, and no time left.

use std::sync::Arc;

use rand::SeedableRng;
use serde_json::{Value, json};

use super::registry::ALGORITHMS;
use super::{Deadline, Family, Member, Parameters, Random, Record, Run, SearchError, Start};
use crate::evaluate::{Evaluator, Outcome, Status};
use crate::model::{Budget, Metric, ParameterValue, Problem, Settings, limits};

const TIMES: [u64; 8] = [21, 9, 14, 5, 17, 11, 8, 13];
/// Takes the work of [`line`], setups included, to just under [`limits::TICKS`].
const HUGE: u64 = 700_000_000_007;

fn problem(mut line: Value, changes: Value) -> Arc<Problem> {
    line.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    Arc::new(Problem::new(serde_json::from_value(line).unwrap()).unwrap())
}

fn settings(algorithm: &str, evaluations: u64) -> Settings {
    let budget = Budget { evaluations: Some(evaluations), ..Budget::default() };
    Settings { algorithm: algorithm.to_owned(), budget, ..Settings::default() }
}

fn solve(problem: &Arc<Problem>, algorithm: &str, evaluations: u64) -> Outcome {
    Run::new(Arc::clone(problem), &settings(algorithm, evaluations)).unwrap().finish()
}

/// `time` turns a small whole number into a time.
fn line(time: &dyn Fn(u64) -> f64) -> Value {
    let task = |(id, own): (u64, u64)| {
        let before: Vec<_> = id.checked_sub(3).into_iter().collect();
        json!({"id": id, "time": time(own), "predecessors": before, "resources": [id % 3]})
    };
    json!({"version": 1, "tasks": (0..).zip(TIMES).map(task).collect::<Value>()})
}

/// What turns [`line`] into one of each family.
fn families(time: &dyn Fn(u64) -> f64) -> Vec<Value> {
    let row = |from: u64| (0..8).map(|to| time(1 + (from + 2 * to) % 3)).collect::<Value>();
    let setups: Value = (0..8).map(row).collect();
    let robot = |id: usize| {
        let times = (0..8 - id).map(|task| (task.to_string(), time(TIMES[task] - id as u64).into()));
        json!({"id": id, "count": 3, "power": 1e9, "times": Value::Object(times.collect()), "setups": setups})
    };
    let models: Value = (0..3).map(|id| json!({"id": id, "demand": limits::DEMAND / 3})).collect();
    vec![
        json!({}),
        json!({"layout": "u"}),
        json!({"layout": "two-sided"}),
        json!({"setups": setups}),
        json!({"robots": [robot(0), robot(1)]}),
        json!({"models": models, "mix": "each", "rules": {"apart": [[0, 1]], "together": [[2, 5]]}}),
    ]
}

fn huge(time: u64) -> f64 {
    (time * HUGE) as f64 / 1e9
}

#[test]
fn multiplying_all_times_by_a_huge_factor_keeps_the_optimum() {
    let small = |time: u64| time as f64;
    for (family, scaled) in families(&small).into_iter().zip(families(&huge)) {
        let optimum = |time: &dyn Fn(u64) -> f64, mut family: Value| {
            family["stations"] = json!(3);
            let outcome = solve(&problem(line(time), family), "auto", 10_000_000);
            assert_eq!(outcome.status, Status::Optimal);
            outcome.metrics.get(Metric::CycleTime).unwrap()
        };
        assert_eq!(huge(optimum(&small, family) as u64), optimum(&huge, scaled));
    }
}

#[test]
fn every_algorithm_copes_with_the_largest_numbers() {
    // Times without a common divisor, which the station-oriented search would take out.
    let uneven = |time: u64| (time * HUGE + time * time) as f64 / 1e9;
    let trade_off = json!({"minimize": ["smoothness", "resources", "capacity"], "method": "pareto"});
    let mut problems = Vec::new();
    for family in families(&uneven) {
        for (field, value) in
            [("stations", json!(3)), ("cycle_time", json!(uneven(38))), ("goal", trade_off.clone())]
        {
            let mut family = family.clone();
            family[field] = value;
            problems.push(problem(line(&uneven), family));
        }
    }
    let longest =
        json!({"cycle_time": 100_000, "stations": limits::POSITIONS, "goal": {"minimize": ["capacity"]}});
    problems.push(problem(line(&uneven), longest));
    let copies = json!({"cycle_time": 2e6, "max_copies": limits::COPIES});
    problems.push(problem(line(&|time| time as f64 * 1e6 + 1.0), copies));
    for (index, problem) in problems.iter().enumerate() {
        let best = solve(problem, "auto", 3_000);
        assert!(best.plan.is_some(), "line {index}");
        for algorithm in ALGORITHMS.iter().filter(|algorithm| algorithm.family != Family::Exact) {
            let outcome = solve(problem, algorithm.id, 120);
            assert_ne!(outcome.status, Status::Infeasible, "{} on line {index}", algorithm.id);
            let value = outcome.metrics.get(problem.goal().minimize[0]);
            assert!(value.is_none() || value >= best.lower_bound, "{} on line {index}", algorithm.id);
        }
    }
}

#[test]
fn no_plan_runs_past_the_most_positions() {
    let far = |tasks: [u32; 2]| json!({"tasks": tasks, "min": 15_000});
    let rules = json!({"cycle_time": 100, "rules": {"distance": [far([0, 3]), far([3, 6])]}});
    let outcome = solve(&problem(line(&|time| time as f64), rules), "rpw", 1);
    assert_eq!(outcome.status, Status::Unknown);
}

#[test]
fn past_the_deadline_a_step_makes_one_plan_at_most_and_only_a_rule_is_left_without() {
    let problem = problem(line(&|time| time as f64), json!({"cycle_time": 33}));
    for algorithm in ALGORITHMS {
        let mut record = Record::new(Arc::clone(&problem), Evaluator::new(&problem), Budget::default());
        let start = Start {
            problem: Arc::clone(&problem),
            parameters: Parameters::default(),
            random: Random::seed_from_u64(1),
            member: Member::ALONE,
            deadline: Deadline::passed(),
            broken: Vec::new(),
        };
        let mut search = (algorithm.build)(start, &mut record).unwrap();
        (0..3).for_each(|_| _ = search.step(&mut record));
        let plans = usize::from(algorithm.family != Family::Rule);
        assert_eq!(
            (record.evaluations(), record.solutions().len()),
            (plans as u64, plans),
            "{}",
            algorithm.id
        );
    }
}

#[test]
fn what_would_not_fit_in_memory_is_refused_by_name() {
    let refusal = |problem, settings| Run::new(problem, &settings).err().as_ref().map(SearchError::to_string);
    let launches = json!({
        "models": [{"id": "A", "demand": 60_000}, {"id": "B", "demand": 40_000}],
        "goal": {"minimize": ["stations", "rate_variation"], "method": "pareto"},
    });
    let message = refusal(problem(line(&|_| 1.0), launches), settings("auto", 1)).unwrap();
    assert!(message.starts_with("rate_variation") && message.contains("total at most 2000;"), "{message}");

    let tasks: Value = (0..3_000).map(|id| json!({"id": id})).collect();
    let times = Value::Object((0..3_000).map(|id| (id.to_string(), 1.into())).collect());
    let robots: Value = (0..4).map(|id| json!({"id": id, "times": times})).collect();
    let changes = json!({"tasks": tasks, "robots": robots, "layout": "two-sided", "stations": 3_000});
    let mut settings = settings("mfo", 1);
    settings.parameters.insert("population".to_owned(), ParameterValue::Number(500.0));
    let message = refusal(problem(json!({"version": 1}), changes), settings).unwrap();
    assert!(message.starts_with("population cannot be 500; give at most 400"), "{message}");
}

#[test]
fn a_skipped_task_does_not_wait_for_its_side_in_a_proof() {
    let task = |id: u32, time: u32, side: &str, before: &[u32]| json!({"id": id, "time": {"A": time, "B": 1}, "side": side, "predecessors": before});
    let line = json!({
        "version": 1, "layout": "two-sided", "mix": "each", "stations": 1,
        "models": [{"id": "A"}, {"id": "B"}],
        "tasks": [
            task(0, 2, "right", &[]), task(1, 7, "right", &[]), task(2, 7, "left", &[]), task(3, 7, "left", &[0]),
            task(4, 0, "right", &[3]), task(5, 6, "left", &[4]), task(6, 9, "right", &[2]),
        ],
    });
    let shortest = solve(&problem(line.clone(), json!({})), "auto", 100_000);
    assert_eq!((shortest.status, shortest.metrics.get(Metric::CycleTime)), (Status::Optimal, Some(20.0)));
    assert_eq!(solve(&problem(line, json!({"cycle_time": 20})), "auto", 100_000).status, Status::Feasible);
}
