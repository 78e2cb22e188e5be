import type { Feature } from 'geojson';
import { wrapLongitude } from '../../geo/position.js';
import { checksumOf, METRES_PER_SECOND_IN_A_KNOT } from '../nmea.js';
import { pointsIn, segmentsOf, type TrackPoint } from '../track.js';
import { decimal, toTime } from './text.js';

/** Minutes to six places, which is 2 mm. */
function angle(degrees: number, digits: number, sides: string): string {
  const millionths = Math.round(Math.abs(degrees) * 60e6);
  const whole = String(Math.floor(millionths / 60e6)).padStart(digits, '0');
  const minutes = ((millionths % 60e6) / 1e6).toFixed(6).padStart(9, '0');
  return `${whole}${minutes},${sides[degrees < 0 ? 1 : 0]}`;
}

const sentence = (body: string): string => `$${body}*${checksumOf(body)}\r\n`;

/**
 * The lines, or the points if there is no line, as one log. A fix must have a time of its own, so
 * one with none comes a second after the last, and one with the same a millisecond after it.
 */
export function* writeNmea(features: Feature[]): Iterable<string> {
  const lines = features.flatMap((feature) => segmentsOf(feature).flat());
  const points = features.flatMap(({ geometry, properties }) =>
    pointsIn(geometry).map((position): TrackPoint => ({
      position,
      values: { times: properties?.time },
    })),
  );
  const used = new Set<number>();
  let time = -1000;

  for (const { position, values } of lines.length > 0 ? lines : points) {
    const given = Date.parse(toTime(values.times) ?? '');
    time = Number.isNaN(given) ? time + 1000 : used.has(given) ? Math.max(given, time) : given;
    while (used.has(time)) time++;
    used.add(time);

    const [, year, month, day, hours, minutes, seconds] =
      /(\d\d)-(\d\d)-(\d\d)T(\d\d):(\d\d):([\d.]+)/.exec(new Date(time).toISOString()) ?? [];
    const clock = hours + minutes + seconds;
    const place = `${angle(position[1], 2, 'NS')},${angle(wrapLongitude(position[0]), 3, 'EW')}`;
    const knots =
      typeof values.speeds === 'number'
        ? (values.speeds / METRES_PER_SECOND_IN_A_KNOT).toFixed(3)
        : '';
    const course = typeof values.courses === 'number' ? values.courses.toFixed(2) : '';
    const altitude = position[2] == null ? '' : decimal(+position[2].toFixed(3));

    yield sentence(`GPRMC,${clock},A,${place},${knots},${course},${day}${month}${year},,,A`);
    yield sentence(`GPGGA,${clock},${place},1,,,${altitude},M,,M,,`);
  }
}
