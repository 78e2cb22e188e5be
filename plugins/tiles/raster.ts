import { getCenter } from 'ol/extent.js';
import type ImageTile from 'ol/ImageTile.js';
import TileLayer from 'ol/layer/Tile.js';
import TileImage from 'ol/source/TileImage.js';
import { createXYZ } from 'ol/tilegrid.js';
import type TileGrid from 'ol/tilegrid/TileGrid.js';
import TileState from 'ol/TileState.js';
import { firstValueFrom } from 'rxjs';
import type { EngineLayer, GeoError, StyleLayer, TileId } from '../../src/index.js';
import type { Access } from './access.js';
import { TileLoader, type FaultListener } from './tile-loader.js';
import { hasTile, specOf, type TileSet } from './tile-set.js';

type Picture = HTMLImageElement | ImageBitmap;

const toId = ([z, x, y]: number[]): TileId => [z, x, y];

async function readPicture(
  access: Access,
  set: TileSet,
  tile: TileId,
  retries?: number,
): Promise<Picture | null> {
  const url = set.url?.(...tile);
  if (!url)
    return set.read(tile, retries).then((bytes) => bytes && createImageBitmap(new Blob([bytes])));

  return access.context
    .loadImage(url, { retries, ...access.options(url, 'tile') })
    .catch((error: GeoError) => (error.code === 'not-found' ? null : Promise.reject(error)));
}

/** The part of an ancestor's picture that covers a tile. */
function enlarged(picture: Picture, from: TileId, tile: TileId, grid: TileGrid): HTMLCanvasElement {
  const [outer, inner] = [from, tile].map((id) => grid.getTileCoordExtent(id));
  const { width, height } = picture;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const scale = width / (outer[2] - outer[0]);
  const part = [inner[0] - outer[0], outer[3] - inner[3], inner[2] - inner[0], inner[3] - inner[1]];
  const [x, y, across, down] = part.map((length) => length * scale);

  canvas.getContext('2d')?.drawImage(picture, x, y, across, down, 0, 0, width, height);
  return canvas;
}

/** The definition of a layer of raster tiles. */
export function rasterLayer(
  access: Access,
  set: TileSet,
  onFault?: FaultListener,
  layer: StyleLayer = { id: 'raster', type: 'raster' },
): EngineLayer & { ol: TileLayer<TileImage> } {
  const { tileSize, maxZoom, grid, attribution } = set;
  const tileGrid = grid?.tileGrid ?? createXYZ({ tileSize, maxZoom });

  const parentOf = (tile: TileId): TileId | undefined => {
    const center = getCenter(tileGrid.getTileCoordExtent(tile));
    if (tile[0] <= set.minZoom) return undefined;
    return toId(tileGrid.getTileCoordForCoordAndZ(center, tile[0] - 1));
  };
  const loader = new TileLoader<Picture>(
    access.context,
    { parentOf, read: (tile, retries) => readPicture(access, set, tile, retries) },
    onFault,
  );

  const source = new TileImage({
    tileGrid,
    projection: grid?.projection ?? 'EPSG:3857',
    wrapX: true,
    tileUrlFunction: (tile) => (hasTile(set, toId(tile)) ? tile.join() : undefined),
    tileLoadFunction(tile, key) {
      // The key has the tile's place in the first copy of the world.
      const id = toId(key.split(',').map(Number));

      loader.watch(id).subscribe(({ content, from }) => {
        if (!content) {
          if (tile.getState() === TileState.LOADING) tile.setState(TileState.ERROR);
          return;
        }

        // The casts hold because this source makes image tiles, which draw a bitmap as well.
        const picture = from === id ? content : enlarged(content, from, id, tileGrid);
        (tile as ImageTile).setImage(picture as HTMLImageElement);
        ol.changed();
      });
    },
  });
  const ol = new TileLayer({ source });

  const spec = { ...specOf(set), type: 'raster' as const, tileSize };
  const picture = async (tile: TileId): Promise<ImageBitmapSource | null> => {
    const { content, from } = await firstValueFrom(loader.watch(tile));
    return content && from !== tile ? enlarged(content, from, tile, tileGrid) : content;
  };
  const raster = grid ? undefined : { tiles: { spec, read: set.read, picture }, layer };
  return { ol, raster, attribution, interactive: false };
}
