import { DOMParser, type Element as XmlElement } from '@xmldom/xmldom';
import WMTSCapabilities from 'ol/format/WMTSCapabilities.js';
import { equivalent, get as getProjection } from 'ol/proj.js';
import WMTS, { optionsFromCapabilities, type Options } from 'ol/source/WMTS.js';
import WMTSGrid from 'ol/tilegrid/WMTS.js';
import { MERCATOR_WIDTH } from '../../src/geo/index.js';
import { loadProjection, quote, type Box } from '../../src/index.js';
import { absolute, invalidSource, type Access } from './access.js';
import type { SourceSettings } from './opened.js';
import { addressed, isMercator, templateSet, type TileSet } from './tile-set.js';

interface Capabilities {
  Contents?: {
    Layer?: {
      Identifier: string;
      WGS84BoundingBox?: Box;
      TileMatrixSetLink: { TileMatrixSet: string }[];
    }[];
    TileMatrixSet?: { Identifier: string; SupportedCRS: string }[];
  };
}

/** The browser's own parser is closed to us under Trusted Types, and OpenLayers needs its elements. */
function readCapabilities(text: string): Capabilities | null {
  const owner = document.implementation.createDocument(null, null);

  const copyOf = (element: XmlElement): Element => {
    const copy = owner.createElementNS(element.namespaceURI, element.nodeName);
    for (const { namespaceURI, name, value } of element.attributes) {
      if (!name.startsWith('on')) copy.setAttributeNS(namespaceURI, name, value);
    }
    for (const child of element.childNodes) {
      // The cast holds because of the node's type.
      if (child.nodeType === Node.ELEMENT_NODE) copy.append(copyOf(child as XmlElement));
      else if (child.nodeType !== Node.COMMENT_NODE) copy.append(child.nodeValue ?? '');
    }
    return copy;
  };

  try {
    const root = new DOMParser({ onError() {} }).parseFromString(
      text.trim(),
      'text/xml',
    ).documentElement;
    return root && new WMTSCapabilities().readFromNode(copyOf(root));
  } catch {
    return null;
  }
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
    address.searchParams.set('SERVICE', 'WMTS');
    address.searchParams.set('REQUEST', 'GetCapabilities');
  }
  const url = access.sign(address.href);
  const capabilities = readCapabilities(await access.text(url));
  const { Layer: all, TileMatrixSet: sets = [] } = capabilities?.Contents ?? {};
  if (!capabilities || !all?.length)
    throw invalidSource(url, 'is not a WMTS capabilities document.');

  const layer = layers ? all.find(({ Identifier }) => Identifier === layers) : all[0];
  const names = all.slice(0, 10).map(({ Identifier }) => Identifier);
  if (!layer)
    throw invalidSource(url, `has no layer ${quote(layers)}. It has ${names.join(', ')}.`);

  const { matrixSet, style, format, ...dimensions } = params ?? {};
  const offered = sets.filter(({ Identifier }) =>
    layer.TileMatrixSetLink.some(({ TileMatrixSet }) => TileMatrixSet === Identifier),
  );
  const chosen = matrixSet
    ? offered.find(({ Identifier }) => Identifier === matrixSet)
    : (offered.find(({ SupportedCRS }) => isMercator(SupportedCRS)) ?? offered[0]);
  if (!chosen) throw invalidSource(url, `has no matrix set ${quote(matrixSet)} for that layer.`);

  const code = /CRS:?84$/.test(chosen.SupportedCRS)
    ? 'CRS:84'
    : `EPSG:${/\d+$/.exec(chosen.SupportedCRS)}`;
  const projection = getProjection(code) ?? (await loadProjection(code));
  chosen.SupportedCRS = code;
  const found = optionsFromCapabilities(capabilities, {
    layer: layer.Identifier,
    matrixSet: chosen.Identifier,
  });
  if (!found?.urls?.length) throw invalidSource(url, 'gives no address for its tiles.');

  const options: Options = {
    ...found,
    style: style ?? found.style,
    format: format ?? found.format,
    urls: found.urls.map((template) => absolute(template, url)),
    dimensions: { ...found.dimensions, ...dimensions },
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
  if (template) return templateSet(access, [template], { ...known, type: 'raster' });

  const urlOf = new WMTS(options).getTileUrlFunction();
  return {
    ...{ ...known, type: 'raster', grid: { projection, tileGrid } },
    ...addressed(access, (...tile) => access.sign(urlOf(tile, 1, projection) ?? '')),
  };
}
