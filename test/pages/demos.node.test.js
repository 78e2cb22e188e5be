import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { idle, startSite } from '../support/site.mjs';

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');

let site;
before(async () => (site = await startSite()));
after(() => site.close());

for (const file of readdirSync('demo').filter((name) => name.endsWith('.html'))) {
  describe(`demo/${file}`, () => {
    it('works with no network, has no axe violations, and fits 320 pixels', async () => {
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
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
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
