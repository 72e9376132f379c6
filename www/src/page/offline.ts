/** How long to wait before caching the site, so that the first view's downloads do not compete with it. */
const DELAY_MILLISECONDS = 1500;

/** Registers the service worker, which caches the site for use offline. If that fails, the page still works online. */
export function keepForOffline(): void {
  setTimeout(() => navigator.serviceWorker?.register("./service-worker.js").catch(() => {}), DELAY_MILLISECONDS);
}
