import { withRoom } from '../../base/typed-arrays.js';
import type { ReadJob } from '../job.js';
import { checkSize } from '../limits.js';
import { Grid, PLAIN } from './grid.js';

/** Empty cells count too, since one number in a file can stand for millions of them. */
const MOST_CELLS = 5e7;

/** Cells that one row may make by repeating. */
const MOST_REPEATED = 1e6;

/** Bytes from which a cell is copied in one call, and is at once held against the limit. */
const LONG = 64;

const encoder = new TextEncoder();

/** Fills a grid from a file whose cells are not delimited text. A cell is written, and then ended. */
export class GridBuilder {
  readonly grid: Grid;
  readonly #job: ReadJob;
  #lines = new Uint32Array(0);
  #length = 0;
  /** What all the sheets of the file hold. */
  #used = { cells: 0, bytes: 0 };

  constructor(origin: 'sheet' | 'json', job: ReadJob) {
    this.grid = new Grid(new Uint8Array(2 ** 12), origin);
    this.grid.lineOf = (row) => this.#lines[row];
    this.#job = job;
  }

  /** A builder for another sheet of the same file, which counts against the same limits. */
  next(): GridBuilder {
    const builder = new GridBuilder('sheet', this.#job);
    builder.#used = this.#used;
    return builder;
  }

  /** Refuses the file if so many more cells, or bytes, would be too many. */
  expect(cells: number, bytes = 0): void {
    const job = this.#job;
    if (this.#used.cells + cells > MOST_CELLS)
      job.fail('too-large', `It has more than ${MOST_CELLS / 1e6} million cells. Split it.`);
    if (bytes > 0)
      checkSize(this.#used.bytes + bytes, `The text of ${job.options.name || 'the file'}`);
  }

  /** The cells that the open row has so far. */
  get width(): number {
    return this.grid.cellCount - this.grid.rowStarts[this.grid.rowCount];
  }

  /** Adds empty cells until the next one is in a column. */
  moveTo(column: number): void {
    if (column <= this.width) return;

    this.expect(column - this.width);
    for (let count = column - this.width; count > 0; count--) this.endCell();
  }

  writeBytes(source: Uint8Array, start: number, end: number): void {
    const bytes = this.#room(end - start);
    let length = this.#length;
    this.#length += end - start;
    if (end - start > LONG) bytes.set(source.subarray(start, end), length);
    else for (let i = start; i < end; i++) bytes[length++] = source[i];
  }

  write(text: string): void {
    const bytes = this.#room(3 * text.length);
    let all = 0;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      bytes[this.#length + i] = unit;
      all |= unit;
    }
    this.#length +=
      all < 128 ? text.length : encoder.encodeInto(text, bytes.subarray(this.#length)).written;
  }

  endCell(kind = PLAIN): void {
    const { edges, cellCount } = this.grid;
    this.#used.bytes += this.#length - edges[cellCount];
    if (++this.#used.cells > MOST_CELLS || this.#length - edges[cellCount] > LONG)
      this.expect(0, 1);
    this.grid.endCell(this.#length++, kind);
  }

  /** A whole cell. One that is empty, or lies left of the last, is left out. */
  add(column: number, text: string, kind = PLAIN): void {
    if (!text || column < this.width) return;
    this.moveTo(column);
    this.write(text);
    this.endCell(kind);
  }

  /** Adds a cell that is the same as one of a grid. */
  copy(grid: Grid, row: number, column: number): void {
    const isFilled = grid.seek(row, column);
    if (isFilled) this.writeBytes(grid.source, grid.start, grid.end);
    this.endCell(isFilled ? grid.kind : PLAIN);
  }

  /**
   * `line` is the number under which a spreadsheet program shows the row, and `count` how often it
   * stands there. An empty row is left out.
   */
  endRow(line: number, count = 1): void {
    const { grid, width } = this;
    if (width === 0) return;

    const row = grid.rowCount;
    const size = this.#length - grid.edges[grid.rowStarts[row]];
    if ((count - 1) * width > MOST_REPEATED)
      this.#job.fail('too-large', `Row ${line} is repeated ${count} times. Delete the copies.`);
    if (count > 1) this.expect((count - 1) * width, (count - 1) * size);

    this.#lines = withRoom(this.#lines, row + count + 1);
    for (let i = 0; i === 0 || i < count; i++) {
      for (let column = 0; i > 0 && column < width; column++) this.copy(grid, row, column);
      this.#lines[row + i] = line + i;
      grid.endRow();
    }
  }

  #room(more: number): Uint8Array {
    const { grid } = this;
    const needed = this.#length + more + 1;
    if (needed > grid.bytes.length) {
      this.expect(0, needed - grid.edges[grid.cellCount]);
      grid.bytes = withRoom(grid.bytes, needed);
    }
    return grid.bytes;
  }
}
