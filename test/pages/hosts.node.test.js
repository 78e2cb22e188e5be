// What a hosting page can do to a map, and what a map's data must not do to the page.
import assert from 'node:assert/strict';
import { after, afterEach, before, describe, it } from 'node:test';
import { idle, LOADER, noticesOf, startSite, STRICT_POLICY } from '../support/site.mjs';

const inline = (geometry, properties = {}) =>
  `<script type="application/geo+json">${JSON.stringify({ type: 'Feature', id: 'it', geometry, properties }).replaceAll('<', '\\u003c')}</script>`;
const square = (x, y) => ({
  type: 'Polygon',
  coordinates: [
    [
      [x, y],
      [x + 2, y],
      [x + 2, y + 2],
      [x, y + 2],
      [x, y],
    ],
  ],
});

/** A map with every flat element, where `text` is in each name, label, property and credit. */
function everything(text = 'Words', more = '') {
  const attribute = text.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
  const properties = {
    name: text,
    [text]: text,
    link: 'javascript:ran=1',
    description: { '@type': 'html', value: text },
  };
  return `<geo-map basemap="world" lat="47" lon="10" zoom="5" label="${attribute}">
    <geo-layer src="/demo/generated/alpine.geojson" label="${attribute}" attribution="${attribute}"
      type="symbol" layout='{"text-field": ["get", "name"]}'></geo-layer>
    <geo-layer popup tooltip="name" hover>${inline(square(2, 44), properties)}</geo-layer>
    <geo-markers labels>${inline({ type: 'Point', coordinates: [16, 44] }, properties)}
      <template><a href="{link}" title="{name}">Shop {name}</a></template></geo-markers>
    <geo-marker lat="46" lon="10" label="${attribute}"></geo-marker>
    <geo-draw id="zones" label="${attribute}" name="${attribute}">${inline(square(12, 48), properties)}</geo-draw>
    <geo-fence from="zones" label="${attribute}"></geo-fence>
    <geo-offline></geo-offline><geo-controls></geo-controls><geo-locate></geo-locate>
    <geo-camera><geo-stop lat="47" lon="10">A stop</geo-stop></geo-camera>${more}
  </geo-map>`;
}

let site;
let page;
before(async () => (site = await startSite()));
after(() => site.close());
afterEach(async () => {
  const { faults, foreign } = page;
  await page.close();
  assert.deepEqual([faults, foreign], [[], []]);
});

/** Opens each popup and list. `check` runs while each is open. */
async function useEverything(check = () => {}) {
  await idle(page);
  const map = page.locator('geo-map');
  for (const [position, shown] of [
    [[3, 45], 'table'],
    [[16, 44.4], 'a'],
    [[10, 46.4], 'geo-marker [part=popup]'],
  ]) {
    await map.evaluate(
      ({ camera }, center) => camera.moveTo({ center }, { at: [400, 300] }),
      position,
    );
    await idle(page);
    await map.click({ position: { x: 400, y: 300 } });
    await page
      .locator(shown === 'a' ? 'geo-markers a' : shown)
      .filter({ visible: true })
      .first()
      .waitFor();
    await check();
    await page.keyboard.press('Escape');
  }
  await page.getByRole('button', { name: 'Layers' }).click();
  await check();
  assert.ok(await map.evaluate(async (element) => (await element.toBlob()).size > 1000));
  assert.deepEqual(await noticesOf(page), []);
}

describe('a strict content security policy with Trusted Types', () => {
  const TYPES = 'trusted-types lit-html dompurify';

  it('lets every element work', async () => {
    page = await site.open(LOADER + everything(), {
      headers: { 'content-security-policy': `${STRICT_POLICY}; ${TYPES}` },
    });
    await useEverything();
  });

  it('lets them work with the script on another origin', async () => {
    const other = site.origin.replace('127.0.0.1', 'localhost');
    page = await site.open(LOADER.replace('/dist', `${other}/dist`) + everything(), {
      headers: { 'content-security-policy': `${STRICT_POLICY}; ${TYPES}; script-src ${other}` },
    });
    await useEverything();
  });

  it('lets them work on the globe', async () => {
    page = await site.open(LOADER + everything('Words', '<geo-globe></geo-globe>'), {
      headers: { 'content-security-policy': `${STRICT_POLICY}; ${TYPES} geo-globe` },
    });
    await useEverything();
    assert.ok(await page.locator('geo-globe').evaluate(({ active }) => active));
  });

  it('leaves the map flat, with the reason, if it forbids the worker of the globe', async () => {
    page = await site.open(LOADER + everything('Words', '<geo-globe></geo-globe>'), {
      headers: { 'content-security-policy': `${STRICT_POLICY}; worker-src 'none'` },
    });
    await idle(page);
    assert.match((await noticesOf(page)).join(), /^The 3D view could not start its worker/);
    assert.equal(await page.locator('geo-globe').evaluate(({ active }) => active), false);
    page.faults = [];
  });

  it('lets the globe work from another origin, with blob: for its worker', async () => {
    const other = site.origin.replace('127.0.0.1', 'localhost');
    page = await site.open(
      LOADER.replace('/dist', `${other}/dist`) + everything('Words', '<geo-globe></geo-globe>'),
      {
        headers: {
          'content-security-policy': `${STRICT_POLICY}; script-src ${other}; worker-src blob: ${other}`,
        },
      },
    );
    await useEverything();
    assert.ok(await page.locator('geo-globe').evaluate(({ active }) => active));
  });
});

it('markup in names, properties, labels and credits never runs', async () => {
  const text = `"'><img src=x onerror=ran=1><svg onload=ran=1><a href="javascript:ran=1">x</a><script>ran=1</script>`;
  page = await site.open(LOADER + everything(text));
  await useEverything(async () => {
    const made = page.locator('[onerror], [onload], img[src=x], [href^=javascript]');
    assert.deepEqual([await made.count(), await page.evaluate(() => window.ran)], [0, undefined]);
  });
});

it("a page's own CSS changes no pixel of a map", async () => {
  const HOSTILE = `<style>* { box-sizing: content-box; line-height: 4; letter-spacing: 4px; text-transform: uppercase; font: italic 30px serif; color: red; text-align: right; text-indent: 20px; white-space: nowrap }
    div, button, canvas, svg, img, a, span { margin: 9px !important; padding: 9px !important; border: 5px solid red !important; max-width: 50px !important; float: left }</style>`;
  page = await site.open(LOADER + everything());
  await idle(page);
  const plain = await page.locator('geo-map').screenshot();
  await page.evaluate((css) => document.head.insertAdjacentHTML('beforeend', css), HOSTILE);
  await idle(page);
  assert.ok(plain.equals(await page.locator('geo-map').screenshot()));
});

it('in print, a map keeps its picture and its credit, and drops its buttons', async () => {
  page = await site.open(LOADER + everything());
  await idle(page);
  await page.emulateMedia({ media: 'print' });
  const buttons = await page
    .getByRole('button')
    .evaluateAll((all) => all.map((button) => button.ariaLabel));
  assert.deepEqual(
    buttons.filter((name) => name !== 'Words' && name),
    [],
  );
  assert.ok(await page.getByRole('link', { name: 'Natural Earth' }).isVisible());
  assert.match((await page.pdf()).toString('latin1'), /\/Subtype \/Image\s+\/Width \d{3}/);
});

it('fallback content shows with no script, and only then', async () => {
  const markup = `${LOADER}<geo-map basemap="none"><a href="#there">Directions</a></geo-map>`;
  page = await site.open(markup, { javaScriptEnabled: false });
  assert.ok(await page.getByText('Directions').isVisible());
  await page.close();

  page = await site.open(markup);
  await idle(page);
  assert.ok(await page.getByText('Directions').isHidden());
});

it('with consent, nothing contacts another origin until a consent manager agrees', async () => {
  page =
    await site.open(`${LOADER}<geo-map consent zoom="2"><geo-globe terrain="https://dem.test/{z}/{x}/{y}.png"></geo-globe>
    <geo-layer src="https://data.test/a.json"></geo-layer><geo-marker lat="0" lon="0" icon="https://icons.test/a.png"></geo-marker></geo-map>`);
  await idle(page);
  const panel = await page.locator('[part=consent]').textContent();
  const hosts = ['tile.openstreetmap.org', 'dem.test', 'data.test', 'icons.test'];
  assert.deepEqual(
    [hosts.filter((host) => panel.includes(host)), page.foreign, await noticesOf(page)],
    [hosts, [], []],
  );

  const asked = Promise.all(
    hosts.map((host) => page.waitForRequest((request) => request.url().includes(host))),
  );
  await page.locator('geo-map').evaluate((map) => map.grantConsent());
  await asked;
  page.foreign = [];
});

it('with forced colours, right to left and 320 pixels wide, the sea stays and a notice squeezes no button', async () => {
  page = await site.open(
    `${LOADER}<div dir="rtl">${everything('Words', '<geo-layer src="/gone.json"></geo-layer>')}</div>`,
    {
      forcedColors: 'active',
      viewport: { width: 336, height: 600 },
    },
  );
  await idle(page);
  assert.equal((await noticesOf(page)).length, 1);

  const controls = await page
    .locator('.control:has(button)')
    .evaluateAll((all) =>
      all
        .filter(({ offsetWidth }) => offsetWidth > 0)
        .map((control) => [
          control.scrollWidth <= control.offsetWidth,
          getComputedStyle(control).outlineColor,
        ]),
    );
  assert.ok(controls.length >= 5);
  assert.deepEqual(
    controls,
    controls.map(() => [true, 'rgb(0, 0, 0)']),
  );

  await page.locator('geo-map').evaluate(({ camera }) => camera.moveTo({ center: [-35, 30] }));
  await idle(page);
  const shot = await page.screenshot({ clip: { x: 168, y: 260, width: 1, height: 1 } });
  await page.emulateMedia({ forcedColors: 'none' });
  assert.ok(shot.equals(await page.screenshot({ clip: { x: 168, y: 260, width: 1, height: 1 } })));
});

it('Tab reaches the map, each control and each marker, and then leaves', async () => {
  page = await site.open(`${LOADER}${everything()}<a href="#after">After</a>`);
  await idle(page);
  const reached = [];
  while (reached.at(-1) !== 'After' && reached.length < 60) {
    await page.keyboard.press('Tab');
    reached.push(
      await page
        .locator(':focus')
        .last()
        .evaluate((element) => element.ariaLabel ?? element.textContent.trim()),
    );
  }

  const enabled = await page
    .getByRole('button', { disabled: false })
    .evaluateAll((all) =>
      all
        .filter((button) => !button.closest('[role=toolbar]'))
        .map((button) => button.ariaLabel ?? button.textContent.trim()),
    );
  assert.deepEqual(
    [reached.at(-1), enabled.filter((name) => !reached.includes(name))],
    ['After', []],
  );
});

it('a label along a line is drawn in a browser with no Intl.Segmenter, such as Firefox 124', async () => {
  const road = '{"type":"LineString","coordinates":[[-20,0],[0,3],[20,0]]}';
  page = await site.open(
    `${LOADER}<geo-map basemap="none" fit><geo-layer layout='{"text-field":"High Street","symbol-placement":"line"}'>
      <script type="application/geo+json">${road}</script></geo-layer></geo-map>`,
    { before: (opening) => opening.addInitScript(() => delete Intl.Segmenter) },
  );
  await idle(page);
  const labelled = await page.locator('geo-map').screenshot();
  await page.locator('geo-layer').evaluate((layer) => (layer.layout = { 'text-field': ' ' }));
  await idle(page);
  assert.deepEqual(
    [labelled.equals(await page.locator('geo-map').screenshot()), page.faults],
    [false, []],
  );
});
