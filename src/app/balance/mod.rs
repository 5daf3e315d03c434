//! The Balance screen: the forms on the left, the result on top, the pictures in the centre; and the
//! compact view of the same parts for embedding.

mod algorithm;
mod compact;
mod goal;
mod line;
mod remarks;
mod run;
mod stage;
mod status;
mod summary;

use yew::prelude::*;

pub use compact::Compact;

use super::{Action, Store, use_store};
use algorithm::AlgorithmPanel;
use goal::GoalPanel;
use line::LinePanel;
use remarks::Remarks;
use run::RunControls;
use stage::Stage;
use summary::Summary;

/// Solve submits a form, so that Enter solves too and a refused value holds it back.
fn solve_on_submit(store: &Store) -> Callback<SubmitEvent> {
    super::state::send(store, |event: SubmitEvent| {
        event.prevent_default();
        Action::Solve
    })
}

#[component]
pub fn Balance() -> Html {
    let store = use_store();
    if store.opened == 0 {
        return html! { <main class="splash">if store.loading.is_none() { <p>{NO_LINE}</p> }</main> };
    }
    html! {
        <main class="balance">
            <form class="sidebar" aria-label="The line and how to solve it" onsubmit={solve_on_submit(&store)}>
                <div class="sidebar-forms" key={store.opened}>
                    <LinePanel />
                    <GoalPanel />
                    <AlgorithmPanel />
                </div>
                <RunControls key="run" />
            </form>
            <div class="workspace">
                <Summary />
                <Stage />
            </div>
        </main>
    }
}

const NO_LINE: &str = "No line is open. Open your file, or pick one from the Library.";
