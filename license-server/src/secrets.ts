import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { base64url } from 'jose';
import { EXCHANGE, SIGNING, writePublicKey } from '../../plugins/license/protocol/keys.js';
import type { Config } from './config.js';
import type { Query } from './database.js';

export interface Secrets {
  signingKey: CryptoKey;
  exchangeKey: CryptoKey;
  /** The value of the `public-key` attribute. */
  publicKey: string;
  /** The file that holds the admin token, unless the environment gave one. */
  adminTokenFile: string | undefined;
  isAdminToken(given: string): Promise<boolean>;
}

const { subtle } = crypto;

export function randomText(bytes: number): string {
  return base64url.encode(crypto.getRandomValues(new Uint8Array(bytes)));
}

/** The stored secret. Of instances that offer one together, all get the first. */
async function settle(query: Query, name: string, offer: string): Promise<string> {
  await query('INSERT INTO secrets VALUES ($1, $2) ON CONFLICT DO NOTHING', [name, offer]);
  const [row] = await query<{ value: string }>('SELECT value FROM secrets WHERE name = $1', [name]);
  return row.value;
}

async function settleKeys(query: Query, name: 'signing' | 'exchange'): Promise<CryptoKeyPair> {
  const algorithm = name === 'signing' ? SIGNING : EXCHANGE;
  const usages: KeyUsage[] = [name === 'signing' ? 'sign' : 'deriveBits'];

  const offer = await subtle.generateKey(algorithm, true, usages);
  const offered = JSON.stringify(await subtle.exportKey('jwk', offer.privateKey));
  const jwk: JsonWebKey = JSON.parse(await settle(query, name, offered));
  const { kty, crv, x, y } = jwk;
  return {
    privateKey: await subtle.importKey('jwk', jwk, algorithm, false, usages),
    publicKey: await subtle.importKey('jwk', { kty, crv, x, y }, algorithm, true, []),
  };
}

/** Compares by HMAC, whose time depends neither on the token's length nor on how much is right. */
async function comparerFor(token: string): Promise<Secrets['isAdminToken']> {
  const encoder = new TextEncoder();
  const key = await subtle.generateKey({ name: 'HMAC', hash: 'SHA-256' }, false, [
    'sign',
    'verify',
  ]);
  const mac = await subtle.sign('HMAC', key, encoder.encode(token));
  return (given) => subtle.verify('HMAC', key, mac, encoder.encode(given));
}

/** Reads the server's secrets, and on its first start makes them. */
export async function loadSecrets(query: Query, config: Config): Promise<Secrets> {
  const signing = await settleKeys(query, 'signing');
  const exchange = await settleKeys(query, 'exchange');
  const adminToken = config.adminToken ?? (await settle(query, 'admin-token', randomText(32)));

  // A file, since what is printed ends up in logs.
  const adminTokenFile = config.adminToken ? undefined : join(config.dataDir, 'admin-token');
  if (adminTokenFile) {
    mkdirSync(config.dataDir, { recursive: true, mode: 0o700 });
    writeFileSync(adminTokenFile, `${adminToken}\n`, { mode: 0o600 });
  }

  return {
    signingKey: signing.privateKey,
    exchangeKey: exchange.privateKey,
    publicKey: await writePublicKey({ signing: signing.publicKey, exchange: exchange.publicKey }),
    adminTokenFile,
    isAdminToken: await comparerFor(adminToken),
  };
}
