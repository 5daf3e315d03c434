//! Saves the user's own line after every change.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::{Entry, VERSION, read, write};
use crate::app::state::{Dispatcher, Origin, Saving};
use crate::app::{Action, Notice, Store, address, pool};
use crate::worker::calls::document::{Content, WriteLink};

/// Where one opened line is saved.
#[derive(Default)]
struct Slot {
    id: Option<String>,
    /// The entry as this tab last read or wrote it.
    seen: Option<String>,
    /// The newest state that is not yet being written.
    waiting: Option<(Entry, Content)>,
    busy: bool,
    failed: bool,
    /// Another line has been opened since, which now owns the address and the indicator.
    left: bool,
}

impl Slot {
    fn write(&mut self, entry: &Entry, dispatcher: &Dispatcher) -> Result<(), String> {
        let held = self.id.as_deref().map(read).transpose()?.flatten();
        if held.is_some() && held != self.seen {
            self.id = None;
            let detail =
                "Both versions are kept: this tab now saves to a copy. They are listed in the Library.";
            dispatcher.dispatch(Action::Notify(Notice::note("Another tab has changed this line", detail)));
        } else if held.and_then(|text| Entry::parse(&text).ok()).is_some_and(|held| held.link == entry.link) {
            return Ok(());
        }
        let fresh = || format!("{:x}{:04x}", entry.saved as u64, (js_sys::Math::random() * 65536.0) as u32);
        let (id, text) =
            (self.id.clone().unwrap_or_else(fresh), entry.text().ok_or("It could not be encoded.")?);
        write(&id, &text)?;
        (self.id, self.seen) = (Some(id), Some(text));
        Ok(())
    }
}

async fn drain(slot: Rc<RefCell<Slot>>, dispatcher: Dispatcher) {
    let next = || slot.borrow_mut().waiting.take();
    while let Some((entry, content)) = next() {
        let link = pool::ask(WriteLink(content)).await;
        let mut slot = slot.borrow_mut();
        let written = link.and_then(|link| slot.write(&Entry { link, ..entry }, &dispatcher));
        // Said once; the indicator goes on showing it.
        if let Some(cause) = written.as_ref().err().filter(|_| !slot.failed) {
            let detail = format!("{cause}\nThe line is still here. To keep it, export it or copy its link.");
            dispatcher.dispatch(Action::Notify(Notice::error("Your work is not being saved", detail)));
        }
        slot.failed = written.is_err();
    }
    let (left, failed, id) = {
        let mut slot = slot.borrow_mut();
        slot.busy = false;
        (slot.left, slot.failed, slot.id.clone())
    };
    if !left {
        id.iter().for_each(|id| address::show_line(&format!("saved={id}")));
        dispatcher.dispatch(Action::Saving(if failed { Saving::Failed } else { Saving::Saved }));
    }
}

#[hook]
pub fn use_autosave(store: &Store) {
    let slot = use_memo(store.opened, |_| match &store.origin {
        Origin::Saved { id, text } => {
            RefCell::new(Slot { id: Some(id.clone()), seen: Some(text.clone()), ..Slot::default() })
        }
        _ => RefCell::default(),
    });
    let leaving = Rc::clone(&slot);
    use_effect_with(store.opened, move |_| move || leaving.borrow_mut().left = true);

    let wanted = store.own && store.embed.is_none();
    // While a run lasts, its plan changes many times a second and is saved only at the end.
    let plan = store.plan.clone().filter(|_| !store.run.is_running());
    let (store, opened) = (store.clone(), store.opened);
    use_effect_with((wanted, store.spec.clone(), store.settings.clone(), plan), move |_| {
        if !wanted || store.opened != opened {
            return;
        }
        let (name, tasks) = (store.title().to_owned(), store.spec.tasks.len());
        let entry = Entry { version: VERSION, name, tasks, saved: js_sys::Date::now(), link: String::new() };
        slot.borrow_mut().waiting = Some((entry, store.content()));
        if !std::mem::replace(&mut slot.borrow_mut().busy, true) {
            store.dispatch(Action::Saving(Saving::Pending));
            spawn_local(drain(Rc::clone(&slot), store.dispatcher()));
        }
    });
}

/// Has the browser ask before it closes a page whose work is not in the storage.
#[hook]
pub fn use_leave_warning(unsaved: bool) {
    use_effect_with(unsaved, |&unsaved| {
        let options = EventListenerOptions::enable_prevent_default();
        let listen = || {
            EventListener::new_with_options(
                &gloo::utils::window(),
                "beforeunload",
                options,
                Event::prevent_default,
            )
        };
        let listener = unsaved.then(listen);
        move || drop(listener)
    });
}
