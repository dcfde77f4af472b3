/** Keeps one release of the site for use offline. A new one waits until the user accepts it. */

/** xtask writes this ahead of the script. */
declare const RELEASE: { id: string; files: string[]; script: string };

const worker = self as unknown as ServiceWorkerGlobalScope;
const { scope } = worker.registration;
// Several copies of the site may share a host, and so its caches.
const PREFIX = `cusplab ${scope} `;
const NAME = PREFIX + RELEASE.id;

async function store(): Promise<void> {
  // A file in assets/ is named by its content, so the browser's own copy is good.
  const request = (file: string): Request =>
    new Request(scope + file, { cache: file.startsWith("assets/") ? "default" : "reload" });
  const page = await fetch(request(""));
  // A host may still give the last release's page for some minutes after an upload.
  if (!(await page.clone().text()).includes(RELEASE.script))
    throw new Error("The page is of another release.");
  const cache = await caches.open(NAME);
  try {
    await cache.addAll(RELEASE.files.map(request));
    await cache.put(scope, new Response(page.body, page));
  } catch (cause) {
    await caches.delete(NAME);
    throw cause;
  }
}

/** The release before this one stays, since other tabs may still be running it. */
async function tidy(): Promise<void> {
  const active = await caches.open(NAME);
  await active.put(`${scope}.used`, new Response());
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== NAME);
  let isKept = false;
  for (const cacheName of older.reverse()) {
    if (!isKept && (await caches.match(`${scope}.used`, { cacheName }))) isKept = true;
    else await caches.delete(cacheName);
  }
  await worker.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  const address = (request.url.split(/[?#]/)[0] as string).replace(/index\.html$/, "");
  const cacheName = address.startsWith(`${scope}assets/`) ? undefined : NAME;
  return (await caches.match(address, { cacheName, ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(store()));
worker.addEventListener("activate", (event) => event.waitUntil(tidy()));
worker.addEventListener("message", () => worker.skipWaiting());
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(answer(event.request));
});
