import { GeoError, quote } from '../base/error.js';
import type { Handle } from '../base/handle.js';
import type { Consent } from './consent.js';
import { explained, ImageTransport, sendWithRetries } from './transport.js';

/** What is known of a request, beyond the `Request` itself. */
export interface RequestInfo {
  /** What it is for: `data`, `tile`, `style`, `image`, or a plugin's own word. */
  kind: string;
  /** The element that asked. */
  element: HTMLElement;
}

/** A step of the pipeline. It may change the request, answer it, or pass it on with `next`. */
export type RequestHandler = (
  request: Request,
  next: (request: Request) => Promise<Response>,
  info: RequestInfo,
) => Response | Promise<Response>;

export interface FetchOptions extends RequestInit {
  /** The default is `data`. */
  kind?: string;
  /** Further tries of a GET after a network fault, a 429 or a 5xx. The default is 2. */
  retries?: number;
}

const SCHEMES = new Set(['http:', 'https:', 'blob:', 'data:', 'file:']);

function toRequest(url: string | URL, init: RequestInit): Request {
  const resolved = URL.canParse(url, document.baseURI) && new URL(url, document.baseURI);
  if (!resolved || !(SCHEMES.has(resolved.protocol) || resolved.protocol === location.protocol)) {
    throw new GeoError('invalid-url', `${quote(String(url))} is not an http or https address.`);
  }
  return new Request(resolved, init);
}

/** The error for a reply that is not a success. It leaves out the query, which may hold a key. */
export function httpError(url: string | URL, response: Response): GeoError {
  const isMissing = response.status === 404 || response.status === 410;
  const remedy = isMissing ? ' Check the address.' : '';
  const message = `${String(url).split('?')[0]} answered ${response.status}${isMissing ? ' (not found)' : ''}.${remedy}`;
  return new GeoError(isMissing ? 'not-found' : 'http-error', message);
}

/** Every request of a map: through the plugins' handlers, past consent, to the network. */
export class Requests {
  readonly #consent: Consent;
  readonly #whenOpen: () => Promise<unknown>;
  readonly #images = new ImageTransport();
  readonly #busyUntil = new Map<string, number>();
  #handlers: RequestHandler[] = [];

  /** Requests wait for `whenOpen`, so that none slips past a handler that is still loading. */
  constructor(consent: Consent, whenOpen: () => Promise<unknown>) {
    this.#consent = consent;
    this.#whenOpen = whenOpen;
  }

  /** The handler added first sees a request first. */
  use(handler: RequestHandler): Handle {
    this.#handlers = [...this.#handlers, handler];
    return { remove: () => (this.#handlers = this.#handlers.filter((other) => other !== handler)) };
  }

  fetch(url: string | URL, options: FetchOptions, element: HTMLElement): Promise<Response> {
    return this.#run(url, options, element, (request) => fetch(request));
  }

  /** Loads an image, also from a host that sends no CORS headers. `null` if the reply is empty. */
  async image(
    url: string | URL,
    options: FetchOptions,
    element: HTMLElement,
  ): Promise<HTMLImageElement | ImageBitmap | null> {
    const response = await this.#run(url, { kind: 'image', ...options }, element, (request) =>
      this.#images.send(request),
    );
    if (!response.ok) {
      const error = httpError(url, response);
      throw error.code === 'not-found' ? error : await explained(error, response.blob());
    }
    return this.#images.decode(response, String(url));
  }

  async #run(
    url: string | URL,
    { kind = 'data', retries = 2, ...init }: FetchOptions,
    element: HTMLElement,
    send: (request: Request) => Promise<Response>,
  ): Promise<Response> {
    const first = toRequest(url, init);
    await this.#whenOpen();

    const handlers = this.#handlers;
    const step = async (index: number, request: Request): Promise<Response> => {
      request.signal.throwIfAborted();
      if (index < handlers.length) {
        return handlers[index](request, (next) => step(index + 1, next), { kind, element });
      }

      // Consent comes last, because a handler may have changed the address.
      this.#consent.check(request.url, element);
      return sendWithRetries(request, retries, send, this.#busyUntil);
    };
    return step(0, first);
  }
}
