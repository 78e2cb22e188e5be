import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, afterEach, before, describe, it } from 'node:test';
import { fillStorage, idle, LOADER, secondTab, startSite } from '../support/site.mjs';

const mapWith = (attributes, children = '') =>
  `${LOADER}<geo-map basemap="none" lat="0" lon="0" zoom="10"><geo-draw ${attributes}>${children}</geo-draw></geo-map>`;
const point = (id) => ({
  type: 'Feature',
  id,
  properties: {},
  geometry: { type: 'Point', coordinates: [0, 0] },
});
const large = (id, length) => ({ ...point(id), properties: { note: 'x'.repeat(length) } });
const SEED = `<script type="application/geo+json">${JSON.stringify(point('seed'))}</script>`;

let site;
let page;
before(async () => (site = await startSite()));
after(() => site.close());
afterEach(async () => {
  const { faults } = page;
  await page.context().close();
  assert.deepEqual(faults, []);
});

const call = (tab, method, ...args) =>
  tab
    .locator('geo-draw')
    .evaluate((draw, [name, given]) => void draw[name](...given), [method, args]);
const idsOf = (tab) =>
  tab.locator('geo-draw').evaluate((draw) => draw.getAll().features.map(({ id }) => id));
const stored = () => page.evaluate(() => ({ ...localStorage }));

async function open(body, options) {
  page = await site.open(body, options);
  await idle(page);
}

async function reload() {
  await page.reload();
  await idle(page);
}

async function drawTriangle(x, y) {
  await page.getByRole('button', { name: 'Draw a polygon' }).click();
  for (const [dx, dy] of [
    [0, 0],
    [60, 0],
    [30, 50],
  ]) {
    await page.locator('geo-map').click({ position: { x: x + dx, y: y + dy } });
  }
}

describe('persist', () => {
  it("keeps the drawing and its order across reloads, in place of the page's own", async () => {
    await open(mapWith('persist="my plan"', SEED));
    assert.deepEqual(await stored(), {});
    await call(page, 'add', [point('z'), point('a')]);
    await reload();
    assert.deepEqual(await idsOf(page), ['seed', 'z', 'a']);
    assert.equal((await stored())['geo-map-elements:draw:my%20plan'], '{"version":1}');
    assert.deepEqual(
      JSON.parse((await stored())['geo-map-elements:draw:my%20plan:z']).feature,
      point('z'),
    );

    await call(page, 'set', [point('a'), point('z')]);
    await reload();
    assert.deepEqual(await idsOf(page), ['a', 'z']);
    await call(page, 'deleteAll');
    await reload();
    assert.deepEqual(await idsOf(page), []);
  });

  it("lets two tabs add, delete and undo without losing each other's features", async () => {
    await open(mapWith('persist="plan"'));
    const other = await secondTab(page);
    const agreeOn = async (ids) => {
      for (const tab of [page, other]) {
        await tab.waitForFunction(
          (wanted) =>
            String(
              document
                .querySelector('geo-draw')
                .getAll()
                .features.map(({ id }) => id)
                .sort(),
            ) === wanted,
          String(ids),
          { polling: 50 },
        );
      }
    };

    await Promise.all([
      call(page, 'add', point('a')),
      call(other, 'add', [point('b'), point('c')]),
    ]);
    await agreeOn(['a', 'b', 'c']);
    await Promise.all([call(page, 'undo'), call(other, 'delete', 'b')]);
    await agreeOn(['c']);
    await reload();
    assert.deepEqual(await idsOf(page), ['c']);
  });

  it('reports a full storage, keeps the drawing, and catches up when there is room', async () => {
    await open(mapWith('persist="plan"'));
    await fillStorage(page);
    await call(page, 'add', point('a'));
    await page.getByText('storage is full').waitFor();

    await page.evaluate(() => localStorage.removeItem('ballast'));
    await call(page, 'add', point('b'));
    await page.getByText('storage is full').waitFor({ state: 'detached' });
    await reload();
    assert.deepEqual(await idsOf(page), ['a', 'b']);
  });

  it('makes room in a full storage when a large shape is deleted', async () => {
    await open(mapWith('persist="plan"'));
    await call(page, 'add', large('old', 5000));
    await fillStorage(page);
    await call(page, 'add', point('new'));
    await page.getByText('storage is full').waitFor();

    await call(page, 'delete', 'old');
    await page.getByText('storage is full').waitFor({ state: 'detached' });
    await reload();
    assert.deepEqual(await idsOf(page), ['new']);
  });

  it('keeps nothing of a first save that failed, nor of one that an earlier release left', async () => {
    await open(mapWith('persist="plan"'));
    await call(page, 'add', [point('half'), large('rest', 6e6)]);
    await page.getByText('storage is full').waitFor();
    assert.deepEqual(await stored(), {});

    const left = JSON.stringify({ order: 1, feature: point('half') });
    await page.evaluate(
      (text) => localStorage.setItem('geo-map-elements:draw:plan:half', text),
      left,
    );
    await reload();
    await call(page, 'add', point('later'));
    await reload();
    assert.deepEqual(await idsOf(page), ['later']);
  });

  it('reports a blocked storage, and works on', async () => {
    await open(mapWith('persist="plan"'), {
      headers: { 'content-security-policy': 'sandbox allow-scripts' },
    });
    await page.getByText('storage is blocked').waitFor();
    await call(page, 'add', point('a'));
    assert.deepEqual(await idsOf(page), ['a']);
  });

  it('never overwrites what it cannot read', async () => {
    await open(mapWith('persist="plan"'));

    for (const content of [
      { 'geo-map-elements:draw:plan': '{"version":2}' },
      { 'geo-map-elements:draw:plan': 'not JSON' },
      {
        'geo-map-elements:draw:plan': '{"version":1}',
        'geo-map-elements:draw:plan:a': '{"order":1,"feature":5}',
      },
    ]) {
      await page.evaluate((items) => void Object.assign(localStorage, items), content);
      await reload();
      await page.getByText('cannot be read').waitFor();
      await call(page, 'add', point('a'));
      assert.deepEqual([await idsOf(page), await stored()], [['a'], content]);
    }
  });
});

describe('<geo-draw> on real pages', () => {
  it('is submitted by a plain form, under a strict policy with Trusted Types', async () => {
    const policy = "default-src 'self'; img-src 'self' data:; require-trusted-types-for 'script'";
    await open(`<form>${mapWith('name="area" required')}<button>Send</button></form>`, {
      headers: { 'content-security-policy': policy },
      before: (opening) =>
        opening.addInitScript(() =>
          document.addEventListener('securitypolicyviolation', ({ violatedDirective }) =>
            reportError(new Error(violatedDirective)),
          ),
        ),
    });
    await page.getByRole('button', { name: 'Send' }).click();
    await page.locator('[part=draw-problem]').waitFor();

    await drawTriangle(300, 100);
    await page.getByRole('button', { name: 'Finish' }).click();
    await page.getByRole('button', { name: 'Send' }).click();
    await page.waitForURL(/area=/);
    const { features } = JSON.parse(new URL(page.url()).searchParams.get('area'));
    assert.equal(features[0].geometry.coordinates[0].length, 4);
  });

  it('exports GeoJSON when no more code can be fetched, and says why it cannot export the rest', async () => {
    await open(mapWith(''));
    await call(page, 'add', point('a'));
    await page.route('**/dist/**', (route) => route.fulfill({ status: 404 }));

    const [text, ...failures] = await page
      .locator('geo-draw')
      .evaluate((draw) =>
        Promise.all(
          [draw.exportAs(), draw.exportAs('gpx'), draw.importFile('POINT(1 2)')].map((result) =>
            result.catch(({ name }) => name),
          ),
        ),
      );
    assert.deepEqual(
      [JSON.parse(text).features, failures],
      [[point('a')], ['GeoError', 'GeoError']],
    );
  });

  it('has no axe violations and stays inside 320 pixels while drawing, right to left', async () => {
    await open(`<main dir="rtl"><h1>Map</h1>${mapWith('')}</main>`, {
      viewport: { width: 320, height: 600 },
      colorScheme: 'dark',
    });
    await drawTriangle(70, 60);
    await page.evaluate(readFileSync('node_modules/axe-core/axe.min.js', 'utf8'));
    const { violations } = await page.evaluate(() => window.axe.run());
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );

    // A trial click fails on a button that is covered or cut off.
    for (const button of await page.locator('geo-map button:enabled').all()) {
      await button.click({ trial: true, timeout: 3000 });
    }
  });

  it("runs the manual's own mode from plain JavaScript", async () => {
    const [, example] = /## A mode of your own.*?```js(.*?)```/s.exec(
      readFileSync('docs/draw.md', 'utf8'),
    );
    await open(
      `${mapWith('mode="draw_zone" controls="zone"')}<script type="module">${example}</script>`,
    );
    await page.getByRole('button', { name: 'Add a 500 m zone', pressed: true }).waitFor();
    await page.locator('geo-map').click();

    const { features } = await page.locator('geo-draw').evaluate((draw) => draw.getAll());
    assert.deepEqual(
      features.map(({ properties }) => properties.radius),
      [500],
    );
    assert.equal(await page.locator('[part=notice]').count(), 0);
  });

  it('the editor demo renames a shape, and exports it', async () => {
    page = await site.visit('/demo/editor.html');
    await idle(page);
    await page.getByRole('button', { name: 'Rome' }).click();
    await page.getByLabel('Name').fill('Roma');
    await page.getByLabel('Format').selectOption('gpx');
    await page.getByLabel('Name').blur();

    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Export' }).click(),
    ]);
    assert.match(readFileSync(await download.path(), 'utf8'), /<name>Roma<\/name>/);
  });

  it('the delivery demo sends the area with the other fields', async () => {
    page = await site.visit('/demo/delivery-area.html', { viewport: { width: 1100, height: 800 } });
    await idle(page);
    await drawTriangle(320, 240);
    await page.keyboard.press('Enter');
    await page.getByRole('button', { name: 'Save' }).click();
    assert.match(
      await page.locator('#sent').textContent(),
      /^area = \{.*Polygon.*\nshop = Corner Bakery/,
    );
  });
});
