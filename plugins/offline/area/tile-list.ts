// The tiles of one tile set that an area needs.
import type { TileId } from '../../../src/index.js';
import type { TileSetDescription } from '../../tiles/index.js';
import type { Cover } from './cover.js';
import { RADIANS } from './rings.js';

export interface Extent {
  cover: Cover;
  /** Zooms of the map. */
  minZoom: number;
  maxZoom: number;
}

/** Larger tiles show at a higher zoom, and past a set's last level that level is enlarged. */
function levelsOf(set: TileSetDescription, { minZoom, maxZoom }: Extent): number[] {
  const shift = Math.log2(set.tileSize / 256);
  const first = Math.max(set.minZoom, Math.min(set.maxZoom, Math.floor(minZoom - shift)));
  const last = Math.min(set.maxZoom, Math.max(0, Math.ceil(maxZoom - shift)));
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);
}

/** Another grid may have levels between two zooms, and its metres are not stretched towards the poles. */
function* gridTiles(set: TileSetDescription, extent: Extent): Generator<TileId> {
  const seen = new Set<string>();

  for (let zoom = extent.minZoom; zoom <= extent.maxZoom; zoom += 0.5) {
    for (const box of extent.cover.boxes(Math.floor(zoom))) {
      const latitude = Math.min(80, Math.abs(box[1] + box[3]) / 2);
      for (const stretch of [0, -Math.log2(Math.cos(latitude * RADIANS))]) {
        for (const tile of set.tilesIn?.(box, zoom + stretch) ?? []) {
          if (seen.has(tile.join()) || tile[0] > set.maxZoom) continue;
          seen.add(tile.join());
          yield tile;
        }
      }
    }
  }
}

/** The coarsest come first, so that an unfinished area shows all over, if blurred. */
export function* tilesOf(set: TileSetDescription, extent: Extent): Generator<TileId> {
  if (set.tilesIn) return yield* gridTiles(set, extent);

  for (const z of levelsOf(set, extent)) {
    for (const [y, from, to] of extent.cover.runs(z, set.bounds)) {
      for (let x = from; x <= to; x++) yield [z, x, y];
    }
  }
}

/** It stops counting once it is past `limit`. */
export function countTiles(set: TileSetDescription, extent: Extent, limit = Infinity): number {
  let count = 0;
  if (set.tilesIn) {
    const tiles = gridTiles(set, extent);
    while (count <= limit && !tiles.next().done) count++;
    return count;
  }

  for (const z of levelsOf(set, extent)) {
    for (const [, from, to] of extent.cover.runs(z, set.bounds)) {
      count += to - from + 1;
      if (count > limit) return count;
    }
  }
  return count;
}
