// The two halves of a described layer on the flat map: what holds its features, and what styles them.
import type { Extent } from 'ol/extent.js';
import type { FeatureLike } from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import type Layer from 'ol/layer/Layer.js';
import type VectorLayer from 'ol/layer/Vector.js';
import type VectorTileLayer from 'ol/layer/VectorTile.js';
import type RenderFeature from 'ol/render/Feature.js';
import type Style from 'ol/style/Style.js';
import type { Observable } from 'rxjs';
import type { FeatureState, StateEntry } from '../feature-states.js';
import type { FeatureId } from '../feature-store.js';
import type { DrawnFeature } from '../layers.js';
import type { Plane } from './plane.js';

/** All that a look may depend on. */
export interface Facts {
  id: FeatureId | undefined;
  sourceLayer?: string;
  properties: Record<string, unknown>;
  geometry: Geometry | RenderFeature;
  state?: Readonly<FeatureState>;
}

/** How one style layer draws a feature. The simple look has one, with no id. */
export interface Coat {
  id?: string;
  /** Higher ones lie on top. */
  level: number;
  /** Only the engine knows where a label went, and whether it had room. */
  isSymbol?: boolean;
  styles: Style[];
}

export interface Look {
  /** The styles may be reused by the next call. */
  styles(facts: Facts, resolution: number): Style[] | undefined;
  /** Topmost first, transparent ones included. Each is valid until the next is taken. */
  coats(facts: Facts, resolution: number): Iterable<Coat>;
  readonly usesState?: boolean;
  readonly hasSymbols?: boolean;
  background?(resolution: number): string;
  /** Layers that it draws by itself, from the carrier's features. */
  extras?(carrier: Carrier, factsOf: (feature: FeatureLike) => Facts): Layer[];
}

/** Holds the features of a store or of vector tiles. */
export interface Carrier {
  readonly layer: VectorLayer | VectorTileLayer;
  /** The plane that its geometry and extents are on. */
  readonly plane: Plane;
  /** Emits when features have come or gone. */
  readonly changes: Observable<unknown>;
  /** A layer for the marked features alone, so that a hover does not restyle all the others. */
  readonly overlay: VectorLayer | VectorTileLayer;
  mark(entries: StateEntry[]): void;
  factsOf(feature: FeatureLike): Facts;
  /** Bottom first. */
  featuresIn(extent: Extent): FeatureLike[];
  geometryOf(feature: FeatureLike): Geometry;
  toGeoJSON(feature: FeatureLike): DrawnFeature;
  dispose(): void;
}
