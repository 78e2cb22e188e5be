import type Projection from 'ol/proj/Projection.js';
import type TileGrid from 'ol/tilegrid/TileGrid.js';
import { MERCATOR_WIDTH, mercatorLatitude } from '../../src/geo/index.js';
import { httpError, type Attribution, type Box, type TileId } from '../../src/index.js';
import { expandSubdomains, invalidSource, isOpenStreetMap, type Access } from './access.js';

/** One pyramid of tiles, however it was described. */
export interface TileSet {
  type: 'raster' | 'vector';
  minZoom: number;
  maxZoom: number;
  /** Whether the source names no highest level, so that the server may have fewer. */
  isMaxZoomGuessed?: boolean;
  /** CSS pixels. */
  tileSize: number;
  bounds?: Box;
  attribution?: Attribution;
  /** The layers in vector tiles, where the source says. */
  layerNames?: string[];
  /** For tiles that are not in the usual Web Mercator pyramid. Zoom then counts the grid's levels. */
  grid?: { projection: Projection; tileGrid: TileGrid };
  /** How MapLibre would address it. */
  address?: { tiles: string[]; scheme: 'xyz' | 'tms' } | { url: string };
  /** An archive has no address for a tile. */
  url?(z: number, x: number, y: number): string;
  read(tile: TileId, retries?: number): Promise<ArrayBuffer | null>;
}

export const OSM_CREDIT = {
  text: '© OpenStreetMap contributors',
  href: 'https://www.openstreetmap.org/copyright',
};

export const isMercator = (crs: string): boolean => /:(3857|900913|102100)$/.test(crs);

/** The box of a source's only tile set, if that is a part of the world and not most of it. */
export function regionOf(sets: TileSet[]): Box | null {
  const box = sets.length === 1 && sets[0].bounds;
  if (!box || !box.every(Number.isFinite)) return null;

  const [west, south, east, north] = box;
  const isOnEarth = west >= -180 && east <= 180 && south >= -90 && north <= 90;
  return isOnEarth && south < north && west < east && east - west < 180 ? box : null;
}

/** Whether any of a tile is within the zooms and the bounds of its set. */
export function hasTile({ minZoom, maxZoom, bounds, grid }: TileSet, [z, x, y]: TileId): boolean {
  if (z < minZoom || z > maxZoom) return false;
  if (!bounds || grid) return true;

  const [west, south, east, north] = bounds;
  const longitude = (column: number): number => (column / 2 ** z) * 360 - 180;
  const latitude = (row: number): number => mercatorLatitude(row / 2 ** z);
  const sides = [longitude(x + 1) > west, longitude(x) < east];
  const isAcross = west > east ? sides.some(Boolean) : sides.every(Boolean);
  return isAcross && latitude(y) > south && latitude(y + 1) < north;
}

/** The members of a set whose tiles each have an address. */
export function addressed(
  access: Access,
  url: NonNullable<TileSet['url']>,
): Pick<TileSet, 'url' | 'read'> {
  return {
    url,
    async read(tile, retries) {
      const address = url(...tile);
      const options = { retries, ...access.options(address, 'tile') };
      const response = await access.context.fetch(address, options);
      if (response.status === 404 || response.status === 410) return null;
      if (!response.ok) throw httpError(address, response);

      const bytes = await response.arrayBuffer();
      return bytes.byteLength > 0 ? bytes : null;
    },
  };
}

/** A digit for each level, which names the quarter that the tile is in. */
function quadkeyOf(z: number, x: number, y: number): string {
  return z ? quadkeyOf(z - 1, x >> 1, y >> 1) + ((x & 1) + 2 * (y & 1)) : '';
}

/** Refuses the address of a tile that still has a placeholder, which no server would know. */
export function checkFilled(url: string, template = url): void {
  const [field] = /\{[\w-]+\}/.exec(url) ?? [];
  const remedy =
    field === '{key}' ? 'Set api-key, and own-hosts for another host' : 'Write its value there';
  if (field) throw invalidSource(template, `has ${field}, which nothing fills. ${remedy}.`);
}

/** Tiles at addresses with `{z}`, `{x}` and `{y}` or `{-y}`, with `{quadkey}`, or with `{bbox-epsg-3857}`. */
export function templateSet(
  access: Access,
  templates: string[],
  { scheme, ...known }: Partial<TileSet> & { scheme?: string } = {},
): TileSet {
  const { subdomains, tileSize = 256, tileMaxZoom } = access.settings;
  const isTms = scheme === 'tms' || templates[0].includes('{-y}');
  const tiles = templates
    .flatMap((template) => expandSubdomains(template, subdomains))
    .map((template) => access.sign(template).replace('{-y}', '{y}'))
    .map((template) => template.replace(/\{r(atio)?\}/, devicePixelRatio > 1 ? '@2x' : ''));

  const url = (z: number, x: number, y: number): string => {
    const box = [x, y + 1, x + 1, y].map(
      (edge, i) => (edge / 2 ** z - 0.5) * (i % 2 ? -MERCATOR_WIDTH : MERCATOR_WIDTH),
    );
    return tiles[(x + y) % tiles.length]
      .replaceAll('{z}', String(z))
      .replaceAll('{x}', String(x))
      .replaceAll('{y}', String(isTms ? 2 ** z - 1 - y : y))
      .replace('{prefix}', (x % 16).toString(16) + (y % 16).toString(16))
      .replace('{quadkey}', () => quadkeyOf(z, x, y))
      .replace('{bbox-epsg-3857}', box.join());
  };
  checkFilled(url(0, 0, 0), templates[0]);
  const isOsm = isOpenStreetMap(tiles[0]);

  const type = known.type ?? (/\.(pbf|mvt)(\?|$)/.test(tiles[0]) ? 'vector' : 'raster');
  return {
    ...known,
    ...addressed(access, url),
    type,
    minZoom: known.minZoom ?? 0,
    maxZoom: Math.min(
      tileMaxZoom ?? known.maxZoom ?? (type === 'vector' ? 14 : 22),
      isOsm ? 19 : Infinity,
    ),
    attribution: known.attribution || (isOsm ? OSM_CREDIT : undefined),
    tileSize: type === 'vector' ? 512 : (known.tileSize ?? tileSize),
    address: { tiles, scheme: isTms ? 'tms' : 'xyz' },
  };
}

/** The members that MapLibre's raster and vector sources share. */
export function specOf({ address, minZoom, maxZoom, bounds }: TileSet): object {
  return { ...address, minzoom: minZoom, maxzoom: maxZoom, ...(bounds && { bounds }) };
}
