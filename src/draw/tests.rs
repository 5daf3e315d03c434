use std::collections::BTreeSet;
use std::rc::Rc;
use std::sync::Arc;

use proptest::prelude::any;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde_json::{Value, json};

use super::chart::{Axis, Chart};
use super::*;
use crate::model::{Layout, Metric, ModelId, Plan, Problem, RobotId, Station, TaskId, Time, limits};
use crate::oracle::{for_all, lines};

const VIEW: View = View { width: 800.0, height: 320.0, window: None };

/// The balance of a problem's current plan.
fn balance(mut problem: Value) -> Balance {
    problem["version"] = json!(1);
    let problem = Problem::new(serde_json::from_value(problem).unwrap()).unwrap();
    let plan = problem.current().cloned().unwrap_or_default();
    Balance::new(Arc::new(problem), Rc::new(plan))
}

fn two_sided_with_robots() -> Balance {
    let setups = json!([[0, 1, 1], [1, 0, 1], [2, 1, 0]]);
    balance(json!({
        "layout": "two-sided", "cycle_time": 12, "mix": "each",
        "models": [{"id": "A", "demand": 2}, {"id": "B", "demand": 1}],
        "tasks": [{"id": "1", "name": "<b>x</b> & \u{1}"}, {"id": "2", "predecessors": ["1"]}, {"id": "3"}],
        "robots": [{"id": "R", "power": 2, "times": {"1": 5, "2": 3, "3": {"A": 2, "B": 0}}, "setups": setups}],
        "current": {"model_sequence": ["A", "B", "A"], "stations": [
            {"position": 1, "side": "left", "robot": "R", "tasks": ["1"]},
            {"position": 1, "side": "right", "robot": "R", "tasks": ["3", "2"]}]}
    }))
}

fn powered_u() -> Balance {
    balance(json!({
        "layout": "u", "cycle_time": 10, "resources": [{"id": "T", "power": 1.5}, {"id": "M", "power": 4}],
        "tasks": [{"id": "a", "time": 4, "resources": ["T"]}, {"id": "b", "time": 9, "predecessors": ["a"], "resources": ["M"]},
                  {"id": "c", "time": 2, "predecessors": ["b"], "resources": ["M"]}],
        "current": {"stations": [{"position": 1, "tasks": ["a", "c"], "return_tasks": ["c"]}, {"position": 2, "tasks": ["b"]}]}
    }))
}

fn pictures(balance: &Balance, view: View) -> Vec<Scene> {
    let layout = GraphLayout::of(balance.problem.graph());
    vec![
        graph(balance, &layout, GraphStyle::default(), view),
        loads(balance, Time::ZERO, view),
        floor::floor(balance, view),
        schedule(balance, 0, view),
        energy(balance, Metric::IdleEnergy, view),
    ]
}

#[test]
fn every_picture_has_a_text_equivalent_distinct_keys_and_finite_places() {
    let idle = balance(
        json!({"tasks": [{"id": "1", "time": 0}], "current": {"stations": [{"position": 3, "tasks": ["1"]}]}}),
    );
    for balance in [two_sided_with_robots(), powered_u(), idle] {
        for scene in [VIEW, View::new(300.0, 120.0)].into_iter().flat_map(|view| pictures(&balance, view)) {
            assert!(scene.summary.ends_with('.') && !scene.table.rows.is_empty(), "{}", scene.summary);
            assert!(scene.table.rows.iter().all(|row| row.len() == scene.table.columns.len()));
            assert_eq!(
                scene.items.iter().map(|item| item.key).collect::<BTreeSet<_>>().len(),
                scene.items.len()
            );
            assert!(!format!("{:?}", scene.items).contains("NaN"), "{}", scene.summary);
        }
    }
}

/// A plan that a file could hold: tasks left out, repeated or out of order, at stations that may be empty,
/// far apart, copied, or without a robot that is able.
fn absurd_plan(problem: &Problem, seed: u64) -> Plan {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut below = |count: usize| random.random_range(0..count as u32) as usize;
    let mut stations = Vec::new();
    for (position, &side) in
        [1, 2, 40].into_iter().flat_map(|at| problem.sides().iter().map(move |side| (at, side)))
    {
        let tasks: Vec<_> = (0..below(5)).map(|_| TaskId::new(below(problem.tasks().len()))).collect();
        let station = Station {
            side,
            return_tasks: tasks
                .iter()
                .copied()
                .filter(|_| problem.layout() == Layout::U && below(2) == 0)
                .collect(),
            robot: below(problem.robots().len() + 1).checked_sub(1).map(RobotId::new),
            copies: [1, 1, 3, limits::COPIES][below(4)],
            ..Station::new(position, tasks)
        };
        stations.extend((below(3) > 0).then_some(station));
    }
    let model_sequence =
        (0..below(3) * problem.models().len()).map(|_| ModelId::new(below(problem.models().len())));
    Plan { model_sequence: model_sequence.collect(), stations }
}

#[test]
fn any_plan_can_be_drawn() {
    for layout in [Layout::Straight, Layout::U, Layout::TwoSided] {
        for_all(40, (lines(layout), any::<u64>()), |(line, seed)| {
            let problem = line.problem();
            let plan = absurd_plan(&problem, seed);
            let balance = Balance::new(problem, Rc::new(plan));
            let site = floor::Site::new(&balance, VIEW);
            let moving = floor::workpieces(&balance, &site, &floor::paced(&balance, &site, 1));
            for scene in pictures(&balance, VIEW).into_iter().chain([launch(&balance, VIEW), moving]) {
                assert!(scene.items.iter().flat_map(|item| item.at).all(f64::is_finite), "{}", scene.summary);
            }
            assert_eq!(report(&balance, "", "").matches("<h2>").count(), 1 + balance.plan.stations.len());
        });
    }
}

#[test]
fn a_sheet_of_the_report_counts_the_violations_that_it_has_no_room_for() {
    let task = |id: usize| json!({"id": id, "time": 1, "predecessors": Vec::from_iter(id.checked_sub(1))});
    let problem = balance(json!({"tasks": (0..51).map(task).collect::<Vec<_>>()})).problem;
    let backwards = Plan::straight([(0..51).rev().map(TaskId).collect()]);
    let html = report(&Balance::new(problem, Rc::new(backwards)), "", "");
    assert_eq!(["sheet-warning", "And 30 more violations."].map(|text| html.matches(text).count()), [42, 2]);
}

#[test]
fn the_report_gives_each_models_times_and_the_moves_from_today() {
    let today = balance(json!({
        "cycle_time": 9, "mix": "average", "models": [{"id": "<A>", "demand": 3}, {"id": "B", "demand": 1}],
        "tasks": [{"id": "x", "time": {"<A>": 4, "B": 0}}, {"id": "y", "time": {"<A>": 2, "B": 10}}],
        "current": {"stations": [{"position": 1, "tasks": ["x"]}, {"position": 2, "tasks": ["y"]}]}
    }));
    let merged = Balance::new(today.problem, Rc::new(Plan::straight([vec![TaskId(0), TaskId(1)]])));
    let html = report(&merged, "", "");
    for part in [
        "<dt>Cycle time</dt><dd>9</dd></div><div><dt>Longest load</dt><dd>7</dd>",
        "<dd>&lt;A&gt;: 6, B: 10</dd>",
        "<td>x</td><td>0</td><td>4</td><td>–</td>",
        "<dd>2 → 1</dd>",
        "<tbody><tr><td>y</td><td>2</td><td>1</td></tr></tbody>",
    ] {
        assert!(html.contains(part), "{part}");
    }
    assert!(!html.contains("<A>"));
}

#[test]
fn a_long_unit_or_title_is_not_repeated_in_full() {
    let long = "x".repeat(1_000);
    let balance = balance(json!({"time_unit": long, "tasks": [{"id": 1, "time": 1}],
        "current": {"stations": [{"position": 1, "tasks": [1]}]}}));
    assert!(!report(&balance, &long, "").contains(&long));
}

#[test]
fn a_saved_graph_names_each_tasks_station() {
    let svg = pictures(&two_sided_with_robots(), VIEW)[0].svg(Theme::Light);
    assert_eq!([">1R</text>", ">Station</text>"].map(|text| svg.matches(text).count()), [2, 1]);
}

#[test]
fn many_very_long_arcs_are_listed_and_not_drawn() {
    let task = |id: usize| json!({"id": id, "time": 1, "predecessors": if id < 2 { vec![0; id] } else { vec![0, id - 1] }});
    let balance = balance(json!({"tasks": (0..1_500).map(task).collect::<Vec<_>>()}));
    let scene = graph(&balance, &GraphLayout::of(balance.problem.graph()), GraphStyle::default(), VIEW);
    assert!(scene.summary.contains("too many arcs") && scene.table.rows.len() == 1_500);
}

#[test]
fn a_name_stays_text_in_svg() {
    let svg = pictures(&two_sided_with_robots(), VIEW)[0].svg(Theme::Light);
    assert!(svg.contains("&lt;b&gt;x&lt;/b&gt; &amp;") && !svg.contains("<b>") && !svg.contains('\u{1}'));
    assert!(!svg.contains("style") && !svg.contains("var("));
}

#[test]
fn the_schedule_shows_waits_and_setups_of_each_model() {
    let balance = two_sided_with_robots();
    let spans = |spans: &mut dyn Iterator<Item = (Time, Time)>| -> Vec<_> {
        spans.map(|(start, end)| (balance.units(start), balance.units(end))).collect()
    };
    let (first, second) = (&balance.slots(Some(0))[1], &balance.slots(Some(1))[1]);
    assert_eq!(spans(&mut balance::setups(first)), [(2.0, 3.0), (8.0, 9.0)]);
    assert_eq!(spans(&mut balance::waits(first)), [(3.0, 5.0)]);
    assert_eq!(spans(&mut balance::setups(second)), []);
    assert_eq!(spans(&mut balance::waits(second)), [(0.0, 5.0)]);
    assert_eq!([0, 1].map(|model| schedule(&balance, model, VIEW).table.rows.len()), [3, 2]);
}

#[test]
fn the_energy_bars_add_up_to_the_metrics() {
    for (balance, metric, parts) in
        [(two_sided_with_robots(), Metric::Energy, 0..2), (powered_u(), Metric::IdleEnergy, 1..2)]
    {
        let drawn: f64 =
            energy::by_station(&balance, metric).iter().flat_map(|bar| &bar[parts.clone()]).sum();
        assert!(drawn > 0.0 && (drawn - balance.evaluation.metrics.get(metric).unwrap()).abs() < 1e-9);
    }
}

#[test]
fn a_task_keeps_its_key_when_it_changes_station() {
    let before = powered_u();
    let after = Balance::new(
        before.problem.clone(),
        Rc::new(Plan::straight([vec![TaskId(0)], vec![TaskId(1), TaskId(2)]])),
    );
    let [from, to] = [&before, &after].map(|balance| {
        loads(balance, Time::ZERO, VIEW).items.into_iter().find(|item| item.key == ("task", 2)).unwrap()
    });
    assert!(to.glides && to.at[0] > from.at[0]);
    assert_eq!([from.subject, to.subject], [0, 1].map(|station| Subject::Task(TaskId(2), Some(station))));
}

#[test]
fn a_workpiece_passes_every_station_of_a_u_twice() {
    let balance = powered_u();
    let site = floor::Site::new(&balance, VIEW);
    let place = |cycles| floor::paced(&balance, &site, cycles).into_iter().find(|piece| piece.unit == 3);
    let route: Vec<_> = (0..).map_while(place).map(|piece| (piece.position, piece.returning)).collect();
    assert_eq!(route, [(1, false), (2, false), (2, true), (1, true)]);
}

#[test]
fn a_huge_line_makes_few_items_and_shows_its_tasks_on_zooming_in() {
    let task = |id: usize| json!({"id": id, "time": 5, "predecessors": if id < 40 { vec![] } else { vec![id - 40] }});
    let stations: Vec<_> =
        (0..5_000).map(|at| json!({"position": at + 1, "tasks": [2 * at, 2 * at + 1]})).collect();
    let balance = balance(
        json!({"tasks": (0..10_000).map(task).collect::<Vec<_>>(), "current": {"stations": stations}}),
    );
    let within =
        |size| View { window: Some(Area { left: 0.0, top: 0.0, right: size, bottom: size }), ..VIEW };
    for scene in pictures(&balance, within(1e9)) {
        assert!(scene.partial && scene.items.len() < 10, "{}", scene.summary);
    }
    let near = &pictures(&balance, within(500.0))[0];
    assert!((50..1_000).contains(&near.items.iter().filter(|item| item.key.0 == "task").count()));
}

#[test]
fn a_launch_sequence_is_shown_as_its_repeating_pattern() {
    let once = two_sided_with_robots();
    let twice = Plan { model_sequence: once.plan.model_sequence.repeat(2), ..Plan::default() };
    assert_eq!(
        launch(&Balance::new(once.problem, Rc::new(twice)), VIEW).summary,
        "The models are launched in the order A, B, A."
    );
}

#[test]
fn an_axis_of_iterations_ends_with_the_last_run() {
    let run = |iterations| {
        let sample = |iterations| Sample { iterations, best: Some(9.0), ..Sample::default() };
        Course { label: "ga".to_owned(), samples: vec![sample(0), sample(iterations)] }
    };
    let beside =
        |earlier| convergence(&[&run(earlier), &run(20)], Metric::Stations, Clock::Iterations, None, VIEW);
    assert!(beside(5_000).items == beside(20).items);
}

#[test]
fn convergence_lists_the_improvements_of_every_run() {
    let sample = |seconds, best| Sample { seconds, best: Some(best), bound: Some(3.0), ..Sample::default() };
    let run = |label: &str, samples| Course { label: label.to_owned(), samples };
    let runs = [
        run("ga", vec![sample(0.0, 9.0)]),
        run("sa", vec![sample(0.0, 8.0), sample(1.0, 8.0), sample(2.0, 5.0)]),
    ];
    let scene = convergence(&[&runs[0], &runs[1]], Metric::Stations, Clock::Seconds, None, VIEW);
    let listed: Vec<_> = scene.table.rows.iter().map(|row| (row[0].as_str(), row[4].as_str())).collect();
    assert_eq!(listed, [("ga", "9"), ("sa", "8"), ("sa", "5")]);
    assert!(scene.summary.ends_with("best 5, lower bound 3."));
}

#[test]
fn axes_cope_with_single_tiny_and_huge_values() {
    let single = [0.0, 7.0, 1e18, -1e18].map(|value| vec![value]);
    let several = [vec![], vec![1e-7, 3e-7], vec![0.0, 5e-324], vec![-4.0, 1e14, f64::NAN]];
    for values in single.into_iter().chain(several) {
        let mut scene = Scene::new(400.0, 200.0, String::new());
        let chart = Chart::draw(&mut scene, Axis::new("", 0.0, 1.0), Axis::around("", values.clone()), &[]);
        assert!(
            values
                .iter()
                .filter(|value| !value.is_nan())
                .all(|&value| chart.plot.contains(chart.at(0.5, value)))
        );
        assert!(scene.items[0].shapes.len() < 25);
    }
}

#[test]
fn text_is_rounded_and_shortened_without_misleading() {
    assert_eq!(
        [10027.0, 181.25, 13.1, 0.123456, -0.00001, -2.5].map(text::number),
        ["10\u{202f}027", "181.3", "13.1", "0.1235", "0", "−2.5"]
    );
    assert_eq!(text::fit_list("14, 15, 16, 17, 18", 10.0, 55.0), "14, 15 +3");
    assert_eq!(text::fit("Screw the stem", 10.0, 45.0), "Screw…");
}
