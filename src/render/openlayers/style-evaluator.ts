// The two halves of a described layer on the flat map: what holds its features, and what styles them.
import type { Geometry as GeoJsonGeometry } from 'geojson';
import type { Extent } from 'ol/extent.js';
import type { FeatureLike } from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import type Layer from 'ol/layer/Layer.js';
import type VectorLayer from 'ol/layer/Vector.js';
import type VectorTileLayer from 'ol/layer/VectorTile.js';
import type RenderFeature from 'ol/render/Feature.js';
import type Style from 'ol/style/Style.js';
import type { Observable } from 'rxjs';
import type { FeatureState, StateEntry } from '../../data/feature-states.js';
import type { FeatureId } from '../../formats/id-column.js';
import type { DrawnFeature } from '../../input/hit.js';
import type { Projection } from './projection.js';

/** All that a look may depend on. */
export interface EvaluationInput {
  id: FeatureId | undefined;
  sourceLayer?: string;
  properties: Record<string, unknown>;
  geometry: Geometry | RenderFeature;
  /** The same in longitude and latitude, for the filters that ask where a feature is. */
  inDegrees(): GeoJsonGeometry | null;
  state?: Readonly<FeatureState>;
}

/** How one style layer draws a feature. The simple look has one, with no id. */
export interface ResolvedStyle {
  id?: string;
  /** Higher ones lie on top. */
  level: number;
  /** Only the engine knows where a label went, and whether it had room. */
  isSymbol?: boolean;
  styles: Style[];
}

export interface StyleEvaluator {
  /** The styles may be reused by the next call. */
  styles(input: EvaluationInput, resolution: number): Style[] | undefined;
  /** Topmost first, transparent ones included. Each is valid until the next is taken. */
  resolve(input: EvaluationInput, resolution: number): Iterable<ResolvedStyle>;
  readonly usesState?: boolean;
  readonly hasSymbols?: boolean;
  background?(resolution: number): string;
  /** Layers that it draws by itself, from the adapter's features. */
  extras?(adapter: SourceAdapter, inputOf: (feature: FeatureLike) => EvaluationInput): Layer[];
}

/** Holds the features of a store or of vector tiles. */
export interface SourceAdapter {
  readonly layer: VectorLayer | VectorTileLayer;
  /** The projection that its geometry and extents are on. */
  readonly projection: Projection;
  /** Emits when features have come or gone. */
  readonly changes: Observable<unknown>;
  /** A layer for the marked features alone, so that a hover does not restyle all the others. */
  readonly overlay: VectorLayer | VectorTileLayer;
  mark(entries: StateEntry[]): void;
  inputOf(feature: FeatureLike): EvaluationInput;
  /** Bottom first. With `most`, an adapter may give only that many, from the top. */
  featuresIn(extent: Extent, most?: number): FeatureLike[];
  geometryOf(feature: FeatureLike): Geometry;
  toGeoJSON(feature: FeatureLike): DrawnFeature;
  dispose(): void;
}
