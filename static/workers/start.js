// Follows wasm-bindgen's glue in each worker's script. The first message is the compiled module, whose
// `main` takes over the handler.

self.onmessage = (/** @type {MessageEvent<WebAssembly.Module>} */ event) => {
  wasm_bindgen({ module_or_path: event.data }).catch(reportError);
};
