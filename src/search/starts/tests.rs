//! Runs from a start: never worse than a valid one, and close to a broken one.

use std::collections::BTreeMap;
use std::sync::Arc;

use proptest::prelude::*;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use serde_json::json;

use crate::evaluate::{Metrics, Objective, Outcome, ViolationKind, evaluate};
use crate::library::generate::{Distribution, Recipe, generate};
use crate::model::spec::TaskSpec;
use crate::model::{
    Budget, Decimal, Layout, Method, PlanSpec, Problem, ProblemSpec, Settings, Side, StationSpec,
};
use crate::oracle::{for_all, lines};
use crate::search::{AUTO, Random, Run, registry};

const LAYOUTS: [Layout; 3] = [Layout::Straight, Layout::U, Layout::TwoSided];

fn settings(evaluations: u64, starts: &[PlanSpec]) -> Settings {
    let budget = Budget { evaluations: Some(evaluations), ..Budget::default() };
    Settings { budget, starts: starts.to_vec(), ..Settings::default() }
}

fn solve(problem: &Arc<Problem>, evaluations: u64, starts: &[PlanSpec]) -> Outcome {
    Run::new(Arc::clone(problem), &settings(evaluations, starts)).unwrap().finish()
}

fn points(outcome: &Outcome) -> Vec<(Metrics, PlanSpec)> {
    let best = outcome.plan.iter().map(|plan| (outcome.metrics, plan.clone()));
    best.chain(outcome.front.iter().map(|point| (point.metrics, point.plan.clone()))).collect()
}

#[test]
fn the_smallest_budget_gives_nothing_worse_than_a_valid_start_or_a_kept_plan() {
    for layout in LAYOUTS {
        for_all(60, lines(layout), |line| {
            let problem = line.problem();
            let (earlier, starts): (Vec<_>, Vec<_>) =
                points(&solve(&problem, 2_000, &[])).into_iter().unzip();
            let mut keeping = Run::new(Arc::clone(&problem), &settings(1, &[])).unwrap();
            starts.iter().for_each(|plan| keeping.keep(plan));
            let objective = Objective::new(&problem);
            for found in [solve(&problem, 1, &starts), keeping.finish()].map(|outcome| points(&outcome)) {
                for start in earlier.iter().map(|metrics| objective.score(metrics, 0.0)) {
                    let mut scores = found.iter().map(|(metrics, _)| objective.score(metrics, 0.0));
                    let is_pareto = problem.goal().method == Method::Pareto;
                    assert!(scores.any(|score| if is_pareto {
                        score.covers(&start)
                    } else {
                        !start.beats(&score)
                    }));
                }
            }
        });
    }
}

/// A plan with any fault that a file can have.
fn garbled(problem: &Problem, random: &mut Random) -> PlanSpec {
    let some = |ids: Vec<&String>, random: &mut Random| {
        let mut ids: Vec<_> = ids.into_iter().cloned().chain(["gone".to_owned()]).collect();
        ids.shuffle(random);
        ids.truncate(random.random_range(0..4));
        ids
    };
    let station = |_| {
        let tasks = some(problem.tasks().iter().map(|task| &task.id).collect(), random);
        StationSpec {
            position: random.random_range(0..8),
            side: [None, Some(Side::Left), Some(Side::Right)][random.random_range(0..3)],
            robot: some(problem.robots().iter().map(|robot| &robot.id).collect(), random).pop(),
            workers: some(problem.workers().iter().collect(), random),
            copies: Some(random.random_range(0..3)),
            return_tasks: some(tasks.iter().collect(), random),
            tasks,
        }
    };
    PlanSpec { stations: (0..6).map(station).collect(), model_sequence: vec!["gone".to_owned()] }
}

/// The annealer's debug assertions hold every restored plan against the evaluator.
#[test]
fn any_start_leads_to_a_checked_plan_within_the_budget_and_repeats() {
    for layout in LAYOUTS {
        for_all(150, (lines(layout), any::<u64>().no_shrink()), |(line, seed)| {
            let (problem, random) = (line.problem(), &mut Random::seed_from_u64(seed));
            let starts = [garbled(&problem, random), garbled(&problem, random)];
            assert!(!AUTO.notes_on(&starts, &problem).is_empty());
            let [outcome, again] = [(); 2].map(|()| solve(&problem, 500, &starts));
            assert!(outcome.evaluations <= 500 && points(&outcome) == points(&again));
            for (_, plan) in points(&outcome) {
                let mut violations = evaluate(&problem, &plan.resolve(&problem).unwrap()).violations;
                violations.retain(|found| found.kind != ViolationKind::ModelSequence);
                assert_eq!(violations, []);
            }
        });
    }
}

fn positions(plan: &PlanSpec) -> BTreeMap<&String, u32> {
    plan.stations.iter().flat_map(|station| station.tasks.iter().map(|id| (id, station.position))).collect()
}

#[test]
fn after_an_edit_most_tasks_stay_where_they_were() {
    for layout in LAYOUTS {
        let recipe =
            Recipe { tasks: 80, order_strength: 0.3, times: Distribution::Short, ..Recipe::default() };
        let stations = Some(if layout == Layout::TwoSided { 6 } else { 10 });
        let line = ProblemSpec { layout, stations, cycle_time: None, ..generate(&recipe).unwrap() };
        let earlier = solve(&Arc::new(Problem::new(line.clone()).unwrap()), 3_000, &[]);
        let cycle = earlier.metrics.get(crate::model::Metric::CycleTime).unwrap() * 1.05;
        let (line, start) =
            (ProblemSpec { cycle_time: Decimal::rounded(cycle, 0).ok(), ..line }, earlier.plan.unwrap());
        let [first, second] = [0, 1].map(|turn| start.stations[2].tasks[turn].clone());
        let index = |id: &String| id.parse::<usize>().unwrap() - 1;
        let longer = line.tasks[index(&first)].time.as_ref().unwrap().get("").unwrap().to_f64() + 150.0;
        let added =
            TaskSpec { id: "new".to_owned(), time: Some(Decimal::from(120).into()), ..TaskSpec::default() };
        let edits: [&dyn Fn(&mut ProblemSpec); 4] = [
            &|line| line.tasks[index(&first)].time = Decimal::from_f64(longer).ok().map(Into::into),
            &|line| line.tasks.push(added.clone()),
            &|line| line.tasks[79].id = "renamed".to_owned(),
            &|line| line.rules.apart.push(vec![first.clone(), second.clone()]),
        ];
        for (number, edit) in edits.into_iter().enumerate() {
            let mut edited = line.clone();
            edit(&mut edited);
            let plan = solve(&Arc::new(Problem::new(edited).unwrap()), 20_000, std::slice::from_ref(&start))
                .plan
                .unwrap();
            let (before, after) = (positions(&start), positions(&plan));
            let moved = before.iter().filter(|&(id, position)| after.get(id) != Some(position)).count();
            assert!(moved <= 16, "{moved} tasks moved after edit {number} on {layout:?}");
        }
    }
}

#[test]
fn a_start_gets_the_station_that_a_shorter_cycle_needs_where_it_is_needed() {
    let tasks = [6, 4, 6, 5, 6, 4].iter().zip('a'..).map(|(time, id)| json!({"id": id, "time": time}));
    let line = json!({"version": 1, "cycle_time": 10, "tasks": tasks.collect::<Vec<_>>()});
    let problem = Arc::new(Problem::new(serde_json::from_value(line).unwrap()).unwrap());
    let stations = [["f", "e"], ["c", "d"], ["b", "a"]].into_iter().zip(1..);
    let stations: Vec<_> =
        stations.map(|(tasks, position)| json!({"position": position, "tasks": tasks})).collect();
    let starts = [serde_json::from_value(json!({"stations": stations})).unwrap()];
    let stations = solve(&problem, 1_000, &starts).plan.unwrap().stations;
    assert_eq!([stations[0].tasks.concat(), stations[3].tasks.concat()], ["fe", "ba"]);

    let notes = AUTO.notes_on(&starts, &problem).concat();
    assert!(notes.contains("repaired first") && notes.contains("Station 2 needs 11"), "{notes}");
    assert!(registry::find("ga").unwrap().notes_on(&starts, &problem)[0].contains("keeps its own start"));
    let [cold, warm] = [&[][..], &starts].map(|starts| {
        let settings = Settings { algorithm: "ga".to_owned(), ..settings(50, starts) };
        Run::new(Arc::clone(&problem), &settings).unwrap().finish().plan
    });
    assert_eq!(cold, warm);
}
