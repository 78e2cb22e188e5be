import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { between, forAll } from '../../test/support/properties.js';
import { findBreaks, roundest } from './breaks.ts';

const sortedOf = (values) => Float64Array.from(values).sort();
const columnOf = (value, limits) =>
  fc.array(value, { minLength: 1, size: 'max', ...limits }).map(sortedOf);

/** Whole numbers with many repeats, or decimals of some magnitude. */
const columns = (limits) =>
  fc.oneof(
    columnOf(fc.integer({ min: -3, max: 9 }), limits),
    columnOf(fc.integer({ min: 0, max: 1e6 }), limits),
    columnOf(between(-100, 100), limits),
    columnOf(between(0, 0.001), limits),
  );
const method = fc.constantFrom('natural', 'quantile', 'equal');
const count = fc.integer({ min: 1, max: 12 });

function classesOf(sorted, limits) {
  return [-Infinity, ...limits].map((low, i) =>
    [...sorted].filter((value) => value >= low && value < (limits[i] ?? Infinity)),
  );
}

function spreadOf(values) {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
}

/** The least spread of all the ways to cut values into so many runs. */
function leastSpread(values, runs) {
  if (runs === 1) return spreadOf(values);
  const ends = Array.from({ length: values.length - runs + 1 }, (_, i) => i + 1);
  return Math.min(
    ...ends.map((end) => spreadOf(values.slice(0, end)) + leastSpread(values.slice(end), runs - 1)),
  );
}

describe('findBreaks', () => {
  it('finds natural classes as good as the best of all cuts', () =>
    forAll(columns({ maxLength: 12 }), fc.integer({ min: 1, max: 5 }), (sorted, wanted) => {
      const classes = classesOf(sorted, findBreaks(sorted, 'natural', wanted));
      assert.equal(classes.length, Math.min(wanted, new Set(sorted).size));

      const spread = classes.reduce((sum, values) => sum + spreadOf(values), 0);
      assert.ok(
        spread <= leastSpread([...sorted], classes.length) + 1e-9 * spreadOf([...sorted]) + 1e-20,
      );
    }));

  for (const [size, limits] of Object.entries({
    short: { maxLength: 40 },
    long: { minLength: 501, maxLength: 1100 },
  })) {
    it(`puts every value of a ${size} column in one class, and leaves neither end class empty`, () =>
      forAll(columns(limits), method, count, (sorted, how, wanted) => {
        const found = findBreaks(sorted, how, wanted);
        const classes = classesOf(sorted, found);
        assert.ok(
          found.length < wanted && found.every((limit, i) => limit > (found[i - 1] ?? -Infinity)),
        );
        assert.deepEqual(classes.flat(), [...sorted]);
        assert.ok(classes[0].length > 0 && classes.at(-1).length > 0);
      }));
  }

  it('gives quantiles equally many values, to within one', () =>
    forAll(
      fc.uniqueArray(between(-100, 100), { minLength: 12, maxLength: 80 }),
      count,
      (values, wanted) => {
        const sorted = sortedOf(values);
        const sizes = classesOf(sorted, findBreaks(sorted, 'quantile', wanted)).map(
          ({ length }) => length,
        );
        assert.equal(sizes.length, wanted);
        assert.ok(Math.max(...sizes) - Math.min(...sizes) <= 1);
      },
    ));

  it('keeps equal limits within 6% of a class of their place', () =>
    forAll(columns({ maxLength: 10 }), count, (sorted, wanted) => {
      const width = (sorted.at(-1) - sorted[0]) / wanted;
      const limits = findBreaks(sorted, 'equal', wanted);
      assert.equal(limits.length, width > 0 ? wanted - 1 : 0);
      limits.forEach((limit, i) =>
        assert.ok(Math.abs(limit - sorted[0] - (i + 1) * width) <= 0.0601 * width),
      );
    }));

  it('gives whole numbers whole limits', () =>
    forAll(
      columnOf(fc.integer({ min: -50, max: 50 }), { maxLength: 40 }),
      fc.constantFrom('natural', 'quantile'),
      count,
      (sorted, how, wanted) => {
        for (const limit of findBreaks(sorted, how, wanted))
          assert.ok(Number.isInteger(limit) && !Object.is(limit, -0), `${limit}`);
      },
    ));

  it('puts round limits into the gaps', () => {
    assert.deepEqual(
      findBreaks(sortedOf([1.3, 2.9, 8.7, 61.2, 63.9, 68.1, 131.7, 140.2]), 'natural', 3),
      [50, 100],
    );
    assert.deepEqual(findBreaks(sortedOf([0.3, 99.1]), 'equal', 5), [20, 40, 60, 80]);
  });

  it('rounds the limits of a long, dense column to three digits', () => {
    const sorted = sortedOf(Array.from({ length: 20_000 }, (_, i) => 1000 * Math.sin(i) ** 2));
    for (const how of ['natural', 'quantile', 'equal']) {
      const limits = findBreaks(sorted, how, 5);
      assert.equal(limits.length, 4);
      assert.deepEqual(
        limits.map((limit) => Number(limit.toPrecision(3))),
        limits,
      );
    }
  });

  it('gives no limit for no values, or for one', () => {
    for (const how of ['natural', 'quantile', 'equal'])
      for (const values of [[], [7], [7, 7, 7]])
        assert.deepEqual(findBreaks(sortedOf(values), how, 5), []);
  });
});

describe('roundest', () => {
  it('stays in its range, and is as round as any multiple of a power of ten there', () =>
    forAll(between(-1000, 1000), between(0.001, 500), between(0.01, 1), (low, width, share) => {
      const high = low + width;
      const found = roundest(low + share * width, low, high);
      assert.ok(found > low && found <= high);
      for (const step of [1000, 100, 10, 1])
        if (Math.floor(high / step) * step > low)
          assert.ok(found % step === 0 || found % (2.5 * step) === 0, `${found}`);
    }));
});
