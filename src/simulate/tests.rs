use std::cell::Cell;

use proptest::prelude::any;
use rand::RngExt;
use serde_json::{Value, json};

use super::*;
use crate::evaluate::evaluate;
use crate::library::examples;
use crate::model::{Layout, Mix, ModelId, Station, TaskId};
use crate::oracle::{for_all, lines};

fn problem(mut problem: Value) -> Problem {
    problem["version"] = json!(1);
    Problem::new(serde_json::from_value(problem).unwrap()).unwrap()
}

/// One task at each station.
fn chain(times: &[u32]) -> (Problem, Plan) {
    let tasks: Vec<_> = times.iter().enumerate().map(|(id, time)| json!({"id": id, "time": time})).collect();
    let problem = problem(json!({"tasks": tasks}));
    let plan = Plan::straight(problem.task_ids().map(|task| vec![task]));
    (problem, plan)
}

fn run(problem: &Problem, plan: &Plan, scenario: Scenario) -> Simulation {
    simulate(problem, plan, scenario, 0).unwrap().0
}

/// Each station's busy, blocked and starved time.
fn times(simulation: &Simulation, duration: f64) -> Vec<[f64; 3]> {
    let parts = |used: &StationUse| used.shares().0;
    simulation
        .stations
        .iter()
        .map(|used| parts(used).map(|share| (share * duration * 1e6).round() / 1e6))
        .collect()
}

#[test]
fn the_inductor_line_makes_the_published_output_in_22_hours() {
    let problem = Problem::new(examples::find("inductor").unwrap().spec()).unwrap();
    let ends = [0, 2, 3, 4, 7, 10, 12, 14, 17, 19];
    let balanced = Plan::straight(ends.windows(2).map(|ends| (ends[0]..ends[1]).map(TaskId).collect()));
    assert_eq!(evaluate(&problem, &balanced).violations, []);
    let day = Scenario::new(22.0 * 3600.0);
    assert_eq!(
        [problem.current().unwrap(), &balanced].map(|plan| run(&problem, plan, day).output),
        [4_914.0, 6_039.0]
    );
}

#[test]
fn a_bottleneck_blocks_the_station_before_it_and_starves_the_one_after() {
    let (problem, plan) = chain(&[1, 4, 2]);
    let simulation = run(&problem, &plan, Scenario::new(15.0));
    assert_eq!((simulation.output, simulation.output_margin, simulation.runs), (3.0, None, 1));
    assert_eq!(times(&simulation, 15.0), [[5.0, 10.0, 0.0], [14.0, 0.0, 1.0], [6.0, 0.0, 9.0]]);
    assert_eq!(run(&problem, &plan, Scenario::new(14.6)).output, 2.0);
    assert_eq!(
        [simulation.time_per_unit, run(&problem, &plan, Scenario::new(8.0)).time_per_unit],
        [Some(4.0), None]
    );
    assert_eq!(
        times(&run(&problem, &plan, Scenario { buffer: 2, ..Scenario::new(15.0) }), 15.0)[0],
        [7.0, 8.0, 0.0]
    );
}

#[test]
fn one_side_is_starved_while_it_waits_for_the_other() {
    let problem = problem(json!({"layout": "two-sided",
        "tasks": [{"id": 1, "time": 3}, {"id": 2, "time": 2, "predecessors": [1]}],
        "current": {"stations": [{"position": 1, "side": "left", "tasks": [1]}, {"position": 1, "side": "right", "tasks": [2]}]}}));
    let simulation = run(&problem, problem.current().unwrap(), Scenario::new(9.0));
    assert_eq!(times(&simulation, 9.0), [[6.0, 3.0, 0.0], [3.0, 0.0, 6.0]]);
}

#[test]
fn the_launch_sequence_matters_even_where_the_balance_went_by_mean_times() {
    let problem =
        problem(json!({"mix": "average", "models": [{"id": "A", "demand": 4}, {"id": "B", "demand": 4}],
        "tasks": [{"id": 1, "time": {"A": 9, "B": 1}}, {"id": 2, "time": {"A": 1, "B": 9}}]}));
    let output = |models: &[u32]| {
        let model_sequence = models.iter().copied().map(ModelId).collect();
        let plan = Plan { model_sequence, ..Plan::straight([vec![TaskId(0)], vec![TaskId(1)]]) };
        run(&problem, &plan, Scenario::new(5_600.0)).output
    };
    // Alternating, a long task is always beside a long one: 10 for two units. In batches, 64 for eight.
    let outputs = [output(&[0, 1, 0, 1, 0, 1, 0, 1]), output(&[]), output(&[0, 0, 0, 0, 1, 1, 1, 1])];
    assert!(
        outputs
            .iter()
            .zip([1_120.0, 1_120.0, 700.0])
            .all(|(output, expected)| (output - expected).abs() <= 2.0),
        "{outputs:?}"
    );
}

#[test]
fn two_varying_stations_without_a_buffer_run_at_the_mean_of_the_longer_time() {
    let (problem, plan) = chain(&[10, 10]);
    let scenario = Scenario { variation: 0.5, runs: 30, ..Scenario::new(50_000.0) };
    let simulation = run(&problem, &plan, scenario);
    // The longer of two lognormal times has the mean 2 × mean × Φ(σ ÷ √2).
    let expected = 50_000.0 / (10.0 * (1.0 + libm::erf(1.25_f64.ln().sqrt() / 2.0)));
    let margin = simulation.output_margin.unwrap();
    assert!(
        (simulation.output - expected).abs() < 1.5 * margin && margin < 15.0,
        "{simulation:?}, not {expected}"
    );
    assert_eq!(simulation, run(&problem, &plan, scenario));
    assert_ne!(simulation.output, run(&problem, &plan, Scenario { seed: 2, ..scenario }).output);
    assert!(run(&problem, &plan, Scenario { buffer: 5, ..scenario }).output > 1.15 * simulation.output);
}

#[test]
fn the_interval_covers_the_true_output_about_19_times_in_20() {
    let problem = problem(json!({"tasks": [{"id": 1, "time": 10, "time_sd": 5}]}));
    let plan = Plan::straight([vec![TaskId(0)]]);
    // A renewal process makes duration ÷ mean + (variation² − 1) ÷ 2 units.
    let covers = |&seed: &u64| {
        let simulation = run(&problem, &plan, Scenario { runs: 4, seed, ..Scenario::new(2_000.0) });
        (simulation.output - 199.625).abs() <= simulation.output_margin.unwrap()
    };
    assert!((368..=392).contains(&(0..400).filter(covers).count()));
}

/// Any plan that keeps to precedence: the tasks in order, cut at random into positions, legs and sides.
fn ordered_plan(problem: &Problem, seed: u64) -> Plan {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let (mut stations, mut step) = (Vec::<Station>::new(), 1);
    for &task in problem.graph().order() {
        step += u32::from(random.random_bool(0.45));
        let returning = problem.layout() == Layout::U && step > 2;
        let position = if returning { 5_u32.saturating_sub(step).max(1) } else { step };
        let side = problem.sides()[random.random_range(0..problem.sides().len())];
        let index =
            stations.binary_search_by_key(&(position, side), |station| (station.position, station.side));
        let index = index.unwrap_or_else(|index| {
            let copies = random.random_range(1..=problem.max_copies());
            stations.insert(index, Station { side, copies, ..Station::new(position, Vec::new()) });
            index
        });
        let station = &mut stations[index];
        station.tasks.push(task);
        station.return_tasks.extend(returning.then_some(task));
        let able = |&robot: &_| station.tasks.iter().all(|&task| problem.timing(Some(robot), 0).can_do(task));
        station.robot = problem.usable_robots().find(able);
    }
    Plan { stations, model_sequence: Vec::new() }
}

#[test]
fn with_fixed_times_every_kind_of_line_keeps_the_evaluators_pace() {
    for layout in [Layout::Straight, Layout::U, Layout::TwoSided] {
        let simulated = Cell::new(0);
        for_all(400, (lines(layout), any::<u64>(), 0..3_u32), |(line, seed, buffer)| {
            let problem = line.problem();
            let plan = ordered_plan(&problem, seed);
            let tallies = evaluate(&problem, &plan).tallies;
            let cycle = problem.scale().units(tallies.iter().map(|tally| tally.time).max().unwrap());
            let scenario = Scenario { buffer, ..Scenario::new(300.0 * cycle) };
            let Ok((simulation, _)) = simulate(&problem, &plan, scenario, 0) else { return };
            simulated.set(simulated.get() + 1);
            for used in &simulation.stations {
                let [busy, blocked, starved] = used.shares().0;
                assert!(
                    busy.min(blocked) >= 0.0 && (busy + blocked + starved - 1.0).abs() < 1e-9,
                    "{used:?}"
                );
            }
            match problem.features().mix {
                None => assert!((280.0..=300.0).contains(&simulation.output), "{simulation:?} for {plan:?}"),
                Some(Mix::Each) => assert!(simulation.output >= 280.0, "{simulation:?} for {plan:?}"),
                Some(Mix::Average) => return,
            }
            let stops = FlowLine::new(&problem, &plan, 0.0).unwrap().stops;
            assert_eq!(stops.iter().map(|stop| stop.tasks).sum::<usize>(), problem.tasks().len());
            for (stop, variant) in
                stops.iter().flat_map(|stop| (0..problem.variants()).map(move |variant| (stop, variant)))
            {
                let ends = stop.operations[variant].perform(
                    0.0,
                    &mut Xoshiro256PlusPlus::seed_from_u64(0),
                    &mut Vec::new(),
                    |_, _, _| {},
                );
                for (tally, end) in
                    tallies[stop.stations.clone()].iter().zip(ends).filter(|_| layout != Layout::U)
                {
                    assert_eq!(end, (tally.times[variant] * tally.copies).0 as f64, "in {plan:?}");
                }
            }
        });
        assert!(simulated.get() >= 150, "only {simulated:?} lines could be simulated");
    }
}

#[test]
fn the_events_follow_a_workpiece_from_its_launch_until_it_leaves() {
    let (problem, plan) = chain(&[1, 4]);
    let events = simulate(&problem, &plan, Scenario { buffer: 1, ..Scenario::new(99.0) }, 40).unwrap().1;
    let third: Vec<_> = events
        .iter()
        .filter(|event| event.unit == 2)
        .map(|event| (event.time, event.position, event.change))
        .collect();
    use Change::*;
    assert_eq!(
        third,
        [(2.0, 1, Placed(0)), (3.0, 1, Blocked), (5.0, 2, Queued), (9.0, 2, Placed(0)), (13.0, 2, Left)]
    );
    assert_eq!(events.len(), 40);
}

#[test]
fn what_cannot_be_simulated_is_refused_with_the_reason() {
    let (problem, plan) = chain(&[1, 2]);
    let refusal = |problem, plan, scenario| simulate(problem, plan, scenario, 0).unwrap_err().to_string();
    let (incomplete, timeless) = (Plan::straight([vec![TaskId(0)]]), chain(&[0, 0]).0);
    assert!(refusal(&problem, &incomplete, Scenario::new(9.0)).ends_with("Task 1 is at no station."));
    assert!(refusal(&timeless, &plan, Scenario::new(9.0)).starts_with("no task takes any time"));
    assert!(refusal(&problem, &plan, Scenario::new(1e300)).contains("shorten the duration"));
    assert!(refusal(&problem, &plan, Scenario::new(f64::NAN)).contains("above 0"));
    assert!(refusal(&problem, &plan, Scenario { runs: 0, ..Scenario::new(9.0) }).contains("1 to 1000"));
}

#[test]
fn filling_the_buffers_counts_towards_the_limit() {
    let mut times = vec![0; 1_000];
    times.push(1);
    let (problem, plan) = chain(&times);
    let scenario = Scenario { buffer: 1_000, ..Scenario::new(9.0) };
    assert_eq!(simulate(&problem, &plan, scenario, 0), Err(SimulationError::TooLong));
}

#[test]
fn copies_are_simulated_on_a_straight_line_only() {
    let outcome = |layout: &str| {
        let problem = problem(json!({"layout": layout, "tasks": [{"id": 1, "time": 2}]}));
        let stations = vec![Station { copies: 2, ..Station::new(1, vec![TaskId(0)]) }];
        simulate(&problem, &Plan { stations, ..Plan::default() }, Scenario::new(10.0), 0)
    };
    assert_eq!(outcome("straight").unwrap().0.output, 10.0);
    assert!(matches!(outcome("u"), Err(SimulationError::Plan(_))));
}

#[test]
fn a_station_that_never_starves_has_a_share_of_exactly_0() {
    let (problem, plan) = chain(&[3, 7, 5]);
    let simulation = run(&problem, &plan, Scenario { variation: 0.3, ..Scenario::new(999.9) });
    let first = &simulation.stations[0];
    assert_eq!((first.starved, first.margins.unwrap().starved), (0.0, 0.0));
}
