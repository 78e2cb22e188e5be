// Every EPSG and Esri code, read as a file, against PROJ at places that the table was not measured at.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { askProj, installProj, isNorthFirst } from '../../scripts/crs/proj.mjs';
import { readGeo } from '../../src/formats/index.ts';
import { distance } from '../../src/geo/index.ts';

const FRACTIONS = [
  [0.45, 0.55],
  [0.2, 0.31],
  [0.8, 0.21],
  [0.31, 0.8],
  [0.7, 0.69],
];

/** Codes that many people use. They must be right, and have no warning. */
const COMMON = new Map(
  [
    2039, 2048, 2056, 2154, 2163, 2169, 2180, 2193, 2263, 2326, 2393, 3003, 3021, 3035, 3408, 3410,
    4087, 4807, 5513, 5514, 7415, 20790, 21781, 25832, 27572, 27582, 27700, 28992, 31370, 31467,
    102067, 102718,
  ].map((code) => [code, 'right']),
);

// PROJ itself knows no shift for this one.
COMMON.set(31700, 'warned');

/** The positions of some points, and the metres of error that a warning admits. `null` if they are refused. */
async function read(crs, coordinates) {
  try {
    const file = JSON.stringify({ type: 'MultiPoint', coordinates });
    const { data, warnings } = await readGeo(file, { crs });
    const text = warnings.map(({ message }) => message).join();
    const admitted = /some hundred metres/.test(text)
      ? 2000
      : /off by up to (\d+) m/.exec(text)?.[1];
    return {
      positions: data.features[0].geometry.coordinates,
      admitted: Number(admitted ?? 0),
      text,
    };
  } catch (error) {
    if (!/^(unknown|needs)-crs$/.test(error.code)) throw error;
    return null;
  }
}

/** `right`, `warned` or `refused`, or else what is wrong. */
async function outcomeOf(name, axes, points) {
  const written = points.map(([a, b]) => (isNorthFirst(axes) ? [b, a] : [a, b]));
  const result = await read(name, written).catch(() => null);
  const errors = result?.positions.map((position, i) => distance(position, points[i].slice(2)));
  if (result && !result.text && Math.max(...errors) <= 5) return 'right';

  // Each point must earn its own warning.
  let outcome = 'right';
  for (const [i, point] of written.entries()) {
    const own = await read(name, [point]);
    const error = own ? distance(own.positions[0], points[i].slice(2)) : 0;
    if (error > Math.max(5, own?.admitted ?? 0)) return `${error.toFixed(1)} m off. ${own.text}`;
    if (!own) outcome = 'refused';
    else if (own.text && outcome === 'right') outcome = 'warned';
  }
  return outcome;
}

test('each code is within 5 m of PROJ, or warns of its error, or is refused', async (t) => {
  const { systems, versions } = await askProj('points', FRACTIONS);
  const tally = { right: 0, warned: 0, refused: 0 };
  const wrong = [];

  for (const { code, name, axes, points } of systems.filter(({ points }) => points.length > 0)) {
    const outcome = await outcomeOf(name, axes, points);
    if (outcome in tally) tally[outcome]++;
    if (!(outcome in tally) || outcome !== (COMMON.get(code) ?? outcome))
      wrong.push(`${name} is ${outcome}`);
  }

  t.diagnostic(`PROJ ${versions['PROJ.VERSION']}: ${JSON.stringify(tally)}`);
  assert.deepEqual(wrong, []);
  assert.ok(tally.right > 7500 && tally.refused < 200, JSON.stringify(tally));
});

test('the program cs2cs gives the same as its library did', async () => {
  installProj();
  for (const [name, latitude, longitude] of [
    ['EPSG:28992', 52.37, 4.9],
    ['EPSG:2048', -33.92, 18.42],
    ['EPSG:5513', 50.08, 14.42],
    ['EPSG:23030', 40.42, -3.7],
    ['ESRI:102718', 40.75, -73.99],
  ]) {
    const input = `${latitude} ${longitude}`;
    const point = String(execFileSync('cs2cs', ['EPSG:4326', name], { input })).split(/\s+/, 2);
    const { positions, text } = await read(name, [point.map(Number)]);
    assert.deepEqual(
      [name, distance(positions[0], [longitude, latitude]) < 1, text],
      [name, true, ''],
    );
  }
});
