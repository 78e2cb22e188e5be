import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { booleanPointInPolygon, distance, pointToLineDistance } from '@turf/turf';
import fc from 'fast-check';
import { between, forAll } from '../../test/support/properties.js';
import { runAtOnce } from '../base/slices.ts';
import { boundsOf } from '../geo/box.ts';
import { toRowFilter } from './feature-filter.ts';
import { FeatureTable } from './feature-table.ts';
import { queryTable } from './query.ts';

const point = (id, coordinates, properties = {}) => ({
  type: 'Feature',
  id,
  properties,
  geometry: { type: 'Point', coordinates },
});

async function setFilter(table, name, filter, onFault = assert.fail) {
  runAtOnce(
    table.filters.setting(name, filter === null ? undefined : await toRowFilter(filter, onFault)),
  );
}

const position = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(between(-40, 40), between(-40, 40)) },
  fc.tuple(between(-40, 40), between(-40, 40), between(-100, 9000)),
  fc.tuple(between(-40, 40), between(-40, 40), fc.constantFrom(null, 5), fc.constant(17)),
);
const line = fc.array(position, { minLength: 2, maxLength: 5 });
const rings = fc.array(
  fc.array(position, { minLength: 3, maxLength: 5 }).map((ring) => [...ring, ring[0]]),
  { maxLength: 2 },
);
const shape = (type, coordinates) => coordinates.map((value) => ({ type, coordinates: value }));
const single = fc.oneof(
  { weight: 3, arbitrary: shape('Point', position) },
  shape('MultiPoint', fc.array(position, { maxLength: 3 })),
  shape('LineString', line),
  shape('MultiLineString', fc.array(line, { maxLength: 2 })),
  shape('Polygon', rings),
  shape('MultiPolygon', fc.array(rings, { maxLength: 2 })),
);
const geometry = fc.oneof(
  { weight: 10, arbitrary: single },
  fc.constant(null),
  single.map((one) => ({ ...one, title: 'a foreign member' })),
  fc
    .array(single, { maxLength: 2 })
    .map((geometries) => ({ type: 'GeometryCollection', geometries })),
);

const value = fc.oneof(
  fc.integer({ min: 0, max: 9 }),
  fc.constantFrom(
    'cafe',
    'bar',
    '',
    'Zürich 🚉',
    '\ud83d',
    '\ufeffx',
    'long '.repeat(200),
    true,
    false,
    null,
    -0.5,
  ),
  fc.constantFrom([1, { a: 2 }], { nested: [null] }),
);
const properties = fc
  .uniqueArray(
    fc.tuple(fc.constantFrom('kind', 'size', 'b', 'a', '__proto__', 'constructor'), value),
    { selector: ([key]) => key },
  )
  .map(Object.fromEntries);
const id = fc.oneof(
  fc.nat(40),
  fc.nat(40).map(String),
  fc.nat(40).map((n) => ['é', 'id-', '0', '1.'][n % 4] + n),
  fc.constantFrom(-1.5, 2 ** 40),
);
const feature = fc
  .tuple(id, properties, geometry, fc.nat(9))
  .map(([id, properties, geometry, odd]) => ({
    type: 'Feature',
    id,
    properties,
    geometry,
    ...(odd === 0 && { bbox: [0, 0, 1, 1] }),
  }));

/** Each filter, with the same in plain JavaScript. */
const FILTERS = [
  [null],
  [['==', ['get', 'kind'], 'cafe'], ({ properties }) => properties.kind === 'cafe'],
  [['!', ['has', 'size']], ({ properties }) => !('size' in properties)],
  [['all', ['has', 'a'], ['has', 'b']], ({ properties }) => 'a' in properties && 'b' in properties],
  [
    { column: 'size', test: (size) => typeof size === 'number' },
    ({ properties }) => typeof properties.size === 'number',
  ],
  Array(2).fill(({ geometry }) => geometry?.type === 'Point'),
];

const box = fc
  .tuple(between(-45, 30), between(-45, 30), between(0, 40), between(0, 40))
  .map(([x, y, w, h]) => [x, y, x + w, y + h]);
const step = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.record({
      put: fc.array(feature, { maxLength: 12 }),
      index: fc.option(fc.nat(5), { nil: undefined, freq: 2 }),
    }),
  },
  { weight: 2, arbitrary: fc.record({ remove: fc.array(id, { maxLength: 30 }) }) },
  fc.record({
    replace: fc.uniqueArray(feature, {
      selector: (one) => String(one.id),
      maxLength: 40,
      size: 'max',
    }),
  }),
  fc.record({ counted: fc.nat(40) }),
  fc.record({ name: fc.constantFrom('first', 'second'), filter: fc.constantFrom(...FILTERS) }),
  fc.record({ select: fc.array(id, { maxLength: 8 }) }),
);

function positionsOf(shown) {
  if (!shown) return [];
  const flatten = (list) => (typeof list[0] === 'number' ? [list] : list.flatMap(flatten));
  return shown.geometries?.flatMap(positionsOf) ?? flatten(shown.coordinates);
}

function meets([west, south, east, north], { geometry: shown }) {
  const [xs, ys] = [0, 1].map((axis) => positionsOf(shown).map((one) => one[axis]));
  return (
    Math.min(...xs) <= east &&
    Math.max(...xs) >= west &&
    Math.min(...ys) <= north &&
    Math.max(...ys) >= south
  );
}

it('agrees with a plain array of features through random edits, filters and queries', () =>
  forAll(
    fc.array(step, { maxLength: 14, size: 'max' }),
    box,
    fc.nat(6),
    async (steps, bbox, limit) => {
      const table = new FeatureTable();
      const filters = new Map();
      const indexOf = (wanted) => plain.findIndex((one) => String(one.id) === String(wanted));
      let plain = [];
      let selected = [];

      for (const { put, index, remove, counted, name, filter, select, ...rest } of steps) {
        const replace =
          counted === undefined
            ? rest.replace
            : Array.from({ length: counted }, (_, i) => point(i + 3, [i, 0], { size: i }));
        if (replace) table.replace((plain = [...replace]));
        if (remove) {
          table.delete(remove);
          plain = plain.filter((one) => !remove.map(String).includes(String(one.id)));
        }
        if (put) {
          const before = plain.length;
          table.put(put, index);
          for (const one of put) plain[indexOf(one.id) < 0 ? plain.length : indexOf(one.id)] = one;
          if (index !== undefined)
            plain.splice(Math.min(index, before), 0, ...plain.splice(before));
        }
        if (filter) {
          await setFilter(table, name, filter[0]);
          filters.set(name, filter[1] ?? (() => true));
        }
        if (select) table.selection.set((selected = select.filter((one) => indexOf(one) >= 0)));
        selected = selected.filter((one) => indexOf(one) >= 0);

        const shown = plain.filter((one) => [...filters.values()].every((passes) => passes(one)));
        // As text, the order of the properties counts too.
        const asText = (features) =>
          features.map((one) => JSON.stringify([one.id, one.properties, one.geometry, one.bbox]));

        assert.deepEqual(asText(table.all()), asText(plain));
        assert.deepEqual([table.size, table.filters.count], [plain.length, shown.length]);
        assert.deepEqual(
          plain.map((one) => table.indexOfSlot(table.slotOf(String(one.id)))),
          plain.map((_, i) => i),
        );
        assert.deepEqual(new Set(table.selection.ids().map(String)), new Set(selected.map(String)));
        assert.deepEqual(
          asText(await queryTable(table, { limit }, {})),
          asText(shown.slice(0, limit)),
        );
        assert.deepEqual(
          asText(await queryTable(table, { bbox }, {})),
          asText(shown.filter((one) => meets(bbox, one))),
        );
        for (let unknown = 0; unknown < 45; unknown++)
          assert.equal(table.has(unknown), indexOf(unknown) >= 0);
      }
    },
  ));

it('has the bounds that GeoJSON has, across the date line too', () => {
  const anywhere = fc.tuple(
    fc.oneof(between(-180, 180), between(170, 180), between(-180, -170)),
    between(-89, 89),
  );
  const path = fc.array(anywhere, { minLength: 2, maxLength: 4 });

  return forAll(
    fc.array(
      fc.oneof(shape('Point', anywhere), shape('LineString', path), shape('MultiPoint', path)),
      { maxLength: 4 },
    ),
    (geometries) => {
      const features = geometries.map((one) => ({
        type: 'Feature',
        properties: {},
        geometry: one,
      }));
      const table = new FeatureTable();
      table.replace(features);
      assert.deepEqual(table.bounds(), boundsOf({ type: 'FeatureCollection', features }));
    },
  );
});

describe('a large table', () => {
  let seed = 7;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const anywhere = () => [random() * 360 - 180, random() * 170 - 85];
  const features = Array.from({ length: 40_000 }, (_, i) =>
    point(`shop-${i}`, anywhere(), {
      name: `Shop ${i}`,
      ...(i % 997 === 0 && { [`rare ${i}`]: i }),
    }),
  );

  it('finds by id, by box and by distance after thousands of edits', async () => {
    const table = new FeatureTable();
    const plain = new Map(features.map((one) => [one.id, one]));
    const bbox = [170, -20, -160, 30];
    table.replace(features);
    table.search(bbox);

    for (let i = 0; i < 6000; i++) {
      const id = `shop-${Math.floor(random() * 45_000)}`;
      if (i % 3 === 0) {
        table.delete([id]);
        plain.delete(id);
      } else {
        plain.set(id, point(id, anywhere(), { name: `Edit ${i}` }));
        table.put([plain.get(id)]);
      }
    }

    const all = [...plain.values()];
    const isInside = ({
      geometry: {
        coordinates: [x, y],
      },
    }) => (x >= 170 || x <= -160) && y >= -20 && y <= 30;
    const metres = new Map(all.map((one) => [one, distance([179, 60], one)]));

    assert.deepEqual(table.all(), all);
    assert.deepEqual(await queryTable(table, { bbox }, {}), all.filter(isInside));
    assert.deepEqual(
      await queryTable(table, { near: [179, 60], limit: 25 }, {}),
      all.toSorted((a, b) => metres.get(a) - metres.get(b)).slice(0, 25),
    );
  });

  it('stays small while one feature is edited for ever', () => {
    const table = new FeatureTable();
    const route = (i) => ({
      type: 'Feature',
      id: 'route',
      properties: { seen: `at ${i}` },
      geometry: {
        type: 'LineString',
        coordinates: [
          [0, 0, i],
          [1, i / 1e4],
        ],
      },
    });
    table.replace(features.slice(0, 50));
    for (let i = 0; i < 50_000; i++) table.put([route(i)]);

    assert.deepEqual(table.all(), [...features.slice(0, 50), route(49_999)]);
    assert.ok(table.geometries.vertexCount < 10_000);
    assert.ok(table.rows.batch.column('seen').texts.size < 2000);
  });

  it('applies a filter to features that are edited while it is worked out', async () => {
    const table = new FeatureTable();
    table.replace(features);
    const work = table.filters.setting(
      'open',
      toRowFilter(({ properties }) => properties.open, assert.fail),
    );

    work.next();
    table.put([
      point('shop-0', [0, 0], { open: true }),
      point('late', [0, 0], { open: true }),
      point('shut', [0, 0]),
    ]);
    runAtOnce(work);
    assert.deepEqual(
      (await queryTable(table, {}, {})).map(({ id }) => id),
      ['shop-0', 'late'],
    );
  });
});

it('measures the distance to a line or an area from its nearest part', async () => {
  const near = [8, 47];
  const of = (id, type, coordinates) => ({
    type: 'Feature',
    id,
    properties: {},
    geometry: { type, coordinates },
  });
  const road = of('road', 'LineString', [
    [7, 47.1],
    [9, 47.1],
  ]);
  const lake = of('lake', 'Polygon', [
    [
      [5, 40],
      [12, 40],
      [12, 50],
      [5, 50],
      [5, 40],
    ],
  ]);
  const [inn, mill] = [point('inn', [8, 47.09]), point('mill', [8, 46.88])];
  const table = new FeatureTable();
  table.replace([{ ...inn, id: 'nowhere', geometry: null }, mill, road, inn, lake]);

  assert.ok(
    booleanPointInPolygon(near, lake) && pointToLineDistance(near, road) < distance(near, mill),
  );
  assert.deepEqual(
    (await queryTable(table, { near }, {})).map(({ id }) => id),
    ['lake', 'inn', 'road', 'mill', 'nowhere'],
  );
});

it('names the type of each column', () => {
  const table = new FeatureTable();
  table.replace([
    point(1, [0, 0], { people: 3, name: 'A', opened: '2020-02-29', open: true, mixed: 1, gone: 1 }),
    point(2, [0, 0], {
      people: null,
      name: '2020-01-01',
      opened: '2021-03-04T05:06:07Z',
      open: false,
      mixed: 'x',
    }),
  ]);
  table.put([{ ...table.get(1), properties: { ...table.get(1).properties, gone: undefined } }]);

  assert.deepEqual(
    table.fields().map(({ name, type }) => `${name} ${type}`),
    ['people number', 'name text', 'opened date', 'open boolean', 'mixed text'],
  );
});
