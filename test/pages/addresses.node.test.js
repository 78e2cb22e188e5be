// Share links, whose hosts are answered in the browser, and what a page's own headers change.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { idle, LOADER, noticesOf, startSite } from '../support/site.mjs';

const CSV = 'name,lat,lon\nHut,47,8\n';
const SHEETS = 'https://docs.google.com/spreadsheets/d';

/** Each link, and where its file is. */
const LINKS = {
  [`${SHEETS}/1a-B/edit?usp=sharing#gid=7`]: `${SHEETS}/1a-B/export?format=csv&gid=7`,
  [`${SHEETS}/e/2PACX-1/pubhtml`]: `${SHEETS}/e/2PACX-1/pub?output=csv`,
  [`${SHEETS}/1a-B/gviz/tq?tqx=out:csv`]: `${SHEETS}/1a-B/gviz/tq?tqx=out:csv`,
  'https://www.google.com/maps/d/u/0/viewer?mid=1x&ll=1,2':
    'https://www.google.com/maps/d/kml?mid=1x&forcekml=1',
  'https://github.com/me/huts/blob/main/data/huts.csv#L2':
    'https://raw.githubusercontent.com/me/huts/main/data/huts.csv',
  'https://gist.github.com/me/0f3a': 'https://gist.githubusercontent.com/me/0f3a/raw',
  'https://www.dropbox.com/scl/fi/a1/huts.csv?rlkey=r&dl=0':
    'https://dl.dropboxusercontent.com/scl/fi/a1/huts.csv?rlkey=r',
};

/** Sends a gzipped file in two halves, with the length of the compressed bytes. */
function sendGzipped(response) {
  const rows = Array.from({ length: 40_000 }, (_, i) => `Hut ${i},47,8\n`);
  const bytes = gzipSync(CSV + rows.join(''));
  response.writeHead(200, { 'content-encoding': 'gzip', 'content-length': bytes.length });
  setTimeout(() => response.write(bytes.subarray(0, bytes.length / 8)), 200);
  return setTimeout(() => response.end(bytes.subarray(bytes.length / 8)), 600);
}

let site, page;
before(async () => {
  site = await startSite({
    handle: ({ url }, response) => url === '/huts.csv' && sendGzipped(response),
  });
  page = await site.open(`${LOADER}<geo-map basemap="none"><geo-layer></geo-layer></geo-map>`);
  await page.route(
    ({ href }) => Object.values(LINKS).includes(href),
    (route) => route.fulfill({ body: CSV, headers: { 'access-control-allow-origin': '*' } }),
  );
  await idle(page);
});
after(() => site.close());

async function load(src) {
  await page.locator('geo-layer').evaluate((layer, value) => (layer.src = value), src);
  await idle(page);
  return (await noticesOf(page)).join();
}

for (const link of Object.keys(LINKS)) {
  test(`${link} is read from its download address`, async () => {
    const notices = await load(link);
    const count = await page
      .locator('geo-layer')
      .evaluate((layer) => layer.getAll().features.length);
    assert.deepEqual([notices, count, page.foreign], ['', 1, []]);
  });
}

for (const [link, advice] of [
  [`${SHEETS}/private/edit`, /Anyone with the link/],
  ['https://drive.google.com/file/d/1a/view', /Google Drive does not let.*your own site/],
  ['https://github.com/me/huts', /link to one file of a public repository/],
]) {
  test(`${link} gets advice that is not about CORS`, async () => {
    const notice = await load(link);
    assert.match(notice, advice);
    assert.doesNotMatch(notice, /CORS/);
  });
}

test('the progress of a gzipped reply is not measured against its compressed length', async () => {
  await page.evaluate(() => {
    window.totals = new Set();
    addEventListener(
      'geo-progress',
      ({ detail }) => detail.phase === 'download' && window.totals.add(detail.total),
    );
  });
  await load('/huts.csv');
  assert.deepEqual(await page.evaluate(() => [...window.totals]), [0]);
});

test('a position that the page has forbidden is not blamed on the visitor', async () => {
  const blocked = await site.open(
    `${LOADER}<geo-map basemap="none"><geo-locate auto></geo-locate></geo-map>`,
    {
      headers: { 'permissions-policy': 'geolocation=()' },
    },
  );
  assert.match(
    await blocked.locator('[part=notice] span').textContent(),
    /Its owner must allow geolocation/,
  );
});
