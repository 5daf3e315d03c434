//! The logs of experiments, line by line in IndexedDB: they outgrow local storage, where they would crowd
//! out saved lines. The few methods that this needs are declared here, since they cost less than web-sys's.

use std::cell::RefCell;

use js_sys::{Array, Function, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::DomException;

const DATABASE: &str = "taktline.lab";
const VERSION: u32 = 1;
const STORE: &str = "lines";

#[wasm_bindgen]
extern "C" {
    /// A request, a database, a transaction or an object store.
    #[derive(Clone)]
    type Handle;

    #[wasm_bindgen(catch, js_namespace = indexedDB)]
    fn open(name: &str, version: u32) -> Result<Handle, JsValue>;
    #[wasm_bindgen(js_namespace = IDBKeyRange)]
    fn bound(first: &str, last: &str) -> JsValue;
    #[wasm_bindgen(method, js_name = addEventListener)]
    fn on(this: &Handle, event: &str, listener: &JsValue);
    #[wasm_bindgen(method, getter)]
    fn result(this: &Handle) -> Handle;
    #[wasm_bindgen(method, getter)]
    fn error(this: &Handle) -> Option<DomException>;
    #[wasm_bindgen(method)]
    fn close(this: &Handle);
    #[wasm_bindgen(method, js_name = createObjectStore)]
    fn create(this: &Handle, name: &str);
    #[wasm_bindgen(method, catch)]
    fn transaction(this: &Handle, name: &str, mode: &str) -> Result<Handle, JsValue>;
    #[wasm_bindgen(method, js_name = objectStore)]
    fn store(this: &Handle, name: &str) -> Handle;
    #[wasm_bindgen(method, catch)]
    fn put(this: &Handle, line: &str, key: &str) -> Result<Handle, JsValue>;
    #[wasm_bindgen(method, catch, js_name = getAll)]
    fn get_all(this: &Handle, range: &JsValue) -> Result<Handle, JsValue>;
    #[wasm_bindgen(method, catch)]
    fn delete(this: &Handle, range: &JsValue) -> Result<Handle, JsValue>;
}

thread_local! {
    static OPENED: RefCell<Option<Handle>> = const { RefCell::new(None) };
}

/// Why runs are not stored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Refusal {
    /// Storage is full or denied, or holds other runs of the experiment.
    NoRoom,
    /// A later release has upgraded the database.
    Newer,
}

async fn ended(handle: &Handle, [success, failure]: [&str; 2]) -> Result<JsValue, JsValue> {
    let mut listen = |resolve: Function, reject: Function| {
        handle.on(success, &resolve);
        handle.on(failure, &reject);
    };
    JsFuture::from(Promise::new(&mut listen)).await
}

async fn database() -> Result<Handle, Refusal> {
    if let Some(database) = OPENED.with_borrow(Clone::clone) {
        return Ok(database);
    }
    let opening = open(DATABASE, VERSION).or(Err(Refusal::NoRoom))?;
    let fresh = opening.clone();
    opening.on("upgradeneeded", &Closure::once_into_js(move || fresh.result().create(STORE)));
    if ended(&opening, ["success", "error"]).await.is_err() {
        let is_newer = opening.error().is_some_and(|error| error.name() == "VersionError");
        return Err(if is_newer { Refusal::Newer } else { Refusal::NoRoom });
    }
    let (database, closing) = (opening.result(), opening.result());
    // A later release in another tab cannot upgrade the database while this one holds it open.
    let give_way = move || {
        closing.close();
        OPENED.set(None);
    };
    database.on("versionchange", &Closure::once_into_js(give_way));
    OPENED.set(Some(database.clone()));
    Ok(database)
}

/// Makes one request, and gives its result once that is safely stored.
async fn request(make: &dyn Fn(Handle) -> Result<Handle, JsValue>) -> Result<Handle, Refusal> {
    let transaction = database().await?.transaction(STORE, "readwrite").or(Err(Refusal::NoRoom))?;
    let request = make(transaction.store(STORE)).or(Err(Refusal::NoRoom))?;
    ended(&transaction, ["complete", "abort"]).await.or(Err(Refusal::NoRoom))?;
    Ok(request.result())
}

fn lines_of(key: &str) -> JsValue {
    bound(&format!("{key} "), &format!("{key}!"))
}

/// Keeps a run's line or, with `None`, the lines that start the log.
pub async fn keep(key: &str, run: Option<usize>, line: &str) -> Result<(), Refusal> {
    let key = run.map_or_else(|| format!("{key} "), |run| format!("{key} {run}"));
    request(&|store| store.put(line, &key)).await.map(drop)
}

/// An experiment's log; empty if there is none.
pub async fn log(key: &str) -> String {
    let lines = request(&|store| store.get_all(&lines_of(key))).await;
    lines.map(|lines| lines.unchecked_into::<Array>().join("").into()).unwrap_or_default()
}

pub async fn discard(key: &str) {
    // What cannot be reached cannot be shown again either.
    let _ = request(&|store| store.delete(&lines_of(key))).await;
}
