import type { Extent } from 'ol/extent.js';
import OlFeature, { type FeatureLike } from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import VectorLayer from 'ol/layer/Vector.js';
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

const slotOf = (feature: FeatureLike): number => Number(feature.getId());
const bySlot = (a: FeatureLike, b: FeatureLike): number => slotOf(a) - slotOf(b);

/** Keeps a projected copy of a store's geometry. A drawn feature's id is its slot. */
export class StoreCarrier implements Carrier {
  readonly #source = new VectorSource<OlFeature>();
  readonly #marked = new VectorSource<OlFeature>({ useSpatialIndex: false });

  // The spatial index returns features in any order, and later ones must lie on top.
  readonly layer = new VectorLayer({ source: this.#source, renderOrder: bySlot });
  readonly overlay = new VectorLayer({ source: this.#marked });
  readonly plane: Plane;
  readonly changes = new Subject<void>();

  readonly #store: FeatureStore;
  readonly #subscription: Subscription;
  #drawn: (OlFeature | undefined)[] = [];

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
    const slot = slotOf(feature);
    return {
      id: this.#store.idAtSlot(slot),
      properties: this.#store.atSlot(slot)?.properties ?? NO_PROPERTIES,
      geometry: this.geometryOf(feature),
      state: undefined,
    };
  }

  featuresIn(extent: Extent): FeatureLike[] {
    return this.#source.getFeaturesInExtent(extent).sort(bySlot);
  }

  geometryOf(feature: FeatureLike): Geometry {
    // The cast holds because a feature is only made for a geometry.
    return feature.getGeometry() as Geometry;
  }

  toGeoJSON(feature: FeatureLike): DrawnFeature {
    return copyData(this.#store.readSlot(slotOf(feature)));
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
    const added: OlFeature[] = [];

    for (const slot of slots) {
      const old = this.#drawn[slot];
      if (old) this.#source.removeFeature(old);

      const geometry = projectGeometry(this.plane, this.#store.atSlot(slot)?.geometry ?? null);
      const feature = geometry && new OlFeature(geometry);
      feature?.setId(slot);
      this.#drawn[slot] = feature;
      if (feature) added.push(feature);
    }
    this.#source.addFeatures(added);
    this.changes.next();
  }
}
