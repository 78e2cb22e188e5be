import { MERCATOR_WIDTH } from '../../src/geo/index.js';
import { translate, type EngineLayer, type PluginContext } from '../../src/index.js';
import type { TileSet } from './tile-set.js';

/** A first level of no more tiles than this is cheap enough to show from any distance. */
const FEW_TILES = 32;

/** The map's zoom below which a grid's first level would cost a screen several times its tiles. */
function lowestZoomOf({ projection, tileGrid }: NonNullable<TileSet['grid']>): number {
  const range = tileGrid.getFullTileRange(0);
  if (range && range.getWidth() * range.getHeight() <= FEW_TILES) return 0;

  const metres = tileGrid.getResolution(0) * (projection.getMetersPerUnit() ?? 1);
  return Math.round(Math.log2(MERCATOR_WIDTH / 256 / metres)) - 1;
}

/** OpenLayers would fill any view with a grid's first level. This hides it far out, and says so. */
export function hideWhenFar(context: PluginContext, { ol }: EngineLayer, { grid }: TileSet): void {
  const lowest = (grid ? lowestZoomOf(grid) : 0) - 1e-6;
  if (lowest < 0) return;

  const { element, camera, signal } = context;
  let wasFar = false;
  const tell = (isReworded = false): void => {
    const isFar = camera.getView().zoom < lowest && !element.hidden && !signal.aborted;
    const name = element.getAttribute('label') ?? translate(element, 'this layer');
    if (isFar && (!wasFar || isReworded))
      context.notify(translate(element, 'Zoom in to see {name}.', { name }), 'zoom');
    if (wasFar && !isFar) context.withdraw('zoom');
    wasFar = isFar;
  };

  ol.setMinZoom(lowest);
  context.on('geo-moveend').subscribe(() => tell());
  context.on('geo-language').subscribe(() => tell(true));
  const changes = context.onChange(() => tell());
  signal.addEventListener('abort', () => {
    changes.remove();
    tell();
  });
  tell();
}
