import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { trackOf } from './track.js';

const METRE = 1 / 111_195.08;
const line = (heights, spacing, start = 0) =>
  heights.map((height, i) => [
    (start + i * spacing) * METRE,
    0,
    ...(height === null ? [] : [height]),
  ]);
const summaryOf = (...coordinates) =>
  trackOf([{ geometry: { type: 'MultiLineString', coordinates } }]).summary;

it('finds a climb of 300 m on a hill of 300 m with noise of 1.5 m, however dense the points', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 1e6 }),
      fc.constantFrom(1, 5, 20, 80),
      (seed, spacing) => {
        const count = 8000 / spacing;
        const noise = () => 3 * ((seed = (seed * 48271) % 2147483647) / 2147483647) - 1.5;
        const heights = Array.from(
          { length: count + 1 },
          (_, i) => 650 - 150 * Math.cos((2 * Math.PI * i) / count) + noise(),
        );
        const { ascent, descent, distance } = summaryOf(line(heights, spacing));
        assert.ok(
          Math.abs(ascent - 300) <= 3 && Math.abs(descent - 300) <= 3,
          `${ascent}, ${descent}`,
        );
        assert.equal(Math.round(distance), 8000);
      },
    ),
    { seed: 5, numRuns: 40 },
  );
});

it('takes neither a gap nor a missing height for a climb', () => {
  const { distance, ...rest } = summaryOf(
    line([500, null, 0, 520], 100),
    line([900, 950, 940], 100, 5000),
  );
  assert.deepEqual(
    [Math.round(distance), rest],
    [500, { ascent: 70, descent: 10, min: 500, max: 950, duration: null }],
  );
  assert.equal(summaryOf(line([0, 0, 20, 0], 100)).ascent, 20);
  assert.equal(summaryOf(line([null, null], 100)).ascent, null);
});
