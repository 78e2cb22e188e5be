import type { Feature, FeatureCollection, GeoJSON } from 'geojson';
import type { PropertyDeclarations } from 'lit';
import { GeoError, quote } from '../base/error.js';
import type { FeatureFilter } from '../data/feature-filter.js';
import { FeatureTable } from '../data/feature-table.js';
import type { FieldInfo } from '../data/fields.js';
import type { FeatureQuery } from '../data/query.js';
import type { StoredFeature } from '../data/rows.js';
import type { FeatureId } from '../formats/id-column.js';
import { checkedFeatures } from '../geo/geojson.js';
import { dispatch } from '../map/bus.js';
import { setting, settings } from '../map/settings.js';
import { DataLoader, READ_SETTINGS } from './data-loader.js';
import { intervalSetting } from './feed.js';
import { GeoPlugin, type SetupResult } from './geo-plugin.js';
import { ownFeatures } from './intake.js';
import { NamedFilters } from './named-filters.js';
import type { PluginContext } from './plugin-context.js';
import { holdersChanged, SourceLink } from './source-link.js';
import { announceChanges } from './table-events.js';

const SOURCE = setting.text();

/**
 * The base class of the elements that hold features. Their data comes from `src`, from the `data`
 * property, from an inline script or from another element, and their methods work with or without a map.
 *
 * @attr {string} src - The address of a file in any format that `readGeo` reads.
 * @attr {string} source - The id of another element, whose features it shows instead of its own. Its methods then act on that element.
 * @attr {string} refresh - Fetches `src` again after this time, in `ms`, `s`, `min` or `h`, and applies the difference. A bare number is milliseconds. The least is 100 ms, and 0 turns it off.
 * @attr {string} crs - The coordinate system of the file: an EPSG code or a proj4 string.
 * @attr {string} lat-column - The header of a spreadsheet's latitude or northing column.
 * @attr {string} lon-column - The header of a spreadsheet's longitude or easting column.
 * @attr {string} id-column - The column that identifies a row.
 * @attr {string} sheet - The name or number of the sheet, table or layer to read. In JSON records, the key of a list.
 * @attr {string} places - For rows with no coordinates: `countries`, `regions`, `cities`, or the address of a file of shapes.
 * @attr {string} place-column - The column that names each row's place.
 * @attr {string} place-key - The property of the shapes in `places` that this column matches.
 * @fires geo-load - Data has arrived: `{count, warnings}`.
 * @fires geo-progress - A large file is on its way: `{phase, loaded, total}`. The phase is `download` or `read`, and an unknown `total` is 0.
 * @fires geo-change - Features changed: the ids in `{added, updated, removed, reset}`, once for all the edits of a task. With `reset`, all were replaced and the lists are empty.
 * @fires geo-filter - Other features pass the named filters: `{count, total}`.
 * @fires geo-select - The selection changed: `{ids}`, and after a tap `feature`.
 */
export abstract class GeoDataElement extends GeoPlugin {
  static override properties: PropertyDeclarations = {
    ...settings({
      src: setting.text(),
      source: SOURCE,
      refresh: intervalSetting,
      ...READ_SETTINGS,
    }),
    data: { attribute: false, noAccessor: true },
  };

  /** False for an element with rules of its own, which can be a `source` but have none. */
  protected static takesSource = true;

  /** True for an element whose rows get a point, and not an outline, when they name an area. */
  protected static takesPoints = false;

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'id'];
  }

  declare src: string | undefined;
  declare source: string | undefined;
  /** Milliseconds. It takes text such as `30s` too. */
  declare refresh: number | undefined;
  declare crs: string | undefined;
  declare latColumn: string | undefined;
  declare lonColumn: string | undefined;
  declare idColumn: string | undefined;
  declare sheet: string | undefined;
  declare places: string | undefined;
  declare placeColumn: string | undefined;
  declare placeKey: string | undefined;

  readonly #table = new FeatureTable();
  /** The elements in the page that show this one's features. */
  readonly #views = new Set<GeoDataElement>();
  #work: Promise<unknown> = Promise.resolve();

  readonly #reporter = {
    waitFor: (work: Promise<unknown>) => this.waitFor(work),
    report: (error: unknown, topic?: string) => this.report(error, topic),
    withdraw: (topic: string) => this.withdraw(topic),
  };
  readonly #filters = new NamedFilters(this.#table, this.#reporter);
  readonly #loader: DataLoader = new DataLoader(this, this.#table, {
    ...this.#reporter,
    context: () => this.context,
    isDataFile: (src) => !this.#sourceId && this.isDataFile(src),
    claimsFile: (head) => this.claimsFile(head),
    wantsPoints: () => (this.constructor as typeof GeoDataElement).takesPoints,
  });
  readonly #link: SourceLink<GeoDataElement> = new SourceLink(this, {
    sourceOf: (element) => (#table in element ? element.#sourceId : undefined),
    isHolder: (element) => element instanceof GeoDataElement,
    changed: () => this.#relink(),
    waitFor: this.#reporter.waitFor,
    report: (error) => this.report(error, 'source'),
    withdraw: () => this.withdraw('source'),
  });
  #holder: GeoDataElement = this;

  constructor() {
    super();
    this.#table.changes.subscribe(({ reset }) => {
      for (const element of [this, ...this.#views])
        element.context?.boundsChanged({ edited: !reset });
    });
    this.#table.previews.subscribe(() => {
      for (const element of [this, ...this.#views]) element.context?.boundsChanged();
    });
    announceChanges(this.#table, (name, detail, origin) => this.#announce(name, detail, origin));
  }

  /** The feature table, for plugins that draw or follow it. Pages use the methods. */
  get store(): FeatureTable {
    return this.#holder.#table;
  }

  /** The GeoJSON that was assigned. `getAll()` gives what the element holds now. */
  get data(): GeoJSON | undefined {
    return this.#holder.#loader.data;
  }

  set data(value: GeoJSON | null | undefined) {
    this.#holder.#loader.data = value;
  }

  /** The element whose features it shows: itself, or the last in the chain of `source`. */
  protected get holder(): GeoDataElement {
    return this.#holder;
  }

  /** A subclass may have an attribute `source` of its own, with another meaning. */
  get #sourceId(): string | undefined {
    // TypeScript types every `constructor` as a plain function.
    const { takesSource, elementProperties } = this.constructor as typeof GeoDataElement;
    const isOurs = Reflect.get(Object(elementProperties.get('source')), 'parse') === SOURCE.parse;
    return (takesSource && isOurs && this.source?.trim()) || undefined;
  }

  /** Adds features, and returns their ids. A feature with a known id replaces the old one. */
  add(geojson: GeoJSON | Feature[]): FeatureId[] {
    return this.put(this.admit(geojson));
  }

  /** A copy of a feature. */
  get(id: FeatureId): StoredFeature | undefined {
    this.settle();
    return this.store.get(id);
  }

  /** Whether a feature has this id. */
  has(id: FeatureId): boolean {
    this.settle();
    return this.store.has(id);
  }

  /** A copy of every feature, whatever the filters say. */
  getAll(): FeatureCollection {
    this.settle();
    return { type: 'FeatureCollection', features: this.store.all() };
  }

  /** Replaces all features, and returns their ids. A file that is still loading is dropped. */
  set(collection: GeoJSON | Feature[]): FeatureId[] {
    if (this.#holder !== this) return this.#holder.set(collection);

    const features = this.admit(collection);
    this.#loader.cancel();
    this.store.replace(features);
    return this.store.order().map((slot) => this.store.idAtSlot(slot));
  }

  /** Removes one feature or several. Unknown ids are ignored. */
  delete(ids: FeatureId | FeatureId[]): this {
    const list = [ids].flat();
    if (this.#holder !== this) this.#holder.delete(list);
    else this.#loader.edit(() => this.#table.delete(list));
    return this;
  }

  /** Removes every feature. */
  deleteAll(): this {
    this.set([]);
    return this;
  }

  /** The name and the type of each property: `number`, `text`, `date` or `boolean`. */
  getFields(): FieldInfo[] {
    this.settle();
    return this.store.fields();
  }

  /** Sets a named filter, or with `null` removes it. It resolves once the filter is in force. */
  setFilter(name: string, filter: FeatureFilter | null): Promise<void> {
    this.settle();
    return this.#holder.#filters.set(name, filter);
  }

  /** Copies of the features that pass the named filters and `{filter, bbox, near, limit}`, once they have loaded. */
  queryFeatures(query: FeatureQuery = {}): Promise<Feature[]> {
    return this.findFeatures(query);
  }

  /** Selects these features and no others. Unknown ids are ignored, and a deleted feature leaves the selection. */
  select(ids: FeatureId | FeatureId[]): this {
    const list = [ids].flat();
    if (!list.every((id) => typeof id === 'string' || typeof id === 'number'))
      throw new GeoError(
        'invalid-argument',
        `select takes an id or a list of ids, not ${quote(ids)}.`,
      );

    this.settle();
    this.#holder.selectFeatures(list, this);
    return this;
  }

  /** The ids of the selected features. */
  getSelected(): FeatureId[] | FeatureCollection {
    this.settle();
    return this.store.selection.ids();
  }

  /** Starts again, and fetches `src` anew. */
  override reload(): void {
    this.#loader.expire();
    super.reload();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#link.update();
    if (this.#holder !== this) this.#holder.#views.add(this);
    this.#loader.connected();
    holdersChanged.next();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();

    // Waiting a moment makes a move within the page free.
    queueMicrotask(() => {
      if (this.isConnected) return;
      holdersChanged.next();
      this.#holder.#views.delete(this);
    });
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === 'id' && this.hasUpdated) holdersChanged.next();
  }

  /** A subclass calls this from its own `setup`, which runs again when `store` becomes another. */
  protected setup(context: PluginContext<this>): SetupResult {
    context.addBounds(() => (this.store.preview ?? this.store).bounds());
    this.#loader.joined();
  }

  /** Called when `store` has become another table, before `setup` runs again. */
  protected storeChanged?(): void;

  /** A caller's GeoJSON as features that the store may keep. It throws if one is not valid. */
  protected admit(geojson: GeoJSON | Feature[]): Feature[] {
    return ownFeatures(checkedFeatures(geojson));
  }

  /** `add` with no checking and no copying. New features go to the end, or to `index`. */
  protected put(features: Feature[], index?: number): FeatureId[] {
    const holder = this.#holder;
    // An element that has rules applies them in its `add`.
    if (holder !== this)
      return index === undefined ? holder.add(features) : holder.put(features, index);

    let ids: FeatureId[] | undefined;
    this.#loader.edit(() => {
      const given = ids;
      ids = this.#table.put(
        given ? features.map((feature, i) => ({ ...feature, id: given[i] })) : features,
        index,
      );
    });
    return ids ?? [];
  }

  /** Finishes taking in a large `data`. A method calls this before it reads or changes the store. */
  protected settle(): void {
    this.#holder.#loader.settle();
  }

  /** Resolves when its features have loaded, and its filters are in force. */
  protected async whenSettled(): Promise<void> {
    for (let work; work !== this.#work;) {
      if (this.isConnected) await this.updateComplete;
      await (work = this.#work);
    }
    if (this.#holder !== this) await this.#holder.whenSettled();
    this.settle();
  }

  /** `queryFeatures`, with a filter of the element's own beside that of the query. */
  protected async findFeatures(query: FeatureQuery, ownFilter?: FeatureFilter): Promise<Feature[]> {
    const [{ queryTable }] = await Promise.all([import('../data/query.js'), this.whenSettled()]);
    return queryTable(this.store, query, {
      zoom: this.map?.camera.getView().zoom,
      filter: ownFilter,
    });
  }

  /** `select`, as the holder of the features does it. While a file loads, an id cannot yet be unknown. */
  protected selectFeatures(ids: FeatureId[], origin: HTMLElement): void {
    const table = this.#table;
    const known = ids.flatMap((id) => {
      if (table.has(id)) return table.idAtSlot(table.slotOf(id));
      return this.#loader.isLoading ? id : [];
    });
    table.selection.set(known, { origin });
  }

  /** Whether `src` is a file to read. A subclass that can also show tiles says no to those. */
  protected isDataFile(_src: string): boolean {
    return true;
  }

  /** Gets the first bytes of `src`. A subclass returns `true` if it will open the file in another way. */
  protected claimsFile(_head: Uint8Array): boolean {
    return false;
  }

  protected override waitFor(work: Promise<unknown>): void {
    super.waitFor(work);
    const settled = Promise.allSettled([this.#work, work]).then(() => {});
    this.#work = settled;
    for (const view of this.#views) if (view.map !== this.map) view.waitFor(settled);
  }

  protected override settingChanged(name: string): void {
    super.settingChanged(name);
    this.#loader.settingChanged(name);
    if (name !== 'source') return;

    // TypeScript types every `constructor` as a plain function.
    if (this.source && !(this.constructor as typeof GeoDataElement).takesSource) {
      const message = `<${this.localName}> keeps its own features, and takes no source. It can be one.`;
      return this.report(new GeoError('invalid-source', message), 'source');
    }
    this.withdraw('source');
    this.#link.update();
    if (this.src) this.#loader.settingChanged('src');
    if (this.hasUpdated) holdersChanged.next();
  }

  #relink(): void {
    const [old, holder] = [this.#holder, this.#link.holder ?? this];
    old.#views.delete(this);
    this.#holder = holder;

    if (holder !== this) {
      if (this.isConnected) holder.#views.add(this);
      if (this.map !== holder.map) this.waitFor(holder.#work);
      this.#handOver(holder);
    }
    this.storeChanged?.();
    this.restart();
  }

  /** What was asked of the element before its source was there moves to the source. */
  #handOver(holder: GeoDataElement): void {
    const { states } = this.#table;
    for (const { id, state, sourceLayer } of states.all())
      holder.#table.states.set(id, state, sourceLayer);
    states.remove();
    holder.#table.selection.isUsed ||= this.#table.selection.isUsed;

    for (const [name, { filter }] of [...this.#filters.asked]) {
      void holder.#filters.set(name, filter);
      void this.#filters.set(name, null);
    }
  }

  /** Every element that shares the table fires the event. A map hears it once, so only one of its own bubbles. */
  #announce(name: string, detail: unknown, origin?: EventTarget): void {
    if (this.#holder !== this) return;

    const elements = [this, ...this.#views].sort(
      (a, b) => Number(b === origin) - Number(a === origin),
    );
    elements.forEach((element, index) => {
      const isFirst = elements.findIndex(({ map }) => map === element.map) === index;
      if (!isFirst) element.dispatchEvent(new CustomEvent(name, { detail }));
      else if (element.context) element.context.emit(name, detail);
      else dispatch(element, name, detail);
    });
  }
}
