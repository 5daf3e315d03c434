//! Opening a line: from an address, from a file, or by dropping one on the page.

use std::cell::Cell;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, DragEvent, File, Response};
use yew::prelude::*;

use super::address::Source;
use super::state::{Dispatcher, Origin, Screen, Upload};
use super::{Action, Document, Notice, Shared, pool, storage};
use crate::model::limits;
use crate::worker::Bytes;
use crate::worker::calls::built_in::{LocateBenchmark, ReadBenchmark, ReadExample};
use crate::worker::calls::document::{Content, ReadFile, ReadLink};
use crate::worker::calls::first::ReadFirst;
use crate::worker::calls::generate::Generate;

const TOO_MANY_REQUESTS: u16 = 429;
const UNREACHABLE: &str = "This site has no copy of the file, and its public repository cannot be reached. Check \
                           the connection, or try later. The examples and the generator work without one.";
const RATE_LIMITED: &str = "The file's host limits the downloads from one network, and yours has reached that \
                            limit. Try again in an hour. The examples and the generator need no download.";

thread_local! {
    /// Counts what has been asked for, so that a slow download cannot replace a line opened after it.
    static LATEST: Cell<u32> = const { Cell::new(0) };
}

impl Source {
    fn name(&self) -> &'static str {
        match self {
            Self::Example(_) => "the example",
            Self::Benchmark { .. } => "the benchmark",
            Self::Link(_) => "the link",
            Self::Saved(_) => "the saved line",
        }
    }

    pub async fn read(self) -> Result<(Content, Origin), String> {
        let content = match self {
            Self::Example(id) => pool::ask(ReadExample(id)).await?,
            Self::Link(payload) => pool::ask(ReadLink(payload)).await?,
            Self::Benchmark { path, stations } => benchmark(path, stations).await?,
            Self::Saved(id) => {
                let (text, payload) = storage::load(&id)?;
                let content = pool::ask(ReadLink(payload)).await.map_err(|cause| storage::damaged(&cause))?;
                return Ok((content, Origin::Saved { id, text }));
            }
        };
        Ok((content, Origin::Public))
    }
}

async fn bytes(buffer: Result<js_sys::Promise, JsValue>) -> Result<Vec<u8>, JsValue> {
    Ok(js_sys::Uint8Array::new(&JsFuture::from(buffer?).await?).to_vec())
}

/// Fails with the answer's status, or 0 if none came whole.
async fn download(url: &str) -> Result<Vec<u8>, u16> {
    let answer = JsFuture::from(window().fetch_with_str(url)).await;
    let response: Response = answer.map_err(|_| 0_u16)?.unchecked_into();
    if !response.ok() {
        return Err(response.status());
    }
    bytes(response.array_buffer()).await.map_err(|_| 0)
}

async fn benchmark(path: String, stations: Option<String>) -> Result<Content, String> {
    let count = |text: String| text.parse().map_err(|_| format!("\"{text}\" is no number of stations"));
    let stations = stations.map(count).transpose()?;
    let mut urls = pool::ask(LocateBenchmark(path.clone())).await?;
    if window().location().protocol().is_ok_and(|protocol| protocol == "file:") {
        urls.retain(|url| url.starts_with("https:"));
    }
    let mut failure = UNREACHABLE.to_owned();
    for url in urls {
        let bytes = match download(&url).await {
            Ok(bytes) => bytes,
            Err(TOO_MANY_REQUESTS) => {
                failure = RATE_LIMITED.to_owned();
                continue;
            }
            Err(_) => continue,
        };
        match pool::ask(ReadBenchmark { path: path.clone(), stations, bytes: Bytes(bytes) }).await {
            Ok(content) => return Ok(content),
            Err(cause) => failure = cause,
        }
    }
    Err(failure)
}

/// Shows that `what` is loading, then dispatches the actions that `reading` gives, or reports its failure.
fn load(
    dispatcher: &Dispatcher,
    what: String,
    reading: impl Future<Output = Result<Vec<Action>, String>> + 'static,
) {
    let (dispatcher, ticket) = (dispatcher.clone(), LATEST.get() + 1);
    LATEST.set(ticket);
    dispatcher.dispatch(Action::Loading(Some(what.clone())));
    spawn_local(async move {
        let failure = |cause| vec![Action::Notify(Notice::error(format!("Could not open {what}"), cause))];
        let actions = reading.await.unwrap_or_else(failure);
        if LATEST.get() == ticket {
            actions.into_iter().chain([Action::Loading(None)]).for_each(|action| dispatcher.dispatch(action));
        }
    });
}

pub fn source(dispatcher: &Dispatcher, source: Source, solve: bool) {
    load(dispatcher, source.name().to_owned(), async move {
        let (content, origin) = source.read().await?;
        Ok(vec![Action::Open(Document { content, origin, solve })])
    });
}

pub fn first_example(dispatcher: &Dispatcher) {
    load(dispatcher, "the example".to_owned(), async {
        let (spec, auto) = pool::ask(ReadFirst).await?;
        let document = Document { origin: Origin::FirstVisit, ..Document::new(spec.into_spec()) };
        Ok(vec![Action::Algorithms(vec![auto]), Action::Open(document)])
    });
}

pub fn generated(dispatcher: &Dispatcher, call: Generate) {
    load(dispatcher, "the generated line".to_owned(), async move {
        let spec = pool::ask(call).await?.into_spec();
        Ok(vec![Action::Open(Document::new(spec)), Action::Show(Screen::Balance)])
    });
}

/// A file's name without its extension.
pub fn stem(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

pub fn file(dispatcher: &Dispatcher, file: File) {
    let name = file.name();
    load(dispatcher, name.clone(), async move {
        if file.size() > limits::FILE_BYTES as f64 {
            return Err(format!(
                "The file is larger than {} MB; keep only the tasks in it.",
                limits::FILE_BYTES >> 20
            ));
        }
        let bytes = bytes(Ok(Blob::array_buffer(&file))).await.map_err(|error| pool::describe(&error))?;
        let call = ReadFile { name: stem(&name).to_owned(), bytes: Bytes(bytes.clone()) };
        Ok(match pool::ask(call).await? {
            Some(content) => {
                let solve = content.plan.is_none();
                vec![
                    Action::Open(Document { solve, ..Document::new(content) }),
                    Action::Show(Screen::Balance),
                ]
            }
            None => vec![Action::Import(Some(Shared::new(Upload { name, bytes })))],
        })
    });
}

/// Opens a file that is dropped anywhere. True while one is held over the page.
#[hook]
pub fn use_drop(dispatcher: Dispatcher) -> bool {
    let hovering = use_state_eq(|| false);
    let setter = hovering.setter();
    use_effect_with(dispatcher, move |dispatcher| {
        let listeners = ["dragover", "dragleave", "drop"].map(|name| {
            let (dispatcher, setter) = (dispatcher.clone(), setter.clone());
            let options = EventListenerOptions::enable_prevent_default();
            EventListener::new_with_options(&window(), name, options, move |event| {
                let data = event.unchecked_ref::<DragEvent>().data_transfer();
                let Some(data) = data.filter(|data| data.types().includes(&"Files".into(), 0)) else {
                    return;
                };
                event.prevent_default();
                setter.set(name == "dragover");
                if let Some(dropped) = data.files().and_then(|files| files.get(0)).filter(|_| name == "drop")
                {
                    file(&dispatcher, dropped);
                }
            })
        });
        move || drop(listeners)
    });
    *hovering
}
