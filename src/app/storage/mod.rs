//! Saved work, in the browser's local storage: one entry for each line, so that opening one line can
//! never overwrite another. `autosave` writes the line in hand.

mod autosave;

use gloo::utils::window;
use serde::{Deserialize, Serialize};
use web_sys::Storage;

pub use autosave::{use_autosave, use_leave_warning};

const PREFIX: &str = "taktline.line.";
const VERSION: u32 = 1;

/// An entry, stored as JSON.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    version: u32,
    pub name: String,
    pub tasks: usize,
    /// In milliseconds since 1970.
    pub saved: f64,
    /// The payload of a link to the line, with its settings and its plan.
    link: String,
}

/// Why an entry cannot be read. It is left as it is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unreadable {
    Newer,
    Damaged,
}

impl Entry {
    fn parse(text: &str) -> Result<Self, Unreadable> {
        let value = js_sys::JSON::parse(text).map_err(|_| Unreadable::Damaged)?;
        let version =
            js_sys::Reflect::get(&value, &"version".into()).ok().and_then(|version| version.as_f64());
        if version.is_some_and(|version| version > f64::from(VERSION)) {
            return Err(Unreadable::Newer);
        }
        serde_wasm_bindgen::from_value(value).map_err(|_| Unreadable::Damaged)
    }

    fn text(&self) -> Option<String> {
        js_sys::JSON::stringify(&serde_wasm_bindgen::to_value(self).ok()?).ok()?.as_string()
    }
}

pub fn damaged(cause: &str) -> String {
    format!(
        "What the browser holds of it is damaged: {cause}.\nIt is left as it is, and listed in the Library."
    )
}

fn store() -> Result<Storage, String> {
    let blocked = "This browser blocks storage for this page, as it may in a private window or a frame.";
    window().local_storage().ok().flatten().ok_or_else(|| blocked.to_owned())
}

fn read(id: &str) -> Result<Option<String>, String> {
    Ok(store()?.get_item(&format!("{PREFIX}{id}")).ok().flatten())
}

fn write(id: &str, text: &str) -> Result<(), String> {
    let full = "The browser's storage is full. Deleting saved lines in the Library makes room.";
    store()?.set_item(&format!("{PREFIX}{id}"), text).map_err(|_| full.to_owned())
}

pub fn delete(id: &str) {
    store().ok().and_then(|store| store.remove_item(&format!("{PREFIX}{id}")).ok());
}

/// An entry's text, and the link payload in it.
pub fn load(id: &str) -> Result<(String, String), String> {
    let absent = "It is not saved in this browser. To pass a line on, use Copy link, not the address bar.";
    let text = read(id)?.ok_or(absent)?;
    match Entry::parse(&text) {
        Ok(entry) => Ok((text, entry.link)),
        Err(Unreadable::Newer) => {
            Err("A newer release of Taktline saved it. Reload the page to get that release.".to_owned())
        }
        Err(Unreadable::Damaged) => Err(damaged("a part of it is missing")),
    }
}

/// A saved line by its id.
pub type Listed = (String, Result<Entry, Unreadable>);

/// Every saved line, the latest first.
pub fn list() -> Result<Vec<Listed>, String> {
    let store = store()?;
    let keys = (0..store.length().unwrap_or(0)).filter_map(|index| store.key(index).ok().flatten());
    let saved = |(_, entry): &Listed| entry.as_ref().map_or(0.0, |entry| entry.saved);
    let mut lines = Vec::new();
    for id in keys.filter_map(|key| key.strip_prefix(PREFIX).map(str::to_owned)) {
        let entry = Entry::parse(&read(&id)?.unwrap_or_default());
        let line = (id, entry);
        lines.insert(lines.partition_point(|other| saved(other) > saved(&line)), line);
    }
    Ok(lines)
}

/// The id of the line that was saved last.
pub fn latest() -> Option<String> {
    list().ok()?.into_iter().find(|(_, entry)| entry.is_ok()).map(|(id, _)| id)
}

/// A small choice that outlasts the visit, such as the theme.
pub fn preference(name: &str) -> Option<String> {
    store().ok()?.get_item(&format!("taktline.{name}")).ok()?
}

/// Where storage is blocked, the choice lasts for this visit only.
pub fn set_preference(name: &str, value: &str) {
    store().ok().and_then(|store| store.set_item(&format!("taktline.{name}"), value).ok());
}
