//! The postMessage interface of the compact view. It hears only the page that holds the frame, and
//! tells it nothing but "ready" until that page has spoken.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::utils::window;
use js_sys::{JSON, Object, Reflect};
use serde::Serialize;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::spawn_local;
use web_sys::{MessageEvent, Window};
use yew::prelude::*;

use crate::app::state::{Origin, State, Tone};
use crate::app::{Action, Document, Store, pool};
use crate::worker::calls::message::{Command, ReadMessage, VERSION};

/// The origin to answer to, once a message has come.
type Listener = Rc<RefCell<Option<String>>>;

fn parent() -> Option<Window> {
    window().parent().ok().flatten().filter(|parent| !Object::is(parent, &window()))
}

fn plain(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or(JsValue::NULL)
}

fn post(origin: &str, kind: &str, fields: &[(&str, JsValue)]) {
    let message = Object::new();
    for (name, value) in [("taktline", VERSION.into()), ("type", kind.into())].iter().chain(fields) {
        Reflect::set(&message, &(*name).into(), value).ok();
    }
    // A page opened from a file has no origin that could be named.
    let target = if origin == "null" || origin == "file://" { "*" } else { origin };
    parent().and_then(|parent| parent.post_message(&message, target).ok());
}

fn post_plan(origin: &str, state: &State) {
    let evaluation = state.shown.as_ref().map(|shown| &shown.evaluation);
    let violations: Vec<_> =
        evaluation.iter().flat_map(|found| &found.violations).map(|found| &found.message).collect();
    let metrics = evaluation.map(|found| found.metrics).unwrap_or_default();
    let plan = state.plan.as_deref().filter(|_| evaluation.is_some());
    post(
        origin,
        "plan",
        &[("plan", plain(&plan)), ("metrics", plain(&metrics)), ("violations", plain(&violations))],
    );
}

async fn obey(store: &Store, origin: &str, message: JsValue) -> Result<(), String> {
    let text = JSON::stringify(&message).map_err(|_| "a message must be plain JSON data")?;
    let run = match pool::ask(ReadMessage(text.into())).await? {
        Command::Load { content, run } => {
            store.dispatch(Action::Open(Document { content, origin: Origin::Public, solve: false }));
            post(
                origin,
                "loaded",
                &[("name", store.title().into()), ("tasks", store.spec.tasks.len().into())],
            );
            run
        }
        Command::Run(settings) => {
            settings.into_iter().for_each(|settings| store.dispatch(Action::AdoptSettings(settings)));
            true
        }
        Command::Stop => {
            store.dispatch(Action::Stop);
            false
        }
        Command::Report => {
            post_plan(origin, store);
            false
        }
    };
    if run {
        store.problem.as_ref().map_err(|error| error.to_string())?;
        store.dispatch(Action::Solve);
    }
    Ok(())
}

fn listen(store: Store, listener: Listener) -> EventListener {
    post("*", "ready", &[]);
    EventListener::new(&window(), "message", move |event| {
        let event: &MessageEvent = event.unchecked_ref();
        let (message, origin) = (event.data(), event.origin());
        let from_parent =
            parent().zip(event.source()).is_some_and(|(parent, source)| Object::is(&parent, &source));
        // Course platforms post messages of their own to every frame.
        if from_parent && message.is_object() && Reflect::has(&message, &"taktline".into()) == Ok(true) {
            listener.replace(Some(origin.clone()));
            let store = store.clone();
            spawn_local(async move {
                if let Err(cause) = obey(&store, &origin, message).await {
                    post(&origin, "error", &[("message", cause.into())]);
                }
            });
        }
    })
}

#[hook]
pub fn use_messages(store: &Store) {
    let listener: Listener = use_mut_ref(|| None);
    let (state, heard) = (store.clone(), Rc::clone(&listener));
    // Not before the address's own line is in, which would replace one that a message loads.
    use_effect_with(store.embed.is_some() && (store.opened > 0 || store.loading.is_none()), move |&ready| {
        let events = ready.then(|| listen(state, heard));
        move || drop(events)
    });
    let (state, run) = (store.clone(), &store.run);
    let was_running = use_mut_ref(|| false);
    use_effect_with(
        (run.is_running(), run.progress.as_ref().map(|progress| progress.evaluations)),
        move |&(running, _)| {
            let ended = was_running.replace(running) && !running;
            let Some(origin) = &*listener.borrow() else { return };
            if let Some(progress) = state.run.progress.as_ref().filter(|_| running) {
                let (evaluations, seconds) = (Some(progress.evaluations as f64), Some(progress.seconds));
                let fields = [
                    ("best", progress.best),
                    ("bound", progress.bound),
                    ("evaluations", evaluations),
                    ("seconds", seconds),
                ];
                post(origin, "progress", &fields.map(|(name, value)| (name, plain(&value))));
            } else if let Some(outcome) = state.outcome.as_deref().filter(|_| ended) {
                post(origin, "result", &[("result", plain(outcome))]);
            } else if ended {
                let failure = state.notices.last().filter(|notice| notice.tone == Tone::Error);
                let cause =
                    failure.map_or("the run was stopped before it had a result", |notice| &notice.detail);
                post(origin, "error", &[("message", cause.into())]);
            }
        },
    );
}
