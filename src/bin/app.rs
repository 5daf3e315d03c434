//! The page.

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    /// In static/boot.js.
    #[wasm_bindgen(js_name = taktlineLoadRest)]
    fn load_rest_now();
}

/// Called by the stubs that scripts/lib/split.js leaves for the screens of the second module.
#[wasm_bindgen]
pub fn load_rest() {
    load_rest_now();
}

fn main() {
    taktline::web::page();
}
