// Keeps one whole release of the site for offline use.
//
// Files in assets/ are named by their content, and every other file names the
// assets of its own release. So the pages come from the network when there is
// one, the assets from any cache, and old and new files can never meet.

declare const FILES: string[];

// The DOM's types and a service worker's cannot be loaded together, so these are the few that it needs.
interface LifeEvent extends Event {
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
  request: Request;
}
const worker = self as unknown as {
  addEventListener(type: string, listener: (event: LifeEvent) => void): void;
  skipWaiting(): Promise<void>;
  clients: { claim(): Promise<void> };
  registration: { scope: string };
};

const { scope } = worker.registration;
const prefix = `downhill ${scope} `;
const isAsset = (file: string): boolean => file.startsWith("assets/");

async function fetchOwn(file: string): Promise<Response> {
  const response = await fetch(file, { cache: isAsset(file) ? "default" : "no-cache" });
  const body = await response.blob();
  if (!response.ok || (!isAsset(file) && !(await body.text()).includes(RELEASE))) {
    throw new Error(`${file} is not of this release`);
  }
  // A copy, because a browser will not navigate to a response that came through a redirect.
  return new Response(body, {
    headers: { "Content-Type": response.headers.get("Content-Type") ?? "", "Access-Control-Allow-Origin": "*" },
  });
}

async function install(): Promise<void> {
  const responses = await Promise.all(FILES.map(async (file) => [file, await fetchOwn(file)] as const));
  await caches.delete(prefix + RELEASE);
  const cache = await caches.open(prefix + RELEASE);
  await Promise.all(responses.map(([file, response]) => cache.put(file, response)));
  await worker.skipWaiting();
}

/** The release before this one stays, for tabs that are still open on it. */
async function activate(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + RELEASE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function answer(request: Request, file: string): Promise<Response> {
  if (isAsset(file)) return (await caches.match(file)) ?? fetch(request);
  const kept = (): Promise<Response | undefined> => caches.match(file, { cacheName: prefix + RELEASE });
  try {
    const response = await fetch(request, { cache: "no-cache" });
    return (response.status >= 500 && (await kept())) || response;
  } catch {
    return (await kept()) ?? Response.error();
  }
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  // Cloudflare redirects /embed.html to /embed, and GitHub Pages serves both.
  const file = request.url
    .slice(scope.length)
    .replace(/[?#].*/, "")
    .replace(/(^|\/)$/, "$1index")
    .replace(/^[^.]*$/, "$&.html");
  if (isAsset(file) || FILES.includes(file)) event.respondWith(answer(request, file));
});

export {};
