import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, afterEach, before, describe, it } from 'node:test';
import { idle, LOADER, startSite } from '../support/site.mjs';

const MAP = '<geo-map basemap="none" lat="0" lon="0" zoom="3"';
const MARKER = '<geo-marker lat="0" lon="0" label="Office">Second floor</geo-marker>';

let site;
let page;
before(async () => (site = await startSite()));
after(() => site.close());
afterEach(async () => {
  const { faults } = page;
  await page.close();
  assert.deepEqual(faults, []);
});

async function assertMarkerWorks() {
  await page.getByRole('button', { name: 'Office' }).click();
  await page.getByText('Second floor').waitFor();
}

describe('one script tag', () => {
  it('loads only the elements that the page uses, also when they come later', async () => {
    page = await site.open(`${LOADER}${MAP}></geo-map>`);
    await idle(page);
    assert.equal(await page.evaluate(() => customElements.get('geo-marker')), undefined);

    await page.locator('geo-map').evaluate((map, markup) => (map.innerHTML = markup), MARKER);
    await assertMarkerWorks();
  });

  it('loads the expression code only for a layer that has expressions', async () => {
    const hasExpressions = () =>
      page.requests.some(
        (path) =>
          path.startsWith('/dist/') &&
          readFileSync(`.${path}`, 'utf8').includes('Unknown expression'),
      );
    page = await site.open(
      `${LOADER}${MAP}><geo-layer src="/demo/generated/alpine.geojson" hover></geo-layer></geo-map>`,
    );
    await idle(page);
    assert.equal(hasExpressions(), false);

    await page.locator('geo-layer').evaluate((layer) => (layer.paint = { 'fill-color': 'red' }));
    await idle(page);
    assert.equal(hasExpressions(), true);
  });

  it('asks for dense tiles on a dense screen', async () => {
    page = await site.open(
      `${LOADER}<geo-map basemap="/t/{z}/{x}/{y}{r}.png" zoom="0"></geo-map>`,
      { deviceScaleFactor: 2 },
    );
    await idle(page);
    assert.match(
      page.requests.find((path) => path.startsWith('/t/')),
      /@2x\.png$/,
    );
  });

  for (const [name, globe] of [
    ['flat map', ''],
    ['globe', '<geo-globe></geo-globe>'],
  ]) {
    it(`sharpens a ${name} each time the screen's density changes`, async () => {
      page = await site.open(
        `${LOADER}<geo-map basemap="world" zoom="1" style="width:300px"><geo-markers></geo-markers>${globe}</geo-map>`,
      );
      await idle(page);
      const devTools = await page.context().newCDPSession(page);
      for (const deviceScaleFactor of [2, 1]) {
        await devTools.send('Emulation.setDeviceMetricsOverride', {
          // Under emulation, media queries are checked only when the window's size changes too.
          width: 800 + deviceScaleFactor,
          height: 600,
          deviceScaleFactor,
          mobile: false,
        });
        await page.waitForFunction(
          (wanted) => {
            const canvases = [
              ...document.querySelector('geo-map').shadowRoot.querySelectorAll('canvas'),
            ];
            return canvases.length > 1 && canvases.every(({ width }) => width === wanted);
          },
          300 * deviceScaleFactor,
          { timeout: 10_000 },
        );
      }
    });
  }

  it('finds a map in the shadow root of an element that is defined later', async () => {
    page = await site.open(`${LOADER}<my-card></my-card>`);
    await page.evaluate((markup) => {
      customElements.define(
        'my-card',
        class extends HTMLElement {
          connectedCallback() {
            this.attachShadow({ mode: 'open' }).innerHTML = markup;
          }
        },
      );
    }, `${MAP}>${MARKER}</geo-map>`);
    await assertMarkerWorks();
  });

  it('works when it is included twice, even from two addresses', async () => {
    const other = `${site.origin.replace('127.0.0.1', 'localhost')}/dist/cdn`;
    page = await site.open(
      `${LOADER}${LOADER.replace('.js', '.js?again')}<script type="module" src="${other}/geo-elements.js"></script>
       <script type="module" src="${other}/api.js"></script>${MAP}>${MARKER}</geo-map>`,
    );
    await assertMarkerWorks();
    assert.equal(await page.getByRole('button', { name: 'Office' }).count(), 1);
  });

  it('lets a plugin be defined before the map, and use our OpenLayers', async () => {
    page = await site.open(`${LOADER}<my-dot for="map"></my-dot>`);
    const names = await page.evaluate(async (markup) => {
      const { definePlugin } = await import('/dist/cdn/api.js');
      const { Feature, Point, VectorLayer, VectorSource } = await import('/dist/cdn/ol.js');
      const source = new VectorSource({
        features: [new Feature({ name: 'Dot', geometry: new Point([0, 0]) })],
      });
      definePlugin('my-dot', {
        setup: (ctx) => void ctx.addLayer(new VectorLayer({ source, declutter: true })),
      });

      document.body.insertAdjacentHTML('beforeend', markup);
      const map = document.querySelector('geo-map');
      await map.whenIdle();
      return map
        .featuresAt(map.camera.project([0, 0]))
        .map(({ feature }) => feature.properties.name);
    }, `${MAP} id="map"></geo-map>`);
    assert.deepEqual(names, ['Dot']);
  });

  it('loads nothing else for a lazy map until it nears the screen', async () => {
    page = await site.open(
      `${LOADER}<p style="height:5000px"></p>${MAP} loading="lazy">${MARKER}</geo-map>`,
    );
    await page.waitForLoadState('networkidle');
    assert.deepEqual(page.requests.slice(1), ['/dist/cdn/geo-elements.js']);

    await page.keyboard.press('End');
    await assertMarkerWorks();
  });

  it('has the drawing of a lazy map in its form before anyone scrolls there', async () => {
    page = await site.open(`${LOADER}<form><div style="height:3000px"></div><geo-map loading="lazy">
      <geo-draw name="area" value='{"type":"Point","coordinates":[1,2]}'></geo-draw></geo-map></form>`);
    await page.waitForFunction(() =>
      new FormData(document.forms[0]).get('area')?.includes('[1,2]'),
    );
    assert.deepEqual(page.foreign, []);
  });

  it('keeps a lazy map from fetching, although another map has loaded the library', async () => {
    const lazy =
      '<geo-map loading="lazy" basemap="/tile/{z}/{x}/{y}"><geo-layer src="/data.json"></geo-layer></geo-map>';
    page = await site.open(
      `${LOADER}${MAP}><geo-layer></geo-layer></geo-map><p style="height:5000px"></p>${lazy}`,
    );
    await page.waitForLoadState('networkidle');
    assert.deepEqual(
      page.requests.filter((path) => /tile|data/.test(path)),
      [],
    );

    await Promise.all([
      page.waitForRequest(/data\.json/),
      page.waitForRequest(/tile\//),
      page.keyboard.press('End'),
    ]);
  });

  it("sends OpenStreetMap a Referer whatever the page's policy, and credits it", async () => {
    const referers = new Set();
    const fulfil = (route) => {
      referers.add(route.request().headers().referer);
      return route.fulfill({
        path: 'docs/map.png',
        headers: { 'access-control-allow-origin': '*' },
      });
    };
    page = await site.open(`${LOADER}<geo-map></geo-map>`, {
      headers: { 'referrer-policy': 'no-referrer' },
      before: (opening) => opening.route('https://tile.openstreetmap.org/**', fulfil),
    });
    await idle(page);
    assert.deepEqual([...referers], [`${site.origin}/`]);
    assert.ok(await page.getByRole('link', { name: '© OpenStreetMap contributors' }).isVisible());
  });
});

describe('200 maps that are made and removed', () => {
  it('leave no listeners, timers or heap behind', async () => {
    page = await site.open(LOADER, {
      before: (opening) =>
        opening.addInitScript(() => {
          // Watches the browser's own timers, to count those that are still waiting.
          window.timers = new Set();
          for (const [start, stop] of [
            ['setTimeout', 'clearTimeout'],
            ['setInterval', 'clearInterval'],
            ['requestAnimationFrame', 'cancelAnimationFrame'],
          ]) {
            const [begin, end] = [window[start], window[stop]];
            const key = (id) => `${start === 'requestAnimationFrame'}${id}`;
            window[stop] = (id) => window.timers.delete(key(id)) && end(id);
            window[start] = (act, ...rest) => {
              const id = begin(
                (...args) => {
                  if (start !== 'setInterval') window.timers.delete(key(id));
                  act(...args);
                },
                ...rest,
              );
              window.timers.add(key(id));
              return id;
            };
          }
        }),
    });

    const data =
      '<script type="application/geo+json">{"type":"Point","coordinates":[1,1]}</script>';
    const markup = `${MAP} style="height:150px;width:200px">${MARKER}<geo-layer>${data}</geo-layer><geo-markers>${data}</geo-markers>
      <geo-tiles src="/docs/map.png?{z}/{x}/{y}"></geo-tiles></geo-map>`;
    const cycle = (count) =>
      page.evaluate(
        async ([html, times]) => {
          window.maps = [];
          for (let i = 0; i < times; i++) {
            document.body.innerHTML = html;
            await customElements.whenDefined('geo-map');
            window.maps.push(new WeakRef(document.body.firstChild));

            // Some leave at rest, some in the middle of an animation, and some while they load.
            if (i % 4 === 0) await document.body.firstChild.whenIdle();
            if (i % 8 === 0)
              void document.body.firstChild.camera.moveTo({ zoom: 9 }, { duration: 60_000 });
            await new Promise(requestAnimationFrame);
            document.body.replaceChildren();
          }
        },
        [markup, count],
      );

    const devTools = await page.context().newCDPSession(page);
    const census = async () => {
      await page.waitForFunction(() => window.timers.size <= 1, null, {
        polling: 200,
        timeout: 8000,
      });
      // The last map lives on until the browser has finished with its aborted requests.
      for (let round = 0; round < 40; round++) {
        const isGone = await page.evaluate(() => window.maps.every((map) => !map.deref()));
        for (let i = 0; i < 3; i++) await devTools.send('HeapProfiler.collectGarbage');
        if (isGone) break;
        await page.waitForTimeout(200);
      }
      const { jsEventListeners } = await devTools.send('Memory.getDOMCounters');
      const { usedSize } = await devTools.send('Runtime.getHeapUsage');
      const [alive, timers] = await page.evaluate(() => [
        window.maps.filter((map) => map.deref()).length,
        window.timers.size,
      ]);
      return { jsEventListeners, usedSize, alive, timers };
    };

    await cycle(20);
    const first = await census();
    await cycle(200);
    const last = await census();

    assert.deepEqual([last.alive, last.timers], [0, 0]);
    assert.ok(
      last.jsEventListeners <= first.jsEventListeners,
      `${first.jsEventListeners} listeners became ${last.jsEventListeners}.`,
    );
    assert.ok(
      last.usedSize - first.usedSize < 1.5e6,
      `The heap grew by ${last.usedSize - first.usedSize} bytes.`,
    );
  });
});
