// The checks and the measures of a polygon's rings.
import { GeoError, quote } from '../base/error.js';
import { checkPosition, wrapLongitude, type Position } from './position.js';
import { findCrossing, locateInRing, signedRingSurface } from './ring.js';
import { RADIANS } from './sphere.js';

export function refuse(reason: string): never {
  throw new GeoError('invalid-area', reason);
}

export function toClosedRing(positions: Position[], name: string): Position[] {
  if (!Array.isArray(positions)) refuse(`${name} must be a list of positions.`);
  positions.forEach(checkPosition);

  const corners = new Set(positions.map(([longitude, latitude]) => `${longitude},${latitude}`));
  if (corners.size < 3) {
    refuse(`${name} needs at least 3 different positions, and has ${corners.size}.`);
  }

  const ring = positions.map((position) => [...position]);
  const [first, last] = [ring[0], ring[ring.length - 1]];
  return first[0] === last[0] && first[1] === last[1] ? ring : [...ring, [...first]];
}

/** Locates a position in whichever copy of the world the unwrapped ring covers. */
export function locate(ring: Position[], [longitude, latitude]: Position): number {
  const nearest = ring[0][0] + wrapLongitude(longitude - ring[0][0]);
  const shift = 360 * Math.round((nearest - longitude) / 360);
  return Math.max(
    ...[-360, 0, 360].map((copy) => locateInRing(ring, [longitude + (shift + copy), latitude])),
  );
}

function isFlat(rings: Position[][]): boolean {
  const ring = rings[0];
  const [x, y] = ring[0];
  const [toX, toY] = ring.find((other) => other[0] !== x || other[1] !== y) ?? ring[0];
  return ring.every(
    (other) => Math.abs((toX - x) * (other[1] - y) - (toY - y) * (other[0] - x)) < 1e-20,
  );
}

function checkHoles(rings: Position[][]): void {
  const [outer, ...holes] = rings;
  holes.forEach((hole, i) => {
    if (hole.some((position) => locate(outer, position) < 0)) {
      refuse(`Hole ${i + 1} is not inside the outline.`);
    }
    const host = holes.findIndex((other) => other !== hole && locate(other, hole[0]) > 0);
    if (host >= 0) refuse(`Hole ${i + 1} lies inside hole ${host + 1}.`);
  });
}

/** Throws unless unwrapped rings are an outline with holes in it. */
export function checkRings(rings: Position[][]): void {
  const crossing = findCrossing(rings);
  if (crossing) {
    const place = [wrapLongitude(crossing[0]), crossing[1]].map((value) => +value.toFixed(6));
    refuse(`The polygon's edges cross at ${quote(place)}. Reorder or move its positions.`);
  }
  if (Math.abs(signedRingSurface(rings[0])) < 1e-6 || isFlat(rings)) {
    refuse('The positions enclose no area: they lie on one line, or the edges cross.');
  }
  checkHoles(rings);
}

/** The centre of mass of unwrapped rings, on the sphere. */
export function centerOfMass(rings: Position[][]): Position {
  const [originX, originY] = rings[0][0];
  const sum = [0, 0, 0];

  // The mean of the unit vectors: the strip between each edge and the first vertex's parallel is
  // integrated exactly in latitude, and by Simpson's rule in longitude.
  rings.forEach((ring, index) => {
    const sign = Math.sign(signedRingSurface(ring)) * (index === 0 ? -1 : 1);
    for (let i = 1; i < ring.length; i++) {
      const [x, y] = ring[i - 1];
      const [dx, dy] = [ring[i][0] - x, ring[i][1] - y];
      const steps = 2 * Math.ceil(Math.max(Math.abs(dx), Math.abs(dy), 1e-9));
      for (let step = 0; step <= steps; step++) {
        const simpson = step === 0 || step === steps ? 1 : 2 + 2 * (step % 2);
        const weight = (sign * simpson * dx) / steps;
        const longitude = (x - originX + (dx * step) / steps) * RADIANS;
        const rise = (y - originY + (dy * step) / steps) * RADIANS;
        const middle = 2 * originY * RADIANS + rise;
        const outward = rise + Math.cos(middle) * Math.sin(rise);
        sum[0] += weight * outward * Math.cos(longitude);
        sum[1] += weight * outward * Math.sin(longitude);
        sum[2] += weight * Math.sin(middle) * Math.sin(rise);
      }
    }
  });

  return [
    wrapLongitude(originX + Math.atan2(sum[1], sum[0]) / RADIANS),
    Math.atan2(sum[2], Math.hypot(sum[0], sum[1])) / RADIANS,
  ];
}
