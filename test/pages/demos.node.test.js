import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { idle, startSite } from '../support/site.mjs';

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');

const PAGES = readdirSync('demo')
  .filter((name) => name.endsWith('.html') && name !== 'builder.html')
  .sort();

let site;
before(async () => (site = await startSite()));
after(() => site.close());

for (const file of PAGES) {
  describe(`demo/${file}`, () => {
    it('works with no network, has no axe violations, and fits 320 pixels, right to left too', async () => {
      const page = await site.visit(`/demo/${file}`, {
        reducedMotion: 'reduce',
        before: (opening) =>
          opening.addInitScript(() => {
            window.errors = [];
            document.addEventListener('geo-error', ({ detail }) =>
              window.errors.push(detail.message),
            );
          }),
      });
      if ((await page.locator('geo-map').count()) > 0) await idle(page);

      await page.evaluate(AXE);
      const { violations } = await page.evaluate(() => window.axe.run({ iframes: false }));
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        [],
      );

      await page.setViewportSize({ width: 320, height: 600 });
      for (const dir of ['ltr', 'rtl']) {
        const width = await page
          .locator('html')
          .evaluate((html, value) => Object.assign(html, { dir: value }).scrollWidth, dir);
        assert.equal(width, 320, dir);
      }
      assert.deepEqual(
        [page.faults, page.foreign, await page.evaluate(() => window.errors)],
        [[], [], []],
      );
      await page.close();
    });
  });
}

it('the read-out plugin follows the pointer', async () => {
  const page = await site.visit('/demo/plugins.html');
  await idle(page);
  await page.locator('geo-map').hover();
  assert.match(await page.locator('output').textContent(), /^(4\.\d\d|5\.\d\d)° N, 0\.\d\d° [EW]$/);
  await page.close();
});

it('the converter shows a dropped file with its warnings, and saves it in another format', async () => {
  const page = await site.visit('/demo/convert.html');
  await page.getByText('peaks.csv').waitFor();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['name,lat,lon\nA & B,1,2\nC,north,2'], 'shops.csv'));
    return transfer;
  });
  await page.dispatchEvent('geo-map', 'drop', { dataTransfer });
  await page.getByText('Line 3: The row was skipped').waitFor();

  await page.getByLabel('Save as').selectOption('gpx');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Save' }).click(),
  ]);
  assert.equal(download.suggestedFilename(), 'shops.gpx');
  assert.match(
    readFileSync(await download.path(), 'utf8'),
    /<wpt lat="1" lon="2"><name>A &amp; B<\/name>/,
  );
  await page.close();
});

it('files are read in a worker, which has no DOM', async () => {
  const page = await site.open('');
  const name = await page.evaluate(async () => {
    const code = `import { readGeo } from '${location.origin}/dist/cdn/formats.js';
      postMessage((await readGeo('<gpx><wpt lat="1" lon="2"><name>Hut</name></wpt></gpx>')).data.features[0].properties.name);`;
    const worker = new Worker(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })), {
      type: 'module',
    });
    return new Promise((resolve, reject) =>
      Object.assign(worker, { onmessage: ({ data }) => resolve(data), onerror: reject }),
    );
  });
  assert.equal(name, 'Hut');
  await page.close();
});

const viewOf = (page) => page.locator('geo-map').evaluate(({ camera }) => camera.getView());

it('the story moves the map as the page scrolls', async () => {
  const page = await site.visit('/demo/story.html', {
    reducedMotion: 'reduce',
    viewport: { width: 1000, height: 700 },
  });
  await idle(page);
  assert.equal(Math.round((await viewOf(page)).center[0]), 10);
  await page.keyboard.press('End');
  await page.waitForFunction(
    () => document.querySelector('geo-map').camera.getView().center[0] > 28,
  );
  await page.close();
});

it('the visited countries toggle, filter, and take the camera to a country', async () => {
  const page = await site.visit('/demo/visited.html', { reducedMotion: 'reduce' });
  await idle(page);
  const map = page.locator('geo-map');
  const [x, y] = await map.evaluate(({ camera }) => camera.project([3, 27]));
  await map.click({ position: { x, y } });
  await page.getByLabel('Filter the layer').check();
  await idle(page);
  const hits = await map.evaluate((element) =>
    [
      [3, 27],
      [17, 27],
    ].map((at) => element.featuresAt(element.camera.project(at)).length),
  );
  assert.deepEqual(hits, [1, 0]);
  const selected = await page.locator('geo-layer').evaluate((layer) => layer.getSelected().sort());
  assert.deepEqual(selected, ['BR', 'CA', 'DZ', 'ES', 'IN', 'IT', 'JP', 'KE']);

  await page.getByRole('button', { name: 'Algeria' }).click();
  await idle(page);
  assert.deepEqual((await viewOf(page)).center.map(Math.round), [2, 28]);
  await page.close();
});

it('the chase camera stays behind the bus', async () => {
  const page = await site.visit('/demo/chase.html', { reducedMotion: 'reduce' });
  await page.waitForFunction(() => document.querySelector('geo-map').camera?.getView().pitch > 60);
  const start = await viewOf(page);
  await page.getByLabel('Drive').check();
  await page.waitForFunction(
    (from) => document.querySelector('geo-marker').lat > from + 1e-4,
    start.center[1],
  );
  await page.getByLabel('Drive').uncheck();
  const [x, y] = await page
    .locator('geo-marker')
    .evaluate(({ map, position }) =>
      map.camera.project(position).map((value, axis) => value / map.camera.getSize()[axis]),
    );
  assert.deepEqual(
    [x.toFixed(2), y.toFixed(2), Math.round(start.bearing) % 360],
    ['0.50', '0.50', 0],
  );
  await page.close();
});

it('the gallery has every example, each beside its source', async () => {
  const page = await site.visit('/demo/');
  const linked = await page
    .locator('nav a')
    .evaluateAll((links) => links.map((link) => link.getAttribute('href')));
  assert.deepEqual([...linked, 'index.html'].sort(), PAGES);

  await page.getByRole('link', { name: 'Choropleth' }).click();
  await page.frameLocator('iframe').locator('geo-map[projection]').waitFor();
  await page.locator('code').getByText('<geo-layer').first().waitFor();
  assert.equal(
    await page.locator('code').textContent(),
    readFileSync('demo/choropleth.html', 'utf8'),
  );

  await page.getByRole('link', { name: 'Build a map' }).click();
  await page.getByText('Choose a file').waitFor();
  await page.goto(`${site.origin}/demo/builder.html`);
  await page.getByText('Choose a file').waitFor();
  await page.close();
});

it('the demos made of tags have no script but the loader', () => {
  for (const name of ['shop-finder', 'rates', 'tremors', 'live-fleet'])
    assert.equal(readFileSync(`demo/${name}.html`, 'utf8').match(/<script/g).length, 1, name);
});

it('the shop finder finds a shop by its words, and opens its popup', async () => {
  const page = await site.visit('/demo/shop-finder.html', { reducedMotion: 'reduce' });
  await idle(page);
  await page.getByRole('combobox').fill('zurich old');
  await page.getByRole('option', { name: 'Zürich Old Town' }).click();
  await page.locator('geo-popup').getByText('Bakery, open 6:00–19:00').waitFor();
  await page.close();
});

it('the live fleet follows its file, and keeps a popup open', async () => {
  const page = await site.visit('/demo/live-fleet.html', { reducedMotion: 'reduce' });
  await page.locator('geo-list').getByRole('button', { name: 'Lorry 1 Delayed' }).click();
  await page.locator('geo-popup').getByText('Delayed').waitFor();

  const body = readFileSync('demo/generated/lorries.csv', 'utf8').replace('Delayed', 'Loading');
  await page.route(/lorries\.csv/, (route) => route.fulfill({ body }));
  await page.locator('geo-popup').getByText('Loading').waitFor();
  await page.close();
});

it('the wind blows, a click chooses a building, and the radar fades', async () => {
  let page = await site.visit('/demo/wind.html');
  const picture = () => page.locator('geo-map').screenshot();
  await idle(page);
  assert.ok(!(await picture()).equals(await picture()));
  await page.close();

  page = await site.visit('/demo/buildings.html');
  await idle(page);
  const [x, y] = await page.locator('geo-map').evaluate((map) => {
    const row = Array.from({ length: 50 }, (_, i) => [200 + 8 * i, 250]);
    return row.filter((pixel) => map.featuresAt(pixel, { tolerance: 0 }).length > 0)[1];
  });
  await page.locator('geo-map').click({ position: { x, y } });
  assert.equal(await page.locator('geo-layer').evaluate((layer) => layer.getSelected().length), 1);
  await page.close();

  page = await site.visit('/demo/radar.html');
  await idle(page);
  const before = await picture();
  await page.getByRole('slider').press('Home');
  await idle(page);
  assert.ok(!before.equals(await picture()));
  await page.close();
});
