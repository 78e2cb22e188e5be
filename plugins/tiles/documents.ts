// TileJSON, and the addresses in it and in styles.
import type { Box } from '../../src/index.js';
import { absolute, invalidSource, type Access } from './access.js';
import { templateSet, type TileSet } from './tile-set.js';

/** A TileJSON document, or a source of a style, which has the same members. */
export interface TileJson {
  type?: string;
  url?: string;
  tiles?: string[];
  scheme?: string;
  format?: string;
  minzoom?: number;
  maxzoom?: number;
  tileSize?: number;
  bounds?: Box;
  attribution?: string;
  vector_layers?: { id: string }[];
  /** What ArcGIS sends in its place, with status 200. */
  error?: { message?: string };
}

export const isArchive = (url: string): boolean => /^pmtiles:|\.pmtiles(\?|$)/i.test(url);

function fromMapbox(access: Access, url: string): string {
  const { apiKey } = access.settings;
  if (!apiKey) throw invalidSource(url, 'needs a Mapbox access token. Give it in api-key.');

  const [, kind, rest] = /^mapbox:\/\/(?:(styles|sprites|fonts)\/)?(.*)/.exec(url) ?? [];
  const paths: Record<string, string> = {
    styles: `styles/v1/${rest}?`,
    sprites: `styles/v1/${rest}/sprite?`,
    fonts: `fonts/v1/${rest}?`,
  };
  const path = paths[kind] ?? `v4/${rest}.json?secure&`;
  return `https://api.mapbox.com/${path}access_token=${encodeURIComponent(apiKey)}`;
}

/** The address to request for one that a page or a document gives. */
export function resolve(access: Access, url: string, base?: string): string {
  if (url.startsWith('mapbox://')) return fromMapbox(access, url);
  return access.sign(absolute(url.replace(/^pmtiles:\/\//, ''), base));
}

/** Gives the content, and its address after any redirect. */
export async function readJson<Content>(
  access: Access,
  url: string,
): Promise<[json: Content, base: string]> {
  const { text, base } = await access.document(url);
  try {
    return [Object(JSON.parse(text)), base];
  } catch {
    throw invalidSource(
      url,
      'is not a tile source. Use osm, world, an address with {z}, {x} and {y}, TileJSON, a style or PMTiles, or set type.',
    );
  }
}

export function fromTileJson(access: Access, json: TileJson, url: string): TileSet {
  const { tiles, vector_layers: layers, bounds, attribution } = json;
  if (!Array.isArray(tiles) || typeof tiles[0] !== 'string') {
    const reason = json.error?.message;
    if (reason) throw invalidSource(url, `answered with an error: ${String(reason).slice(0, 300)}`);
    throw invalidSource(url, 'lists no tiles: it is neither TileJSON nor a style.');
  }

  const isVector = json.type === 'vector' || layers || /pbf|mvt/.test(json.format ?? '');
  const templates = tiles.map((template) => absolute(template, url));
  return templateSet(access, templates, {
    type: json.type === 'raster' ? 'raster' : isVector ? 'vector' : undefined,
    scheme: json.scheme,
    minZoom: json.minzoom,
    maxZoom: json.maxzoom ?? 22,
    isMaxZoomGuessed: json.maxzoom === undefined,
    tileSize: json.tileSize,
    bounds: Array.isArray(bounds) && bounds.length === 4 ? bounds : undefined,
    attribution: attribution && String(attribution),
    layerNames: layers?.map(({ id }) => id),
  });
}

/** Opens a source that has either `tiles`, or the `url` of TileJSON or of an archive. */
export async function openTileSet(
  access: Access,
  source: TileJson,
  base = document.baseURI,
): Promise<TileSet> {
  if (!source.url) return fromTileJson(access, source, base);

  const url = resolve(access, source.url, base);
  if (!isArchive(source.url)) {
    const [json, address] = await readJson<TileJson>(access, url);
    return fromTileJson(access, { ...json, ...source }, address);
  }

  const set = await (await import('./archive.js')).openArchive(access, url);
  const { attribution = set.attribution, tileSize = set.tileSize } = source;
  return { ...set, attribution, tileSize };
}
