import { quote } from '../../../base/error.js';
import { parseWkb } from '../../wkb.js';
import { shapeFrom, type Shape } from '../shape.js';

/** The value of a hexadecimal digit in either case, from its character code. */
const digitOf = (code: number): number => (code & 15) + (code > 57 ? 9 : 0);

/** WKB or extended WKB in hexadecimal, as databases export it. */
export function parseHexShape(cell: string): Shape | string {
  const hex = cell.replace(/^(\\x|0x)/i, '');
  if (hex.length % 2 > 0 || /[^\da-f]/i.test(hex))
    return `${quote(cell)} is not WKB, or is cut off.`;

  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++)
    bytes[i] = 16 * digitOf(hex.charCodeAt(2 * i)) + digitOf(hex.charCodeAt(2 * i + 1));
  return shapeFrom(() => parseWkb(bytes));
}
