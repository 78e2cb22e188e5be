import type { Attribution, Box, PluginContext, VectorTiles } from '../../src/index.js';
import { Access, invalidSource, type AccessSettings } from './access.js';
import { describe, type SourceDescription } from './description.js';
import { openTileSet } from './documents.js';

/** Vector tiles for elements that bring their own style. */
export interface VectorSource {
  tiles: VectorTiles;
  layerNames?: string[];
  attribution?: Attribution;
  bounds?: Box;
  description: SourceDescription;
}

export async function openVectorSource(
  context: PluginContext,
  src: string,
  settings: AccessSettings & { promoteId?: string },
): Promise<VectorSource> {
  const access = new Access(context, src, settings);
  const address = /\{(z|quadkey)\}/.test(src)
    ? { tiles: [src], type: 'vector', maxzoom: 14 }
    : { url: src };
  const set = await openTileSet(access, address);
  if (set.type !== 'vector')
    throw invalidSource(src, 'has raster tiles. Show them with <geo-tiles>.');

  const { vectorTiles } = await import('./vector.js');
  const { layerNames, attribution, bounds } = set;
  const tiles = vectorTiles(access, set, settings.promoteId);
  return { tiles, layerNames, attribution, bounds, description: describe(access, [set]) };
}
