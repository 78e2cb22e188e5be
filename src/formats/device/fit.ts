// The activities and courses of sports watches, with the names that the GPX reader gives to the same values.
import type { Feature, Position } from 'geojson';
import type { Work } from '../../base/slices.js';
import { isoTime } from '../binary-values.js';
import { refusingDamage } from '../damage.js';
import { toFeature } from '../features.js';
import type { ReadJob } from '../job.js';
import { trackFeature, type TrackPoint } from '../track.js';
import { fitMessages, TIMESTAMP, type FitMessage } from './fit-messages.js';

type Fields = FitMessage['fields'];

// The numbers of messages and fields in the FIT profile.
const [SESSION, RECORD, LOCATION, COURSE, COURSE_POINT] = [18, 20, 29, 31, 32];
const FIELD = {
  latitude: 0,
  altitude: 2,
  heart: 3,
  cadence: 4,
  speed: 6,
  power: 7,
  temperature: 13,
};
const WIDE = { speed: 73, altitude: 78 };

const SPORTS = new Map<unknown, string>([
  [1, 'running'],
  [2, 'cycling'],
  [5, 'swimming'],
  [11, 'walking'],
  [12, 'cross-country skiing'],
  [13, 'alpine skiing'],
  [15, 'rowing'],
  [17, 'hiking'],
]);

/** The last day of 1989, in seconds. A small time counts from when the device was switched on. */
const [EPOCH, FIRST_DATE] = [631_065_600, 0x10000000];

/** A track is held as objects until it is whole. This is three weeks at one a second. */
const MOST_POINTS = 2_000_000;

/** The longitude is the field after the latitude. Both are in 2³¹ths of a half turn. */
function positionOf(fields: Fields, latitudeField: number): Position | undefined {
  const position = [latitudeField + 1, latitudeField].map(
    (field) => (Number(fields.get(field)) * 180) / 2 ** 31,
  );
  return position.every(Number.isFinite) && position.some(Boolean) ? position : undefined;
}

function pointOf(fields: Fields): TrackPoint | undefined {
  const position = positionOf(fields, FIELD.latitude);
  if (!position) return undefined;

  const altitude = fields.get(WIDE.altitude) ?? fields.get(FIELD.altitude);
  const speed = fields.get(WIDE.speed) ?? fields.get(FIELD.speed);
  const seconds = Number(fields.get(TIMESTAMP));
  if (typeof altitude === 'number') position.push((altitude - 2500) / 5);

  const values = {
    times: seconds >= FIRST_DATE ? isoTime(1000 * (EPOCH + seconds)) : undefined,
    heart: fields.get(FIELD.heart),
    cads: fields.get(FIELD.cadence),
    speeds: typeof speed === 'number' ? speed / 1000 : undefined,
    powers: fields.get(FIELD.power),
    atemps: fields.get(FIELD.temperature),
  };
  return { position, values };
}

function* readMessages(bytes: Uint8Array, job: ReadJob): Work {
  const points: TrackPoint[] = [];
  const places: Feature[] = [];
  const properties: Record<string, unknown> = {};

  for (const { kind, fields } of fitMessages(bytes)) {
    const point = kind === RECORD && pointOf(fields);
    if (point && points.push(point) > MOST_POINTS)
      job.fail('too-large', `It has more than the limit of ${MOST_POINTS} points.`);

    const sport = SPORTS.get(kind === SESSION ? fields.get(5) : kind === COURSE && fields.get(4));
    if (sport) properties.type ??= sport;
    if (kind === COURSE && fields.has(5)) properties.name = fields.get(5);

    if (kind === COURSE_POINT || kind === LOCATION) {
      const [latitudeField, nameField] = kind === LOCATION ? [1, 0] : [2, 6];
      const [coordinates, name] = [positionOf(fields, latitudeField), fields.get(nameField)];
      if (coordinates) places.push(toFeature({ type: 'Point', coordinates }, name ? { name } : {}));
    }
    yield;
  }

  const features = points.length > 0 ? [trackFeature([points], properties), ...places] : places;
  if (features.length === 0)
    job.fail('no-coordinates', 'It has no positions. It was recorded indoors, or with GPS off.');
  for (const feature of features) yield job.add(feature, () => undefined);
}

export async function readFit(bytes: Uint8Array, job: ReadJob): Promise<string> {
  await refusingDamage('The FIT file', job, () => job.run(readMessages(bytes, job)));
  return 'fit';
}
