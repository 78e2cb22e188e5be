import { Subject } from 'rxjs';
import type { LayerImage, LayerImages, PluginContext } from '../../src/index.js';

/** Loads the images that a layer names by address, from where its author would expect. */
export class Icons implements LayerImages {
  readonly changes = new Subject<void>();

  readonly #context: PluginContext;
  readonly #named: () => { src: string | undefined; layout: string };
  readonly #images = new Map<string, LayerImage | undefined>();

  /** `named` gives the address of the data, and the text of the layer's own style. */
  constructor(context: PluginContext, named: () => { src: string | undefined; layout: string }) {
    this.#context = context;
    this.#named = named;
  }

  get(name: string): LayerImage | undefined {
    if (!this.#images.has(name)) {
      this.#images.set(name, undefined);
      const url = this.#locate(name);

      // A feature whose icon is missing is drawn without it.
      if (url) this.#context.waitFor(this.#load(name, url).catch(() => {}));
    }
    return this.#images.get(name);
  }

  /** Data must not make the page contact a host that its author did not name. */
  #locate(name: string): URL | undefined {
    const { src = '', layout } = this.#named();
    const data = new URL(/^(data|blob):/.test(src) ? '' : src, document.baseURI);
    const base = layout.includes(name) ? document.baseURI : data;
    if (!/[./:]/.test(name) || !URL.canParse(name, base)) return undefined;

    const url = new URL(name, base);
    const isNamed =
      [location.origin, data.origin].includes(url.origin) || layout.includes(`"${url.origin}/`);
    return isNamed || url.protocol === 'data:' ? url : undefined;
  }

  async #load(name: string, url: URL): Promise<void> {
    const image = await this.#context.loadImage(url, { retries: 0 });
    if (!image?.width) return;

    const { width, height } = image;
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    canvas.getContext('2d')?.drawImage(image, 0, 0, width, height);
    this.#images.set(name, { canvas, pixelRatio: /@2x\./.test(url.pathname) ? 2 : 1 });
    this.changes.next();
  }
}
