import type { FeatureBatch } from '../formats/feature-batch.js';
import { fetchFile } from './fetch-file.js';
import type { PluginContext } from './plugin-context.js';

/** The file of shapes that an element's `places` names. It is kept, so that a feed fetches only its rows again. */
export class PlaceShapes {
  readonly #context: () => PluginContext | undefined;
  #last: { url: string; shapes: FeatureBatch } | undefined;
  #resume: (() => void) | undefined;

  constructor(context: () => PluginContext | undefined) {
    this.#context = context;
  }

  /** The element has joined a map, which a fetch waits for. */
  joined(): void {
    this.#resume?.();
  }

  async read(url: string, signal: AbortSignal): Promise<FeatureBatch> {
    if (this.#last?.url === url) return this.#last.shapes;

    let context;
    while (!(context = this.#context())) await new Promise<void>((go) => (this.#resume = go));

    const quiet = { claims: () => false, onDownload() {}, onRows() {} };
    const result = await fetchFile(context, url, { ...quiet, name: url.split('?')[0], signal });
    // The cast holds because nothing claims the file.
    this.#last = { url, shapes: result?.data as FeatureBatch };
    return this.#last.shapes;
  }
}
