import type { Feature } from 'geojson';
import OlFeature, { type FeatureLike } from 'ol/Feature.js';
import VectorLayer from 'ol/layer/Vector.js';
import VectorSource from 'ol/source/Vector.js';
import type { Subscription } from 'rxjs';
import { copyData } from '../../geo/plain-data.js';
import type { FeatureStore } from '../feature-store.js';
import type { DescribedLayer, StackedLayer } from '../layers.js';
import type { Drawing } from './drawing.js';
import type { Plane } from './plane.js';
import { projectGeometry } from './project-geometry.js';
import { simpleStyle } from './simple-style.js';

/** Draws a `{data, style}` layer with OpenLayers, and follows its store. */
export class DescribedDrawing implements Drawing {
  readonly #source = new VectorSource<OlFeature>();
  readonly ol = new VectorLayer({ source: this.#source });

  readonly #layer: StackedLayer;
  readonly #plane: Plane;
  #store: FeatureStore | undefined;
  #subscription: Subscription | undefined;
  #definition: DescribedLayer | undefined;
  /** By slot. A drawn feature's id is its slot. */
  #drawn: (OlFeature | undefined)[] = [];

  constructor(layer: StackedLayer, plane: Plane) {
    this.#layer = layer;
    this.#plane = plane;

    // The spatial index returns features in any order, and later ones must lie on top.
    this.ol.setRenderOrder((a, b) => Number(a.getId()) - Number(b.getId()));
  }

  update(): void {
    const { definition, store } = this.#layer;
    if (!('data' in definition)) return;

    if (!this.#definition || definition.style !== this.#definition.style) {
      this.ol.setStyle(simpleStyle(definition.style ?? {}));
    }
    if (definition.background !== this.#definition?.background) {
      this.ol.setBackground(definition.background);
    }
    this.#definition = definition;

    if (store && store !== this.#store) {
      this.#store = store;
      this.#subscription?.unsubscribe();
      this.#subscription = store.changes.subscribe((change) =>
        change.reset ? this.#drawAll(store) : this.#draw(store, change.slots),
      );
      this.#drawAll(store);
    }
  }

  toGeoJSON(drawn: FeatureLike): Feature | undefined {
    const slot = Number(drawn.getId());
    return this.#store?.atSlot(slot) && copyData(this.#store.readSlot(slot));
  }

  dispose(): void {
    this.#subscription?.unsubscribe();
    this.ol.dispose();
  }

  #drawAll(store: FeatureStore): void {
    this.#source.clear(true);
    this.#drawn = [];
    this.#draw(store, store.order());
  }

  #draw(store: FeatureStore, slots: readonly number[]): void {
    const added: OlFeature[] = [];

    for (const slot of new Set(slots)) {
      const old = this.#drawn[slot];
      if (old) this.#source.removeFeature(old);

      const geometry = projectGeometry(this.#plane, store.atSlot(slot)?.geometry ?? null);
      const feature = geometry && new OlFeature(geometry);
      feature?.setId(slot);
      this.#drawn[slot] = feature;
      if (feature) added.push(feature);
    }
    this.#source.addFeatures(added);
  }
}
