import type { Geometry } from 'geojson';
import { clipPolygon, clipPolyline } from 'lineclip';
import type { Box } from '../../geo/box.js';
import { unwrapLine, unwrapPolygon, wrapLongitude, type Position } from '../../geo/position.js';
import type { Projection } from './projection.js';

/** Degrees between the points of an edge, on a projection that bends it. */
const STEP = 1;

function densified(line: Position[]): Position[] {
  return line.flatMap((to, i) => {
    const from = line[i - 1] ?? to;
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const steps = Math.ceil(Math.max(Math.abs(dx), Math.abs(dy)) / STEP);
    if (steps <= 1) return [to];
    return Array.from({ length: steps }, (_, step) => [
      from[0] + (dx * (step + 1)) / steps,
      from[1] + (dy * (step + 1)) / steps,
    ]);
  });
}

/** The copies of a projection's domain that an unwrapped line reaches. */
function windowsOver(line: Position[], [west, south, east, north]: Box): Box[] {
  return [-360, 0, 360]
    .map((shift): Box => [west + shift, south, east + shift, north])
    .filter((box) => line.some(([x]) => x > box[0]) && line.some(([x]) => x < box[2]));
}

function linesOn(projection: Projection, line: Position[]): Position[][] {
  const unwrapped = unwrapLine(line);
  if (projection.worldWidth) return [unwrapped];
  return windowsOver(unwrapped, projection.domain).flatMap((box) =>
    clipPolyline(unwrapped, box).map(densified),
  );
}

function polygonsOn(projection: Projection, rings: Position[][]): Position[][][] {
  const unwrapped = unwrapPolygon(rings);
  if (unwrapped.length === 0) return [];
  if (projection.worldWidth) return [unwrapped];

  return windowsOver(unwrapped[0], projection.domain)
    .map((box) => unwrapped.map((ring) => clipPolygon(ring, box)))
    .filter(([shell]) => shell.length > 2)
    .map((clipped) =>
      clipped.filter((ring) => ring.length > 2).map((ring) => densified([...ring, ring[0]])),
    );
}

function pointsOf(projection: Projection, line: Position[]): Position[] {
  const points: Position[] = [];
  for (const position of line) {
    const point = projection.forward(position);
    if (point) points.push(point);
  }
  return points;
}

/**
 * A GeoJSON geometry on a projection. It is kept whole across the date line where the world repeats,
 * and elsewhere cut to what the projection can show. `null` if nothing is left of it.
 */
export function projectGeometry(
  projection: Projection,
  geometry: Geometry | null,
): Geometry | null {
  const project = (lines: Position[][]): Position[][] =>
    lines.map((line) => pointsOf(projection, line)).filter(({ length }) => length > 0);

  switch (geometry?.type) {
    case 'Point':
    case 'MultiPoint': {
      const positions = geometry.type === 'Point' ? [geometry.coordinates] : geometry.coordinates;
      const [points] = project([positions.map(([x, y]) => [wrapLongitude(x), y])]);
      if (!points) return null;
      return geometry.type === 'Point'
        ? { type: 'Point', coordinates: points[0] }
        : { type: 'MultiPoint', coordinates: points };
    }
    case 'LineString':
    case 'MultiLineString': {
      const given = geometry.type === 'LineString' ? [geometry.coordinates] : geometry.coordinates;
      const lines = project(given.flatMap((line) => linesOn(projection, line)));
      if (lines.length === 0) return null;
      return lines.length === 1
        ? { type: 'LineString', coordinates: lines[0] }
        : { type: 'MultiLineString', coordinates: lines };
    }
    case 'Polygon':
    case 'MultiPolygon': {
      const given = geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;
      const polygons = given
        .flatMap((rings) => polygonsOn(projection, rings))
        .map(project)
        .filter(({ length }) => length > 0);
      if (polygons.length === 0) return null;
      return polygons.length === 1
        ? { type: 'Polygon', coordinates: polygons[0] }
        : { type: 'MultiPolygon', coordinates: polygons };
    }
    case 'GeometryCollection': {
      const geometries = geometry.geometries.flatMap(
        (member) => projectGeometry(projection, member) ?? [],
      );
      return geometries.length > 0 ? { type: 'GeometryCollection', geometries } : null;
    }
    default:
      return null;
  }
}
