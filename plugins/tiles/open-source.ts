import type { StyleSpecification } from '@maplibre/maplibre-gl-style-spec';
import { absolute, type Access } from './access.js';
import {
  fromTileJson,
  isArchive,
  openTileSet,
  readJson,
  resolve,
  type TileJson,
} from './documents.js';
import { hideWhenFar } from './lowest-zoom.js';
import type { Opened, SourceSettings } from './opened.js';
import { rasterLayer } from './raster.js';
import { templateSet, type TileSet } from './tile-set.js';

function typeOf(src: string, { type, layers }: SourceSettings): string {
  if (type !== 'auto') return type;
  if (/\{([xyz]|quadkey|bbox-epsg-3857)\}/i.test(src)) return 'xyz';
  if (isArchive(src)) return 'pmtiles';
  if (/\.json(\?|$)|^mapbox:/.test(src)) return 'style';
  if (/service=wms/i.test(src)) return 'wms';
  if (/wmts/i.test(src)) return 'wmts';
  return layers || /wms/i.test(src) ? 'wms' : 'style';
}

async function withPlainLook(
  access: Access,
  set: TileSet,
  settings: SourceSettings,
): Promise<Opened> {
  if (set.type === 'raster') {
    const layer = rasterLayer(access, set);
    hideWhenFar(access.context, layer, set);
    return { layers: [layer], sets: [set] };
  }

  const [{ plainLayers }, { vectorTiles }, { featuresetsOf }] = await Promise.all([
    import('./plain-style.js'),
    import('./vector.js'),
    import('./featuresets.js'),
  ]);
  const layers = await plainLayers(set.layerNames, settings.dark);
  const layer = {
    data: vectorTiles(access, set),
    style: { layers },
    state: settings.states,
    featuresets: featuresetsOf(layers, settings.featuresets),
    attribution: set.attribution,
    fit: false,
  };
  return { layers: [layer], sets: [set], followsScheme: true };
}

/** Finds out what an address is, and opens it. */
export async function openSource(
  access: Access,
  src: string,
  settings: SourceSettings,
): Promise<Opened> {
  const type = typeOf(src, settings);
  let set: TileSet;

  if (type === 'xyz' || type === 'tms' || type === 'mvt') {
    set = templateSet(access, [absolute(src)], {
      scheme: type,
      type: type === 'mvt' ? 'vector' : undefined,
    });
  } else if (type === 'pmtiles') {
    set = await openTileSet(access, { url: src.replace(/^(pmtiles:\/\/)?/, 'pmtiles://') });
  } else if (type === 'wms') {
    return (await import('./wms.js')).openWms(access, src, settings);
  } else if (type === 'wmts') {
    set = await (await import('./wmts.js')).openWmts(access, src, settings);
  } else {
    const [json, url] = await readJson<StyleSpecification & TileJson>(access, resolve(access, src));
    if (json.sources || 'imports' in json)
      return (await import('./map-style.js')).openStyle(access, json, url, settings);
    set = fromTileJson(access, json, url);
  }
  return withPlainLook(access, set, settings);
}
