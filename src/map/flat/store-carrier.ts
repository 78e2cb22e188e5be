import type { Extent } from 'ol/extent.js';
import type { FeatureLike } from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import VectorLayer from 'ol/layer/Vector.js';
import RenderFeature from 'ol/render/Feature.js';
import VectorSource from 'ol/source/Vector.js';
import { Subject, type Subscription } from 'rxjs';
import { copyData } from '../../geo/plain-data.js';
import type { StateEntry } from '../feature-states.js';
import type { FeatureStore } from '../feature-store.js';
import type { DrawnFeature } from '../layers.js';
import type { Carrier, Facts } from './look.js';
import type { Plane } from './plane.js';
import { projectGeometry } from './project-geometry.js';

const NO_PROPERTIES = {};

const NO_COORDINATES: number[] = [];

/**
 * A geometry that never changes. A source puts listeners on an ordinary feature and on its geometry,
 * which takes as long as projecting it, and none on a `RenderFeature`.
 */
class Drawn extends RenderFeature {
  constructor(
    readonly slot: number,
    readonly geometry: Geometry,
  ) {
    super('Point', NO_COORDINATES, NO_COORDINATES, 2, NO_PROPERTIES, slot);
  }

  override getGeometry(): RenderFeature {
    // The cast holds because the renderer and the source take either kind.
    return this.geometry as unknown as RenderFeature;
  }
}

// The cast holds because the sources below hold nothing else.
const asDrawn = (feature: FeatureLike): Drawn => feature as Drawn;
const bySlot = (a: FeatureLike, b: FeatureLike): number => asDrawn(a).slot - asDrawn(b).slot;

/** Keeps a projected copy of a store's geometry. A drawn feature's id is its slot. */
export class StoreCarrier implements Carrier {
  readonly #source = new VectorSource<Drawn>();
  readonly #marked = new VectorSource<Drawn>({ useSpatialIndex: false });

  // The spatial index returns features in any order, and later ones must lie on top.
  readonly layer = new VectorLayer({ source: this.#source, renderOrder: bySlot });
  readonly overlay = new VectorLayer({ source: this.#marked });
  readonly plane: Plane;
  readonly changes = new Subject<void>();

  readonly #store: FeatureStore;
  readonly #subscription: Subscription;
  #drawn: (Drawn | undefined)[] = [];

  constructor(store: FeatureStore, plane: Plane) {
    this.#store = store;
    this.plane = plane;
    this.#subscription = store.changes.subscribe((change) =>
      change.reset ? this.#drawAll() : this.#draw(new Set(change.slots)),
    );
    this.#drawAll();
  }

  mark(entries: StateEntry[]): void {
    this.#marked.clear(true);
    this.#marked.addFeatures(
      entries.flatMap(({ id }) => this.#drawn[this.#store.slotOf(id)] ?? []),
    );
  }

  factsOf(feature: FeatureLike): Facts {
    const { slot, geometry } = asDrawn(feature);
    return {
      id: this.#store.idAtSlot(slot),
      properties: this.#store.atSlot(slot)?.properties ?? NO_PROPERTIES,
      geometry,
      state: undefined,
    };
  }

  featuresIn(extent: Extent): FeatureLike[] {
    return this.#source.getFeaturesInExtent(extent).sort(bySlot);
  }

  geometryOf(feature: FeatureLike): Geometry {
    return asDrawn(feature).geometry;
  }

  toGeoJSON(feature: FeatureLike): DrawnFeature {
    return copyData(this.#store.readSlot(asDrawn(feature).slot));
  }

  dispose(): void {
    this.#subscription.unsubscribe();
    this.layer.dispose();
    this.overlay.dispose();
  }

  #drawAll(): void {
    this.#source.clear(true);
    this.#drawn = [];
    this.#draw(this.#store.order());
  }

  #draw(slots: Iterable<number>): void {
    const added: Drawn[] = [];

    for (const slot of slots) {
      const old = this.#drawn[slot];
      if (old) this.#source.removeFeature(old);

      const geometry = projectGeometry(this.plane, this.#store.atSlot(slot)?.geometry ?? null);
      const feature = geometry && new Drawn(slot, geometry);
      this.#drawn[slot] = feature;
      if (feature) added.push(feature);
    }
    this.#source.addFeatures(added);
    this.changes.next();
  }
}
