//! One line of ten tasks, saved in many ways in tests/tables.

use super::*;
use crate::evaluate::evaluate;
use crate::formats::table::preview;
use crate::model::{Metric, Problem, TaskSide};

const LAMP: &str = "12 18.5<1 31 24<2 42<3 27.5<3 35<4<6 16<2<5 66<7<8 28<9";

fn file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/tables/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn every_unambiguous_file_gives_the_same_line() {
    for name in [
        "clean.csv",
        "excel-97.xls",
        "open-document.ods",
        "excel-unicode.txt",
        "decoy-columns.csv",
        "brackets.csv",
        "german-semicolons.csv",
        "pasted-homework.tsv",
        "minutes-seconds.csv",
        "matrix.csv",
        "no-header.txt",
        "current-stations.csv",
        "turkish-dashes.xlsx",
        "korean-zero-for-none.xlsx",
        "list-stored-as-decimal.xlsx",
        "clock-times-and-sides.xlsx",
        "arcs-on-second-sheet.xlsx",
    ] {
        assert_eq!(outline(&spec(file(name))), LAMP, "{name}");
    }
    let mut reversed = spec(file("successors.csv"));
    reversed.tasks.reverse();
    assert_eq!(outline(&reversed), LAMP);
}

#[test]
fn the_other_columns_are_read_too() {
    let decoys = spec(file("decoy-columns.csv"));
    assert_eq!(
        (decoys.tasks[0].id.as_str(), &decoys.tasks[0].resources[..]),
        ("OP01", &["M1".to_owned()][..])
    );
    assert_eq!(decoys.time_unit.as_deref(), Some("min"));
    assert_eq!(spec(file("german-semicolons.csv")).tasks[0].name.as_deref(), Some("Prüfschritt 1"));
    assert_eq!(spec(file("korean-zero-for-none.xlsx")).time_unit.as_deref(), Some("s"));

    let sided = Problem::new(spec(file("clock-times-and-sides.xlsx"))).unwrap();
    let task = &sided.spec().tasks[1];
    assert_eq!(
        (task.side, task.time_sd.clone()),
        (Some(TaskSide::Left), Some(crate::model::Decimal::from(2).into()))
    );
    assert!(sided.notes()[0].contains("two-sided"));

    let today = Problem::new(spec(file("current-stations.csv"))).unwrap();
    let metrics = evaluate(&today, today.current().unwrap()).metrics;
    assert_eq!(
        [Metric::Stations, Metric::CycleTime].map(|metric| metrics.get(metric)),
        [Some(6.0), Some(69.5)]
    );
}

#[test]
fn a_list_stored_as_a_number_gets_a_note() {
    let notes = read(&file("list-stored-as-decimal.xlsx"), &Choices::default()).unwrap().notes;
    assert!(notes[0].contains("\"4.6\"") && notes[0].contains("4 and 6"), "{notes:?}");
}

#[test]
fn an_ambiguous_file_is_asked_about_and_each_answer_settles_it() {
    for (name, flag, expected) in [
        ("title-rows-two-time-columns.xlsx", "--column \"Temps mesuré=time\"", LAMP),
        (
            "no-precedence-column.csv",
            "--precedence chain",
            "12 18.5<1 31<2 24<3 42<4 27.5<5 35<6 16<7 66<8 28<9",
        ),
    ] {
        assert!(refusal(file(name)).contains(flag), "{name}");
        let shown = preview(&file(name), &Choices::default()).unwrap();
        assert!(shown.spec.is_none() && shown.issues.is_empty(), "{:?}", shown.issues);
        let specs: Vec<_> =
            shown.questions[0].answers.iter().map(|answer| spec_with(file(name), &answer.choices)).collect();
        assert_eq!(outline(&specs[0]), expected);
    }
}

#[test]
fn a_bad_file_is_refused_with_row_column_and_value() {
    for (name, start, value) in [
        ("bad-loop.csv", "row 4, column D", "3 → 6 → 7 → 3"),
        ("bad-unknown-predecessor.csv", "row 8, column D (\"predecessors\")", "\"16\""),
        ("bad-duplicate-id.csv", "row 11, column A (\"id\")", "\"4\""),
        ("bad-negative-time.csv", "row 6, column C (\"time\")", "-42"),
        ("bad-missing-time.csv", "row 6, column C (\"time\")", "\"5\""),
    ] {
        let message = refusal(file(name));
        assert!(
            message.starts_with(start) && message.contains(value) && message.lines().count() == 1,
            "{message}"
        );
    }
}

#[test]
fn a_cell_can_be_mended_in_the_preview() {
    let choices = Choices { cells: vec![(6, 2, "42".to_owned())], ..Choices::default() };
    assert_eq!(outline(&spec_with(file("bad-negative-time.csv"), &choices)), LAMP);
}
