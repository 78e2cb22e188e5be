// Each format in a real page, under the strict content security policy.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { gunzipSync, zipSync } from 'fflate';
import { dbfOf, fitOf, photoAt, shpOf } from '../support/gis-files.js';
import { ESRI, GEORSS, GML, OSM, OVERPASS, TCX } from '../support/gis-texts.js';
import { assertNear } from '../support/properties.js';
import { idle, LOADER, noticesOf, startSite, STRICT_POLICY } from '../support/site.mjs';

const PLACE = [4.5, 50.5];

/** GDAL wrote these from the same point, with the name "Café". */
const sample = (name) => gunzipSync(readFileSync(new URL(`samples/${name}.gz`, import.meta.url)));

const SHAPEFILE = zipSync({
  'a.shp': shpOf([PLACE]),
  'a.dbf': dbfOf([['name', 'C', 9]], [['Café']]),
});

const FILES = {
  shapefile: SHAPEFILE,
  geopackage: sample('cafe.gpkg'),
  flatgeobuf: sample('cafe.fgb'),
  geoparquet: sample('cafe.parquet'),
  fit: fitOf([PLACE, [4.6, 50.6]]),
  photos: zipSync({ 'a.jpg': photoAt(PLACE), 'b.jpg': photoAt([1, 2]) }),
  ...{ GML, ESRI, OSM, OVERPASS, GEORSS, TCX },
};

const served = {
  ...FILES,
  csv: 'name,lat,lon\nCafé,50.5,4.5',
  geojson: JSON.stringify({
    type: 'FeatureCollection',
    features: [{ type: 'Point', coordinates: PLACE }],
  }),
  part: JSON.stringify({ ...JSON.parse(ESRI), exceededTransferLimit: true }),
};

let site;
before(async () => {
  const handle = ({ url }, response) =>
    url.startsWith('/file/') && response.end(served[url.slice(6)]);
  site = await startSite({ handle });
});
after(() => site.close());

async function openMap(content) {
  const headers = { 'content-security-policy': STRICT_POLICY };
  const page = await site.open(
    `${LOADER}<geo-map basemap="none" lat="50.5" lon="4.5" zoom="8">${content}</geo-map>`,
    { headers },
  );
  await idle(page);
  return page;
}

const firstPositionIn = (page, tag) =>
  page
    .locator(tag)
    .evaluate((element) => element.getAll().features[0].geometry.coordinates.flat().slice(0, 2));

async function drop(page, bytes, name) {
  const dataTransfer = await page.evaluateHandle(
    ([content, fileName]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(content)], fileName));
      return transfer;
    },
    [[...bytes], name],
  );
  await page.dispatchEvent('geo-map', 'drop', { dataTransfer });
}

describe('`src`, with no file name to go by,', () => {
  for (const name of Object.keys(FILES)) {
    it(`reads ${name}`, async () => {
      const page = await openMap(`<geo-layer src="/file/${name}"></geo-layer>`);
      assertNear(await firstPositionIn(page, 'geo-layer'), PLACE, 1e-6);
      assert.deepEqual([page.faults, await noticesOf(page)], [[], []]);
      await page.close();
    });
  }
});

it('a server’s note that it sent a part shows on the map', async () => {
  const page = await openMap('<geo-layer src="/file/part"></geo-layer>');
  assert.match((await noticesOf(page)).join(), /sent only 3 features/);
  await page.close();
});

it('a clean CSV or GeoJSON page downloads none of the other readers', async () => {
  // Words from the messages and names of each reader, which minifying leaves alone.
  const marks =
    /gpkg_geometry_columns|\.dbf file is cut|is FlatGeobuf|primary_column|curveRings|featureMembers|out geom|lat_long|HeartRateBpm|checksum is wrong|photo has no position|has a password/;
  const loadsReader = async (name) => {
    const page = await openMap(`<geo-layer src="/file/${name}"></geo-layer>`);
    assertNear(await firstPositionIn(page, 'geo-layer'), PLACE, 1e-6);
    await page.close();
    return page.requests.some(
      (path) => path.endsWith('.js') && marks.test(readFileSync(`.${path}`, 'utf8')),
    );
  };

  for (const name of ['csv', 'geojson']) assert.equal(await loadsReader(name), false, name);
  for (const name of ['shapefile', 'geopackage', 'GML'])
    assert.equal(await loadsReader(name), true, name);
});

it('a large photo is scaled down, and shown in its popup', async () => {
  const blank = await site.open('');
  const picture = await blank.evaluate(async () => {
    const context = new OffscreenCanvas(1200, 900).getContext('2d');
    const image = context.createImageData(1200, 900);
    image.data.forEach((_, i) => (image.data[i] = i % 4 === 3 ? 255 : (i * i) % 251));
    context.putImageData(image, 0, 0);
    const blob = await context.canvas.convertToBlob({ type: 'image/jpeg', quality: 0.7 });
    return new Uint8Array(await blob.arrayBuffer());
  });
  await blank.close();
  served.photo = photoAt(PLACE, Buffer.from(picture));

  const page = await openMap('<geo-layer popup src="/file/photo"></geo-layer>');
  await page.locator('geo-map').click();
  const size = await page.getByAltText('photo').evaluate(async (image) => {
    await image.decode();
    return [image.naturalWidth, image.naturalHeight];
  });
  assert.deepEqual([size, page.faults], [[640, 480], []]);
  await page.close();
});

describe('a dropped Shapefile', () => {
  it('is taken by <geo-draw>', async () => {
    const page = await openMap('<geo-draw></geo-draw>');
    await drop(page, SHAPEFILE, 'cafes.zip');
    await idle(page);
    assertNear(await firstPositionIn(page, 'geo-draw'), PLACE, 1e-6);
    await page.close();
  });

  it('is taken by the converter', async () => {
    const page = await site.visit('/demo/convert.html');
    await page.getByText('peaks.csv').waitFor();
    await drop(page, SHAPEFILE, 'cafes.zip');
    await page.getByText('cafes.zip: 1 feature').waitFor();
    assertNear(await firstPositionIn(page, 'geo-layer'), PLACE, 1e-6);
    await page.close();
  });

  it('is described by the drop page, as is a file that it cannot read', async () => {
    const page = await site.visit('/demo/drop.html');
    await page.getByText('The server sent only 5 features').waitFor();
    await drop(page, SHAPEFILE, 'cafes.zip');
    await page.getByText('Read as shapefile: 1 feature').waitFor();
    assert.deepEqual(await page.locator('#fields > *').allTextContents(), ['name', 'text']);

    await drop(page, SHAPEFILE.subarray(0, 90), 'cut.zip');
    await page.getByText('damaged or cut off').waitFor();
    await page.close();
  });
});
