//! Flags, outputs and exit codes.

use serde_json::json;

use crate::taktline;

#[test]
fn solve_prints_a_table_or_a_result() {
    let table = taktline("solve tables/clean.csv --cycle-time 70", "");
    assert_eq!((table.code, table.errors.as_str()), (0, ""));
    assert!(
        table.output.starts_with("Station  Time  Idle  Tasks\n") && table.output.contains("Proved optimal.")
    );
    for threads in [1, 3] {
        let result =
            taktline(&format!("solve tables/clean.csv --cycle-time 75 --threads {threads} --json"), "")
                .json();
        assert_eq!(
            [&result["status"], &result["metrics"]["stations"], &result["lower_bound"]],
            [&json!("optimal"), &json!(5), &json!(5)]
        );
    }
}

#[test]
fn one_limit_replaces_both_and_turns_the_goal() {
    let problem =
        taktline("convert tables/clean.csv --to json --cycle-time 70 --minimize stations,smoothness", "")
            .output;
    let run = taktline("convert - --to json --stations 4", &problem);
    let changed = run.json();
    assert_eq!(
        (&changed["cycle_time"], &changed["goal"]["minimize"]),
        (&json!(null), &json!(["cycle_time", "smoothness"]))
    );
    assert!(run.errors.starts_with("note: "));
}

#[test]
fn the_same_seed_and_budget_repeat() {
    let line = taktline("generate --tasks 40 --seed 5", "").output;
    let plan = |seed| {
        taktline(
            &format!("solve - --algorithm ga --set population=10 --evaluations 200 --seed {seed} --json"),
            &line,
        )
        .json()["plan"]
            .take()
    };
    assert_eq!(plan(7), plan(7));
    assert_ne!(plan(7), plan(8));
}

#[test]
fn an_impossible_line_is_exit_1_with_its_reason() {
    let run = taktline("solve tables/clean.csv --cycle-time 60 --json", "");
    assert_eq!((run.code, &run.json()["status"]), (1, &json!("infeasible")));
    assert!(run.errors.contains("66") && run.errors.contains("60"), "{}", run.errors);
}

#[test]
fn check_lists_violations_by_id_and_label() {
    let result = taktline("solve tables/clean.csv --cycle-time 70 --json", "").output;
    let sound = taktline("check tables/clean.csv - --cycle-time 70 --json", &result);
    assert_eq!((sound.code, &sound.json()["violations"]), (0, &json!([])));

    let plan = json!({"stations": [{"position": 1, "tasks": [2, 3, 4, 5, 6, 7, 8, 9, 10]}, {"position": 2, "tasks": [1]}]});
    let broken = taktline("check tables/clean.csv - --json", &plan.to_string());
    let violation = &broken.json()["violations"][0];
    assert_eq!((broken.code, &violation["kind"]), (1, &json!("precedence")));
    assert_eq!((&violation["tasks"], &violation["stations"]), (&json!(["1", "2"]), &json!(["2", "1"])));
}

#[test]
fn every_conversion_solves_to_the_same_answer() {
    for format in ["json", "alb", "csv", "link"] {
        let converted = taktline(&format!("convert tables/turkish-dashes.xlsx --to {format}"), "").output;
        assert_eq!(
            taktline("solve - --cycle-time 70 --json", &converted).json()["metrics"]["stations"],
            6,
            "{format}"
        );
    }
    let link = taktline(
        "convert tables/clean.csv --to link --cycle-time 75 --seed 9 --base https://example.org/",
        "",
    )
    .output;
    assert_eq!(taktline(&format!("solve {} --json", link.trim()), "").json()["seed"], 9);
}

#[test]
fn bad_input_is_exit_2_with_the_remedy() {
    for (arguments, remedy) in [
        ("solve tables/clean.csv", "--cycle-time"),
        ("solve tables/no-precedence-column.csv --cycle-time 70", "--precedence chain"),
        ("solve tables/bad-loop.csv --cycle-time 70", "tables/bad-loop.csv: row 4"),
        ("solve missing.csv", "check the path"),
        ("solve tables/clean.csv --cycle-time -5", "give one above 0"),
        ("solve tables/clean.csv --cycle-time 70 --algorithm best", "choose from auto"),
        ("solve tables/clean.csv --cycle-time 70 --minimize energy", "needs robots"),
        ("convert tables/decoy-columns.csv --to alb", "cannot hold resources"),
        ("generate --order-strength 2", "give 0 to 1"),
    ] {
        let run = taktline(arguments, "");
        assert_eq!((run.code, run.output.as_str()), (2, ""), "{arguments}");
        assert!(run.errors.contains(remedy), "{arguments}: {}", run.errors);
    }
}

#[test]
fn a_flag_settles_an_ambiguous_table() {
    for arguments in
        ["no-precedence-column.csv --precedence free", "title-rows-two-time-columns.xlsx --column D=time"]
    {
        let result = taktline(&format!("solve tables/{arguments} --stations 1 --json"), "").json();
        assert_eq!(result["metrics"]["cycle_time"], 300);
    }
}

#[test]
fn generate_adds_to_a_file_and_the_goal_may_need_the_addition() {
    let line =
        taktline("generate tables/clean.csv --stations 3 --robots 3 --minimize cycle_time,energy", "").json();
    assert_eq!((&line["robots"][2]["count"], &line["tasks"][9]["name"]), (&json!(1), &json!("Pack")));
    assert!(line["description"].as_str().unwrap().starts_with("Added at random from seed 1"));
}

#[test]
fn algorithms_and_examples_are_listed() {
    assert!(taktline("algorithms ga", "").output.contains("--set population="));
    assert!(taktline("examples", "").output.contains("e-bike"));
    assert_eq!(taktline("examples textbook", "").json()["cycle_time"], 300);
}

#[test]
fn the_current_plan_is_checked_when_no_other_is_given() {
    let check = taktline("check tables/current-stations.csv --cycle-time 9,5 --json", "");
    assert_eq!((check.code, &check.json()["violations"][0]["kind"]), (1, &"cycle_time".into()));
    assert!(
        taktline("solve tables/current-stations.csv --cycle-time 70", "")
            .output
            .contains("The current plan: ")
    );
    let without = taktline("check tables/clean.csv", "");
    assert!(without.code == 2 && without.errors.contains("no current plan"));
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_ends_a_run_with_its_best_plan() {
    use std::process::{Command, Stdio};
    let arguments =
        "solve src/library/examples/washer.json --algorithm sa --time-limit 1000 --json".split(' ');
    let mut run = Command::new(env!("CARGO_BIN_EXE_taktline"));
    let mut run = run.args(arguments).stdout(Stdio::piped()).spawn().unwrap();
    let id = run.id().to_string();
    let catches_it = || {
        let status = std::fs::read_to_string(format!("/proc/{id}/status")).unwrap();
        let caught = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(caught.trim(), 16).unwrap() & 2 != 0
    };
    while run.try_wait().unwrap().is_none() && !catches_it() {
        std::thread::yield_now();
    }
    Command::new("sh").args(["-c", "kill -INT $0", &id]).status().unwrap();
    let result: serde_json::Value = serde_json::from_slice(&run.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(result["status"], "feasible");
}
