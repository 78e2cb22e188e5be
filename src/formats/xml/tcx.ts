// Garmin's Training Center XML, with the names that the GPX reader gives to the same values.
import type { Position } from 'geojson';
import { toFeature } from '../features.js';
import type { ReadJob } from '../job.js';
import { trackFeature, type TrackPoint } from '../track.js';
import { numberIn, parseXml, textOf, type XmlNode } from './xml.js';

function positionOf(node: XmlNode): Position | undefined {
  const longitude = numberIn(textOf(node, 'Position', 'LongitudeDegrees'));
  const latitude = numberIn(textOf(node, 'Position', 'LatitudeDegrees'));
  const altitude = numberIn(textOf(node, 'AltitudeMeters'));

  // Until it has a fix, a watch writes no position, or 0,0.
  if (longitude === undefined || latitude === undefined || !(longitude || latitude))
    return undefined;
  return altitude === undefined ? [longitude, latitude] : [longitude, latitude, altitude];
}

function valuesOf(node: XmlNode): TrackPoint['values'] {
  const extension = (name: string): string | undefined => textOf(node, 'Extensions', 'TPX', name);
  return {
    times: textOf(node, 'Time'),
    heart: numberIn(textOf(node, 'HeartRateBpm', 'Value')),
    cads: numberIn(textOf(node, 'Cadence') ?? extension('RunCadence')),
    speeds: numberIn(extension('Speed')),
    powers: numberIn(extension('Watts')),
  };
}

function propertiesOf(node: XmlNode): Record<string, unknown> {
  const known = {
    name: textOf(node, 'Name'),
    type: node.attributes.Sport ?? textOf(node, 'PointType'),
    time: textOf(node, 'Id') ?? textOf(node, 'Time'),
    desc: textOf(node, 'Notes'),
  };
  return Object.fromEntries(Object.entries(known).filter(([, value]) => value !== undefined));
}

/** A line for each activity or course, through all its laps, and then the points of its directions. */
export async function readTcx(text: string, job: ReadJob): Promise<string> {
  let points: TrackPoint[] = [];

  const take = (node: XmlNode): boolean => {
    if (node.name === 'Trackpoint') {
      const position = positionOf(node);
      if (position) points.push({ position, values: valuesOf(node) });
      return true;
    }
    if (!/^(Activity|Course|Run)$/.test(node.name)) return false;

    if (points.length > 0) job.add(trackFeature([points], propertiesOf(node)), () => node.line);
    points = [];
    for (const child of node.children) {
      const coordinates = child.name === 'CoursePoint' && positionOf(child);
      if (coordinates)
        job.add(toFeature({ type: 'Point', coordinates }, propertiesOf(child)), () => child.line);
    }
    return true;
  };

  await job.run(parseXml(text, job, take, { mayBeCut: true }));
  if (job.batch.size === 0 && job.warnings.count === 0)
    job.fail('no-coordinates', 'It has no positions. It was recorded indoors, or with GPS off.');
  return 'tcx';
}
