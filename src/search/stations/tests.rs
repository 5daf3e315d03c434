//! Each relaxation and its proofs on their own. In a whole run, beams and bounds settle small lines before
//! any proof starts, so a false relaxation or pruning rule would go unseen there.

use std::cell::Cell;
use std::sync::Arc;

use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use serde_json::json;

use super::loads::RELAXATIONS;
use super::{Activity, Answer, Options, Solver, Target};
use crate::evaluate::{Evaluator, Status, evaluate};
use crate::model::{Budget, Goal, Layout, Method, Metric, Problem, Settings};
use crate::oracle::{Truth, for_all, lines, plain_lines};
use crate::search::effort::Effort;
use crate::search::encoding::Draw;
use crate::search::exhaustive::Exhaustive;
use crate::search::relax::{Fit, Instance, SmallLine};
use crate::search::{Random, Record, Run, Step};

fn solver(problem: &Problem) -> Box<dyn Solver> {
    super::solver(&Instance::of(problem)).ok().unwrap()
}

/// The first plan or refutation of these activities, each alone for up to a thousand turns.
fn decide(solver: &dyn Solver, target: Target, memory: usize, activities: &[Activity]) -> Answer {
    if target.cycle < solver.shortest_cycle(target.positions) {
        return Answer::Refuted;
    }
    let options =
        Options { random: Random::seed_from_u64(1), memory, proving: 0.5, for_bound: false, width: 1 };
    let mut decision = solver.decide(target, options, &mut Effort::new(0));
    let turns = activities
        .iter()
        .flat_map(|&activity| (0..1_000).map(move |turn| (activity, if turn < 3 { 1 } else { 10_000 })));
    let mut answers = turns.map(|(activity, steps)| decision.work(activity, &mut Effort::new(steps)));
    answers.find(|answer| matches!(answer, Answer::Found(..) | Answer::Refuted)).unwrap_or(Answer::Open)
}

/// `front` lists the least cycle for each number of positions at which it falls.
fn assert_proofs_agree(problem: &Problem, front: &[Vec<f64>], activities: &[Activity]) {
    let solver = solver(problem);
    let ask = |positions, cycle| decide(&*solver, Target { positions, cycle }, 1 << 28, activities);
    for (index, point) in front.iter().enumerate() {
        let (positions, cycle) = (point[0] as u32, problem.scale().time(point[1]).0 / solver.grain().0);
        let Answer::Found(plan, reached) = ask(positions, cycle) else { panic!("no plan at {point:?}") };
        let evaluation = evaluate(problem, &plan);
        assert_eq!(evaluation.violations, []);
        assert_eq!(evaluation.metrics.get(Metric::CycleTime), Some(point[1]));
        assert_eq!(reached, Target { positions, cycle });
        let until = front.get(index + 1).map_or(positions + 1, |next| next[0] as u32 - 1);
        assert!(matches!(ask(until, cycle - 1), Answer::Refuted), "no refutation below {point:?}");
    }
}

fn fresh_record(problem: &Arc<Problem>) -> Record {
    Record::new(Arc::clone(problem), Evaluator::new(problem), Budget::default())
}

fn exhaust(problem: &Arc<Problem>, memory: usize) -> Record {
    let mut record = fresh_record(problem);
    let mut search = Exhaustive::new(SmallLine::of(&Instance::of(problem)).ok().unwrap(), memory, &record);
    assert_eq!(search.run(&mut record, &mut Effort::new(u64::MAX)), Step::Finished);
    record
}

fn length_and_cycle() -> Goal {
    Goal { method: Method::Pareto, ..Goal::in_order(&[Metric::Positions, Metric::CycleTime]) }
}

/// `front` has the real least cycle for each count of positions, or of stations.
fn assert_is_relaxation(
    problem: &Problem,
    fit: Fit<Box<dyn Solver>>,
    count: Metric,
    front: &[Vec<f64>],
) -> bool {
    let is_exact = fit.is_exact();
    let Some(solver) = fit.ok().filter(|solver| count == Metric::Positions || !solver.counts_gaps()) else {
        return false;
    };
    for point in front {
        let (positions, cycle) = (point[0] as u32, problem.scale().time(point[1]).0 / solver.grain().0);
        let ask = |cycle, activity| decide(&*solver, Target { positions, cycle }, 1 << 28, &[activity]);
        for activity in [Activity::Prove, Activity::Find] {
            assert!(!matches!(ask(cycle, activity), Answer::Refuted), "{point:?} is refuted");
        }
        if is_exact && solver.is_complete() && count == Metric::Positions {
            assert!(
                matches!(ask(cycle - 1, Activity::Prove), Answer::Refuted) || cycle <= 1,
                "{point:?} is not proved"
            );
        }
    }
    !front.is_empty()
}

#[test]
fn no_relaxation_has_an_optimum_above_the_real_one_and_an_exact_one_has_none_below() {
    let relaxations = [&RELAXATIONS[..], &[super::simplified]].concat();
    let tried = vec![Cell::new(0); relaxations.len()];
    for layout in [Layout::Straight, Layout::U, Layout::TwoSided] {
        for_all(300, (lines(layout), any::<bool>()), |(mut line, by_stations)| {
            let count =
                if by_stations && layout != Layout::TwoSided { Metric::Stations } else { Metric::Positions };
            line.goal = Goal { minimize: vec![count, Metric::CycleTime], ..length_and_cycle() };
            let (problem, truth) = (line.problem(), Truth::of(&line));
            assert_eq!(exhaust(&problem, 1 << 30).solutions().len(), truth.front.len(), "the small line");
            for (relax, tried) in relaxations.iter().zip(&tried) {
                let is_tried =
                    assert_is_relaxation(&problem, relax(&Instance::of(&problem)), count, &truth.front);
                tried.set(tried.get() + u32::from(is_tried));
            }
        });
    }
    assert!(tried.iter().all(|tried| tried.get() > 30), "{tried:?}");
}

#[test]
fn straight_and_u_proofs_agree_with_every_subset() {
    for (layout, cases) in [(Layout::Straight, 250), (Layout::U, 40)] {
        for_all(cases, plain_lines(layout), |mut line| {
            (line.cycle, line.positions, line.goal) = (None, None, length_and_cycle());
            let mut front = Truth::of_plain(&line).front;
            front.sort_by(|one, other| one[0].total_cmp(&other[0]));
            for activities in [&[Activity::Prove][..], &[Activity::Find], &[Activity::Price, Activity::Prove]]
            {
                assert_proofs_agree(&line.problem(), &front, activities);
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

/// The exhaustive search is held against brute force elsewhere, and shares no pruning with the station-oriented one.
fn assert_agrees_with_exhaustive(mut line: serde_json::Value) {
    line["goal"] = json!(length_and_cycle());
    let problem = problem_of(line);
    let record = exhaust(&problem, 1 << 30);
    let front: Vec<_> = record.solutions().iter().map(|solution| solution.score.values().to_vec()).collect();
    assert_proofs_agree(&problem, &front, &[Activity::Prove]);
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

#[test]
fn proofs_under_the_limits_that_they_keep_agree_with_the_exhaustive_search() {
    for_all(
        200,
        (6..12_u32, any::<bool>(), any::<[bool; 4]>(), any::<u64>()),
        |(tasks, is_u, kinds, seed)| {
            let mut line = random_line(
                if is_u { tasks - 2 } else { tasks },
                if is_u { "u" } else { "straight" },
                0,
                seed,
            );
            let (random, tasks) = (&mut Random::seed_from_u64(seed), line["tasks"].as_array().unwrap().len());
            let mut pairs = |wanted: bool, count| {
                (0..count).filter(|_| wanted).map(|_| <[_; 2]>::from(random.pair(tasks))).collect::<Vec<_>>()
            };
            line["rules"] = json!({"together": pairs(kinds[0], 1), "apart": pairs(kinds[1], 3)});
            for [task, first] in pairs(kinds[2], 2) {
                line["tasks"][task]["positions"] = json!([1 + first / 2, 3 + first / 2]);
            }
            if kinds[3] {
                (line["models"], line["mix"]) = (json!([{"id": "A"}, {"id": "B"}]), json!("each"));
                for task in line["tasks"].as_array_mut().unwrap() {
                    task["time"] = json!({"A": task["time"], "B": random.below(12)});
                }
            }
            assert_agrees_with_exhaustive(line);
        },
    );
}

#[test]
fn beams_keep_every_limit_on_every_layout() {
    for (layout, robots) in [("straight", 0), ("u", 0), ("two-sided", 0), ("straight", 3), ("u", 3)] {
        let mut line = random_line(40, layout, robots, 11);
        line["robots"].as_array_mut().unwrap().iter_mut().for_each(|robot| robot["count"] = json!(null));
        line["rules"] = json!({"apart": [[0, 1, 2], [20, 21]], "distance": [{"tasks": [3, 30], "min": 5}]});
        line["tasks"][18]["positions"] = json!([4]);
        for task in (0..40).step_by(3) {
            line["tasks"][task]["workers"] =
                json!((0..16).filter(|worker| (worker + task) % 5 < 3).collect::<Vec<_>>());
        }
        let problem = problem_of(line);
        let solver = solver(&problem);
        let target = Target { positions: 8, cycle: 3 * solver.shortest_cycle(8) };
        let Answer::Found(plan, _) = decide(&*solver, target, 1 << 26, &[Activity::Find]) else {
            panic!("no plan: {layout}, {robots} robots")
        };
        assert_eq!(evaluate(&problem, &plan).violations, [], "{layout}, {robots} robots");
    }
}

/// Sets of tasks come in several widths, and long lines take a path of their own.
#[test]
fn every_width_of_every_generator_finds_plans_that_pass() {
    let lines = [
        ("straight", 0, [100, 300, 450, 1100]),
        ("u", 0, [100, 300, 450, 1100]),
        ("two-sided", 0, [30, 100, 300, 450]),
        ("straight", 3, [30, 100, 300, 450]),
    ];
    for (layout, robots, sizes) in lines {
        for tasks in sizes {
            let problem = problem_of(random_line(tasks, layout, robots, 5));
            let (solver, positions) = (solver(&problem), if robots > 0 { 3 } else { tasks / 5 });
            let target = Target { positions, cycle: 3 * solver.shortest_cycle(positions) };
            let Answer::Found(plan, reached) = decide(&*solver, target, 1 << 26, &[Activity::Find]) else {
                panic!("no plan for {tasks} tasks, {layout}, {robots} robots")
            };
            assert_eq!(evaluate(&problem, &plan).violations, []);
            assert!(reached.positions <= positions && reached.cycle <= target.cycle);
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
        let solver = solver(&problem);
        let target = Target { positions: 3, cycle: 3 * solver.shortest_cycle(3) };
        assert!(matches!(decide(&*solver, target, 1, &[Activity::Prove]), Answer::Open), "{layout}");
        assert!(
            matches!(decide(&*solver, target, 1, &[Activity::Prove, Activity::Find]), Answer::Found(..)),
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
    assert_eq!(exhaust(&problem, 100_000).status(), Status::Unknown);
}
