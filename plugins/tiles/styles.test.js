import { expect } from '@open-wc/testing';
import '../../entries/all.js';
import { definePlugin } from '../../src/index.js';
import { click } from '../../test/support/input.js';
import { BLANK, look, mountMap, point, square } from '../../test/support/page.js';
import { plainImage, serve } from '../../test/support/server.js';
import { vectorTile } from '../../test/support/vector-tile.js';

const VIEW = 'lat="0" lon="0" zoom="4"';
const [RED, LIME, BLUE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];

async function mountStyle(style, attributes = '', more = '') {
  const { url } = await serve({ body: { version: 8, ...style } });
  return mountMap(VIEW, `<geo-tiles src="${url}/style.json" ${attributes}></geo-tiles>${more}`);
}

for (const [where, more] of [
  ['flat', ''],
  ['on the globe', '<geo-globe flat></geo-globe>'],
]) {
  describe(`a style, ${where}`, () => {
    it('stacks raster and GeoJSON sources in its own order', async () => {
      const { url } = await serve({ body: await plainImage('blue') });
      const map = await mountStyle(
        {
          sources: {
            photo: { type: 'raster', tiles: [`${url}/{z}/{x}/{y}.png`], tileSize: 256 },
            under: { type: 'geojson', data: square([-20, -5, -10, 5]) },
            over: { type: 'geojson', data: square([10, -5, 20, 5]) },
          },
          layers: [
            { id: 'under', type: 'fill', source: 'under', paint: { 'fill-color': 'lime' } },
            { id: 'photo', type: 'raster', source: 'photo' },
            { id: 'over', type: 'fill', source: 'over', paint: { 'fill-color': 'red' } },
          ],
        },
        '',
        more,
      );
      expect([
        [
          [130, 200],
          [470, 200],
        ].map(await look(map)),
        map.errors,
      ]).to.eql([[BLUE, RED], []]);
    });

    it('tints an SDF sprite', async () => {
      const index = {
        body: { box: { x: 0, y: 0, width: 40, height: 40, pixelRatio: 1, sdf: true } },
      };
      const sheet = await plainImage('black', 40);
      const map = await mountMap(VIEW, more);
      const { url } = await serve(index);
      const { url: sheetUrl } = await serve({ body: sheet });
      map.append(redirecting((address) => (address.endsWith('.png') ? sheetUrl : address)));

      const style = await serve({
        body: {
          version: 8,
          sprite: `${url}/sprite`,
          sources: { spot: { type: 'geojson', data: point([0, 0]) } },
          layers: [
            {
              id: 'spot',
              type: 'symbol',
              source: 'spot',
              layout: { 'icon-image': 'box' },
              paint: { 'icon-color': 'lime' },
            },
          ],
        },
      });
      map.insertAdjacentHTML('beforeend', `<geo-tiles src="${style.url}/style.json"></geo-tiles>`);
      expect([(await look(map))([300, 200]), map.errors]).to.eql([LIME, []]);
    });

    it('leaves a vector tile that does not exist empty', async () => {
      const [{ url }, gone] = [
        await serve({ body: vectorTile('water') }),
        await serve({ status: 404 }),
      ];
      const map = await mountMap(VIEW, more);
      map.append(redirecting((address) => (/\/3\/\d\/\d.pbf$/.test(address) ? gone.url : address)));
      map.insertAdjacentHTML(
        'beforeend',
        `<geo-layer src="${url}/{z}/{x}/{y}.pbf" source-layer="water" fill="blue"></geo-layer>`,
      );
      expect((await look(map))([250, 150])).not.to.eql(BLUE);
      await map.camera.moveTo({ zoom: 3 });
      expect([(await look(map))([250, 150]), map.errors]).to.eql([BLUE, []]);
    });

    it('has the featureset poi', async () => {
      const { url } = await serve({ body: vectorTile('poi') });
      const map = await mountStyle(
        {
          sources: { all: { type: 'vector', tiles: [`${url}/{z}/{x}/{y}.pbf`] } },
          layers: [{ id: 'shops', type: 'fill', source: 'all', 'source-layer': 'poi' }],
        },
        '',
        more,
      );
      const names = [];
      map.addInteraction({
        type: 'tap',
        target: 'poi',
        handler: ({ feature }) => names.push(feature.properties.name),
      });
      await click(map, [250, 150]);
      expect(names).to.eql(['Seven']);
    });
  });
}

/** An element that sends each request of its map to the address that `change` gives. */
function redirecting(change) {
  const Redirect = definePlugin('test-redirect', {
    setup: (context) =>
      void context.addRequestHandler((request, next) =>
        next(new Request(context.element.change(request.url))),
      ),
  });
  return Object.assign(new Redirect(), { change });
}

describe('addresses', () => {
  it('takes mapbox:// styles and sources to its API, with the key', async () => {
    const style = await serve({
      body: {
        version: 8,
        sources: { streets: { type: 'vector', url: 'mapbox://mapbox.mapbox-streets-v8' } },
        layers: [
          {
            id: 'water',
            type: 'fill',
            source: 'streets',
            'source-layer': 'water',
            paint: { 'fill-color': 'blue' },
          },
        ],
      },
    });
    const tiles = await serve({ body: vectorTile('water') });
    const tileJson = await serve({ body: { tiles: [`${tiles.url}/{z}/{x}/{y}.pbf`] } });
    const asked = [];
    const map = await mountMap(VIEW);
    map.append(
      redirecting((url) => {
        if (!url.includes('api.mapbox.com')) return url;
        return asked.push(url) === 1 ? style.url : tileJson.url;
      }),
    );
    map.insertAdjacentHTML(
      'beforeend',
      '<geo-tiles src="mapbox://styles/me/mine" api-key="pk.1"></geo-tiles>',
    );

    expect((await look(map))([250, 150])).to.eql(BLUE);
    expect(
      asked.map((url) => [new URL(url).pathname, new URL(url).searchParams.get('access_token')]),
    ).to.eql([
      ['/styles/v1/me/mine', 'pk.1'],
      ['/v4/mapbox.mapbox-streets-v8.json', 'pk.1'],
    ]);
  });

  it('counts a sprite sheet that failed to arrive among what a style needs', async () => {
    const { url } = await serve({ status: 403 });
    const map = await mountStyle({ sprite: `${url}/sprite`, sources: {}, layers: [] });
    const { resources } = await map.firstChild.describeSource();
    expect(resources.map((resource) => resource.url)).to.include.members([
      `${url}/sprite.json`,
      `${url}/sprite.png`,
    ]);
  });

  it('gives the key to a host in own-hosts', async () => {
    const tiles = await serve({
      body: await plainImage('red'),
      headers: { 'access-control-allow-origin': '*' },
    });
    const { url } = await serve({ body: { tiles: [`${tiles.foreignUrl}/{z}/{x}/{y}.png`] } });
    await mountMap(
      VIEW,
      `<geo-tiles src="${url}/tiles.json" api-key="abc" own-hosts="${new URL(tiles.foreignUrl).host}"></geo-tiles>`,
    );
    expect((await tiles.requests())[0].url).to.include('key=abc');
  });

  it('takes ids from a property with promote-id', async () => {
    const { url } = await serve({ body: vectorTile('area') });
    const paint = {
      'fill-color': ['case', ['boolean', ['feature-state', 'on'], false], 'red', 'transparent'],
    };
    const map = await mountMap(
      VIEW,
      `<geo-layer src="${url}/{z}/{x}/{y}.pbf" source-layer="area" promote-id="name" paint='${JSON.stringify(paint)}'></geo-layer>`,
    );
    expect((await look(map))([250, 150])).to.eql(BLANK);
    map.firstChild.setFeatureState('Seven', { on: true });
    expect((await look(map))([250, 150])).to.eql(RED);
  });
});
