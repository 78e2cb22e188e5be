import type { Feature, Position } from 'geojson';
import { wrapLongitude } from '../../geo/position.js';
import { pointsIn, segmentsOf, type TrackPoint } from '../track.js';
import { decimal, element, escapeXml, isPlainText, toTime } from './text.js';

const HEAD = `<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" creator="geo-map-elements" xmlns="http://www.topografix.com/GPX/1/1" xmlns:gpxtpx="http://www.garmin.com/xmlschemas/TrackPointExtension/v2" xmlns:geo="urn:geo-map-elements:gpx:1">
`;

/** Garmin's elements for a point's values, in the order of its schema, by the name of their list. */
const GARMIN = {
  atemps: 'atemp',
  wtemps: 'wtemp',
  depths: 'depth',
  heart: 'hr',
  cads: 'cad',
  speeds: 'speed',
  courses: 'course',
};

/** What GPX has no element for goes into an extension, as JSON. */
function extensions(values: Record<string, unknown>, first = ''): string {
  const own = Object.entries(values).map(([name, value]) =>
    element('geo:property', JSON.stringify(value), ` name="${escapeXml(name)}" encoding="json"`),
  );
  const content = first + own.join('');
  return content && `<extensions>${content}</extensions>`;
}

/** Takes the values that fit GPX's own elements out of `left`, in the schema's order. */
function standard(
  left: Record<string, unknown>,
  names: string[],
  keyOf = (name: string): string => name,
): string {
  return names
    .map((name) => {
      const value = left[keyOf(name)];
      const text = name === 'time' ? toTime(value) : isPlainText(value) ? value : undefined;
      if (text === value) delete left[keyOf(name)];
      return element(name, text ?? (name === 'name' ? value : undefined));
    })
    .join('');
}

function describe({ id, properties }: Feature, isPoint: boolean): string {
  const { coordinateProperties: _lists, coordTimes: _times, _gpxType, ...left } = properties ?? {};

  // Other programs show <desc>, so a description from KML is repeated there.
  const description = left.desc === undefined && (left.description?.value ?? left.description);
  const texts = standard(left, isPoint ? ['time', 'name', 'cmt', 'desc'] : ['name', 'cmt', 'desc']);
  const repeated = isPlainText(description) ? element('desc', description) : '';
  const kinds = standard(left, isPoint ? ['src', 'sym', 'type'] : ['src', 'type']);
  return (
    texts +
    repeated +
    kinds +
    extensions(left, element('geo:id', JSON.stringify(id), ' encoding="json"'))
  );
}

function point(name: string, [longitude, latitude, altitude]: Position, content: string): string {
  const place = `lat="${decimal(latitude)}" lon="${decimal(wrapLongitude(longitude))}"`;
  return `<${name} ${place}>${element('ele', altitude)}${content}</${name}>\n`;
}

function linePoint(name: string, { position, values }: TrackPoint): string {
  const left: Record<string, unknown> = { ...values, times: toTime(values.times) ?? values.times };
  const texts = standard(left, ['time', 'name', 'cmt', 'desc', 'sym', 'type'], (key) => `${key}s`);

  let garmin = '';
  for (const [list, tag] of Object.entries(GARMIN)) {
    if (typeof left[list] !== 'number') continue;
    garmin += element(`gpxtpx:${tag}`, left[list]);
    delete left[list];
  }
  garmin &&= `<gpxtpx:TrackPointExtension>${garmin}</gpxtpx:TrackPointExtension>`;
  return point(name, position, texts + extensions(left, garmin));
}

/** Points become waypoints and lines become tracks. GPX has no areas, so their rings are tracks too. */
export function* writeGpx(features: Feature[]): Iterable<string> {
  const isRoute = ({ properties, geometry }: Feature): boolean =>
    properties?._gpxType === 'rte' && geometry?.type === 'LineString';
  yield HEAD;

  for (const feature of features) {
    const positions = pointsIn(feature.geometry);
    const own = positions.length > 1 ? { ...feature, id: undefined } : feature;
    for (const position of positions) yield point('wpt', position, describe(own, true));
  }

  for (const feature of features.filter(isRoute)) {
    yield `<rte>${describe(feature, false)}\n`;
    for (const each of segmentsOf(feature)[0]) yield linePoint('rtept', each);
    yield '</rte>\n';
  }

  for (const feature of features) {
    const segments = isRoute(feature) ? [] : segmentsOf(feature);
    if (segments.length === 0) continue;

    yield `<trk>${describe(feature, false)}\n`;
    for (const points of segments) {
      yield '<trkseg>\n';
      for (const each of points) yield linePoint('trkpt', each);
      yield '</trkseg>\n';
    }
    yield '</trk>\n';
  }
  yield '</gpx>\n';
}
