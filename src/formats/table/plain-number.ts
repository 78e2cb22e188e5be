import { textOf } from '../../base/text-pool.js';
import type { Grid } from './grid.js';

export const [COMMA, POINT] = [44, 46];
const [MINUS, ZERO] = [45, 48];

/** Each is exact as a double. */
const POWERS = Float64Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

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
    let digits = 0;
    let markAt = end;

    for (let i = first; i < end; i++) {
      const byte = source[i];
      if (byte >= ZERO && byte <= ZERO + 9) digits = digits * 10 + (byte - ZERO);
      else if (markAt === end && (byte === POINT || byte === COMMA)) markAt = i;
      else return false;
    }
    if (markAt === end - 1 || first === end) return false;

    this.mark = markAt < end ? source[markAt] : 0;
    this.whole = markAt - first;
    this.decimals = markAt < end ? end - markAt - 1 : 0;
    this.startsWithZero = source[first] === ZERO;

    // Up to 15 digits and their power of ten are exact, so one division rounds as `Number` does.
    this.value =
      this.whole + this.decimals <= 15
        ? (first > start ? -digits : digits) / POWERS[this.decimals]
        : Number(textOf(source, start, end).replace(',', '.'));
    return true;
  }
}
