import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { idle, LOADER, noticesOf } from '../support/site.mjs';
import { startServers, WELLS } from './servers.mjs';

let site, page;
before(async () => {
  site = await startServers();
  page = await site.open(`${LOADER}<geo-map basemap="none"><geo-layer></geo-layer></geo-map>`);
  await idle(page);
});
after(() => site.close());

async function load(src) {
  await page.locator('geo-layer').evaluate((layer, value) => {
    layer.data = { type: 'FeatureCollection', features: [] };
    layer.src = value;
  }, src);
  await idle(page);
  return page.locator('geo-layer').evaluate((layer) => layer.getAll().features);
}

for (const [what, src] of [
  ['an OGC API collection', '/mapserv/land/ogcapi/collections/wells'],
  ['the page of its items', '/mapserv/land/ogcapi/collections/wells/items?f=html&limit=90'],
  ['a WFS with only a type name', '/mapserv?service=WFS&typeName=wells'],
  [
    'the capabilities of a WFS, with a type name',
    '/mapserv?service=WFS&request=GetCapabilities&typenames=wells',
  ],
  [
    'a WFS as GeoJSON',
    '/mapserv?service=WFS&version=2.0.0&request=GetFeature&typenames=wells&outputFormat=geojson',
  ],
  ['a WFS in a north-first system', '/national?service=WFS&typenames=wells'],
]) {
  test(`all 250 features come from ${what}`, async () => {
    const places = (await load(src)).map(({ geometry }) =>
      geometry.coordinates.map((degrees) => +degrees.toFixed(4)),
    );
    assert.deepEqual([await noticesOf(page), places], [[], WELLS]);
  });
}

for (const [what, src, reason] of [
  ['a WFS', '/mapserv?service=WFS&typeName=lakes', /TYPENAME 'lakes' doesn't exist/],
  [
    'a WFS 1.0',
    '/mapserv?service=WFS&version=1.0.0&typeName=lakes',
    /TYPENAME 'lakes' doesn't exist/,
  ],
  ['an OGC API', '/mapserv/land/ogcapi/collections/lakes', /Invalid collection/],
]) {
  test(`the notice has the reason that ${what} gives`, async () => {
    await load(src);
    assert.match((await noticesOf(page)).join(), reason);
  });
}
