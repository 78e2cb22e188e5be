// Web Mercator, on the unit square: 0, 0 is the north-west corner of the world.
import { RADIANS } from './sphere.js';

/** Metres along the equator of WGS 84, and so along a side of the square. */
export const MERCATOR_WIDTH = 2 * Math.PI * 6378137;

/** The latitude of the square's top edge. */
export const MERCATOR_LATITUDE = 85.0511287798066;

/** How far across the square a longitude lies. One past ±180 carries on into the next world. */
export function mercatorX(longitude: number): number {
  return longitude / 360 + 0.5;
}

/** How far down the square a latitude lies. The polar caps lie on its edges. */
export function mercatorY(latitude: number): number {
  if (Math.abs(latitude) >= MERCATOR_LATITUDE) return latitude > 0 ? 0 : 1;

  const sine = Math.sin(latitude * RADIANS);
  return 0.5 - Math.log((1 + sine) / (1 - sine)) / (4 * Math.PI);
}

/** The latitude that lies so far down the square. */
export function mercatorLatitude(y: number): number {
  return Math.atan(Math.sinh(Math.PI * (1 - 2 * y))) / RADIANS;
}
