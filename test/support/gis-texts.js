// A small file in each text format of GIS servers and devices. The first position of each is 4.5, 50.5.

export const gmlOf = (members, attributes = '') =>
  `<?xml version="1.0" encoding="UTF-8"?>
<wfs:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2" ${attributes}>
${members.map((member, i) => `<wfs:member><t:stop gml:id="s${i}">${member}</t:stop></wfs:member>`).join('\n')}
</wfs:FeatureCollection>`;

export const gmlPoint = (position, srsName = 'urn:ogc:def:crs:EPSG::4326') =>
  `<t:geom><gml:Point srsName="${srsName}"><gml:pos>${position}</gml:pos></gml:Point></t:geom>`;

export const GML = gmlOf([
  `<t:name>Café</t:name><t:code>007</t:code><t:seats>12</t:seats>${gmlPoint('50.5 4.5')}`,
  `<t:name>Quay</t:name><t:code>12</t:code><t:seats/><t:geom><gml:LineString srsDimension="3">
    <gml:posList>50 4 7 51 5 8</gml:posList></gml:LineString></t:geom>`,
]);

export const ESRI = JSON.stringify(
  {
    objectIdFieldName: 'FID',
    spatialReference: { wkid: 4326 },
    fields: [{ name: 'Opened', type: 'esriFieldTypeDate' }],
    features: [
      {
        attributes: { FID: 7, Name: 'Café', Opened: 86400000 },
        geometry: { x: 4.5, y: 50.5, z: 3 },
      },
      {
        attributes: { FID: 8, Opened: null },
        geometry: {
          hasM: true,
          paths: [
            [
              [0, 1, 9],
              [2, 3, 9],
            ],
          ],
        },
      },
      {
        attributes: { FID: 9 },
        geometry: {
          curveRings: [
            [
              [0, 0],
              {
                c: [
                  [2, 0],
                  [1, 1],
                ],
              },
              [0, 0],
            ],
          ],
        },
      },
    ],
  },
  null,
  1,
);

export const OSM = `<?xml version="1.0" encoding="UTF-8"?>
<osm version="0.6">
  <node id="9" lat="50.5" lon="4.5"><tag k="name" v="Café"/></node>
  <node id="1" lat="0" lon="0"/><node id="2" lat="0" lon="3"/><node id="3" lat="3" lon="3"/><node id="4" lat="3" lon="0"/>
  <node id="5" lat="1" lon="1"/><node id="6" lat="1" lon="2"/><node id="7" lat="2" lon="2"/>
  <node id="8" lat="9" lon="9" action="delete"><tag k="name" v="Gone"/></node>
  <way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/></way>
  <way id="2"><nd ref="1"/><nd ref="4"/><nd ref="3"/></way>
  <way id="3"><nd ref="5"/><nd ref="6"/><nd ref="7"/><nd ref="5"/><tag k="building" v="yes"/></way>
  <way id="4"><nd ref="5"/><nd ref="6"/><nd ref="7"/><nd ref="5"/><tag k="highway" v="service"/></way>
  <relation id="1"><member type="way" ref="1" role="outer"/><member type="way" ref="3" role="inner"/>
    <member type="way" ref="2" role="outer"/><tag k="type" v="multipolygon"/></relation>
</osm>`;

export const OVERPASS = JSON.stringify(
  {
    osm3s: {},
    elements: [
      { type: 'node', id: 1, lat: 50.5, lon: 4.5, tags: { name: 'Café' } },
      {
        type: 'way',
        id: 2,
        nodes: [5, 6],
        geometry: [
          { lat: 1, lon: 2 },
          { lat: 3, lon: 4 },
        ],
        tags: { highway: 'path' },
      },
      { type: 'way', id: 3, nodes: [7, 8], center: { lat: 5, lon: 6 }, tags: { shop: 'bakery' } },
      { type: 'node', id: 1, lat: 50.5, lon: 4.5 },
    ],
  },
  null,
  1,
);

export const GEORSS = `<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
  <entry><title>Café</title><link href="https://example.org/a"/><summary>&lt;b&gt;Open&lt;/b&gt;</summary>
    <georss:point>50.5 4.5</georss:point></entry>
  <entry><title>1984</title><geo:Point><geo:lat>1</geo:lat><geo:long>2</geo:long></geo:Point></entry>
  <entry><georss:where><gml:Envelope><gml:lowerCorner>1 2</gml:lowerCorner><gml:upperCorner>3 4</gml:upperCorner></gml:Envelope></georss:where></entry>
</feed>`;

const trackPoint = (lat, minute, more = '') =>
  `<Trackpoint><Time>2026-01-01T10:0${minute}:00Z</Time><Position><LatitudeDegrees>${lat}</LatitudeDegrees><LongitudeDegrees>4.5</LongitudeDegrees></Position>${more}</Trackpoint>`;

export const TCX = `<?xml version="1.0" encoding="UTF-8"?>
<TrainingCenterDatabase><Activities><Activity Sport="Biking"><Notes>Café</Notes>
  <Lap><Track><Trackpoint><Time>2026-01-01T09:59:00Z</Time></Trackpoint>
    ${trackPoint(50.5, 0, '<AltitudeMeters>9</AltitudeMeters><HeartRateBpm><Value>99</Value></HeartRateBpm>')}</Track></Lap>
  <Lap><Track>${trackPoint(50.6, 1)}
    ${trackPoint(50.7, 2)}</Track></Lap>
</Activity></Activities></TrainingCenterDatabase>`;
