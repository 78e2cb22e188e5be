// The values are those of cs2cs 9.1.1. `npm run test:proj` compares every code.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { distance } from '../../geo/index.ts';
import { readGeo } from '../index.ts';

async function read(crs, coordinates) {
  const { data, warnings } = await readGeo(JSON.stringify({ type: 'Point', coordinates }), { crs });
  return [data.features[0].geometry.coordinates, warnings.map(({ message }) => message).join()];
}

const AMSTERDAM = [121819.365, 487013.762];
const CAPE_TOWN = [53633.704, 3754939.199];

for (const [what, crs, point, expected] of [
  ['a datum with rotations', 'EPSG:28992', AMSTERDAM, [4.9, 52.37]],
  ['a compound system', 'EPSG:7415', AMSTERDAM, [4.9, 52.37]],
  ['axes that point west and south', 'EPSG:2048', CAPE_TOWN, [18.42, -33.92]],
  [
    '+axis in a proj4 string',
    '+proj=tmerc +axis=wsu +lon_0=19 +ellps=WGS84',
    CAPE_TOWN,
    [18.42, -33.92],
  ],
]) {
  test(`${what} lands within a metre, with no warning`, async () => {
    const [position, warning] = await read(crs, point);
    assert.deepEqual([distance(position, expected) < 1, warning], [true, '']);
  });
}

test('a datum with no known shift says so', async () => {
  assert.match((await read('EPSG:4001', [1, 52]))[1], /No shift from the datum of EPSG:4001/);
});

test('a system that needs a grid file gives its error in metres', async () => {
  assert.match((await read('EPSG:27200', [2667000, 6480000]))[1], /off by up to \d+ m/);
});

test('a projection that cannot be computed is refused', async () => {
  await assert.rejects(read('ESRI:54012', [1e6, 1e6]), { code: 'unknown-crs', message: /eck4/ });
});

test('data that lands far outside a small grid gets a warning', async () => {
  assert.match(
    (await read('EPSG:28992', [1200000, 1400000]))[1],
    /far outside the area of EPSG:28992/,
  );
});
