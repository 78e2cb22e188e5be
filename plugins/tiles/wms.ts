import TileWMS from 'ol/source/TileWMS.js';
import { createForProjection } from 'ol/tilegrid.js';
import { loadProjection } from '../../src/index.js';
import { absolute, invalidSource, type Access } from './access.js';
import type { SourceSettings } from './opened.js';
import { addressed, isMercator, templateSet, type TileSet } from './tile-set.js';

const WMS_NAMES = /^(service|version|request|layers|styles|format|transparent|[cs]rs|bbox)$/i;

export async function openWms(
  access: Access,
  src: string,
  { layers, params }: SourceSettings,
): Promise<TileSet> {
  const url = new URL(absolute(src));
  const given = [...url.searchParams, ...Object.entries({ ...(layers && { layers }), ...params })];
  const {
    CRS,
    SRS,
    REQUEST: _request,
    BBOX: _box,
    ...query
  }: Record<string, string> = {
    ...{ SERVICE: 'WMS', VERSION: '1.3.0', STYLES: '', FORMAT: 'image/png', TRANSPARENT: 'TRUE' },
    // The standard's names are in any case, but a vendor's own, such as a key, may not be.
    ...Object.fromEntries(
      given.map(([name, value]) => [WMS_NAMES.test(name) ? name.toUpperCase() : name, value]),
    ),
  };
  if (!query.LAYERS) throw invalidSource(src, 'is a WMS, and needs layers="…".');

  const crs = CRS ?? SRS ?? 'EPSG:3857';
  const tileSize = access.settings.tileSize ?? 256;
  url.search = url.hash = '';

  if (isMercator(crs)) {
    const size = String(tileSize);
    const crsName = query.VERSION < '1.3' ? 'SRS' : 'CRS';
    const all = { ...query, REQUEST: 'GetMap', WIDTH: size, HEIGHT: size, [crsName]: crs };
    return templateSet(access, [`${url}?${new URLSearchParams(all)}&BBOX={bbox-epsg-3857}`]);
  }

  const projection = await loadProjection(crs);
  const maxZoom = access.settings.tileMaxZoom ?? 22;
  const tileGrid = createForProjection(projection, maxZoom, tileSize);
  const urlOf = new TileWMS({
    url: url.href,
    params: query,
    projection,
    tileGrid,
  }).getTileUrlFunction();
  return {
    ...{ type: 'raster', minZoom: 0, maxZoom, tileSize, grid: { projection, tileGrid } },
    ...addressed(access, (...tile) => access.sign(urlOf(tile, 1, projection) ?? '')),
  };
}
