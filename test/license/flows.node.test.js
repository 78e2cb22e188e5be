// The four flows as a buyer goes through them, in the dialog and on a phone.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, afterEach, before, it } from 'node:test';
import { idle, noticesOf } from '../support/site.mjs';
import {
  call,
  inspect,
  press,
  reach,
  reload,
  scan,
  startDevices,
  stateOf,
} from './support/pages.mjs';
import { startLicenseServer, temporaryFolder, until } from './support/server.mjs';

const NARROW = { viewport: { width: 320, height: 640 } };
const DARK = { colorScheme: 'dark' };
const NOTICE = '<paid-tool> needs a licence for “core”.';

let server, application, devices;
before(async () => {
  const COMPANION_TEXTS = join(temporaryFolder(), 'texts.json');
  writeFileSync(COMPANION_TEXTS, JSON.stringify({ de: { 'Get the key': 'Schlüssel holen' } }));
  server = await startLicenseServer({ COMPANION_TEXTS });
  application = await server.addApplication();
  devices = await startDevices(server, application);
});
afterEach(() => devices.closePages());
after(() => Promise.all([devices.site.close(), server.stop()]));

const runsOf = (page) => page.evaluate(() => window.runs);
const alertOf = (page, text) => page.getByRole('alert').filter({ hasText: text }).waitFor();

async function keyFrom(phone) {
  await press(phone, 'Get the key');
  await phone.locator('output').waitFor();
  return phone.locator('output').textContent();
}

async function finishWith(page, key) {
  await page.getByLabel('Key from the phone').fill(key);
  await page.keyboard.press('Enter');
}

it('the demo connects to a server, and draws its ring once it has a key', async () => {
  const key = await server.issue(application, { product_id: 'pro' });
  const page = await devices.site.visit('/demo/license.html');
  await page.getByLabel('Server').fill(server.origin);
  await page.getByLabel('Application').fill(application);
  await press(page, 'Connect');
  await page.getByRole('button', { name: 'Licence' }).click();
  await page.keyboard.type(`${key}\n`);
  await page.getByText('Licence: active').waitFor();

  await idle(page);
  const tags = await page
    .locator('geo-map')
    .evaluate((map) =>
      map.featuresAt(map.camera.project([8, 47])).map(({ layer }) => layer.localName),
    );
  assert.deepEqual([tags, page.faults], [['demo-range'], []]);
  await page.close();
});

it('activates by keyboard, starts the waiting plugin, and holds with no network', async () => {
  const key = await server.issue(application, { expires_at: '2999-06-15T12:00:00Z' });
  const page = await devices.open();
  assert.deepEqual([await noticesOf(page), await runsOf(page)], [[NOTICE], []]);
  await inspect(page, 'map');

  await page.getByRole('button', { name: 'Licence' }).focus();
  await page.keyboard.press('Enter');
  await page.keyboard.type(`${randomUUID()}\n`);
  await alertOf(page, 'not known');
  await inspect(page, 'entry');

  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type(` ${key.toUpperCase()}`);
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Enter');
  await page.getByText('It is valid until June 15, 2999.').waitFor();
  await inspect(page, 'active');

  await page.keyboard.press('Escape');
  await idle(page);
  assert.equal(await page.locator('button:focus').getAttribute('aria-label'), 'Licence');
  assert.deepEqual([await noticesOf(page), await runsOf(page)], [[], ['start']]);
  assert.deepEqual((await page.evaluate(() => window.events)).slice(-4), [
    'prepare',
    'contact',
    'verify',
    'active',
  ]);
  const { center, zoom } = await page.locator('geo-map').evaluate((map) => map.camera.getView());
  assert.deepEqual([center, zoom], [[0, 0], 3]);

  await devices.disconnect(page);
  page.requests.length = 0;
  await reload(page);
  assert.deepEqual([await noticesOf(page), await runsOf(page)], [[], ['start']]);
  assert.deepEqual(
    page.requests.filter((path) => path.startsWith('/services')),
    [],
  );
});

it('activates an offline device through a phone, across a reload', async () => {
  const key = await server.issue(application);
  const page = await devices.open(NARROW);
  await devices.disconnect(page);

  const { code, requestBlob } = await call(page, 'activate', key);
  assert.equal(code, 'required');
  assert.equal(Buffer.from(requestBlob, 'base64').toString('base64'), requestBlob);
  const address = await scan(page);
  assert.equal(address, `${server.origin}/offline#${requestBlob}`);
  await inspect(page, 'offline');

  const phone = await devices.phone(address);
  await inspect(phone, 'phone-request');
  const offlineKey = await keyFrom(phone);
  await inspect(phone, 'phone-key');

  await reload(page);
  await press(page, 'Licence');
  await finishWith(page, 'A'.repeat(20));
  await alertOf(page, 'does not answer');
  await finishWith(page, offlineKey.toLowerCase().replaceAll('0', 'o').replaceAll('1', 'l'));
  await reach(page, 'active');

  await reload(page);
  assert.deepEqual(await runsOf(page), ['start']);
});

it('buys a licence, polling ever more slowly, and activates when it is paid', async () => {
  const page = await devices.open(DARK);
  const polls = [];
  page.on('request', (request) => request.url().includes('/poll') && polls.push(Date.now()));
  await press(page, 'Licence');
  await press(page, 'Buy a licence');

  const url = await scan(page);
  assert.equal(
    await page.getByRole('link', { name: 'Open the checkout' }).getAttribute('href'),
    url,
  );
  await inspect(page, 'checkout');
  await until(() => polls.length >= 3);
  assert.ok(polls[1] - polls[0] >= 1400 && polls[2] - polls[1] >= 1900, String(polls));

  await reload(page);
  const purchase = call(page, 'purchase');
  assert.equal(await scan(page), url);
  const code = new URL(url).searchParams.get('request_code');
  const { license_key } = await server.admin('POST', `/requests/${code}/fulfil`);
  const { state, key } = await purchase;
  assert.deepEqual([state, key], ['active', license_key]);
  await page.getByText(license_key).waitFor();
});

it('gives up a purchase on request', async () => {
  const page = await devices.open();
  const purchase = call(page, 'purchase');
  await press(page, 'Cancel');
  assert.equal((await purchase).code, 'cancelled');
  await page.getByLabel('Licence key').waitFor();
});

it('moves a licence to another device, and the plugin stops and starts with it', async () => {
  const key = await server.issue(application);
  const [old, next] = [await devices.open({ ...NARROW, ...DARK }), await devices.open()];
  await call(old, 'activate', key);
  assert.equal((await call(next, 'activate', key)).code, 'in-use');

  await press(old, 'Licence');
  await press(old, 'Deactivate…');
  await inspect(old, 'confirmation');
  await press(old, 'Deactivate');
  await old.getByText('free for another device').waitFor();
  await inspect(old, 'freed');
  assert.deepEqual(
    [await noticesOf(old), await old.getByText('Paid', { exact: true }).count()],
    [[NOTICE], 0],
  );
  assert.equal((await call(next, 'activate', key)).state, 'active');

  await call(next, 'deactivate');
  await call(old, 'activate', key);
  assert.deepEqual(await runsOf(old), ['start', 'stop', 'start']);
});

it('moves a licence from an offline device', async () => {
  const key = await server.issue(application);
  const [old, next] = [
    await devices.open({ ...DARK, viewport: { width: 800, height: 700 } }),
    await devices.open(),
  ];
  await call(old, 'activate', key);
  await devices.disconnect(old);

  assert.equal((await call(old, 'deactivate')).code, 'required');
  assert.deepEqual(
    [await stateOf(old), await runsOf(old)],
    ['pending-deactivation', ['start', 'stop']],
  );
  assert.equal((await call(old, 'activate', key)).code, 'pending-deactivation');
  assert.equal((await call(next, 'activate', key)).code, 'in-use');
  await inspect(old, 'pending-deactivation');

  const phone = await devices.phone(await scan(old), DARK);
  const offlineKey = await keyFrom(phone);
  await inspect(phone, 'phone-freed');
  assert.equal((await call(next, 'activate', key)).state, 'active');

  assert.equal((await call(old, 'completeOfflineActivation', offlineKey)).code, 'no-request');
  await finishWith(old, offlineKey);
  await reach(old, 'inactive');
});

it('tells on the phone what is wrong, and speaks the language of the page and of the phone', async () => {
  const phone = await devices.phone(`${server.origin}/`, { locale: 'de-CH' });
  await phone.getByLabel('Request from the device').fill('not a request');
  await press(phone, 'Schlüssel holen');
  await alertOf(phone, 'damaged');
  await inspect(phone, 'phone-problem');

  const page = await devices.open({ map: 'lang="de"' });
  const { message } = await call(page, 'activate', '');
  await press(page, 'Lizenz');
  await page.evaluate((texts) => window.addTranslations('de', texts), {
    Activate: 'Freischalten',
    [message]: 'Kein Schlüssel.',
  });
  await press(page, 'Freischalten');
  await alertOf(page, 'Kein Schlüssel.');
});
