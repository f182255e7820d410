// These two functions are written into a build as text, so each may use nothing from outside itself.

interface LastingEvent {
  waitUntil(work: Promise<unknown>): void;
}

interface WorkerEvents {
  install: LastingEvent;
  activate: LastingEvent;
  message: LastingEvent & { data: unknown };
  fetch: { request: Request; respondWith(response: Promise<Response>): void };
}

/** What is used of a service worker's globals, whose own types cannot be loaded beside the DOM's. */
interface WorkerScope {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: {
    claim(): Promise<void>;
    matchAll(options: { includeUncontrolled: boolean }): Promise<{ url: string }[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener<Name extends keyof WorkerEvents>(name: Name, listener: (event: WorkerEvents[Name]) => void): void;
}

/** The service worker. It stores each file under its path and its hash, so a new build fetches only what has changed. */
export function serveOffline(worker: WorkerScope, files: [path: string, hash: string][]): void {
  const { registration } = worker;
  const { scope } = registration;
  // Games in other folders of the same site have caches of their own.
  const openCache = (): Promise<Cache> => caches.open(`gloam ${scope}`);
  const keys = new Map(
    files.map(([path, hash]) => {
      const url = new URL(`./${path.replace(/[%?#\\]/g, encodeURIComponent)}?v=${hash}`, scope);
      return [path, url.href];
    }),
  );

  async function store(cache: Cache, key: string): Promise<void> {
    if (await cache.match(key)) return;
    const response = await fetch(key, { cache: 'reload' });
    if (!response.ok) throw new Error(`The game cannot be kept for offline play: ${key} gave ${response.status}.`);
    // A copy forgets that the host redirected, which a browser would refuse for a page.
    await cache.put(key, new Response(response.body, { headers: response.headers }));
  }

  async function install(): Promise<void> {
    const cache = await openCache();
    const queue = [...keys.values()];
    const storeRest = async (): Promise<void> => {
      for (let key = queue.pop(); key; key = queue.pop()) await store(cache, key);
    };
    // A few at a time leave the line free for the game that is loading meanwhile.
    await Promise.all([storeRest(), storeRest(), storeRest(), storeRest()]);
  }

  async function activate(): Promise<void> {
    await worker.clients.claim();
    // A still newer build is filling the cache, and will clear up in its turn.
    if (registration.installing || registration.waiting) return;
    const [cache, wanted] = [await openCache(), new Set(keys.values())];
    for (const request of await cache.keys()) if (!wanted.has(request.url)) await cache.delete(request);
  }

  /** A game in another tab still needs the files of its own build. */
  async function takeOverIfAlone(): Promise<void> {
    const pages = await worker.clients.matchAll({ includeUncontrolled: true });
    if (pages.filter(({ url }) => url.startsWith(scope)).length <= 1) await worker.skipWaiting();
  }

  async function answer(request: Request, key: string): Promise<Response> {
    const response = await (await openCache()).match(key, { ignoreVary: true });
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
  worker.addEventListener('message', (event) => event.data === 'take over' && event.waitUntil(takeOverIfAlone()));
  worker.addEventListener('fetch', (event) => {
    const { request } = event;
    const path = request.method === 'GET' && request.url.startsWith(scope) ? pathOf(request.url) : undefined;
    if (path === undefined) return;
    const key = keys.get(path);
    if (key) event.respondWith(answer(request, key));
    // A loader may try several names for a file, and goes on to the next only after a 404.
    else if (request.mode !== 'navigate' && /\.\w+$/.test(path))
      event.respondWith(fetch(request).catch(() => new Response(null, { status: 404 })));
  });
}

/** Runs in the page. It installs the worker, and changes to a newer build only now, before play has begun. */
export async function registerWorker(url: URL): Promise<void> {
  // The page around a frame would not open offline, and itch.io gives each upload a new folder, so caches would pile up.
  if (window.top !== window) return;
  try {
    const workers = navigator.serviceWorker;
    if (!workers) throw new Error('this browser has no service workers here. They need HTTPS.');
    const registration = await workers.register(url);
    if (registration.waiting && workers.controller) {
      workers.addEventListener('controllerchange', () => location.reload());
      registration.waiting.postMessage('take over');
    }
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
