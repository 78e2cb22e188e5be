import { OpenLocationCode } from 'open-location-code';
import { quote } from '../../../base/error.js';

const codes = new OpenLocationCode();

/** The centre of a full plus code. A short one needs its town, and towns are not looked up. */
export function parsePlusCode(cell: string): number[] | string {
  if (!codes.isFull(cell))
    return `${quote(cell)} is not a full plus code, which has eight characters before the plus.`;

  const { longitudeCenter, latitudeCenter } = codes.decode(cell);
  return [longitudeCenter, latitudeCenter];
}
