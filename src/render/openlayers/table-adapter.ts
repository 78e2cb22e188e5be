import type { Geometry as GeoJsonGeometry } from 'geojson';
import type { Extent } from 'ol/extent.js';
import type { FeatureLike } from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import GeometryCollection from 'ol/geom/GeometryCollection.js';
import LineString from 'ol/geom/LineString.js';
import MultiLineString from 'ol/geom/MultiLineString.js';
import MultiPoint from 'ol/geom/MultiPoint.js';
import MultiPolygon from 'ol/geom/MultiPolygon.js';
import Point from 'ol/geom/Point.js';
import Polygon from 'ol/geom/Polygon.js';
import VectorLayer from 'ol/layer/Vector.js';
import RenderFeature from 'ol/render/Feature.js';
import VectorSource from 'ol/source/Vector.js';
import { Subject, Subscription } from 'rxjs';
import type { StateEntry } from '../../data/feature-states.js';
import type { FeatureTable, TableChange } from '../../data/feature-table.js';
import type { DrawnFeature } from '../../input/hit.js';
import { spreadOver } from './label-spread.js';
import { ProjectedTable } from './projected-table.js';
import type { Projection } from './projection.js';
import type { EvaluationInput, SourceAdapter } from './style-evaluator.js';

const NO_PROPERTIES = {};
const NO_COORDINATES: number[] = [];

/** Of a table that another renderer draws, so many features are kept for hits and labels. */
const MOST_KEPT = 10_000;

const CLASSES = { Point, MultiPoint, LineString, MultiLineString, Polygon, MultiPolygon };

function toEngineGeometry(geometry: GeoJsonGeometry): Geometry {
  if (geometry.type === 'GeometryCollection')
    return new GeometryCollection(geometry.geometries.map(toEngineGeometry));
  return Reflect.construct(CLASSES[geometry.type], [geometry.coordinates, 'XY']);
}

/** A slot, as OpenLayers draws it. A `RenderFeature` has none of an ordinary feature's listeners. */
class Drawn extends RenderFeature {
  constructor(
    readonly slot: number,
    readonly geometry: Geometry,
  ) {
    super('Point', NO_COORDINATES, NO_COORDINATES, 2, NO_PROPERTIES, slot);
  }

  override getGeometry(): RenderFeature {
    // The cast holds because the renderer takes either kind.
    return this.geometry as unknown as RenderFeature;
  }
}

// The cast holds because the sources below give nothing else.
const asDrawn = (feature: FeatureLike): Drawn => feature as Drawn;

/** A source with no features and no index of its own. It asks for them when it is drawn. */
class LookUpSource extends VectorSource<Drawn> {
  constructor(readonly lookUp: (extent: Extent) => Drawn[]) {
    super({ useSpatialIndex: false });
  }

  override getFeaturesInExtent(extent: Extent): Drawn[] {
    return this.lookUp(extent);
  }
}

/** Shows a feature table to OpenLayers. A slot is projected when it first comes into view. */
export class TableAdapter implements SourceAdapter {
  readonly layer = new VectorLayer({
    source: new LookUpSource((extent) =>
      this.#drawnOf(
        this.labelFilter
          ? spreadOver(this.projected, extent, this.labelFilter)
          : this.projected.search(extent),
      ),
    ),
  });
  readonly overlay = new VectorLayer({
    source: new LookUpSource(() => this.#drawnOf(this.#marked)),
  });
  readonly projection: Projection;
  readonly projected: ProjectedTable;
  /** Set while another renderer draws the shapes, and `layer` only has a spread of the features, for labels. */
  labelFilter: ((slot: number) => boolean) | undefined;
  readonly changes = new Subject<void>();

  readonly #table: FeatureTable;

  readonly #following = new Subscription();
  /** By slot. `null` where the projection has nothing of it. */
  readonly #drawn = new Map<number, Drawn | null>();
  #marked: number[] = [];

  constructor(table: FeatureTable, projection: Projection) {
    this.#table = table;
    this.projected = new ProjectedTable(table, projection);
    this.projection = projection;

    // The features come in the table's order, so OpenLayers need not sort them.
    for (const layer of [this.layer, this.overlay]) layer.set('renderOrder', null);
    this.#following.add(table.changes.subscribe((change) => this.#follow(change)));
    this.#following.add(table.filters.changes.subscribe(() => this.#changed()));
  }

  mark(entries: StateEntry[]): void {
    this.#marked = entries.map(({ id }) => this.#table.slotOf(id));
    this.overlay.changed();
  }

  inputOf(feature: FeatureLike): EvaluationInput {
    const { slot, geometry } = asDrawn(feature);
    return {
      id: this.#table.idAtSlot(slot),
      properties: this.#table.propertiesAt(slot),
      geometry,
      inDegrees: () => this.#table.geometryAt(slot),
      state: undefined,
    };
  }

  featuresIn(extent: Extent, most = Infinity): Drawn[] {
    const slots = this.projected.search(extent).filter((slot) => this.#table.isShown(slot));
    return this.#drawnOf(slots.subarray(Math.max(0, slots.length - most)));
  }

  geometryOf(feature: FeatureLike): Geometry {
    return asDrawn(feature).geometry;
  }

  toGeoJSON(feature: FeatureLike): DrawnFeature {
    return this.#table.readSlot(asDrawn(feature).slot);
  }

  dispose(): void {
    this.#following.unsubscribe();
    this.layer.dispose();
    this.overlay.dispose();
  }

  #drawnOf(slots: Iterable<number>): Drawn[] {
    const features: Drawn[] = [];
    if (this.labelFilter && this.#drawn.size > MOST_KEPT) this.#drawn.clear();

    for (const slot of slots) {
      if (!this.#table.isShown(slot)) continue;

      let drawn = this.#drawn.get(slot);
      if (drawn === undefined) {
        const geometry = this.projected.geometryAt(slot);
        this.#drawn.set(slot, (drawn = geometry && new Drawn(slot, toEngineGeometry(geometry))));
      }
      if (drawn) features.push(drawn);
    }
    return features;
  }

  #follow(change: TableChange): void {
    this.projected.follow(change);
    if (change.reset) this.#drawn.clear();
    else for (const slot of change.slots) this.#drawn.delete(slot);
    this.#changed();
  }

  #changed(): void {
    this.layer.changed();
    this.changes.next();
  }
}
