//! A worker's loop.

use gloo::events::EventListener;
use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::{Answer, Call};

/// A call's name, with the function that answers it.
pub(super) type Route = (&'static str, fn(JsValue) -> Result<JsValue, String>);

pub(super) const fn route<C: Call>() -> Route {
    (C::NAME, |content| {
        let call: C = serde_wasm_bindgen::from_value(content).map_err(|error| error.to_string())?;
        serde_wasm_bindgen::to_value(&call.answer()?).map_err(|error| error.to_string())
    })
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(answer: Answer) {
    if let Err(error) = scope().post_message(&answer.into_message()) {
        // The page must not wait for ever: an uncaught error makes it replace this worker.
        wasm_bindgen::throw_val(error);
    }
}

pub(super) fn serve(routes: &'static [Route]) {
    std::panic::set_hook(Box::new(|panic| post(Answer::Panic(panic.to_string()))));
    scope().set_onmessage(None);
    EventListener::new(&scope(), "message", move |event| {
        let request: Array = event.unchecked_ref::<MessageEvent>().data().unchecked_into();
        let name = request.get(0).as_string().unwrap_or_default();
        let Some((_, answer)) = routes.iter().find(|route| route.0 == name) else {
            panic!("this worker has no route for \"{name}\"");
        };
        post(answer(request.get(1)).map_or_else(Answer::Refusal, Answer::Reply));
    })
    .forget();
    // The page sends nothing before this.
    post(Answer::Reply(JsValue::UNDEFINED));
}
