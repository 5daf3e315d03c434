//! The Compare screen's calls. Experiments, designs and logs travel as text that only workers read, which
//! keeps their code out of the page.

mod compose;
mod findings;
mod runs;

pub use compose::{Compose, ListBuiltInProblems};
pub use findings::{Analyse, ExportResults, Findings, RecallRun};
pub use runs::{Agenda, LoadCase, LocateCase, MakeRun, MissingRun, PlanRuns, PrepareCase};

fn said(error: impl ToString) -> String {
    error.to_string()
}
