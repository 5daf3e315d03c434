//! The printable report, as the sheets that will be printed.

use yew::prelude::*;

use super::controls::Button;
use super::notices::sentence;
use super::{use_call, use_store};
use crate::evaluate::Status;
use crate::worker::calls::plan::WriteReport;

#[component]
pub fn Report() -> Html {
    let store = use_store();
    let verdict = match store.status() {
        Status::Optimal => "This plan is proved optimal.",
        Status::Feasible => "This plan keeps every limit and rule.",
        _ => "This plan breaks the rules marked below.",
    };
    let plan = store.plan.clone().filter(|_| store.shown.is_some() && !store.run.is_running());
    let (title, wanted) = (store.title().to_owned(), plan.is_some());
    let report = use_call((store.spec.clone(), plan, verdict), |(spec, plan, verdict)| {
        Some(WriteReport {
            spec: spec.packed(),
            plan: plan.as_deref()?.clone(),
            title,
            verdict: (*verdict).to_owned(),
        })
    });
    let hint = match (&report.value, &report.error) {
        (Some(_), _) => {
            "An overview, then one sheet for each station. For a PDF, choose that as the printer.".to_owned()
        }
        (_, Some(error)) => sentence(error),
        _ if wanted => "Writing the report…".to_owned(),
        _ => "The report needs a finished plan: solve, or balance by hand.".to_owned(),
    };
    html! {
        <>
            <div class="stage-bar">
                <Button label="Print" primary=true disabled={report.value.is_none()} on_click={|()| _ = gloo::utils::window().print()} />
                <p class="hint" role="status">{hint}</p>
            </div>
            if let Some(sheets) = report.value {
                // The report's writer escapes all text.
                <div class="report">{Html::from_html_unchecked(String::clone(&sheets).into())}</div>
            }
        </>
    }
}
