import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { between, forAll } from '../../../test/support/properties.js';
import { readGeo } from '../index.ts';
import { JsonCursor } from './json-cursor.ts';
import { scanCollection } from './scan.ts';

const bytesOf = (text) => new TextEncoder().encode(text);

async function scan(bytes, cuts = []) {
  const ends = [
    0,
    ...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b),
    bytes.length,
  ];
  const result = await scanCollection(
    ends.slice(1).map((end, i) => bytes.subarray(ends[i], end)),
    { length: 0 },
  );
  return (
    result && {
      ...result,
      features: Array.from({ length: result.data.size }, (_, row) => result.data.featureAt(row)),
    }
  );
}

// Each arbitrary below gives JSON text, written in one of the many ways that are allowed.
const space = fc.constantFrom('', '', '', ' ', '\n', '\r\n\t ');
const joinWith = (items, open, close) =>
  fc
    .tuple(items, space, space)
    .map(([parts, a, b]) => `${open}${a}${parts.join(`${b},${a}`)}${b}${close}`);
const list = (item, limits) => joinWith(fc.array(item, { maxLength: 3, ...limits }), '[', ']');
const member = (name, value) =>
  fc.tuple(name, space, value).map(([key, gap, text]) => `${key}${gap}:${gap}${text}`);
const named = (name, value) => member(fc.constant(`"${name}"`), value);
const shuffled = (...members) =>
  joinWith(
    fc.tuple(...members).chain((all) => {
      const present = all.filter(Boolean);
      return fc.shuffledSubarray(present, { minLength: present.length });
    }),
    '{',
    '}',
  );

const numberIn = (limit) =>
  fc.oneof(
    between(-limit, limit).map(String),
    fc.double({ min: -limit, max: limit, noNaN: true }).map(String),
    between(-limit, limit).map((number) => (number / 3).toFixed(17)),
    between(-limit, limit).map((number) => number.toExponential().replace('e+', 'E')),
  );
const escaped = (text) =>
  text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 6 }).map((value) => JSON.stringify(value)),
  fc
    .constantFrom('a', 'b', 'type', '__proto__', '7', 'é"\\/', '}]', '\ud83d')
    .chain((value) => fc.constantFrom(JSON.stringify(value), `"${escaped(value)}"`)),
);
const plain = fc.oneof(
  text,
  numberIn(1e6),
  fc.constantFrom('true', 'false', 'null', '-0', '1e400', '0.0'),
);
const value = fc.oneof(
  { weight: 5, arbitrary: plain },
  list(plain),
  shuffled(member(text, list(plain))),
);

const position = joinWith(
  fc.oneof(
    { weight: 8, arbitrary: fc.tuple(numberIn(180), numberIn(90)) },
    fc.tuple(numberIn(180), numberIn(90), numberIn(9000)),
    fc.constant([1, 2, 3, 4]),
  ),
  '[',
  ']',
);
const line = list(position, { minLength: 2 });
const ring = joinWith(
  fc.array(position, { minLength: 3, maxLength: 4 }).map((all) => [...all, all[0]]),
  '[',
  ']',
);
const rings = list(ring, { minLength: 1 });
const SHAPES = {
  Point: position,
  MultiPoint: line,
  LineString: line,
  MultiLineString: list(line, { minLength: 1 }),
  Polygon: rings,
  MultiPolygon: list(rings, { minLength: 1 }),
};
const single = fc.oneof(
  ...Object.entries(SHAPES).map(([type, coordinates]) =>
    shuffled(named('type', fc.constant(`"${type}"`)), named('coordinates', coordinates)),
  ),
);
const geometry = fc.oneof(
  { weight: 12, arbitrary: single },
  fc.constant('null'),
  shuffled(
    named('type', fc.constant('"GeometryCollection"')),
    named('geometries', list(single, { minLength: 1 })),
  ),
);

const seldom = (arbitrary) => fc.oneof({ weight: 9, arbitrary: fc.constant('') }, arbitrary);
const feature = shuffled(
  named('type', fc.constant('"Feature"')),
  named('geometry', geometry),
  named('properties', joinWith(fc.array(member(text, value), { maxLength: 5 }), '{', '}')),
  fc.option(named('id', fc.oneof(text, fc.nat(5).map(String))), { nil: '' }),
  seldom(named('title', value)),
);
const collection = shuffled(
  named('type', fc.constant('"FeatureCollection"')),
  named('features', list(feature, { maxLength: 30, size: 'medium' })),
  seldom(named('name', value)),
);

it('agrees with JSON.parse, in any order of members and however the bytes are cut', () =>
  forAll(collection, fc.array(fc.nat(), { maxLength: 12 }), async (json, cuts) => {
    const { features, warnings } = await scan(bytesOf(json), cuts);
    assert.deepEqual([features, warnings], [JSON.parse(json).features, []]);
  }));

const SAMPLE = `\ufeff{"name": "a \\"features\\": [", "features": [
{"type": "Feature", "id": "é1", "properties": {"n": -1.5e-3, "t": "x\\ny", "o": {"k": [1]}, "b": true}, "geometry": {"type": "Polygon", "coordinates": [[[0,0],[1.25,0],[1,1,5],[0,0]]]}},
{"type": "Feature", "bbox": [1,2,1,2], "properties": null, "geometry": {"coordinates": [1,2], "type": "Point"}},
{"type": "Feature", "id": 12, "properties": {"n": null}, "geometry": null}
], "type": "FeatureCollection"}`;

it('gives the same after a cut at any byte, and nothing for a file that ends there', async () => {
  const bytes = bytesOf(SAMPLE);
  const whole = JSON.parse(SAMPLE.slice(1)).features.map((one) => ({
    ...one,
    properties: one.properties ?? {},
  }));

  for (let cut = 0; cut < bytes.length; cut++) {
    assert.deepEqual((await scan(bytes, [cut])).features, whole);
    assert.equal(await scan(bytes.subarray(0, cut)), undefined);
  }
});

it('takes a damaged file only if the general reader finds the same in it', () => {
  const damage = fc.tuple(
    fc.nat(),
    fc.constantFrom(...bytesOf('"\\{}[],:0-e.n \n'), 0, 0xff, 0xc3),
    fc.boolean(),
  );

  return fc.assert(
    fc.asyncProperty(
      fc.array(damage, { minLength: 1, maxLength: 3 }),
      fc.nat(),
      async (damages, cut) => {
        const bytes = [...bytesOf(SAMPLE)];
        for (const [at, byte, replaces] of damages)
          bytes.splice(at % bytes.length, Number(replaces), byte);

        const scanned = await scan(Uint8Array.from(bytes), [cut]);
        const general = scanned && (await readGeo(Uint8Array.from(bytes)));
        if (scanned)
          assert.deepEqual(
            [scanned.features, scanned.warnings],
            [general.data.features, general.warnings],
          );
      },
    ),
    { seed: 20261224, numRuns: 3000 },
  );
});

it('rounds every number as Number does', () => {
  let seed = 5;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const digits = (count) => Array.from({ length: count }, () => Math.floor(random() * 10)).join('');
  const texts = Array.from({ length: 60_000 }, (_, i) =>
    i % 2
      ? String(random() * 360 - 180)
      : `${Math.floor(random() * 10 ** (i % 9))}.${digits(1 + (i % 23))}`,
  );
  // Each lies on or next to the middle of two doubles.
  texts.push(
    '4503599627370.4965',
    '562949953421312.0625',
    '562949953421312.0626',
    '1.00000000000000011',
    '1.00000000000000012',
  );

  const cursor = new JsonCursor();
  cursor.append(bytesOf(texts.join()));
  assert.deepEqual(
    texts.filter((one) => ![cursor.number(), cursor.take(44)].includes(Number(one))),
    [],
  );
});

it('leaves a large file that is unusual to the general reader, with its warnings and its errors', async () => {
  const point = (x) =>
    `{"type":"Feature","properties":{"code":12345678901234567890},"geometry":{"type":"Point","coordinates":[${x},0]}}`;
  const file = (last, more = '') =>
    `{"type":"FeatureCollection","features":[\n${`${point(1)},\n`.repeat(1000)}${last}]${more}}`;

  const skipped = await readGeo(file(point(5000), ',"numberMatched":9000'));
  assert.deepEqual(
    [skipped.format, skipped.data.features[0].properties],
    ['geojson', { code: '12345678901234567890' }],
  );
  assert.match(skipped.warnings[0].message, /only 1,001 of its 9,000/);
  assert.match(skipped.warnings[1].message, /^Line 1002: Feature 1001 was skipped/);

  const far = (metres) => point(metres).replace(',0]', ',6000000]');
  const projected = await readGeo(
    file(far(1e6), ',"crs":"EPSG:3857"').replaceAll(point(1), far(111319.49079327357)),
  );
  assert.equal(projected.data.features[0].geometry.coordinates[0].toFixed(9), '1.000000000');

  await assert.rejects(readGeo(file('{"type": oops}')), {
    code: 'invalid-json',
    message: /line 1002/,
  });
  await assert.rejects(
    readGeo(file(point(1).replace('12345678901234567890', '['.repeat(300) + ']'.repeat(300)))),
    { code: 'too-deep' },
  );
});
