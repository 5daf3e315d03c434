use std::sync::Arc;

use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use super::Tidier;
use crate::evaluate::Evaluator;
use crate::model::{Budget, Goal, Layout, Metric, Plan, PlanSpec, Problem, ProblemSpec, Settings};
use crate::oracle::{for_all, lines};
use crate::search::{Random, Run};

fn tidier(problem: &Arc<Problem>) -> Tidier {
    let mut evaluator = Evaluator::new(problem);
    evaluator.assume_rate_variation(0.0);
    Tidier::new(Arc::clone(problem), evaluator)
}

/// A plan written as `ab||c`, with `/` between the sides of a position.
fn plan(text: &str) -> Value {
    let stations = text.split('|').zip(1..).flat_map(|(sides, position)| {
        let stations = sides.split('/').zip(["left", "right"]).filter(|(tasks, _)| !tasks.is_empty());
        stations.map(move |(tasks, side)| {
            let (tasks, side) = (tasks.chars().collect::<Vec<_>>(), text.contains('/').then_some(side));
            json!({"position": position, "tasks": tasks, "side": side})
        })
    });
    json!({"stations": stations.collect::<Value>()})
}

/// The tasks `a` to `e` take 2 each, of a cycle of 10.
fn assert_tidies(found: &str, expected: &str, change: impl Fn(&mut Value)) {
    let tasks: Value = ('a'..='e').map(|id| json!({"id": id, "time": 2})).collect();
    let mut line = json!({"version": 1, "cycle_time": 10, "tasks": tasks});
    change(&mut line);
    let problem = Arc::new(Problem::new(serde_json::from_value(line).unwrap()).unwrap());
    let [found, expected] =
        [found, expected].map(|text| serde_json::from_value::<PlanSpec>(plan(text)).unwrap());
    let mut tidier = tidier(&problem);
    assert!(tidier.keep(&found.resolve(&problem).unwrap()));
    assert_eq!(PlanSpec::of(&problem, &tidier.hand_out(&[])[0].plan), expected);
}

fn count_moves(line: &mut Value, current: &str) {
    (line["goal"], line["current"]) = (json!({"minimize": ["moves"]}), plan(current));
}

#[test]
fn a_gap_stays_only_for_a_rule_or_the_goal() {
    assert_tidies("|ab||c|||de", "ab|c|de", |_| {});
    assert_tidies("ab|||c|||de", "ab|||c|de", |line| line["tasks"][2]["positions"] = json!([4]));
    assert_tidies("ab||||c||de", "ab||c|de", |line| line["tasks"][2]["positions"] = json!([3, 5]));
    let distance = json!({"distance": [{"tasks": ["a", "c"], "min": 2}]});
    assert_tidies("|ab|||c||de", "ab||c|de", |line| line["rules"] = distance.clone());
    assert_tidies("ab||cd||e", "ab||cd|e", |line| count_moves(line, "abe||cd"));
}

#[test]
fn tasks_keep_their_order_around_newcomers_and_as_far_as_precedence_allows() {
    assert_tidies("abc|de", "cab|ed", |line| count_moves(line, "cab|ed"));
    assert_tidies("abcd|e", "cbad|e", |line| {
        count_moves(line, "cba|de");
        line["tasks"][3]["predecessors"] = json!(["a"]);
    });
    assert_tidies("abcd|e", "cbad|e", |line| {
        count_moves(line, "dcba|e");
        line["tasks"][3]["predecessors"] = json!(["a"]);
    });
    assert_tidies("abc|de", "abc|de", |line| line["current"] = plan("cab|ed"));
}

#[test]
fn setups_and_waits_hold_back_only_the_orders_that_they_must() {
    let setups = |pairs: &[(usize, usize)]| {
        let row = |from| (0..5).map(|to| if pairs.contains(&(from, to)) { 9 } else { 0 }).collect::<Value>();
        (0..5).map(row).collect::<Value>()
    };
    assert_tidies("abc|de", "abc|ed", |line| {
        count_moves(line, "cba|ed");
        line["setups"] = setups(&[(2, 1)]);
        line["tasks"][1]["predecessors"] = json!(["a"]);
        line["tasks"][2]["predecessors"] = json!(["b"]);
    });
    assert_tidies("abcd|e", "cdba|e", |line| {
        count_moves(line, "cba|ed");
        line["setups"] = setups(&[(2, 1)]);
    });
    // Today's order on the left would make the right side wait too long.
    assert_tidies("abc/de", "acb/de", |line| {
        count_moves(line, "cba/de");
        (line["layout"], line["cycle_time"]) = (json!("two-sided"), json!(6));
        line["tasks"][3]["predecessors"] = json!(["a"]);
        line["tasks"][4]["predecessors"] = json!(["d"]);
    });
}

fn solve(problem: &Arc<Problem>, seed: u64) -> Option<PlanSpec> {
    let budget = Budget { evaluations: Some(40), ..Budget::default() };
    let settings = Settings { algorithm: "sa".to_owned(), seed, budget, ..Settings::default() };
    Run::new(Arc::clone(problem), &settings).unwrap().finish().plan
}

#[test]
fn on_any_line_a_tidied_plan_is_no_worse_and_has_no_gap_to_close() {
    for layout in [Layout::Straight, Layout::U, Layout::TwoSided] {
        for_all(150, (lines(layout), any::<u64>().no_shrink()), |(line, seed)| {
            let (mut problem, random) = (line.problem(), &mut Random::seed_from_u64(seed));
            let (current, Some(found)) = (solve(&problem, 1), solve(&problem, seed)) else { return };
            if current.is_some() && random.random() {
                let goal = Some(Goal::in_order(&[Metric::Moves, Metric::CycleTime]));
                problem =
                    Arc::new(Problem::new(ProblemSpec { current, goal, ..problem.spec().clone() }).unwrap());
            }
            let shifted = |plan: &Plan, from: u32, by: i32| {
                let mut plan = Plan { model_sequence: Vec::new(), ..plan.clone() };
                let behind = plan.stations.iter_mut().filter(|station| station.position >= from);
                behind.for_each(|station| station.position = station.position.saturating_add_signed(by));
                plan
            };
            let (found, tidier) = (found.resolve(&problem).unwrap(), tidier(&problem));
            let check = |plan| tidier.judge.borrow_mut().check(plan);
            let found =
                check(shifted(&found, random.random_range(1..4), 2)).or_else(|| check(shifted(&found, 1, 0)));
            let found = [found.unwrap()];
            let (tidied, again) = (tidier.hand_out(&found).remove(0), tidier.hand_out(&found).remove(0));
            assert!(std::rc::Rc::ptr_eq(&tidied, &again));

            let mut judge = tidier.judge.borrow_mut();
            assert_eq!(judge.approve(tidied.plan.clone(), &found[0]).as_ref(), Some(&*tidied));
            let used: Vec<_> = tidied.plan.stations.iter().map(|station| station.position).collect();
            for gap in (1..used[used.len() - 1]).filter(|position| !used.contains(position)) {
                assert_eq!(judge.approve(shifted(&tidied.plan, gap, -1), &tidied), None);
            }
        });
    }
}
