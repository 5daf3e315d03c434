//! The view for `&embed=1`: one bar of the controls that the embedding page chose, over the result.

use yew::prelude::*;

use super::algorithm::AlgorithmSelect;
use super::{RunControls, Stage, Summary, solve_on_submit};
use crate::app::forms::Limits;
use crate::app::header::logo;
use crate::app::share::address_of;
use crate::app::state::Control;
use crate::app::{use_call, use_store};
use crate::worker::calls::document::WriteLink;

#[component]
pub fn Compact() -> Html {
    let store = use_store();
    let embed = store.embed.clone().unwrap_or_default();
    let has = |control| embed.controls.contains(&control) && !embed.exercise;
    // A new tab gets the line as it is now, however it got into this frame.
    let (state, settled) = (store.clone(), store.opened > 0 && !store.run.is_running());
    let changes =
        (store.spec.clone(), store.settings.clone(), store.plan.clone().filter(|_| settled), settled);
    let link = use_call(changes, move |_| settled.then(|| WriteLink(state.content())));
    let href = link.value.map(|payload| address_of(&payload).url());
    html! {
        <main class="compact-view">
            if store.opened > 0 {
                <form class="compact-bar" onsubmit={solve_on_submit(&store)}>
                    <h1>{store.title()}</h1>
                    if has(Control::Limits) { <Limits /> }
                    if has(Control::Algorithm) { <AlgorithmSelect /> }
                    <RunControls solve={has(Control::Solve)} pace={has(Control::Pace)} />
                    <a class="brand" {href} target="_blank" rel="noopener">{logo()}{"Open in Taktline"}</a>
                </form>
                <Summary />
                <Stage />
            }
        </main>
    }
}
