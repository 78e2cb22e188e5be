import type { Feature, GeoJSON } from 'geojson';
import { GeoError, quote } from '../base/error.js';
import { runAtOnce, runInSlices, type Work } from '../base/slices.js';
import type { FeatureTable } from '../data/feature-table.js';
import type { FeatureId } from '../formats/id-column.js';
import type { BatchResult } from '../formats/job.js';
import { onFormatAdded } from '../formats/registry.js';
import type { ReadOptions, ReadWarning } from '../formats/types.js';
import { featuresOf } from '../geo/geojson.js';
import { setting } from '../map/settings.js';
import { applyDifference, Feed, inTurn } from './feed.js';
import { InlineData } from './inline-data.js';
import { areSameFeatures, MOST_COPIED, ownFeatures, sortOut } from './intake.js';
import { LoadProgress } from './load-progress.js';
import { PlaceShapes } from './place-shapes.js';
import type { PluginContext } from './plugin-context.js';
import { RemoteSource } from './remote-source.js';

/** The settings that say how a file is read. Each is the option of `readGeo` of the same name. */
export const READ_SETTINGS = {
  crs: setting.text(),
  latColumn: setting.text(),
  lonColumn: setting.text(),
  idColumn: setting.text(),
  sheet: setting.text(),
  places: setting.text(),
  placeColumn: setting.text(),
  placeKey: setting.text(),
};

interface LoadedElement extends HTMLElement, Pick<ReadOptions, keyof typeof READ_SETTINGS> {
  readonly hasUpdated: boolean;
  src: string | undefined;
  refresh: number | undefined;
}

/** One replacement of all the data. A newer one aborts it. */
interface Load {
  life: AbortController;
  /** Edits that were made meanwhile, to make again on the new data. */
  edits: (() => void)[];
  /** What is left of taking in a large `data`, which a method that needs the result does at once. */
  rest?: Work;
}

/** What a loader needs of its element's protected plugins. */
interface LoaderHost extends Pick<PluginContext, 'waitFor' | 'report' | 'withdraw'> {
  context(): PluginContext | undefined;
  isDataFile(src: string): boolean;
  claimsFile(head: Uint8Array): boolean;
  wantsPoints(): boolean;
}

const nameOf = (src: string): string =>
  src.startsWith('data:') ? 'The data' : src.split(/[?#]/)[0];

function detailOf(
  count: number,
  warnings: ReadWarning[],
  repeated: FeatureId[],
): GeoEventMap['geo-load'] {
  const message = `Ids such as ${quote(repeated[0])} occur more than once. The later features got new ids.`;
  return { count, warnings: repeated.length > 0 ? [...warnings, { message }] : warnings };
}

/** Fills an element's table from `src`, from `data` or from an inline script, whichever came last. */
export class DataLoader {
  readonly #element: LoadedElement;
  readonly #table: FeatureTable;
  readonly #host: LoaderHost;
  readonly #inline: InlineData;
  readonly #shapes: PlaceShapes;
  #origin: 'inline' | 'src' | 'data' = 'inline';
  #data: GeoJSON | undefined;
  /** The features of `data` as they were when it was assigned. */
  #assigned: Feature[] | undefined;
  #load: Load | undefined;
  /** The last load, if no map has heard of it. */
  #unannounced: GeoEventMap['geo-load'] | undefined;
  #isFetchDue = false;
  #remote: RemoteSource | undefined;
  /** Ends the updates that `refresh` and the view bring. */
  #following: AbortController | undefined;
  /** The last notice of warnings. One that a visitor has closed does not come back with each refresh. */
  #warned = '';
  /** Ends the wait for a format that can read the last file. */
  #awaitingFormat: AbortController | undefined;

  constructor(element: LoadedElement, table: FeatureTable, host: LoaderHost) {
    this.#table = table;
    this.#element = element;
    this.#host = host;
    this.#shapes = new PlaceShapes(host.context);
    this.#inline = new InlineData(element, () => this.#origin === 'inline' && this.#reread());
  }

  get data(): GeoJSON | undefined {
    return this.#data;
  }

  set data(value: GeoJSON | null | undefined) {
    if (value != null) {
      this.#assign(value);
    } else if (this.#data) {
      this.#data = this.#assigned = undefined;
      if (this.#origin === 'data') this.#useMarkup();
    }
  }

  get isLoading(): boolean {
    return this.#load !== undefined || (this.#origin === 'inline' && !this.#element.hasUpdated);
  }

  connected(): void {
    this.#inline.check();
  }

  /** The element has joined a map, which a fetch and `geo-load` wait for. */
  joined(): void {
    const detail = this.#unannounced;
    this.#shapes.joined();
    if (detail) queueMicrotask(() => detail === this.#unannounced && this.#announce(detail));
    if (this.#isFetchDue) this.#fetch();
    else this.#followFeed();
  }

  /** Has `src` fetched anew when the element next joins. */
  expire(): void {
    this.#isFetchDue = this.#origin === 'src';
  }

  settingChanged(name: string): void {
    // While the element is being set up, `data` wins over `src`, whichever came first.
    const { hasUpdated, src } = this.#element;
    const yieldsToData = this.#origin === 'data' && (!hasUpdated || !src);
    if (name === 'src' && !yieldsToData) this.#useMarkup();
    if (name === 'refresh' && !this.#load) this.#followFeed();
    if (name in READ_SETTINGS) {
      if (this.#origin === 'src' || (this.#origin === 'inline' && this.#inline.text))
        this.#reread();
    }
  }

  /** Makes an edit, and makes it again on the data that is still loading, if any is. */
  edit(change: () => void): void {
    this.settle();
    this.#load?.edits.push(change);
    change();
  }

  /** Finishes taking in a large `data`. */
  settle(): void {
    const load = this.#load;
    const rest = load?.rest;
    if (!rest) return;

    load.rest = undefined;
    runAtOnce(rest);
  }

  #assign(value: GeoJSON): void {
    try {
      const given = featuresOf(value);
      const isLarge = given.length > MOST_COPIED;
      const before = this.#origin === 'data' ? this.#assigned : undefined;
      if (isLarge ? before && value === this.#data : runAtOnce(areSameFeatures(given, before)))
        return;

      const features = isLarge ? given.slice() : ownFeatures(given);
      const wasWhole = !this.#load;
      const sorted = isLarge ? undefined : runAtOnce(sortOut(features));
      const load = this.#begin();
      [this.#data, this.#assigned, this.#origin] = [value, features, 'data'];

      load.rest = sorted
        ? this.#accept(load, this.#table.replacing(sorted.features), sorted.warnings)
        : this.#takeIn(load, features, wasWhole ? before : undefined);
      if (sorted) this.settle();
      else
        this.#track(
          load,
          Promise.resolve().then(() => load.rest && runInSlices(load.rest, load.life.signal)),
        );
    } catch (error) {
      this.#host.report(error, 'load');
    }
  }

  *#takeIn(load: Load, given: Feature[], before: Feature[] | undefined): Work {
    try {
      if (yield* areSameFeatures(given, before)) return;

      const { features, warnings } = yield* sortOut(given);
      yield* this.#accept(load, this.#table.replacing(features), warnings);
    } catch (error) {
      this.#host.report(error, 'load');
    }
  }

  #useMarkup(): void {
    this.#remote = undefined;
    this.#origin = this.#element.src?.trim() ? 'src' : 'inline';
    this.#reread();
  }

  #reread(): void {
    const { text } = this.#inline;
    const load = this.#begin();

    if (this.#origin === 'src' && this.#host.isDataFile(this.#element.src ?? '')) {
      this.#isFetchDue = true;
      this.#fetch();
    } else if (this.#origin === 'inline' && text) {
      this.#track(load, this.#readInline(load, text));
    } else {
      this.#load = undefined;
      if (this.#table.size > 0) this.#table.replace([]);
    }
  }

  #fetch(): void {
    const context = this.#host.context();
    const src = this.#element.src?.trim();
    if (!context || !src || !this.#host.isDataFile(src)) return;

    // A fetch that was waiting for a map, or that lost its map, keeps the edits made meanwhile.
    const edits = this.#load?.edits ?? [];
    const load = this.#begin();
    load.edits = edits;
    this.#isFetchDue = true;

    const remote = (this.#remote = new RemoteSource(src));
    const name = nameOf(src);
    const progress = new LoadProgress(context, this.#table, name.replace(/.*\//, '') || name, () =>
      this.#abandon(name),
    );
    load.life.signal.addEventListener('abort', () => progress.end());

    const fetching = async (): Promise<void> => {
      const result = await remote
        .fetch(context, {
          ...this.#optionsFor(load.life.signal, name),
          cache: this.#element.refresh ? 'no-store' : undefined,
          claims: (head) => this.#host.claimsFile(head),
          onProgress: ({ loaded, total }) => progress.report('read', loaded, total),
          onDownload: (loaded, total) => progress.report('download', loaded, total),
          onPage: (loaded, total) => progress.report('download', loaded, total, true),
          onRows: (batch) => progress.show(batch),
        })
        .catch((error) => {
          throw context.signal.aborted ? context.signal.reason : error;
        });

      load.life.signal.throwIfAborted();
      this.#isFetchDue = false;
      if (result) await this.#adopt(load, result);
      else this.#reread();
    };
    this.#track(
      load,
      fetching().finally(() => {
        progress.end();
        if (!load.life.signal.aborted) this.#followFeed();
      }),
    );
  }

  #followFeed(): void {
    const context = this.#host.context();
    const { refresh } = this.#element;
    const remote = this.#remote;
    this.#following?.abort();
    if (!context || !remote || this.#origin !== 'src' || !this.#host.isDataFile(remote.src)) return;

    const update = inTurn(async (signal) => {
      const result = await remote.fetch(context, {
        ...this.#optionsFor(signal, nameOf(remote.src)),
        ...{ claims: () => false, onDownload() {}, onPage() {}, onRows() {} },
        cache: refresh ? 'no-store' : undefined,
      });
      if (!result) return;

      // Only the first features are a reset, which `fit` would follow.
      const table = this.#table;
      const repeated = await runInSlices(
        table.slotCount > 0 ? applyDifference(table, result.data) : table.adopting(result.data),
        signal,
      );
      this.#isFetchDue = false;
      this.#host.withdraw('load');
      this.#announce(detailOf(table.size, result.warnings, repeated));
    });

    const { signal } = (this.#following = new AbortController());
    const feed = refresh ? new Feed(context, refresh, update) : undefined;
    signal.addEventListener('abort', () => feed?.stop());
    remote.followView(context, signal, update);
  }

  async #readInline(load: Load, text: string): Promise<void> {
    const { readBatch } = await import('../formats/read.js');
    const options = this.#optionsFor(
      load.life.signal,
      `The script in <${this.#element.localName}>`,
    );
    const onProgress: ReadOptions['onProgress'] = (progress) =>
      this.#host.context()?.emit('geo-progress', { phase: 'read', ...progress });
    await this.#adopt(load, await readBatch(text, { ...options, onProgress }));
  }

  #optionsFor(signal: AbortSignal, name: string): ReadOptions & { signal: AbortSignal } {
    const settings = Object.keys(READ_SETTINGS).map((key) => [
      key,
      Reflect.get(this.#element, key),
    ]);
    return {
      ...Object.fromEntries(settings),
      name,
      signal,
      asPoints: this.#host.wantsPoints(),
      readPlaces: (url) => this.#shapes.read(url, signal),
    };
  }

  #adopt(load: Load, { data, warnings }: BatchResult): Promise<void> {
    return runInSlices(this.#accept(load, this.#table.adopting(data), warnings), load.life.signal);
  }

  #abandon(name: string): void {
    this.cancel();
    this.#host.report(new GeoError('stopped', `${name} was stopped before it had loaded.`), 'load');
  }

  /** The script that adds a file's format may run only after the file has arrived. */
  #awaitFormat(): void {
    const context = this.#host.context();
    if (!context) return;

    this.#awaitingFormat = new AbortController();
    onFormatAdded(
      () => this.#reread(),
      AbortSignal.any([this.#awaitingFormat.signal, context.signal]),
    );
  }

  *#accept(load: Load, replacing: Work<FeatureId[]>, warnings: ReadWarning[]): Work {
    const repeated = yield* replacing;
    const count = this.#table.size;
    if (this.#load === load) this.#load = undefined;
    for (const edit of load.edits) edit();

    this.#announce(detailOf(count, warnings, repeated));
  }

  #announce(detail: GeoEventMap['geo-load']): void {
    const context = this.#host.context();
    this.#unannounced = context ? undefined : detail;
    if (!context) return;

    // An editor never opens the console, and must still learn that a row is missing.
    const [first, ...others] = detail.warnings;
    const more = others.length > 0 ? ` (and ${others.length} more)` : '';
    const text = first ? first.message + more : '';
    if (!text) context.withdraw('warnings');
    else if (text !== this.#warned) context.notify(text, 'warnings');
    this.#warned = text;
    context.emit('geo-load', detail);
  }

  #track(load: Load, work: Promise<unknown>): void {
    const finish = (error?: Error): void => {
      const isWaitingForMap = this.#isFetchDue && error?.name === 'AbortError';
      if (this.#load === load && !isWaitingForMap) this.#load = undefined;
      if (!error || load.life.signal.aborted) return;

      if (/^(unknown-format|no-coordinates|invalid-)/.test(Object(error).code)) this.#awaitFormat();
      throw error;
    };
    this.#host.waitFor(work.then(() => finish(), finish));
  }

  #begin(): Load {
    this.cancel();
    this.#load = { life: new AbortController(), edits: [] };
    return this.#load;
  }

  /** Drops the load that is under way. */
  cancel(): void {
    this.#load?.life.abort();
    this.#awaitingFormat?.abort();
    this.#following?.abort();
    this.#warned = '';
    this.#load = this.#unannounced = undefined;
    this.#isFetchDue = false;
    this.#host.withdraw('load');
    this.#host.withdraw('warnings');
  }
}
