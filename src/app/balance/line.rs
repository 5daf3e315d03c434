//! The line's name, its layout and its limits.

use yew::prelude::*;

use crate::app::forms::{LayoutChoice, Limits};
use crate::app::use_store;
use crate::draw::text::count;
use crate::model::ProblemSpec;

fn facts(spec: &ProblemSpec) -> Vec<String> {
    let features = spec.features();
    let counted = |number: usize, noun| (number > 0).then(|| count(number, noun));
    let flags = [
        (features.resources, "equipment"),
        (features.workers, "workers"),
        (features.setups, "setups"),
        (features.rules, "rules"),
        (features.copies, "parallel stations"),
    ];
    let counts = [
        counted(spec.tasks.len(), "task"),
        counted(spec.models.len(), "model"),
        counted(spec.robots.len(), "robot type"),
    ];
    counts
        .into_iter()
        .chain(flags.map(|(present, name)| present.then(|| name.to_owned())))
        .flatten()
        .collect()
}

#[component]
pub fn LinePanel() -> Html {
    let store = use_store();
    let spec = &store.spec;
    html! {
        <section class="panel line">
            <h1>{store.title()}</h1>
            <ul class="chips">{for facts(spec).into_iter().map(|fact| html! { <li>{fact}</li> })}</ul>
            if let Some(description) = &spec.description {
                <p class="hint">{description}</p>
            }
            <Limits />
            <LayoutChoice />
        </section>
    }
}
