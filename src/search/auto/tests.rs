//! The proofs of the tuned searches on their own. In a whole run, beams and bounds settle small lines
//! before any proof starts, so a false pruning rule would go unseen there.

use std::sync::Arc;

use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use serde_json::json;

use super::effort::Effort;
use super::exhaustive::Exhaustive;
use super::portfolio::{Lane, family};
use super::question::{Means, Question, Verdict};
use crate::evaluate::{Evaluator, Status, evaluate};
use crate::model::{Budget, Goal, Layout, Method, Metric, Problem, Settings};
use crate::oracle::{Truth, for_all, plain_lines};
use crate::search::{Random, Record, Run, Step};

/// `front` lists the least cycle for each number of positions at which it falls.
fn assert_proofs_agree(problem: &Arc<Problem>, front: &[Vec<f64>], proving: f64) {
    let (family, _) = family(problem).unwrap();
    let ask = |positions: u32, cycle: i64| {
        let means =
            Means { random: Random::seed_from_u64(1), memory: 1 << 28, proving, for_bound: proving == 1.0 };
        let mut effort = Effort::new(u64::MAX);
        let question = Question { positions, cycle };
        if cycle < family.shortest_cycle(positions) {
            return Verdict::Refuted;
        }
        family.attempt(question, means, &mut effort).work(&mut effort)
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
            for proving in [1.0, 0.0] {
                assert_proofs_agree(&line.problem(), &front, proving);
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
    assert_proofs_agree(&problem, &front, 1.0);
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
            let means =
                Means { random: Random::seed_from_u64(1), memory: 1 << 26, proving: 0.5, for_bound: false };
            let mut effort = Effort::new(20_000_000);
            let verdict = family.attempt(question, means, &mut effort).work(&mut effort);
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
