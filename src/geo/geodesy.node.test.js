import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as turf from '@turf/turf';
import fc from 'fast-check';
import geodesic from 'geographiclib-geodesic';
import { anyPosition, assertNear, between, forAll } from '../../test/support/properties.js';
import {
  bearing,
  boundsOf,
  checkPosition,
  Circle,
  distance,
  isPosition,
  offset,
  Path,
  Polygon,
  positionsEqual,
  Rectangle,
  unwrapLine,
} from './index.ts';

const sphere = new geodesic.Geodesic.Geodesic(6371008.8, 0);
const inverse = (a, b) => sphere.Inverse(a[1], a[0], b[1], b[0]);
const direct = (a, heading, metres) =>
  (({ lon2, lat2 }) => [lon2, lat2])(sphere.Direct(a[1], a[0], heading, metres));
const turn = (a, b) => Math.abs(((a - b + 540) % 360) - 180);
const wrap = (longitude) => ((longitude + 540) % 360) - 180;
const DEGREE = (6371008.8 * Math.PI) / 180;

describe('positions', () => {
  it('are as far apart, and in the direction, that GeographicLib says', () =>
    forAll(anyPosition, anyPosition, (a, b) => {
      const { s12, azi1 } = inverse(a, b);
      assertNear(distance(a, b), s12, 1e-6);
      if (s12 > 1 && s12 < 2e7) assertNear(turn(bearing(a, b), azi1), 0, 1e-6);
    }));

  it('count the climb only when both have an altitude', () => {
    assertNear(distance([0, 0, 0], [300 / DEGREE, 0, 400]), 500, 1e-6);
    assertNear(distance([0, 0], [300 / DEGREE, 0, 400]), 300, 1e-6);
  });

  it('move by metres as GeographicLib says, over the date line and the poles', () =>
    forAll(anyPosition, between(-500, 500), between(-500, 500), (start, north, east) => {
      const moved = offset(start, { north: north * 1000, east: east * 1000 });
      const expected = direct(
        start,
        (Math.atan2(east, north) * 180) / Math.PI,
        Math.hypot(north, east) * 1000,
      );
      assert.ok(inverse(moved, expected).s12 < 1e-5 && Math.abs(moved[0]) <= 180);
    }));

  it('are equal within a tolerance, however they are written', () => {
    assert.ok(positionsEqual([180, 10], [-180, 10]) && positionsEqual([0, 90], [77, 90]));
    assert.deepEqual(
      [1, 1.2].map((metres) => positionsEqual([0, 0], [0, 1e-5], metres)),
      [false, true],
    );
  });

  it('are refused with the reason', () => {
    assert.deepEqual([[0, 0], [NaN, 0], ['1', 2], [1], null].map(isPosition), [
      true,
      false,
      false,
      false,
      false,
    ]);
    assert.throws(() => checkPosition([47, 122]), { code: 'invalid-position', message: /swapped/ });
    assert.throws(() => distance([2600000, 1200000], [0, 0]), /crs/);
  });

  it('pass the date line in a line cut for a sphere, but not along the side of a world', () => {
    const longitudes = (line) => unwrapLine(line).map(([x]) => x);
    assert.deepEqual(
      longitudes([
        [179, 0],
        [180, 1],
        [-180, 1],
        [-179, 2],
      ]),
      [179, 180, 180, 181],
    );
    assert.deepEqual(
      longitudes([
        [-180, 0],
        [180, 0],
        [180, 9],
        [-180, 9],
        [-180, 0],
      ]),
      [-180, 180, 180, -180, -180],
    );
    assert.deepEqual(
      boundsOf({
        type: 'MultiPoint',
        coordinates: [
          [178, -18],
          [-179, -16],
        ],
      }),
      [178, -18, -179, -16],
    );
  });
});

describe('Path', () => {
  const anyLine = fc
    .tuple(
      anyPosition,
      fc.array(fc.tuple(between(0, 360), between(1, 500)), { minLength: 1, maxLength: 6 }),
    )
    .map(([start, legs]) =>
      legs.reduce(
        (line, [heading, kilometres]) => [...line, direct(line.at(-1), heading, kilometres * 1000)],
        [start],
      ),
    );

  it('has the length, and the position at any fraction, that GeographicLib gives', () =>
    forAll(anyLine, between(0, 1), (line, fraction) => {
      const legs = line.slice(1).map((to, i) => inverse(line[i], to));
      const length = legs.reduce((sum, { s12 }) => sum + s12, 0);
      let [left, leg] = [length * fraction, 0];
      while (leg < legs.length - 1 && left > legs[leg].s12) left -= legs[leg++].s12;

      const path = new Path(line);
      const expected = direct(line[leg], legs[leg].azi1, left);
      assertNear(path.length, length, 1e-5);
      assert.ok(inverse(path.positionAtFraction(fraction), expected).s12 < 1e-3);
      assert.ok(
        inverse(path.reversed().positionAtDistance(length * (1 - fraction)), expected).s12 < 1e-3,
      );

      const [west, south, east, north] = path.bbox;
      const box = new Rectangle([
        west,
        Math.max(-90, south - 1e-6),
        east,
        Math.min(90, north + 1e-6),
      ]);
      assert.ok(
        box.contains(expected) || Math.min(turn(expected[0], west), turn(expected[0], east)) < 1e-6,
      );
    }));

  it('is sliced between distances into a stretch of that length', () =>
    forAll(anyLine, between(0, 1), between(0, 1), (line, a, b) => {
      const path = new Path(line);
      const part = path.sliceByDistance(a * path.length, b * path.length);
      assertNear(part.length, Math.abs(a - b) * path.length, 1e-3);
      assert.ok(positionsEqual(part.positions[0], path.positionAtFraction(a)));
    }));

  it('is sliced between the places nearest to two positions, with its times', () => {
    const path = new Path(
      [
        [178, 0],
        [179, 0],
        [-179, 0],
      ],
      { name: 'Ferry', times: [0, 1000, 3000] },
    );
    const part = path.slice([178.5, 1], [-179.5, -1]);
    assertNear(
      [part.positions, part.times],
      [
        [
          [178.5, 0],
          [179, 0],
          [-179.5, 0],
        ],
        [500, 1000, 2500],
      ],
      1e-6,
    );
    assertNear(path.slice([179.5, 0], [178.5, 0]).positions, [
      [179.5, 0],
      [179, 0],
      [178.5, 0],
    ]);
    assert.deepEqual(
      [part.name, path.bbox, path.bearingAtDistance(10)],
      ['Ferry', [178, 0, -179, 0], 90],
    );
  });

  it('is sliced to the end of a loop', () => {
    const loop = new Path([
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 0],
    ]);
    assertNear(loop.slice([1, 1], [0, 0]).positions, [
      [1, 1],
      [0, 0],
    ]);
  });

  it('refuses no positions and a fraction past its end', () => {
    assert.throws(() => new Path([]), { code: 'invalid-path' });
    assert.throws(
      () =>
        new Path([
          [0, 0],
          [1, 1],
        ]).positionAtFraction(1.5),
      { code: 'out-of-range' },
    );
  });
});

describe('Circle', () => {
  it('holds what is within its radius, and its box holds that too', () =>
    forAll(anyPosition, between(1, 2000), between(0, 360), (center, kilometres, heading) => {
      const circle = new Circle(center, kilometres * 1000);
      const [inside, outside] = [0.9999, 1.0001].map((share) =>
        direct(center, heading, share * circle.radius),
      );
      assert.deepEqual(
        [circle.contains(inside), circle.contains(outside), circle.toRectangle().contains(inside)],
        [true, false, true],
      );
    }));

  it("has the surface of GeographicLib's polygon, as has its own polygon", () =>
    forAll(anyPosition, between(1, 2000), (center, kilometres) => {
      const circle = new Circle(center, kilometres * 1000);
      const reference = sphere.Polygon();
      for (let heading = 360; heading > 0; heading--)
        reference.AddPoint(...direct(center, heading, circle.radius).reverse());

      const { area } = reference.Compute(false, true);
      assertNear([circle.surface / area, circle.toPolygon(720).surface / area], [1, 1], 0.005);
    }));
});

describe('Rectangle', () => {
  const degrees = (min, max) => fc.integer({ min: min / 10, max: max / 10 }).map((n) => n * 10);
  const anyRectangle = fc
    .tuple(degrees(-180, 170), degrees(10, 170), degrees(-90, 0), degrees(10, 90))
    .map(
      ([west, width, south, height]) =>
        new Rectangle([
          west,
          south,
          west + width > 180 ? west + width - 360 : west + width,
          south + height,
        ]),
    );
  const CELLS = Array.from({ length: 36 * 18 }, (_, i) => [
    (i % 36) * 10 - 175,
    Math.floor(i / 36) * 10 - 85,
  ]);
  const cellsOf = (rectangle) => {
    const [west, south, east, north] = rectangle?.bbox ?? [0, 0, 0, 0];
    return CELLS.filter(
      ([x, y]) =>
        y > south && y < north && (west <= east ? x > west && x < east : x > west || x < east),
    );
  };

  it('intersects, contains and unites as a count of cells says', () =>
    forAll(anyRectangle, anyRectangle, (a, b) => {
      const inA = new Set(cellsOf(a));
      const shared = cellsOf(b).filter((cell) => inA.has(cell));
      const united = new Set(cellsOf(a.union(b)));

      assert.deepEqual(
        CELLS.filter((cell) => a.contains(cell)),
        [...inA],
      );
      assert.deepEqual(cellsOf(a.intersection(b)), shared);
      assert.equal(a.contains(b), shared.length === cellsOf(b).length);
      assert.ok([...inA, ...cellsOf(b)].every((cell) => united.has(cell)));
      assert.ok(shared.length === 0 || a.intersects(b));
    }));

  it("has Turf's surface, and lies inside its circle", () =>
    forAll(anyRectangle, (rectangle) => {
      const [west, south, east, north] = rectangle.bbox;
      const area = turf.area(
        turf.bboxPolygon([west, south, east < west ? east + 360 : east, north]),
      );
      assertNear([rectangle.surface / area, rectangle.toPolygon().surface / area], [1, 1], 1e-9);
      assert.ok(cellsOf(rectangle).every((cell) => rectangle.toCircle().contains(cell)));
    }));

  it('is made from two corners, or from a centre and two radii', () => {
    assert.deepEqual(Rectangle.fromCorners([-170, 5], [170, -5]).bbox, [170, -5, -170, 5]);
    assertNear(
      Rectangle.fromCenter([180, 60], { east: DEGREE, north: DEGREE }).bbox,
      [178, 59, -178, 61],
    );
    assert.deepEqual(
      new Rectangle([170, 0, 175, 1]).union(new Rectangle([-175, 0, -170, 1])).bbox,
      [170, 0, -170, 1],
    );
    assert.throws(() => new Rectangle([0, 10, 5, 5]), /south is above north/);
  });
});

describe('Polygon', () => {
  const star = (radii, scale) =>
    radii.map((radius, i) => {
      const angle = (2 * Math.PI * i) / radii.length;
      return [radius * scale * Math.cos(angle), 40 + radius * scale * Math.sin(angle)];
    });

  it('contains and measures as Turf does on the same shape away from the date line', () =>
    forAll(
      fc.array(between(0.5, 1), { minLength: 6, maxLength: 12 }),
      between(175, 185),
      between(-1, 1),
      between(39, 41),
      (radii, shift, x, y) => {
        const rings = [star(radii, 1), star(radii, 0.3)];
        const moved = rings.map((ring) => ring.map(([lon, lat]) => [wrap(lon + shift), lat]));
        const polygon = new Polygon(moved[0], [moved[1]]);
        const reference = turf.polygon(rings.map((ring) => [...ring, ring[0]]));

        assert.equal(
          polygon.contains([wrap(x + shift), y]),
          turf.booleanPointInPolygon([x, y], reference),
        );
        assertNear(polygon.surface / turf.area(reference), 1, 1e-3);
        assert.ok(
          moved[0].every(
            (corner) => polygon.contains(corner) && polygon.toCircle().contains(corner),
          ),
        );
        assert.ok(turn(polygon.center[0], shift) < 0.5);
      },
    ));

  it('holds the pole that its ring circles', () => {
    const cap = new Polygon([
      [0, 80],
      [120, 80],
      [-120, 80],
    ]);
    assert.deepEqual(
      [
        [0, 90],
        [180, 85],
        [10, 79],
      ].map((position) => cap.contains(position)),
      [true, true, false],
    );
    assertNear(cap.surface / new Circle([0, 90], 10 * DEGREE).surface, 1);
    assert.deepEqual(cap.bbox, [-180, 80, 180, 90]);
  });

  it('refuses too few points, crossing edges and a stray hole', () => {
    assert.throws(
      () =>
        new Polygon([
          [0, 0],
          [1, 1],
          [0, 0],
        ]),
      /at least 3 different positions/,
    );
    assert.throws(
      () =>
        new Polygon([
          [0, 0],
          [2, 2],
          [2, 0],
          [0, 2],
        ]),
      /edges cross at \[1, 1\]/,
    );
    assert.throws(
      () =>
        new Polygon(
          [
            [0, 0],
            [1, 0],
            [1, 1],
          ],
          [
            [
              [5, 5],
              [6, 5],
              [6, 6],
            ],
          ],
        ),
      /Hole 1 is not inside/,
    );
  });
});
