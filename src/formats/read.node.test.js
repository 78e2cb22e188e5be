import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { describe, it } from 'node:test';
import { gzipSync, strToU8, zipSync } from 'fflate';
import fc from 'fast-check';
import { assertNear, forAll } from '../../test/support/properties.js';
import { readGeo, readPath } from './index.ts';

const POINT = { type: 'Point', coordinates: [1, 2] };
const feature = (geometry, properties = {}) => ({ type: 'Feature', properties, geometry });
const json = (value) => JSON.stringify(value);
const featuresOf = async (input, options) => (await readGeo(input, options)).data.features;
const linesOf = ({ warnings }) => warnings.map(({ line }) => line);

const GPX = `
<?xml version="1.0"?>
<gpx xmlns:ns3="http://www.garmin.com/xmlschemas/TrackPointExtension/v1">
  <wpt lat="2" lon="1"><ele>0</ele><name>007</name></wpt>
  <trk><name>Run &amp; rest</name><extensions><gpxx:DisplayColor>DarkRed</gpxx:DisplayColor></extensions>
    <trkseg>
      <trkpt lat="0" lon="0"><ele>10</ele><time>2026-01-01T10:00:00Z</time>
        <extensions><ns3:TrackPointExtension><ns3:hr>120</ns3:hr></ns3:TrackPointExtension></extensions></trkpt>
      <trkpt lat="" lon="0"/>
      <trkpt lat="1" lon="0"><ele/><time>2026-01-01T10:01:00Z</time></trkpt>
    </trkseg>
    <trkseg/>
    <trkseg>${'<trkpt lat="2" lon="0"><time>2026-01-01T10:02:00Z</time></trkpt>'.repeat(2)}</trkseg>
  </trk>
</gpx>`;

const KML = `<kml><Document><Folder><name>Trips</name><Folder>
  <Placemark id="a"><name>Hut</name><styleUrl>#map</styleUrl><description><![CDATA[<b>Open</b>]]></description>
    <ExtendedData><Data name="zip"><value>01067</value></Data>
      <SchemaData schemaUrl="#s"><SimpleData name="beds">12</SimpleData></SchemaData></ExtendedData>
    <Point><coordinates> 1, 2 ,3 </coordinates></Point></Placemark>
  <Placemark><name>Bad</name><Point><coordinates>8,54,47,37</coordinates></Point></Placemark>
  <Placemark><gx:Track><when>2026-01-01T10:00:00Z</when><when>2026-01-01T10:00:05Z</when><when>2026-01-01T10:00:09Z</when>
    <gx:coord>0 0 1</gx:coord><gx:coord/><gx:coord>1 1 2</gx:coord></gx:Track></Placemark>
  <name>Alps</name></Folder></Folder>
  <StyleMap id="map"><Pair><key>highlight</key><styleUrl>#other</styleUrl></Pair><Pair><key>normal</key><styleUrl>#red</styleUrl></Pair></StyleMap>
  <Style id="red"><LineStyle><color>800000ff</color></LineStyle><IconStyle><Icon><href>files/My Pin.png</href></Icon></IconStyle></Style>
  <Schema id="s"><SimpleField name="beds" type="int"/></Schema>
</Document></kml>`;

function nmea(...bodies) {
  const checksum = (body) =>
    Buffer.from(body)
      .reduce((sum, byte) => sum ^ byte)
      .toString(16)
      .padStart(2, '0');
  return bodies
    .map((body) => (body.startsWith('$') ? body : `$${body}*${checksum(body)}`))
    .join('\r\n');
}

describe('GeoJSON', () => {
  it('is read as a collection, a feature, a geometry, a list, or one on each line', async () => {
    const one = feature(POINT);
    for (const value of [{ features: [one], type: 'FeatureCollection' }, one, POINT, [one]]) {
      assert.deepEqual(await featuresOf(JSON.stringify(value, null, 2), { name: 'wrong.csv' }), [
        one,
      ]);
    }
    const result = await readGeo([json(one), '{"type": oops', '', `\x1e${json(POINT)}`].join('\n'));
    assert.deepEqual([result.data.features, linesOf(result)], [[one, one], [2]]);
  });

  it('is converted from a legacy crs, wherever that member stands', async () => {
    const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::3857' } };
    const features = [feature({ type: 'Point', coordinates: [10018754.171394622, 0, 5] })];
    assertNear(
      (await featuresOf(json({ type: 'FeatureCollection', features, crs })))[0].geometry
        .coordinates,
      [90, 0, 5],
    );
    await assert.rejects(readGeo(json({ type: 'FeatureCollection', features })), {
      code: 'needs-crs',
    });
  });

  it('skips a bad feature with its line, and closes an open ring', async () => {
    const open = {
      type: 'Polygon',
      coordinates: [
        [
          [0, 0],
          [1, 0],
          [1, 1],
        ],
      ],
    };
    const items = [feature(open), feature({ type: 'Circle' }), null, feature(POINT)].map(json);
    const result = await readGeo(
      `{"type":"FeatureCollection","features":[\n${items.join(',\n')}\n]}`,
    );
    assert.deepEqual([result.data.features.length, linesOf(result)], [2, [3, 4]]);
    assert.deepEqual(result.data.features[0].geometry.coordinates[0].at(-1), [0, 0]);
  });

  it('takes coordinates in quotes, and does not take a script for a table', async () => {
    assert.deepEqual(await featuresOf(json({ type: 'Point', coordinates: ['1', '2.0'] })), [
      feature(POINT),
    ]);
    await assert.rejects(readGeo(`// Shops\nvar data = ${json(feature(POINT))}`), {
      code: 'invalid-json',
      message: /line 1/,
    });
  });

  it('gives the line where it is broken', async () => {
    const start = `{"type":"FeatureCollection",\n"features":[\n${json(feature(POINT))}`;
    for (const [end, line] of [
      [',\n]}', 4],
      ['\n{}]}', 4],
      [',\n{"a": None}]}', 4],
      ['', 3],
      [']}\n\n}', 5],
    ]) {
      await assert.rejects(readGeo(start + end, { name: 'a.json' }), {
        code: 'invalid-json',
        message: new RegExp(`^a.json, line ${line}: `),
      });
    }
  });

  it('keeps any JSON in its properties, as JSON.parse does', () =>
    forAll(
      fc.array(fc.jsonValue({ stringUnit: fc.constantFrom('"', '\\', ']', '}', ',', 'features') })),
      async (values) => {
        const text = json({
          name: 'features',
          type: 'FeatureCollection',
          features: values.map((value) => feature(POINT, { value })),
        });
        const isLong = (value) =>
          typeof value === 'number' && /^-?\d+$/.test(value) && !Number.isSafeInteger(value);
        const expected = JSON.parse(text, (_, value) => (isLong(value) ? String(value) : value));
        assert.deepEqual(await featuresOf(text), expected.features);
      },
    ));

  it('is unfolded from TopoJSON', async () => {
    const geometries = [
      { type: 'LineString', arcs: [0], id: 'a' },
      { type: 'LineString', arcs: [9] },
    ];
    const transform = { scale: [0.5, 0.5], translate: [10, 20] };
    const result = await readGeo(
      json({
        type: 'Topology',
        transform,
        arcs: [
          [
            [0, 0],
            [2, 4],
          ],
        ],
        objects: { roads: { type: 'GeometryCollection', geometries } },
      }),
    );
    assert.deepEqual(result.data.features, [
      {
        ...feature({
          type: 'LineString',
          coordinates: [
            [10, 20],
            [11, 22],
          ],
        }),
        id: 'a',
      },
    ]);
    assert.match(result.warnings[0].message, /Geometry 2 of "roads"/);
  });
});

describe('GPX', () => {
  it('keeps times, elevations, segments, heart rates and colours', async () => {
    const result = await readGeo(GPX);
    const times = [
      ['2026-01-01T10:00:00Z', '2026-01-01T10:01:00Z'],
      ['2026-01-01T10:02:00Z', '2026-01-01T10:02:00Z'],
    ];
    assert.deepEqual(result.data.features, [
      feature({ type: 'Point', coordinates: [1, 2, 0] }, { name: '007' }),
      feature(
        {
          type: 'MultiLineString',
          coordinates: [
            [
              [0, 0, 10],
              [0, 1],
            ],
            [
              [0, 2],
              [0, 2],
            ],
          ],
        },
        {
          name: 'Run & rest',
          stroke: 'darkred',
          coordinateProperties: {
            times,
            heart: [
              [120, null],
              [null, null],
            ],
          },
        },
      ),
    ]);
    assert.deepEqual(linesOf(result), [9]);
  });

  it('keeps a segment of one point beside the line', async () => {
    const [a, b, c] = [0, 1, 2].map(
      (n) => `<trkpt lat="${n}" lon="0"><time>2026-01-01T10:0${n}:00Z</time></trkpt>`,
    );
    const [{ geometry, properties }] = await featuresOf(
      `<gpx><trk><trkseg>${a}</trkseg><trkseg>${b}${c}</trkseg></trk></gpx>`,
    );
    assert.deepEqual(
      geometry.geometries.map(({ coordinates }) => coordinates),
      [
        [
          [0, 1],
          [0, 2],
        ],
        [0, 0],
      ],
    );
    assert.deepEqual(properties.coordinateProperties.times[1], ['2026-01-01T10:00:00Z']);
  });

  it('is read as a path with its name, times and waypoints', async () => {
    const path = await readPath(GPX);
    assert.deepEqual(
      [path.name, path.times[1], path.waypoints[0].properties.name],
      ['Run & rest', Date.UTC(2026, 0, 1, 10, 1), '007'],
    );
    assertNear(path.length, 222390.16, 0.01);
  });

  it('gives the line where it is broken', async () => {
    await assert.rejects(readGeo(GPX.replace('</time></trkpt>', '</trkpt>')), {
      code: 'invalid-xml',
      message: /line 10:/,
    });
    await assert.rejects(readGeo(KML.slice(0, -20)), { code: 'invalid-xml' });
  });

  it('is read in the encoding that it declares, and expands no entity of its own', async () => {
    const file =
      '<?xml version="1.0" encoding="windows-1251"?><gpx><wpt lat="1" lon="1"><name>\xc4\xee\xec</name></wpt></gpx>';
    assert.equal((await featuresOf(Buffer.from(file, 'latin1')))[0].properties.name, 'Дом');
    await assert.rejects(
      readGeo('<!DOCTYPE gpx [<!ENTITY a "aaaa">]><gpx><name>&a;</name></gpx>'),
      { code: 'invalid-xml' },
    );
  });
});

describe('KML', () => {
  it('keeps folders, extended data, colours and tracks', async () => {
    const result = await readGeo(KML);
    const [hut, track] = result.data.features;
    assert.deepEqual(hut, {
      ...feature(
        { type: 'Point', coordinates: [1, 2, 3] },
        {
          name: 'Hut',
          description: { '@type': 'html', value: '<b>Open</b>' },
          zip: '01067',
          beds: 12,
          folder: 'Trips/Alps',
          stroke: '#ff0000',
          'stroke-opacity': 0.502,
          icon: 'files/My Pin.png',
        },
      ),
      id: 'a',
    });
    assert.deepEqual(track.geometry.coordinates, [
      [0, 0, 1],
      [1, 1, 2],
    ]);
    assert.deepEqual(track.properties.coordinateProperties.times, [
      '2026-01-01T10:00:00Z',
      '2026-01-01T10:00:09Z',
    ]);
    assert.match(result.warnings[0].message, /^Line 6: The Placemark "Bad" was skipped/);
  });

  it('is read from a KMZ, with its icons and the files that it links to', async () => {
    const link = (href) => `<NetworkLink><Link><href>${href}</href></Link></NetworkLink>`;
    const result = await readGeo(
      zipSync({
        'doc.kml': strToU8(
          `<kml>${link('a/b.kml')}${link('doc.kml')}${link('https://a.test/c.kml')}</kml>`,
        ),
        'a/b.kml': strToU8(KML),
        'a/files/my pin.PNG': strToU8('abc'),
      }),
    );
    assert.deepEqual(
      [result.format, result.data.features.length, result.data.features[0].properties.icon],
      ['kmz', 2, 'data:image/png;base64,YWJj'],
    );
    assert.match(result.warnings[0].message, /Links are not followed/);
  });
});

describe('NMEA', () => {
  it('gives one fix per time from any talker, across midnight, without bad and no-fix lines', async () => {
    const result = await readGeo(
      nmea(
        'GPGGA,235958,,,,,0,00,,,M,,M,,',
        'GNGGA,235959.5,4730.000,N,00815.000,W,1,08,0.9,545.4,M,46.9,M,,',
        'GLGLL,4730.000,N,00815.000,W,235959.50,A',
        '$GPRMC,000000,A,1000.000,N,01000.000,E,,,010126,,*00',
        'BDRMC,000001,A,0030.000,S,17930.000,E,10.0,84.4,010126,,',
        'GPRMC,000002,V,0030.000,S,17930.000,E,,,010126,,',
        '$GPRMC,000003,A,0030.000,S,179',
      ),
    );
    assert.deepEqual(result.data.features, [
      feature(
        {
          type: 'LineString',
          coordinates: [
            [-8.25, 47.5, 545.4],
            [179.5, -0.5],
          ],
        },
        {
          coordinateProperties: {
            times: ['2025-12-31T23:59:59.500Z', '2026-01-01T00:00:01.000Z'],
            speeds: [null, 5.144],
            courses: [null, 84.4],
          },
        },
      ),
    ]);
    assert.deepEqual(linesOf(result), [4, 7]);
  });
});

describe('WKT', () => {
  it('is read with Z, M, an SRID and collections, past a broken line', async () => {
    const result = await readGeo(
      'point z(1 2 3)\nLINESTRING (0 0, oops)\nMULTIPOINT M ((1 2 9),\n (3 4 9))\nGEOMETRYCOLLECTION(POINT(1 2), POLYGON EMPTY)',
    );
    assert.deepEqual(
      result.data.features.map(({ geometry }) => geometry),
      [
        { type: 'Point', coordinates: [1, 2, 3] },
        {
          type: 'MultiPoint',
          coordinates: [
            [1, 2],
            [3, 4],
          ],
        },
        { type: 'GeometryCollection', geometries: [POINT] },
      ],
    );
    assert.deepEqual(linesOf(result), [2]);
    assertNear((await featuresOf('SRID=32632;POINT(500000 0)'))[0].geometry.coordinates, [9, 0]);
  });
});

describe('any file', () => {
  it('may be a Blob, an ArrayBuffer or gzipped', async () => {
    const bytes = strToU8(json(POINT));
    for (const input of [new Blob([bytes]), bytes.buffer, gzipSync(bytes)])
      assert.deepEqual(await featuresOf(input), [feature(POINT)]);
  });

  it('is refused with what it is, and what to do', async () => {
    for (const [input, message] of [
      ['  \n', /empty/],
      ['<!DOCTYPE html>\n<title>Sign in</title>', /web page/],
      ['<svg></svg>', /XML that starts with <svg>/],
      ['{"error":"quota"}', /JSON, but not GeoJSON/],
      [zipSync({ 'notes.pdf': strToU8('%PDF') }), /no map data in it: it has only "notes.pdf"/],
      [Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0), /not a text file/],
    ]) {
      await assert.rejects(readGeo(input), { code: 'unknown-format', message });
    }
  });

  it('is refused past the limits of size, unzipped size and nesting', async () => {
    await assert.rejects(readGeo(new Uint8Array(401 * 2 ** 20)), {
      code: 'too-large',
      message: /400 MB/,
    });

    const archive = Buffer.from(zipSync({ 'doc.kml': randomBytes(2 ** 20) }));
    archive.writeUInt32LE(2 ** 29, archive.lastIndexOf('PK\x01\x02') + 24);
    await assert.rejects(readGeo(archive), { code: 'too-large', message: /unzipped/ });

    for (const text of [
      '['.repeat(1e5),
      `<kml>${'<Folder>'.repeat(1e5)}`,
      'GEOMETRYCOLLECTION('.repeat(1e5),
    ]) {
      await assert.rejects(readGeo(text), { code: 'too-deep' });
    }
  });

  it('lets other tasks run while it is read, and can be aborted', async () => {
    const life = new AbortController();
    const text = `lat,lon\n${'1.5,2.5\n'.repeat(3e6)}`;
    const progress = [];
    const onProgress = (detail) => progress.push(detail) && life.abort();
    await assert.rejects(readGeo(text, { signal: life.signal, onProgress }), {
      name: 'AbortError',
    });
    assert.ok(progress[0].loaded < text.length && progress[0].total === text.length);
  });

  it('is read or refused with a GeoError, however it is damaged', () => {
    const samples = [
      GPX,
      KML,
      json([feature(POINT)]),
      'id,wkt\n1,"POLYGON((0 0,1 0,1 1,0 0))"',
      nmea('GPRMC,000001,A,0030.000,S,17930.000,E,,,010126,,'),
    ];
    const edits = fc.array(
      fc.tuple(
        fc.nat(),
        fc.nat(9),
        fc.constantFrom('', '"', '<', ',', '\n', 'null', '[', '-', '1e999'),
      ),
      { maxLength: 4 },
    );

    return forAll(fc.constantFrom(...samples), edits, async (sample, changes) => {
      const text = changes.reduce(
        (all, [at, length, insert]) =>
          all.slice(0, at % all.length) + insert + all.slice((at % all.length) + length),
        sample,
      );
      const outcome = await readGeo(text).catch((error) => error);
      assert.ok(
        outcome.name === 'GeoError' || Array.isArray(outcome.data?.features),
        outcome.stack,
      );
    });
  });
});
