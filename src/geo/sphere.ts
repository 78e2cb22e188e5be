import { checkNumber } from '../base/error.js';
import { checkPosition, wrapLongitude, type Position } from './position.js';

/** The mean radius of the Earth, in metres. */
export const EARTH_RADIUS = 6371008.8;

export const RADIANS = Math.PI / 180;

/** The direction to `b` as seen from `a`, on the unit sphere: parts east, north and up. */
function localVector(a: Position, b: Position): [number, number, number] {
  const fromLatitude = a[1] * RADIANS;
  const cosTo = Math.cos(b[1] * RADIANS);
  const north = (b[1] - a[1]) * RADIANS;
  const east = wrapLongitude(b[0] - a[0]) * RADIANS;

  // Written with differences, so that short distances lose no digits.
  const bend = 2 * cosTo * Math.sin(east / 2) ** 2;
  return [
    cosTo * Math.sin(east),
    Math.sin(north) + Math.sin(fromLatitude) * bend,
    Math.cos(north) - Math.cos(fromLatitude) * bend,
  ];
}

/** Metres along the ground between two positions that are known to be valid. */
export function groundDistance(a: Position, b: Position): number {
  const [east, north, up] = localVector(a, b);
  return EARTH_RADIUS * Math.atan2(Math.hypot(east, north), up);
}

/** The great-circle distance in metres. The climb counts too when both have an altitude. */
export function distance(a: Position, b: Position): number {
  checkPosition(a);
  checkPosition(b);

  const ground = groundDistance(a, b);
  return a[2] == null || b[2] == null ? ground : Math.hypot(ground, b[2] - a[2]);
}

/** The direction in which to leave `a` for `b`: degrees clockwise from north, from 0 up to 360. */
export function bearing(a: Position, b: Position): number {
  checkPosition(a);
  checkPosition(b);

  const [east, north] = localVector(a, b);
  return (Math.atan2(east, north) / RADIANS + 360) % 360;
}

/** Where a great circle that leaves `start` on `heading` is after `metres`. Altitude is kept. */
export function destination(start: Position, metres: number, heading: number): Position {
  checkPosition(start);
  checkNumber('The distance', metres);
  checkNumber('The bearing', heading);
  if (metres === 0) return [...start];

  const angle = metres / EARTH_RADIUS;
  const north = Math.sin(angle) * Math.cos(heading * RADIANS);
  const east = Math.sin(angle) * Math.sin(heading * RADIANS);
  const sinLatitude = Math.sin(start[1] * RADIANS);
  const cosLatitude = Math.cos(start[1] * RADIANS);

  const outward = Math.cos(angle) * cosLatitude - north * sinLatitude;
  const upward = Math.cos(angle) * sinLatitude + north * cosLatitude;
  return [
    wrapLongitude(start[0] + Math.atan2(east, outward) / RADIANS),
    Math.atan2(upward, Math.hypot(outward, east)) / RADIANS,
    ...start.slice(2, 3),
  ];
}

/** Metres to move by. Negative numbers go south, west and down. */
export interface Offset {
  north?: number;
  east?: number;
  up?: number;
}

/** Moves a position along one great circle, whose direction and length `north` and `east` give. */
export function offset(start: Position, { north = 0, east = 0, up }: Offset): Position {
  checkNumber('north', north);
  checkNumber('east', east);

  const end = destination(start, Math.hypot(north, east), Math.atan2(east, north) / RADIANS);
  if (up !== undefined) {
    checkNumber('up', up);
    end[2] = (start[2] ?? 0) + up;
  }
  return end;
}

/** The position `fraction` of the way from `a` to `b` on their great circle. */
export function interpolate(a: Position, b: Position, fraction: number): Position {
  const heading = bearing(a, b);
  if (fraction === 0) return [...a];
  if (fraction === 1) return [...b];

  const [longitude, latitude] = destination(a, groundDistance(a, b) * fraction, heading);
  if (a[2] == null || b[2] == null) return [longitude, latitude];
  return [longitude, latitude, a[2] + (b[2] - a[2]) * fraction];
}

/** The fraction of the great-circle edge from `a` to `b` at which it passes nearest to `target`. */
export function nearestFraction(a: Position, b: Position, target: Position): number {
  const length = groundDistance(a, b);
  if (length === 0) return 0;

  const [edgeEast, edgeNorth] = localVector(a, b);
  const [east, north, up] = localVector(a, target);
  const ahead = (east * edgeEast + north * edgeNorth) / Math.hypot(edgeEast, edgeNorth);
  const fraction = (EARTH_RADIUS * Math.atan2(ahead, up)) / length;
  if (fraction >= 0 && fraction <= 1) return fraction;
  return groundDistance(a, target) <= groundDistance(b, target) ? 0 : 1;
}

/** Whether two positions are at most `tolerance` metres apart. The default is one millimetre. */
export function positionsEqual(a: Position, b: Position, tolerance = 0.001): boolean {
  checkNumber('The tolerance', tolerance, 0);
  return distance(a, b) <= tolerance;
}
