import { GeoError, quote, type PluginContext } from '../../../src/index.js';
import type { SourceDescription } from '../../tiles/index.js';
import { Cover } from '../area/cover.js';
import type { Definition } from '../area/definition.js';
import type { AreaRecord, StoredFile } from '../storage/database.js';
import { begin, finish, readFile, type Dependent, type Files } from '../storage/store.js';
import type { Client } from './client.js';
import { Filling } from './filling.js';
import { Supply } from './supply.js';

/** An area that is within the limits, and what it will be filled from. */
export interface Plan {
  definition: Definition;
  cover: Cover;
  sources: SourceDescription[];
  total: number;
}

export interface Download extends Plan {
  name: string;
  refresh: boolean;
  signal: AbortSignal;
  client: Client;
  fetch: PluginContext['fetch'];
  /** The documents as the map has read them. */
  seen: Files;
  onBegin(): void;
  onProgress(tiles: number): void;
}

/** The map's own copy of a pinned document is the one that its tile addresses came from. */
async function knownCopy(
  { seen, refresh }: Download,
  key: string,
  isPinned: boolean,
): Promise<StoredFile | undefined> {
  const isHead = key.endsWith('#head');
  if (refresh) return isPinned ? seen.get(key) : undefined;
  return (isPinned || isHead ? seen.get(key) : undefined) ?? readFile(key);
}

/** Fills the other areas that share a changed document, so that they stay whole when it is replaced. */
async function complete(
  download: Download,
  ticket: AreaRecord,
  supplies: Supply[],
  life: AbortController,
): Promise<AreaRecord> {
  const documents = new Map(supplies.flatMap((supply) => [...supply.documents]));
  const outcome = { ...download.definition, total: download.total };
  const served = new Set<string>();
  const nameOf = ({ area, key }: Dependent): string => `${area.id} ${area.run} ${key}`;

  for (;;) {
    life.signal.throwIfAborted();
    const result = await finish(ticket, outcome, documents, (one) => served.has(nameOf(one)));
    if (!Array.isArray(result)) return result;

    const [{ area, key }] = result;
    const filling = new Filling({
      ...{ ticket: area, total: area.total, refresh: false, onProgress() {} },
      life: new AbortController(),
      extent: { ...area, cover: new Cover(area.shape) },
    });
    await filling.run(supplies.filter((supply) => supply.documents.has(key))).catch((error) => {
      // Another tab has deleted that area or begun it anew, and the next round will see which.
      if (error?.code !== 'cancelled') throw error;
    });
    served.add(nameOf(result[0]));
  }
}

/** Resolves to nothing if what the store or the map knew proved stale, so that a refresh is due. */
async function attempt(download: Download): Promise<AreaRecord | undefined> {
  const { name, definition, cover, total, refresh, client, fetch, onProgress } = download;
  const life = new AbortController();
  const end = (): void => life.abort(download.signal.reason);
  download.signal.throwIfAborted();
  download.signal.addEventListener('abort', end);

  try {
    const ticket = await begin(name, definition, total);
    download.onBegin();

    const how = { signal: life.signal, isFresh: refresh };
    const supplies = download.sources.map(
      (source) => new Supply(source, (order) => client.get(fetch, order, how)),
    );
    for (const supply of supplies)
      await supply.open((key, isPinned) => knownCopy(download, key, isPinned));

    const extent = { ...definition, cover };
    const filling = new Filling({ ticket, extent, total, refresh, life, onProgress });
    await filling.run(supplies);
    if (filling.hasContent || total === 0) return await complete(download, ticket, supplies, life);
    if (filling.hasReused) return undefined;

    const message = `The server has none of the ${total} tiles of ${quote(name)}. Check the source's address, and that it covers the area.`;
    throw new GeoError('not-found', message);
  } catch (error) {
    if (!refresh && error instanceof GeoError && error.code === 'source-changed') return undefined;
    throw error;
  } finally {
    download.signal.removeEventListener('abort', end);
  }
}

/** Stores an area. Downloads of one name take turns, in whichever tabs they are. */
export async function runDownload(download: Download): Promise<AreaRecord> {
  const run = async (refresh = download.refresh): Promise<AreaRecord> =>
    (await attempt({ ...download, refresh })) ?? run(true);

  // Only a secure page has locks. Elsewhere the later download ends the earlier one.
  if (!navigator.locks) return run();
  const { name, signal } = download;
  return navigator.locks.request(`geo-offline ${name}`, { signal }, () => run());
}
