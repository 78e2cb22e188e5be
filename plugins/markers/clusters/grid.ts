// The square of whole numbers that markers are indexed on. It is Web Mercator, with room above and
// below for the polar caps, which other projections show.
import {
  MERCATOR_LATITUDE,
  mercatorLatitude,
  mercatorX,
  mercatorY,
  wrapLongitude,
  type Box,
  type Position,
} from '../../../src/geo/index.js';

/** Grid units round the equator. One is about 2 cm there. */
export const WORLD = 2 ** 31;

/** The side of the grid. */
export const SIDE = 2 ** 32;

/** The `y` of the north and south edges of a Web Mercator map. */
export const TOP = WORLD / 2;
export const BOTTOM = TOP + WORLD;

/** A rectangle on the grid. It holds its left and top edges, but not its right and bottom ones. */
export type GridBox = [left: number, top: number, right: number, bottom: number];

const RADIANS = Math.PI / 180;

/** Grid units per degree in the caps, which carry on at the scale of Mercator's edge. */
const CAP_SCALE = WORLD / 360 / Math.cos(MERCATOR_LATITUDE * RADIANS);

export function gridX(longitude: number): number {
  const x = Math.round(mercatorX(wrapLongitude(longitude)) * WORLD);
  return x < WORLD ? x : 0;
}

export function gridY(latitude: number): number {
  if (latitude > MERCATOR_LATITUDE)
    return Math.round(TOP - (latitude - MERCATOR_LATITUDE) * CAP_SCALE);
  if (latitude < -MERCATOR_LATITUDE)
    return Math.round(BOTTOM - (latitude + MERCATOR_LATITUDE) * CAP_SCALE);

  return Math.round(TOP + WORLD * mercatorY(latitude));
}

export function positionAt(x: number, y: number): Position {
  const longitude = wrapLongitude((x / WORLD - 0.5) * 360);
  if (y < TOP) return [longitude, Math.min(90, MERCATOR_LATITUDE + (TOP - y) / CAP_SCALE)];
  if (y > BOTTOM) return [longitude, Math.max(-90, -MERCATOR_LATITUDE - (y - BOTTOM) / CAP_SCALE)];
  return [longitude, mercatorLatitude((y - TOP) / WORLD)];
}

/** The nearest `y` that a Web Mercator map has, which is where it draws a polar position. */
export function clampY(y: number): number {
  return y < TOP ? TOP : y > BOTTOM ? BOTTOM : y;
}

/** Grid units per pixel of a Web Mercator map. */
export function unitsPerPixel(zoom: number): number {
  return WORLD / 256 / 2 ** zoom;
}

/** The shortest form of a difference on an axis that repeats. A period of 0 does not repeat. */
export function wrap(difference: number, period: number): number {
  if (period === 0 || Math.abs(difference) < period / 2) return difference;
  return difference - period * Math.round(difference / period);
}

/** A box of degrees on the grid. Across the date line its right edge is beyond `WORLD`. */
export function gridBoxOf([west, south, east, north]: Box): GridBox {
  const width = east >= west ? east - west : east - west + 360;
  const left = gridX(west);
  return [left, gridY(north), left + (width / 360) * WORLD + 1, gridY(south) + 1];
}

/** Whether a square cell meets a box in any copy of the world. */
export function meets(box: GridBox, left: number, top: number, size: number): boolean {
  if (top >= box[3] || top + size <= box[1]) return false;

  // Cells hold whole numbers only, so the last column of this one is at `size - 1`.
  const copy = Math.ceil((box[0] - (left + size - 1)) / WORLD);
  return left + copy * WORLD < box[2];
}
