import { get as getProjection } from 'ol/proj.js';
import type Projection from 'ol/proj/Projection.js';
import type { Box } from '../../geo/box.js';
import { wrapLongitude, type Position } from '../../geo/position.js';

export type Point = [x: number, y: number];

/** A map projection: how positions become points on the engine's plane. */
export interface Plane {
  readonly projection: Projection;
  readonly metresPerUnit: number;
  /** The width after which the world repeats, in the plane's units; 0 if it does not. */
  readonly worldWidth: number;
  /** The part of the world that it can show. Its longitudes may run past ±180. */
  readonly domain: Box;
  /** The part of the world that it was made for, if that is known and is not all of it. */
  readonly home?: Box;
  /** Longitudes past ±180 carry on into the next copy of a world that repeats. */
  forward(position: Position): Point | null;
  inverse(point: Point): Position | null;
}

const RADIUS = 6378137;
const RADIANS = Math.PI / 180;

/** Metres round the equator. */
export const MERCATOR_WIDTH = 2 * Math.PI * RADIUS;

/** The latitude at which the Web Mercator world is square. */
const MERCATOR_LIMIT = 85.0511287798066;

export const MERCATOR: Plane = {
  // The cast holds because OpenLayers always has this projection.
  projection: getProjection('EPSG:3857') as Projection,
  metresPerUnit: 1,
  worldWidth: MERCATOR_WIDTH,
  domain: [-180, -MERCATOR_LIMIT, 180, MERCATOR_LIMIT],

  forward(position) {
    const latitude = Math.max(-MERCATOR_LIMIT, Math.min(MERCATOR_LIMIT, position[1]));
    return [RADIUS * position[0] * RADIANS, RADIUS * Math.atanh(Math.sin(latitude * RADIANS))];
  },

  inverse([x, y]) {
    if (Math.abs(y) > MERCATOR_WIDTH / 2 + 1e-3) return null;
    return [wrapLongitude(x / RADIUS / RADIANS), Math.atan(Math.sinh(y / RADIUS)) / RADIANS];
  },
};

/** The plane's units per pixel at a zoom. */
export function resolutionOf(plane: Plane, zoom: number): number {
  return MERCATOR_WIDTH / 256 / plane.metresPerUnit / 2 ** zoom;
}

export function zoomOf(plane: Plane, resolution: number): number {
  return Math.log2(resolutionOf(plane, 0) / resolution);
}
