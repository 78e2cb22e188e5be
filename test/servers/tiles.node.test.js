import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { idle, LOADER, noticesOf, STRICT_POLICY } from '../support/site.mjs';
import { GRIDS, PARKS, startServers } from './servers.mjs';

let site;
before(async () => (site = await startServers()));
after(() => site.close());

/** A map of 200 pixels on the park's north-east corner, with about 50 metres to a pixel. */
async function open(t, attributes, content = '', options) {
  const [lon, lat] = PARKS[attributes.includes('31467') ? 1 : 0];
  site.asked.length = 0;
  const page = await site.open(
    `${LOADER}<geo-map basemap="none" lon="${lon + 0.01}" lat="${lat + 0.01}" zoom="11" style="width:200px;height:200px">
      <geo-tiles ${attributes}>${content}</geo-tiles></geo-map>`,
    options,
  );
  t.after(() => page.close());
  await idle(page);
  return page;
}

/** The park is red three pixels inside its corner, and not three pixels to the east or north. */
async function assertInPlace(page) {
  const reds = await page.evaluate(async () => {
    const image = await createImageBitmap(await document.querySelector('geo-map').toBlob());
    const canvas = new OffscreenCanvas(200, 200).getContext('2d');
    canvas.drawImage(image, 0, 0);
    const isRed = (x, y) => canvas.getImageData(x, y, 1, 1).data[1] < 60;
    return [isRed(97, 103), isRed(103, 103), isRed(97, 97)];
  });
  assert.deepEqual([reds, await noticesOf(page), page.faults], [[true, false, false], [], []]);
}

const tap = (page, x, y) => page.locator('geo-map').click({ position: { x, y } });

for (const code of Object.keys(GRIDS)) {
  test(`a WMS 1.3.0 in EPSG:${code} is drawn in its place`, async (t) => {
    await assertInPlace(
      await open(t, `src="/mapserv" layers="parks" params='{"crs":"EPSG:${code}"}'`),
    );
  });

  test(`a WMTS in EPSG:${code} is drawn in its place`, async (t) => {
    const src = '/mapcache/wmts/1.0.0/WMTSCapabilities.xml';
    await assertInPlace(await open(t, `src="${src}" params='{"matrixSet":"g${code}"}'`));
  });
}

test('a WMS in one national system is drawn on a map in another', async (t) => {
  const page = await open(t, `src="/national" layers="parks" params='{"CRS":"EPSG:2180"}'`);
  await page
    .locator('geo-map')
    .evaluate((map) => Object.assign(map, { projection: 'EPSG:3035', zoom: 12 }));
  await idle(page);
  await assertInPlace(page);
});

test('a WMS 1.1.1 has the easting first in every system', async (t) => {
  const params = '{"srs":"EPSG:2180","version":"1.1.1"}';
  await assertInPlace(await open(t, `src="/mapserv" layers="parks" params='${params}'`));
});

test('a pasted GetMap address sends each name once', async (t) => {
  const query =
    'service=WMS&request=GetMap&Layers=wells&width=768&height=330&bbox=1,2,3,4&srs=EPSG:4326&Bgcolor=0x000000';
  const params = '{"BGCOLOR":"0xFFFFFF","CRS":"EPSG:3857"}';
  await assertInPlace(await open(t, `src="/mapserv?${query}" layers="parks" params='${params}'`));

  for (const url of site.asked) {
    const names = [...new URLSearchParams(url.split('?')[1]).keys()].map((name) =>
      name.toUpperCase(),
    );
    assert.deepEqual(names, [...new Set(names)]);
  }
});

for (const version of ['1.3.0', '1.1.1']) {
  test(`a WMS ${version} is credited in its own words`, async (t) => {
    const page = await open(t, `src="/mapserv?version=${version}" layers="parks"`);
    const link = page.locator('[part=attribution] a');
    assert.equal(await link.textContent(), 'Survey <Office>');
    assert.equal(await link.getAttribute('href'), 'https://survey.test/');
  });
}

for (const [what, attributes, message] of [
  [
    'a wrong layer',
    'src="/mapserv" layers="parks,lakes"',
    /no layer "lakes"\. It has land, parks, wells\./,
  ],
  ['no layer', 'src="/mapserv?service=WMS"', /needs layers.*It has land, parks, wells\./],
  [
    'a system that it lacks',
    'src="/national" layers="parks"',
    /does not offer EPSG:3857, but .*EPSG:2180/,
  ],
  [
    'a wrong style',
    `src="/mapserv" layers="parks" params='{"styles":"x"}'`,
    /server says: .*Style \(x\) not defined/,
  ],
  [
    'a wrong WMTS layer',
    'src="/mapcache/wmts" layers="lakes"',
    /no layer "lakes"\. It has parks\./,
  ],
  [
    'an exception in place of capabilities',
    'src="/mapserv?service=WMS&request=GetCapabilities&version=9" type="wmts"',
    /answered with an error: .*Invalid version/,
  ],
]) {
  test(`the notice for ${what} gives the cause`, async (t) => {
    assert.match((await noticesOf(await open(t, attributes))).join(), message);
  });
}

for (const [what, attributes] of [
  ['JSON', 'src="/mapserv"'],
  ['GML in a north-first system', `src="/national" params='{"CRS":"EPSG:2180"}'`],
  ['text from version 1.1.1', `src="/mapserv?version=1.1.1" params='{"info_format":"text/plain"}'`],
]) {
  test(`popup shows what GetFeatureInfo gives as ${what}, and nothing beside it`, async (t) => {
    const page = await open(t, `${attributes} layers="parks" popup`);
    await tap(page, 115, 110);
    await idle(page);
    assert.equal(await page.locator('geo-popup').count(), 0);

    await tap(page, 90, 130);
    assert.equal(await page.locator('geo-popup strong').textContent(), 'Oak <Park>');
    assert.match(await page.locator('geo-popup table').textContent(), /trees41/);
    assert.deepEqual(await noticesOf(page), []);
  });
}

test('a template is filled from GetFeatureInfo, under a strict policy too', async (t) => {
  const page = await open(
    t,
    `src="/national" layers="parks" params='{"CRS":"EPSG:2180"}'`,
    '<template><p>{trees} trees</p></template>',
    { headers: { 'content-security-policy': `${STRICT_POLICY}; style-src 'unsafe-inline'` } },
  );
  await tap(page, 90, 130);
  assert.equal(await page.locator('geo-popup p').textContent(), '41 trees');
  assert.deepEqual(page.faults, []);
});
