//! What `scripts/fuzz` runs: for each reader, a function that takes any bytes and panics if the reader, or
//! anything that is done with the line that it accepts, goes wrong. The tests run them on tests/fuzz.

use std::sync::Arc;

use crate::evaluate::evaluate;
use crate::formats::link::{self, Link};
use crate::formats::message::{self, Message, ProblemSource};
use crate::formats::table::editor::{Edit, Field, Part};
use crate::formats::table::{self, Choices};
use crate::formats::{self, Format, ReadError, export, json, lp, tagged};
use crate::model::{Budget, PlanSpec, Problem, Settings};
use crate::search::Run;

/// Larger lines are only read, so that the time goes to the readers.
const MOST_TASKS_USED: usize = 40;

/// A tagged file.
pub fn tagged(bytes: &[u8]) {
    file(bytes, Format::Tagged);
}

/// An `.IN2` file.
pub fn in2(bytes: &[u8]) {
    file(bytes, Format::In2);
}

/// Problem JSON.
pub fn json(bytes: &[u8]) {
    file(bytes, Format::Json);
}

/// A table as text: imported, with each answer to its first question, and pasted into the editor.
pub fn table(bytes: &[u8]) {
    let choices = Choices { two_sided: bytes.len().is_multiple_of(2), ..Choices::default() };
    let Some(preview) = explained(table::preview(bytes, &choices)) else { return };
    assert_eq!(preview.spec.is_none(), !preview.questions.is_empty() || !preview.issues.is_empty());
    for answer in preview.questions.iter().take(1).flat_map(|question| &question.answers).take(2) {
        explained(table::read(bytes, &answer.choices));
    }
    let fields = vec![Field::Id, Field::Name, Field::Time(None, None), Field::Tasks, Field::Positions];
    let text = String::from_utf8_lossy(bytes).into_owned();
    let paste = Edit::Write { part: Part::Tasks, row: 0, fields, text, block: true };
    if let Err(refusal) = paste.apply(preview.spec.clone().unwrap_or_default()) {
        assert!(refusal.is_table || !refusal.message.is_empty());
    }
    if let Some(spec) = preview.spec {
        write(&Problem::new(spec).expect("the preview gives a valid line"));
    }
}

/// A link. Chance cannot meet its checksum, so the bytes also stand for what it unpacks to.
pub fn link(bytes: &[u8]) {
    file(bytes, Format::Link);
    if let Some(link) = explained(link::decode(&link::compress(bytes))) {
        follow(link);
    }
}

/// A message to an embedded view.
pub fn message(bytes: &[u8]) {
    match explained(message::read(&String::from_utf8_lossy(bytes))) {
        Some(Message::Load { line: ProblemSource::Problem(problem), settings, .. }) => {
            solve(*problem, settings.unwrap_or_default());
        }
        Some(Message::Load { line: ProblemSource::Link(link), .. }) => follow(*link),
        _ => {}
    }
}

/// A refusal must say something.
fn explained<T>(result: Result<T, ReadError>) -> Option<T> {
    let check = |error: &ReadError| {
        assert!(!error.findings.is_empty());
        assert!(error.findings.iter().all(|finding| !finding.message.is_empty()));
    };
    result.inspect_err(check).ok()
}

fn file(bytes: &[u8], format: Format) {
    if formats::recognise(bytes) == format
        && let Some(reading) = explained(formats::read(bytes))
    {
        write(&reading.problem);
        solve(reading.problem, reading.settings.unwrap_or_default());
    }
}

/// A link's line may be unfinished, and its plan may be another line's.
fn follow(link: Link) {
    assert_eq!(link::decode(&link::encode(&link)).as_ref(), Ok(&link));
    if let Ok(problem) = Problem::new(link.problem) {
        if let Some(plan) = link.plan.and_then(|plan| plan.resolve(&problem).ok()) {
            evaluate(&problem, &plan);
            export::plan_csv(&problem, &plan);
        }
        solve(problem, link.settings);
    }
}

/// JSON must give the line back as it is, and a tagged file its times and arcs.
fn write(problem: &Problem) {
    if problem.tasks().len() > MOST_TASKS_USED {
        return;
    }
    let reread = |text: &str| formats::read(text.as_bytes()).expect("what is written can be read").problem;
    assert_eq!(reread(&json::write(problem.spec())).spec(), problem.spec());
    if let Ok((text, _)) = tagged::write(problem) {
        let found = reread(&text);
        assert_eq!(found.graph(), problem.graph());
        let time = |problem: &Problem, task| problem.scale().units(problem.nominal_time(task));
        assert!(problem.task_ids().all(|task| time(&found, task) == time(problem, task)));
    }
    export::problem_csv(problem).ok();
    lp::write(problem).ok();
}

/// Whatever plan comes back must pass the evaluator.
fn solve(problem: Problem, settings: Settings) {
    if problem.tasks().len() > MOST_TASKS_USED || problem.total_demand() > 200 {
        return;
    }
    let problem = Arc::new(problem);
    let budget = Budget { evaluations: Some(8), ..Budget::default() };
    let Ok(run) = Run::new(Arc::clone(&problem), &Settings { budget, ..settings }) else { return };
    let resolve = |plan: PlanSpec| plan.resolve(&problem).expect("a plan names its own line");
    if let Some(plan) = run.finish().plan.map(resolve) {
        assert_eq!(evaluate(&problem, &plan).violations, []);
    }
}

#[test]
fn the_seeds_and_regressions_of_each_reader_pass() {
    type Reader = fn(&[u8]);
    let readers: [(&str, Reader); 6] = [
        ("tagged", tagged),
        ("in2", in2),
        ("json", json),
        ("table", table),
        ("link", link),
        ("message", message),
    ];
    for (name, reader) in readers {
        let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fuzz").join(name);
        for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            println!("{}", path.display());
            reader(&std::fs::read(path).unwrap());
        }
    }
}
