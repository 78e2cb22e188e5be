import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runAtOnce } from '../../../src/base/slices.ts';
import { toRowFilter } from '../../../src/data/feature-filter.ts';
import { FeatureTable } from '../../../src/data/feature-table.ts';
import { gridX, WORLD } from './grid.ts';
import { MarkerIndex } from './marker-index.ts';

test('many markers follow any run of filters and edits, also when their work is interrupted', () => {
  let seed = 11;
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  const marker = (id) => {
    const position = [random(2000) / 100, random(random(2) ? 3 : 2000) / 100];
    const geometry = random(500)
      ? { type: 'Point', coordinates: position }
      : { type: 'MultiPoint', coordinates: [position, [0, 0]] };
    return { type: 'Feature', id, properties: { size: random(1000) }, geometry };
  };

  const plain = new Map(Array.from({ length: 31_000 }, (_, id) => [id, marker(id)]));
  const store = new FeatureTable();
  const index = new MarkerIndex(store);
  store.changes.subscribe((change) => index.follow(change));
  store.filters.changes.subscribe(() => index.refilter());
  store.replace([...plain.values()]);

  let least = 0;
  const filter = () => {
    const limit = (least = random(4) ? random(1000) : 0);
    const given = { column: 'size', key: Number, test: (size) => size >= limit };
    runAtOnce(store.filters.setting('size', limit ? toRowFilter(given, assert.fail) : undefined));
  };
  const edit = () => {
    const id = random(33_000);
    if (plain.has(id) && random(3) === 0) return plain.delete(id) && store.delete([id]);
    plain.set(id, marker(id));
    store.put([plain.get(id)]);
  };

  for (let round = 0; round < 24; round++) {
    for (let step = random(4); step >= 0; step--) {
      if (random(2)) filter();
      for (let work = index.catchUp(), turns = random(20); turns > 0; turns--) work.next();
      for (let edits = random(200); edits > 0; edits--) edit();
    }
    runAtOnce(index.catchUp());

    const shown = [...plain.values()].filter(({ properties }) => properties.size >= least);
    const points = shown.filter(({ geometry }) => geometry.type === 'Point');
    const cells = index.points.cells(() => WORLD / 2 ** (6 + random(10)));
    const members = [];
    for (const cell of cells)
      index.points.eachIn(cell, (slot) => members.push(store.idAtSlot(slot)));

    const sorted = (ids) => String(Uint32Array.from(ids).sort());
    const east = points.reduce((sum, { geometry }) => sum + gridX(geometry.coordinates[0]), 0);
    assert.equal(sorted(members), sorted(points.map(({ id }) => id)));
    assert.equal(
      cells.reduce((sum, { count }) => sum + count, 0),
      points.length,
    );
    assert.ok(Math.abs(cells.reduce((sum, { count, x }) => sum + count * x, 0) - east) < 10);
    assert.equal(index.shapes.size, shown.length - points.length);
    assert.equal(store.filters.count, shown.length);
  }
});
