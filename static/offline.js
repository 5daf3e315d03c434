// The page's side of working offline; workers/offline.js is the service worker.
/* exported keepForOffline */

/** Installs the service worker, and raises `taktline-update` on the window when a newer release is ready. */
async function keepForOffline() {
  const release = document.documentElement.dataset.release;
  try {
    // While any tab holds this lock, the service worker keeps that release's files.
    navigator.locks.request(`taktline ${release}`, { mode: "shared" }, () => new Promise(() => {})).catch(() => {});
    navigator.serviceWorker.onmessage = (event) => {
      if (event.data.release !== release) dispatchEvent(new Event("taktline-update"));
    };
    const registration = await navigator.serviceWorker.register("offline.js");
    document.addEventListener("visibilitychange", () => {
      if (!document.hidden) registration.update().catch(() => {});
    });
  } catch {
    // Browsers refuse service workers on plain HTTP and in some frames. The page then needs the network.
  }
}
