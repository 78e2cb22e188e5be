import type ImageTile from 'ol/ImageTile.js';
import TileLayer from 'ol/layer/Tile.js';
import XYZ from 'ol/source/XYZ.js';
import TileState from 'ol/TileState.js';
import type {
  Attribution,
  FetchOptions,
  GeoError,
  Handle,
  PluginContext,
} from '../../src/index.js';

export interface RasterSource {
  template: string;
  attribution?: Attribution | Attribution[];
  maxZoom?: number;
  request?: FetchOptions;
}

/** Shows raster tiles. `onFault` hears of a failing source once, until a tile arrives again. */
export function showRaster(
  context: PluginContext,
  { template, attribution, maxZoom = 22, request }: RasterSource,
  onFault: (error: GeoError, hasWorked: boolean) => void,
): Handle {
  let hasWorked = false;
  let isFailing = false;

  const load = async (tile: ImageTile, url: string): Promise<void> => {
    try {
      const image = await context.loadImage(url, { kind: 'tile', ...request });
      if (isFailing) context.withdraw('load');
      [hasWorked, isFailing] = [true, false];

      // The cast holds because OpenLayers only draws and measures the image, as it can a bitmap.
      if (image) tile.setImage(image as HTMLImageElement);
      else tile.setState(TileState.EMPTY);
    } catch (thrown) {
      // The cast holds because the pipeline throws nothing else, an abort aside.
      const error = thrown as GeoError;
      if (error.code !== 'not-found' && !isFailing && !context.signal.aborted) {
        isFailing = true;
        onFault(error, hasWorked);
      }
      tile.setState(TileState.ERROR);
    }
  };

  const source = new XYZ({
    url: template,
    maxZoom,
    // The cast holds because this source makes image tiles.
    tileLoadFunction: (tile, url) => void load(tile as ImageTile, url),
  });
  return context.addLayer({ ol: new TileLayer({ source }), attribution, interactive: false });
}
