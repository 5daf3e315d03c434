//! The rules against tables worked out from their definitions.

use std::sync::Arc;

use super::{Eligibility, RULES};
use crate::library::examples;
use crate::model::{Layout, Metric, ParameterValue, Plan, PlanSpec, Problem, ProblemSpec, Settings};
use crate::oracle::{for_all, lines};
use crate::search::{Run, trace};

fn textbook(change: impl FnOnce(&mut ProblemSpec)) -> Arc<Problem> {
    let mut spec = examples::find("textbook").unwrap().spec();
    change(&mut spec);
    Arc::new(Problem::new(spec).unwrap())
}

fn settings(algorithm: &str) -> Settings {
    Settings { algorithm: algorithm.to_owned(), ..Settings::default() }
}

fn loads(problem: &Problem, plan: &Plan) -> String {
    let stations: Vec<_> =
        PlanSpec::of(problem, plan).stations.iter().map(|station| station.tasks.concat()).collect();
    stations.join(" ")
}

#[test]
fn the_longest_task_rule_gives_the_textbooks_table() {
    let problem = textbook(|_| {});
    let trace = trace(&problem, &settings("longest-task")).unwrap();
    assert_eq!(loads(&problem, &trace.plan), "AFBD C E G");
    let ends = trace.steps.iter().filter(|step| step.placed.is_empty()).chain(trace.steps.last());
    assert!(ends.map(|step| &step.time_left).eq(["10", "180", "60", "110"]));
    assert_eq!(trace.steps[2].reason, "B and D tie; B is listed first.");
    let row: Vec<_> =
        trace.steps[3].candidates.iter().map(|each| (each.priority.as_str(), each.eligibility)).collect();
    assert_eq!(row, [("120", Eligibility::TooLong), ("60", Eligibility::Fits)]);
    let outcome = Run::new(problem, &settings("longest-task")).unwrap().finish();
    assert_eq!(outcome.metrics.get(Metric::EfficiencyAtLimit), Some(0.7));
}

#[test]
fn the_tie_rule_decides_between_equals() {
    let (problem, mut settings) = (textbook(|_| {}), settings("longest-task"));
    settings.parameters.insert("ties".to_owned(), ParameterValue::from("last-listed"));
    let trace = trace(&problem, &settings).unwrap();
    assert_eq!(loads(&problem, &trace.plan), "AFDB C E G");
    assert_eq!(trace.steps[2].reason, "D and B tie; D is listed last.");
}

#[test]
fn each_rule_gives_the_plan_worked_out_from_its_definition() {
    // Weights: A 780, B 610, C 550, D 490, E 430, F 290, G 190. Followers: 5, 3, 2, 2, 1, 1, 0.
    let plans = [
        ("rpw", "ABC DE FG"),
        ("shortest-task", "DABF C E G"),
        ("most-followers", "ABC DE FG"),
        ("fewest-followers", "DAFB C E G"),
        ("kilbridge-wester", "ADFB C E G"),
        ("hoffmann", "ABDF C E G"),
    ];
    let problem = textbook(|_| {});
    for (rule, expected) in plans {
        assert_eq!(loads(&problem, &trace(&problem, &settings(rule)).unwrap().plan), expected, "{rule}");
    }
    assert_eq!(trace(&problem, &settings("comsoal")).unwrap().plan.stations.len(), 3);
}

#[test]
fn on_a_u_a_rule_works_from_both_ends() {
    // Each task has the greater of its two weights: G 840, A 780, B 610, C and E 550, D 490, F 290.
    let problem = textbook(|spec| spec.layout = Layout::U);
    let trace = trace(&problem, &settings("rpw")).unwrap();
    assert_eq!(trace.steps[0].reason, "G has the highest weight. It goes on the return leg.");
    assert_eq!(loads(&problem, &trace.plan), "AG BCD E F");
}

#[test]
fn with_a_station_limit_a_rule_looks_for_its_shortest_cycle() {
    let problem = textbook(|spec| (spec.cycle_time, spec.stations) = (None, Some(3)));
    assert_eq!(trace(&problem, &settings("rpw")).unwrap().cycle_time, "300");
}

#[test]
fn a_trace_places_each_task_once_and_ends_in_the_plan_of_the_run() {
    for layout in [Layout::Straight, Layout::U, Layout::TwoSided] {
        for_all(40, lines(layout), |line| {
            let problem = line.problem();
            for (rule, _) in RULES {
                let mut settings = settings(rule.id);
                settings.budget.iterations = Some(60);
                let trace = trace(&problem, &settings).unwrap();
                let mut placed: Vec<_> = trace.steps.iter().flat_map(|step| step.placed.clone()).collect();
                placed.sort_unstable();
                assert!(placed.into_iter().eq(problem.task_ids()));
                let mut run = Run::new(Arc::clone(&problem), &settings).unwrap();
                run.advance(f64::INFINITY);
                // The plan as it was found, before it is tidied.
                if let Some(best) = run.record().best().filter(|_| run.outcome().front.is_empty()) {
                    let [found, traced] = [&best.plan, &trace.plan].map(|plan| PlanSpec::of(&problem, plan));
                    assert_eq!(found.stations, traced.stations, "{}", rule.id);
                }
            }
        });
    }
}
