//! Edits are made in a worker, one after another, so that each starts from the result of the one before
//! however fast they are typed.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::app::state::Upload;
use crate::app::{Action, Shared, Store, pool};
use crate::formats::table::editor::{Edit, Refusal};
use crate::model::ProblemSpec;
use crate::worker::calls::table::EditLine;

pub struct Edits {
    pub send: Callback<Edit>,
    pub busy: bool,
    /// Why the last edit was refused; empty if it was made.
    pub refusal: Refusal,
}

#[derive(Default)]
struct Queue {
    /// The first is with the worker.
    edits: VecDeque<Edit>,
    refusal: Refusal,
}

async fn work(queue: Rc<RefCell<Queue>>, store: Store, refresh: UseForceUpdateHandle) {
    let opened = store.opened;
    let next = || queue.borrow().edits.front().cloned().filter(|_| store.opened == opened);
    while let Some(edit) = next() {
        let base = store.spec.clone();
        let reply = pool::ask(EditLine(base.packed(), edit.clone())).await;
        // If a form changed the line meanwhile, the edit is made again on top of that.
        if store.spec != base {
            continue;
        }
        queue.borrow_mut().edits.pop_front();
        match (reply.unwrap_or_else(|failure| Err(failure.into())), edit) {
            (Ok(spec), _) => store.dispatch(Action::Edit(Shared(spec.0))),
            (Err(refusal), Edit::Write { text, .. }) if refusal.is_table => {
                let upload = Upload { name: "Pasted line".to_owned(), bytes: text.into_bytes() };
                store.dispatch(Action::Import(Some(Shared::new(upload))));
            }
            (Err(refusal), _) => queue.borrow_mut().refusal = refusal,
        }
    }
    queue.borrow_mut().edits.clear();
    refresh.force_update();
}

#[hook]
pub fn use_edits(store: &Store) -> Edits {
    let (queue, refresh) = (use_mut_ref(Queue::default), use_force_update());
    // The worker is fetched while the user still looks at the screen.
    use_effect_with((), |()| {
        spawn_local(async { drop(pool::ask(EditLine(ProblemSpec::default().into(), Edit::Swap(0))).await) })
    });
    let (shared, store) = (Rc::clone(&queue), store.clone());
    let send = Callback::from(move |edit| {
        let mut queue = shared.borrow_mut();
        if queue.edits.is_empty() {
            queue.refusal = Refusal::default();
            spawn_local(work(Rc::clone(&shared), store.clone(), refresh.clone()));
        }
        queue.edits.push_back(edit);
        drop(queue);
        refresh.force_update();
    });
    let queue = queue.borrow();
    Edits { send, busy: !queue.edits.is_empty(), refusal: queue.refusal.clone() }
}
