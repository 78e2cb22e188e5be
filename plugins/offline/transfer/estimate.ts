import { countTiles, tilesOf, type Extent } from '../area/tile-list.js';
import type { TileSetDescription } from '../../tiles/index.js';
import type { Supply } from './supply.js';

/** The tiles of a set that are measured. An archive's directory tells a size without the tile. */
const SAMPLES = { fetched: 6, listed: 200 };

/** Bytes of a tile, for when none can be measured. */
const TYPICAL = { raster: 20_000, vector: 40_000 };

async function meanSize(
  supply: Supply,
  set: TileSetDescription,
  extent: Extent,
  count: number,
): Promise<number> {
  const locate = await supply.locator(set, ({ load }) => load());
  const step = Math.max(1, count / (set.archive ? SAMPLES.listed : SAMPLES.fetched));
  const measures: (() => Promise<number>)[] = [];

  let index = 0;
  for (const tile of tilesOf(set, extent)) {
    if (index++ !== Math.floor((measures.length + 0.5) * step)) continue;
    const item = await locate(tile);
    measures.push(async () => (item ? (item.length ?? (await item.load()).body.byteLength) : 0));
  }

  const sizes = (await Promise.allSettled(measures.map((measure) => measure()))).flatMap(
    (result) => (result.status === 'fulfilled' ? [result.value] : []),
  );
  return sizes.length > 0 ? sizes.reduce((a, b) => a + b) / sizes.length : TYPICAL[set.type];
}

/** The bytes of an area's tiles, from a sample that is spread evenly over them. */
export async function estimateBytes(supply: Supply, extent: Extent): Promise<number> {
  let bytes = 0;
  for (const set of supply.sets) {
    const count = countTiles(set, extent);
    if (count > 0)
      bytes += count * (await meanSize(supply, set, extent, count).catch(() => TYPICAL[set.type]));
  }
  return Math.round(bytes);
}
