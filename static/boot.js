// Starts the page, and starts workers for it. It alone knows where the files of a release are: beside
// this script, or packed into the page when the whole site is one file.

(() => {
  const folder = /** @type {HTMLScriptElement} */ (document.currentScript).src;

  /**
   * @param {string} name
   * @returns {Promise<Response>}
   */
  async function load(name) {
    const packed = document.getElementById(name)?.textContent;
    if (packed) {
      const text = atob(packed);
      const bytes = new Uint8Array(text.length);
      for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
      return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
    }
    const response = await fetch(new URL(name, folder)).catch(() => undefined);
    if (response?.ok) return response;
    throw new Error(
      response?.status === 404
        ? "a newer release of Taktline has replaced this one; reload the page"
        : `${name} could not be downloaded; check the connection`,
    );
  }

  /** @param {string} name */
  async function compile(name) {
    const response = await load(`${name}.wasm`);
    const streams = response.headers.get("Content-Type") === "application/wasm";
    return streams ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
  }

  /** @param {string} name */
  async function script(name) {
    if (folder) return new URL(`${name}.js`, folder).href;
    return URL.createObjectURL(new Blob([await (await load(`${name}.js`)).text()], { type: "text/javascript" }));
  }

  /** @type {Map<string, Promise<[WebAssembly.Module, string]>>} */
  const prepared = new Map();

  /**
   * A worker's module and script. The module is compiled once, however many workers run it.
   * @param {string} name
   */
  function prepare(name) {
    const parts = prepared.get(name) ?? Promise.all([compile(name), script(name)]);
    prepared.set(name, parts);
    parts.catch(() => prepared.delete(name));
    return parts;
  }

  /**
   * Resolves once the worker listens.
   * @param {string} name
   * @returns {Promise<Worker>}
   */
  async function spawn(name) {
    const [module, url] = await prepare(name);
    const worker = new Worker(url, { name });
    worker.postMessage(module);
    return new Promise((resolve, reject) => {
      worker.onmessage = () => resolve(worker);
      worker.onerror = (event) => {
        event.preventDefault();
        worker.terminate();
        reject(new Error(event.message || "its script could not be loaded; reload the page"));
      };
    });
  }

  /** @param {string} message */
  function giveUp(message) {
    const splash = document.getElementById("splash");
    splash?.setAttribute("role", "alert");
    splash?.replaceChildren(message);
  }

  async function start() {
    Object.assign(globalThis, { taktlineSpawn: spawn });
    const solver = prepare("worker");
    await wasm_bindgen({ module_or_path: await compile("app") });
    // The rest of the release is fetched only once the first picture no longer has to wait for it.
    if (folder) solver.then(() => setTimeout(keepForOffline, 1500)).catch(() => {});
  }

  const advice = "Use a current Firefox, Chrome, Edge or Safari, and allow WebAssembly if it is switched off.";
  if (typeof WebAssembly !== "object") {
    giveUp(`Taktline needs WebAssembly, which this browser does not offer. ${advice}`);
  } else {
    start().catch((error) => {
      const refused = error instanceof WebAssembly.CompileError;
      giveUp(refused ? `This browser cannot run Taktline's WebAssembly. ${advice}` : `Taktline could not start: ${error.message}.`);
    });
  }
})();
