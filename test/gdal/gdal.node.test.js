// GDAL writes each file, and what we read must be what GDAL reads.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { area, length } from '@turf/turf';
import { unzipSync, zipSync } from 'fflate';
import { readGeo } from '../../src/formats/index.ts';
import { assertSurvivesDamage } from '../support/damage.js';
import { assertNear } from '../support/properties.js';
import { addLayer, bytesOf, convert, gdalReads, hasParquet, save } from './gdal.mjs';

/** Degrees: a millimetre, and three metres where a datum is shifted. */
const [EXACT, SHIFTED] = [1e-8, 3e-5];

const square = (x, y, size) =>
  [0, 1, 1, 0, 0].map((east, i) => [x + east * size, y + ((i >> 1) % 2) * size]);
const HOLED = [square(-2, 52, 0.5), square(-1.9, 52.1, 0.3).reverse()];
const ISLAND = [square(-1.85, 52.15, 0.2), square(-1.8, 52.2, 0.1).reverse()];

const SHAPES = {
  Point: [-1.5, 52.25],
  MultiPoint: square(-1, 53, 0.1).slice(1),
  LineString: square(-3, 51, 0.2).slice(1),
  MultiLineString: [square(-3, 54, 0.2).slice(2), square(-2, 54, 0.2).slice(3)],
  Polygon: HOLED,
  MultiPolygon: [HOLED, ISLAND, [square(0, 51, 0.25)]],
};

const ROWS = [
  {
    name: 'Žluťoučký 東京',
    code: '00501',
    count: -7,
    big: 2 ** 40,
    share: 0.125,
    open: true,
    day: '2024-02-29',
    seen: '2024-02-29T13:45:10Z',
  },
  {
    name: null,
    code: null,
    count: null,
    big: null,
    share: null,
    open: null,
    day: null,
    seen: null,
  },
  {
    name: 'A & <B>',
    code: '12',
    count: 0,
    big: -1,
    share: -1234.5,
    open: false,
    day: '1969-07-20',
    seen: '1969-07-20T20:17:40Z',
  },
];

const withHeights = (list) =>
  Array.isArray(list[0]) ? list.map(withHeights) : [...list, list[1] * 2];

function geometriesOf(hasHeights) {
  const all = Object.entries(SHAPES).map(([type, list]) => ({
    type,
    coordinates: hasHeights ? withHeights(list) : list,
  }));
  return [...all, { type: 'GeometryCollection', geometries: [all[0], all[2], all[4]] }];
}

function source(geometries, rowOf = (i) => ROWS[i % ROWS.length]) {
  const features = geometries.map((geometry, i) => ({
    type: 'Feature',
    properties: rowOf(i),
    geometry,
  }));
  return save('geojson', JSON.stringify({ type: 'FeatureCollection', name: 'places', features }));
}

/** A geometry as its types and nesting, and as its numbers. */
function partsOf(geometry) {
  const numbers = [];
  const { type, coordinates, geometries } = geometry ?? {};
  const layout = JSON.stringify(
    [type, coordinates, geometries?.map((one) => [one.type, one.coordinates])],
    (_, value) => (typeof value === 'number' ? numbers.push(value) && 0 : value),
  );
  return { layout, numbers };
}

/** A missing value counts as an empty one, and a time as UTC: GDAL drops the Z from FlatGeobuf. */
function valuesOf(properties) {
  const entries = Object.entries(properties).filter(
    ([key, value]) => value !== null && !/^(gml_id|fid)$/.test(key),
  );
  return Object.fromEntries(
    entries.map(([key, value]) => [
      key,
      /^[\d-]{10}T/.test(value) ? Date.parse(value.replace(/(Z|\+00:00)?$/, 'Z')) : value,
    ]),
  );
}

async function assertAgrees(name, tolerance = EXACT, ...args) {
  const { data, warnings } = await readGeo(bytesOf(name));
  const expected = gdalReads(name, ...args);
  assert.deepEqual([data.features.length, warnings], [expected.length, []]);
  assert.ok(expected.length > 0);

  expected.forEach(({ geometry, properties }, i) => {
    const [ours, theirs] = [data.features[i].geometry, geometry].map(partsOf);
    assert.equal(ours.layout, theirs.layout);
    assertNear(ours.numbers, theirs.numbers, tolerance);
    assert.deepEqual(valuesOf(data.features[i].properties), valuesOf(properties));
  });
}

const FORMATS = [
  ['GeoPackage', 'gpkg'],
  ['FlatGeobuf', 'fgb', '-lco', 'SPATIAL_INDEX=NO'],
  ['GeoParquet', 'parquet'],
  ['GML 2', 'gml', '-dsco', 'FORMAT=GML2'],
  ['GML 3', 'gml', '-dsco', 'FORMAT=GML3'],
  ['GML 3.2', 'gml', '-dsco', 'FORMAT=GML3.2', '-dsco', 'SRSNAME_FORMAT=OGC_URL'],
];
const noParquet = !hasParquet && 'This GDAL cannot write Parquet.';

for (const [title, ending, ...options] of FORMATS) {
  describe(title, { skip: ending === 'parquet' && noParquet }, () => {
    const write = (file, ...args) => convert(file, ending, ...options, ...args);

    // GDAL 3.13 crashes when it converts a FlatGeobuf file that has a feature with no geometry.
    const empty = ending === 'fgb' ? [] : [null];
    const all = (hasHeights) => source([...geometriesOf(hasHeights), ...empty]);

    it('has every geometry type, nulls and dates', () => assertAgrees(write(all(false))));
    it('has heights', () => assertAgrees(write(all(true))));
    it('is in a national grid', () =>
      assertAgrees(write(all(false), '-t_srs', 'EPSG:27700'), SHIFTED));
    it('is in a grid whose northing comes first', () =>
      assertAgrees(write(all(false), '-t_srs', 'EPSG:3035'), 1e-7));
    it('is read or refused, however it is damaged', () =>
      assertSurvivesDamage(bytesOf(write(all(true)))));
  });
}

describe('a Shapefile', () => {
  const write = (file, ...args) => convert(file, 'shp.zip', '-lco', 'ENCODING=UTF-8', ...args);

  for (const [i, type] of Object.keys(SHAPES).entries()) {
    it(`has ${type}s: flat, with heights and measures, and in a national grid`, async () => {
      const [flat, high] = [false, true].map((hasHeights) => geometriesOf(hasHeights)[i]);
      await assertAgrees(write(source([flat, null, flat]), '-dim', 'XYM'));
      await assertAgrees(write(source([high, high, null]), '-dim', 'XYZM'));
      await assertAgrees(write(source([null, flat, flat]), '-t_srs', 'EPSG:27700'), SHIFTED);
    });
  }

  // A .prj file has neither a code nor the datum's shift.
  for (const [code, ...coordinates] of [
    [2056, 7.44, 46.95],
    [2100, 23.7, 38],
    [2154, 2.35, 48.85],
    [2180, 21, 52.2],
    [2193, 174.8, -41.3],
    [2263, -73.98, 40.75],
    [3003, 11.25, 43.77],
    [3375, 102, 3],
    [3388, 51, 42],
    [3413, -45, 70],
    [3857, 139.7, 35.7],
    [4277, -1.5, 52],
    [4301, 139.7, 35.7],
    [4807, 2.5, 47],
    [5070, -100, 40],
    [5514, 14.42, 50.08],
    [22289, 28.2, -25.7],
    [27200, 174.8, -41.3],
    [23700, 19.05, 47.5],
    [27572, 2.35, 48.85],
    [28992, 4.9, 52.37],
    [29903, -6.26, 53.35],
    [31256, 16.37, 48.2],
    [31370, 4.35, 50.85],
    [31467, 9.18, 48.78],
    [32756, 151.2, -33.9],
    ['28992+5709', 4.9, 52.37],
  ]) {
    it(`lands within ten metres in EPSG:${code}`, async () => {
      const name = write(source([{ type: 'Point', coordinates }]), '-t_srs', `EPSG:${code}`);
      const { data, warnings } = await readGeo(bytesOf(name));
      assertNear(data.features[0].geometry.coordinates.slice(0, 2), coordinates, 9e-5);
      assert.deepEqual(warnings, []);
    });
  }

  for (const [encoding, name] of [
    ['CP1251', 'Пекарня'],
    ['CP932', '東京タワー'],
    ['CP850', 'Müller Straße'],
    ['LDID/200', 'Łódź'],
    ['ISO-8859-1', 'Besançon'],
  ]) {
    it(`has text in ${encoding}`, async () => {
      const file = convert(
        source([geometriesOf()[0]], () => ({ name })),
        'shp.zip',
        '-lco',
        `ENCODING=${encoding}`,
      );
      assert.equal((await readGeo(bytesOf(file))).data.features[0].properties.name, name);
    });
  }

  it('is read or refused, however any of its parts is damaged', async () => {
    const parts = unzipSync(
      bytesOf(write(source([geometriesOf(true)[5], null, geometriesOf(true)[4]]))),
    );
    for (const name of Object.keys(parts).filter((part) => /(shp|shx|dbf)$/.test(part))) {
      const cuts = !name.endsWith('dbf');
      await assertSurvivesDamage(parts[name], {
        cuts,
        wrap: (bytes) => zipSync({ ...parts, [name]: bytes }, { level: 0 }),
      });
    }
  });
});

describe('a large file', () => {
  const circle = Array.from({ length: 901 }, (_, i) => [
    Math.cos(((i % 900) * Math.PI) / 450),
    Math.sin(((i % 900) * Math.PI) / 450),
  ]);
  const polygons = Array.from({ length: 3000 }, (_, i) => ({
    type: 'Polygon',
    coordinates: [i % 500 ? square(i / 100, i % 50, 0.5) : circle],
  }));
  const file = source(polygons, (i) => ({
    number: i ** 5 % 2 ** 45,
    text: 'ab'.repeat(i % 700 ? (i % 9) + 1 : 5000),
  }));

  it('spans many pages of a GeoPackage', () => assertAgrees(convert(file, 'gpkg')));
  it('has an index in FlatGeobuf', () => assertAgrees(convert(file, 'fgb')));

  for (const codec of ['NONE', 'GZIP', 'ZSTD']) {
    it(`has several row groups in Parquet packed with ${codec}`, { skip: noParquet }, () =>
      assertAgrees(
        convert(file, 'parquet', '-lco', `COMPRESSION=${codec}`, '-lco', 'ROW_GROUP_SIZE=700'),
      ),
    );
  }
});

it('Parquet with a run of a billion values is refused at once', { skip: noParquet }, async () => {
  const points = source(Array(40).fill(geometriesOf()[0]), () => ({ name: 'a' }));
  const bytes = bytesOf(convert(points, 'parquet', '-lco', 'COMPRESSION=NONE'));

  // The levels of a column with no nulls: their length, and one run of forty.
  bytes.set([0xfe, 0xff, 0xff, 0xff, 0x07], bytes.indexOf(Buffer.of(2, 0, 0, 0, 80, 1)) + 4);
  await assert.rejects(readGeo(bytes), { code: 'invalid-file', message: /a page is broken/ });
});

it('GeoParquet may hold its geometry as GeoArrow', { skip: noParquet }, async () => {
  for (const geometry of geometriesOf(true).slice(0, -1))
    await assertAgrees(
      convert(source([geometry, null]), 'parquet', '-lco', 'GEOMETRY_ENCODING=GEOARROW'),
    );
});

it('FlatGeobuf may have a feature with no geometry', async () => {
  const [point] = geometriesOf();
  const name = convert(source([null, point]), 'fgb', '-lco', 'SPATIAL_INDEX=NO');
  const { features } = (await readGeo(bytesOf(name))).data;
  assert.deepEqual(
    features.map(({ geometry }) => geometry),
    [null, point],
  );
});

it('arcs become lines of the same length and area', async () => {
  const shapes = [
    'CIRCULARSTRING (0 0,1 1,2 0,3 -1,4 0)',
    'COMPOUNDCURVE ((0 0,1 0),CIRCULARSTRING (1 0,2 -1,1.5 -1.5))',
    'CURVEPOLYGON (CIRCULARSTRING (0 0,2 0,0 0),(0.5 0,1 0.5,1 0,0.5 0))',
    'MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0,1 1,2 0),(2 0,0 0))))',
  ];
  const file = save('csv', `id,WKT\n${shapes.map((wkt, i) => `${i},"${wkt}"`).join('\n')}`);

  for (const [ending, ...options] of [['gpkg'], ['fgb'], ['gml', '-dsco', 'FORMAT=GML3.2']]) {
    const name = convert(file, ending, '-a_srs', 'EPSG:4326', ...options);
    const { features } = (await readGeo(bytesOf(name))).data;
    gdalReads(name).forEach((expected, i) => {
      assert.equal(features[i].geometry.type, expected.geometry.type);
      assertNear(length(features[i]) / length(expected), 1, 1e-3);
      assertNear((area(features[i]) + 1) / (area(expected) + 1), 1, 1e-3);
    });
  }
});

it('`sheet` chooses among the layers of a GeoPackage, and without it all are read', async () => {
  const [point, , line] = geometriesOf();
  const name = convert(source([point]), 'gpkg', '-nln', 'Bus "stops"');
  addLayer(name, source([line, line]), '-nln', 'routes', '-t_srs', 'EPSG:3857');

  const { data, warnings } = await readGeo(bytesOf(name));
  assert.deepEqual(
    data.features.map(({ properties }) => properties.layer),
    ['Bus "stops"', 'routes', 'routes'],
  );
  assertNear(data.features[2].geometry.coordinates, line.coordinates, EXACT);
  assert.match(warnings[0].message, /All 2 layers.*sheet/);
  assert.deepEqual(
    (await readGeo(bytesOf(name), { sheet: 'Routes' })).data.features.map(({ id }) => id),
    [1, 2],
  );
  await assert.rejects(readGeo(bytesOf(name), { sheet: 'trams' }), {
    code: 'unknown-sheet',
    message: /"routes"/,
  });
});

it('whole numbers too long for a double stay text', async () => {
  const point = JSON.stringify(geometriesOf()[0]);
  const file = save(
    'geojson',
    `{"type":"Feature","properties":{"key":109007199254740993},"geometry":${point}}`,
  );
  for (const ending of ['shp.zip', 'gpkg', 'fgb', 'gml', ...(hasParquet ? ['parquet'] : [])])
    assert.equal(
      (await readGeo(bytesOf(convert(file, ending)))).data.features[0].properties.key,
      '109007199254740993',
    );
});

for (const dialect of ['SIMPLE', 'GML']) {
  it(`GeoRSS is read in its ${dialect} dialect`, () => {
    const [point, , line] = geometriesOf();
    const file = source([point, line, { type: 'Polygon', coordinates: [HOLED[0]] }], (i) => ({
      title: `Item ${i}`,
    }));
    return assertAgrees(convert(file, 'xml', '-f', 'GeoRSS', '-dsco', `GEOM_DIALECT=${dialect}`));
  });
}

// GDAL does not write this format, so here it only reads.
it('Esri JSON has rings that are sorted into polygons', () => {
  const rings = [HOLED[0], ISLAND[0], HOLED[1], ISLAND[1]].map((ring) => ring.toReversed());
  const fields = [{ name: 'NAME', type: 'esriFieldTypeString' }];
  const features = [rings, rings.slice(0, 1)].map((some) => ({
    attributes: { NAME: 'Lake' },
    geometry: { rings: some },
  }));
  const root = {
    geometryType: 'esriGeometryPolygon',
    spatialReference: { wkid: 4326 },
    fields,
    features,
  };
  return assertAgrees(save('json', JSON.stringify(root)));
});
