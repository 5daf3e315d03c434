//! Tables in the habits that people have: the sample files, then each kind of habit on its own.

mod habits;
mod limits;
mod samples;

use super::{Choices, read};
use crate::model::ProblemSpec;

fn spec(table: impl AsRef<[u8]>) -> ProblemSpec {
    spec_with(table, &Choices::default())
}

#[track_caller]
fn spec_with(table: impl AsRef<[u8]>, choices: &Choices) -> ProblemSpec {
    let reading = crate::formats::read_any(table.as_ref(), choices);
    reading
        .unwrap_or_else(|error| panic!("{error}\nin\n{}", String::from_utf8_lossy(table.as_ref())))
        .problem
        .spec()
        .clone()
}

fn refusal(table: impl AsRef<[u8]>) -> String {
    match read(table.as_ref(), &Choices::default()) {
        Ok(reading) => panic!("read as {}", outline(reading.problem.spec())),
        Err(error) => error.to_string(),
    }
}

/// Each task as `time<predecessors`, those by their row, so that ids do not matter.
fn outline(spec: &ProblemSpec) -> String {
    let task = |task: &crate::model::spec::TaskSpec| {
        let row = |id: &String| spec.tasks.iter().position(|task| task.id == *id).unwrap() + 1;
        let mut rows: Vec<_> = task.predecessors.iter().map(row).collect();
        rows.sort_unstable();
        let times: Vec<_> =
            task.time.iter().flat_map(|time| time.values()).map(ToString::to_string).collect();
        times.join("/") + &rows.iter().map(|row| format!("<{row}")).collect::<String>()
    };
    spec.tasks.iter().map(task).collect::<Vec<_>>().join(" ")
}
