// Files that would land wrong, or in part, with no word.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { assertNear } from '../../test/support/properties.js';
import { readGeo } from './index.ts';

const pointAt = (coordinates) => ({
  type: 'Feature',
  properties: {},
  geometry: { type: 'Point', coordinates },
});
const collection = (positions, members) =>
  JSON.stringify({ type: 'FeatureCollection', features: positions.map(pointAt), ...members });
const inCrs = (code, ...positions) =>
  collection(positions, { crs: { type: 'name', properties: { name: `EPSG:${code}` } } });
const firstOf = ({ data }) => data.features[0].geometry.coordinates;
const messagesOf = ({ warnings }) => warnings.map(({ message }) => message);

describe('a crs that the numbers contradict', () => {
  it('gives way to degrees that lie in its own area', async () => {
    for (const code of [3857, 27700]) {
      const result = await readGeo(inCrs(code, [-1.5, 52], [-2, 53]));
      assert.deepEqual(firstOf(result), [-1.5, 52]);
      assert.match(
        messagesOf(result).join('|'),
        new RegExp(`^It names EPSG:${code}.*degrees.*Set crs[^|]*$`),
      );
    }
  });

  it('is refused when the degrees lie elsewhere, or degrees are metres', async () => {
    await assert.rejects(readGeo(inCrs(27700, [140, 35])), { code: 'needs-crs' });
    await assert.rejects(readGeo(inCrs(4258, [500000, 5400000])), { code: 'needs-crs' });
  });

  it('is obeyed, with a warning, when the author set it', async () => {
    const result = await readGeo(collection([[9, 0]]), { crs: 'EPSG:3857' });
    assertNear(firstOf(result), [9 / 111319.49, 0]);
    assert.match(messagesOf(result)[0], /remove crs/);
  });

  it('has its northing first when only that fits', async () => {
    const [usual, turned] = await Promise.all(
      [
        [500000, 5538630.7],
        [5538630.7, 500000],
      ].map((position) => readGeo(inCrs(25832, position))),
    );
    assertNear(
      [firstOf(usual), firstOf(turned)],
      [
        [9, 50],
        [9, 50],
      ],
      1e-5,
    );
    assert.deepEqual(usual.warnings, []);
    assert.match(messagesOf(turned)[0], /northing first/);
  });

  it('is trusted next to its area, and doubted far from it', async () => {
    assert.deepEqual((await readGeo(inCrs(25833, [-30000, 6730000]))).warnings, []);
    assert.match(messagesOf(await readGeo(inCrs(2056, [600000, 6700000])))[0], /far outside/);
  });
});

describe('a reply that is only a part', () => {
  it('has that as its first warning', async () => {
    for (const members of [
      { numberMatched: 1500 },
      { totalFeatures: '1500' },
      { numberMatched: 'unknown', links: [{ rel: 'next', href: '?page=2' }] },
      { exceededTransferLimit: true },
      { properties: { exceededTransferLimit: true } },
    ]) {
      const result = await readGeo(collection([[1, 2], [3, 4], ['a']], members));
      assert.match(messagesOf(result)[0], /^The server sent only 3 (of its 1,500 )?features/);
    }
  });

  it('is not one whose count is whole', async () => {
    for (const members of [
      { numberMatched: 1, links: [{ rel: 'next' }] },
      { totalFeatures: 'unknown', next: null, links: [{ rel: 'self' }] },
    ])
      assert.deepEqual((await readGeo(collection([[1, 2]], members))).warnings, []);
  });
});

describe('numbers in JSON', () => {
  const withProperties = (text) =>
    `{"type":"Feature","id":18014398509481985,\n"properties":${text},"geometry":null}`;

  it('stay text if they are whole and too long for a double', async () => {
    const one = withProperties(
      '{"a":[-9007199254740993.0,9007199254740991,0.12345678901234568,12345678901234567.5],"b":"\\": 12345678901234567890"}',
    );
    for (const text of [one, `[${one}]`, `${one.replace('\n', '')}\n`.repeat(2)]) {
      const [{ id, properties }] = (await readGeo(text)).data.features;
      assert.equal(id, '18014398509481985');
      assert.deepEqual(properties, {
        a: ['-9007199254740993', 2 ** 53 - 1, 0.12345678901234568, 12345678901234568],
        b: '": 12345678901234567890',
      });
    }
  });

  it('are empty if they are NaN or Infinity, with one warning', async () => {
    const one = withProperties('{"a":NaN,"b":-Infinity,"c":"NaN"}');
    const result = await readGeo(`[\n${Array(3000).fill(one)}]`);
    assert.deepEqual(result.data.features[2999].properties, { a: null, b: null, c: 'NaN' });
    assert.deepEqual(
      result.warnings.map(({ line }) => line),
      [3],
    );
  });
});

describe('XML', () => {
  it('may have bare ampersands, with one warning', async () => {
    const result = await readGeo(`<kml>\n<Placemark><name>A & B &amp; C&D;</name>
      <description><a href="?a=1&b=2">R&D</a></description><phoneNumber><![CDATA[1 & 2]]></phoneNumber>
      <Point><coordinates>1,2</coordinates></Point></Placemark></kml>`);
    assert.deepEqual(result.data.features[0].properties, {
      name: 'A & B & C&D;',
      description: { '@type': 'html', value: '<a href="?a=1&b=2">R&D</a>' },
      phoneNumber: '1 & 2',
    });
    assert.deepEqual(messagesOf(result), [
      'Line 2: A bare & was read as text, as were 3 more. Write it as &amp;.',
    ]);
  });

  it('of a track may be cut off anywhere, and gives no number that is cut', async () => {
    const points = [1, 2, 3].map((n) => `<trkpt lat="${n}.25" lon="5"><ele>123</ele></trkpt>`);
    const text = `<gpx><trk><trkseg>${points.join('\n')}</trkseg></trk></gpx>`;

    for (let end = text.indexOf(points[2]); end < text.length; end++) {
      const result = await readGeo(text.slice(0, end) + '\0'.repeat(end % 2));
      const line = firstOf(result);
      assert.deepEqual(line.slice(0, 2), [
        [5, 1.25, 123],
        [5, 2.25, 123],
      ]);
      assert.match(String(line[2] ?? ''), /^(5,3.25(,123)?)?$/);
      assert.match(messagesOf(result)[0], /cut off at line [23]/);
    }
    await assert.rejects(readGeo(text.slice(0, 25)), { code: 'invalid-xml' });
  });

  it('of a Garmin route has the shape between its stops', async () => {
    const shape =
      '<extensions><x:RoutePointExtension><x:rpt lat="2" lon="0"/><x:rpt lat="3" lon="0"/></x:RoutePointExtension></extensions>';
    const result = await readGeo(
      `<gpx><rte><rtept lat="1" lon="0"><name>A</name>${shape}</rtept><rtept lat="4" lon="0"/></rte></gpx>`,
    );
    assert.deepEqual(
      firstOf(result).map(([, lat]) => lat),
      [1, 2, 3, 4],
    );
    assert.deepEqual(result.data.features[0].properties.coordinateProperties, {
      names: ['A', null, null, null],
    });
  });

  it('of placemarks with only an address has one warning for all', async () => {
    const result = await readGeo(
      `<kml>${'\n<Placemark><address>1 High St</address></Placemark>'.repeat(2)}</kml>`,
    );
    assert.equal(result.data.features.length, 2);
    assert.match(messagesOf(result).join('|'), /^2 of 2 placemarks .*lines 2, 3.*address[^|]*$/);
  });
});
