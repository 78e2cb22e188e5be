import { get as getProjection, transform } from 'ol/proj.js';
import TileWMS from 'ol/source/TileWMS.js';
import { createForProjection } from 'ol/tilegrid.js';
import { MERCATOR_WIDTH } from '../../src/geo/index.js';
import { GeoError, loadProjection, quote, type Position } from '../../src/index.js';
import { absolute, invalidSource, type Access } from './access.js';
import type { Opened, SourceSettings } from './opened.js';
import { rasterLayer } from './raster.js';
import { addressed, isMercator, templateSet, type TileSet } from './tile-set.js';
import type { WmsCapabilities, WmsLayer } from './wms-capabilities.js';

type Query = Record<string, string>;

/** The standard's names are in any case, but a vendor's own, such as a key, may not be. */
const WMS_NAMES = /^(service|version|layers|styles|format|transparent|[cs]rs)$/i;

/** What a pasted address says of its one picture. */
const OF_ONE_REQUEST = /^(request|bbox|width|height)$/i;

const OF_FEATURE_INFO = /^(info_format|query_layers|feature_count)$/i;

const DEFAULTS = {
  SERVICE: 'WMS',
  VERSION: '1.3.0',
  STYLES: '',
  FORMAT: 'image/png',
  TRANSPARENT: 'TRUE',
};

/** Milliseconds: the longest that the capabilities wait for a first tile, and `whenIdle()` for them. */
const [HEAD_START, PATIENCE] = [500, 5000];

const sleep = (milliseconds: number): Promise<undefined> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Each name once, whatever its case. A later value replaces an earlier one. */
function merged(given: [string, string][]): Query {
  const byName = new Map<string, [string, string]>();
  for (const [name, value] of given) {
    const upper = name.toUpperCase();
    const isStandard = WMS_NAMES.test(name) || OF_FEATURE_INFO.test(name);
    if (!OF_ONE_REQUEST.test(name))
      byName.set(upper.replace(/^SRS$/, 'CRS'), [isStandard ? upper : name, value]);
  }
  return Object.fromEntries(byName.values());
}

/** A server may keep its capabilities from other sites, and then they list nothing. */
async function capabilitiesOf(access: Access, url: URL, query: Query): Promise<WmsCapabilities> {
  const kept = Object.entries(query).filter(
    ([name]) => /^(SERVICE|VERSION)$/.test(name) || !WMS_NAMES.test(name),
  );
  const search = new URLSearchParams([...kept, ['REQUEST', 'GetCapabilities']]);
  return import('./wms-capabilities.js')
    .then(({ readWmsCapabilities }) => readWmsCapabilities(access, access.sign(`${url}?${search}`)))
    .catch(() => ({ layers: [], infoFormats: [] }));
}

/** GeoServer takes a layer's name with or without its workspace. */
function layerNamed({ layers }: WmsCapabilities, name: string): WmsLayer | undefined {
  const plain = (text: string): string => text.replace(/.*:/, '').trim().toLowerCase();
  return (
    layers.find((layer) => layer.name === name) ??
    layers.find((layer) => plain(layer.name) === plain(name))
  );
}

async function namesIn({ layers }: WmsCapabilities): Promise<string> {
  const { listOf } = await import('./xml.js');
  return layers.length > 0 ? ` It has ${listOf(layers.map(({ name }) => name))}.` : '';
}

/**
 * Why a server refuses to draw. Its capabilities are asked only then, because a server may well
 * draw layers and systems that it does not list.
 */
async function causeOf(
  capabilities: WmsCapabilities,
  names: string[],
  crs: string,
): Promise<string | undefined> {
  if (capabilities.layers.length === 0) return undefined;

  const missing = names.find((name) => !capabilities.layers.some((layer) => layer.name === name));
  if (missing) return `has no layer ${quote(missing)}.${await namesIn(capabilities)}`;

  const { systems = [] } = layerNamed(capabilities, names[0]) ?? {};
  if (systems.length === 0 || systems.includes(crs.toUpperCase())) return undefined;
  const offered = [...new Set(systems)].slice(0, 8).join(', ');
  return `does not offer ${crs}, but ${offered}. Name one, as in params='{"CRS": "${systems[0]}"}'.`;
}

export async function openWms(
  access: Access,
  src: string,
  { layers, params = {} }: SourceSettings,
): Promise<Opened> {
  const { context, settings } = access;
  const url = new URL(absolute(src));
  const given = [DEFAULTS, Object.fromEntries(url.searchParams), layers ? { layers } : {}, params];
  const { CRS, SRS, INFO_FORMAT, QUERY_LAYERS, FEATURE_COUNT, ...query } = merged(
    given.flatMap((part) => Object.entries<string>(part)),
  );
  url.search = url.hash = '';

  if (!query.LAYERS) {
    const names = await namesIn(await capabilitiesOf(access, url, query));
    throw invalidSource(src, `is a WMS, and needs layers="…".${names}`);
  }

  const crs = CRS ?? SRS ?? 'EPSG:3857';
  const names = query.LAYERS.split(',');
  const { tileSize = 256, tileMaxZoom: maxZoom = 22 } = settings;
  const projection = (isMercator(crs) && getProjection('EPSG:3857')) || (await loadProjection(crs));
  const tileGrid = createForProjection(projection, maxZoom, tileSize);
  const source = new TileWMS({ url: url.href, params: query, projection, tileGrid });

  let set: TileSet;
  if (isMercator(crs)) {
    const size = String(tileSize);
    const crsName = query.VERSION < '1.3' ? 'SRS' : 'CRS';
    const all = { ...query, REQUEST: 'GetMap', WIDTH: size, HEIGHT: size, [crsName]: crs };
    set = templateSet(access, [`${url}?${new URLSearchParams(all)}&BBOX={bbox-epsg-3857}`]);
  } else {
    const urlOf = source.getTileUrlFunction();
    set = {
      ...{ type: 'raster', minZoom: 0, maxZoom, tileSize, grid: { projection, tileGrid } },
      ...addressed(access, (...tile) => access.sign(urlOf(tile, 1, projection) ?? '')),
    };
  }

  // Tiles go first and never wait for the capabilities, which can be megabytes.
  const layer = rasterLayer(access, set, (error) => context.waitFor(explain(error)));
  const firstTile = new Promise((resolve) => layer.ol.getSource()?.once('tileloadstart', resolve));
  const capabilities = Promise.race([firstTile, sleep(HEAD_START)]).then(() =>
    capabilitiesOf(access, url, query),
  );
  const inTime = Promise.race([capabilities, sleep(PATIENCE)]);
  const explain = async (error: GeoError): Promise<void> => {
    const known = /^(invalid-image|http-error)$/.test(error.code) && (await inTime);
    const cause = known && (await causeOf(known, names, crs));
    const reason = / The server says: .*/.exec(error.message)?.[0] ?? '';
    context.report(cause ? invalidSource(src, cause + reason) : error, 'load');
  };
  context.waitFor(inTime);

  const infoUrl = async (position: Position, zoom: number): Promise<string | undefined> => {
    const [known, { bestFormat }] = await Promise.all([capabilities, import('./feature-info.js')]);
    const queried = names.filter((name) => layerNamed(known, name)?.isQueryable ?? true);
    if (queried.length === 0 && !QUERY_LAYERS)
      throw new GeoError(
        'invalid-source',
        `${quote(query.LAYERS)} is not queryable. Remove popup.`,
      );

    // A Mercator pixel covers less ground towards the poles, and one of a local grid does not.
    const stretch = isMercator(crs) ? 1 : Math.cos((position[1] * Math.PI) / 180);
    const metres = (MERCATOR_WIDTH / 256 / 2 ** zoom) * stretch;
    const point = transform(position.slice(0, 2), 'EPSG:4326', projection);
    if (!point.every(Number.isFinite)) return undefined;

    const resolution = metres / (projection.getMetersPerUnit() ?? 1);
    const address = source.getFeatureInfoUrl(point, resolution, projection, {
      INFO_FORMAT: INFO_FORMAT ?? bestFormat(known.infoFormats),
      QUERY_LAYERS: QUERY_LAYERS ?? queried.join(),
      ...(FEATURE_COUNT && { FEATURE_COUNT }),
    });
    return address && access.sign(address);
  };

  return {
    layers: [layer],
    sets: [set],
    credits: capabilities.then((known) =>
      names.flatMap((name) => layerNamed(known, name)?.attribution ?? []),
    ),
    listen: async () => (await import('./feature-info.js')).answerTaps(access, infoUrl),
  };
}
