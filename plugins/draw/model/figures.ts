// Rectangles and circles. They are polygons with a `shape` property, so any format can hold them.
import type { Feature, Polygon, Position } from 'geojson';
import {
  Circle,
  distance,
  EARTH_RADIUS,
  interpolate,
  isPosition,
  wrapLongitude,
} from '../../../src/geo/index.js';
import { closed } from './lines.js';

export type Figure =
  | { shape: 'rectangle'; corners: Position[] }
  | { shape: 'circle'; center: Position; radius: number };

/** Metres. A larger circle would be more than half the world. */
const LARGEST_RADIUS = 0.499 * Math.PI * EARTH_RADIUS;

/** The share of its radius by which a circle's vertex may be off, as after rounding in a file. */
const ROUNDNESS = 0.02;

/** Metres along the ground, whatever the altitudes. */
export const groundDistance = (a: Position, b: Position): number =>
  distance([a[0], a[1]], [b[0], b[1]]);

/** A rectangle along meridians and parallels, from two opposite corners. */
export function rectangle(a: Position, b: Position): Feature<Polygon> {
  const [west, east] = wrapLongitude(b[0] - a[0]) > 0 ? [a[0], b[0]] : [b[0], a[0]];
  const [south, north] = [Math.min(a[1], b[1]), Math.max(a[1], b[1])];
  const corners = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
  return {
    type: 'Feature',
    properties: { shape: 'rectangle' },
    geometry: { type: 'Polygon', coordinates: [closed(corners)] },
  };
}

/** A circle with a radius in metres along the ground. */
export function circle(center: Position, radius: number): Feature<Polygon> {
  const feature = new Circle(center, Math.min(radius, LARGEST_RADIUS)).toGeoJSON();
  return { ...feature, properties: { shape: 'circle', ...feature.properties } };
}

/** The figure that a feature says it is, if its outline bears that out. */
export function figureOf({ geometry, properties }: Feature): Figure | undefined {
  if (geometry?.type !== 'Polygon' || !geometry.coordinates[0]) return undefined;

  const { shape, center, radius } = properties ?? {};
  const hasCenter = isPosition(center) && Number.isFinite(radius);
  if (shape !== 'rectangle' && shape !== 'circle' && !hasCenter) return undefined;

  const corners = geometry.coordinates[0].slice(0, -1);
  if (shape === 'rectangle') return isUpright(corners) ? { shape, corners } : undefined;
  if (corners.length < 8) return undefined;

  const isAround = (middle: Position, metres: number): boolean =>
    corners.every((at) => Math.abs(groundDistance(middle, at) - metres) <= metres * ROUNDNESS);
  if (hasCenter && isAround(center, radius)) return { shape: 'circle', center, radius };
  if (shape !== 'circle') return undefined;

  // A format that has only text for properties has lost the numbers, but the outline tells them.
  const middle = interpolate(corners[0], corners[corners.length >> 1], 0.5);
  const metres = groundDistance(middle, corners[0]);
  return isAround(middle, metres) ? { shape, center: middle, radius: metres } : undefined;
}

function isUpright(corners: Position[]): boolean {
  const alternates = (first: number): boolean =>
    corners.every((at, i) => at[(first + i) % 2] === corners[(i + 1) % 4][(first + i) % 2]);
  return corners.length === 4 && (alternates(0) || alternates(1));
}

/** The corners of a rectangle after one of them has moved. Its neighbours follow. */
export function stretched(corners: Position[], index: number, to: Position): Position[] {
  const from = corners[index];
  return corners.map((at) =>
    at.map((value, axis) => (axis < 2 && value === from[axis] ? to[axis] : value)),
  );
}
