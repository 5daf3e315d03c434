//! Edits as the Tasks screen sends them.

use super::*;
use crate::library::examples;
use crate::model::Problem;

fn paste(
    spec: ProblemSpec,
    part: Part,
    (row, column): (usize, usize),
    text: &str,
) -> Result<ProblemSpec, Refusal> {
    let fields = View::new(&spec, part, &[]).columns[column..].iter().map(|(field, _)| *field).collect();
    Edit::Write { part, row, fields, text: text.to_owned(), block: true }.apply(spec)
}

fn shown(spec: &ProblemSpec, part: Part) -> String {
    let view = View::new(spec, part, &[]);
    let row = |row| {
        (0..view.columns.len()).map(|column| view.text(spec, row, column)).collect::<Vec<_>>().join("\t")
    };
    (0..view.rows).map(row).collect::<Vec<_>>().join("\n")
}

fn chain() -> ProblemSpec {
    paste(ProblemSpec::default(), Part::Tasks, (0, 0), "A\tCut\t5\nB\tSew\t7,5\ta\nC\t\t1:06\tb\r\n").unwrap()
}

#[test]
fn a_block_adds_rows_and_ids_carry_on() {
    let spec = paste(chain(), Part::Tasks, (3, 2), "9\tB and C").unwrap();
    assert_eq!(shown(&spec, Part::Tasks), "A\tCut\t5\t\nB\tSew\t7.5\tA\nC\t\t66\tB\nD\t\t9\tB, C");
    let column = paste(spec, Part::Tasks, (0, 1), "x\n\nz").unwrap();
    assert_eq!(
        column.tasks.iter().map(|task| task.name.as_deref()).collect::<Vec<_>>(),
        [Some("x"), None, Some("z"), None]
    );
}

#[test]
fn what_cannot_be_taken_is_refused_whole() {
    for (cell, text, expected) in [
        ((0, 3), "C", "A → B → C → A"),
        ((0, 2), "4\nsoon", "row 2: \"soon\" is not a time"),
        ((0, 0), "B", "\"B\" is taken"),
        ((0, 3), "\tleft", "past the last column"),
    ] {
        let message = paste(chain(), Part::Tasks, cell, text).unwrap_err().message;
        assert!(message.contains(expected), "{message}");
    }
    assert_eq!(Edit::Arc(2, 1, true).apply(chain()).unwrap_err().around, [TaskId(1), TaskId(2)]);
    assert!(paste(chain(), Part::Tasks, (0, 0), "Task\tTime\nA\t5").unwrap_err().is_table);
}

#[test]
fn removing_a_task_keeps_the_order_of_the_others() {
    let spec = Edit::Remove(Part::Tasks, 1).apply(chain()).unwrap();
    assert_eq!(spec.tasks[1].predecessors, ["A"]);
}

#[test]
fn models_and_robots_come_and_go_without_losing_times() {
    let mut spec = paste(chain(), Part::Setups(None, None), (0, 1), "2").unwrap();
    let plain = spec.clone();
    spec = paste(spec, Part::Models, (0, 0), "Small\t3\nLarge").unwrap();
    spec = paste(spec, Part::Robots, (0, 0), "Arm\t2\t1.5").unwrap();
    spec = paste(spec, Part::Tasks, (0, 3), "8").unwrap();
    assert!(shown(&spec, Part::Tasks).starts_with("A\tCut\t5\t8\t\n") && Problem::new(spec.clone()).is_ok());
    for (part, row) in [(Part::Models, 1), (Part::Robots, 0), (Part::Models, 0)] {
        spec = Edit::Remove(part, row).apply(spec).unwrap();
    }
    assert_eq!(spec, plain);
}

#[test]
fn every_example_stays_valid_under_edits_and_each_sheet_pastes_back_as_it_shows() {
    use Part::*;
    for example in examples::ALL {
        let mut spec = example.spec();
        let setups = Setups((!spec.robots.is_empty()).then_some(0), None);
        for part in [Tasks, Models, Resources, Robots, Together, Apart, Synchronous, Distance, setups] {
            let text = shown(&spec, part);
            spec = paste(spec, part, (0, 0), &text).unwrap();
            assert_eq!(shown(&spec, part), text, "{}", example.id);
        }
        for part in [Tasks, Models, Resources, Robots] {
            if View::new(&spec, part, &[]).rows > 0 {
                spec = paste(spec, part, (0, 0), "first\nsecond").unwrap();
            }
        }
        for edit in [Edit::Swap(0), Edit::Insert(Tasks, 2), Edit::Remove(Tasks, 2), Edit::Remove(Tasks, 4)] {
            spec = edit.apply(spec).unwrap();
        }
        Problem::new(spec).unwrap_or_else(|error| panic!("{}: {error}", example.id));
    }
}

#[test]
fn removing_a_task_keeps_the_order_that_a_models_own_arcs_gave() {
    let line = paste(ProblemSpec::default(), Part::Tasks, (0, 0), "A\t\t5\nB\t\t7\nC\t\t6").unwrap();
    let line = paste(line, Part::Models, (0, 0), "M\t1\tA > B, B > C").unwrap();
    assert_eq!(Edit::Remove(Part::Tasks, 1).apply(line).unwrap().tasks[1].predecessors, ["A"]);
}
