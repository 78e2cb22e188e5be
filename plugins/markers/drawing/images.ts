import type { PluginContext } from '../../../src/index.js';

export type Picture = HTMLImageElement | ImageBitmap;

/** The icons and textures of one run on a map. Each is fetched when it is first drawn. */
export class Images {
  /** Goes up whenever one arrives or fails. */
  version = 0;

  readonly #context: PluginContext;
  readonly #pictures = new Map<string, Picture | null | undefined>();

  constructor(context: PluginContext) {
    this.#context = context;
  }

  /** `undefined` while it is on its way, and `null` if it could not be had. */
  get(url: string): Picture | null | undefined {
    if (!this.#pictures.has(url)) {
      this.#pictures.set(url, undefined);
      this.#context.waitFor(this.#load(url));
    }
    return this.#pictures.get(url);
  }

  async #load(url: string): Promise<void> {
    const context = this.#context;
    try {
      this.#pictures.set(url, await context.loadImage(url));
    } catch (error) {
      this.#pictures.set(url, null);
      context.report(error, 'image');
    }
    this.version++;
    context.redraw();
  }
}
