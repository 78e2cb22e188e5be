import { GeoError, quote, type GeoMap } from '../../src/index.js';
import { GeoTiles, type LentSource } from '../tiles/index.js';

/**
 * The source of that name in one of a map's styles. It is `undefined` if a style has failed to open
 * or the page is still arriving, since nothing is then known about the name.
 */
export async function findStyleSource(map: GeoMap, name: string): Promise<LentSource | undefined> {
  // The basemap joins when the map renders, and a script may add a style later in this task.
  await new Promise((resolve) => setTimeout(resolve));

  const all = map.plugins.filter((plugin) => plugin instanceof GeoTiles);
  const styles = await Promise.allSettled(all.map((tiles) => tiles.styleSources()));
  const sources = new Map(
    styles.flatMap((style) => (style.status === 'fulfilled' ? [...(style.value ?? [])] : [])),
  );

  const open = sources.get(name);
  if (open) return open();
  if (styles.some(({ status }) => status === 'rejected') || document.readyState === 'loading')
    return undefined;

  const remedy =
    sources.size > 0
      ? `It has ${[...sources.keys()].join(', ')}.`
      : 'Give the map a basemap that is a style with vector tiles.';
  throw new GeoError('invalid-source', `The basemap has no source ${quote(name)}. ${remedy}`);
}
