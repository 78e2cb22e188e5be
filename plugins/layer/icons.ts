import { Subject } from 'rxjs';
import {
  addressInData,
  type LayerImage,
  type LayerImages,
  type PluginContext,
} from '../../src/index.js';

/** Loads the images that a layer names by address, from where its author would expect. */
export class Icons implements LayerImages {
  readonly changes = new Subject<void>();

  readonly #context: PluginContext;
  readonly #named: () => { src?: string; ownHosts?: string; layout: string };
  readonly #images = new Map<string, LayerImage | undefined>();

  /** `named` gives the address of the data, and the text of the layer's own style. */
  constructor(
    context: PluginContext,
    named: () => { src?: string; ownHosts?: string; layout: string },
  ) {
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

  /** An address in the layer's own style is the author's word, as are the hosts there. */
  #locate(name: string): URL | undefined {
    const { src, layout, ownHosts = '' } = this.#named();
    const hosts = [...layout.matchAll(/"https?:\/\/([^/"]+)/g)].map(([, host]) => host);
    return addressInData(name, layout.includes(name) ? '' : src, [ownHosts, ...hosts].join(' '));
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
