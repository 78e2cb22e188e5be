import { containsCoordinate, intersects, type Extent } from 'ol/extent.js';
import type { FeatureLike } from 'ol/Feature.js';
import GeoJSON from 'ol/format/GeoJSON.js';
import MVT from 'ol/format/MVT.js';
import type Geometry from 'ol/geom/Geometry.js';
import VectorTileLayer from 'ol/layer/VectorTile.js';
import { toGeometry, type default as RenderFeature } from 'ol/render/Feature.js';
import VectorTileSource from 'ol/source/VectorTile.js';
import { createXYZ } from 'ol/tilegrid.js';
import TileState from 'ol/TileState.js';
import type VectorTile from 'ol/VectorTile.js';
import { Subject } from 'rxjs';
import type { StateEntry } from '../../data/feature-states.js';
import type { DrawnFeature } from '../../input/hit.js';
import type { ShownTile, TileId, VectorTiles } from '../tile-sources.js';
import { MERCATOR } from './projection.js';
import type { EvaluationInput, SourceAdapter } from './style-evaluator.js';

/** The property for a feature's source layer. It is where ol-mapbox-style looks. */
const SOURCE_LAYER = 'mvt:layer';

/** One OpenLayers source for a set of tiles, so that each tile is parsed once for all its layers. */
class SharedSource {
  static readonly #all = new WeakMap<VectorTiles, SharedSource>();

  readonly ol: VectorTileSource<RenderFeature>;
  readonly changes = new Subject<{ isReplacement: boolean }>();
  /** Points in the margin of a tile, which a neighbour has too. */
  readonly strays = new WeakSet<FeatureLike>();

  readonly #format = new MVT<RenderFeature>({ layerName: SOURCE_LAYER });
  readonly #parsed = new WeakMap<ArrayBuffer, RenderFeature[]>();
  readonly #grid;

  static of(tiles: VectorTiles): SharedSource {
    const shared = this.#all.get(tiles) ?? new SharedSource(tiles);
    this.#all.set(tiles, shared);
    return shared;
  }

  constructor(tiles: VectorTiles) {
    this.#grid = createXYZ({ tileSize: 512, maxZoom: tiles.spec.maxzoom ?? 22 });
    this.ol = new VectorTileSource({
      tileGrid: this.#grid,
      transition: 0,
      tileUrlFunction: (tile) => (tile[0] < (tiles.spec.minzoom ?? 0) ? undefined : tile.join()),
      tileLoadFunction: (tile) => {
        const [z, x, y] = tile.tileCoord;
        tiles.watch([z, x, y]).subscribe((shown) => {
          const isReplacement = tile.getState() === TileState.LOADED;
          // The cast holds because this source makes vector tiles.
          (tile as VectorTile<RenderFeature>).setFeatures(this.#featuresOf(shown, [z, x, y]));
          this.changes.next({ isReplacement });
        });
      },
    });
  }

  #featuresOf({ content, from }: ShownTile<ArrayBuffer>, tile: TileId): RenderFeature[] {
    if (!content) return [];

    const features = this.#parsed.get(content) ?? this.#parse(content, from);
    if (from[0] === tile[0]) return features;

    const extent = this.#grid.getTileCoordExtent(tile);
    return features.filter((feature) => intersects(extent, feature.getExtent()));
  }

  #parse(bytes: ArrayBuffer, tile: TileId): RenderFeature[] {
    const extent = this.#grid.getTileCoordExtent(tile);
    const featureProjection = MERCATOR.ol;
    const features = this.#format.readFeatures(bytes, { extent, featureProjection });

    for (const feature of features) {
      const isPoint = feature.getType() === 'Point';
      if (isPoint && !containsCoordinate(extent, feature.getFlatCoordinates()))
        this.strays.add(feature);
    }
    this.#parsed.set(bytes, features);
    return features;
  }
}

// The cast holds because the format above reads nothing else.
const asRendered = (feature: FeatureLike): RenderFeature => feature as RenderFeature;

/** Holds the features of vector tiles. */
export class TileAdapter implements SourceAdapter {
  readonly layer: VectorTileLayer;
  readonly overlay: VectorTileLayer;
  readonly changes: SharedSource['changes'];
  readonly projection = MERCATOR;

  readonly #shared: SharedSource;
  readonly #promoteId: VectorTiles['spec']['promoteId'];
  /** A feature with no id is told from others by its geometry being the same object. */
  readonly #geometries = new WeakMap<FeatureLike, DrawnFeature['geometry']>();
  readonly #subscription;

  constructor(tiles: VectorTiles) {
    this.#shared = SharedSource.of(tiles);
    this.#promoteId = tiles.spec.promoteId;
    this.changes = this.#shared.changes;
    this.layer = new VectorTileLayer({ source: this.#shared.ol });
    this.overlay = new VectorTileLayer({ source: this.#shared.ol, renderMode: 'vector' });

    // OpenLayers does not expect a loaded tile to change, as one does when its stand-in goes.
    this.#subscription = this.changes.subscribe(
      ({ isReplacement }) => isReplacement && this.layer.changed(),
    );
  }

  mark(entries: StateEntry[]): void {
    this.overlay.setVisible(entries.length > 0);
    this.overlay.changed();
  }

  inputOf(feature: FeatureLike): EvaluationInput {
    const properties = feature.getProperties();
    const sourceLayer: string = properties[SOURCE_LAYER];
    const promoted = this.#promoteId;
    const key = typeof promoted === 'object' ? promoted[sourceLayer] : promoted;
    const id = key ? properties[key] : feature.getId();
    return {
      id,
      sourceLayer,
      properties,
      geometry: asRendered(feature),
      inDegrees: () => this.toGeoJSON(feature).geometry,
      state: undefined,
    };
  }

  featuresIn(extent: Extent): FeatureLike[] {
    const features = new Set(this.layer.getFeaturesInExtent(extent));
    return [...features].filter((feature) => !this.#shared.strays.has(feature));
  }

  geometryOf(feature: FeatureLike): Geometry {
    return toGeometry(asRendered(feature));
  }

  toGeoJSON(feature: FeatureLike): DrawnFeature {
    const { id, sourceLayer, properties: all } = this.inputOf(feature);
    const { [SOURCE_LAYER]: _name, ...properties } = all;
    const geometry =
      this.#geometries.get(feature) ??
      new GeoJSON().writeGeometryObject(this.geometryOf(feature), {
        featureProjection: MERCATOR.ol,
      });
    this.#geometries.set(feature, geometry);
    return { type: 'Feature', id, sourceLayer, properties, geometry };
  }

  dispose(): void {
    this.#subscription.unsubscribe();
    this.layer.dispose();
    this.overlay.dispose();
  }
}
