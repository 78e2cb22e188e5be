import { textOf } from '../../base/text-pool.js';
import type { Grid } from './grid.js';

export const [COMMA, POINT] = [44, 46];
const [MINUS, ZERO] = [45, 48];

/** Each is exact as a double. */
const POWERS = Float64Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

function digitsOf(source: Uint8Array, start: number, end: number): number {
  let digits = 0;
  for (let i = start; i < end; i++)
    if (source[i] >= ZERO) digits = 10 * digits + (source[i] - ZERO);
  return digits;
}

/** Reads digits with at most a minus and one mark straight from bytes, as most numbers are written. */
export class PlainNumber {
  /** With the mark taken for a decimal one. */
  value = 0.5;
  /** `POINT`, `COMMA` or 0. */
  mark = 0;
  /** The digits before and after the mark. */
  whole = 0;
  decimals = 0;
  startsWithZero = false;

  /** Returns whether the cell under the cursor is such a number. */
  read({ source, start, end }: Grid): boolean {
    const first = source[start] === MINUS ? start + 1 : start;
    let whole = 0;
    let fraction = 0;
    let at = first;

    // Each part is summed as a whole number of 32 bits, which is right up to nine digits.
    for (let digit; at < end && (digit = source[at] - ZERO) >>> 0 < 10; at++)
      whole = (10 * whole + digit) | 0;
    const markAt = at;
    const mark = at < end ? source[at++] : 0;
    for (let digit; at < end && (digit = source[at] - ZERO) >>> 0 < 10; at++)
      fraction = (10 * fraction + digit) | 0;

    const isNumber =
      markAt === end ? end > first : (mark === POINT || mark === COMMA) && end > markAt + 1;
    if (at < end || !isNumber) return false;

    this.mark = mark;
    this.whole = markAt - first;
    this.decimals = markAt < end ? end - markAt - 1 : 0;
    this.startsWithZero = source[first] === ZERO;

    // Up to 15 digits and their power of ten are exact, so one division rounds as `Number` does.
    if (this.whole + this.decimals <= 15) {
      const power = POWERS[this.decimals];
      const isShort = this.whole < 10 && this.decimals < 10;
      const digits = isShort ? whole * power + fraction : digitsOf(source, first, end);
      this.value = (first > start ? -digits : digits) / power;
    } else this.value = Number(textOf(source, start, end).replace(',', '.'));
    return true;
  }
}
