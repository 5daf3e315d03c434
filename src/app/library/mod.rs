//! The Library screen: saved lines, examples, the benchmark catalogue and the generator.

mod benchmarks;
mod generator;
mod query;
mod saved;

use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

pub(super) use query::matches;

use super::controls::Button;
use super::use_call;
use crate::library::examples::ExampleInfo;
use crate::worker::calls::built_in::ListLines;
use benchmarks::Benchmarks;
use generator::Generator;
use saved::Saved;

fn card(example: &ExampleInfo) -> Html {
    html! {
        <li key={example.id.as_str()}>
            <a class="card" href={format!("#example={}&run=1", example.id)} title={example.credit.clone()}>
                <span class="card-kind">{&example.family}<span>{format!("{} tasks", example.tasks)}</span></span>
                <strong>{&example.title}</strong>
                <span class="card-text">{&example.summary}</span>
            </a>
        </li>
    }
}

fn examples(title: &'static str, about: &'static str, examples: Vec<&ExampleInfo>) -> Html {
    html! {
        if !examples.is_empty() {
            <section>
                <div class="library-head"><h2>{title}</h2><p class="hint">{about}</p></div>
                <ul class="cards">{for examples.into_iter().map(card)}</ul>
            </section>
        }
    }
}

/// A link cannot do this: the fragment of the address names the line.
fn go_to_benchmarks(_: ()) {
    let heading = gloo::utils::document().get_element_by_id("benchmarks");
    if let Some(heading) = heading.as_ref().and_then(JsCast::dyn_ref::<HtmlElement>) {
        heading.scroll_into_view();
        heading.focus().ok();
    }
}

#[component]
pub fn Library() -> Html {
    let lines = use_call((), |()| Some(ListLines));
    let query = use_state(AttrValue::default);
    let setter = query.setter();
    let oninput =
        move |event: InputEvent| setter.set(event.target_unchecked_into::<HtmlInputElement>().value().into());
    let wanted = |example: &&ExampleInfo| {
        matches(&query, &format!("{} {} {}", example.title, example.family, example.summary))
    };
    let (own, published) = lines
        .value
        .iter()
        .flat_map(|lines| &lines.examples)
        .filter(wanted)
        .partition(|example| example.credit.is_none());
    html! {
        <main class="library">
            <div class="library-main">
                <div class="library-top">
                    <h1>{"Library"}</h1>
                    <input type="search" aria-label="Search the library" value={&*query} {oninput}
                        placeholder="Search examples and benchmarks: Arcus, two-sided, 297…" />
                    <Button label="Go to the benchmarks" on_click={go_to_benchmarks} />
                </div>
                if let Some(error) = &lines.error {
                    <p class="remark bad" role="alert">{super::notices::sentence(error)}</p>
                }
                {examples("Examples", "One for each kind of line, with made-up but realistic figures.", own)}
                {examples("From the papers", "Worked examples, each with its source.", published)}
                if let Some(lines) = lines.value {
                    <Benchmarks {lines} query={&*query} />
                }
            </div>
            <div class="library-side">
                <Saved />
                <Generator />
            </div>
        </main>
    }
}
