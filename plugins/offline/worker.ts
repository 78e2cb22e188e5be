// A service worker that keeps a page and the library's files. Tiles and data are the element's job.

export interface KeepOfflineOptions {
  /** The page's own scripts, styles and images, relative to the worker's file. */
  files?: string[];
  /** The address of the folder of `geo-elements.js`. A page that is bundled has none. */
  library?: string;
}

interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

/** What is used of a service worker's global scope, whose types clash with those of a page. */
interface WorkerScope {
  registration: { scope: string };
  clients: {
    claim(): Promise<void>;
    matchAll(options: { includeUncontrolled: boolean }): Promise<{ url: string }[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
}

/** Milliseconds to wait for a reply before the kept copy is used. */
const PATIENCE = 3000;

/** What a page is made of. A map's tiles and data are fetched by script, and are not among these. */
const KEPT = ['document', 'iframe', 'script', 'worker', 'style', 'font', 'image', 'manifest'];

/** A browser refuses a redirected reply as a page, so only its content is kept. */
const plain = (response: Response): Response =>
  response.redirected ? new Response(response.body, response) : response;

/** A page that says `no-store` may be private, so it is kept only if the author lists it. */
async function store(
  cache: Cache,
  url: string,
  response: Response,
  isListed: boolean,
): Promise<void> {
  const isForbidden =
    !isListed && /\bno-store\b/i.test(response.headers.get('cache-control') ?? '');
  await (isForbidden ? cache.delete(url, { ignoreVary: true }) : cache.put(url, plain(response)));
}

async function fetchInto(cache: Cache, url: string, isListed = true): Promise<void> {
  const response = await fetch(url, { cache: 'no-cache' });
  if (!response.ok || isErrorPage(url, response)) {
    throw new Error(`${url.split('?')[0]} could not be kept for offline use. Check its address.`);
  }
  await store(cache, url, response, isListed);
}

function isErrorPage(url: string, { status, headers }: Response): boolean {
  const isAsset = /\.(m?js|css|json|webmanifest|svg|png|woff2?)$/.test(new URL(url).pathname);
  return status >= 500 || (isAsset && /html/.test(headers.get('content-type') ?? ''));
}

async function networkFirst(
  event: WorkerEvent,
  kept: Response | undefined,
  keep?: (response: Response) => Promise<void>,
): Promise<Response> {
  const { request } = event;
  const fetching = fetch(request).then((response) => {
    if (isErrorPage(request.url, response)) return kept ?? response;

    // A full storage must not keep the page from loading.
    if (keep && response.status === 200) event.waitUntil(keep(response.clone()).catch(() => {}));
    return response;
  });
  if (!kept) return fetching;

  const late = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE, kept));
  return Promise.race([fetching.catch(() => kept), late]);
}

/** @internal */
export function startWorker(
  { files = [], library }: KeepOfflineOptions,
  build: { id: string; files: string[] },
): void {
  // The cast holds because this runs in a service worker.
  const scope = globalThis as unknown as WorkerScope;
  const folder = library && new URL(library.replace(/\/?$/, '/'), location.href).href;
  const libraryFiles = new Set(folder ? build.files.map((name) => folder + name) : []);
  const ownFiles = files.map((name) => new URL(name, location.href).href);
  const isChunk = (url: string): boolean => Boolean(folder) && url.startsWith(`${folder}chunks/`);

  const prefix = `geo-map-elements ${scope.registration.scope} `;
  const names = { page: `${prefix}page`, library: prefix + build.id };

  const install = async (): Promise<void> => {
    const [page, chunks] = await Promise.all([caches.open(names.page), caches.open(names.library)]);
    const open = (await scope.clients.matchAll({ includeUncontrolled: true }))
      .map(({ url }) => url.split('#')[0])
      .filter((url) => url.startsWith(scope.registration.scope));

    await Promise.all([
      ...ownFiles.map((url) => fetchInto(page, url)),
      // An open tab may show a page that no longer exists.
      Promise.allSettled(open.map((url) => fetchInto(page, url, ownFiles.includes(url)))),
      ...[...libraryFiles].map(async (url) => {
        // A chunk's name holds a hash of its content, so a copy from an earlier build is as good.
        const old = isChunk(url) && (await caches.match(url));
        return old ? chunks.put(url, old) : fetchInto(chunks, url);
      }),
    ]);
    await scope.skipWaiting();
  };

  // The build before this one is kept too, for the tabs that are still running it.
  const activate = async (): Promise<void> => {
    const earlier = (await caches.keys()).filter(
      (name) => name.startsWith(prefix) && !Object.values(names).includes(name),
    );
    await Promise.all(earlier.slice(0, -1).map((name) => caches.delete(name)));
    await scope.clients.claim();
  };

  const answer = async (event: WorkerEvent): Promise<Response> => {
    const { request } = event;
    const url = request.url.split('#')[0];
    if (isChunk(url)) return (await caches.match(url, { ignoreVary: true })) ?? fetch(request);

    // A newer entry is not kept, since it would name chunks that are not.
    const isEntry = libraryFiles.has(url.split('?')[0]);
    const cache = await caches.open(isEntry ? names.library : names.page);
    const kept = await cache.match(url, { ignoreVary: true, ignoreSearch: isEntry });
    const keep = (fresh: Response): Promise<void> =>
      store(cache, url, fresh, ownFiles.includes(url));

    return networkFirst(event, kept, isEntry ? undefined : keep).catch(async (error) => {
      // With no network at all, `page` and `page?from=home` stand for each other. Two queries never do.
      const [path, query] = url.split('?');
      const options = { ignoreVary: true, ignoreSearch: !query };
      const similar = request.mode === 'navigate' && (await cache.match(path, options));
      return similar || Promise.reject(error);
    });
  };

  scope.addEventListener('install', (event) => event.waitUntil(install()));
  scope.addEventListener('activate', (event) => event.waitUntil(activate()));
  scope.addEventListener('fetch', (event) => {
    const { url, method, destination, headers } = event.request;
    const isNamed = ownFiles.includes(url) || libraryFiles.has(url.split('?')[0]) || isChunk(url);
    const isOfPage = url.startsWith(`${location.origin}/`) && KEPT.includes(destination);
    if (method === 'GET' && !headers.has('range') && (isNamed || isOfPage))
      event.respondWith(answer(event));
  });
}

/** Call it once, at the top of a service worker. A bundled page lists all its chunks in `files`. */
export function keepOffline({ files }: Pick<KeepOfflineOptions, 'files'> = {}): void {
  startWorker({ files }, { id: 'bundled', files: [] });
}
