// What servers answer: GML, Esri JSON, OpenStreetMap and GeoRSS.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { assertSurvivesDamage } from '../../test/support/damage.js';
import { ESRI, GEORSS, GML, gmlOf, gmlPoint, OSM, OVERPASS } from '../../test/support/gis-texts.js';
import { assertNear } from '../../test/support/properties.js';
import { readGeo } from './index.ts';

const featuresOf = async (input, options) => (await readGeo(input, options)).data.features;
const warningOf = async (input) => (await readGeo(input)).warnings[0]?.message ?? '';
const flat = ({ geometry }) => `${geometry.type} ${geometry.coordinates.flat(3).join(' ')}`;
const withMembers = (text, members) => JSON.stringify({ ...JSON.parse(text), ...members });

describe('GML', () => {
  it('has ids, heights, and columns that are typed as a whole', async () => {
    const features = await featuresOf(GML);
    assert.deepEqual(features.map(flat), ['Point 4.5 50.5', 'LineString 4 50 7 5 51 8']);
    assert.deepEqual(
      features.map(({ id, properties }) => ({ id, ...properties })),
      [
        { id: 's0', name: 'Café', code: '007', seats: 12 },
        { id: 's1', name: 'Quay', code: '12', seats: null },
      ],
    );
  });

  it('has its axes in the order that the spelling of its system promises', async () => {
    for (const [position, srsName, expected] of [
      ['50 9', 'http://www.opengis.net/def/crs/EPSG/0/4258', [9, 50]],
      ['50 9', 'urn:x-ogc:def:crs:EPSG:6.9:4326', [9, 50]],
      ['9 50', 'EPSG:4326', [9, 50]],
      ['9 50', 'http://www.opengis.net/gml/srs/epsg.xml#4326', [9, 50]],
      ['9 50', 'urn:ogc:def:crs:OGC:1.3:CRS84', [9, 50]],
      ['500000 5538630.7', 'urn:adv:crs:ETRS89_UTM32', [9, 50]],
      // Poland's grid has the northing first, and both orders lie in the country.
      ['459309.21 500000', 'urn:ogc:def:crs:EPSG::2180', [19, 52]],
    ]) {
      const { data, warnings } = await readGeo(gmlOf([gmlPoint(position, srsName)]));
      assertNear(data.features[0].geometry.coordinates, expected, 1e-5);
      assert.deepEqual(warnings, []);
    }
  });

  it('is turned round, with a warning, when that promise cannot be true', async () => {
    const text = gmlOf([gmlPoint('140 35')]);
    assert.equal(flat((await featuresOf(text))[0]), 'Point 140 35');
    assert.match(await warningOf(text), /longitude first/);
  });

  it('may be one bare feature, with nested values', async () => {
    const address = '<t:address><t:Address><t:street>Quay</t:street></t:Address></t:address>';
    const [feature] = await featuresOf(
      `<t:stop gml:id="a" xmlns:gml="http://www.opengis.net/gml/3.2">${address}${gmlPoint('1 2')}</t:stop>`,
    );
    assert.deepEqual(
      [flat(feature), feature.properties],
      ['Point 2 1', { 'address.street': 'Quay' }],
    );
  });

  it('has a circle through three points', async () => {
    const circle =
      '<t:g><gml:Curve><gml:segments><gml:Circle><gml:posList>1 0 0 1 -1 0</gml:posList></gml:Circle></gml:segments></gml:Curve></t:g>';
    const { coordinates } = (await featuresOf(gmlOf([circle])))[0].geometry;
    assertNear(
      coordinates.map(([x, y]) => Math.hypot(x, y)),
      coordinates.map(() => 1),
    );
    assertNear(Math.min(...coordinates.map(([, y]) => y)), -1);
  });

  it('passes on that it is a part, and the server’s errors', async () => {
    const members = [gmlPoint('1 2')];
    assert.match(await warningOf(gmlOf(members, 'numberMatched="9"')), /only 1 of its 9/);
    assert.match(await warningOf(gmlOf(members, 'numberMatched="unknown" next="?a"')), /has more/);
    await assert.rejects(
      readGeo(
        '<ows:ExceptionReport><ows:Exception><ows:ExceptionText>No such type</ows:ExceptionText></ows:Exception></ows:ExceptionReport>',
      ),
      { code: 'service-error', message: /No such type/ },
    );
  });
});

describe('Esri JSON', () => {
  it('has ids, dates, heights but no measures, and arcs', async () => {
    const [point, line, area] = await featuresOf(ESRI);
    assert.deepEqual([point.id, point.properties.Opened], [7, '1970-01-02T00:00:00Z']);
    assert.deepEqual([point, line].map(flat), ['Point 4.5 50.5 3', 'LineString 0 1 2 3']);

    const [ring] = area.geometry.coordinates;
    assert.ok(ring.length > 40 && ring.every(([, y]) => y >= 0));
    assertNear(
      ring.map(([x, y]) => Math.hypot(x - 1, y)),
      ring.map(() => 1),
    );
  });

  it('passes on that it is a part, and the server’s errors', async () => {
    assert.match(
      await warningOf(withMembers(ESRI, { exceededTransferLimit: true })),
      /only 3 features/,
    );
    await assert.rejects(readGeo('{"error":{"code":499,"message":"Token Required"}}'), {
      code: 'service-error',
      message: /Token Required/,
    });
  });
});

describe('OpenStreetMap', () => {
  it('has areas by their tags, and multipolygons joined from ways', async () => {
    const { data, warnings } = await readGeo(OSM);
    assert.deepEqual(
      data.features.map((feature) => `${feature.id} ${flat(feature)}`),
      [
        'node/9 Point 4.5 50.5',
        'way/3 Polygon 1 1 2 1 2 2 1 1',
        'way/4 LineString 1 1 2 1 2 2 1 1',
        'relation/1 Polygon 0 0 3 0 3 3 0 3 0 0 1 1 2 1 2 2 1 1',
      ],
    );
    assert.deepEqual(warnings, []);
  });

  it('names what lacks nodes, and does not bridge the gap', async () => {
    const text = OSM.replace('<node id="6"', '<node id="60"');
    assert.match(await warningOf(text), /"way\/3", "way\/4", "relation\/1".*out geom/);
    assert.equal(
      flat((await featuresOf(text)).find(({ id }) => id === 'way/4')),
      'LineString 2 2 1 1',
    );
  });

  it('comes from Overpass with geometries, centres and a remark', async () => {
    assert.deepEqual((await featuresOf(OVERPASS)).map(flat), [
      'Point 4.5 50.5',
      'LineString 2 1 4 3',
      'Point 6 5',
    ]);
    assert.match(await warningOf(OVERPASS.replace('"way"', '"area"')), /1 of another type.*"area"/);
    const remark = 'runtime error: Query timed out';
    assert.match(await warningOf(withMembers(OVERPASS, { remark })), /timed out/);
    assert.match(
      await warningOf(OSM.replace('</osm>', `<remark>${remark}</remark></osm>`)),
      /timed out/,
    );
    await assert.rejects(readGeo(withMembers(OVERPASS, { remark, elements: [] })), {
      code: 'service-error',
    });
  });
});

describe('GeoRSS', () => {
  it('has places in three vocabularies, latitude first', async () => {
    const features = await featuresOf(GEORSS);
    assert.deepEqual(features.map(flat), [
      'Point 4.5 50.5',
      'Point 2 1',
      'Polygon 2 1 2 3 4 3 4 1 2 1',
    ]);
    assert.deepEqual(
      features.slice(0, 2).map(({ properties }) => properties),
      [
        {
          title: 'Café',
          link: 'https://example.org/a',
          summary: { '@type': 'html', value: '<b>Open</b>' },
        },
        { title: '1984' },
      ],
    );
  });

  it('says which items have no place, and refuses a feed with none', async () => {
    assert.match(
      await warningOf(GEORSS.replace('</feed>', '<entry/></feed>')),
      /1 of 4 items.*line 7/,
    );
    await assert.rejects(readGeo('<rss><channel><item/></channel></rss>'), {
      code: 'no-coordinates',
    });
  });
});

for (const [name, text] of Object.entries({ GML, ESRI, OSM, OVERPASS, GEORSS }))
  it(`${name} is read or refused, however it is damaged`, () => assertSurvivesDamage(text));
