// The server imports this folder too, so it uses nothing but WebCrypto.

export type Bytes = Uint8Array<ArrayBuffer>;

export const SIGNING = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };
export const EXCHANGE = { name: 'ECDH', namedCurve: 'P-256' };

/** A server's two public keys, each an uncompressed P-256 point in Base64url, with a dot between. */
export const PUBLIC_KEY = /^B[\w-]{86}\.B[\w-]{86}$/;
export const LICENSE_KEY = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/;
/** The id of an application or of a product. */
export const NAME = /^[\w.-]{1,64}$/;

/** The public keys of a server: one checks its tokens, and one agrees on the secret of offline keys. */
export interface ServerKeys {
  signing: CryptoKey;
  exchange: CryptoKey;
}

export function toBase64(bytes: Bytes): string {
  return btoa(String.fromCharCode(...bytes));
}

function toBase64Url(bytes: Bytes): string {
  return toBase64(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Reads either alphabet. It throws on anything else. */
export function fromBase64(text: string): Bytes {
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}

export async function rawKey(publicKey: CryptoKey): Promise<Bytes> {
  return new Uint8Array(await crypto.subtle.exportKey('raw', publicKey));
}

/** What tokens and the server call a device: the SHA-256 of its public key. */
export async function deviceId(publicKey: CryptoKey): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', await rawKey(publicKey));
  return toBase64Url(new Uint8Array(digest));
}

export async function writePublicKey({ signing, exchange }: ServerKeys): Promise<string> {
  return [await rawKey(signing), await rawKey(exchange)].map(toBase64Url).join('.');
}

export async function readPublicKey(text: string): Promise<ServerKeys> {
  const [signing, exchange] = text.split('.').map(fromBase64);
  return {
    signing: await crypto.subtle.importKey('raw', signing, SIGNING, true, ['verify']),
    exchange: await crypto.subtle.importKey('raw', exchange, EXCHANGE, true, []),
  };
}
