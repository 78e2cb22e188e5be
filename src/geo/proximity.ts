// Metres on the ground from a position to the nearest part of a geometry.
import { POINT, POINTS, ROLE, SHELL, type GeometryColumn } from './geometry-column.js';
import { hitShape, nearestOnEdge } from './hit-test.js';
import { unwrapLine, unwrapPolygon, wrapLongitude, type Position } from './position.js';
import { EARTH_RADIUS, groundDistance, RADIANS } from './sphere.js';

/** An edge is straight in degrees. Its nearest point is found on a plane that touches at the position. */
function distanceToLine(position: Position, line: Position[]): number {
  const squeeze = Math.max(1e-9, Math.cos(position[1] * RADIANS));
  let least = groundDistance(position, line[0]);

  for (let i = 1; i < line.length; i++) {
    const [from, to] = [line[i - 1], line[i]];
    const middle = (from[0] + to[0]) / 2;
    const x = middle + wrapLongitude(position[0] - middle);
    const foot = nearestOnEdge(
      [x * squeeze, position[1]],
      [from[0] * squeeze, from[1]],
      [to[0] * squeeze, to[1]],
    );
    least = Math.min(
      least,
      groundDistance(position, to),
      groundDistance(position, [foot[0] / squeeze, foot[1]]),
    );
  }
  return least;
}

/** It is 0 inside an area, and `Infinity` for a row that has no position. */
export function distanceToRow(position: Position, geometries: GeometryColumn, row: number): number {
  const kind = geometries.kinds[row];
  if (!kind) return Infinity;
  if (kind === POINT)
    return groundDistance(position, geometries.positionAt(geometries.starts[row]));

  const polygons: Position[][][] = [];
  let least = Infinity;
  for (let path = geometries.starts[row], end = geometries.endOf(row); path < end; path++) {
    const role = geometries.pathFlags[path] & ROLE;
    const positions = geometries.positionsOf(path);
    if (role === SHELL) polygons.push([]);
    if (role >= SHELL) polygons[polygons.length - 1].push(positions);

    for (const line of role === POINTS ? positions.map((one) => [one]) : [unwrapLine(positions)])
      least = Math.min(least, distanceToLine(position, line));
  }

  const areas = polygons.map(unwrapPolygon);
  const isInside = (turn: number): boolean =>
    hitShape({ areas }, [wrapLongitude(position[0]) + turn, position[1]]).isInside;
  return [-360, 0, 360].some(isInside) ? 0 : least;
}

/** No part of a box is nearer than this. Its east side is never less than its west side. */
export function leastDistanceToBox(
  [longitude, latitude]: Position,
  box: ArrayLike<number>,
): number {
  const north = Math.max(0, box[1] - latitude, latitude - box[3]);
  const east = Math.max(
    0,
    Math.abs(wrapLongitude(longitude - (box[0] + box[2]) / 2)) - (box[2] - box[0]) / 2,
  );
  const toMeridian = Math.asin(
    Math.cos(latitude * RADIANS) * Math.sin(Math.min(90, east) * RADIANS),
  );
  return EARTH_RADIUS * Math.max(north * RADIANS, toMeridian) * (1 - 1e-9);
}
