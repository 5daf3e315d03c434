//! Input past each limit is refused by name. benches/limits.py shows that it is quick and takes little memory.

use base64::Engine;
use serde_json::{Value, json};

use crate::formats::link::{self, Link};
use crate::formats::{read, read_plan};
use crate::model::spec::TaskSpec;
use crate::model::{ProblemSpec, limits};

fn line(tasks: usize, more: Value) -> Vec<u8> {
    let tasks: Vec<_> = (0..tasks).map(|id| json!({"id": id, "time": 1})).collect();
    let mut line = json!({"version": 1, "tasks": tasks});
    line.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    line.to_string().into_bytes()
}

#[test]
fn each_limit_of_a_line_is_named() {
    let task = |task: Value| json!({"tasks": [task]});
    for (content, expected) in [
        (line(10_001, json!({})), "10001 tasks are more than the limit of 10000"),
        (line(5_000, json!({"setups": [[0]]})), "25000000 setup times are more than"),
        (
            line(1_500, json!({"rules": {"apart": [(0..1_500).collect::<Vec<_>>()]}})),
            "1124250 pairs of tasks",
        ),
        (line(1, json!({"models": [{"id": "A", "demand": 10_000_001}]})), "total demand of 10000001"),
        (line(1, json!({"stations": 20_001})), "give 1 to 20000"),
        (line(0, task(json!({"id": "x".repeat(501), "time": 1}))), "tasks[0].id: an id is longer than 500"),
        (line(0, task(json!({"id": 1, "time": 1, "positions": vec![1; 1_000_001]}))), "1000001 mentions"),
        (line(0, task(json!({"id": 1, "time": 1e10}))), "the limit is 1000000000"),
        (line(0, task(json!({"id": 1, "time": 1e-10}))), "more than 9 decimal places"),
        (line(1, json!({"cycle_time": 100_000.000_000_001})), "more than 14 digits"),
    ] {
        let message = read(&content).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn a_plan_cannot_repeat_a_task_until_its_times_overflow() {
    let problem = read(&line(1, json!({}))).unwrap().problem;
    let plan = json!({"stations": [{"position": 1, "tasks": vec![0; limits::PLAN_ENTRIES + 1]}]});
    let error = read_plan(plan.to_string().as_bytes()).unwrap().resolve(&problem).unwrap_err();
    assert!(error.message.contains("the limit is 20000"), "{error}");
}

#[test]
fn a_link_may_hold_an_unfinished_line_but_not_too_long_a_one() {
    let decoded = |tasks| {
        let problem = ProblemSpec { tasks: vec![TaskSpec::default(); tasks], ..ProblemSpec::default() };
        link::decode(&link::encode(&Link { problem, ..Link::default() }))
    };
    assert!(decoded(limits::TASKS).is_ok());
    assert!(decoded(limits::TASKS + 1).unwrap_err().to_string().contains("10001 tasks"));
}

#[test]
fn json_is_weighed_before_it_is_parsed() {
    let tasks = format!("{{\"version\": 1, \"tasks\": [{}]}}", "{\"id\":1},".repeat(700_000));
    assert!(read(tasks.as_bytes()).unwrap_err().to_string().contains("too many items"));
}

#[test]
fn files_and_links_are_limited_in_size() {
    let padding = vec![b' '; limits::FILE_BYTES + 1];
    assert!(read(&padding).unwrap_err().to_string().contains("64 MB"));
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(&padding, 1);
    let payload = format!("1.{}", base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(packed));
    assert!(link::decode(&payload).unwrap_err().to_string().contains("64 MB"));
}
