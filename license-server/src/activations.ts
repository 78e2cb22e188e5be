import { SignJWT } from 'jose';
import { TOKEN_HEADER, type Claims } from '../../plugins/license/protocol/contract.js';
import { deviceId } from '../../plugins/license/protocol/keys.js';
import { writeOfflineKey } from '../../plugins/license/protocol/offline-key.js';
import { readBlob, type DeviceRequest } from '../../plugins/license/protocol/request-blob.js';
import type { Config } from './config.js';
import type { Database, Query } from './database.js';
import { invalid } from './input.js';
import { assign, lock, type License } from './licenses.js';
import { Refusal } from './refusal.js';
import type { Secrets } from './secrets.js';

interface Verified extends DeviceRequest {
  blob: string;
  deviceId: string;
}

/** How a request stands to the last one that the same device made for the same licence. */
type Age = 'new' | 'repeated' | 'old';

const toSeconds = (time: number): number => Math.floor(time / 1000);
const endOf = (license: License): number => license.expires_at?.getTime() ?? Infinity;

async function verify(given: unknown): Promise<Verified> {
  if (typeof given !== 'string') invalid('request_blob', 'the Base64 text from the device');

  const blob = given.replace(/\s/g, '');
  const request = await readBlob(blob);
  if (!request) throw Refusal.of('invalid-blob');
  return { ...request, blob, deviceId: await deviceId(request.device) };
}

async function lockLicenseOf(query: Query, request: Verified): Promise<License> {
  const license = await lock(query, request.licenseKey);
  if (license.application_id !== request.application) throw Refusal.of('unknown-key');
  if (license.product_id !== request.product) throw Refusal.of('wrong-product');
  return license;
}

/** Notes a request as its device's last, and tells whether it has been seen or overtaken. */
async function record(query: Query, request: Verified): Promise<Age> {
  const { licenseKey, deviceId, sequence, action } = request;
  const [last] = await query<{ sequence: number | string; action: string }>(
    'SELECT sequence, action FROM last_requests WHERE license_key = $1 AND device = $2',
    [licenseKey, deviceId],
  );
  if (last && sequence <= Number(last.sequence)) {
    return sequence === Number(last.sequence) && action === last.action ? 'repeated' : 'old';
  }

  // A renewal changes nothing, and must not overtake a request that is on its way by phone.
  if (action !== 'renew') {
    await query(
      `INSERT INTO last_requests VALUES ($1, $2, $3, $4)
        ON CONFLICT (license_key, device) DO UPDATE SET sequence = $3, action = $4`,
      [licenseKey, deviceId, sequence, action],
    );
  }
  return 'new';
}

function objection(license: License, request: Verified, age: Age): Refusal | undefined {
  if (license.revoked_at) return Refusal.of('revoked');
  if (endOf(license) <= Date.now()) return Refusal.of('expired');
  if (age === 'old') return Refusal.of('replayed');
  if (license.device === request.deviceId) return undefined;
  if (request.action === 'renew') return Refusal.of('released');
  if (license.device) return Refusal.of('in-use');
  return age === 'new' ? undefined : Refusal.of('replayed');
}

/** Gives licences to devices and takes them back. The lock on a licence's row settles every race. */
export class Activations {
  readonly #database: Database;
  readonly #secrets: Secrets;
  readonly #config: Config;

  constructor(database: Database, secrets: Secrets, config: Config) {
    this.#database = database;
    this.#secrets = secrets;
    this.#config = config;
  }

  async activate(blob: unknown): Promise<{ token: string; offline_activation_key: string }> {
    const request = await verify(blob);
    if (request.action === 'deactivate') invalid('A request to deactivate', 'sent with DELETE');

    const outcome = await this.#database.transaction(async (query) => {
      const license = await lockLicenseOf(query, request);

      // A refusal is committed too, or its blob could take the licence once that is free.
      const refusal = objection(license, request, await record(query, request));
      if (refusal) return refusal;
      return license.device ? license : assign(query, license.license_key, request.deviceId);
    });
    if (outcome instanceof Refusal) throw outcome;

    return {
      token: await this.#token(request, endOf(outcome)),
      offline_activation_key: await this.#offlineKey(request, endOf(outcome)),
    };
  }

  /** It succeeds for a device that no longer holds the licence too, so that it can clean up. */
  async deactivate(blob: unknown): Promise<{ offline_deactivation_key: string }> {
    const request = await verify(blob);
    if (request.action !== 'deactivate') invalid('A request to activate', 'sent with POST');

    await this.#database.transaction(async (query) => {
      const license = await lockLicenseOf(query, request);
      if ((await record(query, request)) === 'old') throw Refusal.of('replayed');
      if (license.device === request.deviceId) await assign(query, license.license_key, null);
    });
    return { offline_deactivation_key: await this.#offlineKey(request, Infinity) };
  }

  #token({ application, product, deviceId, sequence }: Verified, end: number): Promise<string> {
    const { tokenTime, graceTime } = this.#config;
    const now = Date.now();
    const claims: Claims = {
      aud: application,
      product,
      device: deviceId,
      sequence,
      iat: toSeconds(now),
      exp: toSeconds(Math.min(end, now + tokenTime)),
      grace: toSeconds(Math.min(end, now + tokenTime + graceTime)),
      ends: end < Infinity ? toSeconds(end) : undefined,
    };
    return new SignJWT(claims).setProtectedHeader(TOKEN_HEADER).sign(this.#secrets.signingKey);
  }

  #offlineKey({ blob, exchange }: Verified, end: number): Promise<string> {
    return writeOfflineKey(blob, end, {
      privateKey: this.#secrets.exchangeKey,
      publicKey: exchange,
    });
  }
}
