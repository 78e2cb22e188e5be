import { getCenter } from 'ol/extent.js';
import WMTSCapabilities from 'ol/format/WMTSCapabilities.js';
import { equivalent, get as getProjection, transform } from 'ol/proj.js';
import type Projection from 'ol/proj/Projection.js';
import WMTS, { optionsFromCapabilities, type Options } from 'ol/source/WMTS.js';
import WMTSGrid from 'ol/tilegrid/WMTS.js';
import { MERCATOR_WIDTH } from '../../src/geo/index.js';
import { loadProjection, quote, type Box } from '../../src/index.js';
import { absolute, invalidSource, type Access } from './access.js';
import type { SourceSettings } from './opened.js';
import { addressed, checkFilled, isMercator, templateSet, type TileSet } from './tile-set.js';
import { listOf, readXml } from './xml.js';

interface WmtsLayer {
  Identifier: string;
  WGS84BoundingBox?: Box;
  BoundingBox?: unknown;
  Format?: string[];
  ResourceURL?: { format: string; resourceType: string }[];
  TileMatrixSetLink: { TileMatrixSet: string }[];
}

interface MatrixSet {
  Identifier: string;
  SupportedCRS: string;
  BoundingBox?: unknown;
  TileMatrix: {
    TopLeftCorner: number[];
    ScaleDenominator: number;
    TileWidth: number;
    TileHeight: number;
    MatrixWidth: number;
    MatrixHeight: number;
  }[];
}

interface Capabilities {
  Contents?: { Layer?: WmtsLayer[]; TileMatrixSet?: MatrixSet[] };
}

/** Metres: the size of a pixel that the standard's scales assume. */
const PIXEL = 0.28e-3;

const isVector = (format: string): boolean => /vector-tile|mvt|pbf|protobuf/i.test(format);
const isPicture = (format: string): boolean =>
  /^image\/(?!tiff|jp2|.*bil)|^(png|jpe?g)/i.test(format) && !isVector(format);

/** The one asked for, or else the first picture that a browser can show, or else vector tiles. */
function formatOf(layer: WmtsLayer, asked: string | undefined, url: string): string {
  const templates = layer.ResourceURL?.filter(({ resourceType }) => resourceType === 'tile') ?? [];
  const offered = [...new Set([...(layer.Format ?? []), ...templates.map(({ format }) => format)])];
  const format = asked
    ? offered.find((name) => name.toLowerCase() === asked.toLowerCase())
    : (offered.find(isPicture) ?? offered.find(isVector));

  // A server that takes parameters may know formats that it does not list.
  const chosen = format ?? (templates.length === 0 ? asked : undefined);
  if (!chosen) {
    const wanted = asked ? `format ${quote(asked)}` : 'format that a map can show';
    throw invalidSource(url, `has no ${wanted} for that layer. It has ${listOf(offered)}.`);
  }

  // OpenLayers would take the templates of all formats in turn.
  const own = templates.filter((template) => template.format === chosen);
  layer.ResourceURL =
    own.length > 0 || asked
      ? own
      : templates.filter((template) => isPicture(template.format)).slice(0, 1);
  layer.Format = [chosen];
  return chosen;
}

/** Some servers write the easting first in every system. Where the layer is tells which do. */
function correctCorners(set: MatrixSet, layer: WmtsLayer, projection: Projection): void {
  if (!projection.getAxisOrientation().startsWith('ne')) return;

  const [matrix] = set.TileMatrix;
  const [first, second] = matrix.TopLeftCorner;
  const box = layer.WGS84BoundingBox;
  const [x, y] = box ? transform(getCenter(box), 'EPSG:4326', projection) : [];
  const pixel = (matrix.ScaleDenominator * PIXEL) / (projection.getMetersPerUnit() ?? 1);
  const holds = (left: number, top: number): boolean =>
    x > left &&
    x < left + pixel * matrix.TileWidth * matrix.MatrixWidth &&
    y < top &&
    y > top - pixel * matrix.TileHeight * matrix.MatrixHeight;

  const isNoLatitude = projection.getUnits() === 'degrees' && first < -90;
  if (!isNoLatitude && (holds(second, first) || !holds(first, second))) return;

  for (const { TopLeftCorner } of set.TileMatrix) TopLeftCorner.reverse();
  set.BoundingBox = layer.BoundingBox = undefined;
}

/** The template of a matrix set that is the usual pyramid, with ids that end in the zoom. */
function templateOf(options: Options, tileSize: number): string | undefined {
  const { tileGrid } = options;
  const [projection, mercator] = [getProjection(options.projection), getProjection('EPSG:3857')];
  const prefix = tileGrid.getMatrixId(0).replace(/0$/, '');
  const isUsual = tileGrid.getMatrixIds().every((id, z) => {
    const [x, y] = tileGrid.getOrigin(z);
    const span = tileGrid.getResolution(z) * tileSize * 2 ** z;
    return (
      id === prefix + z &&
      Math.abs(span / MERCATOR_WIDTH - 1) < 1e-4 &&
      Math.hypot(x + MERCATOR_WIDTH / 2, y - MERCATOR_WIDTH / 2) < 10
    );
  });
  if (!isUsual || !projection || !mercator || !equivalent(projection, mercator)) return undefined;

  const [z, x, y] = [7770001, 7770002, 7770003];
  const marked = new WMTSGrid({ origin: [0, 0], resolutions: [1], matrixIds: [prefix + z] });
  return new WMTS({ ...options, tileGrid: marked })
    .getTileUrlFunction()([0, x, y], 1, mercator)
    ?.replace(String(z), '{z}')
    .replace(String(x), '{x}')
    .replace(String(y), '{y}');
}

export async function openWmts(
  access: Access,
  src: string,
  { layers, params }: SourceSettings,
): Promise<TileSet> {
  const address = new URL(absolute(src));
  if (!/capabilities|\.xml$/i.test(address.href)) {
    for (const name of [...address.searchParams.keys()])
      if (/^(service|request)$/i.test(name)) address.searchParams.delete(name);
    address.searchParams.set('SERVICE', 'WMTS');
    address.searchParams.set('REQUEST', 'GetCapabilities');
  }
  const url = access.sign(address.href);
  const { text, base } = await access.document(url);
  const root = readXml(text, url);
  const capabilities: Capabilities | null = root && new WMTSCapabilities().readFromNode(root);
  const { Layer: all, TileMatrixSet: sets = [] } = capabilities?.Contents ?? {};
  if (!capabilities || !all?.length)
    throw invalidSource(url, 'is not a WMTS capabilities document.');

  const layer = layers ? all.find(({ Identifier }) => Identifier === layers) : all[0];
  const names = all.map(({ Identifier }) => Identifier);
  if (!layer) throw invalidSource(url, `has no layer ${quote(layers)}. It has ${listOf(names)}.`);

  const given = new Map(
    Object.entries(params ?? {}).map(([name, value]) => [name.toLowerCase(), value]),
  );
  const matrixSet = given.get('matrixset') ?? given.get('tilematrixset');
  const format = formatOf(layer, given.get('format'), url);
  const offered = sets.filter(({ Identifier }) =>
    layer.TileMatrixSetLink.some(({ TileMatrixSet }) => TileMatrixSet === Identifier),
  );
  const chosen = matrixSet
    ? offered.find(({ Identifier }) => Identifier === matrixSet)
    : (offered.find(({ SupportedCRS }) => isMercator(SupportedCRS)) ?? offered[0]);
  if (!chosen) {
    const others = listOf(offered.map(({ Identifier }) => Identifier));
    throw invalidSource(
      url,
      `has no matrix set ${quote(matrixSet)} for that layer. It has ${others}.`,
    );
  }

  const code = /CRS:?84$/.test(chosen.SupportedCRS)
    ? 'CRS:84'
    : `EPSG:${/\d+$/.exec(chosen.SupportedCRS)}`;
  const projection = getProjection(code) ?? (await loadProjection(code));
  chosen.SupportedCRS = projection.getCode();
  correctCorners(chosen, layer, projection);
  const found = optionsFromCapabilities(capabilities, {
    layer: layer.Identifier,
    matrixSet: chosen.Identifier,
    ...(layer.ResourceURL?.length === 0 && { requestEncoding: 'KVP' }),
  });
  if (!found?.urls?.length) throw invalidSource(url, 'gives no address for its tiles.');

  // A dimension keeps the server's spelling of its name.
  const dimensions: Record<string, unknown> = { ...found.dimensions };
  for (const [name, value] of Object.entries(params ?? {})) {
    const own = Object.keys(dimensions).find((other) => other.toLowerCase() === name.toLowerCase());
    if (!/^((tile)?matrixset|style|format)$/i.test(name)) dimensions[own ?? name] = value;
  }
  const options: Options = {
    ...found,
    style: given.get('style') ?? found.style,
    urls: found.urls.map((template) => absolute(template, base)),
    dimensions,
  };
  const { tileGrid } = options;
  const tileSize = [tileGrid.getTileSize(0)].flat()[0];
  const known = {
    minZoom: 0,
    maxZoom: tileGrid.getMaxZoom(),
    tileSize,
    bounds: layer.WGS84BoundingBox,
  };
  const template = templateOf(options, tileSize);
  const type = isVector(format) ? 'vector' : 'raster';
  if (template) return templateSet(access, [template], { ...known, type });
  if (type === 'vector')
    throw invalidSource(url, 'has vector tiles that are not in the usual Web Mercator pyramid.');

  const urlOf = new WMTS(options).getTileUrlFunction();
  checkFilled(access.sign(urlOf([0, 0, 0], 1, projection) ?? url));
  return {
    ...{ ...known, type: 'raster', grid: { projection, tileGrid } },
    ...addressed(access, (...tile) => access.sign(urlOf(tile, 1, projection) ?? '')),
  };
}
