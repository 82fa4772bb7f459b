// Keeps one whole release of the app, so that it opens with no network and never runs files from
// two releases together. Feeds are left alone: the widget keeps the last good one itself.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

// The build fills in these two.
const RELEASE = "{{release}}";
const LISTING = "{{files}}";

const SCOPE = worker.registration.scope;
/** Caches are shared by a whole origin, which may hold several deployments. */
const PREFIX = `seatcast-app ${SCOPE} `;
const CACHE = PREFIX + RELEASE;

/** The SHA-256 of each file, by name. */
const DIGESTS = new Map(LISTING.split("\n").map((line) => [line.slice(65), line.slice(0, 64)]));

/** Scripts and styles must fit each other exactly. Pages and icons are the site's to edit. */
const isCode = (/** @type {string} */ name) => /\.(js|wasm|css)$/.test(name);
/** Most visitors never open these, so they are kept only once they have been used. */
const isOptional = (/** @type {string} */ name) =>
  /analyst|setup|example|schema|512\.png$|^sw\.js$/.test(name);

/**
 * @param {string} name
 * @param {ArrayBuffer} body
 */
async function belongsToRelease(name, body) {
  if (name.endsWith(".html")) return new TextDecoder().decode(body).includes(RELEASE);
  if (!isCode(name)) return true;
  const digest = [...new Uint8Array(await crypto.subtle.digest("SHA-256", body))];
  return digest.map((byte) => byte.toString(16).padStart(2, "0")).join("") === DIGESTS.get(name);
}

/**
 * Downloads a file and keeps it, if the server still has this release's.
 * @param {string} name
 * @returns {Promise<Response | undefined>}
 */
async function download(name) {
  // The second address gets past a proxy that holds another release's file.
  for (const address of [SCOPE + name, `${SCOPE}${name}?${RELEASE}`]) {
    const response = await fetch(address, { cache: "no-cache" });
    const body = await response.arrayBuffer();
    if (!response.ok || !(await belongsToRelease(name, body))) continue;
    // A copy, because a response that was redirected cannot answer a navigation.
    const copy = new Response(body, { headers: response.headers });
    await keep(SCOPE + name, copy.clone());
    return copy;
  }
  return undefined;
}

/**
 * A full disk costs only the use offline.
 * @param {string} address
 * @param {Response} response
 */
async function keep(address, response) {
  await caches
    .open(CACHE)
    .then((cache) => cache.put(address, response))
    .catch(() => {});
}

/** @param {string} address */
function kept(address) {
  return caches.match(address, { cacheName: CACHE, ignoreVary: true }).catch(() => undefined);
}

/** Fails if an upload is only half done. The browser then stays as it was, and tries again later. */
async function install() {
  const names = [...DIGESTS.keys()].filter((name) => !isOptional(name));
  await Promise.allSettled(names.map(download));
  for (const name of names) {
    if (await kept(SCOPE + name)) continue;
    await caches.delete(CACHE);
    throw new Error(`Seatcast cannot work offline: ${name} is missing, or is of another release`);
  }
}

async function activate() {
  const outdated = (await caches.keys()).filter((key) => key.startsWith(PREFIX) && key !== CACHE);
  await Promise.all(outdated.map((key) => caches.delete(key)));
  await worker.clients.claim();
}

/**
 * @param {string} name
 * @param {FetchEvent} event
 */
async function releaseFile(name, event) {
  const stored = await kept(SCOPE + name);
  if (stored && !isCode(name)) event.waitUntil(download(name).catch(() => {}));
  const response = stored ?? (await download(name));
  if (response) return response;
  // The server has moved on. New code must not join a page that was served from the cache.
  event.waitUntil(worker.registration.update().catch(() => {}));
  const wouldMix = isCode(name) && (await kept(`${SCOPE}seatcast.js`));
  return wouldMix ? Response.error() : fetch(event.request);
}

/**
 * A plan image, or a logo, style sheet or file of words that the site has added: the newest that can be had.
 * @param {FetchEvent} event
 */
async function siteFile(event) {
  const { request } = event;
  try {
    const response = await fetch(request);
    // The scope may also hold other pages of the site, whose files are not ours to keep.
    const page = await worker.clients.get(event.clientId);
    if (response.ok && page && nameAt(page.url)) {
      event.waitUntil(keep(request.url, response.clone()));
    }
    return response;
  } catch {
    return (await kept(request.url)) ?? Response.error();
  }
}

/**
 * The name of the release's file at an address, if there is one.
 * @param {string} address
 */
function nameAt(address) {
  if (!address.startsWith(SCOPE)) return undefined;
  const name = address.slice(SCOPE.length).replace(/[?#].*/, "") || "index.html";
  return DIGESTS.has(name) && name !== "sw.js" ? name : undefined;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", ({ data }) => {
  if (data === "take-over") worker.skipWaiting();
});

worker.addEventListener("fetch", (event) => {
  const { method, url, destination } = event.request;
  if (method !== "GET" || new URL(url).origin !== worker.location.origin) return;
  const name = nameAt(url);
  if (name) {
    event.respondWith(releaseFile(name, event));
  } else if (["image", "style"].includes(destination) || url.endsWith("words.json")) {
    event.respondWith(siteFile(event));
  }
});
