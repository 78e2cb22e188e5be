import { quote } from '../../../base/error.js';

const DIGITS = '0123456789bcdefghjkmnpqrstuvwxyz';

/** The centre of a geohash's cell. Its bits halve the longitudes and the latitudes in turn. */
export function parseGeohash(cell: string): number[] | string {
  const centre = [0, 0];
  const reach = [180, 90];
  let axis = 0;

  for (const character of cell.toLowerCase()) {
    const digit = DIGITS.indexOf(character);
    if (digit < 0) return `${quote(cell)} is not a geohash.`;

    for (let bit = 16; bit > 0; bit >>= 1, axis = 1 - axis) {
      reach[axis] /= 2;
      centre[axis] += digit & bit ? reach[axis] : -reach[axis];
    }
  }
  return centre;
}
