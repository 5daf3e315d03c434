//! Files that each version wrote. They are never regenerated: every later release must read them.

use crate::taktline;

#[test]
fn the_problem_reads_and_writes_back_unchanged() {
    let frozen: serde_json::Value = serde_json::from_str(include_str!("../version-1/problem.json")).unwrap();
    for file in ["problem.json", "link.txt"] {
        assert_eq!(taktline(&format!("convert version-1/{file} --to json"), "").json(), frozen, "{file}");
    }
}

#[test]
fn the_result_and_the_link_hold_a_plan_with_the_same_metrics() {
    let frozen: serde_json::Value = serde_json::from_str(include_str!("../version-1/result.json")).unwrap();
    for file in ["result.json", "link.txt"] {
        let check = taktline(&format!("check version-1/problem.json version-1/{file} --json"), "");
        assert_eq!((check.code, &check.json()["metrics"]), (0, &frozen["metrics"]), "{file}");
    }
}

#[test]
fn a_link_of_version_2_holds_a_start() {
    let result = taktline("solve version-2/link.txt --json", "").json();
    let loads: Vec<_> = (0..3).map(|station| result["plan"]["stations"][station]["tasks"].clone()).collect();
    assert_eq!(serde_json::json!(loads), serde_json::json!([["d"], ["c", "a"], ["b"]]));
}
