import type { Feature, GeoJSON } from 'geojson';
import type { ReadWarning } from '../formats/types.js';
import { quote } from '../geo/error.js';
import { featuresOf } from '../geo/geojson.js';
import { runAtOnce, runInSlices, type Work } from '../geo/slices.js';
import type { GeoDataElement } from './geo-data-element.js';
import { InlineData } from './inline-data.js';
import { areSameFeatures, MOST_COPIED, ownFeatures, sortOut } from './intake.js';
import type { PluginContext } from './plugin-context.js';

/** One replacement of all the data. A newer one aborts it. */
interface Load {
  life: AbortController;
  /** Edits that were made meanwhile, to make again on the new data. */
  edits: (() => void)[];
  /** What is left of taking in a large `data`, which a method that needs the result does at once. */
  rest?: Work;
}

/** What a loader needs of its element's protected members. */
interface LoaderHost extends Pick<PluginContext, 'waitFor' | 'report' | 'withdraw'> {
  context(): PluginContext | undefined;
  isDataFile(src: string): boolean;
}

/** Fills an element's store from `src`, from `data` or from an inline script, whichever came last. */
export class DataLoader {
  readonly #element: GeoDataElement;
  readonly #host: LoaderHost;
  readonly #inline: InlineData;
  #origin: 'inline' | 'src' | 'data' = 'inline';
  #data: GeoJSON | undefined;
  /** The features of `data` as they were when it was assigned. */
  #assigned: Feature[] | undefined;
  #load: Load | undefined;
  /** The last load, if no map has heard of it. */
  #unannounced: GeoEventMap['geo-load'] | undefined;
  #isFetchDue = false;

  constructor(element: GeoDataElement, host: LoaderHost) {
    this.#element = element;
    this.#host = host;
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

  connected(): void {
    this.#inline.check();
  }

  /** The element has joined a map, which a fetch and `geo-load` wait for. */
  joined(): void {
    const detail = this.#unannounced;
    if (detail) queueMicrotask(() => detail === this.#unannounced && this.#announce(detail));
    if (this.#isFetchDue) this.#fetch();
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
    if (['crs', 'latColumn', 'lonColumn'].includes(name)) {
      if (this.#origin === 'src' || (this.#origin === 'inline' && this.#inline.text))
        this.#reread();
    }
  }

  /** Makes an edit again on the data that is still loading, if any is. */
  repeatAfterLoad(edit: () => void): void {
    this.#load?.edits.push(edit);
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
        ? this.#accept(load, sorted.features, sorted.warnings)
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
      yield* this.#accept(load, features, warnings);
    } catch (error) {
      this.#host.report(error, 'load');
    }
  }

  #useMarkup(): void {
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
      this.#track(load, this.#read(load, text, `The script in <${this.#element.localName}>`));
    } else {
      this.#load = undefined;
      if (this.#element.store.size > 0) this.#element.store.replace([]);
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

    const fetching = async (): Promise<void> => {
      const { download } = await import('./download.js');
      const file = await download(context, src, load.life.signal).catch((error) => {
        throw context.signal.aborted ? context.signal.reason : error;
      });
      if (this.#load === load) this.#isFetchDue = false;
      await this.#read(load, file, src.startsWith('data:') ? 'The data' : src.split(/[?#]/)[0]);
    };
    this.#track(load, fetching());
  }

  async #read(load: Load, input: Uint8Array | string, name: string): Promise<void> {
    const { signal } = load.life;
    const { readGeo } = await import('../formats/read.js');
    const { crs, latColumn, lonColumn } = this.#element;

    const { data, warnings } = await readGeo(input, {
      ...{ name, crs, latColumn, lonColumn, signal },
      onProgress: (progress) =>
        this.#host.context()?.emit('geo-progress', { phase: 'read', ...progress }),
    });
    await runInSlices(this.#accept(load, data.features, warnings), signal);
  }

  *#accept(load: Load, features: Feature[], warnings: ReadWarning[]): Work {
    const repeated = yield* this.#element.store.replacing(features);
    if (this.#load === load) this.#load = undefined;
    for (const edit of load.edits) edit();

    const message = `Ids such as ${quote(repeated[0])} occur more than once. The later features got new ids.`;
    const all = repeated.length > 0 ? [...warnings, { message }] : warnings;
    this.#announce({ count: features.length, warnings: all });
  }

  #announce(detail: GeoEventMap['geo-load']): void {
    const context = this.#host.context();
    this.#unannounced = context ? undefined : detail;
    if (!context) return;

    // An editor never opens the console, and must still learn that a row is missing.
    const [first, ...others] = detail.warnings;
    const more = others.length > 0 ? ` (and ${others.length} more)` : '';
    if (first) context.notify(first.message + more, 'warnings');
    context.emit('geo-load', detail);
  }

  #track(load: Load, work: Promise<unknown>): void {
    const finish = (error?: Error): void => {
      const isWaitingForMap = this.#isFetchDue && error?.name === 'AbortError';
      if (this.#load === load && !isWaitingForMap) this.#load = undefined;
      if (error && !load.life.signal.aborted) throw error;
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
    this.#load = this.#unannounced = undefined;
    this.#isFetchDue = false;
    this.#host.withdraw('load');
    this.#host.withdraw('warnings');
  }
}
