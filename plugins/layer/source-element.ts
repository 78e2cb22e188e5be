import { Subject } from 'rxjs';
import {
  GeoDataElement,
  GeoError,
  setting,
  settings,
  type DrawnFeature,
  type FeatureFilter,
  type FeatureId,
  type FeatureQuery,
  type FeatureState,
  type PluginContext,
  type SetupResult,
} from '../../src/index.js';
import {
  ACCESS_SETTINGS,
  loadVectorSource,
  type LentSource,
  type SourceDescription,
  type VectorSource,
} from '../tiles/index.js';

/** An id, or a feature. One of vector tiles needs its `sourceLayer`, unless the element has one. */
export type FeatureRef = FeatureId | Pick<DrawnFeature, 'id' | 'sourceLayer'>;

/** Emits an element that has joined or left a map, or whose tiles or credit have changed. */
export const sourceChanges = new Subject<SourceElement>();

const TILE_SETTINGS = { ...ACCESS_SETTINGS, tiles: setting.flag(), promoteId: setting.text() };

/**
 * The base of the elements whose features come from a file or from vector tiles.
 *
 * @attr {string} attribution - The credit for the data. HTML in it is sanitised.
 * @attr {string} style-source - The name of a source in the basemap's style, to use in place of `src`. Its tiles are not fetched again.
 * @attr {boolean} tiles - Says that `src` is tiles. A template, PMTiles and TileJSON are recognised without it.
 * @attr {string} promote-id - The property that identifies a feature of vector tiles.
 * @attr {number} tile-max-zoom - The highest level of the tiles. For a template, the default is 14.
 * @attr {string} subdomains - What `{s}` in a template stands for.
 * @attr {string} api-key - A key for the tiles' own hosts. It fills `{key}`, or is added as a parameter.
 * @attr {string} api-key-param - The name of that parameter. The default is `key`.
 * @attr {string} headers - JSON: headers for the tiles' own hosts.
 * @attr {string} own-hosts - Hosts, besides that of `src`, that get the key and the headers.
 */
export abstract class SourceElement extends GeoDataElement {
  static override properties = settings({
    ...TILE_SETTINGS,
    styleSource: setting.text(),
    attribution: setting.text(),
  });

  declare attribution: string | undefined;
  declare styleSource: string | undefined;
  declare tiles: boolean;
  declare promoteId: string | undefined;
  declare tileMaxZoom: number | undefined;
  declare subdomains: string | undefined;
  declare apiKey: string | undefined;
  declare apiKeyParam: string | undefined;
  declare headers: Record<string, string> | undefined;
  declare ownHosts: string | undefined;

  #vector: VectorSource | undefined;
  #lent: LentSource | undefined;
  #opening: AbortController | undefined;
  #shown: AbortController | undefined;
  /** The last `src` whose content showed it to be tiles. */
  #tilesByContent: string | undefined;

  /** Whether its data, or the description of its tiles, has arrived. */
  get loaded(): boolean {
    return this.readyState === 'ready' && this.holder.readyState === 'ready';
  }

  /** @internal The tiles that it shows, which may be those of its source. */
  get vector(): VectorSource | undefined {
    return this.holder instanceof SourceElement ? this.holder.#vector : undefined;
  }

  /** The layer of the tiles that a bare id belongs to. */
  protected get defaultSourceLayer(): string | undefined {
    const names = this.vector?.layerNames;
    return names?.length === 1 ? names[0] : undefined;
  }

  /** The ids of the selected features. */
  override getSelected(): FeatureId[] {
    this.settle();
    return this.store.selection.ids(this.vector && this.defaultSourceLayer);
  }

  /** Selects these features and no others. */
  override select(ids: FeatureId | FeatureId[]): this {
    if (!this.vector) return super.select(ids);

    this.store.selection.set([ids].flat(), { origin: this, sourceLayer: this.defaultSourceLayer });
    return this;
  }

  /** Merges values into a feature's state, which `["feature-state"]` reads. */
  setFeatureState(feature: FeatureRef, state: FeatureState): void {
    const { id, sourceLayer } = this.#identify(feature);
    this.store.states.set(id, state, sourceLayer);
  }

  /** The state of a feature. */
  getFeatureState(feature: FeatureRef): FeatureState {
    const { id = '', sourceLayer } = this.#identify(feature);
    return structuredClone(this.store.states.get(id, sourceLayer) ?? {});
  }

  /** Removes one value or the whole state, from one feature or from all. */
  removeFeatureState(feature?: FeatureRef, name?: string): void {
    const { id = '', sourceLayer } = this.#identify(feature ?? {});
    this.store.states.remove(feature === undefined ? undefined : id, name, sourceLayer);
  }

  /** Copies of its features, once they have loaded. A feature of vector tiles comes once for each tile. */
  override async queryFeatures(query: FeatureQuery = {}): Promise<DrawnFeature[]> {
    return this.findFeatures(query);
  }

  /** The tiles and the other files that its source consists of. */
  async describeSource(): Promise<SourceDescription> {
    await this.whenSettled();
    const { vector } = this;
    const { src } = this.holder;
    if (vector) return vector.description;

    const resources = src ? [{ url: new URL(src, document.baseURI).href, kind: 'data' }] : [];
    return {
      tiles: [],
      resources,
      isOpenStreetMap: false,
      requestOptions: (_url, kind) => ({ kind }),
    };
  }

  protected override async findFeatures(
    query: FeatureQuery,
    ownFilter?: FeatureFilter,
  ): Promise<DrawnFeature[]> {
    await this.whenSettled();
    if (!this.vector) return super.findFeatures(query, ownFilter);

    const { queryTiles } = await import('./query.js');
    const sourceLayer = query.sourceLayer ?? this.defaultSourceLayer;
    return queryTiles(this.vector.tiles, { ...query, sourceLayer }, ownFilter, this.map?.camera);
  }

  protected override setup(context: PluginContext<this>): SetupResult {
    super.setup(context);

    context.addBounds(() => this.vector?.bounds ?? null);
    context.onChange((name) => {
      const isFetched = this.isDataFile(this.src ?? '');
      if (name === 'tiles' || (!isFetched && name in TILE_SETTINGS)) this.settingChanged('src');
      if (['src', 'source', 'styleSource'].includes(name) || name in TILE_SETTINGS)
        this.#openTiles(context);
      if (name === 'attribution') sourceChanges.next(this);
    });
    // Another basemap or another theme brings other layers, and other sources.
    context.on('geo-layers').subscribe(() => this.styleSource && this.#openTiles(context));
    this.#openTiles(context);
    const filtering = this.store.filters.changes.subscribe(() => this.#checkFilters());
    context.signal.addEventListener('abort', () => {
      filtering.unsubscribe();
      this.#opening?.abort();
      this.#lent = undefined;
      this.#use(undefined);
    });
  }

  protected override isDataFile(src: string): boolean {
    if (this.tiles || src.trim() === this.#tilesByContent) return false;
    if (src.startsWith('data:')) return true;

    // A key and headers are for tiles only, and a host that wants them answers no plain request.
    const isGuardedTileJson =
      Boolean(this.apiKey ?? this.headers) && /\btiles?\.?json(\?|$)/i.test(src);
    return !isGuardedTileJson && !/\{z\}|^(pmtiles|mapbox):|\.pmtiles(\?|$)/i.test(src);
  }

  protected override claimsFile(head: Uint8Array): boolean {
    const text = new TextDecoder().decode(head.subarray(0, 2 ** 20));
    const isTileJson =
      /^\s*\{/.test(text) &&
      /"(tilejson|vector_layers)"\s*:|"tiles"\s*:\s*\[\s*"/.test(text) &&
      !/"type"\s*:\s*"(Feature|FeatureCollection|Topology)"/.test(text);
    if (!isTileJson || !this.context) return false;

    this.#tilesByContent = this.src?.trim();
    this.#openTiles(this.context);
    return true;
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
    if (this.styleSource && !src && !this.source) return this.#borrow(context, this.styleSource);

    this.#useLent(undefined);
    if (!src || this.source || this.isDataFile(src)) return this.#use(undefined);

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

  #borrow(context: PluginContext, name: string): void {
    const { signal } = (this.#opening = new AbortController());

    const borrowing = async (): Promise<void> => {
      try {
        const lent = await (await import('./style-source.js')).findStyleSource(context.map, name);
        if (signal.aborted || !lent || lent === this.#lent) return;

        this.#useLent(lent);
        context.withdraw('load');
        context.emit('geo-load', { count: this.store.size, warnings: [] });
      } catch (error) {
        if (signal.aborted) return;
        this.#useLent(undefined);
        throw error;
      }
    };
    context.waitFor(borrowing());
  }

  #useLent(lent: LentSource | undefined): void {
    const old = this.#lent;
    if (lent === old) return;

    this.#lent = lent;
    if (lent?.data || (old?.data && !this.src)) this.set(lent?.data ?? []);
    this.#use(lent?.vector);
  }

  #checkFilters(): void {
    const message = 'Vector tiles take no named filters. Give the layer a filter attribute.';
    if (this.#vector && this.store.filters.names.length > 0)
      this.report(new GeoError('invalid-argument', message), 'tile filter');
    else this.withdraw('tile filter');
  }

  #use(vector: VectorSource | undefined, life?: AbortController): void {
    this.#shown?.abort();
    this.#shown = life;
    this.#vector = vector;
    this.#checkFilters();
    sourceChanges.next(this);
  }
}
