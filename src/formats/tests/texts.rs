//! JSON, tagged files, `.IN2` and links, as found and as damaged.

use crate::formats::link::{self, Link};
use crate::formats::{read, read_plan};
use crate::model::{Layout, ProblemSpec};

const TAGGED: &str = "<number of tasks>\n3\n\n<cycle time>\n10\n<order strength>\n0,667\n<task times>\n1 4\n2 5\n3 6\n\
                      <precedence relations>\n1,2\n1,3\n<end>";
const IN2: &str = "3\n4\n5\n6\n1,2\n1,3\n-1,-1";

fn spec(content: impl AsRef<[u8]>) -> ProblemSpec {
    read(content.as_ref()).unwrap().problem.spec().clone()
}

#[test]
fn old_files_read_despite_their_quirks() {
    let tasks = spec(TAGGED).tasks;
    assert_eq!(tasks[2].predecessors, ["1"]);
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    for content in [
        IN2.replace('\n', "\r\n").into_bytes(),
        format!("{IN2}\r\n\x1a").into_bytes(),
        [IN2.as_bytes(), b"\n\n(** Pfeile gel\x94scht **)\n2,3\n"].concat(),
        IN2.replace("-1,-1", "* From a book (1974)").into_bytes(),
        format!("A title\n\n{}", IN2.replace(',', " ")).into_bytes(),
        format!("\u{feff}{}", TAGGED.to_uppercase().replace('\n', "\r")).into_bytes(),
        format!("A title\n{}\nA remark", TAGGED.replace(' ', "\t")).into_bytes(),
        utf16(TAGGED),
    ] {
        assert_eq!(spec(&content).tasks, tasks, "{}", String::from_utf8_lossy(&content));
    }
}

#[test]
fn a_missing_end_mark_gets_a_note() {
    for content in [TAGGED.replace("<end>", ""), IN2.replace("-1,-1", "")] {
        assert!(read(content.as_bytes()).unwrap().notes[0].contains("cut off"));
    }
}

#[test]
fn two_sided_and_robotic_sections_are_read() {
    let spec = spec(
        "<number of tasks>\n2\n<mated-station number>\n1\n<type of the robots>\n2\n<limit of the robots>\n1 1\n2 3\n\
         <task times>\n1 4 5\n2 6 7\n<task directions>\n1 L\n2 E\n<precedence relations>\n\
         <setup time between tasks by robots>\n1 0 1\n1 2 0\n2 0 3\n2 8 0\n<end>",
    );
    let robot = &spec.robots[1];
    assert_eq!(
        (spec.layout, spec.stations, robot.id.as_str(), robot.count),
        (Layout::TwoSided, Some(1), "R2", Some(3))
    );
    assert_eq!(robot.times["1"], crate::model::Decimal::from(5).into());
    assert_eq!(robot.setups.as_ref().unwrap().get("").unwrap()[1][0], 8.into());
}

#[test]
fn each_fault_names_its_place_and_value() {
    let json = |rest: &str| format!("{{\"version\": 1,\n\"tasks\": [{{\"id\": \"a\", {rest}}}]}}");
    for (content, expected) in [
        (TAGGED.replace("1,3", "2,1"), "lines 13, 14: the precedence relations form a loop, 1 → 2 → 1"),
        (TAGGED.replace("1,3", "1,7"), "line 14: the relation 1,7 names task 7"),
        (TAGGED.replace("3 6", "2 6"), "line 11: task 2 is listed twice, first on line 10"),
        (TAGGED.replace("3 6\n", ""), "line 8: <task times> has no line for task 3"),
        (TAGGED.replace("3 6", "3 -6"), "line 11: the time -6 is negative"),
        (TAGGED.replace("3 6", "3 1,250"), "line 11: the comma in \"1,250\""),
        (TAGGED.replace("\n10\n", "\n0\n"), "line 5: the cycle time is 0"),
        (
            TAGGED.replace("<end>", "<cost of the robots>"),
            "line 15: Taktline does not model the section \"<cost of",
        ),
        (TAGGED.replacen('3', "4000000000", 1), "line 2: the number of tasks is \"4000000000\""),
        (IN2.replace("6\n", ""), "line 1: 3 tasks are announced, but 2 times follow"),
        (IN2.replace("6\n", "6\n7\n"), "line 5: \"7\" follows the times of all 3 tasks"),
        (json("\"tim\": 1"), "line 2, tasks[0].tim: unknown field \"tim\""),
        (
            json("\"time\": 1, \"predecessors\": [\"b\"]"),
            "tasks[0].predecessors: task \"a\" comes after \"b\"",
        ),
        (json("\"time\": 1,"), "line 2, column 33: this is not valid JSON"),
        (json("\"colour\": 1").replace(": 1,", ": 2,"), "version: version 2 is newer"),
        (json(&format!("\"time\": {}", "[".repeat(100_000))), "line 2"),
        (json("\"time\": {\"A\": 1, \"A\": 2}"), "line 2, tasks[0].time: \"A\" is given twice"),
        (" \n".to_owned(), "the file is empty"),
    ] {
        let message = read(content.as_bytes()).unwrap_err().to_string();
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn a_plan_is_read_alone_or_from_a_result() {
    let plan = r#"{"stations": [{"position": 1, "tasks": ["1", 2]}]}"#;
    let result = format!(r#"{{"version": 1, "status": "feasible", "plan": {plan}, "seed": 1}}"#);
    assert_eq!(read_plan(result.as_bytes()), read_plan(plan.as_bytes()));
    assert_eq!(read_plan(plan.as_bytes()).unwrap().stations[0].tasks, ["1", "2"]);
    assert!(
        read_plan(br#"{"status": "infeasible", "plan": null}"#).unwrap_err().to_string().contains("no plan")
    );
}

#[test]
fn a_link_cut_off_anywhere_says_so() {
    let link = Link { problem: spec(TAGGED), ..Link::default() };
    let payload = link::encode(&link);
    assert_eq!(link::decode(&format!("https://example.org/a.b/#embed=1&p={payload}&run=1")), Ok(link));
    for length in 0..payload.len() {
        assert!(link::decode(&payload[..length]).unwrap_err().to_string().contains("cut off"), "{length}");
    }
    assert!(link::decode(&payload.replacen('1', "3", 1)).unwrap_err().to_string().contains("version 3"));
}
