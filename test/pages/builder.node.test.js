// From a file to a published map, as an editor does it.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, afterEach, before, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { featureCollection, point } from '@turf/turf';
import { idle, noticesOf, startSite, STRICT_POLICY } from '../support/site.mjs';
import { xlsxOf } from '../support/workbooks.js';

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');
const POLICY = `${STRICT_POLICY.replace('blob:', 'blob: https:')}; connect-src 'self' https://tile.openstreetmap.org`;
const HOSTILE = '</script></pre><img src=x onerror=ran=1> & "co" [/geo_map] <!--';
const inXml = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

const SHOPS = xlsxOf({
  Shops: [
    ['Name', 'Kind', 'Phone', 'Sales', 'lat', 'lon'],
    ['Alba', 'Cafe', '+41 31 555 01 01', 1.234, 46.948, 7.447],
    ['Bruno', 'Bar', null, 20, 47.071, 15.439],
    [inXml(HOSTILE), 'Cafe', null, 35, 45.764, 4.835],
    ['Dora', 'Bar', null, -8, 'north', 11.575],
  ],
  Wages: [
    ['Who', 'Pay'],
    ['A secret', 1],
  ],
});
const RATES = 'Country;Rate\nFrance;1,5\nGermny;-2,5\nSpain;7,25\nItaly;4\nWorld;9\n';

const folder = mkdtempSync(join(tmpdir(), 'geo-map-elements-'));
let site;
let page;
before(async () => (site = await startSite({ folders: { '/saved/': folder } })));
after(async () => {
  await site.close();
  rmSync(folder, { recursive: true });
});
afterEach(async () => {
  const { faults } = page;
  await Promise.all(site.browser.contexts().map((context) => context.close()));
  assert.deepEqual(faults, []);
});

async function openBuilder({ before: prepare, policy = POLICY, ...options } = {}) {
  page = await site.visit('/dist/cdn/builder.html', {
    viewport: { width: 1300, height: 900 },
    reducedMotion: 'reduce',
    async before(opening) {
      await opening.route('**/builder.html', (route) =>
        route.fulfill({
          path: 'dist/cdn/builder.html',
          headers: { 'content-security-policy': policy },
        }),
      );
      await prepare?.(opening);
    },
    ...options,
  });
  await page.getByText('Choose a file').waitFor();
}

const choose = (name, content) =>
  page
    .locator('[type=file]')
    .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
const says = (text) => page.getByRole('status').getByText(text).first().waitFor();
const codeOf = () => page.getByLabel('The code to paste').inputValue();
const valuesIn = (where, column) =>
  where
    .locator('geo-markers, geo-layer')
    .evaluate(
      (holder, name) => holder.getAll().features.map(({ properties }) => properties[name]),
      column,
    );

async function download(label = 'Download page') {
  const [saved] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: label }).click(),
  ]);
  const path = join(folder, saved.suggestedFilename());
  await saved.saveAs(path);
  return path;
}

/** Opens a downloaded page from the disk, tries it, and checks that it needed no other file. */
async function fromDisk(path, use) {
  const opened = await site.visit(pathToFileURL(path).href, { reducedMotion: 'reduce' });
  await idle(opened);
  await use(opened);
  await idle(opened);
  assert.deepEqual(
    [await noticesOf(opened), opened.faults, opened.requests, opened.files],
    [[], [], [], [path]],
  );
  assert.equal(await opened.evaluate(() => window.ran), undefined);
  assert.ok(!readFileSync(path, 'utf8').includes(new URL(site.origin).host));
}

it('makes a locator of a workbook, mends a row, and gives a page that works from the disk and opens again', async () => {
  const posts = [];
  await openBuilder({
    before: (opening) =>
      opening.on('request', (request) => request.method() !== 'GET' && posts.push(request.url())),
  });
  await choose('shops.xlsx', SHOPS);
  await says('3 places');
  assert.match(await codeOf(), /<geo-markers src="shops.xlsx" color-by="Kind">/);

  const row = page.getByRole('form', { name: 'Line 5' });
  assert.equal(await row.getByLabel('Name').inputValue(), 'Dora');
  await row.getByLabel('lat').fill('48.137');
  await row.getByLabel('lat').press('Enter');
  await says('4 places');
  await page.getByLabel('Title').fill('Our <shops>');
  await page.getByLabel('Labels').selectOption('Name');
  await idle(page);
  assert.deepEqual(await valuesIn(page, 'Sales'), [1.234, 20, 35, -8]);
  assert.equal((await valuesIn(page, 'Phone'))[0], '+41 31 555 01 01');

  const path = await download();
  assert.ok(!readFileSync(path, 'utf8').includes('A secret'));
  await fromDisk(path, async (opened) => {
    assert.equal(await opened.locator('h1').textContent(), 'Our <shops>');
    await opened.getByRole('combobox').fill('Lyon, France');
    await opened.getByRole('option', { name: 'Lyon' }).first().click();
    await idle(opened);
    await opened.getByRole('listitem').first().getByRole('button', { name: HOSTILE }).click();
    await opened.locator('geo-popup').getByText(HOSTILE).waitFor();
    await opened.getByRole('combobox').fill(`47°22'30"N 8°32'E`);
    await opened.getByRole('option', { name: '47.375' }).waitFor();
    await opened.keyboard.press('Escape');
    await opened.locator('geo-filter').getByRole('checkbox', { name: 'Bar' }).check();
    await opened.getByText('2 of 4').first().waitFor();
  });

  await page.reload();
  await says('4 places');
  assert.equal(await page.getByLabel('Labels').inputValue(), 'Name');
  const code = await codeOf();

  await openBuilder();
  await page.locator('[type=file]').setInputFiles(path);
  await says('4 places');
  assert.equal(await codeOf(), code);
  assert.equal(await page.getByLabel('Title').inputValue(), 'Our <shops>');
  assert.deepEqual(posts, []);
});

it('colours a pasted sheet of countries, and offers the name that was meant', async () => {
  await openBuilder({ permissions: ['clipboard-read', 'clipboard-write'] });
  await page.evaluate((text) => navigator.clipboard.writeText(text), RATES);
  await page.keyboard.press('ControlOrMeta+V');
  await says('3 countries');
  await page.getByRole('button', { name: 'Use Germany' }).click();
  await says('4 countries');
  await page.getByRole('button', { name: 'Leave it out' }).click();
  await page.locator('#checks').waitFor({ state: 'detached' });
  await idle(page);
  assert.deepEqual(await valuesIn(page, 'Rate'), [1.5, -2.5, 7.25, 4]);

  await page.getByRole('button', { name: 'Copy the code' }).click();
  assert.match(await page.evaluate(() => navigator.clipboard.readText()), /Germany;"-2,5"/);
  const path = await download();
  await fromDisk(path, async (opened) => {
    await opened.getByRole('checkbox', { name: 'No data' }).waitFor();
    const position = await opened.locator('geo-map').evaluate(({ camera }) => {
      const [x, y] = camera.project([10, 51]);
      return { x, y };
    });
    await opened.locator('geo-map').click({ position });
    await opened.getByText('Rate: -2.5').waitFor();
  });
  assert.ok(statSync(path).size < 2e6, 'The page has neither regions nor towns.');
  assert.deepEqual(page.foreign, []);
});

it('draws the outlines of regions in a downloaded page, or their points by size', async () => {
  await openBuilder();
  await choose('states.csv', 'state,farms\nTexas,248\nGeorgia,42\nOhio,78\n');
  await says('3 regions');
  await fromDisk(await download(), async (opened) =>
    assert.deepEqual(await valuesIn(opened, 'farms'), [248, 42, 78]),
  );

  await page.getByLabel('Show as').selectOption('Points');
  await page.getByLabel('Size by').selectOption('farms');
  await idle(page);
  assert.equal(await page.locator('geo-markers').evaluate(({ size }) => size), 3);
  await page.getByLabel('Language of the map').selectOption('de');
  await fromDisk(await download(), async (opened) => {
    await opened.locator('[part=sizes]').waitFor();
    await opened.getByRole('button', { name: 'Vergrößern' }).waitFor();
  });
});

it('gives a GPX from an address its profile, by keyboard on a phone', async () => {
  await openBuilder({ viewport: { width: 320, height: 640 }, hasTouch: true, isMobile: true });
  for (let i = 0; i < 2; i++) await page.keyboard.press('Tab');
  await page.keyboard.type(`${site.origin}/demo/generated/hike.gpx`);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await says('1 line');
  await idle(page);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);

  const downloaded = page.waitForEvent('download');
  const isThere = () => document.activeElement.textContent.trim() === 'Download page';
  for (let i = 0; i < 60 && !(await page.evaluate(isThere)); i++) await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  const path = join(folder, 'hike.html');
  await (await downloaded).saveAs(path);
  await fromDisk(path, (opened) => opened.getByText('3 hr 20 min').waitFor());

  const hosted = await site.visit('/saved/hike.html');
  await hosted.getByText('7.8 km').waitFor();
  assert.deepEqual(hosted.requests, ['/saved/hike.html']);

  await openBuilder();
  await page.locator('[type=file]').setInputFiles(path);
  await page.locator('geo-profile').getByText('3 hr 20 min').waitFor();
});

it('takes every page of a feature service, and a shared sheet by its link', async () => {
  await openBuilder({
    policy: 'default-src * data: blob:',
    async before(opening) {
      await opening.route('**/collections/trees/items*', (route) => {
        const url = new URL(route.request().url());
        const offset = Number(url.searchParams.get('offset'));
        url.searchParams.set('offset', offset + 10);
        const features = Array.from({ length: 10 }, (_, i) =>
          point([offset + i, 40], {}, { id: offset + i }),
        );
        const links = offset < 20 ? [{ rel: 'next', href: url.href }] : [];
        return route.fulfill({
          json: { ...featureCollection(features), links, numberMatched: 30 },
        });
      });
      await opening.route('https://docs.google.com/spreadsheets/d/abc/export?format=csv', (route) =>
        route.fulfill({ body: RATES, headers: { 'access-control-allow-origin': '*' } }),
      );
    },
  });
  const give = async (address) => {
    await page.getByLabel('Or paste cells').fill(address);
    await page.getByRole('button', { name: 'Read it' }).click();
  };
  await give(`${site.origin}/collections/trees`);
  await says('30 places');
  assert.match(await codeOf(), /src="http[^"]*\/collections\/trees"/);

  await page.getByText('Use other data').click();
  await give('https://docs.google.com/spreadsheets/d/private/edit');
  await page.getByRole('alert').getByText('Anyone with the link').waitFor();
  await give('https://docs.google.com/spreadsheets/d/abc/edit');
  await says('3 countries');
});

it('lets a wrong column be put right, and a dropped file take the place of another', async () => {
  await openBuilder();
  const drop = async (name, text) => {
    const dataTransfer = await page.evaluateHandle(
      (parts) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([parts[1]], parts[0]));
        return transfer;
      },
      [name, text],
    );
    await page.dispatchEvent('h1', 'drop', { dataTransfer });
  };
  await drop('a.csv', 'name,lat,lon\nTokyo,139.69,35.68\nPerth,115.86,-31.95');
  await page.getByRole('alert').getByText('look swapped').waitFor();
  await page.getByLabel('lat-column').selectOption('lon');
  await page.getByLabel('lon-column').selectOption('lat');
  await says('2 places');
  assert.match(await codeOf(), /src="a.csv" lat-column="lon" lon-column="lat"/);

  await drop(
    'page.html',
    '<!doctype html><script type="application/json" id="map-builder">{"version":2}</script>',
  );
  await page.getByRole('alert').getByText('newer builder').waitFor();
  await drop('b.txt', 'Dear reader');
  await page.getByRole('alert').getByText('b.txt').waitFor();
  await says('2 places');
});

it('writes tags, plain tags and an iframe that each show the data as text', async () => {
  await openBuilder();
  const header = '"<b onclick=ran=1>""x"';
  await choose(
    'a.csv',
    `name,${header},lat,lon\n"${HOSTILE.replaceAll('"', '""')}",y,47,8\nB,z,49,12`,
  );
  await says('2 places');
  await page.getByLabel('Basemap').selectOption('Countries');
  await page.getByLabel('Address of your file').fill('');
  await page.keyboard.press('Tab');

  for (const form of ['Tags', 'Plain tags', 'Iframe']) {
    await page.getByLabel(form, { exact: true }).check();
    const pasted = await site.open(await codeOf(), { viewport: { width: 1000, height: 900 } });
    const frame = pasted.frames().at(-1);
    await frame.locator('geo-list').getByRole('button', { name: HOSTILE }).click();
    await frame.locator('geo-popup').getByText('<b onclick=ran=1>"x: y').waitFor();
    assert.deepEqual(await valuesIn(frame, 'name'), [HOSTILE, 'B'], form);
    assert.deepEqual(
      [await noticesOf(frame), pasted.faults, await frame.evaluate(() => window.ran)],
      [[], [], undefined],
      form,
    );
  }

  await page.getByLabel('WordPress').check();
  await page.getByText('media library').waitFor();
  await page.getByLabel('Address of your file').fill('/uploads/a[1].csv');
  await page.keyboard.press('Tab');
  assert.match(
    await codeOf(),
    /^\[geo_map fit basemap="world" height="500"\]\n {2}\[geo_markers src="\/uploads\/a&#91;1&#93;.csv"\]<b>\{name\}<\/b><div>&lt;b onclick/,
  );
});

it('saves a corrected file in which no cell is a formula, and has no axe violations', async () => {
  await openBuilder();
  await choose('a.csv', 'name,lat,lon\n=1+1,47,-8\nB,near,9\n');
  await says('1 place');
  await idle(page);
  await page.evaluate(AXE);
  const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
  );

  await page.getByRole('button', { name: 'Leave it out' }).click();
  assert.equal(
    readFileSync(await download('Download a.csv'), 'utf8').trim(),
    "name,lat,lon\n'=1+1,47,-8",
  );
  await idle(page);
  assert.deepEqual(await valuesIn(page, 'name'), ['=1+1']);
});

it('leaves the work of a newer release as it is, and says that it cannot keep any', async () => {
  await openBuilder();
  await page.evaluate(
    () => new Promise((done) => (indexedDB.open('geo-map-elements.builder', 2).onsuccess = done)),
  );
  await page.reload();
  await choose('a.csv', 'name,lat,lon\nA,47,8\n');
  await page.getByText('cannot keep your work').waitFor();
});
