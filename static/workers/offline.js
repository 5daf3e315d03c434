// The service worker: it keeps a whole release, and the benchmark files that were opened, for use offline.

const service = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const RELEASE = "{{release}}";
const FILES = "{{files}}".split(" ");
const SCOPE = service.registration.scope;
// Other copies of the site may share this origin, and with it the caches.
const RELEASES = `taktline ${SCOPE} release `;
const BENCHMARKS = `taktline ${SCOPE} benchmarks`;

async function install() {
  const cache = await caches.open(RELEASES + RELEASE);
  // By its name, since not every host answers for a folder.
  const index = await fetch("index.html", { cache: "reload" });
  const text = await index.text();
  // A host in the middle of an upload may still have the old page. The browser tries again later.
  if (!text.includes(RELEASE)) throw new Error("the page is of another release");
  await cache.addAll(FILES);
  // A new response, since one that came through a redirect cannot answer a navigation.
  await cache.put(SCOPE, new Response(text, { headers: index.headers }));
  await service.skipWaiting();
}

async function activate() {
  const { held = [] } = await navigator.locks.query();
  const inUse = (/** @type {string} */ release) =>
    release === RELEASE || held.some((lock) => lock.name === `taktline ${release}`);
  for (const name of await caches.keys()) {
    if (name.startsWith(RELEASES) && !inUse(name.slice(RELEASES.length))) await caches.delete(name);
  }
  await service.clients.claim();
  for (const tab of await service.clients.matchAll()) tab.postMessage({ release: RELEASE });
}

/**
 * The network goes first, so that a reload always brings the newest release. A redirect, to a login or to
 * the site's new address, is left for the browser to follow.
 * @param {Request} request
 */
async function page(request) {
  const [{ url, redirect }, signal] = [request, AbortSignal.timeout(5000)];
  const response = await fetch(url, { cache: "no-cache", redirect, signal }).catch(() => {});
  if (response?.ok || response?.type === "opaqueredirect") return response;
  return (await caches.match(SCOPE, { cacheName: RELEASES + RELEASE })) ?? fetch(request);
}

/** @param {FetchEvent} event */
async function benchmark(event) {
  const cache = await caches.open(BENCHMARKS);
  try {
    const response = await fetch(event.request);
    if (response.ok) event.waitUntil(cache.put(event.request, response.clone()).catch(() => {}));
    return response;
  } catch {
    return (await cache.match(event.request)) ?? Response.error();
  }
}

service.addEventListener("install", (event) => event.waitUntil(install()));
service.addEventListener("activate", (event) => event.waitUntil(activate()));
service.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(SCOPE)) return;
  const path = request.url.slice(SCOPE.length).replace(/[?#].*/, "");
  if (path === "" || path === "index.html") {
    event.respondWith(page(request));
  } else if (path.startsWith("release/")) {
    event.respondWith(caches.match(request, { ignoreVary: true }).then((kept) => kept ?? fetch(request)));
  } else if (path.startsWith("benchmarks/")) {
    event.respondWith(benchmark(event));
  }
});
