import * as mgrs from 'mgrs';
import { quote } from '../../../base/error.js';

// Node loads the package as CommonJS, and finds no names in it. A bundler loads it as a module.
const { toPoint }: typeof mgrs = Reflect.get(mgrs, 'default') ?? mgrs;

/** The centre of the square of an MGRS or USNG reference. */
export function parseMgrs(cell: string): number[] | string {
  const problem = `${quote(cell)} is not an MGRS reference.`;
  const reference = cell.replaceAll(' ', '').toUpperCase();
  if (!/^(0?[1-9]|[1-5]\d|60)[C-HJ-NP-X][A-HJ-NP-Z][A-HJ-NP-V](\d\d){0,5}$/.test(reference))
    return problem;

  try {
    return toPoint(reference);
  } catch {
    return problem;
  }
}
