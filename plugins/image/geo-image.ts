import {
  expected,
  GeoError,
  GeoPlugin,
  quote,
  setting,
  settings,
  type Box,
  type LayerHandle,
  type EngineLayer,
  type PluginContext,
  type Setting,
} from '../../src/index.js';
import { imageLayer, type Picture } from './image-layer.js';

const BOX = 'west south east north, in degrees, with south below north';

const BOUNDS: Setting = {
  parse(value) {
    const box = setting.numbers(4, BOX).parse(value);
    if (!box) return undefined;

    const [west, south, east, north] = box;
    const isOnEarth =
      south >= -90 &&
      north <= 90 &&
      Math.max(Math.abs(west), Math.abs(east), Math.abs(east - west)) <= 360;
    return isOnEarth && south < north && west !== east ? box : expected(BOX);
  },
};

function isReadable(picture: Picture): boolean {
  const canvas = new OffscreenCanvas(1, 1).getContext('2d');
  canvas?.drawImage(picture, 0, 0, 1, 1);
  try {
    return Boolean(canvas?.getImageData(0, 0, 1, 1));
  } catch {
    return false;
  }
}

/**
 * A picture between bounds, such as a scanned plan or a radar image. It is taken to be in Web Mercator or, if it reaches past 85.05°, in even steps of latitude.
 *
 * @tag geo-image
 * @attr {string} src - The address of the picture. The last one stays until the next has loaded.
 * @attr {string} bounds - Its edges: west, south, east and north. West above east crosses the date line.
 * @attr {string} attribution - Its credit. HTML in it is sanitised.
 */
export class GeoImage extends GeoPlugin {
  static override properties = settings({
    src: setting.text(),
    bounds: BOUNDS,
    attribution: setting.text(),
  });

  declare src: string | undefined;
  declare bounds: Box | undefined;
  declare attribution: string | undefined;

  protected setup(context: PluginContext<this>): void {
    let picture: Picture | undefined;
    let layer: LayerHandle<EngineLayer> | undefined;
    let loading: AbortController | undefined;

    const show = (): void => {
      const { bounds, attribution } = this;
      layer?.remove();
      layer =
        picture &&
        bounds &&
        context.addLayer({ ...imageLayer(picture, bounds, this.#checkFor(picture)), attribution });
      context.boundsChanged();
      context.withdraw('image');
      if (!picture || bounds || this.hasAttribute('bounds')) return;

      const message = '<geo-image> needs bounds="west south east north" to place its picture.';
      context.report(new GeoError('invalid-attribute', message), 'image');
    };
    const load = async (): Promise<void> => {
      loading?.abort();
      context.withdraw('load');
      const { signal } = (loading = new AbortController());
      const src = this.src?.trim();
      const loaded = src ? await context.loadImage(src, { signal }) : undefined;
      signal.throwIfAborted();
      if (src && !loaded?.width) {
        const message = `${quote(src)} is empty, or has no size. An SVG needs a width and a height.`;
        throw new GeoError('invalid-image', message);
      }
      picture = loaded ?? undefined;
      show();
    };

    context.addBounds(() => this.bounds ?? null);
    context.onChange((name) => {
      if (name === 'src') context.waitFor(load());
      else if (name === 'bounds') show();
      else if (name === 'attribution') layer?.update({ attribution: this.attribution });
    });
    context.waitFor(load());
  }

  /** A function that says whether WebGL may read a picture, and reports once that it may not. */
  #checkFor(picture: Picture): () => boolean {
    let verdict: boolean | undefined;
    return () => {
      if (verdict === undefined && !(verdict = isReadable(picture))) {
        const message = `The globe cannot show ${quote(this.src)}, whose host sends no CORS headers.`;
        this.context?.report(new GeoError('tainted', message), 'image');
      }
      return verdict;
    };
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-image': GeoImage;
  }
}
