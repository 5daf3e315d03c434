//! The Compare screen. Its `session` outlives the screen, so that an experiment goes on while a run is
//! looked at elsewhere; `runner` feeds the workers, and `archive` keeps every finished run.

mod archive;
mod form;
mod parts;
mod results;
mod runner;
mod session;
mod views;

use yew::prelude::*;

use super::use_store;
use form::ExperimentForm;
use results::ResultsView;

#[component]
pub fn Compare() -> Html {
    let (store, session) = (use_store(), session::use_session());
    let Some(form) = session.form.clone() else {
        return html! { <main class="splash"><p role="status">{session.failure.as_deref().unwrap_or("Opening the lab…")}</p></main> };
    };
    let left = session.left().filter(|_| session.shows(&form));
    html! {
        <main class="balance compare" data-testid="lab" data-running={session.is_running().to_string()}>
            <ExperimentForm {form} running={session.is_running()} workers={session.workers()} {left} />
            <ResultsView {session} dispatcher={store.dispatcher()} />
        </main>
    }
}
