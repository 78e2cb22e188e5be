import type { RequestHandler } from '../../src/index.js';
import type { LoadedFile } from './sources.js';
import {
  editionOf,
  HEAD_RANGE,
  headKey,
  keyOf,
  rangeKey,
  type StoredFile,
} from './storage/database.js';
import { readFile } from './storage/store.js';
import { isArchiveHead, isSound } from './transfer/soundness.js';

type Next = Parameters<RequestHandler>[1];

/** Milliseconds to wait for a reply before the stored copy is used. */
const PATIENCE = 3000;

/** The icons, data files and documents that are remembered for a later download. */
const MOST_REMEMBERED = 1000;

/** A map whose storage is closed to it carries on with the network. */
const lookUp = (key: string): Promise<StoredFile | undefined> =>
  readFile(key).catch(() => undefined);

function remember<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): void {
  map.delete(key);
  map.set(key, value);
  if (map.size > MOST_REMEMBERED) map.delete([...map.keys()][0]);
}

async function fileOf(response: Response): Promise<StoredFile> {
  const type = response.headers.get('content-type') ?? '';
  const etag = response.headers.get('etag')?.replace(/^W\/.*/, '') || undefined;
  const body = await response.clone().arrayBuffer();
  return { body, type, etag, ...(response.redirected && { url: response.url }) };
}

/** Answers a map's requests from the store: tiles at once, and other files when the network fails. */
export class Responder {
  readonly counts = { hits: 0, misses: 0, bytesServed: 0 };

  /** By key, the styles, TileJSON and archive heads as the map read them. Its tiles follow from these. */
  readonly documents = new Map<string, StoredFile>();
  readonly #editions = new Map<string, string>();
  /** An icon or a service's later page by its address, and a data file by its element, which shows only the latest. */
  readonly #loaded = new Map<unknown, LoadedFile>();

  get loaded(): LoadedFile[] {
    return [...this.#loaded.values()];
  }

  /** The bytes of a file that the map has loaded, as far as they are known. */
  sizeOf(url: string): number {
    const loaded = this.loaded.find((file) => keyOf(file.url) === keyOf(url));
    return this.documents.get(keyOf(url))?.body.byteLength ?? loaded?.bytes ?? 0;
  }

  readonly handle: RequestHandler = async (request, next, { kind, element }) => {
    const { url, method, headers } = request;
    if (method !== 'GET' || !url.startsWith('http')) return next(request);

    const range = headers.get('range');
    if (range === HEAD_RANGE) return this.#head(request, next);
    if (range) return this.#part(request, next, range);
    if (kind === 'tile') return this.#storedFirst(keyOf(url), request, next);

    const response = await this.#networkFirst(keyOf(url), request, next, ({ body, type }) =>
      isSound(kind, body, type),
    );
    if (response.status !== 200) return response;

    if (kind === 'style') remember(this.documents, keyOf(url), await fileOf(response));
    const isPage = response.headers.get('content-type')?.includes('html');
    if (/^(image|data|page)$/.test(kind) && !isPage) {
      const bytes = Number(response.headers.get('content-length'));
      remember(this.#loaded, kind === 'data' ? element : url, { url, kind, element, bytes });
    }
    return response;
  };

  #reply({ body, type, etag, url }: StoredFile, { headers }: Request): Response {
    this.counts.hits++;
    this.counts.bytesServed += body.byteLength;
    if (body.byteLength === 0) return new Response(null, { status: 404 });

    const response = new Response(body, {
      status: headers.has('range') ? 206 : 200,
      headers: {
        'content-type': type,
        'content-length': String(body.byteLength),
        ...(etag && { etag }),
      },
    });

    // The constructor has no way to say where a reply came from.
    return url
      ? Object.defineProperties(response, { redirected: { value: true }, url: { value: url } })
      : response;
  }

  /** A miss fails as the network does, which is what makes the map enlarge a parent tile. */
  async #storedFirst(key: string, request: Request, next: Next): Promise<Response> {
    const stored = await lookUp(key);
    if (stored) return this.#reply(stored, request);

    this.counts.misses++;
    return next(request);
  }

  async #networkFirst(
    key: string,
    request: Request,
    next: Next,
    isGood: (file: StoredFile) => boolean | Promise<boolean>,
  ): Promise<Response> {
    const stored = await lookUp(key);
    if (!stored) return next(request);

    const patience = new AbortController();
    const timer = setTimeout(() => patience.abort(), PATIENCE);
    try {
      const signal = AbortSignal.any([request.signal, patience.signal]);
      const { referrer, referrerPolicy } = request;
      const response = await next(new Request(request, { signal, referrer, referrerPolicy }));
      clearTimeout(timer);
      if (response.ok && (await isGood(await fileOf(response)))) return response;
    } catch {
      request.signal.throwIfAborted();
    } finally {
      clearTimeout(timer);
    }
    return this.#reply(stored, request);
  }

  async #head(request: Request, next: Next): Promise<Response> {
    const key = headKey(request.url);
    const response = await this.#networkFirst(key, request, next, ({ body }) =>
      isArchiveHead(body),
    );

    const head = response.status === 206 && (await fileOf(response));
    if (head && isArchiveHead(head.body)) {
      remember(this.documents, key, head);
      this.#editions.set(key, editionOf(head.body));
    }
    return response;
  }

  async #part(request: Request, next: Next, range: string): Promise<Response> {
    const key = headKey(request.url);
    const read = this.#editions.get(key);
    try {
      if (!read) return await next(request);
      return await this.#storedFirst(rangeKey(request.url, read, range), request, next);
    } catch (error) {
      const head = request.signal.aborted ? undefined : await lookUp(key);
      const stored = head && editionOf(head.body);
      if (!stored || stored === read) throw error;

      // The map reads an edition that is not the stored one. This status makes it start again.
      if (read && this.documents.get(key)?.etag) return new Response(null, { status: 416 });

      // The map opened the archive before this plugin came.
      const part = !read && (await lookUp(rangeKey(request.url, stored, range)));
      if (!part) throw error;
      return this.#reply(part, request);
    }
  }
}
