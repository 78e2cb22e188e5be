import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import {
  Circle,
  destination,
  distance,
  interpolate,
  Path,
  Polygon,
  Rectangle,
} from '../../../src/geo/index.js';
import { anyPosition, between, forAll } from '../../../test/support/properties.js';
import { Cover } from './cover.js';
import { definitionOf } from './definition.js';
import { countTiles, tilesOf } from './tile-list.js';

const RASTER = { minZoom: 0, maxZoom: 24, tileSize: 256 };

const coverOf = (area) => new Cover(definitionOf(area).shape);
const listOf = (area, z, set = RASTER) =>
  [...tilesOf(set, { cover: coverOf(area), minZoom: z, maxZoom: z })].map(String);
const wrap = (longitude) => ((((longitude + 180) % 360) + 360) % 360) - 180;

function tileAt([longitude, latitude], z) {
  const y = (1 - Math.log(Math.tan(((45 + latitude / 2) * Math.PI) / 180)) / Math.PI) / 2;
  const shares = [(wrap(longitude) + 180) / 360, y];
  return String([
    z,
    ...shares.map((s) => Math.max(0, Math.min(2 ** z - 1, Math.floor(s * 2 ** z)))),
  ]);
}

/** The outermost rows reach the poles. */
function boxOfTile(z, x, y) {
  const side = (row) => (Math.atan(Math.sinh(Math.PI * (1 - row / 2 ** (z - 1)))) * 180) / Math.PI;
  const [south, north] = [y === 2 ** z - 1 ? -90 : side(y + 1), y === 0 ? 90 : side(y)];
  return [(x / 2 ** z) * 360 - 180, south, ((x + 1) / 2 ** z) * 360 - 180, north];
}

const anyBox = fc
  .tuple(anyPosition, between(0.001, 300), between(0.001, 60))
  .map(([[west, south], width, height]) => [
    west,
    south,
    wrap(west + width),
    Math.min(90, south + height),
  ]);
const zoomTo = (max) => fc.integer({ min: 0, max });

it('boxes give each tile that they overlap, once, and no other', () =>
  forAll(fc.array(anyBox, { minLength: 1, maxLength: 3 }), zoomTo(5), (boxes, z) => {
    const plain = boxes.flatMap(([w, s, e, n]) =>
      w < e
        ? [[w, s, e, n]]
        : [
            [w, s, 180, n],
            [-180, s, e, n],
          ],
    );
    const expected = [];
    for (let i = 0; i < 4 ** z; i++) {
      const [x, y] = [i % 2 ** z, Math.floor(i / 2 ** z)];
      const [west, south, east, north] = boxOfTile(z, x, y);
      if (plain.some(([w, s, e, n]) => w < east && e > west && s < north && n > south))
        expected.push(String([z, x, y]));
    }
    assert.deepEqual(listOf({ bbox: boxes }, z).sort(), expected.sort());
    assert.equal(
      countTiles(RASTER, { cover: coverOf({ bbox: boxes }), minZoom: z, maxZoom: z }),
      expected.length,
    );
  }));

it("a tile's own box gives that tile alone", () =>
  forAll(zoomTo(22), between(0, 0.999999), between(0, 0.999999), (z, across, down) => {
    const tile = [z, Math.floor(across * 2 ** z), Math.floor(down * 2 ** z)];
    assert.deepEqual(listOf({ bbox: boxOfTile(...tile) }, z), [String(tile)]);
  }));

it('a circle gives the tiles of the places inside it, round a pole too', () =>
  forAll(
    anyPosition,
    between(1e3, 4e5),
    between(0, 360),
    between(0, 0.95),
    zoomTo(8),
    (center, radius, heading, share, z) => {
      const inside = destination(center, radius * share, heading);
      assert.ok(
        listOf({ polygon: new Circle(center, radius).toPolygon(256) }, z).includes(
          tileAt(inside, z),
        ),
      );
    },
  ));

it('a corridor gives the tiles of the places within its radius', () =>
  forAll(
    anyPosition,
    between(0, 8e4),
    between(0, 360),
    between(10, 2e4),
    between(0, 1),
    between(0, 360),
    zoomTo(11),
    (from, length, course, radius, share, heading, z) => {
      const to = destination(from, length, course);
      const rim = destination(interpolate(from, to, share), radius * 0.999, heading);
      assert.ok(listOf({ path: [from, to], radius }, z).includes(tileAt(rim, z)));
    },
  ));

it('a corridor over the date line gives no tile that is far from it', () => {
  const path = new Path([
    [179.8, -16.9],
    [-179.8, -16.6],
  ]);
  const gaps = listOf({ path, radius: 300 }, 16).map((tile) => {
    const { center } = new Rectangle(boxOfTile(...tile.split(',').map(Number)));
    return distance(center, path.positionAtDistance(path.distanceAlong(center)));
  });
  assert.ok(
    gaps.length > 150 && Math.max(...gaps) < 310 + 415,
    `${gaps.length}, ${Math.max(...gaps)}`,
  );
});

it('a hole is left out, whichever way the rings wind', () => {
  const ring = (d) => [
    [-d, -d],
    [d, -d],
    [d, d],
    [-d, d],
    [-d, -d],
  ];
  for (const coordinates of [
    [ring(30), ring(23)],
    [ring(30).reverse(), ring(23)],
  ]) {
    const area = { polygon: { type: 'Polygon', coordinates } };
    assert.equal(listOf(area, 5).length, 6 * 6 - 4 * 4);
    assert.ok(
      Math.abs(coverOf(area).surface() / new Polygon(ring(30), [ring(23)]).surface - 1) < 1e-4,
    );
  }
});

it('a surface counts what overlaps once', async () => {
  await forAll(anyBox, (box) => {
    const ratio = coverOf({ bbox: [box, box] }).surface() / new Rectangle(box).surface;
    assert.ok(Math.abs(ratio - 1) < 1e-4, String(ratio));
  });

  const [from, to] = [[8, 47], destination([8, 47], 30_000, 60)];
  const ratio =
    coverOf({ path: [from, to, from], radius: 500 }).surface() /
    (30_000 * 1000 + Math.PI * 500 ** 2);
  assert.ok(ratio > 1 && ratio < 1.04, String(ratio));
});

it("a set's tile size, levels and bounds decide which of its tiles are needed", () => {
  const area = { bbox: [-10, -10, 10, 10] };
  assert.deepEqual(listOf(area, 1, { ...RASTER, tileSize: 512 }), ['0,0,0']);
  assert.deepEqual(listOf(area, 9, { ...RASTER, maxZoom: 0 }), ['0,0,0']);
  assert.deepEqual(listOf(area, 3, { ...RASTER, minZoom: 4 }), []);
  assert.deepEqual(listOf(area, 1, { ...RASTER, bounds: [5, 5, -180, 20] }), ['1,1,0']);
});

it('counting stops at the limit, however many tiles there are', () => {
  const cover = coverOf({ bbox: [-180, -90, 180, 90] });
  assert.equal(countTiles(RASTER, { cover, minZoom: 24, maxZoom: 24 }, 1000), 2 ** 24);
});
