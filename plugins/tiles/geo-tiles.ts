import {
  GeoError,
  GeoPlugin,
  quote,
  setting,
  settings,
  type PluginContext,
} from '../../src/index.js';
import { showRaster, type RasterSource } from './raster.js';

const OSM: RasterSource = {
  template: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
  maxZoom: 19,
  attribution: {
    text: '© OpenStreetMap contributors',
    href: 'https://www.openstreetmap.org/copyright',
  },
  // The tile policy asks for a Referer, whatever the page's own policy is.
  request: { referrerPolicy: 'strict-origin-when-cross-origin', retries: 0 },
};

/**
 * A layer of map tiles.
 *
 * @tag geo-tiles
 * @attr {string} src - `osm`, `world`, or an address with `{z}`, `{x}` and `{y}`.
 * @attr {string} attribution - The credit for the tiles. HTML in it is sanitised.
 * @attr {number} tile-max-zoom - The highest level that the server has. Past it, tiles are enlarged.
 * @attr {boolean} stand-in - Shows the `world` map while consent is missing, or `osm` cannot be reached.
 */
export class GeoTiles extends GeoPlugin {
  static override properties = settings({
    src: setting.text(),
    attribution: setting.text(),
    tileMaxZoom: setting.number(0, 24),
    standIn: setting.flag(),
  });

  declare src: string | undefined;
  declare attribution: string | undefined;
  declare tileMaxZoom: number | undefined;
  declare standIn: boolean;

  protected setup(context: PluginContext<this>): void {
    context.onChange((name) => name in GeoTiles.properties && this.reload());
    context.withdraw('load');

    const src = this.src?.trim();
    if (src === 'world') this.#showWorld(context);
    else if (src) context.waitFor(this.#showTiles(context, src));
  }

  async #showTiles(context: PluginContext, src: string): Promise<void> {
    if (src !== 'osm' && !(src.includes('{z}') && src.includes('{x}') && /\{-?y\}/.test(src))) {
      const message = `${quote(src)} is not a tile source. Use osm, world, or an address with {z}, {x} and {y}.`;
      throw new GeoError('invalid-source', message);
    }

    const preset: RasterSource = src === 'osm' ? OSM : { template: src };
    const source = {
      ...preset,
      attribution: [preset.attribution ?? [], this.attribution ?? []].flat(),
      maxZoom: this.tileMaxZoom ?? preset.maxZoom,
    };
    const layer = showRaster(context, source, (error, hasWorked) => {
      const isRefused = error.code === 'consent-required';
      if (!this.standIn || !(isRefused || (src === 'osm' && !hasWorked))) {
        context.report(error, 'load');
        return;
      }

      layer.remove();
      this.#showWorld(context);
      window.addEventListener('online', () => this.reload(), { signal: context.signal });
    });
  }

  #showWorld(context: PluginContext): void {
    context.waitFor(import('./world.js').then(({ showWorld }) => showWorld(context)));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-tiles': GeoTiles;
  }
}
