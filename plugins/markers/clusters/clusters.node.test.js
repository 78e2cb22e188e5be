import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { runAtOnce } from '../../../src/base/slices.ts';
import { FeatureTable } from '../../../src/data/feature-table.ts';
import { flatTransform } from '../../../src/render/openlayers/flat-transform.ts';
import { MERCATOR } from '../../../src/render/openlayers/projection.ts';
import { Clusterer } from './clusterer.ts';
import { gridX, gridY, positionAt, WORLD } from './grid.ts';
import { MarkerIndex } from './marker-index.ts';
import { LOOK_CLOSER, PointTree } from './point-tree.ts';

const check = (numRuns, ...rest) => fc.assert(fc.property(...rest), { seed: 5, numRuns });
const ascending = (list) => list.toSorted((a, b) => a - b);
const point = (coordinates, id) => ({
  type: 'Feature',
  id,
  properties: {},
  geometry: { type: 'Point', coordinates },
});
const lensAt = (center, zoom, bearing = 0) =>
  flatTransform(
    MERCATOR,
    { center, zoom, bearing, pitch: 0 },
    { size: [800, 600], focus: [400, 300] },
  );
const seeds = fc.integer({ min: 1, max: 2 ** 30 });

/** Points within `spread` degrees of a centre, denser in the middle. */
function scatter(seed, count, [lon, lat], spread) {
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const offset = () => (random() - random()) * spread;
  return Array.from({ length: count }, (_, id) => point([lon + offset(), lat + offset() / 2], id));
}

function indexOf(features) {
  const store = new FeatureTable();
  const index = new MarkerIndex(store);
  store.changes.subscribe((change) => index.follow(change));
  store.replace(features);
  runAtOnce(index.catchUp());
  return index;
}

/** The groups by id, each with its centre and the ids of its members. */
function groupsOf(index, lens, clusterer = new Clusterer(index)) {
  const idsOf = (group) =>
    ascending(clusterer.membersOf(group).map((slot) => index.store.idAtSlot(slot)));
  return new Map(
    clusterer
      .inView(lens, 0)
      .map((group) => [group.id, { center: group.center, count: group.count, ids: idsOf(group) }]),
  );
}

test('a position comes back from the grid within two centimetres, also at the poles', () => {
  const degrees = (limit) => fc.double({ min: -limit, max: limit, noNaN: true });
  check(300, degrees(179.9), degrees(90), (lon, lat) => {
    const back = positionAt(gridX(lon), gridY(lat));
    assert.ok(Math.hypot(back[0] - lon, back[1] - lat) < 2e-7);
  });
});

test('after any edits, the tree finds and sums up what a plain list does', () => {
  const coordinate = fc.oneof(fc.nat(3), fc.nat(300), fc.nat(WORLD - 1));
  const spot = fc.tuple(coordinate, coordinate);
  const many = { maxLength: 400, size: 'max' };
  const edits = fc.array(fc.tuple(fc.nat(150), fc.option(spot, { freq: 2 })), many);

  check(
    150,
    fc.array(spot, { ...many, maxLength: 120 }),
    edits,
    spot,
    fc.nat(30),
    (start, changes, [left, top], power) => {
      const tree = new PointTree(start.length);
      start.forEach(([x, y], slot) => ([tree.xs[slot], tree.ys[slot]] = [x, y]));
      runAtOnce(tree.load(Uint32Array.from(start.keys())));

      const list = new Map(start.entries());
      for (const [slot, to] of changes) {
        if (to) tree.put(slot, ...to);
        else tree.remove(slot);
        if (to) list.set(slot, to);
        else list.delete(slot);
      }

      const size = 2 ** power;
      const within = (x0, y0) =>
        [...list].filter(
          ([, [x, y]]) => (x - x0 + WORLD) % WORLD < size && y >= y0 && y < y0 + size,
        );
      const found = tree.slotsIn([left, top, left + size, top + size]);
      assert.deepEqual(ascending(found), ascending(within(left, top).map(([slot]) => slot)));

      const cells = tree.cells((cell) => (cell.size > WORLD * 2 ? LOOK_CLOSER : size));
      assert.equal(
        cells.reduce((sum, { count }) => sum + count, 0),
        list.size,
      );
      for (const cell of cells) {
        const inside = within(cell.left, cell.top);
        assert.equal(cell.count, inside.length);
        assert.equal(cell.x, inside.reduce((sum, [, [x]]) => sum + x, 0) / inside.length);
      }
    },
  );
});

test('every marker in view is in one nearby cluster, and no two clusters overlap', () => {
  const centers = fc.constantFrom([8, 47], [180, -17], [-179, 60]);
  check(
    25,
    seeds,
    centers,
    fc.integer({ min: 0, max: 9 }),
    fc.nat(359),
    (seed, center, zoom, bearing) => {
      const features = scatter(seed, 1500, center, 20);
      const lens = lensAt(center, zoom, bearing);
      const groups = [...groupsOf(indexOf(features), lens).values()];
      const gap = (a, b) =>
        Math.hypot(...lens.project(a).map((value, axis) => value - lens.project(b)[axis]));

      const homes = new Map(groups.flatMap((group) => group.ids.map((id) => [id, group])));
      assert.equal(
        homes.size,
        groups.reduce((sum, { count }) => sum + count, 0),
      );
      for (const { id, geometry } of features) {
        const [x, y] = lens.project(geometry.coordinates);
        const isInView = x > 30 && x < 770 && y > 30 && y < 570;
        if (isInView) assert.ok(gap(homes.get(id).center, geometry.coordinates) < 120);
      }
      for (const [i, a] of groups.entries()) {
        for (const b of groups.slice(0, i)) assert.ok(gap(a.center, b.center) > 49.99);
      }
    },
  );
});

test('panning and turning change no cluster', () => {
  check(12, seeds, fc.integer({ min: 3, max: 7 }), (seed, zoom) => {
    const index = indexOf(scatter(seed, 20_000, [175, 0], 40));
    const before = groupsOf(index, lensAt([175, 0], zoom));
    const lens = lensAt(lensAt([175, 0], zoom).unproject([637, 411]), zoom, 40);
    const after = groupsOf(index, lens);

    for (const [id, group] of before) {
      const [x, y] = lens.project(group.center);
      if (x > 0 && x < 800 && y > 0 && y < 600) assert.deepEqual(after.get(id), group);
    }
  });
});

test('edits and a filter give the clusters that loading the result gives', () => {
  check(15, seeds, (seed) => {
    const index = indexOf(scatter(seed, 2000, [0, 0], 20));
    const [lens, clusterer] = [lensAt([0, 0], 5), new Clusterer(index)];
    groupsOf(index, lens, clusterer);

    index.store.put(scatter(seed + 1, 2600, [2, 1], 10).slice(1400));
    index.store.delete(Array.from({ length: 700 }, (_, i) => i * 2));
    index.setFilter(({ id }) => id % 3 > 0);
    runAtOnce(index.catchUp());

    const fresh = indexOf(index.store.all().filter(({ id }) => id % 3 > 0));
    assert.deepEqual(groupsOf(index, lens, clusterer), groupsOf(fresh, lens));
  });
});

test('a crowd that arrives far away leaves the clusters here as they were', () => {
  check(10, seeds, (seed) => {
    const index = indexOf(scatter(seed, 10_000, [0, 0], 40));
    const before = groupsOf(index, lensAt([-10, 0], 6));
    index.store.put(
      scatter(seed + 1, 3000, [14, 0], 2).map(({ geometry }) => point(geometry.coordinates)),
    );
    assert.deepEqual(groupsOf(index, lensAt([-10, 0], 6)), before);
  });
});

test('edits made while a large index is being built are kept', () => {
  const index = indexOf([]);
  index.store.replace(scatter(1, 20_000, [0, 0], 1));
  index.catchUp().next();
  index.store.delete([0, 19_999]);
  index.store.put([point([90, 0], 1)]);
  runAtOnce(index.catchUp());

  assert.deepEqual(
    [...groupsOf(index, lensAt([45, 0], 2)).values()].map(({ count }) => count),
    [19_997, 1],
  );
});

test('a crowd keeps exact counts as the tree deepens under edits, down to one spot', () => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const spot = Array.from({ length: 5000 }, (_, i) => point([3, 4], `spot-${i}`));
      const index = indexOf([...scatter(seed, 9000, [3, 4], 0.02), ...spot]);

      for (const zoom of [9, 3, 12]) {
        index.store.put(scatter(seed + zoom, 2000, [3, 4], 0.02));
        index.store.delete([8000 + zoom, `spot-${zoom}`]);
        const clusterer = new Clusterer(index);
        const groups = clusterer.inView(lensAt([3, 4], zoom), 0);
        const members = groups.map((group) => clusterer.membersOf(group));
        assert.deepEqual(
          members.map(({ length }) => length),
          groups.map(({ count }) => count),
        );
        assert.equal(new Set(members.flat()).size, index.store.size);
      }
    }),
    { seed: 5, numRuns: 5 },
  );
});
