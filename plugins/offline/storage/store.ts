// Every change to the saved areas. Each is one transaction, so a tab may close at any moment.
import type { IDBPTransaction } from 'idb';
import { GeoError, quote } from '../../../src/index.js';
import type { Definition } from '../area/definition.js';
import {
  connect,
  storageError,
  type AreaRecord,
  type Schema,
  type StoredFile,
  type UseRecord,
} from './database.js';

const STORES = ['areas', 'files', 'uses'] as const;

type Transaction = IDBPTransaction<Schema, typeof STORES, 'readwrite'>;

/** The download that a write belongs to. */
export type Ticket = Pick<AreaRecord, 'name' | 'id' | 'run'>;

export type Files = Map<string, StoredFile>;

/** Records that are read at a time when all are gone through. */
const PAGE = 2000;

/** The failure of a request aborts its transaction, and is heard of there. */
const send = (request: Promise<unknown>): void => void request.catch(() => {});

async function change<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
  let tx: Transaction | undefined;
  try {
    tx = (await connect()).transaction(STORES, 'readwrite', { durability: 'relaxed' });
    return (await Promise.all([work(tx), tx.done]))[0];
  } catch (error) {
    const cause = tx?.error ?? error;
    try {
      tx?.abort();
    } catch {
      // It has ended already.
    }
    throw storageError(cause);
  }
}

async function recordOf(tx: Transaction, { name, id, run }: Ticket): Promise<AreaRecord> {
  const area = await tx.objectStore('areas').get(name);
  if (area?.id === id && area.run === run) return area;
  throw new GeoError('cancelled', `${quote(name)} was deleted or begun anew while it was saved.`);
}

function markUsed(tx: Transaction, area: AreaRecord, key: string, use: UseRecord): void {
  if (!(area.id in use.areas)) area.bytes += use.size;
  use.areas[area.id] = area.run;
  send(tx.objectStore('uses').put(use, key));
}

async function putFiles(
  tx: Transaction,
  area: AreaRecord,
  files: Files,
  replaces: boolean,
): Promise<void> {
  const uses = await Promise.all([...files.keys()].map((key) => tx.objectStore('uses').get(key)));
  const growth = new Map<string, number>();

  [...files].forEach(([key, file], i) => {
    const use = uses[i] ?? { size: 0, areas: {} };
    const size = file.body.byteLength;

    // A tile that the server has lost is better than none.
    if (!uses[i] || (replaces && size > 0)) {
      for (const id in use.areas) growth.set(id, (growth.get(id) ?? 0) + size - use.size);
      use.size = size;
      send(tx.objectStore('files').put(file, key));
    }
    markUsed(tx, area, key, use);
  });

  area.bytes += growth.get(area.id) ?? 0;
  growth.delete(area.id);
  for (const other of growth.size > 0 ? await tx.objectStore('areas').getAll() : []) {
    other.bytes += growth.get(other.id) ?? 0;
    if (growth.get(other.id)) send(tx.objectStore('areas').put(other));
  }
}

/** Deletes the files that only this area has and `isDropped` picks. `shared` gets the other picks. */
async function release(
  tx: Transaction,
  area: AreaRecord,
  isDropped: (run: number) => boolean,
  shared?: (key: string, use: UseRecord) => void,
): Promise<void> {
  const uses = tx.objectStore('uses');
  const others = (await tx.objectStore('areas').getAll()).filter(({ id }) => id !== area.id);

  for (let range: IDBKeyRange | undefined; ;) {
    const [keys, page] = await Promise.all([
      uses.getAllKeys(range, PAGE),
      uses.getAll(range, PAGE),
    ]);
    page.forEach((use, i) => {
      if (!(area.id in use.areas) || !isDropped(use.areas[area.id])) return;

      area.bytes -= use.size;
      if (others.some(({ id }) => id in use.areas)) return shared?.(keys[i], use);
      send(uses.delete(keys[i]));
      send(tx.objectStore('files').delete(keys[i]));
    });
    if (keys.length < PAGE) return;
    range = IDBKeyRange.lowerBound(keys[PAGE - 1], true);
  }
}

export async function readAreas(): Promise<AreaRecord[]> {
  return (await connect()).getAll('areas').catch((error) => Promise.reject(storageError(error)));
}

export async function readFile(key: string): Promise<StoredFile | undefined> {
  return (await connect()).get('files', key).catch((error) => Promise.reject(storageError(error)));
}

/** Starts a download. A complete area stays what it is until the download has finished. */
export function begin(name: string, definition: Definition, total: number): Promise<AreaRecord> {
  return change(async (tx) => {
    const old = await tx.objectStore('areas').get(name);
    const area: AreaRecord = {
      name,
      id: old?.id ?? crypto.getRandomValues(new Uint32Array(2)).join('-'),
      bytes: old?.bytes ?? 0,
      ...definition,
      ...{ complete: false, tiles: old?.total === total ? old.tiles : 0, total, date: Date.now() },
      ...(old?.complete && old),
      run: (old?.run ?? 0) + 1,
    };
    send(tx.objectStore('areas').put(area));
    return area;
  });
}

/** Makes the area a user of those files that are stored. Gives their sizes, with gaps for the rest. */
export function claim(ticket: Ticket, keys: string[]): Promise<(number | undefined)[]> {
  return change(async (tx) => {
    const area = await recordOf(tx, ticket);
    const uses = await Promise.all(keys.map((key) => tx.objectStore('uses').get(key)));

    uses.forEach((use, i) => use && markUsed(tx, area, keys[i], use));
    if (uses.some(Boolean)) send(tx.objectStore('areas').put(area));
    return uses.map((use) => use?.size);
  });
}

/** Stores files for an area. `tiles` is how many it has with them. */
export function save(
  ticket: Ticket,
  files: Files,
  { tiles = 0, replaces = true } = {},
): Promise<void> {
  return change(async (tx) => {
    const area = await recordOf(tx, ticket);
    await putFiles(tx, area, files, replaces);
    if (!area.complete) area.tiles = Math.max(area.tiles, tiles);
    send(tx.objectStore('areas').put(area));
  });
}

/** An area whose tiles were found through an older edition of the document with this key. */
export interface Dependent {
  area: AreaRecord;
  key: string;
}

/**
 * Puts the documents into force, drops what the area no longer needs, and marks it complete. If a
 * changed document would cut other areas off from their tiles, it does nothing and gives those.
 */
export function finish(
  ticket: Ticket,
  outcome: Definition & { total: number },
  documents: Files,
  isServed: (dependent: Dependent) => boolean,
): Promise<AreaRecord | Dependent[]> {
  return change(async (tx) => {
    const area = await recordOf(tx, ticket);
    const others = (await tx.objectStore('areas').getAll()).filter(({ id }) => id !== area.id);

    const dependents: Dependent[] = [];
    for (const [key, { body }] of documents) {
      const old = await tx.objectStore('files').get(key);
      if (!old || indexedDB.cmp(old.body, body) === 0) continue;

      const { areas = {} } = (await tx.objectStore('uses').get(key)) ?? {};
      for (const other of others)
        if (other.complete && other.id in areas) dependents.push({ area: other, key });
    }
    if (!dependents.every(isServed)) return dependents.filter((one) => !isServed(one));

    await putFiles(tx, area, documents, true);
    if (area.run > 1) {
      const leave = (key: string, use: UseRecord): void => {
        delete use.areas[area.id];
        send(tx.objectStore('uses').put(use, key));
      };
      await release(tx, area, (run) => run !== area.run, leave);
    }

    const done = { ...area, ...outcome, tiles: outcome.total, complete: true, date: Date.now() };
    send(tx.objectStore('areas').put(done));
    return done;
  });
}

/** It writes nothing, since a browser whose storage is full allows only deletions. */
export function remove(name: string): Promise<boolean> {
  return change(async (tx) => {
    const area = await tx.objectStore('areas').get(name);
    if (!area) return false;

    await release(tx, area, () => true);
    send(tx.objectStore('areas').delete(name));
    return true;
  });
}
