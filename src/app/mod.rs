//! The page. One reducer ([`state`]) holds the line, the settings and the plan; screens read it and send
//! it actions; hooks tie it to the address, the browser's storage and the workers of the [`pool`].

mod address;
mod balance;
mod compare;
mod controls;
mod export;
mod forms;
mod grid;
mod hand;
mod header;
mod import;
mod layout;
mod library;
mod navigation;
mod notices;
mod open;
mod paste;
mod pictures;
mod pool;
mod remote;
mod report;
mod share;
mod shared;
mod shell;
mod shortcuts;
mod simulation;
mod solving;
mod state;
mod storage;
mod tasks;
mod trace;

use layout::use_layout;
use remote::use_call;
use shared::Shared;
use state::{Action, Document, Notice, Store, use_store};

/// Replaces the splash of index.html with the page; or, in a worker, serves as the starter.
pub fn start() {
    if web_sys::window().is_none() {
        return crate::worker::starter();
    }
    std::panic::set_hook(Box::new(|panic| notices::show_crash(&panic.to_string())));
    if let Some(root) = gloo::utils::document().get_element_by_id("root") {
        yew::Renderer::<shell::App>::with_root(root).render();
    }
}
