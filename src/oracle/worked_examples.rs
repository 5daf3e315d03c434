//! The worked examples of the papers, with values that were computed apart from this program.

use std::sync::Arc;

use serde_json::{Value, json};

use super::benchmark_mirror;
use crate::evaluate::{Evaluation, Metrics, Outcome, Status, evaluate};
use crate::model::Metric::{self, *};
use crate::model::{Budget, Plan, PlanSpec, Problem, Settings};
use crate::search::Run;

fn with(mut line: Value, fields: Value) -> Value {
    line.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    line
}

fn problem(line: Value) -> Problem {
    Problem::new(serde_json::from_value(with(line, json!({"version": 1}))).unwrap()).unwrap()
}

pub(super) fn solve(line: Value) -> Outcome {
    let budget = Budget { evaluations: Some(50_000_000), ..Budget::default() };
    Run::new(Arc::new(problem(line)), &Settings { budget, ..Settings::default() }).unwrap().finish()
}

fn optimum(line: Value) -> Metrics {
    let outcome = solve(line);
    assert_eq!(outcome.status, Status::Optimal);
    outcome.metrics
}

/// Evaluates a plan, which must be feasible.
fn check(line: Value, plan: Value) -> Evaluation {
    let (problem, plan) = (problem(line), serde_json::from_value::<PlanSpec>(plan).unwrap());
    let evaluation = evaluate(&problem, &plan.resolve(&problem).unwrap());
    assert_eq!(evaluation.violations, []);
    evaluation
}

fn straight(loads: &[&[u32]]) -> Value {
    let station = |(position, tasks)| json!({"position": position, "tasks": tasks});
    json!({"stations": (1..).zip(loads).map(station).collect::<Value>()})
}

fn station_times(evaluation: &Evaluation) -> Vec<i64> {
    evaluation.tallies.iter().map(|tally| tally.time.0).collect()
}

#[track_caller]
fn assert_has(metrics: &Metrics, expected: &[(Metric, f64)]) {
    for &(metric, value) in expected {
        assert!((metrics.get(metric).unwrap() - value).abs() < 5e-4, "{metric} is {:?}", metrics.get(metric));
    }
}

fn words(text: &str) -> Vec<&str> {
    text.split_whitespace().collect()
}

/// Tasks numbered from 1, each as its time, predecessors and resources.
fn tasks(rows: &[(u32, &str, &str)]) -> Value {
    let task = |(id, &(time, before, resources)): (u32, &(u32, &str, &str))| json!({"id": id, "time": time, "predecessors": words(before), "resources": words(resources)});
    json!({"tasks": (1..).zip(rows).map(task).collect::<Value>()})
}

fn six_tasks() -> Value {
    tasks(&[
        (25, "", "T1 T2 T3 J1"),
        (17, "1", "T1 M2 J2"),
        (8, "1", "J1"),
        (40, "2", "T1 T2 M1"),
        (11, "2 3", "T3 J3"),
        (33, "4 5", "T3 M1 M3 J2"),
    ])
}

fn six_tasks_in_three_models(demands: [u32; 3]) -> Value {
    let models: Value = (1..).zip(demands).map(|(id, demand)| json!({"id": id, "demand": demand})).collect();
    let mut line = with(six_tasks(), json!({"models": models, "mix": "average", "stations": 3}));
    line["tasks"][3]["time"] = json!({"1": 40, "2": 0, "3": 40});
    line
}

#[test]
fn six_tasks_in_three_models_have_a_front_that_dominates_the_papers_plan() {
    let line = six_tasks_in_three_models([8, 12, 5]);
    let papers = check(line.clone(), straight(&[&[1], &[2, 4], &[3, 5, 6]]));
    assert_has(&papers.metrics, &[(ShiftTime, 1300.0), (Resources, 15.0)]);
    // The limit is an upper one, so plans on fewer than three stations extend the front.
    let outcome =
        solve(with(line, json!({"goal": {"minimize": ["shift_time", "resources"], "method": "pareto"}})));
    assert_eq!(outcome.status, Status::Optimal);
    let point = |metrics: &Metrics| [ShiftTime, Resources].map(|metric| metrics.get(metric).unwrap().round());
    let on_three = outcome.front.iter().filter(|point| point.metrics.get(Stations) == Some(3.0));
    let front: Vec<_> = on_three.map(|each| point(&each.metrics)).collect();
    assert_eq!(front[..2], [[1050.0, 16.0], [1100.0, 14.0]]);
}

#[test]
fn on_exactly_three_stations_the_six_tasks_have_three_undominated_points() {
    let problem = problem(six_tasks_in_three_models([8, 12, 5]));
    let mut points = Vec::new();
    for code in 0..3_u32.pow(6) {
        let load =
            |station| problem.task_ids().filter(|task| code / 3_u32.pow(task.0) % 3 == station).collect();
        let evaluation = evaluate(&problem, &Plan::straight((0..3).map(load)));
        let value = |metric| evaluation.metrics.get(metric).unwrap().round() as u32;
        if evaluation.violations.is_empty() && value(Stations) == 3 {
            points.push((value(ShiftTime), value(Resources)));
        }
    }
    points.sort_unstable();
    points.dedup_by(|later, kept| later.1 >= kept.1);
    assert_eq!(points, [(1050, 16), (1100, 14), (1570, 13)]);
}

#[test]
fn the_papers_launch_sequence_is_optimal() {
    let line = six_tasks_in_three_models([5, 3, 2]);
    let plan =
        with(straight(&[&[1, 2, 3, 4, 5, 6]]), json!({"model_sequence": [1, 2, 3, 1, 2, 1, 1, 3, 2, 1]}));
    assert_has(&check(line.clone(), plan).metrics, &[(RateVariation, 2.9)]);
    assert_has(&solve(line).metrics, &[(RateVariation, 2.9)]);
}

#[test]
fn six_tasks_with_powered_equipment_have_their_idle_energy() {
    let powers = [("T1", 1.0), ("T2", 2.0), ("T3", 0.5), ("M1", 4.0), ("M2", 3.0), ("M3", 5.0)];
    let resources = powers.map(|(id, power)| json!({"id": id, "power": power}));
    let evaluation =
        check(with(six_tasks(), json!({"resources": resources})), straight(&[&[1, 2, 3], &[4, 5], &[6]]));
    assert_has(&evaluation.metrics, &[(CycleTime, 51.0), (Smoothness, 18.0278), (IdleEnergy, 3134.118)]);
}

fn nine_tasks(cycle: u32) -> Value {
    let mut line = tasks(&[
        (2, "", "1 2"),
        (3, "", "3"),
        (2, "", "2 3"),
        (3, "1", "1"),
        (1, "2", "3"),
        (1, "2 3", "2 3"),
        (2, "4 5", "1 2 3"),
        (2, "5", "2"),
        (1, "6", "1 3"),
    ]);
    for (task, side) in [(1, "left"), (2, "right"), (4, "left"), (5, "right"), (8, "left")] {
        line["tasks"][task - 1]["side"] = side.into();
    }
    let goal = json!({"minimize": ["resources", "idle_time"]});
    with(line, json!({"layout": "two-sided", "cycle_time": cycle, "stations": 2, "goal": goal}))
}

#[test]
fn on_the_two_sided_line_task_6_waits_for_the_other_side() {
    let plan = json!({"stations": [
        {"position": 1, "side": "left", "tasks": [1, 3]}, {"position": 1, "side": "right", "tasks": [2, 6, 5]},
        {"position": 2, "side": "left", "tasks": [4, 8]}, {"position": 2, "side": "right", "tasks": [9, 7]},
    ]});
    let evaluation = check(nine_tasks(6), plan);
    assert_has(&evaluation.metrics, &[(Positions, 2.0), (Stations, 4.0), (IdleTime, 7.0), (Resources, 10.0)]);
    assert_eq!(evaluation.schedules[0].iter().find(|slot| slot.task.0 == 5).unwrap().start.0, 4);
}

#[test]
fn the_two_sided_line_needs_7_resources_at_cycle_6_and_8_at_cycle_5() {
    assert_has(&optimum(nine_tasks(6)), &[(Resources, 7.0)]);
    assert_has(&optimum(nine_tasks(5)), &[(Resources, 8.0), (IdleTime, 3.0)]);
}

#[test]
fn seven_tasks_need_4_tools_and_3_workers() {
    let times = [(18, "A"), (22, "B"), (9, "B"), (7, "A"), (12, "A"), (6, "B"), (20, "A")];
    let mut line = tasks(&times.map(|(time, tool)| (time, "", tool)));
    let skills = ["1 3 4 6 7", "2 4 6", "1 2 3 5 7", "3 5 6 7", "1 4 6", "2 3 5", "1 2 4 7"];
    (0..7).for_each(|task| line["tasks"][task]["workers"] = words(skills[task]).into());
    let mut plan = straight(&[&[1, 4, 3], &[2, 6], &[5, 7]]);
    (0..3).for_each(|station| plan["stations"][station]["workers"] = json!([3 - station]));
    let evaluation = check(with(line, json!({"cycle_time": 34})), plan);
    assert_eq!(station_times(&evaluation), [34, 28, 32]);
    assert_has(&evaluation.metrics, &[(Stations, 3.0), (Resources, 4.0), (Workers, 3.0)]);
}

/// Janardhanan's line of eleven tasks from the benchmark mirror, read here without the library's reader.
fn eleven_tasks(folder: &str) -> Option<Value> {
    let path = benchmark_mirror()?.join("Instances_Robotic_ALB2").join(folder).join("P11_4.txt");
    let text = std::fs::read_to_string(path).unwrap();
    let section = |name: &str| -> Vec<Vec<u32>> {
        let lines = text.lines().skip_while(|line| !line.starts_with(name)).skip(1);
        let numbers =
            |line: &str| line.split([' ', ',']).filter_map(|word| word.trim().parse().ok()).collect();
        lines.take_while(|line| !line.starts_with('<')).map(numbers).collect()
    };
    let (times, arcs, setups) = (section("<task times"), section("<precedence"), section("<setup"));
    let before = |task| arcs.iter().filter(|arc| arc[1] == task).map(|arc| arc[0]).collect::<Value>();
    let robot = |robot: usize| {
        let times = Value::Object(times.iter().map(|row| (row[0].to_string(), row[robot].into())).collect());
        let rows: Vec<_> = setups.iter().filter(|row| row[0] == robot as u32).map(|row| &row[1..]).collect();
        json!({"id": format!("R{robot}"), "count": 1, "times": times, "setups": (!rows.is_empty()).then_some(rows)})
    };
    let tasks: Value = (1..=11).map(|task| json!({"id": task, "predecessors": before(task)})).collect();
    Some(json!({"stations": 4, "tasks": tasks, "robots": (1..=4).map(robot).collect::<Value>()}))
}

#[test]
fn eleven_tasks_on_four_robots_have_their_station_times_and_optima() {
    let Some(low) = eleven_tasks("Instances_with_Low_Setup") else { return };
    let mut plan = straight(&[&[1, 2, 5], &[6, 4], &[3, 7, 9], &[8, 10, 11]]);
    (0..4).for_each(|station| plan["stations"][station]["robot"] = ["R4", "R1", "R3", "R2"][station].into());
    assert_eq!(station_times(&check(low, plan)), [125, 132, 130, 137]);
    let optima =
        [("Instances", 128.0), ("Instances_with_Low_Setup", 137.0), ("Instances_with_High_Setup", 152.0)];
    for (folder, cycle) in optima {
        assert_has(&optimum(eleven_tasks(folder).unwrap()), &[(CycleTime, cycle)]);
    }
}

#[test]
fn the_moulded_inductor_goes_from_17_stations_to_9() {
    let times =
        [5.1, 7.8, 6.1, 8.3, 7.8, 4.5, 0.8, 4.4, 4.6, 4.0, 8.1, 3.2, 9.0, 1.6, 4.7, 2.2, 2.3, 6.4, 1.5];
    let task = |(id, time): (u32, f64)| json!({"id": id, "time": time, "predecessors": (id.max(2) - 1..id).collect::<Value>()});
    let line = json!({"tasks": (1..).zip(times).map(task).collect::<Value>()});
    let ids: Vec<u32> = (1..=19).collect();
    let as_found: Vec<_> = ids.chunk_by(|_, next| [5, 19].contains(next)).collect();
    let found = check(line.clone(), straight(&as_found)).metrics;
    assert_has(&found, &[(Stations, 17.0), (CycleTime, 16.1), (Efficiency, 0.338)]);
    let paced = with(line.clone(), json!({"cycle_time": 13.1}));
    assert_has(&optimum(paced.clone()), &[(Stations, 9.0), (EfficiencyAtLimit, 0.784)]);
    let apart = optimum(with(paced, json!({"rules": {"apart": [[1, 2]]}})));
    assert_has(&apart, &[(Stations, 10.0), (EfficiencyAtLimit, 0.705)]);
    assert_has(&optimum(with(line, json!({"stations": 9}))), &[(CycleTime, 12.9)]);
}
