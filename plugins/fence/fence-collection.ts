import type { Feature, FeatureCollection, GeoJSON } from 'geojson';
import {
  GeoDataElement,
  setting,
  settings,
  type FeatureId,
  type Position,
  type StoredFeature,
} from '../../src/index.js';
import { FenceEngine, type Occupant } from './engine.js';
import { FenceSources } from './fence-sources.js';
import { Fence, listFeatures } from './rules/fence.js';
import { OPTION_NAMES, tooMany } from './rules/fence-engine.js';

/** The part of `<geo-fence>` that holds the fences and answers questions about them. */
export abstract class FenceCollection extends GeoDataElement {
  static override properties = settings({
    dwell: setting.number(0),
    tolerance: setting.number(0),
    hold: setting.number(0),
    maxAccuracy: setting.number(0),
    maxFences: setting.number(0),
  });

  protected static override takesSource = false;

  declare dwell: number | undefined;
  declare tolerance: number | undefined;
  declare hold: number | undefined;
  declare maxAccuracy: number | undefined;
  declare maxFences: number | undefined;

  /** @internal */
  protected readonly engine = new FenceEngine();
  /** @internal */
  protected readonly sources = new FenceSources(this.engine, this.store);

  constructor() {
    super();
    this.sources.refusals.subscribe((error) =>
      error ? this.report(error, 'fences') : this.withdraw('fences'),
    );
  }

  /** Adds fences, and returns their ids. One with a known id replaces the old one. */
  override add(geojson: GeoJSON | Feature[]): FeatureId[] {
    this.settle();
    this.#check(geojson, this.engine.size, (id) => this.engine.has(id));
    return super.add(geojson);
  }

  /** Replaces all fences but those of `from`, and returns their ids. */
  override set(geojson: GeoJSON | Feature[]): FeatureId[] {
    this.#check(geojson, this.sources.borrowedCount, () => false);
    const features = this.admit(geojson);
    this.sources.expectSet();
    return super.set(features);
  }

  /** A copy of a fence, which may be one of `from`. */
  override get(id: FeatureId): StoredFeature | undefined {
    this.settle();
    return this.engine.get(id);
  }

  override has(id: FeatureId): boolean {
    this.settle();
    return this.engine.has(id);
  }

  /** A copy of every fence in force, with those of `from`. */
  override getAll(): FeatureCollection {
    this.settle();
    return this.engine.getAll();
  }

  /** Removes one fence or several. Those of `from` are removed there. */
  override delete(ids: FeatureId | FeatureId[]): this {
    super.delete(ids);
    this.sources.forget([ids].flat());
    return this;
  }

  /** The ids of the fences that hold a position. The test is exact, and the boundary is inside. */
  fencesAt(position: Position): FeatureId[] {
    this.settle();
    return this.engine.fencesAt(position);
  }

  /** The ids of the fences that a subject has entered and not left. The default is `"me"`. */
  fencesOf(subject?: FeatureId): FeatureId[] {
    this.settle();
    return this.engine.fencesOf(subject);
  }

  /** Who is in a fence: `{subject, since, dwelling}` for each. */
  occupantsOf(fence: FeatureId): Occupant[] {
    this.settle();
    return this.engine.occupantsOf(fence);
  }

  protected override settingChanged(name: string): void {
    super.settingChanged(name);

    const option = OPTION_NAMES.find((known) => known === name);
    if (option) this.engine.configure({ [option]: this[option] });
    if (option === 'maxFences') this.sources.refresh();
  }

  /** Throws what the engine would, before the store has changed. `staying` fences take up room. */
  #check(geojson: GeoJSON | Feature[], staying: number, isKnown: (id: FeatureId) => boolean): void {
    const most = this.maxFences ?? Infinity;
    const added = new Set<unknown>();

    for (const feature of listFeatures(geojson)) {
      const { key } = new Fence(feature, feature?.id ?? '');
      if (feature.id != null && isKnown(key)) continue;

      added.add(feature.id == null ? Symbol() : key);
      if (staying + added.size > most) throw tooMany(feature.id, most);
    }
  }
}
