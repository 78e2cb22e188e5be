// Twenty characters hold 100 bits, too few for a signature. So a key is 35 bits of expiry and 65 of
// HMAC, under a secret that only the server and the maker of the request can work out. It comes from
// ECDH between the request's key and the second half of `public-key`. The HMAC covers the request and the expiry.
import { bodyOf } from './request-blob.js';

/** Crockford's Base32, which has no I, L, O or U. */
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const LOOK_ALIKES: Record<string, string> = { O: '0', I: '1', L: '1', '|': '1', U: 'V' };
const EXPIRY_LENGTH = 7;
const MAC_LENGTH = 13;
const NEVER = 32 ** EXPIRY_LENGTH - 1;

/** One side's private key and the other's public key. Either way round gives the same secret. */
export interface Agreement {
  privateKey: CryptoKey;
  publicKey: CryptoKey;
}

function toBase32(value: bigint, length: number): string {
  const digits = [...value.toString(32).padStart(length, '0')];
  return digits.map((digit) => ALPHABET[parseInt(digit, 32)]).join('');
}

/** XOR with the MAC, there and back. Bare, "never" would be seven Zs to count while typing. */
function masked(expiry: string, mac: string): string {
  return [...expiry]
    .map((digit, place) => ALPHABET[ALPHABET.indexOf(digit) ^ ALPHABET.indexOf(mac[place])])
    .join('');
}

async function macOf(expiry: string, blob: string, agreement: Agreement): Promise<string> {
  const { subtle } = crypto;
  const { privateKey, publicKey } = agreement;
  const encoder = new TextEncoder();

  const secret = await subtle.deriveBits({ name: 'ECDH', public: publicKey }, privateKey, 256);
  const info = encoder.encode('geo-license offline key 1');
  const key = await subtle.deriveKey(
    { name: 'HKDF', hash: 'SHA-256', salt: new Uint8Array(), info },
    await subtle.importKey('raw', secret, 'HKDF', false, ['deriveKey']),
    { name: 'HMAC', hash: 'SHA-256', length: 256 },
    false,
    ['sign'],
  );

  const message = Uint8Array.of(...encoder.encode(expiry), ...bodyOf(blob));
  const mac = new Uint8Array(await subtle.sign('HMAC', key, message));
  return [...mac.slice(0, MAC_LENGTH)].map((byte) => ALPHABET[byte % 32]).join('');
}

/** The key that answers a blob. `expires` is in milliseconds since 1970, and may be `Infinity`. */
export async function writeOfflineKey(
  blob: string,
  expires: number,
  agreement: Agreement,
): Promise<string> {
  const expiry = toBase32(BigInt(Math.min(Math.floor(expires / 1000), NEVER)), EXPIRY_LENGTH);
  const mac = await macOf(expiry, blob, agreement);
  return mac + masked(expiry, mac);
}

/** A key as it was issued, from what someone typed. `undefined` if that cannot be a key. */
export function tidyOfflineKey(typed: string): string | undefined {
  const key = typed
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[\s\p{Pd}\p{Cf}]/gu, '')
    .replace(/[OIL|U]/g, (character) => LOOK_ALIKES[character]);
  const isKey =
    key.length === MAC_LENGTH + EXPIRY_LENGTH &&
    [...key].every((character) => ALPHABET.includes(character));
  return isKey ? key : undefined;
}

/** When a tidy key expires, or `undefined` if it is not the server's answer to this blob. */
export async function readOfflineKey(
  key: string,
  blob: string,
  agreement: Agreement,
): Promise<number | undefined> {
  const mac = key.slice(0, MAC_LENGTH);
  const expiry = masked(key.slice(MAC_LENGTH), mac);
  if (mac !== (await macOf(expiry, blob, agreement))) return undefined;

  const seconds = [...expiry].reduce((sum, digit) => sum * 32 + ALPHABET.indexOf(digit), 0);
  return seconds === NEVER ? Infinity : seconds * 1000;
}
