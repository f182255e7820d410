// These two functions are written into a build as text, so each may use nothing from outside itself.

interface LastingEvent {
  waitUntil(work: Promise<unknown>): void;
}

interface FetchEvent extends LastingEvent {
  readonly request: Request;
  readonly clientId: string;
  readonly resultingClientId: string;
  respondWith(response: Promise<Response>): void;
}

/** The key in the cache of each of a build's files, by its path. */
type Build = Map<string, string>;

interface WorkerEvents {
  install: LastingEvent;
  activate: LastingEvent;
  fetch: FetchEvent;
}

/** What is used of a service worker's globals, whose own types cannot be loaded beside the DOM's. */
interface WorkerScope {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: {
    claim(): Promise<void>;
    get(id: string): Promise<object | undefined>;
    matchAll(): Promise<{ id: string }[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener<Name extends keyof WorkerEvents>(name: Name, listener: (event: WorkerEvents[Name]) => void): void;
}

/**
 * The service worker. It stores each file under its path and its hash, so a new build fetches only what has changed. It
 * notes which build each page was opened with, so a game that is running never gets a file of another.
 */
export function serveOffline(worker: WorkerScope, files: [path: string, hash: string][]): void {
  const { registration } = worker;
  const { scope } = registration;
  // Games in other folders of the same site have caches of their own.
  const cacheName = `gloam ${scope}`;
  const openCache = (): Promise<Cache> => caches.open(cacheName);
  const newest: Build = new Map(
    files.map(([path, hash]) => {
      const url = new URL(`./${path.replace(/[%?#\\]/g, encodeURIComponent)}?v=${hash}`, scope);
      return [path, url.href];
    }),
  );

  const NOTE = `${scope}?page=`;
  const builds = new Map<string, Build>();

  async function noteBuild(page: string): Promise<void> {
    await (await openCache()).put(NOTE + page, new Response(JSON.stringify([...newest])));
  }

  async function buildOf(page: string): Promise<Build> {
    const note = builds.has(page) ? undefined : await caches.match(NOTE + page, { cacheName });
    if (note) builds.set(page, new Map(await note.json()));
    return builds.get(page) ?? newest;
  }

  async function store(cache: Cache, key: string): Promise<void> {
    if (await cache.match(key)) return;
    const response = await fetch(key, { cache: 'reload' });
    if (!response.ok) throw new Error(`The game cannot be kept for offline play: ${key} gave ${response.status}.`);
    // A copy forgets that the host redirected, which a browser would refuse for a page.
    await cache.put(key, new Response(response.body, { headers: response.headers }));
  }

  async function install(): Promise<void> {
    const cache = await openCache();
    const queue = [...newest.values()];
    const storeRest = async (): Promise<void> => {
      for (let key = queue.pop(); key; key = queue.pop()) await store(cache, key);
    };
    // A few at a time leave the line free for the game that is loading meanwhile.
    await Promise.all([storeRest(), storeRest(), storeRest(), storeRest()]);
    void worker.skipWaiting();
  }

  async function activate(): Promise<void> {
    await worker.clients.claim();
    // The page of a first visit came from the network, and so has no note yet.
    for (const { id } of await worker.clients.matchAll()) if ((await buildOf(id)) === newest) await noteBuild(id);
    await clearUp();
  }

  /** Deletes what neither the newest build nor an open page needs. */
  async function clearUp(): Promise<void> {
    const cache = await openCache();
    const stored = (await cache.keys()).map(({ url }) => url);
    const needed = new Set(newest.values());
    for (const note of stored.filter((url) => url.startsWith(NOTE))) {
      const page = note.slice(NOTE.length);
      if (await worker.clients.get(page)) for (const key of [note, ...(await buildOf(page)).values()]) needed.add(key);
    }
    // A still newer build is filling the cache, and will clear up in its turn.
    if (registration.installing || registration.waiting) return;
    for (const url of stored) if (!needed.has(url)) await cache.delete(url);
  }

  async function answer(request: Request, path: string, build: Build): Promise<Response> {
    const key = build.get(path);
    const response = key && (await caches.match(key, { cacheName, ignoreVary: true }));
    // A loader may try several names for a file, and goes on to the next only after a 404.
    if (!key && /\.\w+$/.test(path)) return fetch(request).catch(() => new Response(null, { status: 404 }));
    if (!response) return fetch(request);
    // Streamed music asks for a part of its file, and cannot seek or loop unless it gets just that.
    const [, from, to] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.get('Range') ?? '') ?? [];
    if (!from) return response;
    const whole = await response.blob();
    const [first, last] = [Number(from), Math.min(to ? Number(to) : Infinity, whole.size - 1)];
    if (first > last) return new Response(null, { status: 416 });
    const headers = {
      'Content-Range': `bytes ${first}-${last}/${whole.size}`,
      'Content-Length': `${last + 1 - first}`,
    };
    return new Response(whole.slice(first, last + 1, whole.type), { status: 206, headers });
  }

  function pathOf(url: string): string | undefined {
    try {
      return decodeURIComponent(url.slice(scope.length).split(/[?#]/)[0]).replace(/(^|\/)$/, '$1index.html');
    } catch {
      return undefined;
    }
  }

  worker.addEventListener('install', (event) => event.waitUntil(install()));
  worker.addEventListener('activate', (event) => event.waitUntil(activate()));
  worker.addEventListener('fetch', (event) => {
    const { request } = event;
    const path = request.method === 'GET' && request.url.startsWith(scope) ? pathOf(request.url) : undefined;
    if (path === undefined) return;
    if (request.mode !== 'navigate')
      return event.respondWith(buildOf(event.clientId).then((build) => answer(request, path, build)));
    if (!newest.has(path)) return;
    event.respondWith(answer(request, path, newest));
    // Once the new page is there, the one that it replaces has gone.
    const page = event.resultingClientId;
    event.waitUntil(Promise.all([noteBuild(page), worker.clients.get(page)]).then(clearUp));
  });
}

/** Runs in the page. It installs the worker, and has it look for a newer build. */
export async function registerWorker(url: URL): Promise<void> {
  // The page around a frame would not open offline, and itch.io gives each upload a new folder, so caches would pile up.
  if (window.top !== window) return;
  try {
    const workers = navigator.serviceWorker;
    if (!workers) throw new Error('this browser has no service workers here. They need HTTPS.');
    const registration = await workers.register(url);
    if (!registration.active) return;

    // If the site no longer has a worker, the stored build would otherwise hide the site for good.
    const probe = await registration.update().then(
      () => undefined,
      () => fetch(url, { method: 'HEAD', cache: 'no-store' }).catch(() => undefined),
    );
    const isGone = probe?.status === 404 || (probe?.ok && probe.headers.get('Content-Type')?.includes('html'));
    if (isGone) await Promise.all([registration.unregister(), caches.delete(`gloam ${registration.scope}`)]);
  } catch (error) {
    console.warn(`The game cannot be kept for offline play: ${Object(error).message}`);
  }
}
