import {
  GeoError,
  GeoPlugin,
  setting,
  settings,
  type Corner,
  type PluginContext,
} from '../../src/index.js';
import { DEFAULT_MAX_ZOOM, type OfflineArea } from './area/definition.js';
import { OfflineControl } from './control/control.js';
import { CHANNEL, Library, type OfflineEstimate, type SavedArea } from './library.js';

/** What an element has transferred since it was made, and the state of the site's storage. */
export interface OfflineStatistics {
  /** Requests of downloads and estimates, those of them that were repeats, and files given up. */
  requests: number;
  retries: number;
  failures: number;
  bytesDownloaded: number;
  /** Requests of the map that the store answered, and tiles that it did not have. */
  hits: number;
  misses: number;
  bytesServed: number;
  /** Bytes that the whole site uses and may use, where the browser tells. */
  usage?: number;
  quota?: number;
  /** Whether the browser has promised not to clear the storage by itself. */
  persistent: boolean;
}

declare global {
  interface GeoEventMap {
    'geo-offline-change': { areas: SavedArea[] };
  }
}

/**
 * Saves areas of the map in the browser, and shows them when there is no network.
 *
 * @tag geo-offline
 * @attr {number} max-area - The largest area to save, in km². The default is 1,000.
 * @attr {number} max-tiles - The most tiles in an area, over all sources. The default is 50,000.
 * @attr {number} save-zoom - The zoom up to which the control saves, unless the map is closer. The default is 16.
 * @attr {boolean} open - Opens the control's panel. The saved areas are outlined while it is open.
 * @attr {boolean} no-control - Leaves the control out.
 * @attr {boolean} no-button - The same, as other elements call it.
 * @attr {'top-right'|'top-left'|'bottom-left'|'bottom-right'} position - The control's corner.
 * @fires geo-progress - A download has stored more tiles: `{phase: 'offline', name, loaded, total}`.
 * @fires geo-offline-change - A download has begun or ended, or an area was deleted, in any tab: `{areas}`.
 * @csspart offline-panel - The control's panel. Like the next two, it is a part of the map.
 * @csspart offline-save - The button that saves the area in view.
 * @csspart offline-area - A row in the list of saved areas.
 */
export class GeoOffline extends GeoPlugin {
  static override properties = settings({
    maxArea: setting.number(0, Infinity, 1000),
    maxTiles: setting.number(0, 1e6, 50_000),
    saveZoom: setting.number(0, 24, DEFAULT_MAX_ZOOM),
    open: setting.flag(),
    noControl: setting.flag(),
    noButton: setting.flag(),
    position: setting.choice('top-right', 'top-left', 'bottom-left', 'bottom-right'),
  });

  declare maxArea: number;
  declare maxTiles: number;
  declare saveZoom: number;
  declare open: boolean;
  declare noControl: boolean;
  declare noButton: boolean;
  declare position: Corner;

  readonly #library = new Library({ limits: () => this, whenOnMap: () => this.#whenOnMap() });

  /** The exact number of an area's tiles, and their bytes as estimated from up to six tiles of each source, or from an archive's directory. It stores nothing. */
  estimate(area: OfflineArea): Promise<OfflineEstimate> {
    return this.#library.estimate(area);
  }

  /** Stores what is missing of an area, and resolves to its entry in `list()` once it is complete. */
  download(area: OfflineArea): Promise<SavedArea> {
    return this.#library.download(area);
  }

  /** The site's saved areas, by name: `{name, bbox, geometry, minZoom, maxZoom, complete, tiles, total, bytes, date}`. */
  list(): Promise<SavedArea[]> {
    return this.#library.list();
  }

  /** Removes an area, and the files that no other area uses. Resolves to whether there was one. */
  delete(name: string): Promise<boolean> {
    return this.#library.delete(name);
  }

  /** Its `requests`, `retries`, `failures` and `bytesDownloaded`; the store's `hits`, `misses` and `bytesServed`; and the browser's `usage`, `quota` and `persistent`. */
  async getStatistics(): Promise<OfflineStatistics> {
    const { client, responder } = this.#library;
    const [{ usage, quota } = {}, persistent = false] = await Promise.all([
      navigator.storage?.estimate().catch(() => undefined),
      navigator.storage?.persisted().catch(() => false),
    ]);
    return { ...client.counts, ...responder.counts, usage, quota, persistent };
  }

  protected setup(context: PluginContext<this>): () => void {
    // A download must reach the server, and not be answered with what is stored.
    context.addRequestHandler((request, next, info) =>
      info.element instanceof GeoOffline
        ? next(request)
        : this.#library.responder.handle(request, next, info),
    );

    const channel = new BroadcastChannel(CHANNEL);
    channel.onmessage = async () => {
      const areas = await this.list().catch(() => undefined);
      if (areas) context.emit('geo-offline-change', { areas });
    };

    const control = new OfflineControl(context, this.#library);
    return () => {
      channel.close();
      control.dispose();
    };
  }

  async #whenOnMap(): Promise<PluginContext> {
    await this.updateComplete;
    if (!this.context && this.isConnected) await this.closest('geo-map')?.whenIdle?.();
    if (this.context) return this.context;

    const message = '<geo-offline> is not on a map. Put it inside a <geo-map> that has loaded.';
    throw new GeoError('no-map', message);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-offline': GeoOffline;
  }
}
