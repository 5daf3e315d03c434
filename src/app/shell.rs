//! The root component: it owns the store, starts the hooks that serve it, and shows a screen.

use gloo::timers::callback::Timeout;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::address::Address;
use super::balance::{Balance, Compact};
use super::compare::Compare;
use super::header::{Header, set_theme};
use super::import::Import;
use super::layout::{Layout, use_layout_call};
use super::library::Library;
use super::navigation::use_address;
use super::notices::Notices;
use super::open::use_drop;
use super::paste::use_paste;
use super::share::use_messages;
use super::shortcuts::use_shortcuts;
use super::solving::use_solver;
use super::state::{Origin, Saving, Screen, State};
use super::storage::{self, use_autosave, use_leave_warning};
use super::tasks::Tasks;
use super::{Action, Notice, Store, pool};
use crate::worker::calls::built_in::ListAlgorithms;

/// How long the first picture has the network and the processor to itself.
const FIRST_SIGHT_MILLISECONDS: u32 = 1000;

/// Asks the solver for its algorithms. On a first visit, that is what starts its download.
#[hook]
fn use_algorithms(store: &Store) {
    let (first_visit, dispatcher) = (store.origin == Origin::FirstVisit, store.dispatcher());
    let busy = store.loading.is_some() || (first_visit && store.run.is_running());
    use_effect_with((store.algorithms.len() <= 1 && !busy, first_visit), move |&(wanted, first_visit)| {
        let ask = async move {
            let failed = |cause| Action::Notify(Notice::error("The solver could not be loaded", cause));
            dispatcher.dispatch(pool::ask(ListAlgorithms).await.map_or_else(failed, Action::Algorithms));
        };
        let delay = if first_visit { FIRST_SIGHT_MILLISECONDS } else { 0 };
        let timer = wanted.then(|| Timeout::new(delay, || spawn_local(ask)));
        move || drop(timer)
    });
}

/// When the control that led to a screen has gone with the last one, the keyboard goes on from the result.
fn focus_result() -> Option<()> {
    let document = gloo::utils::document();
    document.active_element().filter(|active| active.tag_name() == "BODY")?;
    document.query_selector(".workspace .summary").ok()??.dyn_into::<HtmlElement>().ok()?.focus().ok()
}

fn screen(screen: Screen) -> Html {
    match screen {
        Screen::Balance => html! { <Balance /> },
        Screen::Tasks => html! { <Tasks /> },
        Screen::Compare => html! { <Compare /> },
        Screen::Library => html! { <Library /> },
    }
}

#[component]
pub fn App() -> Html {
    let store = use_reducer(|| State::starting(Address::current().embed()));
    use_effect_with((), |()| {
        let theme = Address::current().get("theme").or_else(|| storage::preference("theme"));
        theme.iter().for_each(|theme| set_theme(theme));
    });
    use_algorithms(&store);
    use_address(&store);
    use_solver(&store);
    use_messages(&store);
    use_shortcuts(store.dispatcher());
    use_autosave(&store);
    use_leave_warning(matches!(store.saving, Saving::Pending | Saving::Failed));
    let (layout, laying_out) = use_layout_call(&store);
    use_paste(store.dispatcher());
    let dropping = use_drop(store.dispatcher());
    use_effect_with((store.opened > 0).then(|| store.title().to_owned()), |title| {
        title.iter().for_each(|title| gloo::utils::document().set_title(&format!("{title} · Taktline")));
    });
    use_effect_with(store.screen, |_| _ = focus_result());
    let busy = store.loading.is_some()
        || laying_out
        || store.saving == Saving::Pending
        || (store.run.is_running() && !store.run.paused);
    html! {
        <ContextProvider<Store> context={store.clone()}>
        <ContextProvider<Layout> context={layout}>
            <div class={classes!("app", store.embed.is_some().then_some("embedded"))} data-busy={busy.to_string()}>
                if store.embed.is_some() {
                    <Compact />
                } else {
                    <Header />
                    {screen(store.screen)}
                }
                if let Some(what) = &store.loading {
                    <p class="loading" role="status">{format!("Opening {what}…")}</p>
                }
                if dropping {
                    <p class="dropping">{"Drop the file to open it. It stays on this computer."}</p>
                }
                if let Some(upload) = &store.import {
                    <Import key={std::sync::Arc::as_ptr(&upload.0) as usize} upload={upload.clone()} />
                }
                <Notices />
            </div>
        </ContextProvider<Layout>>
        </ContextProvider<Store>>
    }
}
