//! The proofs of the tuned searches on their own. In a whole run, beams and bounds settle small lines
//! before any proof starts, so a false pruning rule would go unseen there.

use std::sync::Arc;

use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use serde_json::json;

use super::effort::Effort;
use super::exhaustive::Exhaustive;
use super::portfolio::{Lane, family};
use super::question::{Attempt, Job, Means, Question, Verdict};
use super::turns::{TURN, Turns};
use crate::evaluate::{Evaluator, Status, evaluate};
use crate::model::{Budget, Goal, Layout, Method, Metric, Problem, Settings};
use crate::oracle::{Truth, for_all, plain_lines};
use crate::search::{Random, Record, Run, Step};

fn means(memory: usize) -> Means {
    Means { random: Random::seed_from_u64(1), memory, proving: 0.5, for_bound: false }
}

/// The verdict of one job alone, or `Open` if it reaches none in a thousand turns.
fn work_alone(attempt: &mut dyn Attempt, job: Job) -> Verdict {
    let mut verdicts = (0..1_000).map(|_| attempt.work(job, &mut Effort::new(TURN)));
    verdicts.find(|verdict| !matches!(verdict, Verdict::Open)).unwrap_or(Verdict::Open)
}

/// `front` lists the least cycle for each number of positions at which it falls.
fn assert_proofs_agree(problem: &Arc<Problem>, front: &[Vec<f64>], jobs: &[Job]) {
    let (family, _) = family(problem).unwrap();
    let ask = |positions: u32, cycle: i64| {
        if cycle < family.shortest_cycle(positions) {
            return Verdict::Refuted;
        }
        let mut attempt = family.attempt(Question { positions, cycle }, means(1 << 28), &mut Effort::new(0));
        jobs.iter().fold(Verdict::Open, |verdict, &job| match verdict {
            Verdict::Open => work_alone(&mut *attempt, job),
            reached => reached,
        })
    };
    for (index, point) in front.iter().enumerate() {
        let (positions, cycle) = (point[0] as u32, problem.scale().time(point[1]).0 / family.grain().0);
        let Verdict::Found(found) = ask(positions, cycle) else { panic!("no plan at {point:?}") };
        let evaluation = evaluate(problem, &found.plan);
        assert_eq!(evaluation.violations, []);
        assert_eq!(evaluation.metrics.get(Metric::CycleTime), Some(point[1]));
        assert_eq!(found.reached, Question { positions, cycle });
        let until = front.get(index + 1).map_or(positions + 1, |next| next[0] as u32 - 1);
        assert!(matches!(ask(until, cycle - 1), Verdict::Refuted), "no refutation below {point:?}");
    }
}

fn length_and_cycle() -> Goal {
    Goal { method: Method::Pareto, ..Goal::in_order(&[Metric::Positions, Metric::CycleTime]) }
}

#[test]
fn straight_and_u_proofs_agree_with_every_subset() {
    for (layout, cases) in [(Layout::Straight, 250), (Layout::U, 40)] {
        for_all(cases, plain_lines(layout), |mut line| {
            (line.cycle, line.positions, line.goal) = (None, None, length_and_cycle());
            let mut front = Truth::of_plain(&line).front;
            front.sort_by(|one, other| one[0].total_cmp(&other[0]));
            for jobs in [&[Job::Prove][..], &[Job::Find], &[Job::Price, Job::Prove]] {
                assert_proofs_agree(&line.problem(), &front, jobs);
            }
        });
    }
}

/// A line of `tasks` tasks with short times, so that ties and exact fits are common.
fn random_line(tasks: u32, layout: &str, robots: u32, seed: u64) -> serde_json::Value {
    let random = &mut Random::seed_from_u64(seed);
    let density = random.random_range(1..6);
    let task = |id: u32| {
        let before: Vec<_> =
            (id.saturating_sub(20)..id).filter(|_| random.random_ratio(density, 12)).collect();
        let side = ["left", "right", "either", "either"][random.random_range(0..4_u32) as usize];
        json!({"id": id, "time": random.random_range(0..12_u32), "predecessors": before, "side": side})
    };
    let task_list: Vec<_> = (0..tasks).map(task).collect();
    let robot = |id: u32| {
        let able = (0..tasks)
            .map(|task| (task, random.random_range(0..14_u32)))
            .filter(|&(_, time)| id == 0 || time < 12 || tasks > 20);
        let times: serde_json::Map<_, _> = able.map(|(task, time)| (task.to_string(), time.into())).collect();
        json!({"id": id, "count": ([Some(1), Some(1), Some(2), None][random.random_range(0..4_u32) as usize]), "times": times})
    };
    json!({"version": 1, "layout": layout, "tasks": task_list, "robots": (0..robots).map(robot).collect::<Vec<_>>()})
}

fn problem_of(line: serde_json::Value) -> Arc<Problem> {
    Arc::new(Problem::new(serde_json::from_value(line).unwrap()).unwrap())
}

/// The exhaustive search is held against brute force elsewhere, and shares no pruning with the tuned ones.
fn assert_agrees_with_exhaustive(mut line: serde_json::Value) {
    line["goal"] = json!(length_and_cycle());
    let problem = problem_of(line);
    let mut record = Record::new(Arc::clone(&problem), Evaluator::new(&problem), Budget::default());
    let mut exhaustive = Exhaustive::new(Arc::clone(&problem), 1 << 30, &record).unwrap();
    assert_eq!(exhaustive.work(&mut record, &mut Effort::new(u64::MAX)), Step::Finished);
    let front: Vec<_> = record.solutions().iter().map(|solution| solution.score.values().to_vec()).collect();
    assert_proofs_agree(&problem, &front, &[Job::Prove]);
}

#[test]
fn two_sided_proofs_agree_with_the_exhaustive_search() {
    for_all(120, (2..9_u32, any::<u64>()), |(tasks, seed)| {
        assert_agrees_with_exhaustive(random_line(tasks, "two-sided", 0, seed))
    });
}

#[test]
fn robotic_proofs_agree_with_the_exhaustive_search() {
    for_all(120, (2..9_u32, 1..5_u32, any::<u64>()), |(tasks, robots, seed)| {
        assert_agrees_with_exhaustive(random_line(tasks, "straight", robots, seed));
    });
}

/// Sets of tasks come in several widths, and long lines take a path of their own.
#[test]
fn every_width_of_every_tuned_search_finds_plans_that_pass() {
    let lines = [
        ("straight", 0, [100, 300, 450, 1100]),
        ("u", 0, [100, 300, 450, 1100]),
        ("two-sided", 0, [30, 100, 300, 450]),
        ("straight", 3, [30, 100, 300, 450]),
    ];
    for (layout, robots, sizes) in lines {
        for tasks in sizes {
            let problem = problem_of(random_line(tasks, layout, robots, 5));
            let (family, _) = family(&problem).unwrap();
            let positions = if robots > 0 { 3 } else { tasks / 5 };
            let question = Question { positions, cycle: 3 * family.shortest_cycle(positions) };
            let mut effort = Effort::new(20_000_000);
            let verdict = Turns::new(family.attempt(question, means(1 << 26), &mut effort)).work(&mut effort);
            let Verdict::Found(found) = verdict else {
                panic!("no plan for {tasks} tasks, {layout}, {robots} robots")
            };
            assert_eq!(evaluate(&problem, &found.plan).violations, []);
            assert!(found.reached.positions <= positions && found.reached.cycle <= question.cycle);
        }
    }
}

#[test]
fn a_run_keeps_to_its_evaluations_and_holds_a_plan_after_one() {
    let mut line = random_line(200, "two-sided", 0, 3);
    line["stations"] = json!(7);
    line["goal"] = json!({"minimize": ["smoothness", "cycle_time"]});
    for evaluations in [1, 2, 777] {
        let settings = Settings {
            budget: Budget { evaluations: Some(evaluations), ..Budget::default() },
            ..Settings::default()
        };
        let outcome = Run::new(problem_of(line.clone()), &settings).unwrap().finish();
        assert_eq!((outcome.status, outcome.evaluations), (Status::Feasible, evaluations));
    }
}

#[test]
fn a_proof_that_outgrows_its_memory_is_dropped_without_a_verdict_and_plans_are_still_found() {
    for (layout, robots) in [("straight", 0), ("two-sided", 0), ("straight", 3)] {
        let problem = problem_of(random_line(20, layout, robots, 5));
        let (family, _) = family(&problem).unwrap();
        let question = Question { positions: 3, cycle: 3 * family.shortest_cycle(3) };
        let mut attempt = family.attempt(question, means(1), &mut Effort::new(0));
        for _ in 0..3 {
            assert!(matches!(attempt.work(Job::Prove, &mut Effort::new(1)), Verdict::Open), "{layout}");
        }
        assert!(matches!(work_alone(&mut *attempt, Job::Prove), Verdict::Open), "{layout}");
        assert!(
            matches!(Turns::new(attempt).work(&mut Effort::new(1_000_000)), Verdict::Found(_)),
            "{layout}"
        );
    }
}

#[test]
fn the_exhaustive_search_gives_up_without_a_proof_when_a_station_has_too_many_crews() {
    let task = |id: u32| {
        let before: Vec<_> = (id.saturating_sub(1)..id).collect();
        json!({"id": id, "time": 1, "predecessors": before, "workers": [2 * id, 2 * id + 1]})
    };
    let tasks: Vec<_> = (0..12).map(task).collect();
    // Every early end of the one station is ruled out as soon as it is made, so none is ever remembered.
    let problem = problem_of(json!({"version": 1, "stations": 1, "tasks": tasks}));
    let mut record = Record::new(Arc::clone(&problem), Evaluator::new(&problem), Budget::default());
    let mut exhaustive = Exhaustive::new(problem, 100_000, &record).unwrap();
    assert_eq!(exhaustive.work(&mut record, &mut Effort::new(u64::MAX)), Step::Finished);
    assert_eq!(record.status(), Status::Unknown);
}

#[test]
fn the_robotic_search_is_not_trusted_where_a_model_skips_setups() {
    let line = |time: u32| {
        let tasks = json!([{"id": "a", "time": 3}, {"id": "b", "time": time}]);
        let models = json!([{"id": "A", "demand": 1}]);
        problem_of(
            json!({"version": 1, "tasks": tasks, "models": models, "mix": "each", "setups": [[0, 5], [5, 0]]}),
        )
    };
    assert_eq!([0, 1].map(|time| family(&line(time)).unwrap().1), [false, true]);
}
