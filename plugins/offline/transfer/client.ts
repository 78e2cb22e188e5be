import { GeoError, type FetchOptions, type PluginContext } from '../../../src/index.js';
import type { StoredFile } from '../storage/database.js';

/** Requests at a time, over all the downloads of an element. */
export const CONCURRENCY = 6;

const ATTEMPTS = 5;
/** A server that says when to come back is believed more often. */
const ATTEMPTS_WHEN_ASKED = 10;

/** Milliseconds before the first retry, the longest `Retry-After` to sit out, and the longest silence. */
const FIRST_WAIT = 250;
const LONGEST_WAIT = 120_000;
const LONGEST_SILENCE = 30_000;

export interface Order {
  url: string;
  options: FetchOptions;
  /** What to call it in a message. An address may hold a key anywhere, so it is never shown. */
  label: string;
  /** Whether a 404, a 410 or an empty reply says that there is no such file, which is no fault. */
  mayBeAbsent?: boolean;
  /** It gets one attempt only. */
  isOptional?: boolean;
  /** Bytes past which a reply is given up. */
  limit?: number;
  isSound(file: StoredFile, response: Response): boolean | Promise<boolean>;
}

export interface Attempts {
  signal: AbortSignal;
  /** Passes by the browser's cache. */
  isFresh?: boolean;
}

/** A fault that another attempt may not meet. */
interface Setback {
  error: GeoError;
  /** Milliseconds that the server asked for. */
  asked?: number;
  isBusy?: boolean;
}

function wait(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const finish = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', finish);
      resolve();
    };
    const timer = setTimeout(finish, signal.aborted ? 0 : milliseconds);
    signal.addEventListener('abort', finish);
  });
}

function retryAfter({ headers }: Response): number {
  const asked = headers.get('retry-after') ?? '';
  return (
    Math.max(0, /^[\d.]+$/.test(asked) ? Number(asked) * 1000 : Date.parse(asked) - Date.now()) || 0
  );
}

/** `undefined` for a body that is longer than `limit`. */
async function readBody(
  response: Response,
  limit: number,
  onData: () => void,
): Promise<ArrayBuffer | undefined> {
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (let chunk; (chunk = (await reader?.read())?.value); onData()) {
    chunks.push(chunk);
    length += chunk.length;
    if (length > limit) return reader?.cancel().then(() => undefined);
  }

  const bytes = new Uint8Array(length);
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes.buffer;
}

/** Fetches files to store: a few at a time, backing off, and never giving out a broken one. */
export class Client {
  readonly counts = { requests: 0, retries: 0, failures: 0, bytesDownloaded: 0 };

  /** By host, the time before which it gets no request. */
  readonly #pauses = new Map<string, number>();
  readonly #queue: (() => void)[] = [];
  #active = 0;

  async get(fetch: PluginContext['fetch'], order: Order, how: Attempts): Promise<StoredFile> {
    const { signal } = how;
    const { host } = new URL(order.url);

    for (let attempt = 1; ; attempt++) {
      const isFresh = how.isFresh || attempt > 1;
      const result = await this.#inTurn(host, signal, () =>
        this.#attempt(fetch, order, { signal, isFresh }),
      );
      if ('body' in result) return result;

      const { error, asked = 0, isBusy } = result;
      const backOff = FIRST_WAIT * 2 ** Math.min(attempt - 1, ATTEMPTS) * (1 + Math.random() / 4);
      const delay = Math.max(asked, backOff);
      if (isBusy && delay <= LONGEST_WAIT)
        this.#pauses.set(host, Math.max(this.#pauses.get(host) ?? 0, performance.now() + delay));

      if (
        order.isOptional ||
        delay > LONGEST_WAIT ||
        attempt >= (asked ? ATTEMPTS_WHEN_ASKED : ATTEMPTS)
      ) {
        this.counts.failures++;
        throw error;
      }
      await wait(delay, signal);
      this.counts.retries++;
    }
  }

  async #inTurn<Result>(
    host: string,
    signal: AbortSignal,
    act: () => Promise<Result>,
  ): Promise<Result> {
    const pause = (): number => (this.#pauses.get(host) ?? 0) - performance.now();

    for (;;) {
      while (pause() > 0 && !signal.aborted) await wait(pause(), signal);
      signal.throwIfAborted();
      if (this.#active < CONCURRENCY) break;

      await new Promise<void>((resolve) => {
        const wake = (): void => (signal.removeEventListener('abort', wake), resolve());
        signal.addEventListener('abort', wake);
        this.#queue.push(wake);
      });
    }

    this.#active++;
    try {
      return await act();
    } finally {
      this.#active--;
      for (const wake of this.#queue.splice(0)) wake();
    }
  }

  async #attempt(
    fetch: PluginContext['fetch'],
    order: Order,
    { signal, isFresh }: Attempts,
  ): Promise<StoredFile | Setback> {
    const place = `${order.label} from ${new URL(order.url).host || 'this page'}`;
    const life = new AbortController();
    const end = (): void => life.abort();
    let timer = setTimeout(end, LONGEST_SILENCE);
    const keepAlive = (): void => {
      clearTimeout(timer);
      timer = setTimeout(end, LONGEST_SILENCE);
    };

    let response: Response;
    let body: ArrayBuffer | undefined;
    signal.addEventListener('abort', end);
    this.counts.requests++;
    try {
      const cache = isFresh ? 'reload' : undefined;
      response = await fetch(order.url, {
        ...order.options,
        cache,
        retries: 0,
        signal: life.signal,
      });
      body = await readBody(response, order.limit ?? Infinity, keepAlive);
    } catch (cause) {
      signal.throwIfAborted();
      if (cause instanceof GeoError && cause.code !== 'network') throw cause;

      const message = `${place} did not arrive. Check the connection, and that the server allows this site (CORS).`;
      return { error: new GeoError('network', message) };
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', end);
    }

    this.counts.bytesDownloaded += body?.byteLength ?? 0;
    return this.#judge(order, place, response, body);
  }

  async #judge(
    order: Order,
    place: string,
    response: Response,
    body: ArrayBuffer | undefined,
  ): Promise<StoredFile | Setback> {
    const { status, ok, headers } = response;
    const type = headers.get('content-type') ?? '';
    const isMissing = status === 404 || status === 410;
    const isEmpty = ok && body?.byteLength === 0 && !type.includes('html');
    if (order.mayBeAbsent && (isMissing || isEmpty)) return { body: new ArrayBuffer(0), type: '' };

    if (ok) {
      if (body && (await order.isSound({ body, type }, response)))
        return { body, type, ...(response.redirected && { url: response.url }) };
      const message = `${place} is cut short, or is an error page. Check that the network needs no sign-in.`;
      return { error: new GeoError('invalid-reply', message) };
    }

    const asked = retryAfter(response);
    const isPassing = status >= 500 || status === 429 || status === 408;
    const later = asked > LONGEST_WAIT ? `in ${Math.ceil(asked / 60_000)} minutes` : 'later';
    const remedy = isPassing ? `Try again ${later}.` : 'Check the address and its key.';
    const code = status === 429 ? 'rate-limited' : isMissing ? 'not-found' : 'http-error';
    const error = new GeoError(code, `${place} was answered with ${status}. ${remedy}`);
    if (isPassing) return { error, asked, isBusy: status === 429 || asked > 0 };

    this.counts.failures++;
    throw error;
  }
}
