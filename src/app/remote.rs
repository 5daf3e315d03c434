//! A worker's reply as the state of a component.

use std::cell::Cell;
use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::Shared;
use super::pool::{self, Worker};
use crate::worker::Call;

/// The reply for the present dependencies. A reply for earlier ones is never shown.
pub struct Remote<R> {
    pub value: Option<Shared<R>>,
    pub error: Option<String>,
    pub pending: bool,
}

/// One call, for as long as its reply is wanted.
#[derive(Default)]
struct Errand {
    cancelled: Cell<bool>,
    /// The worker of a long call.
    worker: Cell<Option<Worker>>,
}

impl Errand {
    async fn ask<C: Call>(&self, call: C) -> Result<C::Reply, String> {
        if !C::LONG {
            return pool::ask(call).await;
        }
        let worker = Worker::spawn(C::WORKER).await?;
        let reply = worker.ask(call);
        self.worker.set(Some(worker).filter(|_| !self.cancelled.get()));
        let reply = reply.await;
        self.worker.take();
        reply
    }

    fn cancel(&self) {
        self.cancelled.set(true);
        self.worker.take();
    }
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
        let errand = Rc::new(Errand::default());
        let (call, dependencies, own) = (make(dependencies), dependencies.clone(), Rc::clone(&errand));
        spawn_local(async move {
            let reply = match call {
                Some(call) => Some(own.ask(call).await.map(Shared::new)),
                None => None,
            };
            if !own.cancelled.get() {
                setter.set(Some((dependencies, reply)));
            }
        });
        move || errand.cancel()
    });
    let current = answered.as_ref().filter(|(asked, _)| *asked == dependencies);
    let reply = current.and_then(|(_, reply)| reply.clone());
    Remote {
        error: reply.clone().and_then(Result::err),
        value: reply.and_then(Result::ok),
        pending: current.is_none(),
    }
}
