import { EXCHANGE, fromBase64, NAME, rawKey, SIGNING, toBase64, type Bytes } from './keys.js';

const ACTIONS = ['activate', 'deactivate', 'renew'] as const;

export type Action = (typeof ACTIONS)[number];

/** What a device asks of the server. */
export interface DeviceRequest {
  action: Action;
  /** Rises with each request of the device, which is how the server knows an old one. */
  sequence: number;
  licenseKey: string;
  application: string;
  product: string;
  /** The device's public key, which signs the blob. */
  device: CryptoKey;
  /** A public key made for this request alone, from which its offline key is derived. */
  exchange: CryptoKey;
}

const VERSION = 1;

/**
 * Where each field starts. The blob is binary, since JSON would make its QR code twice as dense, and
 * is sent as Base64. The action is its index in `ACTIONS`, the sequence number is big-endian, and the
 * names are `application/product`. The device's ECDSA signature follows them.
 */
const AT = {
  version: 0,
  action: 1,
  sequence: 2,
  licenseKey: 6,
  device: 22,
  exchange: 87,
  names: 152,
};
const SIGNATURE_LENGTH = 64;
const LONGEST_BLOB = 512;

function uuidBytes(uuid: string): number[] {
  return [...uuid.matchAll(/[\da-f]{2}/g)].map(([pair]) => parseInt(pair, 16));
}

function uuidText(bytes: Bytes): string {
  const hex = [...bytes].map((byte) => byte.toString(16).padStart(2, '0')).join('');
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** The signed part of a blob. A signature has two valid forms, so only this identifies a request. */
export function bodyOf(blob: string): Bytes {
  return fromBase64(blob).slice(0, -SIGNATURE_LENGTH);
}

/** A request as Base64, signed with the device's private key. */
export async function writeBlob(request: DeviceRequest, privateKey: CryptoKey): Promise<string> {
  const names = new TextEncoder().encode(`${request.application}/${request.product}`);
  const body = new Uint8Array(AT.names + names.length);
  body[AT.version] = VERSION;
  body[AT.action] = ACTIONS.indexOf(request.action);
  new DataView(body.buffer).setUint32(AT.sequence, request.sequence);
  body.set(uuidBytes(request.licenseKey), AT.licenseKey);
  body.set(await rawKey(request.device), AT.device);
  body.set(await rawKey(request.exchange), AT.exchange);
  body.set(names, AT.names);

  const signature = await crypto.subtle.sign(SIGNING, privateKey, body);
  return toBase64(Uint8Array.of(...body, ...new Uint8Array(signature)));
}

/** The request in a blob, or `undefined` unless the device that it names has signed exactly this. */
export async function readBlob(blob: string): Promise<DeviceRequest | undefined> {
  if (blob.length > LONGEST_BLOB) return undefined;

  try {
    const bytes = fromBase64(blob);
    const body = bytes.slice(0, -SIGNATURE_LENGTH);
    const action = ACTIONS[body[AT.action]];
    const names = new TextDecoder().decode(body.slice(AT.names)).split('/');
    const isWellFormed =
      toBase64(bytes) === blob &&
      body[AT.version] === VERSION &&
      names.length === 2 &&
      names.every((name) => NAME.test(name));
    if (!action || !isWellFormed) return undefined;

    const { subtle } = crypto;
    const deviceBytes = body.slice(AT.device, AT.exchange);
    const device = await subtle.importKey('raw', deviceBytes, SIGNING, true, ['verify']);
    if (!(await subtle.verify(SIGNING, device, bytes.slice(body.length), body))) return undefined;

    return {
      action,
      sequence: new DataView(body.buffer).getUint32(AT.sequence),
      licenseKey: uuidText(body.slice(AT.licenseKey, AT.device)),
      application: names[0],
      product: names[1],
      device,
      exchange: await subtle.importKey(
        'raw',
        body.slice(AT.exchange, AT.names),
        EXCHANGE,
        true,
        [],
      ),
    };
  } catch {
    // It is not Base64, or a key in it is no point of the curve.
    return undefined;
  }
}
