// The stored format, which docs/offline.md describes. A change to it needs a new version.
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { GeoError } from '../../../src/index.js';
import type { Definition } from '../area/definition.js';

const NAME = 'geo-map-elements-offline';
const VERSION = 1;

export interface AreaRecord extends Definition {
  name: string;
  /** Never used again, not even by a later area of the same name. */
  id: string;
  /** The number of its latest download. */
  run: number;
  complete: boolean;
  /** The tiles that are stored, and those that it needs. */
  tiles: number;
  total: number;
  bytes: number;
  /** Milliseconds since 1970. */
  date: number;
}

export interface StoredFile {
  /** Empty where the server said that there is no such tile. */
  body: ArrayBuffer;
  type: string;
  etag?: string;
  /** Where a redirect led. A document's relative addresses start from there. */
  url?: string;
}

export interface UseRecord {
  size: number;
  /** By an area's id, the last of its downloads that needed the file. Deleted areas may linger. */
  areas: Record<string, number>;
}

export interface Schema extends DBSchema {
  areas: { key: string; value: AreaRecord };
  files: { key: string; value: StoredFile };
  uses: { key: string; value: UseRecord };
}

let opening: Promise<IDBPDatabase<Schema>> | undefined;

/** A fault of the browser's storage as an error of ours. */
export function storageError(cause: unknown): Error {
  if (cause instanceof GeoError) return cause;

  const { name, message } = Object(cause);
  if (name === 'QuotaExceededError') {
    const text = 'The storage for this site is full. Delete a saved area, or save a smaller one.';
    return new GeoError('storage-full', text, { cause });
  }
  if (name === 'VersionError') {
    const text = `The saved areas are in a format newer than version ${VERSION}, and were left as they are. Load the latest version of this page.`;
    return new GeoError('storage-unreadable', text, { cause });
  }
  const text = `The browser's storage cannot be used (${message}). Allow this site to store data.`;
  return new GeoError('storage-blocked', text, { cause });
}

async function open(): Promise<IDBPDatabase<Schema>> {
  const database = await openDB<Schema>(NAME, VERSION, {
    upgrade(created) {
      created.createObjectStore('areas', { keyPath: 'name' });
      created.createObjectStore('files');
      created.createObjectStore('uses');
    },
    // Another tab is upgrading or deleting the database, and must not have to wait for this one.
    blocking() {
      database.close();
      opening = undefined;
    },
    terminated: () => (opening = undefined),
  });
  return database;
}

/** The page's one connection. */
export async function connect(): Promise<IDBPDatabase<Schema>> {
  try {
    return await (opening ??= open());
  } catch (error) {
    opening = undefined;
    throw storageError(error);
  }
}

/** The key of a file. A fragment is never sent, so it is free to tell the parts of an archive apart. */
export const keyOf = (url: string): string => new URL(url).href.split('#')[0];

/** The key of the first bytes of an archive, which hold its header and its root directory. */
export const headKey = (url: string): string => `${keyOf(url)}#head`;

export const HEAD_RANGE = 'bytes=0-16383';

/** The key of any other part. Offsets mean something only in one edition of an archive. */
export const rangeKey = (url: string, edition: string, range: string): string =>
  `${keyOf(url)}#${edition}/${range}`;

/** Names an archive's edition by its first bytes: their 32-bit FNV-1a hash, in hexadecimal. */
export function editionOf(head: ArrayBuffer): string {
  let hash = 0x811c9dc5;
  for (const byte of new Uint8Array(head)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(16);
}
