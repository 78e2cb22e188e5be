// Download, stop the server, reopen the page, and look.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { writeArchive } from '../../scripts/pmtiles-writer.mjs';
import { idle } from '../support/site.mjs';
import { vectorTile } from '../support/vector-tile.js';
import { AREA, call, colorOf, pixelsOf, png, tilesOf, useRig, VIEW } from './offline-rig.mjs';

const rig = useRig();

const GLOBE = '<geo-globe></geo-globe>';
const [WATER, LAND, RED, GREEN] = [
  [0, 0, 255],
  [255, 255, 0],
  [255, 0, 0],
  [0, 255, 0],
];
const CENTRE = tilesOf({ bbox: [8.49, 47.02, 8.49, 47.02], minZoom: 12, maxZoom: 12 })[0];
const WIDE = { bbox: [8, 46.5, 9, 47.5], minZoom: 0, maxZoom: 13 };
const EAST = { ...AREA, name: 'East', bbox: [8.6, 46.9, 8.98, 47.14] };
const ARCHIVE = { type: 'png', bounds: WIDE.bbox, leafSize: 16 };

const colorsIn = ({ grid }) => new Set(grid.map(String));
const moveTo = (page, view) =>
  page.locator('geo-map').evaluate((map, to) => map.camera.moveTo(to), view);

function serveStyle(source, more = []) {
  const fill = (id, color) => ({
    ...{ id, type: 'fill', source: 'base', 'source-layer': id },
    paint: { 'fill-color': `rgb(${color})` },
  });
  rig.tiles.files['/style.json'] = {
    version: 8,
    sources: {
      base: { type: 'vector', ...source },
      spot: { type: 'geojson', data: 'spot.json' },
    },
    sprite: 'sprite',
    glyphs: 'fonts/{fontstack}/{range}.glyphs',
    layers: [
      ...[fill('water', WATER), fill('land', LAND), ...more],
      {
        ...{ id: 'spot', type: 'symbol', source: 'spot' },
        layout: { 'icon-image': 'square', 'text-font': ['Plain Regular'] },
      },
    ],
  };
  Object.assign(rig.tiles.files, {
    '/spot.json': { type: 'Point', coordinates: [8.49, 47.02] },
    '/sprite.json': { square: { x: 0, y: 0, width: 50, height: 50, pixelRatio: 1 } },
    '/sprite.png': png(RED),
    '/fonts/Plain%20Regular/0-255.glyphs': Buffer.from([10, 0]),
  });
  return `${rig.tiles.origin}/style.json`;
}

/** Gives the reopened page, once it has shown the same pixels with no error. */
async function survives(page, area = AREA) {
  const online = await pixelsOf(page);
  const saved = await call(page, 'download', area);
  assert.equal(saved.complete, true, saved.message);

  const reopened = await rig.reopenOffline(page);
  assert.deepEqual(await pixelsOf(reopened), online);
  assert.deepEqual(await reopened.evaluate(() => window.errors), []);
  return Object.assign(reopened, { pixels: online });
}

for (const [where, child] of [
  ['flat', ''],
  ['on the globe', GLOBE],
]) {
  it(`raster tiles look the same ${where}, and are enlarged past the stored zoom`, async () => {
    const page = await survives(await rig.open(child));
    assert.deepEqual(page.pixels.centre, colorOf(CENTRE));

    await moveTo(page, { zoom: 14 });
    assert.deepEqual((await pixelsOf(page)).centre, colorOf(CENTRE));
    assert.deepEqual(await page.evaluate(() => window.errors), []);
  });

  it(`styled vector tiles look the same ${where}, with TileJSON, sprite and data`, async () => {
    rig.tiles.files['/tiles.json'] = { tiles: ['{z}/{x}/{y}.pbf'], maxzoom: 14 };
    const basemap = serveStyle({ url: 'tiles.json' });
    const page = await survives(await rig.open(child, { basemap }));
    assert.deepEqual(page.pixels.centre, RED);
    assert.ok([WATER, LAND].every((color) => colorsIn(page.pixels).has(String(color))));

    await moveTo(page, { zoom: 14 });
    assert.deepEqual((await pixelsOf(page)).grid[150 + 4], page.pixels.grid[150 + 2]);
    const glyphs = await page.evaluate(async (url) => {
      const { definePlugin } = await import('/dist/cdn/api.js');
      return new Promise((resolve) => {
        definePlugin('my-labels', { setup: (ctx) => void resolve(ctx.fetch(url)) });
        document.querySelector('geo-map').append(document.createElement('my-labels'));
      }).then((response) => response.status);
    }, `${rig.tiles.origin}/fonts/Plain Regular/0-255.glyphs`);
    assert.equal(glyphs, 200);
  });

  it(`a vector archive looks the same ${where}`, async () => {
    const tiles = tilesOf(WIDE).map((id) => [
      id,
      vectorTile((id[1] + id[2]) % 2 ? 'water' : 'land'),
    ]);
    rig.tiles.files['/a.pmtiles'] = writeArchive(tiles, { ...ARCHIVE, type: 'mvt' });
    const basemap = serveStyle({ url: 'pmtiles://a.pmtiles' });
    const page = await survives(await rig.open(child, { basemap }));
    assert.ok([WATER, LAND].every((color) => colorsIn(page.pixels).has(String(color))));
  });
}

for (const ranges of [true, false]) {
  it(`a raster archive is saved from a host that ${ranges ? 'has' : 'ignores'} ranges`, async () => {
    const tiles = tilesOf(WIDE).map((id) => [id, png(colorOf(id))]);
    const archive = (rig.tiles.files['/a.pmtiles'] = writeArchive(tiles, ARCHIVE));
    rig.tiles.ranges = ranges;
    const page = await survives(await rig.open('', { basemap: `${rig.tiles.origin}/a.pmtiles` }));
    assert.ok((await call(page, 'list'))[0].bytes < archive.length / 3);

    await moveTo(page, { zoom: 13 });
    assert.deepEqual((await pixelsOf(page)).centre, colorOf(CENTRE));
  });
}

for (const [grid, crs, corner, scale, columns] of [
  ['the usual pyramid', 'EPSG::3857', '-20037508.34 20037508.34', 559082264.0287178, 1],
  ['a grid in degrees', 'OGC:1.3:CRS84', '-180 90', 279541132.0143589, 2],
]) {
  it(`a WMTS on ${grid} looks the same`, async () => {
    const matrices = Array.from(
      { length: 15 },
      (_, z) => `<TileMatrix><ows:Identifier>${z}</ows:Identifier>
        <ScaleDenominator>${scale / 2 ** z}</ScaleDenominator><TopLeftCorner>${corner}</TopLeftCorner>
        <TileWidth>256</TileWidth><TileHeight>256</TileHeight>
        <MatrixWidth>${columns * 2 ** z}</MatrixWidth><MatrixHeight>${2 ** z}</MatrixHeight></TileMatrix>`,
    );
    rig.tiles.files['/wmts.xml'] = `<?xml version="1.0"?>
      <Capabilities xmlns="http://www.opengis.net/wmts/1.0" xmlns:ows="http://www.opengis.net/ows/1.1" version="1.0.0"><Contents>
      <Layer><ows:Identifier>topo</ows:Identifier><Style isDefault="true"><ows:Identifier>plain</ows:Identifier></Style>
      <Format>image/png</Format><TileMatrixSetLink><TileMatrixSet>grid</TileMatrixSet></TileMatrixSetLink>
      <ResourceURL format="image/png" resourceType="tile" template="${rig.tiles.origin}/{TileMatrix}/{TileCol}/{TileRow}.png"/></Layer>
      <TileMatrixSet><ows:Identifier>grid</ows:Identifier><ows:SupportedCRS>urn:ogc:def:crs:${crs}</ows:SupportedCRS>
      ${matrices.join('')}</TileMatrixSet></Contents></Capabilities>`;

    const page = await survives(await rig.open('', { basemap: `${rig.tiles.origin}/wmts.xml` }));
    assert.ok(colorsIn(page.pixels).size >= 4);
  });
}

it('data files, icons and the tiles of a layer are kept', async () => {
  const { origin, files } = rig.tiles;
  files['/huts.csv'] = 'name,lat,lon\nHut,47.04,8.44';
  files['/icon.png'] = png(GREEN);
  files['/zone.geojson'] = { type: 'Point', coordinates: [8.53, 47.0] };
  const children = `<geo-layer src="${origin}/{z}/{x}/{y}.pbf" source-layer="water" fill="#00f"></geo-layer>
    <geo-layer src="${origin}/zone.geojson" color="#f00" radius="20"></geo-layer>
    <geo-markers src="${origin}/huts.csv"></geo-markers>
    <geo-marker lat="47" lon="8.49" icon="${origin}/icon.png"></geo-marker>`;

  const page = await survives(await rig.open(children, { basemap: 'none' }));
  assert.ok([WATER, GREEN].every((color) => colorsIn(page.pixels).has(String(color))));
  assert.equal(await page.locator('geo-markers').evaluate((huts) => huts.store.size), 1);
});

it('the dark source is kept with the light one', async () => {
  const { origin, files } = rig.tiles;
  files[`/dark/${CENTRE.join('/')}.png`] = png([1, 2, 3]);
  const sources = `src="${origin}/{z}/{x}/{y}.png" src-dark="${origin}/dark/{z}/{x}/{y}.png"`;
  const page = await survives(
    await rig.open(`<geo-tiles ${sources}></geo-tiles>`, { basemap: 'none' }),
  );

  await page.locator('geo-map').evaluate((map) => (map.theme = 'dark'));
  assert.deepEqual((await pixelsOf(page)).centre, [1, 2, 3]);
});

it("the globe's terrain is kept", async () => {
  const terrain = `terrain="${rig.tiles.origin}/dem/{z}/{x}/{y}.png" terrain-encoding="terrarium"`;
  rig.tiles.fault = ({ path }, response) =>
    path.startsWith('/dem') && response.end(png([130, 0, 0]));
  const page = await survives(await rig.open(`<geo-globe ${terrain}></geo-globe>`), {
    ...AREA,
    minZoom: 0,
  });

  const height = await page
    .locator('geo-globe')
    .evaluate(({ maplibre }) => maplibre.queryTerrainElevation([8.49, 47.02]));
  assert.equal(Math.round(height), 512);
});

const EDITIONS = {
  'an archive': (color, padding) => {
    const tiles = tilesOf(WIDE).map((id) => [id, png(color, padding + 1)]);
    rig.tiles.files['/a.pmtiles'] = writeArchive(tiles, ARCHIVE);
    return `${rig.tiles.origin}/a.pmtiles`;
  },
  TileJSON: (color, edition) => {
    for (const id of tilesOf(WIDE))
      rig.tiles.files[`/v${edition}/${id.join('/')}.png`] = png(color);
    rig.tiles.files['/tiles.json'] = { tiles: [`v${edition}/{z}/{x}/{y}.png`] };
    return `${rig.tiles.origin}/tiles.json`;
  },
};

for (const [what, publish] of Object.entries(EDITIONS)) {
  it(`a new edition of ${what} replaces the old one for all areas together`, async () => {
    const page = await rig.open('', { basemap: publish(RED, 1) });
    await call(page, 'download', AREA);
    publish(GREEN, 2);
    await page.reload();
    await idle(page);
    assert.equal((await call(page, 'download', EAST)).complete, true);

    const reopened = await rig.reopenOffline(page);
    assert.deepEqual((await pixelsOf(reopened)).centre, GREEN);
    await moveTo(reopened, { center: [8.85, 47.02] });
    assert.deepEqual((await pixelsOf(reopened)).centre, GREEN);
  });

  it(`a refresh that breaks off in a new edition of ${what} leaves the old one whole`, async () => {
    const page = await rig.open('', { basemap: publish(RED, 1), view: VIEW });
    await call(page, 'download', AREA);
    publish(GREEN, 2);
    await page.reload();
    await idle(page);

    const last = rig.tiles.log.length + 15;
    rig.tiles.fault = (_, response) => rig.tiles.log.length > last && response.writeHead(403).end();
    const refresh = await call(page, 'download', { name: AREA.name, refresh: true });
    assert.equal(refresh.code, 'http-error');

    const reopened = await rig.reopenOffline(page);
    const { grid, centre } = await pixelsOf(reopened);
    assert.deepEqual([centre, colorsIn({ grid }).has(String(GREEN))], [RED, false]);
    assert.equal((await call(reopened, 'list'))[0].complete, true);
  });
}

it('an archive that is replaced while the page is open is saved in its new edition', async () => {
  const page = await rig.open('', { basemap: EDITIONS['an archive'](RED, 1) });
  EDITIONS['an archive'](GREEN, 2);
  assert.equal((await call(page, 'download', AREA)).complete, true);
  assert.deepEqual((await pixelsOf(await rig.reopenOffline(page))).centre, GREEN);
});

it('a sign-in page in place of the style does not hide the saved map', async () => {
  const page = await rig.open('', { basemap: serveStyle({ tiles: ['{z}/{x}/{y}.pbf'] }) });
  const online = await pixelsOf(page);
  await call(page, 'download', AREA);

  rig.tiles.fault = (_, response) => response.end('<!doctype html><title>Sign in</title>');
  await page.reload();
  assert.deepEqual(await pixelsOf(page), online);
});
