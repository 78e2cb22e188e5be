import type { Feature, FeatureCollection, GeoJSON } from 'geojson';
import { Subject } from 'rxjs';
import {
  FeatureStates,
  GeoDataElement,
  setting,
  settings,
  type Box,
  type DrawnFeature,
  type FeatureId,
  type FeatureState,
  type PluginContext,
  type SetupResult,
  type StoredFeature,
} from '../../src/index.js';
import {
  ACCESS_SETTINGS,
  loadVectorSource,
  type SourceDescription,
  type VectorSource,
} from '../tiles/index.js';

/** An id, or a feature. One of vector tiles needs its `sourceLayer`, unless the element has one. */
export type FeatureRef = FeatureId | Pick<DrawnFeature, 'id' | 'sourceLayer'>;

export interface FeatureQuery {
  /** A MapLibre filter. */
  filter?: unknown;
  /** Only features whose box meets this one. For vector tiles, the default is the view. */
  bbox?: Box;
  sourceLayer?: string;
}

/** Emits an element that has joined or left a map, or whose tiles or id have changed. */
export const sourceChanges = new Subject<SourceElement>();

const TILE_SETTINGS = { ...ACCESS_SETTINGS, tiles: setting.flag(), promoteId: setting.text() };

/**
 * The base of the elements whose features come from a file or from vector tiles.
 *
 * @attr {string} attribution - The credit for the data. HTML in it is sanitised.
 * @attr {boolean} tiles - Says that `src` is TileJSON. A template, `.pmtiles` and `tiles.json` are recognised.
 * @attr {string} promote-id - The property that identifies a feature of vector tiles.
 * @attr {number} tile-max-zoom - The highest level of the tiles. For a template, the default is 14.
 * @attr {string} subdomains - What `{s}` in a template stands for.
 * @attr {string} api-key - A key for the tiles' own hosts. It fills `{key}`, or is added as a parameter.
 * @attr {string} api-key-param - The name of that parameter. The default is `key`.
 * @attr {string} headers - JSON: headers for the tiles' own hosts.
 * @attr {string} own-hosts - Hosts, besides that of `src`, that get the key and the headers.
 */
export abstract class SourceElement extends GeoDataElement {
  static override properties = settings({ ...TILE_SETTINGS, attribution: setting.text() });

  declare attribution: string | undefined;
  declare tiles: boolean;
  declare promoteId: string | undefined;
  declare tileMaxZoom: number | undefined;
  declare subdomains: string | undefined;
  declare apiKey: string | undefined;
  declare apiKeyParam: string | undefined;
  declare headers: Record<string, string> | undefined;
  declare ownHosts: string | undefined;

  /** @internal */
  readonly states = new FeatureStates();
  /** @internal */
  vector: VectorSource | undefined;

  #work: Promise<unknown> = Promise.resolve();
  #opening: AbortController | undefined;
  #shown: AbortController | undefined;

  /** Whether its data, or the description of its tiles, has arrived. */
  get loaded(): boolean {
    return this.readyState === 'ready' && this.holder.readyState === 'ready';
  }

  /** The element that has the features and their states. */
  protected get holder(): SourceElement {
    return this;
  }

  /** The holder, if it is another element. */
  get #source(): SourceElement | undefined {
    const { holder } = this;
    return holder === this ? undefined : holder;
  }

  /** The layer of the tiles that a bare id belongs to. */
  protected get defaultSourceLayer(): string | undefined {
    const names = this.holder.vector?.layerNames;
    return names?.length === 1 ? names[0] : undefined;
  }

  override add(geojson: GeoJSON | Feature[]): FeatureId[] {
    return this.#source?.add(geojson) ?? super.add(geojson);
  }

  override get(id: FeatureId): StoredFeature | undefined {
    return this.#source ? this.#source.get(id) : super.get(id);
  }

  override has(id: FeatureId): boolean {
    return this.#source?.has(id) ?? super.has(id);
  }

  override getAll(): FeatureCollection {
    return this.#source?.getAll() ?? super.getAll();
  }

  override set(collection: GeoJSON | Feature[]): FeatureId[] {
    return this.#source?.set(collection) ?? super.set(collection);
  }

  override delete(ids: FeatureId | FeatureId[]): this {
    if (!this.#source) return super.delete(ids);
    this.#source.delete(ids);
    return this;
  }

  /** Merges values into a feature's state, which `["feature-state"]` reads. */
  setFeatureState(feature: FeatureRef, state: FeatureState): void {
    const { id, sourceLayer } = this.#identify(feature);
    this.holder.states.set(id, state, sourceLayer);
  }

  /** The state of a feature. */
  getFeatureState(feature: FeatureRef): FeatureState {
    const { id = '', sourceLayer } = this.#identify(feature);
    return structuredClone(this.holder.states.get(id, sourceLayer) ?? {});
  }

  /** Removes one value or the whole state, from one feature or from all. */
  removeFeatureState(feature?: FeatureRef, name?: string): void {
    const { id = '', sourceLayer } = this.#identify(feature ?? {});
    this.holder.states.remove(feature === undefined ? undefined : id, name, sourceLayer);
  }

  /** Copies of its features, once they have loaded. A feature of vector tiles comes once for each tile. */
  async queryFeatures(query: FeatureQuery = {}): Promise<DrawnFeature[]> {
    return this.findFeatures(query);
  }

  /** The tiles and the other files that its source consists of. */
  async describeSource(): Promise<SourceDescription> {
    const { vector, src } = await this.#whenSettled();
    if (vector) return vector.description;

    const resources = src ? [{ url: new URL(src, document.baseURI).href, kind: 'data' }] : [];
    return {
      tiles: [],
      resources,
      isOpenStreetMap: false,
      requestOptions: (_url, kind) => ({ kind }),
    };
  }

  protected async findFeatures(query: FeatureQuery, ownFilter?: unknown): Promise<DrawnFeature[]> {
    const [{ findFeatures }, holder] = await Promise.all([
      import('./query.js'),
      this.#whenSettled(),
    ]);
    holder.settle();

    const sourceLayer = query.sourceLayer ?? this.defaultSourceLayer;
    const data = holder.vector?.tiles ?? holder.store;
    return findFeatures(data, { ...query, sourceLayer }, ownFilter, this.map?.camera);
  }

  protected override setup(context: PluginContext<this>): SetupResult {
    super.setup(context);

    context.addBounds(() => this.holder.vector?.bounds ?? this.#source?.store.bounds() ?? null);
    context.onChange((name) => {
      if (name === 'tiles') this.settingChanged('src');
      if (name === 'src' || name in TILE_SETTINGS) this.#openTiles(context);
      if (name === 'attribution') sourceChanges.next(this);
    });
    this.#openTiles(context);

    context.signal.addEventListener('abort', () => {
      this.#opening?.abort();
      this.#use(undefined);
    });
  }

  protected override isDataFile(src: string): boolean {
    return (
      !this.tiles &&
      (src.startsWith('data:') ||
        !/\{z\}|^(pmtiles|mapbox):|(\.pmtiles|\btiles?\.?json)(\?|$)/i.test(src))
    );
  }

  protected override waitFor(work: Promise<unknown>): void {
    super.waitFor(work);
    this.#work = Promise.allSettled([this.#work, work]).then(() => {});
  }

  async #whenSettled(): Promise<SourceElement> {
    await this.updateComplete;
    await this.#work;
    await this.holder.updateComplete;
    await this.holder.#work;
    return this.holder;
  }

  #identify(feature: FeatureRef): Pick<DrawnFeature, 'id' | 'sourceLayer'> {
    const { id, sourceLayer } =
      typeof feature === 'object' ? Object(feature) : { id: feature, sourceLayer: undefined };
    return { id, sourceLayer: sourceLayer ?? this.defaultSourceLayer };
  }

  /** The tiles that are showing stay until the new ones have opened. */
  #openTiles(context: PluginContext): void {
    const src = this.src?.trim();
    this.#opening?.abort();
    this.#opening = undefined;
    if (!src || this.isDataFile(src)) return this.#use(undefined);

    context.withdraw('load');
    const life = (this.#opening = new AbortController());
    const { signal } = life;
    const scope: PluginContext = {
      ...context,
      signal,
      fetch: (url, options) => context.fetch(url, { ...options, signal }),
    };

    const opening = async (): Promise<void> => {
      const vector = await (await loadVectorSource()).openVectorSource(scope, src, this);
      signal.throwIfAborted();
      this.#opening = undefined;
      this.#use(vector, life);
      context.boundsChanged();
      context.emit('geo-load', { count: 0, warnings: [] });
    };
    context.waitFor(opening());
  }

  #use(vector: VectorSource | undefined, life?: AbortController): void {
    this.#shown?.abort();
    this.#shown = life;
    this.vector = vector;
    sourceChanges.next(this);
  }
}
