// Caches a complete copy of each build, so that the playground works with no network.
//
// The names of a build's assets include a hash of their content, so tabs with an old build and a new one can be served
// at the same time. Workbox's precache is not used, because it deletes the old build when the new one takes over: a tab
// that is still open would have to reload, or lose the parts that load on demand.

declare const self: ServiceWorkerGlobalScope;
/** The version, files and entry script of this build. The build step defines this constant at the top of the script. */
declare const BUILD: { version: string; files: string[]; entry: string };

const KEPT_BUILDS = 3;
const TIMEOUT_MILLISECONDS = 3000;

const { scope } = self.registration;
/**
 * The start of this site's cache names. It includes the scope, because sites in other folders share the origin's
 * caches.
 */
const CACHE_PREFIX = `turingdeck ${scope} `;
const CACHE = CACHE_PREFIX + BUILD.version;

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  const { origin, pathname } = new URL(request.url);
  if (request.method !== "GET" || !(origin + pathname).startsWith(scope)) return;
  const file = (origin + pathname).slice(scope.length) || "index.html";
  if (file.startsWith("assets/")) event.respondWith(fromAnyBuild(file, request));
  else if (BUILD.files.includes(file)) event.respondWith(fromHostOrCache(file, request));
});

async function install(): Promise<void> {
  const cache = await caches.open(CACHE);
  try {
    const mode = (file: string): RequestCache => (file.startsWith("assets/") ? "default" : "reload");
    await cache.addAll(BUILD.files.map((file) => new Request(scope + file, { cache: mode(file) })));
    const page = await (await copyOf("index.html", CACHE))?.text();
    if (!page?.includes(BUILD.entry)) throw new Error("the host is partway through an upgrade");
  } catch (error) {
    // The incomplete cache is deleted, and the browser tries to install again at the next visit.
    await caches.delete(CACHE);
    throw error;
  }
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  const earlier = (await ownCaches()).filter((name) => name !== CACHE);
  await Promise.all(earlier.slice(0, 1 - KEPT_BUILDS).map((name) => caches.delete(name)));
  await self.clients.claim();
}

/** Returns the names of this site's caches, oldest first. */
async function ownCaches(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX));
}

function copyOf(file: string, cacheName: string): Promise<Response | undefined> {
  return caches.match(scope + file, { cacheName, ignoreVary: true });
}

async function fromAnyBuild(file: string, request: Request): Promise<Response> {
  const copies = await Promise.all((await ownCaches()).map((name) => copyOf(file, name)));
  return copies.find(Boolean) ?? fetch(request);
}

/** Fetches a file from the host, and falls back to the cached copy if the host is down or slow. */
async function fromHostOrCache(file: string, request: Request): Promise<Response> {
  const fetched = fetch(request);
  const timeout = new Promise<undefined>((resolve) => setTimeout(resolve, TIMEOUT_MILLISECONDS));
  const response = await Promise.race([fetched.catch(() => undefined), timeout]);
  if (response && response.status < 500) return response;
  const copy = await copyOf(file, CACHE);
  // The copy is wrapped in a new response, because browsers refuse a cached page that was reached by a redirect.
  return copy ? new Response(copy.body, copy) : fetched;
}

export {};
