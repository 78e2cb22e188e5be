import { GeoError } from '../base/error.js';
import type { BatchResult } from '../formats/job.js';
import type { Box } from '../geo/box.js';
import { serviceAt, type FeatureService } from '../net/feature-services.js';
import { sharedFileAt, type SharedFile } from '../net/share-links.js';
import { fetchFile, type FetchFileOptions } from './fetch-file.js';
import type { PluginContext } from './plugin-context.js';

/** Features: the most of a service that are loaded whole, and the most for one view of a larger one. */
const [MOST_WHOLE, MOST_IN_VIEW] = [100_000, 10_000];

/** Milliseconds for which the view must rest before it is fetched. */
const REST = 200;

/** How a file that is not public fails: with no CORS headers, with a refusal, or as a page to sign in. */
const NOT_SHARED = /^(network|http-error|not-found|unknown-format)$/;

export interface RemoteOptions extends FetchFileOptions {
  /** Hears of the bytes after each page of a service. `total` is an estimate, or 0. */
  onPage(loaded: number, total: number): void;
}

function covers([west, south, east, north]: Box, inner: Box): boolean {
  const isPlain = west <= east && inner[0] <= inner[2];
  return isPlain && inner[0] >= west && inner[1] >= south && inner[2] <= east && inner[3] <= north;
}

/** What `src` names: a file, the share link of one, or a service that answers in pages. */
export class RemoteSource {
  readonly src: string;
  readonly #url: URL | undefined;
  readonly #service: FeatureService | undefined;
  /** Which address of the service has answered. */
  #start: URL | undefined;
  #isByView = false;
  /** The box that was last fetched, and whether all its features came. */
  #fetched: { box: Box; isWhole: boolean } | undefined;

  constructor(src: string) {
    const isAddress = !src.startsWith('data:') && URL.canParse(src, document.baseURI);
    this.src = src;
    this.#url = isAddress ? new URL(src, document.baseURI) : undefined;
    this.#service = this.#url && serviceAt(this.#url);
  }

  /** `undefined` if the file was claimed. */
  async fetch(context: PluginContext, options: RemoteOptions): Promise<BatchResult | undefined> {
    const shared = this.#url && sharedFileAt(this.#url, Boolean(options.sheet));
    if (shared) return this.#fetchShared(context, shared, options);

    const service = this.#service;
    const box = this.#isByView ? context.camera.getBounds() : undefined;
    const inView = box && this.#start && service?.within?.(this.#start, box);

    let [bytes, bytesOfPage] = [0, 0];
    const { onPage, ...ofFile } = options;
    const [start, first] = await this.#fetchFirst(context, inView, {
      ...ofFile,
      onDownload: (loaded, total) => options.onDownload((bytesOfPage = loaded), total),
    });
    if (!inView) this.#start = start;
    if (box) this.#fetched = { box, isWhole: true };

    const hasMore = service
      ? first?.part || first?.data.size === service.pageSize
      : first?.part?.next;
    if (!first || !start || !hasMore || service?.isBounded) return first;

    const total = first.part?.total ?? (await this.#count(context, start, options.signal));
    if (!inView && service?.within && Number(total) > MOST_WHOLE) {
      this.#isByView = true;
      return this.fetch(context, options);
    }

    const { fetchPages } = await import('./fetch-pages.js');
    const { isCapped, ...joined } = await fetchPages(first, {
      ...{ start, service, total, signal: options.signal },
      limit: inView ? MOST_IN_VIEW : MOST_WHOLE,
      remedy: service?.within ? 'Zoom in to see them all.' : 'That is the limit. Narrow the query.',
      fetch: (url) =>
        fetchFile(context, url.href, {
          ...ofFile,
          kind: 'page',
          credentials: url.origin === start.origin ? undefined : 'omit',
          onProgress: undefined,
          claims: () => false,
          onDownload: (loaded) => (bytesOfPage = loaded),
          onRows() {},
        }),
      onPage(batch, all = 0) {
        bytes += bytesOfPage;
        onPage(bytes, all && Math.round(bytes * Math.max(1, all / (batch.size || all))));
        options.onRows(batch);
      },
    }).catch((error) => {
      this.#fetched = undefined;
      throw error;
    });
    this.#isByView ||= isCapped && Boolean(service?.within);
    if (box) this.#fetched = { box, isWhole: !isCapped };
    return joined;
  }

  /** Calls `update` whenever a service that is too large to load whole lacks what is in view. */
  followView(
    context: PluginContext,
    life: AbortSignal,
    update: (signal: AbortSignal) => Promise<void>,
  ): void {
    let latest: { box: string; life: AbortController } | undefined;

    const check = (): void => {
      const box = this.#isByView && context.camera.getBounds();
      if (!box || latest?.box === box.join()) return;

      // What an update that is cut short leaves behind is not known.
      const known = latest ? undefined : this.#fetched;
      if (known && (known.isWhole ? covers(known.box, box) : known.box.join() === box.join()))
        return;

      latest?.life.abort();
      const own = (latest = { box: box.join(), life: new AbortController() });
      const signal = AbortSignal.any([life, own.life.signal]);
      const updating = new Promise((resolve) => setTimeout(resolve, REST))
        .then(() => (signal.aborted ? undefined : update(signal)))
        .catch((error) => {
          this.#fetched = undefined;
          if (!signal.aborted) throw error;
        });
      context.waitFor(updating.finally(() => latest === own && (latest = undefined)));
    };

    const streams = ['geo-moveend', 'geo-resize'].map((name) => context.on(name).subscribe(check));
    life.addEventListener('abort', () => streams.forEach((stream) => stream.unsubscribe()));
    if (this.#fetched) check();
  }

  async #fetchShared(
    context: PluginContext,
    { url, advice }: SharedFile,
    options: FetchFileOptions,
  ): Promise<BatchResult | undefined> {
    return fetchFile(context, url, options).catch((cause) => {
      if (!NOT_SHARED.test(cause.code) || !navigator.onLine) throw cause;
      throw new GeoError(cause.code, `${options.name} could not be read. ${advice}`, { cause });
    });
  }

  /** Tries each way to ask a service. If all fail, the first says best why. */
  async #fetchFirst(
    context: PluginContext,
    only: URL | undefined,
    options: FetchFileOptions,
  ): Promise<[URL | undefined, BatchResult | undefined]> {
    const known = only ?? this.#start;
    if (!this.#service) return [this.#url, await fetchFile(context, this.src, options)];

    const errors: unknown[] = [];
    for (const href of new Set((known ? [known] : this.#service.starts).map(String))) {
      try {
        return [new URL(href), await fetchFile(context, href, options)];
      } catch (error) {
        if (!(error instanceof GeoError) || error.code === 'timeout') throw error;
        errors.push(error);
      }
    }
    throw errors[0];
  }

  async #count(
    context: PluginContext,
    start: URL,
    signal: AbortSignal,
  ): Promise<number | undefined> {
    const url = this.#service?.counting?.(start);
    const options = {
      kind: 'count',
      retries: 0,
      signal: AbortSignal.any([signal, AbortSignal.timeout(10_000)]),
    };

    // Without it the pages still come, with no measure of their progress.
    const reply = await (url && context.fetch(url, options))
      ?.then((response) => response.json())
      .catch(() => undefined);
    return Number.isFinite(reply?.count) ? reply.count : undefined;
  }
}
