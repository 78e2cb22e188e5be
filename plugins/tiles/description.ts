import { transformExtent } from 'ol/proj.js';
import { MERCATOR_WIDTH } from '../../src/geo/index.js';
import type { Box, FetchOptions, TileId } from '../../src/index.js';
import { isOpenStreetMap, type Access } from './access.js';
import type { TileSet } from './tile-set.js';

export interface TileSetDescription {
  type: 'raster' | 'vector';
  /** The lowest and the highest `z` that it has. */
  minZoom: number;
  maxZoom: number;
  /** CSS pixels. Tiles of 512 show at the map's zoom `z + 1`. */
  tileSize: number;
  bounds?: Box;
  /** The exact address that the map requests. Rows count from the north. An archive has none. */
  url?(z: number, x: number, y: number): string;
  /** The address of a PMTiles archive. */
  archive?: string;
  /** Only on a grid that is not the Web Mercator pyramid: the tiles for a box at a zoom of the map. */
  tilesIn?(box: Box, zoom: number): Iterable<TileId>;
}

/** All that a source consists of. */
export interface SourceDescription {
  tiles: TileSetDescription[];
  /** TileJSON, capabilities, the style, its sprites, or a data file. */
  resources: { url: string; kind: string }[];
  /** A style's template with `{fontstack}` and `{range}`. The flat map uses the device's fonts. */
  glyphs?: string;
  /** Whether any tiles come from OpenStreetMap's own servers, which forbid bulk download. */
  isOpenStreetMap: boolean;
  /** What to pass to `fetch` with one of these addresses. It has the source's headers. */
  requestOptions(url: string, kind: string): FetchOptions;
}

function* tilesIn(
  { projection, tileGrid }: NonNullable<TileSet['grid']>,
  box: Box,
  zoom: number,
): Generator<TileId> {
  const z = tileGrid.getZForResolution(
    MERCATOR_WIDTH / 256 / 2 ** zoom / (projection.getMetersPerUnit() ?? 1),
  );
  const range = tileGrid.getTileRangeForExtentAndZ(
    transformExtent(box, 'EPSG:4326', projection, 8),
    z,
  );
  const full = tileGrid.getFullTileRange(z);

  for (let x = range.minX; x <= range.maxX; x++) {
    for (let y = range.minY; y <= range.maxY; y++)
      if (full?.containsXY(x, y) ?? true) yield [z, x, y];
  }
}

export function describe(access: Access, sets: TileSet[], glyphs?: string): SourceDescription {
  const tiles = sets.map(({ type, minZoom, maxZoom, tileSize, bounds, url, address, grid }) => ({
    ...{ type, minZoom, maxZoom, tileSize, bounds, url },
    ...(address && 'url' in address && { archive: address.url.replace('pmtiles://', '') }),
    ...(grid && { tilesIn: (box: Box, zoom: number) => tilesIn(grid, box, zoom) }),
  }));
  return {
    tiles,
    glyphs,
    resources: [...access.resources].map(([url, kind]) => ({ url, kind })),
    isOpenStreetMap: sets.some((set) => isOpenStreetMap(set.url?.(set.minZoom, 0, 0) ?? '')),
    requestOptions: (url, kind) => access.options(url, kind),
  };
}
