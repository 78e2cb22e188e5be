import type { Geometry } from 'geojson';
import { Subject } from 'rxjs';
import { GeoError, quote, type Box, type PluginContext } from '../../src/index.js';
import { Cover } from './area/cover.js';
import {
  boxOf,
  checkName,
  definitionOf,
  geometryOf,
  hasShape,
  type OfflineArea,
} from './area/definition.js';
import { countTiles } from './area/tile-list.js';
import { Responder } from './responder.js';
import { sourcesOf } from './sources.js';
import type { AreaRecord } from './storage/database.js';
import { readAreas, remove } from './storage/store.js';
import { Client } from './transfer/client.js';
import { runDownload, type Plan } from './transfer/download.js';
import { estimateBytes } from './transfer/estimate.js';
import { Supply } from './transfer/supply.js';

export interface SavedArea {
  name: string;
  /** The box around it. */
  bbox: Box;
  /** Its boxes and polygons, and the middle lines of its corridors. */
  geometry: Geometry;
  minZoom: number;
  maxZoom: number;
  /** Whether all that it needs is stored. */
  complete: boolean;
  /** The tiles that are stored, of `total`. */
  tiles: number;
  total: number;
  /** The size of its files. One that areas share counts in each. */
  bytes: number;
  /** When it was last downloaded, in milliseconds since 1970. */
  date: number;
}

export interface OfflineEstimate {
  tiles: number;
  bytes: number;
}

/** What the library needs from its element. */
export interface LibraryHost {
  /** Square kilometres, and tiles. */
  limits(): { maxArea: number; maxTiles: number };
  whenOnMap(): Promise<PluginContext>;
}

export interface Progress {
  name: string;
  loaded: number;
  total: number;
}

/** Tells the other tabs, and the other maps of this one, that the saved areas have changed. */
export const CHANNEL = 'geo-map-elements-offline';

function announce(): void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage(null);
  channel.close();
}

function savedArea(record: AreaRecord): SavedArea {
  const { name, shape, minZoom, maxZoom, complete, tiles, total, bytes, date } = record;
  const place = { bbox: boxOf(shape), geometry: geometryOf(shape) };
  return { name, ...place, minZoom, maxZoom, complete, tiles, total, bytes, date };
}

const figure = (value: number): string => value.toLocaleString('en', { maximumFractionDigits: 1 });

function cancelled(name?: string): GeoError {
  const subject = name === undefined ? 'The estimate' : `The download of ${quote(name)}`;
  return new GeoError('cancelled', `${subject} was cancelled.`);
}

/** The same work, except that it rejects as soon as the signal aborts. */
function unlessAborted<Result>(work: Promise<Result>, signal?: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener?.('abort', abort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener?.('abort', abort));
  });
}

/** The saved areas, as one element works with them. */
export class Library {
  readonly client = new Client();
  readonly responder = new Responder();
  /** The latest progress of each download that is under way. */
  readonly running = new Map<AbortController, Progress>();
  /** Emits when `running` has changed. */
  readonly activity = new Subject<void>();

  readonly #host: LibraryHost;

  constructor(host: LibraryHost) {
    this.#host = host;
  }

  async list(): Promise<SavedArea[]> {
    return (await readAreas()).map(savedArea);
  }

  async estimate(area: OfflineArea): Promise<OfflineEstimate> {
    try {
      const { context, plan } = await unlessAborted(this.#plan(area), area?.signal);
      const signal = AbortSignal.any([context.signal, area.signal ?? []].flat());
      const extent = { ...plan.definition, cover: plan.cover };

      const files = new Set(
        plan.sources.flatMap(({ resources }) => resources.map(({ url }) => url)),
      );
      let bytes = [...files].reduce((sum, url) => sum + this.responder.sizeOf(url), 0);
      for (const source of plan.sources) {
        const supply = new Supply(source, (order) =>
          this.client.get(context.fetch, { ...order, isOptional: true }, { signal }),
        );
        // An archive that cannot be read is estimated from typical sizes.
        await supply.openArchives(async (key) => this.responder.documents.get(key)).catch(() => {});
        bytes += await estimateBytes(supply, extent);
      }
      if (signal.aborted) throw cancelled();
      return { tiles: plan.total, bytes };
    } catch (error) {
      throw area?.signal?.aborted ? cancelled() : error;
    }
  }

  async download(area: OfflineArea): Promise<SavedArea> {
    const name = area?.name;
    checkName(name);

    const life = new AbortController();
    let signal = life.signal;
    const follow = (loaded: number, total: number): void => {
      this.running.set(life, { name, loaded, total });
      this.activity.next();
    };

    try {
      follow(0, 0);
      const { context, plan } = await unlessAborted(this.#plan(area), area.signal);
      signal = AbortSignal.any([life.signal, context.signal, area.signal ?? []].flat());

      // Firefox asks the visitor, and the download need not wait for the answer.
      navigator.storage?.persist?.().catch(() => {});

      const onProgress = (loaded: number): void => {
        follow(loaded, plan.total);
        const detail = { phase: 'offline', name, loaded, total: plan.total };
        context.emit('geo-progress', detail);
      };
      const record = await runDownload({
        ...plan,
        ...{ name, signal, onProgress, refresh: Boolean(area.refresh) },
        ...{ client: this.client, fetch: context.fetch, seen: this.responder.documents },
        onBegin: () => (announce(), onProgress(0)),
      }).finally(announce);
      return savedArea(record);
    } catch (error) {
      throw signal.aborted || area.signal?.aborted ? cancelled(name) : error;
    } finally {
      this.running.delete(life);
      this.activity.next();
    }
  }

  async delete(name: string): Promise<boolean> {
    checkName(name);
    for (const [life, progress] of this.running) if (progress.name === name) life.abort();

    const wasThere = await remove(name);
    if (wasThere) announce();
    return wasThere;
  }

  async #plan(area: OfflineArea): Promise<{ context: PluginContext; plan: Plan }> {
    const isSaved = !hasShape(area) && typeof area?.name === 'string';
    const saved = isSaved ? (await readAreas()).find(({ name }) => name === area.name) : undefined;
    const definition = definitionOf(area, saved);
    const { maxArea, maxTiles } = this.#host.limits();

    const cover = new Cover(definition.shape);
    const surface = cover.surface() / 1e6;
    if (surface > maxArea) {
      const message = `The area is ${figure(surface)} km², and max-area is ${figure(maxArea)}. Choose a smaller area, or raise max-area.`;
      throw new GeoError('out-of-range', message);
    }

    const context = await this.#host.whenOnMap();
    const sources = await sourcesOf(context.map, this.responder.loaded);
    let total = 0;
    for (const set of sources.flatMap(({ tiles }) => tiles))
      total += countTiles(set, { ...definition, cover }, maxTiles - total);
    if (total > maxTiles) {
      const message = `Up to zoom ${definition.maxZoom} the area has more than ${figure(maxTiles)} tiles, which is max-tiles. Lower maxZoom, or choose a smaller area.`;
      throw new GeoError('out-of-range', message);
    }
    return { context, plan: { definition, cover, sources, total } };
  }
}
