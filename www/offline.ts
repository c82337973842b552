// The service worker, which keeps the site for a visit without a network. It never touches saved work.
//
// The page itself comes from the network while there is one, so a new build shows at the next visit. Every other file has
// a hash in its name, and so comes from a cache.

/** The build puts these in: its own hash, the files that the page starts with, and those that it loads on demand. */
declare const BUILD: { hash: string; first: string[]; later: string[] };
declare const self: ServiceWorkerGlobalScope;

/** A network that takes longer to send the page counts as none. */
const PATIENCE_MILLISECONDS = 3000;

const { scope } = self.registration;
/** Other playgrounds may live on this origin. */
const PREFIX = `fuzzy-osf ${scope} `;
const CACHE = PREFIX + BUILD.hash;

async function install(): Promise<void> {
  const page = await fetch("index.html", { cache: "no-cache" });
  const html = await page.text();
  // While a server changes builds, it may send parts of two. The next visit tries again.
  if (![...BUILD.first, ...BUILD.later].every((file) => html.includes(file))) throw new Error("the page is of another build");
  const savesData = (navigator as { connection?: { saveData: boolean } }).connection?.saveData;
  const cache = await caches.open(CACHE);
  const keep = async (file: string): Promise<void> => {
    const known = await caches.match(file);
    return known ? cache.put(file, known) : cache.add(file);
  };
  try {
    await Promise.all([...BUILD.first, ...(savesData ? [] : BUILD.later)].map(keep));
  } catch (error) {
    await caches.delete(CACHE);
    throw error;
  }
  // A copy, since a browser refuses a page that has come by a redirect.
  await cache.put(scope, new Response(html, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
  await self.skipWaiting();
}

/** The build before this one stays, since a tab may still run it, and the server no longer has its files. */
async function activate(): Promise<void> {
  const earlier = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(earlier.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function openPage(request: Request): Promise<Response> {
  const fresh = fetch(request);
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
  const answer = await Promise.race([fresh.catch(() => undefined), late]);
  if (answer && answer.status < 500) return answer;
  return (await caches.match(scope, { cacheName: CACHE })) ?? fresh;
}

async function openFile(request: Request, name: string): Promise<Response> {
  const known = await caches.match(request, { ignoreVary: true });
  if (known) return known;
  const response = await fetch(request);
  if (response.ok && BUILD.later.includes(name)) {
    const copy = response.clone();
    void caches.open(CACHE).then((cache) => cache.put(request, copy));
  }
  return response;
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { url, mode } = event.request;
  const [name = ""] = url.slice(scope.length).split(/[?#]/);
  if (!url.startsWith(scope)) return;
  if (mode === "navigate" && ["", "index.html"].includes(name)) event.respondWith(openPage(event.request));
  else if (/^[\w-]+-[\da-f]{8,}\.\w+$/.test(name)) event.respondWith(openFile(event.request, name));
});

export {};
