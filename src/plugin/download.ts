import { GeoError } from '../base/error.js';
import { resized, withRoom } from '../base/typed-arrays.js';
import { checkSize } from '../formats/limits.js';
import { httpError, type FetchOptions } from '../net/requests.js';
import { explained } from '../net/transport.js';
import type { PluginContext } from './plugin-context.js';

/** Milliseconds without a byte after which a server counts as silent. */
const PATIENCE = 30_000;

/** Bytes from which a file's format is told. */
const HEAD = 2 ** 18;

export interface DownloadOptions extends Pick<FetchOptions, 'cache' | 'credentials' | 'kind'> {
  signal: AbortSignal;
  /** `total` is 0 where it is not known. */
  onProgress(loaded: number, total: number): void;
}

/** A file on its way through the map's pipeline. It refuses one past the limit, and gives up on a silent server. */
export class Download {
  /** What the reply says of the bytes to come, or 0. A compressed reply has more. */
  length = 0;
  /** The encoding that the reply names. */
  charset: string | undefined;
  /** Whether the reply has begun. The pipeline has tried again a request that failed before that. */
  hasAnswered = false;

  readonly #url: string;
  readonly #name: string;
  readonly #options: DownloadOptions;
  readonly #life = new AbortController();
  #reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  #isLengthSure = false;
  #loaded = 0;
  /** The bytes so far, unless they were let go. */
  #bytes: Uint8Array | undefined = new Uint8Array(0);

  constructor(url: string, options: DownloadOptions) {
    this.#url = url;
    this.#name = url.split('?')[0].slice(0, 200);
    this.#options = options;
  }

  /** Gives the first bytes, and whether they are all. */
  async start(context: PluginContext): Promise<{ head: Uint8Array; isWhole: boolean }> {
    const { signal, cache, credentials, kind } = this.#options;
    const response = await this.#inTime(
      context.fetch(this.#url, {
        cache,
        credentials,
        kind,
        signal: AbortSignal.any([signal, this.#life.signal]),
      }),
    );
    if (!response.ok)
      throw await explained(httpError(this.#url, response), this.#inTime(response.blob()));

    // A page may not read whether another origin has compressed its reply, unless that says so.
    const { headers, type } = response;
    const encoding = headers.get('content-encoding') ?? (type === 'cors' ? 'unknown' : 'identity');
    this.length = Number(headers.get('content-length'));
    this.#isLengthSure = encoding === 'identity';
    this.charset = /;\s*charset="?([\w:.-]+)/i.exec(headers.get('content-type') ?? '')?.[1];
    this.hasAnswered = true;
    this.#reader = response.body?.getReader();
    this.#check(this.length);

    let isWhole = false;
    while (this.#loaded < HEAD && !isWhole) isWhole = !(await this.#next());
    return { head: this.#soFar(), isWhole };
  }

  /** Every byte, from the first. With more than `mostKept` they are let go, and `whole` then has none. */
  async *chunks(mostKept: number): AsyncGenerator<Uint8Array> {
    yield this.#soFar();
    if (this.length > mostKept) this.#bytes = undefined;

    for (let chunk; (chunk = await this.#next());) {
      if (this.#loaded > mostKept) this.#bytes = undefined;
      yield chunk;
    }
  }

  /** The whole file, unless its start was let go. */
  async whole(): Promise<Uint8Array | undefined> {
    if (!this.#bytes) return void this.stop();
    if (this.length > this.#bytes.length) this.#bytes = resized(this.#bytes, this.length);

    while (await this.#next());
    return this.#soFar();
  }

  stop(): void {
    this.#life.abort();
  }

  #soFar(): Uint8Array {
    return this.#bytes?.subarray(0, this.#loaded) ?? new Uint8Array(0);
  }

  async #next(): Promise<Uint8Array | undefined> {
    const reading = this.#reader?.read().catch((cause) => {
      if (!(cause instanceof TypeError)) throw cause;
      throw new GeoError('network', `The connection broke while ${this.#name} was loading.`, {
        cause,
      });
    });
    const chunk = reading && (await this.#inTime(reading)).value;
    if (!chunk) return undefined;

    const start = this.#loaded;
    this.#check((this.#loaded += chunk.length));
    this.#bytes &&= withRoom(this.#bytes, this.#loaded);
    this.#bytes?.set(chunk, start);
    this.#options.onProgress(
      this.#loaded,
      this.#isLengthSure && this.length >= this.#loaded ? this.length : 0,
    );
    return chunk;
  }

  #check(size: number): void {
    try {
      checkSize(size, this.#name);
    } catch (error) {
      this.stop();
      throw error;
    }
  }

  #inTime<Value>(work: Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        reject(
          new GeoError(
            'timeout',
            `${this.#name} sent nothing for ${PATIENCE / 1000} seconds. Check its server.`,
          ),
        );
        this.stop();
      }, PATIENCE);
      work.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }
}
