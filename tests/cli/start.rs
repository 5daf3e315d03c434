//! Starting from a plan, and planting rules around one.

use serde_json::Value;

use crate::taktline;

const BIKE: &str = "../src/library/examples/e-bike.json";
const GEARBOX: &str = "../src/library/examples/gearbox.json";

#[test]
fn one_evaluation_keeps_what_a_long_run_has_found() {
    for (line, field) in [(format!("{BIKE} --stations 8"), "metrics"), (GEARBOX.to_owned(), "front")] {
        let earlier = taktline(&format!("solve {line} --evaluations 50000 --json"), "");
        assert_ne!(
            taktline(&format!("solve {line} --evaluations 1 --json"), "").json()[field],
            earlier.json()[field]
        );
        for budget in ["--evaluations 1", "--evaluations 3 --threads 3"] {
            let run = taktline(&format!("solve {line} {budget} --start - --json"), &earlier.output);
            assert_eq!((&run.json()[field], run.errors.contains("start")), (&earlier.json()[field], false));
        }
    }
}

#[test]
fn what_does_not_fit_is_noted_and_what_is_no_plan_is_refused() {
    let start = r#"{"stations": [{"position": 1, "tasks": ["1", "gone"], "robot": "R9", "side": "left"}]}"#;
    let solve = |flags: &str, start| {
        taktline(&format!("solve tables/clean.csv --cycle-time 70 --start -{flags}"), start)
    };
    let run = solve("", start);
    for note in ["another layout", "does not have: \"gone\"", "lacks tasks", "\"R9\""] {
        assert!(run.code == 0 && run.errors.contains(note), "{}", run.errors);
    }
    assert!(solve(" --algorithm rpw", start).errors.contains("rpw keeps its own start"));
    assert!(solve("", r#"{"stations": []}"#).errors.contains("not used"));
    for (text, error) in
        [("id,time\n1,2", "one JSON object"), (r#"{"version": 1, "tasks": []}"#, "this is a problem")]
    {
        let run = solve("", text);
        assert!(run.code == 2 && run.errors.contains(error), "{}", run.errors);
    }
}

#[test]
fn a_link_carries_its_start() {
    let start = taktline(&format!("solve {BIKE} --stations 7 --evaluations 300 --json"), "").output;
    let flags = format!("{BIKE} --stations 8 --evaluations 200 --start -");
    let link = taktline(&format!("convert {flags} --to link"), &start).output;
    let plan = |command: &str, input: &str| {
        taktline(&format!("solve {command} --json"), input).json()["plan"].clone()
    };
    assert_eq!(plan("-", &link), plan(&flags, &start));
    assert!(
        link.starts_with("#p=2.")
            && taktline(&format!("convert {BIKE} --to link"), "").output.starts_with("#p=1.")
    );
}

#[test]
fn rules_are_planted_around_a_solved_or_a_given_plan() {
    let plan = format!("{}/planted-plan.json", env!("CARGO_TARGET_TMPDIR"));
    let line = taktline(
        &format!("generate --tasks 30 --plant zoning,fixed,models,skills,machines,even --save-plan {plan}"),
        "",
    );
    assert!(
        line.errors.contains("is proved optimal") && line.errors.contains("smoothness 0"),
        "{}",
        line.errors
    );
    assert_eq!(line.json()["current"], Value::Null);
    assert_eq!(taktline(&format!("check - {plan}"), &line.output).code, 0);

    let more = taktline(&format!("generate - --plant fixed --seed 2 --around {plan}"), &line.output);
    assert!(more.output != line.output && taktline(&format!("check - {plan}"), &more.output).code == 0);
    for (flags, error) in [("skills", "already has workers"), ("fixed --cycle-time 500", "does not hold")] {
        let run = taktline(&format!("generate - --around {plan} --plant {flags}"), &line.output);
        assert!(run.code == 2 && run.errors.contains(error), "{}", run.errors);
    }
}
