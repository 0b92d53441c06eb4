// The service worker. A release is cached whole or not at all, and its files have names of their
// own, so a page that is still open keeps its own workers while a new release takes over.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const RELEASE = "@RELEASE@";
const FILES = "@FILES@".split(" ").map((name) => (name === "index.html" ? "./" : name));
/** Sites under other paths of this origin have caches of their own. */
const PREFIX = `walshlab ${worker.registration.scope} `;
const CACHE = PREFIX + RELEASE;

async function install() {
  const cache = await caches.open(CACHE);
  try {
    await cache.addAll(FILES.map((name) => new Request(name, { cache: "no-cache" })));
    // A host in the middle of an update can still have the last release's page.
    const page = await (await cache.match("./"))?.text();
    if (!page?.includes(RELEASE)) throw new Error("the page is of another release");
  } catch (error) {
    await caches.delete(CACHE);
    throw error;
  }
  await worker.skipWaiting();
}

async function dropOtherReleases() {
  const pages = await worker.clients.matchAll({ type: "window" });
  if (pages.length > 1) return;
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  // A waiting release is not an old one.
  if (!worker.registration.installing && !worker.registration.waiting) {
    await Promise.all(others.map((name) => caches.delete(name)));
  }
}

/** @param {Request} request */
async function respond(request) {
  const path = new URL(request.url).pathname.replace(/index\.html$/, "");
  const isPage = path === new URL(worker.registration.scope).pathname;
  const options = { ignoreVary: true };
  const cached = await (isPage ? caches.match("./", { ...options, cacheName: CACHE }) : caches.match(request, options));
  return cached ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("fetch", (event) => event.respondWith(respond(event.request)));
// Each page says its release. Once the only page is of this one, no other is needed.
worker.addEventListener("message", (event) => {
  if (event.data === RELEASE) event.waitUntil(dropOtherReleases());
});
