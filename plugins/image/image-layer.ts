// A picture between bounds, cut into Web Mercator tiles. Tiles repeat with the world, go into any projection, and lie on the globe.
import type ImageTile from 'ol/ImageTile.js';
import TileLayer from 'ol/layer/Tile.js';
import TileImage from 'ol/source/TileImage.js';
import { createXYZ } from 'ol/tilegrid.js';
import { MERCATOR_LATITUDE, mercatorLatitude, mercatorX, mercatorY } from '../../src/geo/index.js';
import type { Box, EngineLayer, TileId } from '../../src/index.js';

export type Picture = HTMLImageElement | ImageBitmap;

/** CSS pixels. A tile has twice as many, so that it is sharp between zoom levels and on dense screens. */
const TILE_SIZE = 256;
const SIDE = 2 * TILE_SIZE;

/** Pixels in height of the strips in which a picture of latitudes is stretched to Mercator. */
const STRIP = 4;

function paintTile(
  picture: Picture,
  [west, south, east, north]: Box,
  [z, x, y]: TileId,
): HTMLCanvasElement {
  const tile = Object.assign(document.createElement('canvas'), { width: SIDE, height: SIDE });
  const canvas = tile.getContext('2d');
  if (!canvas) return tile;

  const world = SIDE * 2 ** z;
  const width = ((east > west ? east - west : east - west + 360) / 360) * world;
  const rowOf = (latitude: number): number => mercatorY(latitude) * world - y * SIDE;
  const reachesPole = Math.max(north, -south) > MERCATOR_LATITUDE + 0.01;
  canvas.imageSmoothingQuality = 'high';

  for (const copy of [-1, 0, 1]) {
    const left = (mercatorX(west) + copy) * world - x * SIDE;
    if (left >= SIDE || left + width <= 0) continue;
    if (!reachesPole) {
      canvas.drawImage(picture, left, rowOf(north), width, rowOf(south) - rowOf(north));
      continue;
    }

    // No picture in Mercator reaches a pole, so the rows of this one are even steps of latitude.
    for (let row = 0; row < SIDE; row += STRIP) {
      const [top, bottom] = [row, row + STRIP].map(
        (at) =>
          ((north - mercatorLatitude((y * SIDE + at) / world)) / (north - south)) * picture.height,
      );
      canvas.drawImage(picture, 0, top, picture.width, bottom - top, left, row, width, STRIP);
    }
  }
  return tile;
}

/** `isReadable` is asked before WebGL is given a tile. */
export function imageLayer(picture: Picture, bounds: Box, isReadable: () => boolean): EngineLayer {
  const [west, south, east, north] = bounds;
  const span = (east > west ? east - west : east - west + 360) / 360;

  // Finer tiles would hold nothing new, except that a coarse picture needs them for crisp edges.
  const maxzoom = Math.min(
    24,
    Math.max(0, Math.ceil(Math.log2(Math.max(picture.width, 4096) / span / SIDE))),
  );
  const overlaps = ([z, x, y]: TileId): boolean => {
    const count = 2 ** z;
    const fromWest = (((x / count - mercatorX(west)) % 1) + 1) % 1;
    const isAcross = fromWest < span || fromWest + 1 / count > 1;
    return (
      isAcross && mercatorLatitude(y / count) > south && mercatorLatitude((y + 1) / count) < north
    );
  };
  const tileAt = (tile: TileId): HTMLCanvasElement | null =>
    overlaps(tile) ? paintTile(picture, bounds, tile) : null;

  const source = new TileImage({
    tileGrid: createXYZ({ maxZoom: maxzoom }),
    projection: 'EPSG:3857',
    tilePixelRatio: SIDE / TILE_SIZE,
    transition: 0,
    wrapX: true,
    tileUrlFunction: ([z, x, y]) => (overlaps([z, x, y]) ? [z, x, y].join() : undefined),
    tileLoadFunction(tile, key) {
      const [z, x, y] = key.split(',').map(Number);
      // The cast holds because this source makes image tiles. It expects them to load in a later task.
      setTimeout(() => (tile as ImageTile).setImage(paintTile(picture, bounds, [z, x, y])));
    },
  });
  const read = async (tile: TileId): Promise<ArrayBuffer | null> => {
    const canvas = tileAt(tile);
    const blob = canvas && (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve)));
    return blob?.arrayBuffer() ?? null;
  };

  return {
    ol: new TileLayer({ source }),
    interactive: false,
    raster: {
      layer: { id: 'image', type: 'raster' },
      tiles: {
        spec: { type: 'raster', tileSize: TILE_SIZE, maxzoom },
        picture: async (tile) => (isReadable() ? paintTile(picture, bounds, tile) : null),
        read,
      },
    },
  };
}
