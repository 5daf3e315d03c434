//! The messages between the page and a worker. A worker answers each request once, in order, so they
//! need no numbers. Both ends always come from the same release.

use js_sys::Array;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};

/// The programs that a worker can run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The page's own module, which has just enough for the first picture.
    Starter,
    /// Searches, links, the library, and every reader but the one for tables.
    Solver,
    /// What needs large libraries. It is downloaded on first use.
    Auxiliary,
}

impl Kind {
    /// The name of its binary.
    pub fn program(self) -> &'static str {
        match self {
            Self::Starter => "app",
            Self::Solver => "worker",
            Self::Auxiliary => "auxiliary",
        }
    }
}

/// A request. The page never calls `answer`, so it links none of the code behind it.
pub trait Call: Serialize + DeserializeOwned + 'static {
    const NAME: &'static str;
    const WORKER: Kind;
    /// Whether the starter answers it too, for as long as the solver is not there.
    const EARLY: bool = false;
    /// Whether it can take so long that a component gives it a worker of its own, to end it by.
    const LONG: bool = false;
    type Reply: Serialize + DeserializeOwned + 'static;

    /// Runs in the worker. An error is a message for the user.
    fn answer(self) -> Result<Self::Reply, String>;
}

/// The message that asks for `call`: its name, then its content.
pub fn request<C: Call>(call: &C) -> Result<JsValue, String> {
    let content = serde_wasm_bindgen::to_value(call).map_err(|error| error.to_string())?;
    Ok(Array::of2(&C::NAME.into(), &content).into())
}

/// A message from a worker.
pub enum Answer {
    Reply(JsValue),
    /// The call failed, and the worker goes on.
    Refusal(String),
    /// The last words of a worker that has panicked.
    Panic(String),
}

impl Answer {
    pub(super) fn into_message(self) -> JsValue {
        let (tag, content) = match self {
            Self::Reply(value) => (0, value),
            Self::Refusal(text) => (1, text.into()),
            Self::Panic(text) => (2, text.into()),
        };
        Array::of2(&tag.into(), &content).into()
    }

    pub fn from_message(message: JsValue) -> Self {
        let parts: Array = message.unchecked_into();
        let text = || parts.get(1).as_string().unwrap_or_default();
        match parts.get(0).as_f64() {
            Some(0.0) => Self::Reply(parts.get(1)),
            Some(1.0) => Self::Refusal(text()),
            _ => Self::Panic(text()),
        }
    }
}
