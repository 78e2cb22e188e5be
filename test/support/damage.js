// Seeded damage to a file, which a reader must survive.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readGeo } from '../../src/formats/index.ts';
import { forAll } from './properties.js';

/** An error that wraps another is a fault in the reader, unless it comes from the Parquet library. */
async function outcomeOf(bytes) {
  const start = performance.now();
  const outcome = await readGeo(bytes).catch((error) => error);
  const isRefusal =
    outcome.name === 'GeoError' && (!outcome.cause || /as geoparquet/.test(outcome.message));
  assert.ok(isRefusal || outcome.data, (outcome.cause ?? outcome).stack);
  assert.ok(performance.now() - start < 5000, 'It took too long.');
  return outcome;
}

/** With changed bytes a file is read or refused. Cut short, it is refused or has a warning. */
export async function assertSurvivesDamage(file, { wrap = (bytes) => bytes, cuts = true } = {}) {
  const sample = Buffer.from(file);

  // Most of a database is empty, and damage there would test nothing.
  const used = [...sample.keys()].filter((at) => sample[at] || sample[at - 1] || sample[at + 1]);
  const place = fc.noBias(fc.nat(used.length - 1)).map((i) => used[i]);
  const byte = fc.oneof(
    fc.constantFrom(0, 1, 127, 128, 255, ...Buffer.from('09-"[{ ')),
    fc.nat(255),
  );

  await forAll(fc.array(fc.tuple(place, byte), { minLength: 1, maxLength: 3 }), async (changes) => {
    const bytes = Buffer.from(sample);
    for (const [at, value] of changes) bytes[at] = value;
    await outcomeOf(wrap(bytes));
  });

  for (let part = 1; cuts && part < 20; part++) {
    const end = Math.floor((sample.length * part) / 20);
    const outcome = await outcomeOf(wrap(sample.subarray(0, end)));
    assert.ok(
      outcome.name === 'GeoError' || outcome.warnings.length > 0,
      `A cut at ${end} went unnoticed.`,
    );
  }
}
