// Seeded property tests, and the values that they draw.
import assert from 'node:assert/strict';
import fc from 'fast-check';

/** Checks a predicate on seeded values: `forAll(a, b, (x, y) => …)`. It may be async. */
export function forAll(...args) {
  const predicate = args.pop();
  return fc.assert(
    fc.asyncProperty(...args, async (...values) => predicate(...values)),
    { seed: 20261221, numRuns: 200 },
  );
}

/** A number with six decimals. */
export const between = (min, max) =>
  fc.integer({ min: Math.round(min * 1e6), max: Math.round(max * 1e6) }).map((n) => n / 1e6);

/** Anywhere, but often by the date line or a pole. */
export const anyPosition = fc.tuple(
  fc.oneof(between(-180, 180), between(178, 180), between(-180, -178)),
  fc.oneof(between(-89.9, 89.9), between(88, 89.9), between(-89.9, -88)),
);

export function assertNear(actual, expected, tolerance = 1e-9) {
  const [got, wanted] = [[actual].flat(9), [expected].flat(9)];
  const isNear =
    got.length === wanted.length &&
    got.every((value, i) => Math.abs(value - wanted[i]) <= tolerance);
  assert.ok(
    isNear,
    `${JSON.stringify(actual)} is not within ${tolerance} of ${JSON.stringify(expected)}`,
  );
}
