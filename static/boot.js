// Starts the page, and starts workers for it. It alone knows where the files of a release are: beside
// this script, or packed into the page when the whole site is one file.

(() => {
  const IS_SPLIT = JSON.parse("{{split}}");
  const { src: folder, text: ownText } = /** @type {HTMLScriptElement} */ (document.currentScript);

  /** @type {Promise<void> | undefined} */
  let offline;

  /** @param {string} text a character for each byte */
  function bytesOf(text) {
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
    return bytes;
  }

  /**
   * @param {string} name
   * @returns {Promise<Response>}
   */
  async function load(name) {
    const packed = document.getElementById(name)?.textContent;
    if (packed) {
      return new Response(new Blob([bytesOf(atob(packed))]).stream().pipeThrough(new DecompressionStream("gzip")));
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
    if (folder) return name === "app" ? folder : new URL(`${name}.js`, folder).href;
    const text = name === "app" ? ownText : await (await load(`${name}.js`)).text();
    return URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
  }

  /**
   * Remembers what `make` gives for each name, unless it fails.
   * @template T
   * @param {(name: string) => Promise<T>} make
   */
  function once(make) {
    /** @type {Map<string, Promise<T>>} */
    const made = new Map();
    return (/** @type {string} */ name) => {
      const result = made.get(name) ?? make(name);
      made.set(name, result);
      result.catch(() => made.delete(name));
      return result;
    };
  }

  // A module is compiled once, however many workers run it.
  const [moduleOf, scriptOf] = [once(compile), once(script)];

  /**
   * The exports of the page's module while the screens that scripts/lib/split.js moved out are missing.
   * @type {WebAssembly.Exports | undefined}
   */
  let incomplete;

  /** @param {WebAssembly.Module} rest */
  function complete(rest) {
    if (incomplete) new WebAssembly.Instance(rest, { ...wasm_bindgen.imports(), first: incomplete });
    incomplete = undefined;
  }

  async function loadRest() {
    if (incomplete) complete(await moduleOf("rest"));
  }

  /** Blocks the page, which happens only if one of those screens is opened in a first visit's first seconds. */
  function loadRestNow() {
    const request = new XMLHttpRequest();
    request.open("GET", new URL("rest.wasm", folder), false);
    // A blocking request can only give text; this encoding leaves each byte in the low half of a character.
    request.overrideMimeType("text/plain; charset=x-user-defined");
    try {
      request.send();
      complete(new WebAssembly.Module(bytesOf(request.responseText)));
    } catch (error) {
      const textContent = "A part of Taktline could not be downloaded. Check the connection, then reload the page.";
      document.body.append(Object.assign(document.createElement("p"), { className: "crash", role: "alert", textContent }));
      throw error;
    }
  }

  /**
   * Resolves once the worker listens.
   * @param {string} name
   * @returns {Promise<Worker>}
   */
  async function spawn(name) {
    const [module, url] = await Promise.all([moduleOf(name), scriptOf(name), name === "app" || loadRest()]);
    if (name === "worker" && folder) offline ??= keepForOffline();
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
    Object.assign(globalThis, { taktlineSpawn: spawn, taktlineLoadRest: loadRestNow });
    // Only a first visit to the bare address goes without the solver and the other screens at first.
    const whole = Boolean(!folder || location.hash || navigator.serviceWorker?.controller);
    if (whole) moduleOf("worker");
    const [module, rest] = await Promise.all([moduleOf("app"), IS_SPLIT && whole && moduleOf("rest")]);
    if (!IS_SPLIT) return wasm_bindgen({ module_or_path: module });
    // Unlike the glue's asynchronous start, this leaves the page no turn to render before it is complete.
    incomplete = wasm_bindgen.initSync({ module });
    if (rest) complete(rest);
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
