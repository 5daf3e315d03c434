//! A worker's reply as the state of a component.

use std::cell::Cell;
use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::{Shared, pool};
use crate::worker::Call;

/// The reply for the present dependencies. A reply for earlier ones is never shown.
pub struct Remote<R> {
    pub value: Option<Shared<R>>,
    pub error: Option<String>,
    pub pending: bool,
}

/// Sends the call that `make` gives, if any, at first and whenever `dependencies` change.
#[hook]
pub fn use_call<D, C, F>(dependencies: D, make: F) -> Remote<C::Reply>
where
    D: Clone + PartialEq + 'static,
    C: Call,
    F: FnOnce(&D) -> Option<C> + 'static,
{
    let answered = use_state(|| None::<(D, Option<Result<Shared<C::Reply>, String>>)>);
    let setter = answered.setter();
    use_effect_with(dependencies.clone(), move |dependencies| {
        let wanted = Rc::new(Cell::new(true));
        let (call, dependencies, still_wanted) =
            (make(dependencies), dependencies.clone(), Rc::clone(&wanted));
        spawn_local(async move {
            let reply = match call {
                Some(call) => Some(pool::ask(call).await.map(Shared::new)),
                None => None,
            };
            if still_wanted.get() {
                setter.set(Some((dependencies, reply)));
            }
        });
        move || wanted.set(false)
    });
    let current = answered.as_ref().filter(|(asked, _)| *asked == dependencies);
    let reply = current.and_then(|(_, reply)| reply.clone());
    Remote {
        error: reply.clone().and_then(Result::err),
        value: reply.and_then(Result::ok),
        pending: current.is_none(),
    }
}
