import { GeoError } from '../base/error.js';

/** Milliseconds before the first retry. Each further one waits twice as long. */
const FIRST_WAIT = 250;

/** Milliseconds. A server that asks for a longer wait gets its reply passed on instead. */
const LONGEST_WAIT = 10_000;

/** Milliseconds to leave a host alone whose 429 gives no time, or hides it from other origins. */
const UNSAID_WAIT = 1500;

/** Milliseconds for which a host counts as closed. A break in the connection looks the same. */
const CLOSED_TIME = 30_000;

function wait(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const abort = (): void => {
      clearTimeout(timer);
      reject(signal.reason);
    };
    const timer = setTimeout(() => {
      signal.removeEventListener('abort', abort);
      resolve();
    }, milliseconds);
    signal.addEventListener('abort', abort);
  });
}

function networkError(url: string, cause: unknown): GeoError {
  const { origin, pathname, protocol } = new URL(url);
  const remedy =
    protocol === 'file:'
      ? 'A page from the disk cannot read files. Serve it, or put the data in it.'
      : `Check the connection${origin === location.origin ? '' : ', and that the server allows this site (CORS)'}.`;
  const place = protocol.startsWith('http') ? origin + pathname : protocol + pathname.slice(0, 80);
  return new GeoError('network', `${place} could not be reached. ${remedy}`, { cause });
}

/** `busyUntil` has, by origin, the time until which a host has asked to be left alone. */
export async function sendWithRetries(
  request: Request,
  retries: number,
  send: (request: Request) => Promise<Response>,
  busyUntil: Map<string, number>,
): Promise<Response> {
  const { origin } = new URL(request.url);

  for (let attempt = 0; ; attempt++) {
    const mayRetry = attempt < retries && request.method === 'GET' && navigator.onLine;
    let delay = FIRST_WAIT * 2 ** attempt;

    // The host's refusal is repeated here, so that it gets no request.
    const rest = (busyUntil.get(origin) ?? 0) - Date.now();
    const headers = { 'retry-after': String(Math.ceil(rest / 1000)) };

    try {
      const response =
        rest > 0 ? new Response(null, { status: 429, headers }) : await send(request);
      const isPassing = response.status === 429 || response.status >= 500;
      const header = (isPassing && response.headers.get('retry-after')) || '';
      let asked = Number(header) * 1000 || Date.parse(header) - Date.now() || 0;
      if (response.status === 429 && !header && !mayRetry) asked = UNSAID_WAIT;
      if (rest > 0) asked = rest;
      else if (asked > 0)
        busyUntil.set(origin, Math.max(busyUntil.get(origin) ?? 0, Date.now() + asked));

      delay = Math.max(delay, asked);
      if (!isPassing || !mayRetry || delay > LONGEST_WAIT) return response;
    } catch (error) {
      request.signal.throwIfAborted();
      if (!mayRetry) throw networkError(request.url, error);
    }
    await wait(delay, request.signal);
  }
}

/** Adds the reason that a server gives in its reply, such as the exception of a WMS. */
export async function explained(error: GeoError, body: Blob | Promise<Blob>): Promise<GeoError> {
  try {
    const blob = await body;
    return blob.size > 0
      ? await (await import('./server-reason.js')).withReason(error, blob)
      : error;
  } catch {
    return error;
  }
}

async function loadImageElement(
  url: string,
  policy: ReferrerPolicy = '',
): Promise<HTMLImageElement> {
  const image = new Image();
  image.referrerPolicy = policy;
  image.src = url;
  await image.decode();
  return image;
}

/** Fetches images, and falls back on `<img>` for a host whose replies a script may not read. */
export class ImageTransport {
  /** By origin: until when it is not asked with `fetch`. */
  readonly #closedUntil = new Map<string, number>();
  /** The images behind the empty replies that stand for them in the pipeline. */
  readonly #unreadable = new WeakMap<Response, HTMLImageElement>();

  async send(request: Request): Promise<Response> {
    const { origin } = new URL(request.url);

    const isTried = Date.now() >= (this.#closedUntil.get(origin) ?? 0);
    if (isTried) {
      try {
        return await fetch(request);
      } catch (error) {
        if (request.signal.aborted || origin === location.origin) throw error;
      }
    }

    const image = await loadImageElement(request.url, request.referrerPolicy);
    if (isTried) this.#closedUntil.set(origin, Date.now() + CLOSED_TIME);

    const response = new Response(null, { status: 203, statusText: 'Unreadable' });
    this.#unreadable.set(response, image);
    return response;
  }

  async decode(response: Response, url: string): Promise<HTMLImageElement | ImageBitmap | null> {
    const known = this.#unreadable.get(response);
    if (known) return known;

    const blob = await response.blob();
    if (blob.size === 0) return null;

    // Only an element can show SVG.
    const objectUrl = blob.type.includes('svg') ? URL.createObjectURL(blob) : '';
    try {
      return await (objectUrl ? loadImageElement(objectUrl) : createImageBitmap(blob));
    } catch (cause) {
      const message = `${url.split('?')[0].slice(0, 200)} is not an image (${blob.type || 'no type'}).`;
      throw await explained(new GeoError('invalid-image', message, { cause }), blob);
    } finally {
      if (objectUrl) URL.revokeObjectURL(objectUrl);
    }
  }
}
