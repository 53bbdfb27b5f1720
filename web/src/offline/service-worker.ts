/**
 * Stores each release whole, and serves it from there. The bundler writes the release into this script, so
 * a new release changes the script, and the browser installs it.
 */

declare const RELEASE: { hash: string; files: string[] };

interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

/** TypeScript cannot have its types for workers beside those for pages. */
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: "install" | "activate" | "fetch", listener: (event: WorkerEvent) => void): void;
};

const { scope } = self.registration;
/** Other copies of the site may share the origin, and so its caches. */
const prefix = `bitproof ${scope} `;
const cacheName = prefix + RELEASE.hash;
const urls = new Set(RELEASE.files.map((file) => new URL(file, scope).href));

async function install(): Promise<void> {
  const cache = await caches.open(cacheName);
  await cache.addAll([...urls].map((url) => new Request(url, { cache: "no-cache" })));
  await self.skipWaiting();
}

/** The release before this one stays, for open pages that have yet to load a part of it. */
async function activate(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function respond(request: Request, url: string): Promise<Response> {
  const stored = await caches.match(url, { ignoreVary: true, ...(urls.has(url) && { cacheName }) });
  if (!stored) return fetch(request);
  // Some hosts redirect `index.html` to its folder, and a page may not be served by a redirected response.
  return stored.redirected ? new Response(stored.body, stored) : stored;
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const url = origin + pathname === scope ? `${scope}index.html` : origin + pathname;
  const ours = urls.has(url) || url.startsWith(`${scope}chunk-`);
  if (ours && event.request.method === "GET") event.respondWith(respond(event.request, url));
});

export {};
