//! The lines that are saved in this browser.

use gloo::events::EventListener;
use yew::prelude::*;

use crate::app::controls::{Button, Dialog, Icon, Panel};
use crate::app::storage::{self, Entry, Listed, Unreadable};
use crate::app::use_store;
use crate::draw::text::count;

fn name(entry: &Result<Entry, Unreadable>) -> &str {
    match entry {
        Ok(entry) => &entry.name,
        Err(Unreadable::Newer) => "A line from a newer release",
        Err(Unreadable::Damaged) => "Unreadable line",
    }
}

fn facts(entry: &Entry) -> String {
    // Not `navigator.language`, which can be a tag that this refuses, such as "en-US@posix".
    let when = js_sys::Date::new(&entry.saved.into()).to_locale_string("default", &js_sys::Object::new());
    format!("{} · {}", count(entry.tasks, "task"), String::from(when))
}

#[component]
pub fn Saved() -> Html {
    // A save by this tab changes the store; one by another tab raises an event.
    let (saving, changes) = (use_store().saving, use_state(|| 0.0));
    let doomed = use_state(|| None::<(String, String)>);
    let lines = use_memo((saving, *changes), |_| storage::list());
    use_effect_with(changes.setter(), |changes| {
        let changes = changes.clone();
        let listener = EventListener::new(&gloo::utils::window(), "storage", move |event| {
            changes.set(event.time_stamp())
        });
        move || drop(listener)
    });
    let item = |(id, entry): &Listed| {
        let (name, facts, ask) = (name(entry), entry.as_ref().ok().map(facts), doomed.setter());
        let line = (id.clone(), name.to_owned());
        html! {
            <li key={id.as_str()}>
                <a href={format!("#saved={id}")}>{name}<span class="hint">{facts}</span></a>
                <Button label={format!("Delete {name}")} icon={Icon::CLOSE} compact=true
                    on_click={move |()| ask.set(Some(line.clone()))} />
            </li>
        }
    };
    let confirmation = doomed.as_ref().map(|(id, name)| {
        let (id, close, changes) = (id.clone(), doomed.setter(), changes.setter());
        let on_close = Callback::from(move |()| close.set(None));
        let delete = on_close.reform(move |()| {
            storage::delete(&id);
            changes.set(js_sys::Date::now());
        });
        let actions = html! { <><Button label="Keep it" on_click={&on_close} /><Button label="Delete" primary=true on_click={delete} /></> };
        html! {
            <Dialog title="Delete this line?" {on_close} {actions}>
                <p>{format!("“{name}” will be removed from this browser. This cannot be undone.")}</p>
            </Dialog>
        }
    });
    html! {
        <Panel title="Saved in this browser">
            {match &*lines {
                Ok(lines) if !lines.is_empty() => html! {
                    <>
                        <ul class="saved">{for lines.iter().map(item)}</ul>
                        <p class="hint">{"A browser can clear these without asking. Export what you need to keep."}</p>
                    </>
                },
                Ok(_) => html! { <p class="hint">{"Lines that you open from a file or change are kept here."}</p> },
                Err(cause) => html! { <p class="hint">{cause}</p> },
            }}
            {confirmation.unwrap_or_default()}
        </Panel>
    }
}
