import { featureFilter, type FilterSpecification } from '@maplibre/maplibre-gl-style-spec';
import type { Geometry, Position } from 'geojson';
import { boundsOf } from '../../src/geo/index.js';
import {
  GeoError,
  quote,
  type Box,
  type Camera,
  type DrawnFeature,
  type FeatureStore,
  type TileId,
  type VectorTiles,
} from '../../src/index.js';
import type { FeatureQuery } from './source-element.js';

/** A query reads no more tiles than this. */
const MOST_TILES = 256;

/** `within` and `distance` want positions in a tile. Counted from this one, a unit is two centimetres. */
const TILE = { z: 18, x: 0, y: 0 };
const WORLD_SIZE = 8192 * 2 ** TILE.z;

/** How far down the Mercator square a latitude lies, from 0 to 1. */
const shareDown = (latitude: number): number =>
  Math.max(0, Math.min(1, 0.5 - Math.atanh(Math.sin((latitude * Math.PI) / 180)) / (2 * Math.PI)));

function linesOf(geometry: Geometry | null): Position[][] {
  if (!geometry) return [];
  if (geometry.type === 'GeometryCollection') return geometry.geometries.flatMap(linesOf);
  if (geometry.type === 'Point') return [[geometry.coordinates]];
  if (geometry.type === 'MultiPoint') return geometry.coordinates.map((point) => [point]);
  if (geometry.type === 'LineString') return [geometry.coordinates];
  return geometry.type === 'MultiPolygon' ? geometry.coordinates.flat() : geometry.coordinates;
}

const linesInTile = (geometry: Geometry | null): { x: number; y: number }[][] =>
  linesOf(geometry).map((line) =>
    line.map(([lon, lat]) => ({
      x: Math.round(((lon + 180) / 360) * WORLD_SIZE),
      y: Math.round(shareDown(lat) * WORLD_SIZE),
    })),
  );

function compile(given: unknown, zoom: number): (feature: DrawnFeature) => boolean {
  try {
    // The cast is checked by the call, which throws for anything else.
    const { filter, needGeometry } = featureFilter(given as FilterSpecification, 'filter');
    return ({ id, properties, geometry }) => {
      const type = /Point/.test(geometry?.type) ? 1 : /Line/.test(geometry?.type) ? 2 : 3;
      const lines = needGeometry ? linesInTile(geometry) : undefined;
      return filter(
        { zoom },
        { id, type, properties: properties ?? {}, geometry: lines },
        Object(TILE),
      );
    };
  } catch (cause) {
    const message = `The filter ${quote(JSON.stringify(given))} is not valid: ${Object(cause).message}`;
    throw new GeoError('invalid-expression', message, { cause });
  }
}

/** The east edge of a box that crosses the date line goes on past 180. */
const eastOf = ([west, , east]: Box): number => (east < west ? east + 360 : east);

function meets(a: Box, b: Box | null): boolean {
  if (!b || a[1] > b[3] || a[3] < b[1]) return false;
  return [-360, 0, 360].some((shift) => a[0] + shift <= eastOf(b) && eastOf(a) + shift >= b[0]);
}

function tilesOver(box: Box, z: number): TileId[] {
  const count = 2 ** z;
  const column = (longitude: number): number => Math.floor(((longitude + 180) / 360) * count);
  const row = (latitude: number): number =>
    Math.min(count - 1, Math.floor(shareDown(latitude) * count));
  const [left, top] = [column(box[0]), row(box[3])];
  const [width, height] = [Math.min(count, column(eastOf(box)) - left + 1), row(box[1]) - top + 1];

  if (width * height > MOST_TILES) {
    const message = `The box covers more than ${MOST_TILES} tiles at this zoom. Ask for a smaller one.`;
    throw new GeoError('out-of-range', message);
  }
  return Array.from({ length: width * height }, (_, i) => [
    z,
    (left + (i % width)) % count,
    top + Math.floor(i / width),
  ]);
}

async function readTiles(
  tiles: VectorTiles,
  box: Box,
  zoom: number,
  sourceLayer?: string,
): Promise<DrawnFeature[]> {
  const { tileFeatures } = await import('./tile-features.js');
  const { maxzoom = 22, promoteId } = tiles.spec;
  const z = Math.max(0, Math.min(maxzoom, Math.floor(zoom - 1 + 1e-9)));

  const reads = tilesOver(box, z).map(async (tile) => {
    const bytes = await tiles.read(tile);
    return bytes ? tileFeatures(bytes, tile, sourceLayer) : [];
  });
  const features = (await Promise.all(reads)).flat();
  if (typeof promoteId !== 'string') return features;
  return features.map((feature) => ({ ...feature, id: feature.properties?.[promoteId] }));
}

/** The features that pass a query and a layer's own filter. Both count zoom as the map does. */
export async function findFeatures(
  data: FeatureStore | VectorTiles,
  { filter, bbox, sourceLayer }: FeatureQuery,
  ownFilter: unknown,
  camera: Camera | undefined,
): Promise<DrawnFeature[]> {
  if (bbox && !(bbox.length === 4 && bbox.every(Number.isFinite) && bbox[1] <= bbox[3])) {
    throw new GeoError(
      'invalid-argument',
      `bbox is [west, south, east, north], not ${quote(bbox)}.`,
    );
  }
  const zoom = camera?.getView().zoom ?? 0;
  const filters = [filter, ownFilter].map((given) => compile(given, zoom));
  const box = bbox ?? ('spec' in data ? camera?.getBounds() : undefined);
  const passes = (feature: DrawnFeature): boolean =>
    filters.every((accepts) => accepts(feature)) && (!box || meets(box, boundsOf(feature)));

  if ('spec' in data)
    return box ? (await readTiles(data, box, zoom, sourceLayer)).filter(passes) : [];
  return structuredClone(data.all().filter(passes));
}
