//! Keys that work on every screen.

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent};
use yew::prelude::*;

use super::Action;
use super::state::Dispatcher;

/// Undo or Redo, if these are their keys.
pub fn history_key(event: &KeyboardEvent) -> Option<Action> {
    match (event.key().as_str(), event.shift_key()) {
        _ if !(event.ctrl_key() || event.meta_key()) => None,
        ("z" | "Z", false) => Some(Action::Undo),
        ("z" | "Z", true) | ("y", false) => Some(Action::Redo),
        _ => None,
    }
}

fn action(event: &KeyboardEvent) -> Option<Action> {
    // A field has its own undo, and a dialog hides what would change.
    let target: Element = event.target()?.dyn_into().ok()?;
    let taken = target.closest("input:not([type=checkbox], [type=range]), textarea, dialog").ok()?.is_some();
    history_key(event).filter(|_| !taken && !event.default_prevented())
}

#[hook]
pub fn use_shortcuts(dispatcher: Dispatcher) {
    use_effect_with(dispatcher, |dispatcher| {
        let (dispatcher, options) = (dispatcher.clone(), EventListenerOptions::enable_prevent_default());
        let listener =
            EventListener::new_with_options(&gloo::utils::window(), "keydown", options, move |event| {
                if let Some(action) = event.dyn_ref().and_then(action) {
                    event.prevent_default();
                    dispatcher.dispatch(action);
                }
            });
        move || drop(listener)
    });
}
