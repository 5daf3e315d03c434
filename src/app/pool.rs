//! The page's workers. [`ask`] uses one standing worker of each kind, replaced when it fails; long work
//! gets a [`Worker`] of its own, which ends, and frees its memory, when it is dropped.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use js_sys::{Function, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::MessageEvent;

use crate::worker::{Answer, Call, Kind, request};

#[wasm_bindgen]
extern "C" {
    /// In static/boot.js. It resolves to a worker that is ready.
    #[wasm_bindgen(js_name = taktlineSpawn)]
    fn spawn(program: &str) -> Promise;
}

/// The message of something that JavaScript has thrown.
pub fn describe(error: &JsValue) -> String {
    let message = || Reflect::get(error, &"message".into()).ok()?.as_string();
    error.as_string().or_else(message).unwrap_or_else(|| "no reason was given".to_owned())
}

/// How many workers can run at once.
pub fn cores() -> usize {
    (gloo::utils::window().navigator().hardware_concurrency() as usize).max(1)
}

#[derive(Default)]
struct Queue {
    /// How to resolve and to reject each request that has no answer yet, oldest first.
    waiting: VecDeque<(Function, Function)>,
    /// Why the worker is gone.
    ended: Option<String>,
}

impl Queue {
    fn end(&mut self, reason: &str) {
        let reason = JsValue::from(self.ended.get_or_insert_with(|| reason.to_owned()).as_str());
        self.waiting.drain(..).for_each(|(_, reject)| settle(&reject, &reason));
    }

    fn crash(&mut self, cause: &str) {
        self.end(&format!("the worker failed, through a fault or for lack of memory ({cause})"));
    }

    fn receive(&mut self, answer: Answer) {
        match answer {
            Answer::Reply(value) => {
                self.waiting.pop_front().iter().for_each(|(resolve, _)| settle(resolve, &value))
            }
            Answer::Refusal(text) => {
                self.waiting.pop_front().iter().for_each(|(_, reject)| settle(reject, &text.as_str().into()));
            }
            Answer::Panic(text) => self.crash(&text),
        }
    }
}

fn settle(function: &Function, value: &JsValue) {
    // A promise's own functions never throw.
    function.call1(&JsValue::NULL, value).ok();
}

/// A running worker.
pub struct Worker {
    thread: web_sys::Worker,
    queue: Rc<RefCell<Queue>>,
    _listeners: [EventListener; 3],
}

impl Worker {
    pub async fn spawn(kind: Kind) -> Result<Self, String> {
        let thread = JsFuture::from(spawn(kind.program())).await;
        let thread: web_sys::Worker = thread
            .map_err(|error| format!("a worker could not start: {}", describe(&error)))?
            .unchecked_into();
        thread.set_onmessage(None);
        thread.set_onerror(None);
        let queue = Rc::new(RefCell::new(Queue::default()));
        let listeners = ["message", "messageerror", "error"].map(|name| {
            let (queue, options) = (Rc::clone(&queue), EventListenerOptions::enable_prevent_default());
            EventListener::new_with_options(&thread, name, options, move |event| {
                event.prevent_default();
                let mut queue = queue.borrow_mut();
                match name {
                    "message" => {
                        queue.receive(Answer::from_message(event.unchecked_ref::<MessageEvent>().data()))
                    }
                    _ => queue.crash(&describe(event)),
                }
            })
        });
        Ok(Self { thread, queue, _listeners: listeners })
    }

    /// Sends a call at once, not when the reply is awaited, so that the next can queue behind it.
    pub fn ask<C: Call>(&self, call: C) -> impl Future<Output = Result<C::Reply, String>> + use<C> {
        let reply = self.send(request(&call));
        async move {
            let value = reply.await.map_err(|error| describe(&error))?;
            serde_wasm_bindgen::from_value(value).map_err(|error| error.to_string())
        }
    }

    fn send(&self, message: Result<JsValue, String>) -> JsFuture {
        let mut queue = self.queue.borrow_mut();
        let message = queue.ended.clone().map_or(message, Err).map_err(JsValue::from);
        let sent = message.and_then(|message| self.thread.post_message(&message));
        JsFuture::from(Promise::new(&mut |resolve, reject| match &sent {
            Ok(()) => queue.waiting.push_back((resolve, reject)),
            Err(error) => settle(&reject, error),
        }))
    }

    /// Whether it has crashed or been terminated.
    pub fn has_ended(&self) -> bool {
        self.queue.borrow().ended.is_some()
    }

    /// Ends it in the middle of whatever it does. Calls without an answer fail.
    pub fn terminate(&self) {
        self.thread.terminate();
        self.queue.borrow_mut().end("the worker was stopped");
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.terminate();
    }
}

thread_local! {
    static STANDING: RefCell<[Option<Rc<Worker>>; 3]> = const { RefCell::new([None, None, None]) };
}

async fn standing(kind: Kind) -> Result<Rc<Worker>, String> {
    let alive = || {
        STANDING.with_borrow(|workers| workers[kind as usize].clone()).filter(|worker| !worker.has_ended())
    };
    if let Some(worker) = alive() {
        return Ok(worker);
    }
    let fresh = Worker::spawn(kind).await?;
    // Another call may have started one in the meantime.
    let worker = alive().unwrap_or_else(|| Rc::new(fresh));
    STANDING.with_borrow_mut(|workers| {
        if kind == Kind::Solver {
            workers[Kind::Starter as usize] = None;
        }
        workers[kind as usize] = Some(Rc::clone(&worker));
    });
    Ok(worker)
}

/// Has a short request answered by the standing worker of its kind.
pub async fn ask<C: Call>(call: C) -> Result<C::Reply, String> {
    let early = C::EARLY
        && STANDING.with_borrow(|workers| {
            workers[Kind::Starter as usize].is_some() && workers[Kind::Solver as usize].is_none()
        });
    // Held until it has answered, even if another takes its place.
    let worker = standing(if early { Kind::Starter } else { C::WORKER }).await?;
    worker.ask(call).await
}
