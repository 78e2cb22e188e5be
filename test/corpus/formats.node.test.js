import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { bbox, coordAll, flattenEach } from '@turf/turf';
import { readGeo, writeGeo } from '../../src/formats/index.ts';
import { assertNear } from '../support/properties.js';
import { CORPUS } from '../support/site.mjs';

const manifest = JSON.parse(readFileSync(join(CORPUS, 'manifest.json'), 'utf8'));
const located = ({ features }) => features.filter(({ geometry }) => geometry);
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const countOf = (warnings, pattern) =>
  warnings.filter(({ message }) => pattern.test(message)).length;

const CHECKS = {
  gpx({ data, warnings }, expected) {
    const lines = data.features.filter(({ geometry }) => geometry.type !== 'Point');
    const routes = lines.filter(({ properties }) => properties._gpxType === 'rte');
    const points = expected.waypoints + expected.routePoints + expected.trackPoints;

    assert.equal(countOf(warnings, /is not a position/), expected.invalidPoints);
    assert.equal(coordAll(data).length, points - expected.invalidPoints);
    if (expected.invalidPoints > 0) return;
    assert.equal(routes.length, expected.routes);
    assert.equal(
      data.features.length,
      expected.waypoints + expected.routes + expected.tracksWithPoints,
    );
  },

  kml({ data }, { placemarks, placemarksWithGeometry, folders, elements }) {
    const shapes = [];
    flattenEach({ ...data, features: located(data) }, ({ geometry }) => void shapes.push(geometry));
    const polygons = shapes.filter(({ type }) => type === 'Polygon');

    assert.deepEqual(
      [data.features.length, located(data).length],
      [placemarks, placemarksWithGeometry],
    );
    assert.equal(shapes.filter(({ type }) => type === 'Point').length, elements.Point ?? 0);
    assert.equal(polygons.length, elements.Polygon ?? 0);
    assert.equal(
      sum(polygons.map(({ coordinates }) => coordinates.length - 1)),
      elements.innerBoundaryIs ?? 0,
    );
    assert.ok(
      new Set(data.features.flatMap(({ properties }) => properties.folder ?? [])).size <= folders,
    );
  },

  nmea({ data, warnings }, expected) {
    assert.equal(coordAll(data).length, expected.distinctValidFixes);
    assert.equal(countOf(warnings, /checksum/), expected.badChecksumPositionSentences);
  },

  geojson({ data, warnings }, expected) {
    const types = {};
    for (const { geometry } of data.features)
      types[geometry?.type ?? 'null'] = (types[geometry?.type ?? 'null'] ?? 0) + 1;

    assert.deepEqual([located(data).length, warnings], [expected.featuresWithGeometry, []]);
    assert.equal(data.features.length, expected.features ?? sum(Object.values(expected.objects)));
    if (expected.types) assert.deepEqual(types, expected.types);
  },

  csv({ data, warnings }, expected) {
    assert.deepEqual([data.features.length, warnings], [expected.featuresWithGeometry, []]);
    for (const column of Object.values(expected.columns))
      assert.ok(!(column in data.features[0].properties), `${column} was read`);
  },
};

for (const { file, quirk, expect: expected } of manifest) {
  const check = CHECKS[file.split('/')[0]];
  if (!check) continue;

  describe(`${file} (${quirk})`, () => {
    // No name is given, so the content alone decides the format.
    const read = () => readGeo(readFileSync(join(CORPUS, file)));

    it("reads to the manifest's values", async () => {
      const result = await read();
      check(result, expected);
      if (expected.bbox)
        assertNear(
          bbox({ ...result.data, features: located(result.data) }, { recompute: true }),
          expected.bbox,
          1e-6,
        );
      else assert.deepEqual(result.data.features, []);
    });

    it('keeps its positions through GeoJSON, KML and CSV, and all its properties through the first two', async () => {
      const { data } = await read();
      for (const format of ['geojson', 'kml', 'csv']) {
        const again = (await readGeo(await writeGeo(data, format))).data;
        assertNear(coordAll(again).flat(), coordAll(data).flat(), 1e-9);
        if (format === 'csv') continue;

        data.features.forEach(({ properties }, i) => {
          for (const [key, value] of Object.entries(properties))
            assert.deepEqual(again.features[i].properties[key], value, `${format}: ${key}`);
        });
      }
    });
  });
}

it('the icons inside a KMZ become images that need no request', async () => {
  const { data } = await readGeo(readFileSync(join(CORPUS, 'kml/iceland.kmz')));
  assert.ok(
    data.features.every(({ properties }) =>
      properties.icon.startsWith('data:image/png;base64,iVBORw0KGgo'),
    ),
  );
});
