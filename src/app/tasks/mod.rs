//! The Tasks screen: the line's own settings, a sheet for each part of the model, and the precedence graph
//! to draw arcs in.

mod edits;
mod line;
mod sheet;
mod takt;

use std::sync::Arc;

use yew::prelude::*;

use super::layout::use_layout;
use super::notices::sentence;
use super::pictures::GraphPicture;
use super::use_store;
use crate::draw::text::{count, decimals};
use crate::formats::table::editor::{Edit, Field};
use crate::model::{ProblemSpec, TaskId};
use edits::use_edits;
use line::LineForms;
use sheet::Sheet;
pub use takt::Takt;

/// Such as "10 tasks, 300 s of work, 11 arcs", by which a user can tell that nothing was lost.
pub fn listed_facts(spec: &ProblemSpec) -> String {
    let times = spec.tasks.iter().map(|task| Some(task.time.as_ref()?.get("")?.to_f64()));
    let unit = spec.time_unit.as_ref().map(|unit| format!(" {unit}")).unwrap_or_default();
    let work = times
        .sum::<Option<f64>>()
        .map(|work| format!("{}{unit} of work, ", decimals(work, 4)))
        .unwrap_or_default();
    format!(
        "{}, {work}{}",
        count(spec.tasks.len(), "task"),
        count(spec.tasks.iter().map(|task| task.predecessors.len()).sum(), "arc")
    )
}

/// A list of what is wrong, each entry with a way to its cell if it has one.
pub fn faults(title: &'static str, faults: Vec<(String, Option<Callback<MouseEvent>>)>) -> Html {
    let entry = |(text, onclick): (String, Option<Callback<MouseEvent>>)| {
        html! { <li><button type="button" aria-disabled={onclick.is_none().then_some("true")} {onclick}>{sentence(&text)}</button></li> }
    };
    html! {
        if !faults.is_empty() {
            <section class="remark bad faults"><h2>{title}</h2><ul>{for faults.into_iter().map(entry)}</ul></section>
        }
    }
}

#[component]
pub fn Tasks() -> Html {
    let (store, layout) = (use_store(), use_layout());
    let (wanted, edits) = (use_state(Vec::<Field>::new), use_edits(&store));
    let arc = |wanted| {
        edits
            .send
            .reform(move |(before, after): (TaskId, TaskId)| Edit::Arc(before.index(), after.index(), wanted))
    };
    let setter = wanted.setter();
    html! {
        <main class="balance tasks">
            <LineForms wanted={Vec::clone(&wanted)} on_wanted={move |fields| setter.set(fields)} />
            <div class="workspace">
                <Sheet wanted={Vec::clone(&wanted)} on_edit={&edits.send} busy={edits.busy} refusal={edits.refusal.message.clone()} />
                if let Ok(problem) = &store.problem {
                    <GraphPicture problem={Arc::clone(&problem.0)} {layout} refused={edits.refusal.around.clone()}
                        on_link={arc(true)} on_unlink={arc(false)} />
                } else {
                    <p class="hint graph-awaited">{"The precedence graph appears here once the line is complete."}</p>
                }
            </div>
        </main>
    }
}
