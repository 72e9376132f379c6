/** Long enough for what the first view needs to have the connection to itself. */
const DELAY_MILLISECONDS = 1500;

/** Has the service worker fetch the rest of the site. Without one, the page only needs the network. */
export function keepForOffline(): void {
  setTimeout(() => navigator.serviceWorker?.register("./service-worker.js").catch(() => {}), DELAY_MILLISECONDS);
}
