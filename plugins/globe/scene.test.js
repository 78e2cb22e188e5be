import { expect } from '@open-wc/testing';
import { definePlugin } from '../../entries/all.js';
import { distance, mercatorLatitude, placementOf } from '../../src/geo/index.js';
import { swipe } from '../../test/support/input.js';
import {
  collection,
  expectNear,
  inline,
  look,
  mountMap,
  point,
  square,
} from '../../test/support/page.js';
import { plainImage, serve } from '../../test/support/server.js';
import { vectorTile } from '../../test/support/vector-tile.js';

const GLOBE = '<geo-globe></geo-globe>';
const [RED, GREEN, BLUE, WHITE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
];
const PAPER = { id: 'paper', type: 'background', paint: { 'background-color': '#fff' } };
// Terrain is slow to draw in software.
const SMALL = 'style="width:200px;height:200px"';
const HILL = `${location.origin}/terrarium/{z}/{x}/{y}`;

// A ridge from west to east, 1,500 m high at 46.03° N.
definePlugin('test-hill', {
  setup({ addRequestHandler }) {
    addRequestHandler(async (request, next) => {
      const [, z, , y] = /terrarium\/(\d+)\/(\d+)\/(\d+)/.exec(request.url)?.map(Number) ?? [];
      if (z === undefined) return next(request);

      const canvas = new OffscreenCanvas(256, 256).getContext('2d', { willReadFrequently: true });
      for (let row = 0; row < 256; row++) {
        const latitude = mercatorLatitude((y + (row + 0.5) / 256) / 2 ** z);
        const code = Math.round(32768 + 1500 * Math.exp(-(((latitude - 46.03) / 0.012) ** 2)));
        canvas.fillStyle = `rgb(${code >> 8} ${code & 255} 0)`;
        canvas.fillRect(0, row, 256, 1);
      }
      return new Response(await canvas.canvas.convertToBlob());
    });
  },
});

async function styleOf(style) {
  const { url } = await serve({ body: { version: 8, ...style } });
  return `<geo-tiles src="${url}/style.json"></geo-tiles>`;
}

describe("a basemap's style", function () {
  this.timeout(60_000);

  async function mountTown(attributes, children) {
    const tiles = await serve({ body: vectorTile('building') });
    const color = ['case', ['to-boolean', ['feature-state', 'sold']], '#00f', '#f00'];
    const basemap = await styleOf({
      sources: { town: { type: 'vector', tiles: [`${tiles.url}/{z}/{x}/{y}`] } },
      layers: [
        PAPER,
        {
          id: 'houses',
          type: 'fill',
          source: 'town',
          'source-layer': 'building',
          paint: { 'fill-color': color },
        },
      ],
    });
    const map = await mountMap(`lat="1" lon="1" zoom="15" ${attributes}`, basemap + children);
    return { map, middle: async () => (await look(map))([300, 200]) };
  }

  it("takes a building's state on the globe, though it has a background", async () => {
    const { map, middle } = await mountTown('', GLOBE);
    map.firstChild.setFeatureState({ id: 7, sourceLayer: 'building' }, { sold: true });
    expect([await middle(), map.errors]).to.eql([BLUE, []]);
  });

  it("hides its buildings by the map's setting, flat too, unless the globe has its own", async () => {
    const { map, middle } = await mountTown('buildings="hidden"', '');
    expect(await middle()).to.eql(WHITE);
    map.buildings = 'default';
    expect(await middle()).to.eql(RED);

    map.buildings = 'hidden';
    map.insertAdjacentHTML('beforeend', GLOBE);
    expect(await middle()).to.eql(WHITE);
    map.lastChild.buildings = 'flat';
    expect(await middle()).to.eql(RED);
  });

  it('brings its hillshade and its terrain to the globe, and takes them away', async () => {
    const basemap = await styleOf({
      sources: {
        dem: {
          type: 'raster-dem',
          tiles: [HILL],
          tileSize: 256,
          encoding: 'terrarium',
          maxzoom: 12,
        },
      },
      terrain: { source: 'dem', exaggeration: 0.5 },
      layers: [
        PAPER,
        { id: 'shade', type: 'hillshade', source: 'dem', paint: { 'hillshade-exaggeration': 1 } },
      ],
    });
    const map = await mountMap(
      `lat="46.03" lon="8" zoom="12" ${SMALL}`,
      `<test-hill></test-hill>${basemap}${GLOBE}`,
    );
    const [south] = (await look(map))(map.camera.project([8, 46.021]));
    expect([south < 160, map.errors]).to.eql([true, []]);
    expectNear(map.camera.unproject([100, 100])[2], 750, 5);

    map.querySelector('geo-tiles').remove();
    await map.whenIdle();
    expect(map.camera.unproject([100, 100]).length).to.equal(2);
  });
});

describe('on the globe', function () {
  this.timeout(60_000);

  it('clip holds for described layers and for tiles, with and without terrain', async () => {
    const tiles = await serve({ body: await plainImage('#0f0') });
    const area = (fill, more = '') =>
      `<geo-layer fill="${fill}" ${more}>${inline(square([7, 45, 9, 47]))}</geo-layer>`;
    const map = await mountMap(
      `lat="46" lon="8" zoom="11" ${SMALL}`,
      `<test-hill></test-hill>${area('#00f')}<geo-tiles src="${tiles.url}/{z}/{x}/{y}" clip="0 0 100 200"></geo-tiles>${area('#f00', 'clip="70 40 130 90"')}${GLOBE}`,
    );
    for (const terrain of [undefined, HILL]) {
      map.lastChild.terrain = terrain;
      const pixels = [
        [67, 60],
        [73, 43],
        [127, 87],
        [115, 93],
        [97, 130],
        [103, 130],
      ];
      expect(pixels.map(await look(map)), terrain).to.eql([GREEN, RED, RED, BLUE, GREEN, BLUE]);
    }
  });

  it('a placemark has its icon, tinted and scaled, or a dot where that is missing', async () => {
    const [icon, gone] = await Promise.all([
      serve({ body: await plainImage('#fff', 64) }),
      serve({ status: 404 }),
    ]);
    const map = await mountMap('lat="0" lon="0" zoom="6"', `${GLOBE}<geo-layer></geo-layer>`);
    map.lastChild.data = collection(
      point([0, 0], { icon: icon.url, 'icon-color': '#ff0000', 'icon-scale': 2 }, 'a'),
      point([3, 0], { icon: gone.url, 'marker-color': '#0000ff' }),
    );
    const colorAt = await look(map);
    expect([[272, 172], map.camera.project([3, 0])].map(colorAt)).to.eql([RED, BLUE]);
    expect(colorAt([264, 200])).not.to.eql(RED);
    expect(map.featuresAt([280, 180])[0].feature.id).to.equal('a');
  });

  it('a finger that comes down on a marker pans, and pinches with another', async () => {
    const map = await mountMap(
      'lat="0" lon="0" zoom="15" gestures="greedy"',
      `${GLOBE}<geo-marker lat="0" lon="0"></geo-marker>`,
    );
    await swipe(map, [[300, 185]], [[380, 245]]);
    await map.whenIdle();
    const [x, y] = map.camera.project([0, 0]);
    expectNear([x, y], [380, 260], 20);

    await swipe(
      map,
      [
        [x, y - 15],
        [x - 80, y - 15],
      ],
      [
        [x + 40, y - 15],
        [x - 120, y - 15],
      ],
    );
    await map.whenIdle();
    expectNear(map.camera.getView().zoom, 16, 0.3);
  });

  it('the pitch goes up to 90', async () => {
    const map = await mountMap('lat="0" lon="0" zoom="16"', GLOBE);
    await map.camera.moveTo({ pitch: 120 });
    await map.whenIdle();
    expectNear(map.firstChild.maplibre.getPitch(), 90);
    expect([...map.camera.getBounds(), map.camera.getScale()].every(Number.isFinite)).to.equal(
      true,
    );

    await map.firstChild.placeCamera([0, 0, 100], { pitch: 88 });
    expectNear(placementOf(map.firstChild.getPose()).position[2], 100, 0.01);
    await map.firstChild.lookAt([0, 0], { pitch: 90, distance: 500 });
    expectNear(
      [map.camera.getView().pitch, distance(map.camera.getView().center, [0, 0])],
      [90, 0],
      5,
    );
  });
});

describe('a camera over terrain', function () {
  this.timeout(60_000);

  const mountHill = () =>
    mountMap(
      `lat="40" lon="0" zoom="13" ${SMALL}`,
      `<test-hill></test-hill><geo-globe terrain="${HILL}" terrain-max-zoom="12"></geo-globe>`,
    );

  it('ends where it was placed, facing a hill that had not loaded', async () => {
    const map = await mountHill();
    const globe = map.lastChild;
    for (const pitch of [70, 75, 90]) {
      expect(await globe.placeCamera([8, 46, 1200], { heading: 0, pitch })).to.equal(true);
      await map.whenIdle();
      const { position, pitch: shown } = placementOf(globe.getPose());
      expectNear(
        [position[2], distance(position.slice(0, 2), [8, 46]), shown],
        [1200, 0, pitch],
        3,
      );
    }
  });

  it('goes back, and says why, when the place turns out to be inside the hill', async () => {
    const map = await mountHill();
    const error = await map.lastChild
      .placeCamera([8, 46.03, 1200], { pitch: 10 })
      .catch((thrown) => thrown);
    expect([error.code, map.camera.getView().center]).to.eql(['invalid-pose', [0, 40]]);
  });
});
