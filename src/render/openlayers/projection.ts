import { get as getProjection } from 'ol/proj.js';
import type OlProjection from 'ol/proj/Projection.js';
import type { Box } from '../../geo/box.js';
import {
  MERCATOR_LATITUDE,
  MERCATOR_WIDTH,
  mercatorLatitude,
  mercatorY,
} from '../../geo/mercator.js';
import { wrapLongitude, type Position } from '../../geo/position.js';

export type Point = [x: number, y: number];

/** A map projection: how positions become points on the engine's plane. */
export interface Projection {
  readonly ol: OlProjection;
  readonly metresPerUnit: number;
  /** The width after which the world repeats, in the projection's units; 0 if it does not. */
  readonly worldWidth: number;
  /** The part of the world that it can show. Its longitudes may run past ±180. */
  readonly domain: Box;
  /** The part of the world that it was made for, if that is known and is not all of it. */
  readonly home?: Box;
  /** Longitudes past ±180 carry on into the next copy of a world that repeats. */
  forward(position: Position): Point | null;
  inverse(point: Point): Position | null;
}

export const MERCATOR: Projection = {
  // The cast holds because OpenLayers always has this projection.
  ol: getProjection('EPSG:3857') as OlProjection,
  metresPerUnit: 1,
  worldWidth: MERCATOR_WIDTH,
  domain: [-180, -MERCATOR_LATITUDE, 180, MERCATOR_LATITUDE],

  forward(position) {
    return [(position[0] / 360) * MERCATOR_WIDTH, (0.5 - mercatorY(position[1])) * MERCATOR_WIDTH];
  },

  inverse([x, y]) {
    if (Math.abs(y) > MERCATOR_WIDTH / 2 + 1e-3) return null;
    return [wrapLongitude((x / MERCATOR_WIDTH) * 360), mercatorLatitude(0.5 - y / MERCATOR_WIDTH)];
  },
};

/** The projection's units per pixel at a zoom. */
export function resolutionOf(projection: Projection, zoom: number): number {
  return MERCATOR_WIDTH / 256 / projection.metresPerUnit / 2 ** zoom;
}

export function zoomOf(projection: Projection, resolution: number): number {
  return Math.log2(resolutionOf(projection, 0) / resolution);
}
