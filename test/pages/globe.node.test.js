import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, afterEach, before, it } from 'node:test';
import { writeArchive } from '../../scripts/pmtiles-writer.mjs';
import { idle, LOADER, noticesOf, startSite } from '../support/site.mjs';

const MAP = `${LOADER}<geo-map basemap="world" lat="0" lon="0" zoom="3"><geo-marker lat="0" lon="0" label="Office">Second floor</geo-marker>`;

const withoutWebGl = (opening) =>
  opening.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return kind === '2d' ? getContext.call(this, kind, options) : null;
    };
  });

let site;
let page;
before(async () => (site = await startSite()));
after(() => site.close());
afterEach(async () => {
  const { faults, foreign } = page;
  await page.close();
  assert.deepEqual([faults, foreign], [[], []]);
});

/** Whether a script with this text is among those that the page has loaded. */
const hasFetched = (text) =>
  page.requests.some(
    (path) => path.startsWith('/dist/') && readFileSync(`.${path}`, 'utf8').includes(text),
  );

it('the engine and its worker load from our own files, and only with the tag', async () => {
  const hasEngine = () => hasFetched('maplibregl-canvas');
  page = await site.open(`${MAP}</geo-map>`);
  await idle(page);
  assert.deepEqual([hasEngine(), page.workers()], [false, []]);

  await page
    .locator('geo-map')
    .evaluate((map) => map.insertAdjacentHTML('beforeend', '<geo-globe></geo-globe>'));
  await idle(page);
  assert.ok(hasEngine());
  assert.match(page.workers()[0].url(), /^http:.*\/dist\/cdn\/chunks\/worker-/);
});

it('without WebGL the map stays usable, and says why', async () => {
  page = await site.open(`${MAP}<geo-globe></geo-globe></geo-map>`, { before: withoutWebGl });
  await idle(page);
  assert.deepEqual(await noticesOf(page), ['This browser has no WebGL 2, so the map stays flat.']);
  await page.getByRole('button', { name: 'Office' }).click();
  await page.getByText('Second floor').waitFor();
});

it("the demo's plugins work unchanged on a tilted globe", async () => {
  page = await site.visit('/demo/plugins.html', { reducedMotion: 'reduce' });
  const map = page.locator('geo-map');
  await idle(page);
  await map.evaluate(async (element) => {
    element.insertAdjacentHTML('beforeend', '<geo-globe></geo-globe>');
    await element.camera.moveTo({ center: [15, 30], zoom: 4, pitch: 45 });
    Object.assign(element.querySelector('demo-grid'), { color: '#f00' });
  });
  await idle(page);

  const [x, y] = await map.evaluate(({ camera }) => camera.project([20, 33]));
  await map.hover({ position: { x, y } });
  await page.getByText(/^(33\.0|32\.9)\d° N, (20\.0|19\.9)\d° E$/).waitFor();

  const [onLine, beside] = await map.evaluate(async (element) => {
    const image = await createImageBitmap(await element.toBlob());
    const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
    canvas.drawImage(image, 0, 0);
    return [
      [30, 30],
      [22, 24],
    ].map((position) => {
      const [left, top] = element.camera.project(position);
      const { data } = canvas.getImageData(left - 5, top - 5, 10, 10);
      return data.some((red, i) => i % 4 === 0 && red - data[i + 1] > 40);
    });
  });
  assert.deepEqual([onLine, beside], [true, false]);
});

for (const moment of ['at once', 'when it has drawn']) {
  it(`a context that is lost ${moment}, while the globe starts, leaves a flat map that says so`, async () => {
    page = await site.open(`${MAP}<geo-globe></geo-globe></geo-map>`, {
      before: (opening) =>
        opening.addInitScript((isAtOnce) => {
          const { getContext } = HTMLCanvasElement.prototype;
          HTMLCanvasElement.prototype.getContext = function (kind, options) {
            const gl = getContext.call(this, kind, options);
            const lose = () => gl.getExtension('WEBGL_lose_context')?.loseContext();
            if (this.className.includes('maplibregl') && isAtOnce) lose();
            else if (this.className.includes('maplibregl')) requestAnimationFrame(lose);
            return gl;
          };
          window.codes = [];
          document.addEventListener('geo-error', ({ detail }) => window.codes.push(detail.code));
        }, moment === 'at once'),
    });
    await idle(page);
    const state = await page.locator('geo-globe').evaluate(({ active }) => [active, window.codes]);
    assert.deepEqual(state, [false, ['webgl-lost']]);
  });
}

it('terrain comes from a PMTiles archive', async () => {
  page = await site.open(`${MAP}<geo-globe terrain-encoding="terrarium"></geo-globe></geo-map>`);
  const picture = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 256, height: 256 });
    // 131 × 256 + 232 − 32768 = 1000 m.
    Object.assign(canvas.getContext('2d'), { fillStyle: 'rgb(131 232 0)' }).fillRect(
      0,
      0,
      256,
      256,
    );
    return canvas.toDataURL().split(',')[1];
  });
  const body = writeArchive([[[0, 0, 0], Buffer.from(picture, 'base64')]], {
    type: 'png',
    bounds: [-180, -85, 180, 85],
  });
  await page.route('**/relief.pmtiles', (route) => route.fulfill({ body }));

  await page.locator('geo-globe').evaluate((globe) => (globe.terrain = 'relief.pmtiles'));
  await idle(page);
  const [, , altitude] = await page
    .locator('geo-map')
    .evaluate(({ camera }) => camera.unproject([400, 200]));
  assert.deepEqual([Math.round(altitude), await noticesOf(page)], [1000, []]);
});

it('the code for WebGL layers loads only with one, which says so if there is no WebGL', async () => {
  const hasCode = () => hasFetched('needs-mercator');
  page = await site.open(`${MAP}</geo-map>`, { before: withoutWebGl });
  await idle(page);
  assert.equal(hasCode(), false);

  await page.locator('geo-map').evaluate(async (map) => {
    await import('/demo/plugins/demo-wind.js');
    map.append(document.createElement('demo-wind'));
  });
  await idle(page);
  assert.deepEqual(
    [hasCode(), await noticesOf(page)],
    [true, ['<demo-wind> needs WebGL 2, which this browser does not give.']],
  );
});
