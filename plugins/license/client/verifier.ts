import { compactVerify } from 'jose/jws/compact/verify';
import { GeoError } from '../../../src/index.js';
import { TOKEN_HEADER, type Claims } from '../protocol/contract.js';
import { deviceId, readPublicKey, SIGNING, type ServerKeys } from '../protocol/keys.js';
import { readOfflineKey } from '../protocol/offline-key.js';
import { readBlob } from '../protocol/request-blob.js';
import type { Device, Proof, SignedRequest } from './store.js';

/** Whose licence it is, and for what. */
export interface Subject {
  application: string;
  product: string;
  publicKey: string;
}

/** What a good proof grants. Times are in milliseconds, and `Infinity` is never. */
export interface Grant {
  /** That of the request that it answers. */
  sequence: number;
  renewAt: number;
  graceFrom: number;
  usableUntil: number;
  ends: number;
}

const DAY = 86_400_000;

/** A public key can be copied from another device. Its private half cannot. */
async function ownsKey({ keys }: Device): Promise<boolean> {
  const challenge = crypto.getRandomValues(new Uint8Array(16));
  const signature = await crypto.subtle.sign(SIGNING, keys.privateKey, challenge);
  return crypto.subtle.verify(SIGNING, keys.publicKey, signature, challenge);
}

/** Checks tokens and offline keys against the server's public key, with no network. */
export class Verifier {
  /** The name under which the product is stored. */
  readonly scope: string;
  readonly #subject: Subject;

  constructor(subject: Subject) {
    this.scope = `${subject.application}/${subject.product}`;
    this.#subject = subject;
  }

  async serverKeys(): Promise<ServerKeys> {
    try {
      return await readPublicKey(this.#subject.publicKey);
    } catch (cause) {
      const message = 'The public-key of <geo-license> is damaged. Copy it again from the server.';
      throw new GeoError('not-configured', message, { cause });
    }
  }

  /** `undefined` unless the server made it for this device, application and product. */
  async grantOf(proof: Proof, device: Device): Promise<Grant | undefined> {
    const keys = await this.serverKeys();
    try {
      const id = await deviceId(device.keys.publicKey);
      const grant = await ('token' in proof
        ? this.#readToken(proof.token, id, keys)
        : this.#readOffline(proof, id));
      const isCurrent = grant && grant.sequence > (device.voided[this.scope] ?? 0);
      return isCurrent && (await ownsKey(device)) ? grant : undefined;
    } catch {
      // The signature is wrong, or the record is not what we wrote.
      return undefined;
    }
  }

  /** The expiry in an offline key, or `undefined` if it does not answer this request. */
  async expiryOf(key: string, { blob, privateKey }: SignedRequest): Promise<number | undefined> {
    const { exchange } = await this.serverKeys();
    return readOfflineKey(key, blob, { privateKey, publicKey: exchange });
  }

  async #readToken(token: string, id: string, keys: ServerKeys): Promise<Grant | undefined> {
    // Not `jwtVerify`: a token past its `exp` is still good for the grace period.
    const { payload, protectedHeader } = await compactVerify(token, keys.signing, {
      algorithms: [TOKEN_HEADER.alg],
    });
    const claims: Claims = JSON.parse(new TextDecoder().decode(payload));
    const isOurs =
      protectedHeader.typ === TOKEN_HEADER.typ &&
      claims.aud === this.#subject.application &&
      claims.product === this.#subject.product &&
      claims.device === id;
    if (!isOurs) return undefined;

    return {
      sequence: claims.sequence,
      renewAt: ((claims.iat + claims.exp) / 2) * 1000,
      graceFrom: claims.exp * 1000,
      usableUntil: claims.grace * 1000,
      ends: (claims.ends ?? Infinity) * 1000,
    };
  }

  async #readOffline(
    proof: Exclude<Proof, { token: string }>,
    id: string,
  ): Promise<Grant | undefined> {
    const request = await readBlob(proof.blob);
    const ends = await this.expiryOf(proof.offlineKey, proof);
    const isOurs =
      request &&
      request.action !== 'deactivate' &&
      `${request.application}/${request.product}` === this.scope &&
      (await deviceId(request.device)) === id;
    if (!isOurs || ends === undefined) return undefined;

    // It needs no renewal, but tries daily, to hear of an extension or a revocation.
    const renewAt = Math.min(proof.time + DAY, (proof.time + ends) / 2);
    return { sequence: request.sequence, renewAt, graceFrom: ends, usableUntil: ends, ends };
  }
}
