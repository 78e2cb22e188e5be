import type { Feature, FeatureCollection, GeoJSON } from 'geojson';
import type { PropertyDeclarations } from 'lit';
import type { ReadWarning } from '../formats/types.js';
import { quote } from '../geo/error.js';
import { checkedFeatures, featuresOf } from '../geo/geojson.js';
import { copyData } from '../geo/plain-data.js';
import { runAtOnce, runInSlices, type Work } from '../geo/slices.js';
import { FeatureStore, type FeatureId, type StoredFeature } from '../map/feature-store.js';
import { setting, settings } from '../map/settings.js';
import { GeoPlugin, type SetupResult } from './geo-plugin.js';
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

/**
 * The base class of the elements that hold features. Their data comes from `src`, from the `data`
 * property or from an inline script, and their methods work with or without a map.
 *
 * @attr {string} src - The address of a file in any format that `readGeo` reads.
 * @attr {string} crs - The coordinate system of the file: an EPSG code or a proj4 string.
 * @attr {string} lat-column - The header of a spreadsheet's latitude or northing column.
 * @attr {string} lon-column - The header of a spreadsheet's longitude or easting column.
 * @fires geo-load - Data has arrived: `{count, warnings}`.
 * @fires geo-progress - A large file is on its way: `{phase, loaded, total}`.
 */
export abstract class GeoDataElement extends GeoPlugin {
  static override properties: PropertyDeclarations = {
    ...settings({
      src: setting.text(),
      crs: setting.text(),
      latColumn: setting.text(),
      lonColumn: setting.text(),
    }),
    data: { attribute: false, noAccessor: true },
  };

  declare src: string | undefined;
  declare crs: string | undefined;
  declare latColumn: string | undefined;
  declare lonColumn: string | undefined;

  /** The features, for plugins that draw or follow them. Pages use the methods. */
  readonly store = new FeatureStore();

  readonly #inline = new InlineData(this, () => this.#origin === 'inline' && this.#reread());
  #origin: 'inline' | 'src' | 'data' = 'inline';
  #data: GeoJSON | undefined;
  /** The features of `data` as they were when it was assigned. */
  #assigned: Feature[] | undefined;
  #load: Load | undefined;
  /** The last load, if no map has heard of it. */
  #unannounced: GeoEventMap['geo-load'] | undefined;
  #isFetchDue = false;

  constructor() {
    super();
    this.store.changes.subscribe(({ reset }) => this.context?.boundsChanged({ edited: !reset }));
  }

  /** The GeoJSON that was assigned. `getAll()` gives what the element holds now. */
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

  /** Adds features, and returns their ids. A feature with a known id replaces the old one. */
  add(geojson: GeoJSON | Feature[]): FeatureId[] {
    return this.put(this.admit(geojson));
  }

  /** A copy of a feature. */
  get(id: FeatureId): StoredFeature | undefined {
    this.settle();
    return copyData(this.store.get(id));
  }

  /** Whether a feature has this id. */
  has(id: FeatureId): boolean {
    this.settle();
    return this.store.has(id);
  }

  /** A copy of every feature. */
  getAll(): FeatureCollection {
    this.settle();
    return { type: 'FeatureCollection', features: copyData(this.store.all()) };
  }

  /** Replaces all features, and returns their ids. A file that is still loading is dropped. */
  set(collection: GeoJSON | Feature[]): FeatureId[] {
    const features = this.admit(collection);
    this.#cancel();
    this.store.replace(features);
    return this.store.order().map((slot) => this.store.idAtSlot(slot));
  }

  /** Removes one feature or several. Unknown ids are ignored. */
  delete(ids: FeatureId | FeatureId[]): this {
    const list = [ids].flat();
    this.settle();
    this.store.delete(list);
    this.#load?.edits.push(() => this.store.delete(list));
    return this;
  }

  /** Removes every feature. */
  deleteAll(): this {
    this.set([]);
    return this;
  }

  /** Starts again, and fetches `src` anew. */
  override reload(): void {
    this.#isFetchDue = this.#origin === 'src';
    super.reload();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#inline.check();
  }

  /** A subclass calls this from its own `setup`. */
  protected setup(context: PluginContext<this>): SetupResult {
    const detail = this.#unannounced;
    if (detail) queueMicrotask(() => detail === this.#unannounced && this.#announce(detail));

    context.addBounds(() => this.store.bounds());
    if (this.#isFetchDue) this.#fetch();
  }

  /** A caller's GeoJSON as features that the store may keep. It throws if one is not valid. */
  protected admit(geojson: GeoJSON | Feature[]): Feature[] {
    return ownFeatures(checkedFeatures(geojson));
  }

  /** `add` with no checking and no copying. New features go to the end, or to `index`. */
  protected put(features: Feature[], index?: number): FeatureId[] {
    this.settle();

    const ids = this.store.put(features, index);
    this.#load?.edits.push(() =>
      this.store.put(
        features.map((feature, i) => ({ ...feature, id: ids[i] })),
        index,
      ),
    );
    return ids;
  }

  /** Finishes taking in a large `data`. A method calls this before it reads or changes the store. */
  protected settle(): void {
    const load = this.#load;
    const rest = load?.rest;
    if (!rest) return;

    load.rest = undefined;
    runAtOnce(rest);
  }

  /** Whether `src` is a file to read. A subclass that can also show tiles says no to those. */
  protected isDataFile(_src: string): boolean {
    return true;
  }

  protected override settingChanged(name: string): void {
    super.settingChanged(name);

    // While the element is being set up, `data` wins over `src`, whichever came first.
    const yieldsToData = this.#origin === 'data' && (!this.hasUpdated || !this.src);
    if (name === 'src' && !yieldsToData) this.#useMarkup();
    if (['crs', 'latColumn', 'lonColumn'].includes(name)) {
      if (this.#origin === 'src' || (this.#origin === 'inline' && this.#inline.text))
        this.#reread();
    }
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
      this.report(error, 'load');
    }
  }

  *#takeIn(load: Load, given: Feature[], before: Feature[] | undefined): Work {
    try {
      if (yield* areSameFeatures(given, before)) return;

      const { features, warnings } = yield* sortOut(given);
      yield* this.#accept(load, features, warnings);
    } catch (error) {
      this.report(error, 'load');
    }
  }

  #useMarkup(): void {
    this.#origin = this.src?.trim() ? 'src' : 'inline';
    this.#reread();
  }

  #reread(): void {
    const { text } = this.#inline;
    const load = this.#begin();

    if (this.#origin === 'src' && this.isDataFile(this.src ?? '')) {
      this.#isFetchDue = true;
      this.#fetch();
    } else if (this.#origin === 'inline' && text) {
      this.#track(load, this.#read(load, text, `The script in <${this.localName}>`));
    } else {
      this.#load = undefined;
      if (this.store.size > 0) this.store.replace([]);
    }
  }

  #fetch(): void {
    const { context } = this;
    const src = this.src?.trim();
    if (!context || !src || !this.isDataFile(src)) return;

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
    const { crs, latColumn, lonColumn } = this;

    const { data, warnings } = await readGeo(input, {
      ...{ name, crs, latColumn, lonColumn, signal },
      onProgress: (progress) => this.context?.emit('geo-progress', { phase: 'read', ...progress }),
    });
    await runInSlices(this.#accept(load, data.features, warnings), signal);
  }

  *#accept(load: Load, features: Feature[], warnings: ReadWarning[]): Work {
    const repeated = yield* this.store.replacing(features);
    if (this.#load === load) this.#load = undefined;
    for (const edit of load.edits) edit();

    const message = `Ids such as ${quote(repeated[0])} occur more than once. The later features got new ids.`;
    const all = repeated.length > 0 ? [...warnings, { message }] : warnings;
    this.#announce({ count: features.length, warnings: all });
  }

  #announce(detail: GeoEventMap['geo-load']): void {
    const { context } = this;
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
    this.waitFor(work.then(() => finish(), finish));
  }

  #begin(): Load {
    this.#cancel();
    this.#load = { life: new AbortController(), edits: [] };
    return this.#load;
  }

  #cancel(): void {
    this.#load?.life.abort();
    this.#load = this.#unannounced = undefined;
    this.#isFetchDue = false;
    this.withdraw('load');
    this.withdraw('warnings');
  }
}
