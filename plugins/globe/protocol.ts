import type { AddProtocolResponseData, GetResourceResponse, RequestParameters } from 'maplibre-gl';
import { httpError, type PluginContext, type TileId } from '../../src/index.js';
import { loadElevation } from '../tiles/index.js';
import type { Engine } from './engine.js';

/** `null` for a tile that is missing. */
export type TileReader = (
  tile: TileId,
  signal: AbortSignal,
) => Promise<ArrayBuffer | ImageBitmap | null>;

let count = 0;

/** A scheme of one viewport's own. Every request that MapLibre makes arrives here, and so at the map's pipeline. */
export class Protocol {
  readonly #scheme = `geo${count++}`;
  readonly #readers = new Map<string, TileReader>();
  readonly #engine: Engine;
  readonly #context: PluginContext;

  constructor(engine: Engine, context: PluginContext) {
    this.#engine = engine;
    this.#context = context;
    engine.addProtocol(this.#scheme, (request, { signal }) => this.#answer(request, signal));
  }

  /** The template under which a reader's tiles are found. */
  serve(name: string, reader: TileReader): string {
    this.#readers.set(name, reader);
    return `${this.#scheme}://${name}/{z}/{x}/{y}`;
  }

  forget(name: string): void {
    this.#readers.delete(name);
  }

  /** For MapLibre's `transformRequest`. */
  redirect(url: string): RequestParameters {
    return { url: url.startsWith(`${this.#scheme}://`) ? url : `${this.#scheme}://fetch/${url}` };
  }

  dispose(): void {
    this.#engine.removeProtocol(this.#scheme);
  }

  /** TileJSON for an archive of elevation tiles. */
  async #describeArchive(address: string): Promise<object> {
    const set = await (await loadElevation()).openElevation(this.#context, address);
    const template = this.serve(encodeURIComponent(address), (tile) => set.read(tile));
    const { minZoom: minzoom, maxZoom: maxzoom, bounds } = set;
    return { tiles: [template], minzoom, maxzoom, ...(bounds && { bounds }) };
  }

  async #answer(
    { url, type }: RequestParameters,
    signal: AbortSignal,
  ): Promise<GetResourceResponse<AddProtocolResponseData>> {
    const [name, ...path] = url.slice(this.#scheme.length + 3).split('/');

    // MapLibre shows the parent of a tile that fails with this status, and reports nothing.
    const missing = Object.assign(new Error('There is no such tile.'), { status: 404 });

    if (name !== 'fetch') {
      const [z, x, y] = path.map(Number);
      const data = await this.#readers.get(name)?.([z, x, y], signal);
      if (!data) throw missing;
      return { data };
    }

    const address = path.join('/');
    if (/^pmtiles:|\.pmtiles(\?|$)/i.test(address))
      return { data: await this.#describeArchive(address) };

    const response = await this.#context.fetch(address, {
      signal,
      kind: type === 'json' ? 'style' : 'tile',
    });
    if (!response.ok)
      throw response.status === 404 && type !== 'json' ? missing : httpError(address, response);
    return { data: await (type === 'json' ? response.json() : response.arrayBuffer()) };
  }
}
