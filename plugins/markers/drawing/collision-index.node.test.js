import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { CollisionIndex } from './collision-index.ts';

const corner = fc.integer({ min: -200, max: 700 });
const side = fc.integer({ min: 0, max: 150 });
const box = fc.tuple(corner, corner, side, side).map(([x, y, w, h]) => [x, y, x + w, y + h]);
const overlap = (a, b) => !(a[0] > b[2] || b[0] > a[2] || a[1] > b[3] || b[1] > a[3]);

test('finds the same overlaps as a look at every box, off the screen too', () => {
  const property = fc.property(fc.array(box, { maxLength: 40 }), (boxes) => {
    const collisions = new CollisionIndex([500, 320]);
    boxes.forEach((next, i) => {
      const expected = boxes.slice(0, i).some((other) => overlap(next, other));
      assert.equal(collisions.touches(next), expected);
      collisions.add(next);
    });
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});
