import { derefLayers, type StyleSpecification } from '@maplibre/maplibre-gl-style-spec';
import type { FeatureCollection, GeoJSON } from 'geojson';
import { quote, type DescribedLayer, type EngineLayer, type StyleLayer } from '../../src/index.js';
import { absolute, invalidSource, type Access } from './access.js';
import { openTileSet, readJson, resolve, type TileJson } from './documents.js';
import { featuresetsOf } from './featuresets.js';
import type { LentSource, Opened, SourceSettings, StyleSources } from './opened.js';
import { rasterLayer } from './raster.js';
import { loadSprites } from './sprites.js';
import { specOf, type TileSet } from './tile-set.js';
import { vectorTiles } from './vector.js';

type SourcedLayer = StyleLayer & { source?: string };
type StyleSource = TileJson & { data?: string | GeoJSON; promoteId?: string };

/** A source of a style, ready to be drawn. */
interface Source {
  spec: object;
  set?: TileSet;
  data?: DescribedLayer['data'];
}

const NOTHING: FeatureCollection = { type: 'FeatureCollection', features: [] };

async function openStyleSource(access: Access, source: StyleSource, base: string): Promise<Source> {
  if (source.type === 'geojson') {
    const given = source.data ?? NOTHING;
    const data =
      typeof given === 'string'
        ? (await readJson<GeoJSON>(access, resolve(access, given, base)))[0]
        : given;
    return { spec: { ...source, data }, data };
  }

  // Elevation is for the globe. Image and video sources are kept, and not drawn.
  if (source.type !== 'vector' && source.type !== 'raster') {
    const url = source.url && resolve(access, source.url, base);
    const tiles = source.tiles?.map((template) => resolve(access, template, base));
    const scheme = source.url?.startsWith('pmtiles://') ? 'pmtiles://' : '';
    return { spec: { ...source, ...(url && { url: scheme + url }), ...(tiles && { tiles }) } };
  }

  const set = await openTileSet(access, { tileSize: 512, ...source }, base).catch((error) => {
    // A bad template costs the style only the layers that it feeds.
    if (source.url) throw error;
    access.context.report(error, 'style');
  });
  if (!set) return { spec: { type: source.type, tiles: [] } };
  if (set.type === 'raster')
    return { set, spec: { ...specOf(set), type: 'raster', tileSize: set.tileSize } };

  const data = vectorTiles(access, set, source.promoteId);
  return { set, data, spec: data.spec };
}

/** The sources for other layers to draw. One that the style does not use is opened when it is first asked for. */
function lendSources(
  described: Record<string, StyleSource>,
  access: Access,
  open: (name: string) => Promise<Source> | Source,
): StyleSources {
  const lend = async (name: string): Promise<LentSource> => {
    const [{ set, data }, { describe }] = await Promise.all([
      open(name),
      import('./description.js'),
    ]);
    if (!data || 'type' in data) return { data };
    if (!set || !('watch' in data)) return {};

    const { layerNames, attribution } = set;
    return {
      vector: { tiles: data, layerNames, attribution, description: describe(access, [set]) },
    };
  };
  const names = Object.keys(described).filter((name) =>
    /^(vector|geojson)$/.test(described[name]?.type ?? ''),
  );
  return new Map(
    names.map((name) => {
      let lent: ReturnType<typeof lend> | undefined;
      return [name, () => (lent ??= lend(name))];
    }),
  );
}

/** Neighbours with one source are drawn together. A raster layer is drawn alone. */
function runsOf(layers: SourcedLayer[]): SourcedLayer[][] {
  const runs: SourcedLayer[][] = [];
  for (const layer of layers) {
    const run = runs.at(-1);
    if (run && layer.source && run[0].source === layer.source && layer.type !== 'raster')
      run.push(layer);
    else runs.push([layer]);
  }
  return runs;
}

function styledRaster(access: Access, set: TileSet, layer: StyleLayer): EngineLayer {
  const definition = rasterLayer(access, set, undefined, layer);
  const opacity = layer.paint?.['raster-opacity'];
  definition.ol.setProperties({
    opacity: typeof opacity === 'number' ? opacity : 1,
    visible: layer.layout?.visibility !== 'none',
    minZoom: layer.minzoom ? layer.minzoom + 1 - 1e-6 : -Infinity,
    maxZoom: (layer.maxzoom ?? Infinity) + 1 - 1e-6,
  });
  return definition;
}

/** Opens a MapLibre or Mapbox style as layers of the map. */
export async function openStyle(
  access: Access,
  style: StyleSpecification,
  url: string,
  { featuresets, states }: SourceSettings,
): Promise<Opened> {
  const { imports } = Object(style);
  if (Array.isArray(imports) && imports.length > 0) {
    const names = imports.map((part) => quote(String(part?.url || part?.id).split('?')[0]));
    const error = invalidSource(
      url,
      `imports ${names.join(', ')}, and imports are not drawn. Use a style that has all its layers, or show the other in a <geo-tiles> of its own.`,
    );
    if (!style.layers?.length) throw error;
    access.context.report(error, 'style');
  }
  if (style.version !== 8 || !Array.isArray(style.layers)) {
    throw invalidSource(url, 'is not a style of version 8 with a list of layers.');
  }
  const styleLayers = derefLayers(style.layers);
  const all: SourcedLayer[] = styleLayers;
  const described: Record<string, StyleSource> = Object(style.sources);
  const lost = all.find(({ source }) => source && !Object.hasOwn(described, source));
  if (lost) throw invalidSource(url, `has no source "${lost.source}" for its layer "${lost.id}".`);

  const sheets = (
    typeof style.sprite === 'string' ? [{ id: 'default', url: style.sprite }] : (style.sprite ?? [])
  )
    .filter((sheet) => sheet.url)
    .map((sheet) => ({ ...sheet, url: resolve(access, sheet.url, url) }));
  const names = Object.keys(described).filter(
    (name) => style.terrain?.source === name || all.some(({ source }) => source === name),
  );
  const [images, ...sources] = await Promise.all([
    loadSprites(access, sheets),
    ...names.map((name) => openStyleSource(access, described[name], url)),
  ]);

  // The flat map needs no glyphs, so it must not fail for want of their token.
  const locate = access.settings.apiKey ? resolve.bind(null, access) : absolute;
  const glyphs = style.glyphs && locate(style.glyphs, url);
  const mapStyle: StyleSpecification = {
    ...style,
    ...(glyphs && { glyphs }),
    ...(sheets.length > 0 && { sprite: sheets }),
    layers: styleLayers,
    sources: Object.fromEntries(names.map((name, i) => [name, Object(sources[i].spec)])),
  };

  const layers = runsOf(all).flatMap((run): Opened['layers'] => {
    const name = run[0].source ?? '';
    // Only the globe draws relief, and it finds the source in `mapStyle`.
    const hasNoFeatures = !name || described[name].type === 'raster-dem';
    const { set, data = hasNoFeatures ? NOTHING : undefined } = sources[names.indexOf(name)] ?? {};
    if (set?.type === 'raster') return [{ ...styledRaster(access, set, run[0]), mapStyle }];
    if (!data) return [];

    const sets = featuresetsOf(run, featuresets);
    return [
      {
        ...{ data, images, mapStyle, fit: false, featuresets: sets, state: states },
        style: { layers: run.map(({ source: _source, ...layer }) => layer) },
        attribution: set?.attribution ?? described[name]?.attribution,
        interactive: Object.keys(sets).length > 0,
      },
    ];
  });
  const styleSources = lendSources(
    described,
    access,
    (name) => sources[names.indexOf(name)] ?? openStyleSource(access, described[name], url),
  );
  return { layers, glyphs, styleSources, sets: sources.flatMap(({ set }) => set ?? []) };
}
