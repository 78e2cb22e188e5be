import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import Papa from 'papaparse';
import { anyPosition, assertNear, between, forAll } from '../../../test/support/properties.js';
import { Path } from '../../geo/index.ts';
import { readGeo, readPath, writeGeo } from '../index.ts';

const feature = (geometry, properties = {}) => ({ type: 'Feature', properties, geometry });
const roundTrip = async (features, format) =>
  (await readGeo(await writeGeo(features, format))).data.features;
const typed = (type, coordinates) => coordinates.map((value) => ({ type, coordinates: value }));

const position = fc.tuple(anyPosition, between(-400, 2000)).map(([[x, y], z]) => [x, y, z]);
const line = fc.array(position, { minLength: 2, maxLength: 4 });
const rings = fc.array(
  fc.array(position, { minLength: 3, maxLength: 4 }).map((ring) => [...ring, ring[0]]),
  { minLength: 1, maxLength: 2 },
);
const several = (item) => fc.array(item, { minLength: 2, maxLength: 3 });
const SIMPLE = [
  typed('Point', position),
  typed('LineString', line),
  typed('MultiLineString', several(line)),
];
const ALL = [
  ...SIMPLE,
  typed('Polygon', rings),
  typed('MultiPoint', several(position)),
  typed('MultiPolygon', several(rings)),
];

const text = fc.string({
  unit: fc.constantFrom('a', 'é', '😀', '<', '&', '"', "'", ',', ';', '=', ']]>', '\n', ' '),
  maxLength: 6,
});
const word = text.map((middle) => `=${middle}x`);
const anyValue = fc.oneof(
  text,
  between(-9, 9),
  fc.boolean(),
  fc.constant(null),
  fc.array(text, { maxLength: 2 }),
);

const CASES = {
  geojson: [ALL, { name: anyValue, other: anyValue }],
  kml: [ALL, { name: word, description: anyValue, 'a <"key">': anyValue }],
  gpx: [SIMPLE, { name: word, desc: anyValue, 'a <"key">': anyValue }],
  csv: [ALL, { name: word, '-count': between(-9, 9), open: fc.boolean() }],
};

describe('writeGeo', () => {
  for (const [format, [geometries, properties]] of Object.entries(CASES)) {
    it(`keeps coordinates and properties through ${format}`, () =>
      forAll(fc.oneof(...geometries), fc.record(properties), async (geometry, values) => {
        const [again] = await roundTrip([feature(geometry, values)], format);
        delete again.properties.z;
        assert.deepEqual(again, JSON.parse(JSON.stringify(feature(geometry, values))));
      }));
  }

  it('keeps the positions and times of a path through GPX, KML and NMEA', () =>
    forAll(
      line,
      fc.integer({ min: 0, max: 3e12 }),
      fc.constantFrom('gpx', 'kml', 'nmea', 'geojson'),
      async (positions, start, format) => {
        const times = positions.map((_, i) => start + i * 9 * 3600e3);
        const again = await readPath(
          await writeGeo(new Path(positions, { name: 'A & B', times }), format),
        );

        assertNear(
          again.positions.map(([x, y]) => [x, y]),
          positions.map(([x, y]) => [x, y]),
          1e-8,
        );
        assertNear(
          again.positions.map(([, , z]) => z),
          positions.map(([, , z]) => z),
          1e-3,
        );
        assert.deepEqual(
          [again.times, again.name],
          [times, format === 'nmea' ? undefined : 'A & B'],
        );
      },
    ));

  it('keeps heart rates and ids, and writes KML colours and folders as KML has them', async () => {
    const coordinateProperties = {
      times: ['2026-01-01T10:00:00Z', '2026-01-01T10:00:01Z'],
      heart: [120, null],
    };
    const run = {
      ...feature(
        {
          type: 'LineString',
          coordinates: [
            [0, 0],
            [1, 1],
          ],
        },
        { stroke: '#112233', folder: 'A/B', coordinateProperties },
      ),
      id: 'run',
    };

    assert.deepEqual(await roundTrip([run], 'gpx'), [run]);
    assert.deepEqual(await roundTrip([run], 'kml'), [
      { ...run, properties: { ...run.properties, 'stroke-opacity': 1 } },
    ]);
    assert.match(await writeGeo(run, 'gpx'), /<gpxtpx:hr>120</);
    assert.match(
      await writeGeo(run, 'kml'),
      /<Folder><name>A<\/name>\s*<Folder><name>B<[^]*<color>ff332211</,
    );
  });

  it('keeps a formula as text in CSV, and a negative number as a number', async () => {
    const properties = { '=a': '=1+1', b: '@SUM(A1)', c: '-2+3', d: -5, e: '\t=x', f: 'a;=1' };
    const csv = await writeGeo(
      feature({ type: 'Point', coordinates: [-1.5, -1e-7] }, properties),
      'csv',
    );
    const [header, row] = Papa.parse(csv, { delimiter: ',' }).data;
    assert.deepEqual(header.slice(0, 3), ['lat', 'lon', "'=a"]);
    assert.deepEqual(
      [Number(row[0]), ...row.slice(1)],
      [-1e-7, '-1.5', "'=1+1", "'@SUM(A1)", "'-2+3", '-5', "'\t=x", 'a;=1'],
    );
    assert.ok(csv.includes('"a;=1"'));
  });

  it('gives positions with no time a second each in NMEA, so that none is lost', async () => {
    const [track] = await roundTrip(
      [
        feature({
          type: 'LineString',
          coordinates: [
            [0, 0],
            [1, 59.9999999999],
            [2, 2],
          ],
        }),
      ],
      'nmea',
    );
    assertNear(track.geometry.coordinates, [
      [0, 0],
      [1, 60],
      [2, 2],
    ]);
  });

  it('leaves out what XML cannot hold, and refuses an unknown format or bad data', async () => {
    const [again] = await roundTrip(
      [feature({ type: 'Point', coordinates: [0, 0] }, { name: 'a\0b\ud800' })],
      'kml',
    );
    assert.equal(again.properties.name, 'ab');
    await assert.rejects(writeGeo([], 'shp'), {
      code: 'unknown-format',
      message: /"shp".*geojson, gpx/,
    });
    await assert.rejects(writeGeo({ type: 'Point', coordinates: [0, 99] }, 'gpx'), {
      code: 'invalid-geojson',
    });
  });
});
