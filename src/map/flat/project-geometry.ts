import type { Geometry } from 'geojson';
import { clipPolygon, clipPolyline } from 'lineclip';
import type OlGeometry from 'ol/geom/Geometry.js';
import GeometryCollection from 'ol/geom/GeometryCollection.js';
import MultiLineString from 'ol/geom/MultiLineString.js';
import MultiPoint from 'ol/geom/MultiPoint.js';
import MultiPolygon from 'ol/geom/MultiPolygon.js';
import LineString from 'ol/geom/LineString.js';
import OlPoint from 'ol/geom/Point.js';
import Polygon from 'ol/geom/Polygon.js';
import type { Box } from '../../geo/box.js';
import { unwrapLine, unwrapPolygon, wrapLongitude, type Position } from '../../geo/position.js';
import type { Plane } from './plane.js';

/** Degrees between the points of an edge, on a plane that bends it. */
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

/** The copies of a plane's domain that an unwrapped line reaches. */
function windowsOver(line: Position[], [west, south, east, north]: Box): Box[] {
  return [-360, 0, 360]
    .map((shift): Box => [west + shift, south, east + shift, north])
    .filter((box) => line.some(([x]) => x > box[0]) && line.some(([x]) => x < box[2]));
}

function linesOn(plane: Plane, line: Position[]): Position[][] {
  const unwrapped = unwrapLine(line);
  if (plane.worldWidth) return [unwrapped];
  return windowsOver(unwrapped, plane.domain).flatMap((box) =>
    clipPolyline(unwrapped, box).map(densified),
  );
}

function polygonsOn(plane: Plane, rings: Position[][]): Position[][][] {
  const unwrapped = unwrapPolygon(rings);
  if (unwrapped.length === 0) return [];
  if (plane.worldWidth) return [unwrapped];

  return windowsOver(unwrapped[0], plane.domain)
    .map((box) => unwrapped.map((ring) => clipPolygon(ring, box)))
    .filter(([shell]) => shell.length > 2)
    .map((clipped) =>
      clipped.filter((ring) => ring.length > 2).map((ring) => densified([...ring, ring[0]])),
    );
}

/** Appends a line's points to flat coordinates, and returns where it ends. */
function append(flat: number[], plane: Plane, line: Position[]): number {
  for (const position of line) {
    const point = plane.forward(position);
    if (point) flat.push(point[0], point[1]);
  }
  return flat.length;
}

/**
 * A GeoJSON geometry on a plane. It is kept whole across the date line where the world repeats,
 * and elsewhere cut to what the projection can show. `undefined` if nothing is left of it.
 */
export function projectGeometry(plane: Plane, geometry: Geometry | null): OlGeometry | undefined {
  const flat: number[] = [];

  switch (geometry?.type) {
    case 'Point':
    case 'MultiPoint': {
      const positions = geometry.type === 'Point' ? [geometry.coordinates] : geometry.coordinates;
      append(
        flat,
        plane,
        positions.map(([x, y]) => [wrapLongitude(x), y]),
      );
      if (flat.length === 0) return undefined;
      return geometry.type === 'Point' ? new OlPoint(flat) : new MultiPoint(flat, 'XY');
    }
    case 'LineString':
    case 'MultiLineString': {
      const lines = geometry.type === 'LineString' ? [geometry.coordinates] : geometry.coordinates;
      const ends = lines
        .flatMap((line) => linesOn(plane, line))
        .map((line) => append(flat, plane, line));
      if (flat.length === 0) return undefined;
      return ends.length === 1 ? new LineString(flat, 'XY') : new MultiLineString(flat, 'XY', ends);
    }
    case 'Polygon':
    case 'MultiPolygon': {
      const polygons = geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;
      const ends = polygons
        .flatMap((rings) => polygonsOn(plane, rings))
        .map((rings) => rings.map((ring) => append(flat, plane, ring)));
      if (flat.length === 0) return undefined;
      return ends.length === 1
        ? new Polygon(flat, 'XY', ends[0])
        : new MultiPolygon(flat, 'XY', ends);
    }
    case 'GeometryCollection': {
      const members = geometry.geometries.flatMap((member) => projectGeometry(plane, member) ?? []);
      return members.length > 0 ? new GeometryCollection(members) : undefined;
    }
    default:
      return undefined;
  }
}
