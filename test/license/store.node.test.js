// The store in the browser. Its records are written here by hand, as docs/license.md describes them.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { after, afterEach, before, it } from 'node:test';
import { generateKeyPair, SignJWT } from 'jose';
import { noticesOf } from '../support/site.mjs';
import { call, reload, startDevices, stateOf, stored } from './support/pages.mjs';

const KEY = '1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed';
const { privateKey, publicKey } = await generateKeyPair('ES256');
const point = Buffer.from(await crypto.subtle.exportKey('raw', publicKey)).toString('base64url');

let devices;
before(async () => {
  // No server runs here, and the pages are cut off from its address.
  devices = await startDevices(
    { origin: 'http://localhost', publicKey: `${point}.${point}` },
    'atlas',
  );
});
afterEach(() => devices.closePages());
after(() => devices.site.close());

const open = () => devices.open({ before: devices.disconnect });

/** Makes the database anew with a device in it, and gives the device's public key. */
function create(page, version) {
  return page.evaluate(async (number) => {
    const algorithm = { name: 'ECDSA', namedCurve: 'P-256' };
    const keys = await crypto.subtle.generateKey(algorithm, false, ['sign', 'verify']);
    indexedDB.deleteDatabase('geo-map-elements-license');

    const opening = indexedDB.open('geo-map-elements-license', number);
    opening.onupgradeneeded = () => {
      opening.result
        .createObjectStore('device')
        .put({ keys, sequence: 4, voided: { 'atlas/core': 3 } }, 'device');
      opening.result.createObjectStore('licenses');
    };
    await new Promise((resolve) => (opening.onsuccess = resolve));
    opening.result.close();
    return [...new Uint8Array(await crypto.subtle.exportKey('raw', keys.publicKey))];
  }, version);
}

it('opens a licence of version 1', async () => {
  const page = await open();
  const device = createHash('sha256')
    .update(Buffer.from(await create(page, 1)))
    .digest('base64url');
  const iat = Math.floor(Date.now() / 1000);
  const claims = {
    aud: 'atlas',
    product: 'core',
    device,
    sequence: 4,
    iat,
    exp: iat + 900,
    grace: iat + 999,
  };
  const token = await new SignJWT(claims)
    .setProtectedHeader({ alg: 'ES256', typ: 'geo-license+jwt' })
    .sign(privateKey);
  await stored(page, 'licenses', 'atlas/core', {
    license: { key: KEY, isOffline: false, proof: { token } },
  });

  await reload(page);
  const { state, key, renewBy } = await call(page, 'validate');
  assert.deepEqual([state, key, renewBy], ['active', KEY, claims.grace * 1000]);
});

it('refuses a newer version, and leaves it untouched', async () => {
  const page = await open();
  await create(page, 2);
  await stored(page, 'licenses', 'atlas/core', { future: true });

  await reload(page);
  assert.match((await noticesOf(page)).join(), /newer version/);
  assert.equal((await call(page, 'activate', KEY)).code, 'storage-unreadable');
  assert.deepEqual(await stored(page, 'licenses', 'atlas/core'), { future: true });
  assert.equal((await stored(page, 'device', 'device')).sequence, 4);
  assert.deepEqual(await page.evaluate(() => indexedDB.databases()), [
    { name: 'geo-map-elements-license', version: 2 },
  ]);
});

it('keeps private keys that no script can export, and takes a damaged record for no licence', async () => {
  const page = await open();
  await call(page, 'activate', KEY);
  const refusals = await page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('geo-map-elements-license'));
    const get = (store, key) => done(database.transaction(store).objectStore(store).get(key));
    const holders = [
      (await get('device', 'device')).keys,
      (await get('licenses', 'atlas/core')).request,
    ];
    return Promise.all(
      holders.map((it) => crypto.subtle.exportKey('jwk', it.privateKey).catch(({ name }) => name)),
    );
  });
  assert.deepEqual(refusals, ['InvalidAccessError', 'InvalidAccessError']);

  await stored(page, 'licenses', 'atlas/core', { license: { key: KEY, proof: 'damaged' } });
  assert.equal(await stateOf(page), 'inactive');
});
