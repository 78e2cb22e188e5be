import MVT from 'ol/format/MVT.js';
import { of, switchMap, type Observable } from 'rxjs';
import type { ShownTile, TileId, VectorTiles } from '../../src/index.js';
import { invalidSource, type Access } from './access.js';
import { TileLoader } from './tile-loader.js';
import { hasTile, specOf, type TileSet } from './tile-set.js';

/** Tiles whose bytes are kept, for a second layer, a query or another engine. */
const KEPT = 64;

/** The level at which most servers of vector tiles stop. */
const USUAL_MAX_ZOOM = 14;

/** Reads no layer, and so only checks that the bytes are a tile. */
const skimmer = new MVT({ layers: [''] });

/** Static hosts serve a gzipped tile without saying that it is. */
async function unpacked(bytes: ArrayBuffer): Promise<ArrayBuffer> {
  if (new Uint8Array(bytes)[0] !== 0x1f) return bytes;
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  return new Response(stream).arrayBuffer();
}

/** A set of vector tiles as the data of described layers. */
export function vectorTiles(
  access: Access,
  set: TileSet,
  promoteId?: VectorTiles['spec']['promoteId'],
): VectorTiles {
  const kept = new Map<string, Promise<ArrayBuffer | null>>();

  const fetchTile = async (tile: TileId, retries?: number): Promise<ArrayBuffer | null> => {
    const packed = hasTile(set, tile) ? await set.read(tile, retries) : null;
    try {
      const bytes = packed && (await unpacked(packed));
      if (bytes) skimmer.readFeatures(bytes, { extent: [0, 0, 1, 1] });
      return bytes;
    } catch {
      throw invalidSource(set.url?.(...tile) ?? `Tile ${tile.join('/')}`, 'is not a vector tile.');
    }
  };

  const read = (tile: TileId, retries?: number): Promise<ArrayBuffer | null> => {
    const key = tile.join();
    const reading = kept.get(key) ?? fetchTile(tile, retries);
    kept.delete(key);
    kept.set(key, reading);
    if (kept.size > KEPT) kept.delete([...kept.keys()][0]);
    reading.catch(() => kept.delete(key));
    return reading;
  };

  const parentOf = ([z, x, y]: TileId): TileId | undefined =>
    z > set.minZoom ? [z - 1, x >> 1, y >> 1] : undefined;
  const loader = new TileLoader(access.context, { read, parentOf });

  // A source that names no highest level is asked for all, and its server may have far fewer.
  const watch = (tile: TileId): Observable<ShownTile<ArrayBuffer>> => {
    const parent = set.isMaxZoomGuessed && tile[0] > USUAL_MAX_ZOOM && parentOf(tile);
    return loader
      .watch(tile)
      .pipe(switchMap((shown) => (parent && !shown.content ? watch(parent) : of(shown))));
  };
  return {
    // MapLibre enlarges the ancestor of a tile that does not come only in a sparse source.
    spec: { ...specOf(set), type: 'vector', sparse: true, ...(promoteId && { promoteId }) },
    // A copy, since an engine may hand the bytes over to a worker.
    read: async (tile) => (await read(tile))?.slice(0) ?? null,
    watch,
  };
}
