import assert from 'node:assert/strict';
import { after, afterEach, before, it } from 'node:test';
import { assertNear } from '../support/properties.js';
import { idle, LOADER, startSite } from '../support/site.mjs';

const mapWith = (persist) =>
  `<geo-map basemap="none" lat="0" lon="0" zoom="4" style="height:200px"><geo-camera persist="${persist}"></geo-camera></geo-map>`;

let site;
let page;
before(async () => (site = await startSite()));
after(() => site.close());
afterEach(() => page.close());

async function zooms() {
  await idle(page);
  return page
    .locator('geo-map')
    .evaluateAll((maps) => maps.map((map) => map.camera.getView().zoom));
}

async function zoomIn(index) {
  await page.getByRole('button', { name: 'Zoom in' }).nth(index).click();
  await idle(page);
}

it('persist="hash" gives a link with both maps\' views, and Back steps through the moves', async () => {
  page = await site.open(LOADER + mapWith('hash') + mapWith('hash'));
  assert.deepEqual([await zooms(), new URL(page.url()).hash], [[4, 4], '']);
  for (const index of [0, 1, 1]) await zoomIn(index);
  const link = page.url();

  for (const expected of [
    [5, 5],
    [5, 4],
    [4, 4],
  ]) {
    await page.goBack();
    assert.deepEqual(await zooms(), expected);
  }
  await page.goForward();
  assert.deepEqual(await zooms(), [5, 4]);

  await page.goto('about:blank');
  await page.goto(link);
  assert.deepEqual(await zooms(), [5, 6]);
});

it('persist="hash-replace" keeps the link current, and Back leaves the page', async () => {
  page = await site.open(LOADER + mapWith('hash-replace'));
  await idle(page);
  await zoomIn(0);
  await zoomIn(0);
  const link = page.url();

  await page.goBack();
  assert.equal(page.url(), 'about:blank');
  await page.goto(link);
  assert.deepEqual(await zooms(), [6]);
});

it('persist="hash" lives beside the page\'s own anchors', async () => {
  page = await site.open(
    `${LOADER}<a href="#far">Jump</a><p style="height:2000px"></p><h2 id="far">Far</h2>${mapWith('hash')}<p style="height:2000px"></p>`,
  );
  await idle(page);
  await zoomIn(0);
  await page.getByText('Jump').click();
  assert.deepEqual(await zooms(), [5]);

  await zoomIn(0);
  const link = page.url();
  assert.match(link, /#far&map=v1_6_/);
  await page.goto('about:blank');
  await page.goto(link);
  assert.deepEqual(await zooms(), [6]);
  assertNear((await page.locator('#far').boundingBox()).y, 0, 1);
});

it('persist="local" survives a reload, and reports a damaged view without overwriting it', async () => {
  page = await site.open(LOADER + mapWith('local'));
  await idle(page);
  await zoomIn(0);
  await page.reload();
  assert.deepEqual(await zooms(), [5]);

  await page.evaluate(() => localStorage.setItem(localStorage.key(0), 'v1_5_0'));
  await page.reload();
  assert.deepEqual(
    [await zooms(), await page.evaluate(() => Object.values(localStorage))],
    [[4], ['v1_5_0']],
  );
  assert.ok(await page.getByText('damaged saved view').isVisible());
});
