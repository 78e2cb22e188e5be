import { mercatorX, mercatorY } from '../../src/geo/index.js';
import {
  GeoError,
  queryAmong,
  type Box,
  type Camera,
  type DrawnFeature,
  type FeatureFilter,
  type FeatureQuery,
  type TileId,
  type VectorTiles,
} from '../../src/index.js';

/** A query reads no more tiles than this. */
const MOST_TILES = 256;

/** The east edge of a box that crosses the date line goes on past 180. */
const eastOf = ([west, , east]: Box): number => (east < west ? east + 360 : east);

function tilesOver(box: Box, z: number): TileId[] {
  const count = 2 ** z;
  const column = (longitude: number): number => Math.floor(mercatorX(longitude) * count);
  const row = (latitude: number): number =>
    Math.min(count - 1, Math.floor(mercatorY(latitude) * count));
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

/** The features of the tiles at the map's zoom that pass a query and a layer's own filter. */
export async function queryTiles(
  tiles: VectorTiles,
  query: FeatureQuery,
  ownFilter: FeatureFilter | undefined,
  camera: Camera | undefined,
): Promise<DrawnFeature[]> {
  const zoom = camera?.getView().zoom ?? 0;
  const bbox = query.bbox ?? camera?.getBounds();

  // A bad query is refused before any tile is fetched.
  await queryAmong([], query);
  const features = bbox ? await readTiles(tiles, bbox, zoom, query.sourceLayer) : [];
  return queryAmong(features, { ...query, bbox }, { zoom, filter: ownFilter });
}
