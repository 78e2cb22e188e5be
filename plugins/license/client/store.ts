import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { GeoError, storageCodeOf } from '../../../src/index.js';
import { SIGNING } from '../protocol/keys.js';

/** This browser profile, as this origin's licences know it. */
export interface Device {
  /** The private key cannot be exported. */
  keys: CryptoKeyPair;
  /** That of the last request. */
  sequence: number;
  /** By `application/product`: answers to requests up to this one no longer count. */
  voided: Record<string, number>;
}

/** A request, with the private key that can check its offline key. */
export interface SignedRequest {
  blob: string;
  privateKey: CryptoKey;
}

/** What shows that the server gave the licence to this device. */
export type Proof = { token: string } | (SignedRequest & { offlineKey: string; time: number });

/** All that is kept of one product. */
export interface Saved {
  license?: { key: string; isOffline?: boolean; proof?: Proof; refusal?: 'expired' | 'revoked' };
  request?: SignedRequest & { action: 'activate' | 'deactivate'; key: string };
  purchase?: { code: string; url: string };
}

interface Schema extends DBSchema {
  device: { key: 'device'; value: Device };
  licenses: { key: string; value: Saved };
}

const NAME = 'geo-map-elements-license';
const VERSION = 1;

function storageError(cause: unknown): GeoError {
  if (cause instanceof Error && cause.name === 'VersionError') {
    const message = 'The licence was stored by a newer version of this page. Load that version.';
    return new GeoError('storage-unreadable', message, { cause });
  }
  const message = 'The browser cannot store the licence. Allow this site to keep data.';
  return new GeoError(storageCodeOf(cause), message, { cause });
}

/** The database is open only while in use, so that it never holds up a newer version in another tab. */
async function using<Result>(
  work: (database: IDBPDatabase<Schema>) => Promise<Result>,
): Promise<Result> {
  let database: IDBPDatabase<Schema> | undefined;
  try {
    database = await openDB<Schema>(NAME, VERSION, {
      upgrade(empty) {
        empty.createObjectStore('device');
        empty.createObjectStore('licenses');
      },
    });
    return await work(database);
  } catch (error) {
    throw storageError(error);
  } finally {
    database?.close();
  }
}

/** There is no device until its first request. */
export function load(scope: string): Promise<{ saved: Saved; device: Device | undefined }> {
  return using(async (database) => {
    const transaction = database.transaction(['device', 'licenses']);
    const [saved = {}, device] = await Promise.all([
      transaction.objectStore('licenses').get(scope),
      transaction.objectStore('device').get('device'),
    ]);
    return { saved, device };
  });
}

/** Changes a product's record and the device in one transaction, which is on disk when it resolves. */
export async function update(
  scope: string,
  change: (saved: Saved, device: Device) => void,
): Promise<Device> {
  // Made beforehand, because a transaction cannot wait for it. Of two tabs, the first one's stays.
  const keys = await crypto.subtle.generateKey(SIGNING, false, ['sign', 'verify']);

  return using(async (database) => {
    const transaction = database.transaction(['device', 'licenses'], 'readwrite', {
      durability: 'strict',
    });
    const devices = transaction.objectStore('device');
    const licenses = transaction.objectStore('licenses');

    const write = async (): Promise<Device> => {
      const device = (await devices.get('device')) ?? { keys, sequence: 0, voided: {} };
      const saved = (await licenses.get(scope)) ?? {};
      change(saved, device);

      const isEmpty = !Object.values(saved).some(Boolean);
      await (isEmpty ? licenses.delete(scope) : licenses.put(saved, scope));
      await devices.put(device, 'device');
      return device;
    };
    const [device] = await Promise.all([write(), transaction.done]);
    return device;
  });
}
