// Finds the cells of delimited text in its bytes of UTF-8.
import type { Work } from '../../base/slices.js';
import { hasBareReturns } from '../decode.js';
import { ESCAPED, Grid, PLAIN, QUOTED } from '../table/grid.js';

const [TAB, LINE_FEED, RETURN, CTRL_Z, SPACE, QUOTE] = [9, 10, 13, 26, 32, 34];

/** Bytes to scan between two chances to pause. */
const STEP = 2 ** 16;

const ONES = 0x01010101;

/** The top bit of the lowest byte of a word that is zero. Bits above that one mean nothing. */
const zerosOf = (word: number): number => (word - ONES) & ~word & (ONES << 7);

/** Lines are counted only when a warning needs one, and from the last that was asked for. */
function lineCounter(grid: Grid): (row: number) => number {
  const { bytes } = grid;
  let [offset, line] = [0, 1];

  return (row) => {
    const target = grid.edges[grid.rowStarts[row]];
    if (target < offset) [offset, line] = [0, 1];

    const lineEnd = grid.hasBareReturns ? RETURN : LINE_FEED;
    let [at, count] = [offset, line];
    for (; at < target; at++) if (bytes[at] === lineEnd) count++;
    [offset, line] = [at, count];
    return line;
  };
}

export class CsvScanner {
  readonly grid: Grid;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #delimiter: number;
  /** What ends a line besides a line feed. */
  readonly #lineEnd: number;
  #at = 0;
  #kind = PLAIN;

  constructor(file: Uint8Array, delimiter: string) {
    const bytes = (this.#bytes = file.at(-1) === CTRL_Z ? file.subarray(0, -1) : file);
    const grid = (this.grid = new Grid(bytes, delimiter));
    grid.hasBareReturns = hasBareReturns(new TextDecoder().decode(bytes.subarray(0, STEP)));
    grid.lineOf = lineCounter(grid);
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#delimiter = delimiter.charCodeAt(0);
    this.#lineEnd = grid.hasBareReturns ? RETURN : LINE_FEED;

    const isMark = (at: number): boolean =>
      bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf;
    while (isMark(this.#at)) this.#at += 3;
    grid.edges[0] = this.#at;
  }

  /** Scans on until the grid has about so many rows or bytes. */
  *scan(rows: number, length: number, progress?: (done: number) => void): Work {
    const { grid } = this;
    const total = this.#bytes.length;
    const end = Math.min(length, total);

    for (let step = 1; this.#at < end && grid.rowCount < rows; step++) {
      this.#scanTo(Math.min(end, this.#at + (rows < Infinity ? STEP / 16 : STEP)));
      // Room for the whole file at once spares the copies of growing.
      const scale = (1.05 * end) / this.#at;
      if (step === 8 && rows === Infinity)
        grid.reserve(
          Math.ceil(grid.cellCount * scale) + STEP,
          Math.ceil(grid.rowCount * scale) + STEP,
        );
      yield progress?.(this.#at);
    }

    // A last line that ends in a delimiter has one more cell, which is empty.
    if (this.#at === total && grid.cellCount > grid.rowStarts[grid.rowCount]) {
      grid.endCell(this.#at++, PLAIN);
      grid.endRow();
    }
  }

  #scanTo(limit: number): void {
    const { grid } = this;
    const bytes = this.#bytes;
    const delimiter = this.#delimiter;
    let at = this.#at;

    // Each byte may end a cell and a row. With room for that, the loop need not ask.
    grid.reserve(grid.cellCount + limit - at + 2, grid.rowCount + limit - at + 2);
    const { edges, kinds, rowStarts } = grid;
    let { cellCount, rowCount } = grid;

    while (at < limit) {
      const first = bytes[at];
      let end = first === QUOTE || first === SPACE ? this.#endOfQuoted(at) : -1;
      if (end < 0) end = this.#endOfPlain(at);
      else kinds[cellCount] = this.#kind;

      edges[++cellCount] = at = end + 1;
      if (at > bytes.length || bytes[end] !== delimiter) rowStarts[++rowCount] = cellCount;
    }
    grid.cellCount = cellCount;
    grid.rowCount = rowCount;
    this.#at = at;
  }

  /** The next delimiter or line end. It is looked for in four bytes at a time. */
  #endOfPlain(start: number): number {
    const bytes = this.#bytes;
    const view = this.#view;
    const delimiter = this.#delimiter;
    const lineEnd = this.#lineEnd;
    let at = start;

    for (const last = lineEnd === LINE_FEED ? bytes.length - 4 : -1; at <= last; at += 4) {
      const word = view.getInt32(at, true);
      const hits = zerosOf(word ^ Math.imul(delimiter, ONES)) | zerosOf(word ^ (LINE_FEED * ONES));
      if (hits !== 0) return at + ((31 - Math.clz32(hits & -hits)) >> 3);
    }
    for (; at < bytes.length; at++)
      if (bytes[at] === delimiter || bytes[at] === LINE_FEED || bytes[at] === lineEnd) break;
    return at;
  }

  /**
   * The end of a cell that quotes wrap, or -1. Any other quote is text, so a stray one costs at most
   * its own line. The search ends at the next stray quote, which keeps a file full of them linear.
   */
  #endOfQuoted(start: number): number {
    const bytes = this.#bytes;
    const { length } = bytes;
    let at = start;
    while (at < length && bytes[at] === SPACE) at++;
    if (at === length || bytes[at] !== QUOTE) return -1;

    this.#kind = QUOTED;
    for (at++; at < length; at++) {
      const byte = bytes[at];
      if (byte === QUOTE && (at + 1 === length || bytes[at + 1] !== QUOTE)) break;
      if (byte === QUOTE) at++;
      if (byte === QUOTE || byte === RETURN) this.#kind = ESCAPED;
    }
    if (at >= length) return -1;

    for (at++; at < length; at++) {
      const byte = bytes[at];
      if (byte === this.#delimiter || byte === LINE_FEED || byte === this.#lineEnd) break;
      if (byte !== SPACE && byte !== RETURN && byte !== TAB) return -1;
    }
    return at;
  }
}
