//! Opening what is pasted anywhere outside a field: a table, a file's text, a link or a file.

use gloo::events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element, Event, File};
use yew::prelude::*;

use super::open;
use super::state::Dispatcher;

fn pasted(event: &Event) -> Option<File> {
    let target: Element = event.target()?.dyn_into().ok()?;
    if target.closest("input[type=text], input[type=search], textarea, dialog").ok()?.is_some() {
        return None;
    }
    // Spreadsheets put a picture of the cells beside their text, so the text comes first.
    let data = event.unchecked_ref::<ClipboardEvent>().clipboard_data()?;
    let text = data.get_data("text/plain").ok()?;
    if text.trim().contains(['\n', '{']) || text.contains("#p=") {
        return File::new_with_str_sequence(&js_sys::Array::of1(&text.into()), "Pasted line").ok();
    }
    data.files()?.get(0)
}

#[hook]
pub fn use_paste(dispatcher: Dispatcher) {
    use_effect_with(dispatcher, |dispatcher| {
        let dispatcher = dispatcher.clone();
        let listener = EventListener::new(&gloo::utils::window(), "paste", move |event| {
            pasted(event).into_iter().for_each(|file| open::file(&dispatcher, file));
        });
        move || drop(listener)
    });
}
