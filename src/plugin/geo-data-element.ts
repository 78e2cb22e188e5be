import type { Feature, FeatureCollection, GeoJSON } from 'geojson';
import type { PropertyDeclarations } from 'lit';
import { checkedFeatures } from '../geo/geojson.js';
import { copyData } from '../geo/plain-data.js';
import { FeatureStore, type FeatureId, type StoredFeature } from '../map/feature-store.js';
import { setting, settings } from '../map/settings.js';
import { DataLoader } from './data-loader.js';
import { GeoPlugin, type SetupResult } from './geo-plugin.js';
import { ownFeatures } from './intake.js';
import type { PluginContext } from './plugin-context.js';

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

  readonly #loader: DataLoader = new DataLoader(this, {
    context: () => this.context,
    isDataFile: (src) => this.isDataFile(src),
    waitFor: (work) => this.waitFor(work),
    report: (error, topic) => this.report(error, topic),
    withdraw: (topic) => this.withdraw(topic),
  });

  constructor() {
    super();
    this.store.changes.subscribe(({ reset }) => this.context?.boundsChanged({ edited: !reset }));
  }

  /** The GeoJSON that was assigned. `getAll()` gives what the element holds now. */
  get data(): GeoJSON | undefined {
    return this.#loader.data;
  }

  set data(value: GeoJSON | null | undefined) {
    this.#loader.data = value;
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
    this.#loader.cancel();
    this.store.replace(features);
    return this.store.order().map((slot) => this.store.idAtSlot(slot));
  }

  /** Removes one feature or several. Unknown ids are ignored. */
  delete(ids: FeatureId | FeatureId[]): this {
    const list = [ids].flat();
    this.settle();
    this.store.delete(list);
    this.#loader.repeatAfterLoad(() => this.store.delete(list));
    return this;
  }

  /** Removes every feature. */
  deleteAll(): this {
    this.set([]);
    return this;
  }

  /** Starts again, and fetches `src` anew. */
  override reload(): void {
    this.#loader.expire();
    super.reload();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#loader.connected();
  }

  /** A subclass calls this from its own `setup`. */
  protected setup(context: PluginContext<this>): SetupResult {
    context.addBounds(() => this.store.bounds());
    this.#loader.joined();
  }

  /** A caller's GeoJSON as features that the store may keep. It throws if one is not valid. */
  protected admit(geojson: GeoJSON | Feature[]): Feature[] {
    return ownFeatures(checkedFeatures(geojson));
  }

  /** `add` with no checking and no copying. New features go to the end, or to `index`. */
  protected put(features: Feature[], index?: number): FeatureId[] {
    this.settle();

    const ids = this.store.put(features, index);
    this.#loader.repeatAfterLoad(() =>
      this.store.put(
        features.map((feature, i) => ({ ...feature, id: ids[i] })),
        index,
      ),
    );
    return ids;
  }

  /** Finishes taking in a large `data`. A method calls this before it reads or changes the store. */
  protected settle(): void {
    this.#loader.settle();
  }

  /** Whether `src` is a file to read. A subclass that can also show tiles says no to those. */
  protected isDataFile(_src: string): boolean {
    return true;
  }

  protected override settingChanged(name: string): void {
    super.settingChanged(name);
    this.#loader.settingChanged(name);
  }
}
