// Running the server: crashes, versions, limits and time.
import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, before, it } from 'node:test';
import { newDevice } from './support/device.mjs';
import { sql, startPostgres } from './support/postgres.mjs';
import { ACTIVATIONS, startLicenseServer, temporaryFolder, until } from './support/server.mjs';

const KEY = '1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed';
const running = [];
let postgres;

async function start(settings) {
  running.push(await startLicenseServer(settings));
  return running.at(-1);
}
const onPostgres = async (settings) =>
  start({ DATABASE_URL: await postgres.create(), ...settings });

before(async () => (postgres = await startPostgres()));
afterEach(() => Promise.all(running.splice(0).map((server) => server.stop())));

it('keeps its keys and every acknowledged activation when it is killed, and its folder to itself', async () => {
  const DATA_DIR = join(temporaryFolder(), 'a-long-name-'.repeat(12));
  const first = await start({ DATA_DIR, ADMIN_TOKEN: '' });
  const tokenFile = join(DATA_DIR, 'admin-token');
  const token = readFileSync(tokenFile, 'utf8').trim();
  first.env.ADMIN_TOKEN = token;
  assert.equal(statSync(tokenFile).mode & 0o077, 0);
  assert.match(first.origin, /^http:\/\/127\.0\.0\.1:/);
  await assert.rejects(start({ DATA_DIR }), /Exit 1: .*Another licence server is using/);

  const application = await first.addApplication();
  const device = newDevice(application);
  const keys = await Promise.all(Array.from({ length: 30 }, () => first.issue(application)));
  const acknowledged = [];
  await Promise.allSettled(
    keys.map(async (key) => {
      if ((await first.activate(device.blob('activate', key))).token) acknowledged.push(key);
      if (acknowledged.length === 10) await first.stop('SIGKILL');
    }),
  );
  assert.ok(acknowledged.length >= 10 && !first.log().includes(token));

  const second = await start({ DATA_DIR, ADMIN_TOKEN: '' });
  second.env.ADMIN_TOKEN = token;
  assert.equal(second.publicKey, first.publicKey);
  for (const key of acknowledged) assert.equal(await second.holderOf(key), device.id);
  assert.equal(await second.stop(), 0);
});

it('opens a database of version 1, and leaves a newer one untouched', async () => {
  const DATABASE_URL = await postgres.create();
  const device = newDevice('atlas');
  const [signing, exchange] = [1, 2].map(() =>
    generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({ format: 'jwk' }),
  );
  await sql(
    DATABASE_URL,
    `${readFileSync('test/license/version-1.sql', 'utf8')}
    INSERT INTO secrets VALUES ('signing', '${JSON.stringify(signing)}'), ('exchange', '${JSON.stringify(exchange)}');
    UPDATE licenses SET device = '${device.id}';
    INSERT INTO last_requests VALUES ('${KEY}', '${device.id}', 2, 'activate');`,
  );

  const server = await start({ DATABASE_URL });
  const point = Buffer.from(server.publicKey.split('.')[0], 'base64url');
  assert.equal(point.subarray(1, 33).toString('base64url'), signing.x);
  assert.equal((await server.activate(device.blob('activate', KEY))).code, 'replayed');
  assert.equal((await server.activate(device.blob('activate', KEY))).status, 200);
  assert.equal(
    (await server.call('GET', `${ACTIVATIONS}/poll?request_code=paid`)).license_key,
    KEY,
  );

  const newer = await postgres.create();
  await sql(newer, 'CREATE TABLE migrations (version integer); INSERT INTO migrations VALUES (99)');
  await assert.rejects(start({ DATABASE_URL: newer }), /version 99.*Update the server/);
  assert.deepEqual(
    await sql(newer, `SELECT tablename FROM pg_tables WHERE schemaname = 'public'`),
    [{ tablename: 'migrations' }],
  );
  assert.deepEqual(await sql(newer, 'SELECT * FROM migrations'), [{ version: 99 }]);
});

it('lets a purchase expire, be fulfilled for a while after, and then be cleaned up', async () => {
  const server = await onPostgres({ REQUEST_SECONDS: '1', LATE_SECONDS: '4' });
  const application_id = await server.addApplication();
  const request = async () =>
    (await server.call('POST', `${ACTIVATIONS}/request`, { application_id })).request_code;
  const poll = (code) => server.call('GET', `${ACTIVATIONS}/poll?request_code=${code}`);
  const [late, never] = [await request(), await request()];

  await until(async () => (await poll(late)).status === 404);
  const { license_key } = await server.admin('POST', `/requests/${late}/fulfil`);
  assert.equal((await poll(late)).license_key, license_key);

  await until(
    async () => (await sql(server.env.DATABASE_URL, 'SELECT FROM purchases')).length === 0,
  );
  assert.equal((await server.admin('POST', `/requests/${never}/fulfil`)).status, 404);
  assert.equal((await server.admin('GET', `/licenses/${license_key}`)).status, 200);
});

it('limits the rate by address, and believes X-Forwarded-For only when told to', async () => {
  const statuses = async (server, addresses) => {
    const all = [];
    for (const address of addresses) {
      const headers = { 'x-forwarded-for': address };
      all.push((await server.call('GET', '/public-key', undefined, headers)).status);
    }
    return all;
  };

  const direct = await onPostgres({ RATE_LIMIT: '2' });
  assert.deepEqual(
    await statuses(direct, ['192.0.2.1', '192.0.2.2', '192.0.2.3']),
    [200, 200, 429],
  );
  assert.ok((await direct.call('GET', '/admin/licenses')).headers.get('retry-after') > 0);
  assert.equal((await direct.admin('GET', '/licenses')).status, 200);

  const proxied = await onPostgres({ RATE_LIMIT: '1', TRUST_PROXY: '1' });
  const addresses = [
    '192.0.2.1',
    '192.0.2.2',
    '192.0.2.9, 192.0.2.1',
    '2001:db8::1',
    '2001:db8::2',
  ];
  assert.deepEqual(await statuses(proxied, addresses), [200, 200, 429, 200, 429]);
});

it('serves only the origins that are listed, and outlives a restart of its database', async () => {
  const server = await onPostgres({ CORS_ORIGINS: 'https://shop.example/' });
  const allowed = async (origin) =>
    (await server.call('OPTIONS', ACTIVATIONS, undefined, { origin })).headers.get(
      'access-control-allow-origin',
    );
  assert.equal(await allowed('https://shop.example'), 'https://shop.example');
  assert.equal(await allowed('https://other.example'), null);

  const key = await server.issue(await server.addApplication());
  postgres.restart();
  await until(async () => (await server.admin('GET', `/licenses/${key}`)).status === 200);
});

it('names a bad setting and stops', async () => {
  const COMPANION_TEXTS = join(temporaryFolder(), 'texts.json');
  writeFileSync(COMPANION_TEXTS, '{');
  await assert.rejects(start({ PORT: 'eighty' }), /PORT must be a whole number.*"eighty"/);
  await assert.rejects(start({ COMPANION_TEXTS }), /COMPANION_TEXTS must name a JSON file/);
});
