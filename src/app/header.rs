//! The bar above every screen: where to go, and what applies to the line as a whole.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::controls::{Button, Icon};
use super::export::Export;
use super::share::Share;
use super::state::{Saving, Screen, send};
use super::{Action, open, storage, use_store};

pub fn logo() -> Html {
    html! {
        <svg class="logo" viewBox="0 0 32 32" aria-hidden="true">
            <rect width="32" height="32" rx="7" />
            <path d="M6 7h20v2H6zM7 12h5v14H7zm6.5 3h5v11h-5zm6.5-3h5v14h-5z" />
        </svg>
    }
}

/// Overrides the system's theme with "light" or "dark". Any other may be a newer release's, and is ignored.
pub fn set_theme(theme: &str) {
    if matches!(theme, "light" | "dark") {
        gloo::utils::document_element().set_attribute("data-theme", theme).ok();
    }
}

fn switch_theme(_: ()) {
    let system = gloo::utils::window().match_media("(prefers-color-scheme: dark)").ok().flatten();
    let chosen = gloo::utils::document_element().get_attribute("data-theme");
    let dark = chosen.map_or_else(|| system.is_some_and(|query| query.matches()), |theme| theme == "dark");
    let theme = if dark { "light" } else { "dark" };
    set_theme(theme);
    storage::set_preference("theme", theme);
}

#[component]
pub fn Header() -> Html {
    let store = use_store();
    let tab = |screen: Screen| {
        let onclick = send(&store, move |_| Action::Show(screen));
        html! {
            <button type="button" aria-current={(screen == store.screen).then_some("page")} {onclick}>
                {screen.title()}
            </button>
        }
    };
    let dispatcher = store.dispatcher();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        input
            .files()
            .and_then(|files| files.get(0))
            .into_iter()
            .for_each(|file| open::file(&dispatcher, file));
        // The same file can then be opened again, after it was corrected.
        input.set_value("");
    };
    let (class, saving) = match store.saving {
        Saving::Needless => ("saving", "Your data never leaves this browser"),
        Saving::Pending => ("saving", "Saving…"),
        Saving::Saved => ("saving", "Saved in this browser"),
        Saving::Failed => ("saving failed", "Not saved"),
    };
    html! {
        <header class="header">
            <div class="brand">{logo()}<strong>{"Taktline"}</strong><span>{"Assembly line balancing"}</span></div>
            <nav class="tabs" aria-label="Screens">{for Screen::ALL.map(tab)}</nav>
            <span {class}>{saving}</span>
            <div class="header-actions">
                <Button label="Undo" icon={Icon::UNDO} compact=true disabled={!store.can_undo()}
                    on_click={send(&store, |()| Action::Undo)} />
                <Button label="Redo" icon={Icon::REDO} compact=true disabled={!store.can_redo()}
                    on_click={send(&store, |()| Action::Redo)} />
                <label class="button" title="A workbook, a table, problem JSON or a benchmark file. Dropping it on the page works too.">
                    <input id="open-file" class="unseen" type="file" {onchange} />
                    {Icon::OPEN.html()}<span class="label">{"Open your file"}</span>
                </label>
                <Export />
                <Share />
                <Button label="Switch between light and dark" icon={Icon::THEME} compact=true on_click={switch_theme} />
            </div>
        </header>
    }
}
