import assert from 'node:assert/strict';
import { after, afterEach, before, it } from 'node:test';
import { bboxPolygon, featureCollection, point } from '@turf/turf';
import { fillStorage, idle, LOADER, secondTab, startSite } from '../support/site.mjs';

const KEY = 'geo-map-elements:fence:site';
const YARD = bboxPolygon([0, 0, 1, 1], { id: 'yard', properties: { name: 'The yard' } });
const INSIDE = [0.5, 0.5];

/** As the first release wrote it. Every later release must read it. */
const VERSION_1 = `{"version":1,
  "fences":[{"type":"Feature","id":"shop","properties":{"radius":100,"dwell":60000},"geometry":{"type":"Point","coordinates":[8,47]}}],
  "subjects":[{"id":"van","position":[8,47],"time":1700000000000,"accuracy":5,"live":false,
    "visits":[{"fence":"shop","since":1700000000000,"dwelt":false}]}],
  "origins":["method"],"markers":[]}`;

const inline = (geojson) =>
  `<script type="application/geo+json">${JSON.stringify(geojson)}</script>`;

let site;
let page;
before(async () => (site = await startSite()));
after(() => site.close());
afterEach(async () => {
  const { faults } = page;
  await page.close();
  assert.deepEqual(faults, []);
});

function keepLog() {
  window.log = [];
  for (const type of ['enter', 'exit', 'dwell', 'cross', 'permission']) {
    document.addEventListener(`geo-fence-${type}`, ({ detail }) =>
      window.log.push(`${detail.subject ?? detail.state} ${type}`),
    );
  }
  document.addEventListener('geo-error', ({ detail }) => window.log.push(detail.code));
}

async function open(children, options) {
  page = await site.open(
    `${LOADER}<geo-map basemap="none" lat="0" lon="0" zoom="6">${children}</geo-map>`,
    { before: (opening) => opening.addInitScript(keepLog), ...options },
  );
  await idle(page);
}

async function reload() {
  await page.reload();
  await idle(page);
}

const call = (method, ...args) =>
  page.locator('geo-fence').evaluate(
    (fence, [name, values]) => {
      const result = fence[name](...values);
      return result === fence ? undefined : result;
    },
    [method, args],
  );
const log = () => page.evaluate(() => window.log);
const logged = (line) => page.waitForFunction((text) => window.log.includes(text), line);

/** Opens a persisting fence over what an earlier page has stored. */
async function openOver(text) {
  await open('<geo-fence></geo-fence>');
  await page.evaluate(([key, value]) => localStorage.setItem(key, value), [KEY, text]);
  await page.locator('geo-fence').evaluate((fence) => fence.setAttribute('persist', 'site'));
}

it('persist keeps added fences and their visits across a reload', async () => {
  await open('<geo-fence persist="site"></geo-fence>');
  await call('add', YARD);
  await call('track', INSIDE);
  assert.deepEqual(await log(), ['me enter']);

  await reload();
  await call('track', INSIDE);
  assert.deepEqual([await log(), await call('statusOf', 'yard')], [[], 'occupied']);
  await call('delete', 'yard');
  assert.deepEqual(await log(), ['me exit']);

  await reload();
  assert.equal(await call('has', 'yard'), false);
});

const NAMELESS = { ...YARD, id: undefined };
for (const [name, markup] of Object.entries({
  'its own data': `<geo-fence persist="site">${inline(YARD)}</geo-fence>`,
  'data with no ids': `<geo-fence persist="site">${inline(NAMELESS)}</geo-fence>`,
  from: `<geo-fence persist="site" from="zones"></geo-fence><geo-layer id="zones">${inline(YARD)}</geo-layer>`,
})) {
  it(`persist fires no second enter for ${name}`, async () => {
    await open(markup);
    await call('track', INSIDE);
    await reload();
    await call('track', INSIDE);
    assert.deepEqual([await log(), (await call('getAll')).features.length], [[], 1]);

    await call('track', [2, 2]);
    assert.deepEqual(await log(), ['me exit']);
  });
}

it('persist lets a marker that is gone after the reload exit, and the others stay', async () => {
  const vans = featureCollection([point(INSIDE, {}, { id: 'a' })]);
  await open(
    `<geo-fence persist="site" subjects="vans">${inline(YARD)}</geo-fence><geo-markers id="vans">${inline(vans)}</geo-markers>`,
  );
  const extra = point(INSIDE, {}, { id: 'b' });
  await page.locator('geo-markers').evaluate((markers, van) => markers.add(van), extra);
  assert.deepEqual(await log(), ['a enter', 'b enter']);

  await reload();
  assert.deepEqual([await log(), await call('fencesOf', 'a')], [['b exit'], ['yard']]);
});

it('persist reads format version 1', async () => {
  await openOver(VERSION_1);
  assert.deepEqual(await call('occupantsOf', 'shop'), [
    { subject: 'van', since: 1700000000000, dwelling: false },
  ]);
  await call('track', [9, 47], { subject: 'van', time: 1700000090000 });
  assert.deepEqual(await log(), ['van dwell', 'van exit']);
});

for (const [name, text] of Object.entries({
  newer: VERSION_1.replace('"version":1', '"version":2'),
  'cut short': VERSION_1.slice(0, 90),
  damaged: VERSION_1.replace('"fence":"shop"', '"fence":"other"'),
})) {
  it(`persist reports stored data that is ${name}, works on, and never overwrites it`, async () => {
    await openOver(text);
    await call('add', YARD);
    await call('track', INSIDE);
    assert.deepEqual(await log(), ['storage-unreadable', 'me enter']);

    await reload();
    assert.equal(await page.evaluate((key) => localStorage.getItem(key), KEY), text);
  });
}

const inTab = (tab, act, value) => tab.locator('geo-fence').evaluate(act, value);
const untilHas = (tab, ids) =>
  tab.waitForFunction(
    (wanted) =>
      String(
        document
          .querySelector('geo-fence')
          .getAll()
          .features.map(({ id }) => id)
          .sort(),
      ) === wanted,
    String(ids),
    { polling: 50 },
  );

it("persist follows another tab's fences, and keeps the visits of both", async () => {
  await open('<geo-fence persist="site"></geo-fence>');
  const other = await secondTab(page);
  await Promise.all([
    call('add', YARD),
    inTab(other, (fence, shed) => void fence.add(shed), { ...YARD, id: 'shed' }),
  ]);
  for (const tab of [page, other]) await untilHas(tab, ['shed', 'yard']);

  await call('track', INSIDE, { subject: 'van' });
  await inTab(other, (fence, at) => void fence.delete('shed').track(at), INSIDE);
  await untilHas(page, ['yard']);
  assert.deepEqual(await other.evaluate(() => document.querySelector('geo-fence').fencesOf()), [
    'yard',
  ]);

  await other.close();
  await reload();
  assert.deepEqual((await call('occupantsOf', 'yard')).map(({ subject }) => subject).sort(), [
    'me',
    'van',
  ]);
});

it('persist writes a fence again that a tab which had not yet seen it wrote over', async () => {
  await openOver(VERSION_1);
  const other = await secondTab(page);
  await call('add', YARD);
  const isStored = (key) => localStorage.getItem(key).includes('yard');
  await other.waitForFunction(isStored, KEY, { polling: 50 });

  await other.evaluate(([key, text]) => localStorage.setItem(key, text), [KEY, VERSION_1]);
  await other.waitForFunction(isStored, KEY, { polling: 50 });
  await untilHas(page, ['shop', 'yard']);
});

it('persist never overwrites what a newer release stores while the page is open', async () => {
  const newer = VERSION_1.replace('"version":1', '"version":2');
  await openOver(VERSION_1);
  await page.evaluate(([key, text]) => localStorage.setItem(key, text), [KEY, newer]);
  await call('add', YARD);
  await logged('storage-unreadable');
  await reload();
  assert.equal(await page.evaluate((key) => localStorage.getItem(key), KEY), newer);
});

it('persist reports a full storage once, works on, and catches up when there is room', async () => {
  await open('<geo-fence persist="site"></geo-fence>');
  await fillStorage(page);
  await call('add', YARD);
  await logged('storage-full');
  await call('track', INSIDE);

  await page.evaluate(() => localStorage.removeItem('ballast'));
  await call('track', [0.6, 0.6]);
  await page.getByText('cannot be remembered').waitFor({ state: 'detached' });
  assert.deepEqual(await log(), ['storage-full', 'me enter']);
  await reload();
  assert.deepEqual(await call('fencesOf'), ['yard']);
});

it('persist reports a blocked storage, and works on', async () => {
  await open(`<geo-fence persist="site">${inline(YARD)}</geo-fence>`, {
    headers: { 'content-security-policy': 'sandbox allow-scripts' },
  });
  await page.getByText('cannot be remembered').waitFor();
  await call('track', INSIDE);
  assert.deepEqual(await call('fencesOf'), ['yard']);
});

it("follows the device's position, and tells when the permission changes", async () => {
  await open(`<geo-fence>${inline(YARD)}</geo-fence><geo-locate auto></geo-locate>`, {
    permissions: ['geolocation'],
    geolocation: { longitude: 0.5, latitude: 0.5, accuracy: 30 },
  });
  await logged('me enter');
  await page.context().clearPermissions();
  await page.waitForFunction(() => window.log.some((line) => line.endsWith(' permission')));
  assert.match(String(await log()), /^me enter,.*(denied|prompt) permission/);
});

it('notify shows the events that it names', async () => {
  await open(`<geo-fence notify="exit">${inline(YARD)}</geo-fence>`);

  // A headless browser has no place to show them, so this stands in for the system's.
  await page.evaluate(() => {
    window.Notification = class {
      static permission = 'granted';
      constructor(title) {
        window.log.push(title);
      }
    };
  });
  for (const position of [INSIDE, [2, 2]]) await call('track', position, { subject: 'Ann' });
  assert.deepEqual(await log(), ['Ann enter', 'Ann exit', 'Ann left The yard']);
});

it('notify says once that it has no permission', async () => {
  await open(`<geo-fence notify>${inline(YARD)}</geo-fence>`);
  for (const position of [INSIDE, [2, 2]]) await call('track', position);
  assert.deepEqual(await log(), ['me enter', 'notifications', 'me exit']);
});

it('works under a strict content security policy', async () => {
  const policy = "default-src 'self'; require-trusted-types-for 'script'";
  await open(`<geo-fence persist="site">${inline(YARD)}</geo-fence>`, {
    headers: { 'content-security-policy': policy },
    async before(opening) {
      await opening.addInitScript(keepLog);
      await opening.addInitScript(() =>
        document.addEventListener('securitypolicyviolation', ({ blockedURI }) => {
          // The test page's own icon is a data: address.
          if (blockedURI !== 'data') window.log.push(blockedURI);
        }),
      );
    },
  });
  await call('track', INSIDE);
  await idle(page);
  assert.deepEqual(await log(), ['me enter']);
});

it('the demo logs vehicles that enter, dwell and leave', async () => {
  page = await site.visit('/demo/fence.html');
  const lines = page.getByRole('log');
  for (const text of ['entered', 'is staying in', 'left']) {
    await lines.getByText(text).first().waitFor();
  }
  assert.match(await lines.textContent(), /Van \d entered \w+/);
});
