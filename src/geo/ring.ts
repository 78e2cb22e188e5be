// Plane geometry on closed rings in degrees, as `unwrapPolygon` gives them.
import type { Position } from './position.js';
import { EARTH_RADIUS, RADIANS } from './sphere.js';

/** Twice the signed area of a triangle: positive when `c` is left of the line from `a` to `b`. */
function turn(a: Position, b: Position, c: Position): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** 1 inside the ring, 0 on its boundary, -1 outside. */
export function locateInRing(ring: Position[], point: Position): -1 | 0 | 1 {
  const [x, y] = point;
  let inside = false;

  for (let i = 1; i < ring.length; i++) {
    const a = ring[i - 1];
    const b = ring[i];
    if ((a[1] < y && b[1] < y) || (a[1] > y && b[1] > y)) continue;

    const side = turn(a, b, point);
    if (Math.abs(side) <= 1e-13 * (Math.abs(b[0] - a[0]) + Math.abs(b[1] - a[1]))) {
      if (x >= Math.min(a[0], b[0]) - 1e-13 && x <= Math.max(a[0], b[0]) + 1e-13) return 0;
    }
    if (a[1] > y !== b[1] > y && side > 0 === b[1] > a[1]) inside = !inside;
  }
  return inside ? 1 : -1;
}

/** Square metres inside a ring whose edges are straight in degrees: positive if anticlockwise. */
export function signedRingSurface(ring: Position[]): number {
  const base = Math.sin(ring[0][1] * RADIANS);
  let sum = 0;

  for (let i = 1; i < ring.length; i++) {
    const [fromLongitude, fromLatitude] = ring[i - 1];
    const [toLongitude, toLatitude] = ring[i];
    const half = ((toLatitude - fromLatitude) * RADIANS) / 2;
    const meanSine = Math.sin(fromLatitude * RADIANS + half) * (half ? Math.sin(half) / half : 1);
    sum -= (toLongitude - fromLongitude) * RADIANS * (meanSine - base);
  }
  return sum * EARTH_RADIUS ** 2;
}

interface Edge {
  from: Position;
  to: Position;
  west: number;
  east: number;
}

/** A place where two edges of the rings cross, or `null`. Edges that only touch do not cross. */
export function findCrossing(rings: Position[][]): Position | null {
  const edges = rings.flatMap((ring) =>
    ring.slice(1).map((to, i): Edge => {
      const from = ring[i];
      return { from, to, west: Math.min(from[0], to[0]), east: Math.max(from[0], to[0]) };
    }),
  );
  edges.sort((a, b) => a.west - b.west);

  // A sweep from west to east: an edge can only cross those that start before it ends.
  for (let i = 0; i < edges.length; i++) {
    const { from, to, east } = edges[i];
    for (let j = i + 1; j < edges.length && edges[j].west < east; j++) {
      const other = edges[j];
      if (turn(from, to, other.from) * turn(from, to, other.to) >= 0) continue;

      const before = turn(other.from, other.to, from);
      const after = turn(other.from, other.to, to);
      if (before * after >= 0) continue;

      const share = before / (before - after);
      return [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share];
    }
  }
  return null;
}
