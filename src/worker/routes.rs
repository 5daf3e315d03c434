//! The calls that each worker program answers. A call's `WORKER` must agree with its list.

use super::calls::{built_in, document, first, generate, lab, layout, message, plan, solve, table, trace};
use super::serve::{Route, route, serve};

const STARTER: &[Route] = &[
    route::<first::BeginAuto>(),
    route::<first::ReadFirst>(),
    route::<layout::LayOut>(),
    route::<solve::Advance>(),
];

const SOLVER: &[Route] = &[
    route::<document::ReadFile>(),
    route::<document::ReadLink>(),
    route::<document::WriteLink>(),
    route::<lab::LoadCase>(),
    route::<lab::MakeRun>(),
    route::<layout::LayOut>(),
    route::<message::ReadMessage>(),
    route::<built_in::ListAlgorithms>(),
    route::<built_in::ListLines>(),
    route::<built_in::LocateBenchmark>(),
    route::<built_in::ReadBenchmark>(),
    route::<built_in::ReadExample>(),
    route::<solve::Advance>(),
    route::<solve::Begin>(),
];

const AUXILIARY: &[Route] = &[
    route::<generate::Generate>(),
    route::<lab::Analyse>(),
    route::<lab::Compose>(),
    route::<lab::ExportResults>(),
    route::<lab::ListBuiltInProblems>(),
    route::<lab::LocateCase>(),
    route::<lab::PlanRuns>(),
    route::<lab::PrepareCase>(),
    route::<lab::RecallRun>(),
    route::<trace::TraceRule>(),
    route::<plan::Simulate>(),
    route::<plan::WriteReport>(),
    route::<table::EditLine>(),
    route::<table::PreviewTable>(),
    route::<table::WriteFile>(),
];

/// Runs the page's own module as a worker.
pub fn starter() {
    serve(STARTER);
}

/// Runs the worker that solves.
pub fn solver() {
    serve(SOLVER);
}

/// Runs the worker that is loaded on demand.
pub fn auxiliary() {
    serve(AUXILIARY);
}
