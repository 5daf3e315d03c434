/** wasm-bindgen's glue, which packaging puts before our scripts: instantiates a module and runs its `main`. */
declare function wasm_bindgen(options: { module_or_path: WebAssembly.Module }): Promise<WebAssembly.Exports>;

declare namespace wasm_bindgen {
  function initSync(options: { module: WebAssembly.Module }): WebAssembly.Exports;
  function imports(): WebAssembly.Imports;
}
