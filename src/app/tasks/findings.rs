//! What is said beside a table of tasks: what it amounts to, and what is wrong in it.

use yew::prelude::*;

use crate::app::notices::sentence;
use crate::draw::text::{count, decimals};
use crate::model::ProblemSpec;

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
