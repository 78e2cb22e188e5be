import type { Geometry, Position } from 'geojson';
import { GeoError, quote } from '../base/error.js';

export type { Position };

/** Data cut at the date line, or counted from 0 to 360, runs past 180. Metres run much further. */
export const MAX_LONGITUDE = 720;

/** Leaves room for the rounding errors of software that computed a pole. */
export const MAX_LATITUDE = 90.000001;

/** Whether `value` is `[lon, lat]` or `[lon, lat, metres]` in degrees. */
export function isPosition(value: unknown): value is Position {
  return (
    Array.isArray(value) &&
    typeof value[0] === 'number' &&
    typeof value[1] === 'number' &&
    Math.abs(value[0]) <= MAX_LONGITUDE &&
    Math.abs(value[1]) <= MAX_LATITUDE &&
    (value.length === 2 || value[2] == null || Number.isFinite(value[2]))
  );
}

/** Why a value that `isPosition` refused is not a position. */
export function explainPosition(value: unknown): string {
  if (!Array.isArray(value) || value.length < 2 || !value.slice(0, 3).every(Number.isFinite)) {
    return `${quote(value)} is not a position: write [longitude, latitude] as numbers.`;
  }
  if (Math.abs(value[0]) <= 90 && Math.abs(value[1]) <= 180) {
    return `Latitude ${value[1]} is beyond 90, so ${quote(value)} looks swapped: write longitude first.`;
  }
  return `${quote(value)} is not a longitude and a latitude in degrees. If these are projected coordinates, set crs to their EPSG code.`;
}

/** Throws a `GeoError` that gives the reason, unless `value` is a position. */
export function checkPosition(value: unknown): asserts value is Position {
  if (!isPosition(value)) throw new GeoError('invalid-position', explainPosition(value));
}

/** The same meridian, from -180 to 180. A longitude already in that range is returned as it is. */
export function wrapLongitude(longitude: number): number {
  if (longitude >= -180 && longitude <= 180) return longitude;
  return longitude - 360 * Math.round(longitude / 360);
}

/**
 * The degrees that an edge travels east between two longitudes. An edge goes the short way round,
 * except from -180 to 180: that is how GeoJSON writes the side of a shape that spans the world.
 */
export function eastwardStep(from: number, to: number): number {
  const step = to - from;
  if (Math.abs(step) <= 180) return step;

  const spansWorld = Math.abs(Math.abs(from) - 180) < 1e-6 && Math.abs(from + to) < 1e-6;
  return spansWorld ? step : wrapLongitude(step);
}

/**
 * `eastwardStep` for the edge that ends at `index`. Data made for a sphere passes the date line
 * with a position on each side of it, and that step of no length is not a side of the world.
 */
export function stepTo(line: Position[], index: number): number {
  const from = line[index - 1];
  const to = line[index];
  const step = eastwardStep(from[0], to[0]);
  if (Math.abs(step) < 359 || Math.abs(from[1] - to[1]) > 1e-9 || Math.abs(to[1]) > 89.99)
    return step;

  const isRing = line[0][0] === line[line.length - 1][0] && line[0][1] === line[line.length - 1][1];
  const before = line[index - 2] ?? (isRing ? line[line.length - 2] : from);
  const after = line[index + 1] ?? (isRing ? line[1] : to);
  const isBeside = (neighbour: Position): boolean => {
    const gap = 180 - Math.abs(neighbour[0]);
    return gap > 1e-6 && gap < 30;
  };
  return isBeside(before) || isBeside(after) ? 0 : step;
}

/** A line whose longitudes run on past ±180 instead of jumping. One with no jump is not copied. */
export function unwrapLine(line: Position[]): Position[] {
  let unwrapped = line;
  let shift = 0;

  for (let i = 1; i < line.length; i++) {
    const from = line[i - 1][0];
    const to = line[i][0];
    if (Math.abs(to - from) > 180) shift += 360 * Math.round((stepTo(line, i) - (to - from)) / 360);
    if (shift === 0) continue;

    if (unwrapped === line) unwrapped = line.slice();
    unwrapped[i] = [to + shift, ...line[i].slice(1)];
  }
  return unwrapped;
}

/**
 * The closed rings of a polygon as plane figures: with no jump at the date line, holes beside their
 * shell, and a ring that circles a pole closed over that pole.
 */
export function unwrapPolygon(rings: Position[][]): Position[][] {
  let shellMiddle = 0;

  return rings.map((original, index) => {
    const ring = closeOverPole(unwrapLine(original));
    if (rings.length === 1) return ring;

    let west = Infinity;
    let east = -Infinity;
    for (const [longitude] of ring) {
      west = Math.min(west, longitude);
      east = Math.max(east, longitude);
    }
    if (index === 0) shellMiddle = (west + east) / 2;

    const shift = 360 * Math.round((shellMiddle - (west + east) / 2) / 360);
    return shift ? ring.map(([longitude, ...rest]) => [longitude + shift, ...rest]) : ring;
  });
}

function closeOverPole(ring: Position[]): Position[] {
  const first = ring[0];
  const last = ring[ring.length - 1];
  if (!first || Math.abs(last[0] - first[0]) < 359) return ring;

  let weightedLatitude = 0;
  for (let i = 1; i < ring.length; i++) {
    weightedLatitude += (ring[i][0] - ring[i - 1][0]) * (ring[i][1] + ring[i - 1][1]);
  }
  const pole = weightedLatitude * (last[0] - first[0]) < 0 ? -90 : 90;
  return [...ring, [last[0], pole], [first[0], pole], first];
}

/** A geometry whose longitudes run on past ±180, for a renderer that takes them as they are. */
export function unwrapGeometry(geometry: Geometry): Geometry {
  switch (geometry?.type) {
    case 'LineString':
      return { ...geometry, coordinates: unwrapLine(geometry.coordinates) };
    case 'MultiLineString':
      return { ...geometry, coordinates: geometry.coordinates.map(unwrapLine) };
    case 'Polygon':
      return { ...geometry, coordinates: unwrapPolygon(geometry.coordinates) };
    case 'MultiPolygon':
      return { ...geometry, coordinates: geometry.coordinates.map(unwrapPolygon) };
    case 'GeometryCollection':
      return { ...geometry, geometries: geometry.geometries.map(unwrapGeometry) };
    default:
      return geometry;
  }
}
