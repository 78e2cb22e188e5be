// What the element trusts, and what it does as time passes and networks fail.
import assert from 'node:assert/strict';
import { after, afterEach, before, describe, it } from 'node:test';
import { generateKeyPair, SignJWT } from 'jose';
import { idle, noticesOf } from '../support/site.mjs';
import { call, inspect, press, reach, startDevices, stateOf, stored } from './support/pages.mjs';
import { sql, startPostgres } from './support/postgres.mjs';
import { ACTIVATIONS, startLicenseServer, until } from './support/server.mjs';

const DAY = 86_400_000;

let server, application, devices, scope;
before(async () => {
  server = await startLicenseServer({ DATABASE_URL: await (await startPostgres()).create() });
  application = await server.addApplication();
  devices = await startDevices(server, application);
  scope = `${application}/core`;
});
afterEach(() => devices.closePages());
after(() => Promise.all([devices.site.close(), server.stop()]));

const eventsOf = (page) => page.evaluate(() => window.events);
const encode = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');

async function activated(more, options) {
  const [page, key] = [await devices.open(options), await server.issue(application, more)];
  assert.equal((await call(page, 'activate', key)).state, 'active');
  return { page, key };
}

/** A device with no network, and the key that a phone fetched for it. */
async function answered(more) {
  const [page, key] = [await devices.open(), await server.issue(application, more)];
  const reconnect = await devices.disconnect(page);
  const { requestBlob } = await call(page, 'activate', key);
  return {
    page,
    key,
    reconnect,
    answer: (await server.activate(requestBlob)).offline_activation_key,
  };
}

/** Sets the device's clock ahead, as after a long sleep. */
async function wakeAfter(page, days) {
  await page.clock.setFixedTime(Date.now() + days * DAY);
  await page.evaluate(() => window.dispatchEvent(new Event('online')));
}

describe('activating', () => {
  it('names each reason for a refusal, and changes nothing', async () => {
    const page = await devices.open();
    const revoked = await server.issue(application);
    await server.admin('POST', `/licenses/${revoked}/revoke`);

    for (const [code, key] of [
      ['invalid-key', 42],
      ['invalid-key', '1b9d6bcd-bbfd-1b2d-9b5d-ab8dfbbd4bed'],
      ['unknown-key', crypto.randomUUID()],
      ['wrong-product', await server.issue(application, { product_id: 'pro' })],
      ['expired', await server.issue(application, { expires_at: '2020-01-01' })],
      ['revoked', revoked],
    ]) {
      assert.equal((await call(page, 'activate', key)).code, code);
    }
    assert.equal((await call(page, 'deactivate')).code, 'not-active');
    assert.equal(await stored(page, 'licenses', scope), undefined);

    await call(page, 'activate', await server.issue(application));
    assert.equal((await call(page, 'activate', revoked)).code, 'already-active');
    assert.equal((await call(page, 'purchase')).code, 'already-active');
  });

  it('succeeds on a retry after a lost reply, and a deactivation retries by itself', async () => {
    const [page, key] = [await devices.open(), await server.issue(application)];
    const loseReply = () =>
      page.route(`**${ACTIVATIONS}`, (route) => route.fetch().then(() => route.abort()), {
        times: 1,
      });

    await loseReply();
    assert.equal((await call(page, 'activate', key)).code, 'required');
    assert.ok(await server.holderOf(key));
    await press(page, 'Try online');
    await reach(page, 'active');

    await loseReply();
    assert.equal((await call(page, 'deactivate')).code, 'required');
    await reach(page, 'inactive');
    assert.equal(await server.holderOf(key), null);
  });

  it('works with no map, and tells other elements of the same product', async () => {
    const pro = devices.tag({ product: 'pro' });
    const body = `${pro}<geo-map basemap="none">${pro}<pro-tool></pro-tool><paid-tool></paid-tool></geo-map>`;
    const page = await devices.open({ body });
    await page.getByText('Licence', { exact: true }).click();
    await page
      .getByLabel('Licence key')
      .fill(await server.issue(application, { product_id: 'pro' }));
    await press(page, 'Activate');

    await page.waitForFunction(() => document.querySelector('pro-tool').readyState === 'ready');
    await page.waitForTimeout(3000);
    assert.equal(await page.locator('paid-tool').evaluate((it) => it.readyState), 'waiting');
    assert.deepEqual(await eventsOf(page), ['prepare', 'contact', 'verify', 'active', 'active']);
  });

  it('follows its attributes, says which is missing, and has no default server', async () => {
    const { page } = await activated();
    const set = async (name, value) => {
      await page
        .locator('geo-license')
        .evaluate((it, pair) => it.setAttribute(...pair), [name, value]);
      await idle(page);
    };
    await set('product', 'pro');
    await set('product', 'core');
    assert.deepEqual(await page.evaluate(() => window.runs), ['start', 'stop', 'start']);

    await set('server', '');
    assert.deepEqual(
      [await stateOf(page), (await call(page, 'renew')).code],
      ['active', 'not-configured'],
    );
    await set('server', 'javascript:1');
    await set('application', '');
    assert.match((await noticesOf(page)).join(), /http or https.*needs application=/);
  });

  it('shows nothing of its own when hidden, and asks no server before the map has consent', async () => {
    const key = await server.issue(application);
    const hidden = await devices.open({ attributes: { hidden: '' } });
    await devices.disconnect(hidden);
    assert.equal((await call(hidden, 'activate', key)).code, 'required');
    assert.equal(await hidden.getByRole('dialog').or(hidden.getByTitle('Licence')).count(), 0);
    await hidden.locator('geo-license').evaluate((it) => it.showDialog());
    await press(hidden, 'Cancel');
    await reach(hidden, 'inactive');

    const page = await devices.open({ map: 'consent' });
    assert.equal((await call(page, 'activate', key)).code, 'consent-required');
    assert.equal(await server.holderOf(key), null);
    await press(page, 'Load the map');
    assert.equal((await call(page, 'activate', key)).state, 'active');
    assert.deepEqual(await page.evaluate(() => window.runs), ['start']);
  });

  it('loads none of its code for a plugin that only names a product', async () => {
    const page = await devices.open({
      body: '<geo-map basemap="none"><paid-tool></paid-tool></geo-map>',
    });
    const scripts = await Promise.all(
      page.requests.map(async (path) => (await fetch(devices.site.origin + path)).text()),
    );
    assert.equal((await noticesOf(page)).length, 1);
    assert.doesNotMatch(scripts.join(), /request_blob|ECDSA/);
  });
});

describe('a token', () => {
  it('is refused when altered, unsigned, from another signer, device or product, or replayed', async () => {
    const { page, key } = await activated();
    const record = await stored(page, 'licenses', scope);
    const { token } = record.license.proof;
    const [header, payload, signature] = token.split('.');
    const claims = JSON.parse(Buffer.from(payload, 'base64url'));
    const signedBy = (secret, alg) =>
      new SignJWT(claims).setProtectedHeader({ alg, typ: 'geo-license+jwt' }).sign(secret);
    const stateWith = async (it, where = page, name = scope) => {
      await stored(where, 'licenses', name, { license: { key, proof: { token: it } } });
      return stateOf(where);
    };

    for (const bad of [
      [header, encode({ ...claims, grace: claims.grace + 1 }), signature].join('.'),
      `${encode({ alg: 'none', typ: 'geo-license+jwt' })}.${payload}.`,
      await signedBy(Buffer.from(server.publicKey), 'HS256'),
      await signedBy((await generateKeyPair('ES256')).privateKey, 'ES256'),
    ]) {
      assert.equal(await stateWith(bad), 'inactive');
    }
    assert.equal(await stateWith(token, (await activated()).page), 'inactive');

    const become = (values) =>
      page.locator('geo-license').evaluate((it, all) => void Object.assign(it, all), values);
    await become({ product: 'pro' });
    assert.equal(await stateWith(token, page, `${application}/pro`), 'inactive');
    await become({ application: 'other', product: 'core' });
    assert.equal(await stateWith(token, page, 'other/core'), 'inactive');
    await become({ application });

    assert.equal(await stateWith(token), 'active');
    await call(page, 'deactivate');
    assert.equal(await stateWith(token), 'inactive');

    const json = { token, offline_activation_key: '' };
    await page.route(`**${ACTIVATIONS}`, (route) => route.fulfill({ json }));
    assert.equal((await call(page, 'activate', key)).code, 'invalid-token');
  });

  it('renews itself before it expires, and lasts through a grace period and no longer', async () => {
    const { page, key } = await activated();
    const tokenOf = async () => (await stored(page, 'licenses', scope)).license.proof.token;
    const first = await tokenOf();
    await wakeAfter(page, 4);
    await until(async () => (await tokenOf()) !== first);
    assert.deepEqual(await page.evaluate(() => window.runs), ['start']);

    const reconnect = await devices.disconnect(page);
    await wakeAfter(page, 8);
    await reach(page, 'grace');
    await press(page, 'Licence');
    await inspect(page, 'grace');

    await wakeAfter(page, 22);
    await reach(page, 'expired');
    await inspect(page, 'overdue');
    assert.equal(await page.getByLabel('Licence key').inputValue(), key);
    assert.deepEqual(await page.evaluate(() => window.runs), ['start', 'stop']);

    await reconnect();
    await wakeAfter(page, 0);
    await reach(page, 'active');
  });

  it('ends with its licence, with no grace, and comes back when that is extended', async () => {
    const [page, key] = [await devices.open(), await server.issue(application)];
    const extend = (expires_at) => server.admin('POST', `/licenses/${key}/extend`, { expires_at });
    await extend(new Date(Date.now() + 5000));
    await call(page, 'activate', key);
    await reach(page, 'expired');
    await extend(null);
    await reach(page, 'active');
    assert.ok(!(await eventsOf(page)).includes('grace'));
  });

  for (const [action, state, code] of [
    ['revoke', 'revoked', 'revoked'],
    ['release', 'inactive', 'released'],
  ]) {
    it(`stops at its next renewal once the licence is ${code}`, async () => {
      const { page, key } = await activated();
      await server.admin('POST', `/licenses/${key}/${action}`);
      await wakeAfter(page, 4);
      await reach(page, state);
      assert.deepEqual((await eventsOf(page)).slice(-2), [code, state]);
    });
  }
});

describe('an offline key', () => {
  it('works only for its request on its device, once, and until it expires', async () => {
    const { page, key, answer } = await answered({ expires_at: new Date(Date.now() + 100 * DAY) });
    const complete = async (it, where = page) => {
      const { code, state } = await call(where, 'completeOfflineActivation', it);
      return code ?? state;
    };
    const other = await devices.open();
    await devices.disconnect(other);
    await call(other, 'activate', key);
    assert.equal(await complete(answer, other), 'wrong-offline-key');
    assert.equal(await complete(answer.slice(1)), 'invalid-offline-key');

    const { requestBlob } = await call(page, 'activate', key);
    assert.equal(await complete(answer), 'wrong-offline-key');
    const second = (await server.activate(requestBlob)).offline_activation_key;
    await wakeAfter(page, 101);
    assert.equal(await complete(second), 'expired');
    await wakeAfter(page, 99);
    assert.deepEqual([await complete(second), await complete(second)], ['active', 'no-request']);
    await wakeAfter(page, 101);
    await reach(page, 'expired');
  });

  it('needs no network after a visit to one, but hears of a revocation there', async () => {
    const { page, key, answer, reconnect } = await answered();
    await call(page, 'completeOfflineActivation', answer);
    await reconnect();
    const { state, renewBy } = await call(page, 'renew');
    assert.deepEqual([state, renewBy], ['active', undefined]);

    await server.admin('POST', `/licenses/${key}/revoke`);
    await wakeAfter(page, 2);
    await reach(page, 'revoked');
  });
});

it('a purchase that expires says so', async () => {
  const page = await devices.open();
  const purchase = call(page, 'purchase');
  await page.getByText('Waiting for the payment').waitFor();
  await sql(server.env.DATABASE_URL, `UPDATE purchases SET expires_at = '2020-01-01'`);
  assert.equal((await purchase).code, 'unknown-request');
  await page.getByRole('alert').filter({ hasText: 'purchase has expired' }).waitFor();
});
