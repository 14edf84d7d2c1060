// Keeps one whole version of the site for use offline. xtask fills in the version and the list of files.

const VERSION = "$VERSION";
const FILES = "$FILES".split(" ");

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const home = worker.registration.scope;
// Other sites, and other copies of windtally, may share this origin's caches.
const cachePrefix = `windtally ${home} `;
const cacheName = cachePrefix + VERSION;

async function install() {
  const cache = await caches.open(cacheName);
  await Promise.all(
    [home, ...FILES].map(async (url) => {
      const response = await fetch(url, { cache: "no-cache" });
      if (!response.ok) throw new Error(`${url} could not be loaded`);
      // In the middle of an upload the server may hold two versions. The browser tries again on the next visit.
      if (url === home && !(await response.clone().text()).includes(VERSION)) throw new Error("Versions differ");
      // A copy forgets the server's redirects, which a browser would refuse when it opens the page.
      await cache.put(url, new Response(response.body, response));
    }),
  );
}

async function activate() {
  // Besides the tab that asked, others may still run an old version and load its files.
  const alone = (await worker.clients.matchAll()).length <= 1;
  // A still newer version may be filling its own cache.
  if (alone && !worker.registration.installing && !worker.registration.waiting) {
    const old = (await caches.keys()).filter((name) => name.startsWith(cachePrefix) && name !== cacheName);
    await Promise.all(old.map((name) => caches.delete(name)));
  }
  await worker.clients.claim();
}

/** @param {Request} request */
async function respond(request) {
  const url = request.url.replace(/[?#].*/, "").replace(/\/index\.html$/, "/");
  // An asset's path names its version, so it is right from whichever cache has it.
  return (await caches.match(url, { cacheName })) ?? (await caches.match(url)) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", (event) => {
  if (event.data === "activate") void worker.skipWaiting();
});
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(respond(event.request));
});
