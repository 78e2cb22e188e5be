import type { PluginContext } from '../../src/index.js';
import { Access, invalidSource } from './access.js';
import { openTileSet } from './documents.js';
import type { TileSet } from './tile-set.js';

/** Opens a PMTiles archive of elevation tiles, for an engine that draws terrain. */
export async function openElevation(context: PluginContext, url: string): Promise<TileSet> {
  const set = await openTileSet(new Access(context, url, {}), { url });
  if (set.type !== 'raster')
    throw invalidSource(url, 'has vector tiles, and terrain needs raster tiles of elevation.');
  return set;
}
