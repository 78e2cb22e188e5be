// Measures between positions and lines that are straight in degrees.
import { EARTH_RADIUS, wrapLongitude } from '../../../src/geo/index.js';
import type { Segment } from './part.js';

export const RADIANS = Math.PI / 180;

/** Metres in a degree of latitude. */
export const DEGREE = EARTH_RADIUS * RADIANS;

/** The haversine formula, on bare numbers because it runs for every edge near a fix. */
function metresBetween(x0: number, y0: number, x1: number, y1: number): number {
  const north = Math.sin(((y1 - y0) * RADIANS) / 2);
  const east = Math.sin(((x1 - x0) * RADIANS) / 2);
  const square = north * north + east * east * Math.cos(y0 * RADIANS) * Math.cos(y1 * RADIANS);
  return 2 * EARTH_RADIUS * Math.asin(Math.sqrt(Math.min(1, Math.max(0, square))));
}

/** The degrees of longitude that `metres` can reach from a latitude. Round a pole it is 180. */
export function longitudeReach(latitude: number, metres: number): number {
  if (Math.abs(latitude) + metres / DEGREE >= 90) return 180;
  return Math.asin(Math.sin(metres / EARTH_RADIUS) / Math.cos(latitude * RADIANS)) / RADIANS;
}

/** The share of a line at which it is nearest to a position, on a plane that is true there. */
export function nearestShare([x0, y0, x1, y1]: Segment, x: number, y: number): number {
  const squeeze = Math.cos(y * RADIANS) ** 2;
  const [east, north] = [x1 - x0, y1 - y0];
  const square = east * east * squeeze + north * north;
  if (square === 0) return 0;

  const ahead = wrapLongitude(x - (x0 + x1) / 2) + east / 2;
  return Math.min(1, Math.max(0, (ahead * east * squeeze + (y - y0) * north) / square));
}

/** Metres along the ground from a position to the nearest point of a line. */
export function metresTo(line: Segment, x: number, y: number): number {
  const [x0, y0, x1, y1] = line;
  const metresAt = (share: number): number =>
    metresBetween(x, y, x0 + (x1 - x0) * share, y0 + (y1 - y0) * share);

  let best = nearestShare(line, x, y);
  let least = metresAt(best);
  const isFlat = least < 1e-3 * EARTH_RADIUS * Math.cos(y * RADIANS);
  if (isFlat || (x0 === x1 && y0 === y1)) return least;

  // Far off or by a pole, the plane misleads: sample the line, ever closer round the best so far.
  for (let step = 1 / 4; step > 1e-9; step /= 4) {
    const middle = best;
    for (let i = -4; i <= 4; i++) {
      const share = Math.min(1, Math.max(0, middle + i * step));
      const metres = metresAt(share);
      if (metres < least) [best, least] = [share, metres];
    }
  }
  return least;
}

/** The share of `line` at which it meets `other`, or -1. Parallel lines do not meet. */
export function meetingShare(line: Segment, other: Segment): number {
  const east = line[2] - line[0];
  const north = line[3] - line[1];
  const otherEast = other[2] - other[0];
  const otherNorth = other[3] - other[1];
  const gapEast = other[0] - line[0];
  const gapNorth = other[1] - line[1];

  const turn = east * otherNorth - north * otherEast;
  const share = (gapEast * otherNorth - gapNorth * otherEast) / turn;
  const otherShare = (gapEast * north - gapNorth * east) / turn;
  return share >= 0 && share <= 1 && otherShare >= 0 && otherShare <= 1 ? share : -1;
}
