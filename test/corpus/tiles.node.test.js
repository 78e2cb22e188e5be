import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { CORPUS, idle, LOADER, startSite, STRICT_POLICY } from '../support/site.mjs';

const STYLES = {
  'maptiler-3d': { tiles: ['/corpus/tiles/openmaptiles/{z}/{x}/{y}.pbf'], maxzoom: 14 },
  'mapbox-basic-v9': { tiles: ['/corpus/tiles/sanfrancisco/{z}/{x}/{y}.mvt'], maxzoom: 15 },
  'protomaps-light-2020': { url: 'pmtiles:///corpus/tiles/firenze-vector.pmtiles' },
};
const VIEWS = {
  'maptiler-3d': 'lat="42.253" lon="-89.11" zoom="16"',
  'mapbox-basic-v9': 'lat="37.7707" lon="-122.4426" zoom="17"',
  'protomaps-light-2020': 'lat="43.7731" lon="11.256" zoom="16"',
};

/** Serves a style of the corpus with the local tiles as its source. */
function handle(request, response) {
  const name = /^\/style\/(.+)\.json/.exec(request.url)?.[1];
  if (!name) return false;

  const style = JSON.parse(readFileSync(join(CORPUS, `styles/${name}.json`)));
  const sources = { [Object.keys(style.sources)[0]]: { type: 'vector', ...STYLES[name] } };
  return response.end(JSON.stringify({ ...style, sources, sprite: undefined }));
}

describe('the tiles and styles of the corpus', () => {
  let site;
  before(async () => (site = await startSite({ handle })));
  after(() => site.close());

  /** Runs a function on an idle map under a strict policy, which must show no fault. */
  async function onMap(attributes, children, act) {
    const markup = `${LOADER}<geo-map ${attributes} basemap="none">${children}</geo-map>`;
    const page = await site.open(markup, { headers: { 'content-security-policy': STRICT_POLICY } });
    await idle(page);

    const result = await page.locator('geo-map').evaluate(act);
    const notices = await page.locator('[part=notice]').allTextContents();
    assert.deepEqual([page.foreign, page.faults, notices], [[], [], []]);
    if (process.env.GEO_SCREENSHOTS) {
      await page.screenshot({ path: join(process.env.GEO_SCREENSHOTS, `${Date.now()}.png`) });
    }
    await page.close();
    return result;
  }

  /** The commonest colours of the picture. */
  async function colorsOf(map) {
    const image = await createImageBitmap(await map.toBlob());
    const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
    canvas.drawImage(image, 0, 0);
    const { data } = canvas.getImageData(0, 0, image.width, image.height);
    const counts = new Map();
    for (let i = 0; i < data.length; i += 4) {
      const color = `${data[i]},${data[i + 1]},${data[i + 2]}`;
      counts.set(color, (counts.get(color) ?? 0) + 1);
    }
    return [...counts]
      .sort((a, b) => b[1] - a[1])
      .slice(0, 8)
      .map(([color]) => color);
  }

  it('shows the raster archive in its black and white', async () => {
    const colors = await onMap(
      'zoom="2"',
      '<geo-tiles src="/corpus/tiles/stamen-toner-z3.pmtiles"></geo-tiles>',
      colorsOf,
    );
    assert.deepEqual(colors.slice(0, 2).sort(), ['0,0,0', '255,255,255']);
  });

  it('shows the vector archive with no style: land, buildings and roads', async () => {
    const colors = await onMap(
      VIEWS['protomaps-light-2020'],
      '<geo-tiles src="/corpus/tiles/firenze-vector.pmtiles"></geo-tiles>',
      colorsOf,
    );
    for (const color of ['247,245,238', '228,222,211', '255,255,255'])
      assert.ok(colors.includes(color), color);
  });

  it('draws and finds the one polygon of the smallest archive', async () => {
    const hits = await onMap(
      'lat="0.5" lon="0.5" zoom="7"',
      '<geo-layer src="/corpus/tiles/one-tile.pmtiles"></geo-layer>',
      (map) =>
        [
          [0.5, 0.5],
          [2, 0.5],
        ].map((at) => map.featuresAt(map.camera.project(at)).length),
    );
    assert.deepEqual(hits, [1, 0]);
  });

  it('reads the 183 points of interest of the OpenMapTiles tile', async () => {
    const source = '<geo-source src="/corpus/tiles/openmaptiles/{z}/{x}/{y}.pbf"></geo-source>';
    const count = await onMap(VIEWS['maptiler-3d'], source, async (map) => {
      const query = { sourceLayer: 'poi', bbox: [-89.2, 42.2, -89, 42.3] };
      return (await map.firstChild.queryFeatures(query)).length;
    });
    assert.equal(count, 183);
  });

  it("raises San Francisco's buildings on the globe, and highlights the one that is tapped", async () => {
    const page = await site.open(
      `${LOADER}<geo-map lat="37.7707" lon="-122.4426" zoom="18" basemap="none"><geo-globe flat></geo-globe>
        <geo-layer src="${STYLES['mapbox-basic-v9'].tiles[0]}" tile-max-zoom="15" source-layer="building"
          type="fill-extrusion" selectable highlight-color="#f00"
          paint='{"fill-extrusion-height": ["get", "height"], "fill-extrusion-color": "#aaa"}'></geo-layer>
        <geo-camera pitch="60"></geo-camera></geo-map>`,
    );
    await idle(page);
    const map = page.locator('geo-map');

    // The roof of a tall building: the ground behind it is outside its footprint.
    const [x, y] = [350, 148];
    const [id, isOverFootprint] = await map.evaluate(
      async (element, pixel) => {
        const { boundsOf, Rectangle } = await import('/dist/cdn/api.js');
        const [{ feature }] = element.featuresAt(pixel);
        return [
          feature.id,
          new Rectangle(boundsOf(feature)).contains(element.camera.unproject(pixel)),
        ];
      },
      [x, y],
    );
    assert.equal(isOverFootprint, false);

    const redness = () =>
      map.evaluate(
        async (element, pixel) => {
          const canvas = new OffscreenCanvas(1, 1).getContext('2d');
          canvas.drawImage(await createImageBitmap(await element.toBlob()), -pixel[0], -pixel[1]);
          const [red, green] = canvas.getImageData(0, 0, 1, 1).data;
          return red - green;
        },
        [x, y],
      );

    assert.ok((await redness()) < 10);
    await map.click({ position: { x, y } });
    await page.waitForFunction(() => document.querySelector('geo-layer').getSelected().length > 0);
    assert.deepEqual(await page.locator('geo-layer').evaluate((layer) => layer.getSelected()), [
      id,
    ]);
    assert.ok((await redness()) > 40);
    assert.deepEqual([page.foreign, page.faults], [[], []]);
    await page.close();
  });

  for (const [name, featureset] of [
    ['maptiler-3d', 'buildings'],
    ['mapbox-basic-v9', 'place-labels'],
    ['protomaps-light-2020', 'buildings'],
  ]) {
    it(`draws the style ${name}, with its featureset ${featureset}`, async () => {
      const found = await onMap(
        VIEWS[name],
        `<geo-tiles src="/style/${name}.json"></geo-tiles>`,
        (map) => {
          const pixels = Array.from({ length: 150 }, (_, i) => [
            (i % 15) * 50 + 20,
            Math.floor(i / 15) * 40,
          ]);
          const hits = pixels.flatMap((pixel) => map.featuresAt(pixel, { tolerance: 20 }));
          return [...new Set(hits.flatMap((hit) => hit.featuresets))];
        },
      );
      assert.ok(found.includes(featureset), `${found}`);
    });
  }
});
