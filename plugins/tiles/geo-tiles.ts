import {
  expected,
  FeatureStates,
  GeoError,
  GeoPlugin,
  setting,
  settings,
  type Attribution,
  type DrawnFeature,
  type FeatureState,
  type PluginContext,
} from '../../src/index.js';
import { absolute, Access, ACCESS_SETTINGS } from './access.js';
import type { SourceDescription } from './description.js';
import type { Opened, StyleSources } from './opened.js';
import { rasterLayer } from './raster.js';
import { scopeOf, type Scope } from './scope.js';
import { OSM_CREDIT, regionOf, templateSet } from './tile-set.js';

const OSM = 'https://tile.openstreetmap.org/{z}/{x}/{y}.png';

const TYPES = ['auto', 'xyz', 'tms', 'mvt', 'tilejson', 'wms', 'wmts', 'pmtiles', 'style'] as const;

/** A feature of a style: one from a hit, or just these two members. */
export type FeatureTarget = Pick<DrawnFeature, 'id' | 'sourceLayer'>;

function mapOf<Value>(value: unknown, convert: (item: unknown) => Value): Record<string, Value> {
  if (value?.constructor !== Object) return expected('a JSON object');
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, convert(item)]));
}

function chosenBase({ map }: PluginContext): GeoTiles | undefined {
  return map.layers
    .filter((layer) => layer instanceof GeoTiles)
    .find(({ base, hidden }) => base && !hidden);
}

/**
 * A layer of map tiles, or a whole MapLibre or Mapbox style.
 *
 * @tag geo-tiles
 * @attr {string} src - `osm`, `world`, an address with `{z}`, `{x}` and `{y}`, or that of TileJSON, a WMS, WMTS capabilities, a PMTiles archive or a style.
 * @attr {string} src-dark - The source to show while the map is dark.
 * @attr {'auto'|'xyz'|'tms'|'mvt'|'tilejson'|'wms'|'wmts'|'pmtiles'|'style'} type - What `src` is, where its address does not tell.
 * @attr {string} attribution - A credit, beside the source's own. HTML in it is sanitised.
 * @attr {string} subdomains - What `{s}` stands for: letters, or names with commas. The default is `abc`.
 * @attr {number} tile-size - The CSS pixels that a raster tile covers. The default is 256.
 * @attr {number} tile-max-zoom - The highest level that the server has. Past it, tiles are enlarged.
 * @attr {string} layers - The layers of a WMS, or the layer of a WMTS.
 * @attr {string} params - JSON: more WMS parameters, or a WMTS's `matrixSet`, `style`, `format` and dimensions.
 * @attr {string} api-key - A key for the source's own hosts. It fills `{key}`, or is added as a parameter.
 * @attr {string} api-key-param - The name of that parameter. The default is `key`.
 * @attr {string} headers - JSON: headers for the source's own hosts.
 * @attr {string} own-hosts - Hosts, besides that of `src`, that get the key and the headers.
 * @attr {string} featuresets - JSON: names for lists of the style's layer ids, in which `*` is any text.
 * @attr {boolean} base - Makes it one of a choice of basemaps. Only the first that is not `hidden` is fetched, in place of the map's `basemap`.
 * @attr {boolean} popup - Shows what a WMS has at a tap, as a table or in a `<template>` child.
 * @attr {boolean} stand-in - Shows the `world` map while consent is missing, or `osm` cannot be reached.
 */
export class GeoTiles extends GeoPlugin {
  static override properties = settings({
    ...ACCESS_SETTINGS,
    src: setting.text(),
    srcDark: setting.text(),
    type: setting.choice(...TYPES),
    attribution: setting.text(),
    tileSize: setting.number(16, 4096),
    layers: setting.text(),
    params: setting.json((value) => mapOf(value, String)),
    featuresets: setting.json((value) => mapOf(value, (ids) => [ids].flat().map(String))),
    base: setting.flag(),
    popup: setting.flag(),
    standIn: setting.flag(),
  });

  declare src: string | undefined;
  declare srcDark: string | undefined;
  declare type: (typeof TYPES)[number];
  declare attribution: string | undefined;
  declare subdomains: string | undefined;
  declare tileSize: number | undefined;
  declare tileMaxZoom: number | undefined;
  declare layers: string | undefined;
  declare params: Record<string, string> | undefined;
  declare apiKey: string | undefined;
  declare apiKeyParam: string | undefined;
  declare headers: Record<string, string> | undefined;
  declare ownHosts: string | undefined;
  declare featuresets: Record<string, string[]> | undefined;
  declare base: boolean;
  declare popup: boolean;
  declare standIn: boolean;

  readonly #states = new FeatureStates();
  #shown: Scope | undefined;
  #latest: { scope: Scope; access: Access; opening: Promise<Opened> } | undefined;
  #followsScheme = false;
  #isPassedOver = false;

  /** Merges values into the state of a feature of the style, which `["feature-state"]` reads. */
  setFeatureState(feature: FeatureTarget, state: FeatureState): void {
    this.#states.set(feature?.id, state, feature?.sourceLayer);
  }

  /** The state of a feature. */
  getFeatureState({ id = '', sourceLayer }: FeatureTarget): FeatureState {
    return structuredClone(this.#states.get(id, sourceLayer) ?? {});
  }

  /** Removes one value or the whole state, from one feature or from all. */
  removeFeatureState(feature?: FeatureTarget, name?: string): void {
    this.#states.remove(feature && (feature.id ?? ''), name, feature?.sourceLayer);
  }

  /** The tiles and the other files that the current source consists of. */
  async describeSource(): Promise<SourceDescription> {
    const [{ describe }] = await Promise.all([import('./description.js'), this.updateComplete]);
    if (!this.#latest) throw new GeoError('no-map', '<geo-tiles> is not on a map.');

    const { access, opening } = this.#latest;
    const { sets, glyphs } = await opening;
    return describe(access, sets, glyphs);
  }

  /** @internal The sources of its style, once that has opened. */
  async styleSources(): Promise<StyleSources | undefined> {
    await this.updateComplete;
    return (await this.#latest?.opening)?.styleSources;
  }

  protected setup(context: PluginContext<this>): void {
    // Settings that change together open the source once.
    let isDue = false;
    context.onChange((name) => {
      if (name === 'base') return this.restart();
      if (name === 'hidden') this.#chooseBase(context);
      if (isDue || !(name in GeoTiles.properties)) return;
      isDue = true;
      context.waitFor(
        Promise.resolve().then(() => {
          isDue = false;
          return this.#show(context);
        }),
      );
    });
    context.on('geo-scheme').subscribe(() => {
      if (this.srcDark || this.#followsScheme) context.waitFor(this.#show(context));
    });

    // This gives a basemap its place among the map's layers while it has none of its own.
    if (this.base) context.addLayer({ draw() {} }).setOptions({ hidden: true });
    context.on('geo-layers').subscribe(() => this.#chooseBase(context));
    this.#isPassedOver = this.#yieldsTo(chosenBase(context));
    context.waitFor(this.#show(context));
  }

  /** The map keeps the element for its own `basemap` in its shadow root. */
  #yieldsTo(chosen: GeoTiles | undefined): boolean {
    if (this.base) return chosen !== this;
    return Boolean(chosen) && Object(this.getRootNode()).host === this.map;
  }

  #chooseBase(context: PluginContext): void {
    const chosen = chosenBase(context);
    for (const tiles of context.map.plugins) {
      if (!(tiles instanceof GeoTiles) || tiles.#yieldsTo(chosen) === tiles.#isPassedOver) continue;

      tiles.#isPassedOver = !tiles.#isPassedOver;
      tiles.context?.waitFor(tiles.#show(tiles.context));
    }
  }

  /** What is showing stays until the new source has opened. */
  async #show(context: PluginContext): Promise<void> {
    if (this.#latest?.scope !== this.#shown) this.#latest?.scope.end();
    for (const topic of ['load', 'style']) context.withdraw(topic);

    const scope = scopeOf(context);
    const src = this.#isPassedOver
      ? ''
      : ((context.map.dark && this.srcDark) || this.src || '').trim();
    const { apiKey, apiKeyParam, headers, ownHosts, subdomains, tileSize, tileMaxZoom } = this;
    const access = new Access(scope, src === 'osm' ? '' : src, {
      ...{ apiKey, apiKeyParam, headers, ownHosts, subdomains, tileSize, tileMaxZoom },
    });
    const opening = this.#open(context, access, src);
    this.#latest = { scope, access, opening };

    const opened = await opening.catch((error: GeoError) => {
      if (scope.signal.aborted) return undefined;
      if (!this.standIn || error.code !== 'consent-required') throw error;
      return this.#showWorld(scopeOf(context));
    });
    if (!opened || scope.signal.aborted) return;
    if (src === 'world') return this.#showWorld(scope);

    this.#replaceShown(scope);
    this.#followsScheme = Boolean(opened.followsScheme);
    scope.addBounds(() => regionOf(opened.sets), { fallback: true });
    for (const layer of opened.layers) {
      const attribution = this.#creditsWith([layer.attribution ?? []].flat());
      const handle =
        'ol' in layer
          ? scope.addLayer({ ...layer, attribution })
          : scope.addLayer({ ...layer, attribution });
      void opened.credits?.then(
        (own) => scope.signal.aborted || handle.update({ attribution: this.#creditsWith(own) }),
      );
    }
    if (this.popup || this.querySelector('template')) await opened.listen?.();
  }

  /** An author who gives OpenStreetMap's address may have written its credit too. */
  #creditsWith(own: Attribution[]): Attribution[] {
    const isCredited = this.src !== 'osm' && /openstreetmap/i.test(this.attribution ?? '');
    return own
      .filter((credit) => !isCredited || credit !== OSM_CREDIT)
      .concat(this.attribution ?? []);
  }

  async #open(context: PluginContext, access: Access, src: string): Promise<Opened> {
    if (!src || src === 'world') return { layers: [], sets: [] };

    const { type, layers, params, featuresets } = this;
    const isOsm = src === 'osm';
    const isTemplate = ['auto', 'xyz', 'tms'].includes(type) && /\{z\}/.test(src);
    if (isTemplate && !(src.includes('{x}') && /\{-?y\}/.test(src))) {
      throw new GeoError('invalid-source', `${src.split('?')[0]} needs all of {z}, {x} and {y}.`);
    }

    // Raster templates are the one kind that needs no more code.
    const set =
      (isOsm || isTemplate) && templateSet(access, [isOsm ? OSM : absolute(src)], { scheme: type });
    if (!set || set.type === 'vector') {
      const { openSource } = await import('./open-source.js');
      const { dark } = context.map;
      return openSource(access, src, {
        type,
        layers,
        params,
        featuresets,
        dark,
        states: this.#states,
      });
    }

    const layer = rasterLayer(access, set, (error, hasWorked) => {
      const isRefused = error.code === 'consent-required';
      if (!this.standIn || !(isRefused || (isOsm && !hasWorked)))
        return context.report(error, 'load');

      const scope = scopeOf(context);
      context.waitFor(this.#showWorld(scope));
      window.addEventListener('online', () => this.reload(), { signal: scope.signal });
    });
    return { layers: [layer], sets: [set] };
  }

  async #showWorld(scope: Scope): Promise<undefined> {
    this.#replaceShown(scope);
    await (await import('./world.js')).showWorld(scope);
  }

  #replaceShown(scope: Scope): void {
    this.#shown?.end();
    this.#shown = scope;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-tiles': GeoTiles;
  }
}
