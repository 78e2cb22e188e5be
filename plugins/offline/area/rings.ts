// Any shape as plane rings, whose longitudes run on past the date line.
import {
  distance,
  EARTH_RADIUS,
  GeoError,
  interpolate,
  unwrapPolygon,
  wrapLongitude,
  type Box,
  type Position,
} from '../../../src/geo/index.js';
import type { Shape } from './definition.js';

export const RADIANS = Math.PI / 180;

/** Metres. Over this length, the way along the ground is as good as straight in degrees. */
const LONGEST_STEP = 10_000;
const MOST_STEPS = 100_000;

/** The sides of each round end of a corridor's step. */
const SIDES = 6;

function boxRing([west, south, east, north]: Box): Position[] {
  const right = east < west ? east + 360 : east;
  return [
    [west, south],
    [right, south],
    [right, north],
    [west, north],
    [west, south],
  ];
}

function wound(ring: Position[], sign: number): Position[] {
  let sum = 0;
  for (let i = 1; i < ring.length; i++)
    sum += (ring[i - 1][0] - ring[i][0]) * (ring[i - 1][1] + ring[i][1] - 2 * ring[0][1]);
  return sum * sign < 0 ? ring.toReversed() : ring;
}

/** A ring round all that is within `radius` metres of a short step. */
function capsule(from: Position, end: Position, radius: number): Position[] {
  const to = [from[0] + wrapLongitude(end[0] - from[0]), end[1]];
  const up = radius / EARTH_RADIUS / RADIANS / Math.cos(Math.PI / SIDES / 2);
  const [south, north] = [Math.min(from[1], to[1]) - up, Math.max(from[1], to[1]) + up];
  const across = up / Math.cos(Math.min(90, Math.max(-south, north)) * RADIANS);
  if (across > 45) return boxRing([-180, Math.max(-90, south), 180, Math.min(90, north)]);

  const heading = Math.atan2((to[1] - from[1]) / up, (to[0] - from[0]) / across);
  const ring = [to, from].flatMap(([x, y], half) =>
    Array.from({ length: SIDES + 1 }, (_, side) => {
      const angle = heading + Math.PI * (half - 0.5 + side / SIDES);
      return [x + across * Math.cos(angle), y + up * Math.sin(angle)];
    }),
  );
  return [...ring, ring[0]];
}

function corridorRings({ paths, radius }: Shape): Position[][] {
  const legs = paths.flatMap((line) =>
    line.slice(0, Math.max(1, line.length - 1)).map((from, i) => {
      const to = line[i + 1] ?? from;
      return { from, to, steps: Math.ceil(distance(from, to) / LONGEST_STEP) || 1 };
    }),
  );
  const count = legs.reduce((sum, { steps }) => sum + steps, 0);
  if (count > MOST_STEPS) {
    const message = `The path has ${count} steps, and the limit is ${MOST_STEPS}. Simplify or split it.`;
    throw new GeoError('out-of-range', message);
  }

  return legs.flatMap(({ from, to, steps }) => {
    const at = (step: number): Position => interpolate(from, to, step / steps);
    return Array.from({ length: steps }, (_, step) => capsule(at(step), at(step + 1), radius));
  });
}

/** Outlines wind anticlockwise and holes clockwise, so the shape is where the winding is positive. */
export function ringsOf(shape: Shape): Position[][] {
  return [
    ...shape.boxes.map(boxRing),
    ...shape.polygons.flatMap((rings) =>
      unwrapPolygon(rings).map((ring, index) => wound(ring, index === 0 ? 1 : -1)),
    ),
    ...corridorRings(shape),
  ];
}
