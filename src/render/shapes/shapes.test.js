// Large tables are drawn by our own renderer. The same few shapes in a small table are drawn by OpenLayers.
import { expect, waitUntil } from '@open-wc/testing';
import '../../../entries/all.js';
import { click, drag, hover } from '../../../test/support/input.js';
import {
  BLANK,
  collection,
  expectNear,
  look,
  mountMap,
  point,
  square,
} from '../../../test/support/page.js';

const seeded = (seed) => () => (seed = (seed * 48271) % 2147483647) / 2147483647;

/** Features with no geometry, which make any table a large one. */
const BALLAST = Array.from({ length: 2000 }, () => ({
  type: 'Feature',
  properties: {},
  geometry: null,
}));

const wrapped = (x) => ((x + 540) % 360) - 180;

/** Stars with holes, lines and points around a position, from a few pixels to a good part of the map. */
function shapes(seed, [lon, lat], span, count = 60) {
  const random = seeded(seed);

  return Array.from({ length: count }, (_, id) => {
    const [x, y] = [lon + (random() - 0.5) * span, lat + (random() - 0.5) * span * 0.6];
    const size = span * (0.01 + 0.12 * random() ** 2);
    const ring = (scale, turn) => {
      const corners = Array.from({ length: 7 }, (_, i) => {
        const reach = size * scale * (0.7 + 0.3 * random());
        return [
          wrapped(x + reach * Math.cos(turn * i * 0.8976)),
          y + 0.7 * reach * Math.sin(turn * i * 0.8976),
        ];
      });
      return [...corners, corners[0]];
    };

    const turn = random() < 0.5 ? 1 : -1;
    const geometry = [
      { type: 'Polygon', coordinates: [ring(1, turn), ring(0.4, turn)] },
      { type: 'MultiPolygon', coordinates: [[ring(1, turn)]] },
      { type: 'LineString', coordinates: ring(1, turn).slice(0, 5) },
      { type: 'Point', coordinates: [wrapped(x), y] },
    ][id % 4];
    const own = id % 3 === 0 && { fill: '#0a0', stroke: '#c0c', 'stroke-width': 1 + (id % 5) };
    return {
      type: 'Feature',
      id,
      properties: { kind: ['a', 'b'][id % 2], size: id, ...own },
      geometry,
    };
  });
}

async function mountLayer(view, attributes, features) {
  const map = await mountMap(view, `<geo-layer ${attributes}></geo-layer>`);
  const layer = map.firstElementChild;
  layer.set(features);
  await map.whenIdle();
  return { map, layer };
}

async function pixelsOf(map) {
  const image = await createImageBitmap(await map.toBlob());
  const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
  canvas.drawImage(image, 0, 0);
  return canvas.getImageData(0, 0, image.width, image.height).data;
}

/** Of the pixels that either picture has drawn on: their number, and the share that clearly differs. */
function compare(a, b) {
  let [drawn, different] = [0, 0];
  for (let i = 0; i < a.length; i += 4) {
    const gap = (x, y, j) =>
      Math.max(...[0, 1, 2].map((channel) => Math.abs(x[i + channel] - y[j + channel])));
    if (gap(a, BLANK, 0) > 2 || gap(b, BLANK, 0) > 2) drawn++;
    if (gap(a, b, i) > 64) different++;
  }
  return { drawn, share: different / drawn };
}

/** A large table has a canvas of its own, where OpenLayers' has a class. */
const isOurs = (map) =>
  !map.ol.getAllLayers().some((layer) => layer.getVisible() && layer.getStyleFunction);

const VIEW = 'lat="47" lon="8" zoom="9"';
const HERE = [[8, 47], 1.6];
const paint = (value) => `paint='${JSON.stringify(value)}'`;
const BY_KIND = ['match', ['get', 'kind'], 'a', '#d22', '#22d'];

describe('a large table looks as OpenLayers draws it', () => {
  const CASES = {
    'in the simple style, with each feature’s own': [VIEW, '', HERE],
    'with a colour, a fill and a width': [VIEW, 'color="#036" fill="#fa08" width="5"', HERE],
    'with no outline': [VIEW, 'fill="#060" width="0"', HERE],
    'with paint by a column': [
      VIEW,
      paint({
        'fill-color': BY_KIND,
        'fill-opacity': 0.7,
        'line-color': '#111',
        'line-width': ['step', ['get', 'size'], 1, 30, 2],
      }),
      HERE,
    ],
    'as circles': [
      VIEW,
      paint({
        'circle-radius': ['/', ['get', 'size'], 3],
        'circle-color': BY_KIND,
        'circle-stroke-width': 3,
      }),
      HERE,
    ],
    'with a filter': [VIEW, `filter='["<", ["get", "size"], 30]'`, HERE],
    turned: [`${VIEW} bearing="37"`, '', HERE],
    'across the date line': ['lat="-17" lon="179.9" zoom="9"', '', [[180, -17], 1.6]],
    'in every copy of the world': ['lat="0" lon="100" zoom="0"', '', [[0, 10], 200]],
    'far north': ['lat="82" lon="20" zoom="3"', '', [[20, 78], 24]],
    'at the closest zoom': ['lat="47" lon="8" zoom="24"', '', [[8, 47], 1.6 / 2 ** 15]],
    'in degrees': [`${VIEW} projection="EPSG:4326"`, '', HERE],
    'in a national grid': [`${VIEW} projection="EPSG:2056"`, '', HERE],
    'within a mask, faded': [
      VIEW,
      `opacity="0.6" mask='${JSON.stringify(square([7.6, 46.7, 8.4, 47.3]))}'`,
      HERE,
    ],
  };

  for (const [seed, [name, [view, attributes, place]]] of Object.entries(CASES).entries()) {
    it(name, async () => {
      const features = shapes(seed + 11, ...place);
      const { map, layer } = await mountLayer(view, attributes, features);
      const theirs = await pixelsOf(map);
      expect(isOurs(map)).to.equal(false);

      layer.add(BALLAST);
      const { drawn, share } = compare(await pixelsOf(map), theirs);
      expect([isOurs(map), map.errors]).to.eql([true, []]);
      expect(drawn).to.be.above(3000);
      // OpenLayers moves each dot to a whole pixel, which shows where there is little else.
      expect(share).to.be.below(/circles|every copy/.test(name) ? 0.09 : 0.01);
    });
  }

  it('and is left to OpenLayers in a style that it alone has', async () => {
    const { map } = await mountLayer(VIEW, paint({ 'line-dasharray': [2, 2] }), [
      ...shapes(1, ...HERE),
      ...BALLAST,
    ]);
    expect(isOurs(map)).to.equal(false);
    expect(compare(await pixelsOf(map), await pixelsOf(map)).drawn).to.be.above(1000);
  });
});

/** Squares that fill a box with no gap, on a slanted grid. */
function parcels(side, step, [west, south] = [(-side * step) / 2, (-side * step) / 2]) {
  const corner = (column, row) => [
    west + (column + 0.23 * Math.sin(row)) * step,
    south + (row + 0.31 * Math.sin(column)) * step,
  ];

  return Array.from({ length: side * side }, (_, i) => {
    const [column, row] = [i % side, Math.floor(i / side)];
    const ring = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
      [0, 0],
    ].map(([x, y]) => corner(column + x, row + y));
    return {
      type: 'Feature',
      id: `p${i}`,
      properties: { name: `P${i}`, kind: column < side / 2 ? 'a' : 'b' },
      geometry: { type: 'Polygon', coordinates: [ring] },
    };
  });
}

describe('a large table', () => {
  const MIDDLE = 'lat="0" lon="0" zoom="6"';
  const [RED, BLUE] = [
    [221, 34, 34],
    [34, 34, 221],
  ];

  it('has no seams between neighbours, nor between its tiles', async () => {
    const { map } = await mountLayer(MIDDLE, 'fill="#000" width="0"', parcels(50, 0.3));
    const pixels = await pixelsOf(map);
    expect(pixels.filter((value, i) => i % 4 < 3 && value > 8)).to.have.length(0);
  });

  it('shows every shape from afar, however small or thin', async () => {
    const specks = [-4, 0, 4].map((x) => square([x, 2, x + 1e-6, 2 + 1e-6]));
    const { map } = await mountLayer(MIDDLE, 'fill="#000" width="0"', [
      ...specks,
      square([-4, -2, 4, -2 + 1e-7]),
      ...BALLAST,
    ]);
    const colorAt = await look(map);

    for (const position of [
      [-4, 2],
      [0, 2],
      [4, 2],
      [-3, -2],
      [3, -2],
    ]) {
      const [x, y] = map.camera.project(position);
      const ink = [-1, 0, 1].flatMap((dx) =>
        [-1, 0, 1].map((dy) => BLANK[0] - colorAt([x + dx, y + dy])[0]),
      );
      expect(ink.reduce((sum, one) => sum + one)).to.be.above(100);
    }
  });

  it('finds what a test of every feature finds', async () => {
    const features = parcels(60, 0.2);
    const { map } = await mountLayer(MIDDLE, 'width="0"', features);
    const random = seeded(3);
    const holds = (
      {
        geometry: {
          coordinates: [ring],
        },
      },
      [x, y],
    ) => {
      const corners = ring.map((position) => map.camera.project(position));
      return corners
        .slice(1)
        .every(
          ([toX, toY], i) =>
            (toX - corners[i][0]) * (y - corners[i][1]) <=
            (toY - corners[i][1]) * (x - corners[i][0]),
        );
    };

    for (let i = 0; i < 40; i++) {
      const pixel = [random() * 600, random() * 400];
      expect(map.featuresAt(pixel, { tolerance: 0 }).map(({ feature }) => feature)).to.eql(
        features.filter((one) => holds(one, pixel)),
      );
    }
  });

  it('follows colours, filters, states and edits, and ends with the picture that a fresh one has', async () => {
    const colors = ['case', ['to-boolean', ['feature-state', 'sold']], '#0f0', BY_KIND];
    const { map, layer } = await mountLayer(MIDDLE, 'fill="#000" width="0"', parcels(50, 0.3));
    const sides = async () =>
      [
        [100, 200],
        [500, 200],
      ].map(await look(map));

    layer.paint = { 'fill-color': colors };
    expect(await sides()).to.eql([RED, BLUE]);
    await layer.setFilter('kind', ['==', ['get', 'kind'], 'b']);
    expect(await sides()).to.eql([BLANK, BLUE]);

    const [{ feature }] = map.featuresAt([500, 200], { tolerance: 0 });
    layer.setFeatureState(feature.id, { sold: true });
    expect(await sides()).to.eql([BLANK, [0, 255, 0]]);
    layer.add({ ...square([-5, -1, -4, 1], { kind: 'b' }), id: feature.id });
    expect(await sides()).to.eql([[0, 255, 0], BLANK]);
    layer.delete(feature.id).setFilter('kind', null);
    expect(await sides()).to.eql([RED, BLANK]);

    await map.camera.scrollBy([173, -91]);
    const panned = await pixelsOf(map);
    layer.set(layer.getAll());
    expect(compare(await pixelsOf(map), panned).share).to.equal(0);
  });

  it('draws only the tile that an edit touches, and none for a hover or a pan back', async () => {
    const { map, layer } = await mountLayer(MIDDLE, 'hover', parcels(50, 0.3));
    const { putImageData } = CanvasRenderingContext2D.prototype;
    let count = 0;
    const tilesDrawnBy = async (act) => {
      count = 0;
      await act();
      await map.whenIdle();
      return count;
    };

    CanvasRenderingContext2D.prototype.putImageData = function (...args) {
      count++;
      return putImageData.apply(this, args);
    };
    try {
      const [{ feature }] = map.featuresAt([100, 100]);
      expect(await tilesDrawnBy(() => hover(map, [400, 100]))).to.equal(0);
      expect(await tilesDrawnBy(() => layer.delete(feature.id))).to.equal(1);
      expect(await tilesDrawnBy(() => map.camera.scrollBy([0, 150]))).to.equal(3);
      expect(await tilesDrawnBy(() => map.camera.scrollBy([0, -150]))).to.equal(0);
    } finally {
      CanvasRenderingContext2D.prototype.putImageData = putImageData;
    }
  });

  it('has labels, and after a drag has hover and popups', async () => {
    const map = await mountMap(
      'lat="0" lon="0" zoom="9"',
      `<geo-layer id="land" fill="#fff" hover popup></geo-layer>
       <geo-layer source="land" type="symbol" layout='{"text-field": ["get", "name"], "text-offset": [0, 1]}' ${paint({ 'text-color': '#000' })}></geo-layer>`,
    );
    map.firstElementChild.data = collection(...parcels(50, 0.3), point([50, 50]));
    const isBlack = (pixels) => pixels.filter((_, i) => i % 4 === 0 && pixels[i + 2] < 60).length;
    expect(isBlack(await pixelsOf(map))).to.be.above(200);

    const [{ feature }] = map.featuresAt([330, 150]).filter(({ layer }) => layer.id === 'land');
    await drag(map, [330, 150], [300, 150]);
    await map.whenIdle();
    const corners = feature.geometry.coordinates[0].slice(1);
    const middle = [0, 1].map((axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / 4);
    await map.camera.moveTo({ center: middle });
    const pixel = [300, 180];

    await hover(map, pixel);
    expectNear((await look(map))(pixel), [253, 238, 211], 3);
    await click(map, pixel);
    await waitUntil(() =>
      map.querySelector('geo-popup')?.textContent.includes(feature.properties.name),
    );
  });
});
