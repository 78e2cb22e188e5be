// The routes, on the embedded database and on two instances over one PostgreSQL.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { after, before, describe, it } from 'node:test';
import { newDevice } from './support/device.mjs';
import { startPostgres } from './support/postgres.mjs';
import { ACTIVATIONS, ADMIN_TOKEN, CHECKOUT, startLicenseServer } from './support/server.mjs';

const outcome = ({ status, code }) => code ?? status;

const SETUPS = {
  'on PGlite': async () => [await startLicenseServer()],
  'on two instances that start together on PostgreSQL': async () => {
    const DATABASE_URL = await (await startPostgres()).create();
    return Promise.all([1, 2].map(() => startLicenseServer({ DATABASE_URL })));
  },
};

for (const [name, start] of Object.entries(SETUPS)) {
  describe(name, () => {
    let servers, one, other, application;
    before(async () => {
      servers = await start();
      [one, other = one] = servers;
      application = await one.addApplication();
    });
    after(() => Promise.all(servers.map((server) => server.stop())));

    const fresh = async (more) => [
      await one.issue(application, more),
      newDevice(application),
      newDevice(application),
    ];

    it('lists activation as service 3, and has one public key', async () => {
      const { services } = await one.call('GET', '/services_list_json');
      assert.deepEqual(services, [{ id: 3, name: 'activation', url: 'services/tokens/v1' }]);
      assert.equal((await other.call('GET', '/public-key')).public_key, one.publicKey);
    });

    it('lets exactly one of 50 racing devices win', async () => {
      for (let round = 0; round < 3; round++) {
        const key = await one.issue(application);
        const devices = Array.from({ length: 50 }, () => newDevice(application));
        const blobs = devices.map((device) => device.blob('activate', key));
        const replies = await Promise.all(
          blobs.map((blob, i) => (i % 2 ? one : other).activate(blob)),
        );

        assert.deepEqual(replies.map(outcome).sort(), [200, ...Array(49).fill('in-use')]);
        assert.equal(await one.holderOf(key), devices[replies.findIndex(({ token }) => token)].id);
      }
    });

    it('answers a retry after a lost reply as it answered the first time', async () => {
      const [key, device] = await fresh();
      for (const action of ['activate', 'deactivate']) {
        const blob = device.blob(action, key);
        const replies = await Promise.all([one[action](blob), other[action](blob)]);
        const keys = replies.map((it) => it.offline_activation_key ?? it.offline_deactivation_key);
        assert.match(keys[0], /^[0-9A-Z]{20}$/);
        assert.equal(keys[1], keys[0]);
      }
    });

    it('lets no replayed blob take or free a licence', async () => {
      const [key, first, second] = await fresh();
      const [taking, freeing] = [first.blob('activate', key), first.blob('deactivate', key)];
      const refused = second.blob('activate', key);
      await one.activate(taking);
      assert.equal(outcome(await one.activate(refused)), 'in-use');
      await one.deactivate(freeing);

      assert.equal(outcome(await other.activate(taking)), 'replayed');
      assert.equal(outcome(await other.activate(refused)), 'replayed');
      assert.equal(await one.holderOf(key), null);

      await one.activate(first.blob('activate', key));
      assert.equal(outcome(await other.deactivate(freeing)), 'replayed');
      await other.deactivate(second.blob('deactivate', key));
      assert.equal(await one.holderOf(key), first.id);
    });

    it('releases a licence from a lost device, which cannot renew or replay its way back', async () => {
      const [key, lost, found] = await fresh();
      const blob = lost.blob('activate', key);
      await one.activate(blob);
      await other.admin('POST', `/licenses/${key}/release`);

      assert.equal(outcome(await one.activate(blob)), 'replayed');
      assert.equal(outcome(await one.activate(lost.blob('renew', key))), 'released');
      assert.equal(outcome(await one.activate(found.blob('activate', key))), 200);
    });

    it('refuses unknown, foreign, expired and revoked keys, and extends and lists licences', async () => {
      const [key, device] = await fresh({ expires_at: '2020-01-01' });
      const tryWith = async (who, it = key) =>
        outcome(await one.activate(who.blob('activate', it)));

      assert.equal(await tryWith(device, randomUUID()), 'unknown-key');
      assert.equal(await tryWith(newDevice(await one.addApplication())), 'unknown-key');
      assert.equal(await tryWith(newDevice(application, 'pro')), 'wrong-product');
      assert.equal(await tryWith(device), 'expired');
      await one.admin('POST', `/licenses/${key}/extend`, { expires_at: '2999-01-01T00:00:00Z' });
      assert.equal(await tryWith(device), 200);
      await one.admin('POST', `/licenses/${key}/revoke`);
      assert.equal(await tryWith(device), 'revoked');

      const { licenses } = await other.admin('GET', `/licenses?application_id=${application}`);
      const listed = licenses.find(({ license_key }) => license_key === key);
      assert.deepEqual([listed.expires_at, listed.device], ['2999-01-01T00:00:00.000Z', device.id]);
      assert.equal((await other.admin('GET', '/licenses?limit=2')).licenses.length, 2);
    });

    it('issues one licence however often a purchase is fulfilled', async () => {
      const application_id = await one.addApplication();
      const { request_code, url, expires_at } = await one.call('POST', `${ACTIVATIONS}/request`, {
        application_id,
        product_id: 'pro',
      });
      const poll = (code) => other.call('GET', `${ACTIVATIONS}/poll?request_code=${code}`);
      assert.equal(url, `${CHECKOUT}&request_code=${request_code}&product_id=pro`);
      assert.equal(Math.round((Date.parse(expires_at) - Date.now()) / 60_000), 15);
      assert.deepEqual(
        [(await poll(request_code)).status, (await poll('none')).status],
        [204, 404],
      );

      const cheaper = { product_id: 'core' };
      assert.equal(
        outcome(await one.admin('POST', `/requests/${request_code}/fulfil`, cheaper)),
        'wrong-product',
      );

      const calls = [one, other, one, other].map((server) =>
        server.admin('POST', `/requests/${request_code}/fulfil`),
      );
      const keys = [...(await Promise.all(calls)), await poll(request_code)].map(
        (it) => it.license_key,
      );
      const { licenses } = await one.admin('GET', `/licenses?application_id=${application_id}`);
      assert.deepEqual(
        licenses.map(({ product_id }) => product_id),
        ['pro'],
      );
      assert.deepEqual(keys, Array(5).fill(licenses[0].license_key));
    });

    it('answers bad input with a code, and changes nothing', async () => {
      const [key, device] = await fresh();
      const everything = async () => [
        (await one.admin('GET', '/licenses')).licenses,
        (await one.admin('GET', '/applications')).applications,
      ];
      const earlier = await everything();
      const application_id = application;

      for (const [expected, reply] of [
        ['invalid-argument', one.call('POST', ACTIVATIONS, '{')],
        ['invalid-argument', one.call('POST', ACTIVATIONS, 'null')],
        ['invalid-argument', one.activate(7)],
        ['invalid-argument', one.activate(device.blob('deactivate', key))],
        ['invalid-argument', one.deactivate(device.blob('activate', key))],
        ['invalid-blob', one.activate(device.blob('activate', key).replace(/^AQAAAA/, 'AQAAAQ'))],
        ['too-large', one.activate('A'.repeat(20_000))],
        ['invalid-argument', one.admin('POST', '/applications', { checkout_url: 'javascript:1' })],
        ['invalid-argument', one.admin('POST', '/applications', { products: ["it's"] })],
        [
          'invalid-argument',
          one.admin('POST', '/licenses', { application_id, expires_at: '2030-02-30' }),
        ],
        ['invalid-argument', one.admin('POST', `/licenses/${key}/extend`, {})],
        ['invalid-argument', one.admin('GET', '/licenses?limit=-1')],
        ['unknown-application', one.admin('POST', '/licenses', { application_id: 'none' })],
        ['unknown-product', one.admin('POST', '/licenses', { application_id, product_id: 'max' })],
        ['unknown-key', one.admin('POST', '/licenses/1/revoke')],
        ['unknown-request', one.call('GET', `${ACTIVATIONS}/poll?request_code=%00`)],
        ['not-found', one.call('GET', '/nothing')],
        ['unauthorized', one.call('POST', `/admin/licenses/${key}/revoke`)],
        ['unauthorized', one.call('GET', '/%61dmin/licenses')],
        [
          'unauthorized',
          one.call(
            'POST',
            '/admin/licenses',
            { application_id },
            { authorization: `Bearer ${ADMIN_TOKEN}x` },
          ),
        ],
      ]) {
        assert.equal(outcome(await reply), expected);
      }
      assert.deepEqual(await everything(), earlier);
    });

    it('shares only the public routes with pages', async () => {
      const allowed = ({ headers }) => headers.get('access-control-allow-origin');
      assert.equal(allowed(await one.activate('refused')), '*');
      assert.equal(allowed(await one.admin('GET', '/licenses')), null);
    });

    it('logs routes, and no key, token or code', async () => {
      await one.admin('POST', `/licenses/${await one.issue(application)}/revoke`);
      await one.call('GET', '/public-key');

      const log = one.log().replace(one.publicKey, '');
      assert.match(log, /POST \/admin\/licenses\/:key\/revoke 200/);
      assert.doesNotMatch(log, /[\w-]{20}/);
    });
  });
}
