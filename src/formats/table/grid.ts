import { textOf } from '../../base/text-pool.js';
import { withRoom } from '../../base/typed-arrays.js';

/**
 * How a cell is stored. `QUOTED` has quotes around it, and `ESCAPED` also doubled quotes or returns
 * inside. `TYPED` is a number by the file's own word, written as JavaScript would.
 */
export const [PLAIN, QUOTED, ESCAPED, TYPED] = [0, 1, 2, 3];

const [LINE_FEED, RETURN, SPACE, QUOTE] = [10, 13, 32, 34];

/** Bytes at each end of a long cell by which it is judged. */
const GLANCE = 1000;

/** The bytes of a space beyond ASCII at an offset, or 0. */
function wideSpaceAt(bytes: Uint8Array, at: number): number {
  if (bytes[at] === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
  if (bytes[at] < 0xe2) return 0;

  const code = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
  const isPunctuation = (code >= 0xe28080 && code <= 0xe2808b) || code === 0xe280af;
  return isPunctuation || code === 0xe38080 || code === 0xefbbbf ? 3 : 0;
}

/**
 * The raw cells of a table: UTF-8 in one array, with no string or object for a cell. For a CSV that
 * array is the file itself. `seek` moves a cursor, from which a cell's bytes are read.
 */
export class Grid {
  bytes: Uint8Array;
  /** A cell runs from its edge to one byte before the next cell's. */
  edges = new Uint32Array(16);
  kinds = new Uint8Array(16);
  cellCount = 0;
  /** The first cell of each row. */
  rowStarts = new Uint32Array(16);
  rowCount = 0;

  /** What the cells came from: a delimiter, `sheet` or `json`. It hints at how numbers are written. */
  readonly origin: string;
  /** The line, or the row of a sheet, on which a row starts. It is quickest when asked in order. */
  lineOf: (row: number) => number = (row) => row + 1;
  /** Whether a return alone ends a line. */
  hasBareReturns = false;

  /** The cursor: the cell is `source` from `start` to `end`. */
  source: Uint8Array;
  start = 0;
  end = 0;
  kind = PLAIN;

  #unescaped = new Uint8Array(0);

  constructor(bytes: Uint8Array, origin: string) {
    this.bytes = this.source = bytes;
    this.origin = origin;
  }

  /** Adds the cell that runs from the last one to an offset. */
  endCell(end: number, kind: number): void {
    const cell = this.cellCount++;
    if (cell + 2 > this.edges.length) this.reserve(cell + 2, 0);
    this.kinds[cell] = kind;
    this.edges[cell + 1] = end + 1;
  }

  endRow(): void {
    if (this.rowCount + 2 > this.rowStarts.length) this.reserve(0, this.rowCount + 2);
    this.rowStarts[++this.rowCount] = this.cellCount;
  }

  reserve(cells: number, rows: number): void {
    this.edges = withRoom(this.edges, cells);
    this.kinds = withRoom(this.kinds, this.edges.length);
    this.rowStarts = withRoom(this.rowStarts, rows);
  }

  widthOf(row: number): number {
    return this.rowStarts[row + 1] - this.rowStarts[row];
  }

  /** Moves the cursor to a cell, without the spaces around it. Returns whether it holds anything. */
  seek(row: number, column: number): boolean {
    const cell = this.rowStarts[row] + column;
    if (cell >= this.rowStarts[row + 1]) return false;

    const bytes = (this.source = this.bytes);
    const start = (this.start = this.edges[cell]);
    const end = (this.end = this.edges[cell + 1] - 1);
    const kind = (this.kind = this.kinds[cell]);
    if (end <= start) return false;

    // Printable ASCII at both ends, as in most cells, leaves nothing to take off.
    const isBare = ((bytes[start] - 33) & 255) < 94 && ((bytes[end - 1] - 33) & 255) < 94;
    return (isBare && (kind === PLAIN || kind === TYPED)) || this.#unwrap();
  }

  /** The text under the cursor. */
  current(): string {
    return textOf(this.source, this.start, this.end);
  }

  text(row: number, column: number): string {
    return this.seek(row, column) ? this.current() : '';
  }

  /** The text of a cell, without the middle of a long one. That is enough for a guess. */
  glance(row: number, column: number): string {
    if (!this.seek(row, column)) return '';

    const { source, start, end } = this;
    if (end - start <= 2 * GLANCE) return this.current();
    return textOf(source, start, start + GLANCE) + textOf(source, end - GLANCE, end);
  }

  /** The same for the first so many cells of a row. */
  glances(row: number, most = Infinity): string[] {
    const length = Math.min(most, this.widthOf(row));
    return Array.from({ length }, (_, column) => this.glance(row, column));
  }

  /** Whether a row is empty from a column on. */
  isBlank(row: number, from = 0): boolean {
    for (let column = from; column < this.widthOf(row); column++)
      if (this.seek(row, column)) return false;
    return true;
  }

  startsWithSpace(row: number, column: number): boolean {
    return this.bytes[this.edges[this.rowStarts[row] + column]] === SPACE;
  }

  #unwrap(): boolean {
    this.#trim();
    if (this.kind === QUOTED || this.kind === ESCAPED) {
      this.start++;
      this.end--;
      if (this.kind === ESCAPED) this.#unescape();
      this.#trim();
    }
    return this.end > this.start;
  }

  #trim(): void {
    const { source } = this;
    let { start, end } = this;

    for (let size = 1; size > 0 && start < end; start += size)
      size = source[start] <= SPACE ? 1 : wideSpaceAt(source, start);
    while (end > start) {
      if (source[end - 1] <= SPACE) end--;
      else if (source[end - 1] < 128) break;
      else if (wideSpaceAt(source, end - 2) === 2) end -= 2;
      else if (wideSpaceAt(source, end - 3) === 3) end -= 3;
      else break;
    }
    this.start = start;
    this.end = end;
  }

  #unescape(): void {
    const { bytes, end } = this;
    const target = (this.#unescaped = withRoom(this.#unescaped, end - this.start));
    let length = 0;

    for (let i = this.start; i < end; i++) {
      const byte = bytes[i];
      if (byte === QUOTE) i++;
      if (byte === LINE_FEED) while (target[length - 1] === RETURN) length--;
      target[length++] = byte === RETURN && this.hasBareReturns ? LINE_FEED : byte;
    }
    this.source = target;
    this.start = 0;
    this.end = length;
  }
}
