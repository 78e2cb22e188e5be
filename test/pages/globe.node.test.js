import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, afterEach, before, it } from 'node:test';
import { idle, LOADER, noticesOf, startSite } from '../support/site.mjs';

const MAP = `${LOADER}<geo-map basemap="world" lat="0" lon="0" zoom="3"><geo-marker lat="0" lon="0" label="Office">Second floor</geo-marker>`;

let site;
let page;
before(async () => (site = await startSite()));
after(() => site.close());
afterEach(async () => {
  const { faults, foreign } = page;
  await page.close();
  assert.deepEqual([faults, foreign], [[], []]);
});

it('the engine and its worker load from our own files, and only with the tag', async () => {
  const hasEngine = () =>
    page.requests.some(
      (path) =>
        path.startsWith('/dist/') && readFileSync(`.${path}`, 'utf8').includes('maplibregl-canvas'),
    );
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
  page = await site.open(`${MAP}<geo-globe></geo-globe></geo-map>`, {
    before: (opening) =>
      opening.addInitScript(() => {
        const { getContext } = HTMLCanvasElement.prototype;
        HTMLCanvasElement.prototype.getContext = function (kind, options) {
          return kind === '2d' ? getContext.call(this, kind, options) : null;
        };
      }),
  });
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
