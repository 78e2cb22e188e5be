import { addressInData, type PluginContext } from '../../../src/index.js';
import type { MarkersElement } from '../model/markers-element.js';

export type Picture = HTMLImageElement | ImageBitmap;

/** The icons and textures of one run on a map. Each is fetched when it is first drawn. */
export class Images {
  /** Goes up whenever one arrives or fails. */
  version = 0;

  readonly #context: PluginContext<MarkersElement>;
  readonly #pictures = new Map<string, Picture | null | undefined>();

  constructor(context: PluginContext<MarkersElement>) {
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
      // An image that a file names, and the author does not, comes only from the page's or the file's host.
      const {
        src,
        ownHosts,
        icon,
        strokeTexture,
        fillTexture,
        clusterIcons = [],
      } = context.element;
      const isAuthors = !src || [icon, strokeTexture, fillTexture, ...clusterIcons].includes(url);
      const address = isAuthors ? url : addressInData(url, src, ownHosts);
      this.#pictures.set(url, await (address ? context.loadImage(address) : null));
    } catch (error) {
      this.#pictures.set(url, null);
      context.report(error, 'image');
    }
    this.version++;
    context.redraw();
  }
}
