//! Writing to the clipboard.

use gloo::file::Blob;
use js_sys::{Array, Object, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, future_to_promise};

const TEXT: &str = "text/plain";

// These throw where a page gets no clipboard, as on plain HTTP.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = ["navigator", "clipboard"])]
    fn write(items: &Array) -> Result<Promise, JsValue>;
    #[wasm_bindgen(catch, js_namespace = ["navigator", "clipboard"], js_name = writeText)]
    fn write_text(text: &str) -> Result<Promise, JsValue>;

    type ClipboardItem;
    #[wasm_bindgen(constructor, catch)]
    fn new(contents: &Object) -> Result<ClipboardItem, JsValue>;
}

async fn succeeds(promise: Result<Promise, JsValue>) -> bool {
    match promise {
        Ok(promise) => JsFuture::from(promise).await.is_ok(),
        Err(_) => false,
    }
}

/// False if the browser refuses.
pub async fn copy(text: &str) -> bool {
    succeeds(write_text(text)).await
}

/// Copies a text that is still being made, or nothing for `None`, and waits for it. Safari allows a write only during the
/// click, so this is called then, and hands the browser a promise.
pub async fn copy_when_made(text: impl Future<Output = Option<String>> + 'static) -> bool {
    let blob = future_to_promise(async {
        let text = text.await.ok_or(JsValue::UNDEFINED)?;
        Ok(Blob::new_with_options(text.as_str(), Some(TEXT)).into())
    });
    let (made, contents) = (JsFuture::from(blob.clone()), Object::new());
    let item = Reflect::set(&contents, &TEXT.into(), &blob).and_then(|_| ClipboardItem::new(&contents));
    let copied = succeeds(item.and_then(|item| write(&Array::of1(&item)))).await;
    made.await.is_ok() && copied
}
