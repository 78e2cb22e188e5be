import { withRoom } from '../../base/typed-arrays.js';
import type { ReadJob } from '../job.js';
import { checkSize } from '../limits.js';
import { Grid, PLAIN } from './grid.js';

/** Empty cells count too, since one number in a file can stand for millions of them. */
const MOST_CELLS = 5e7;

const encoder = new TextEncoder();

/** Fills a grid from a file whose cells are not delimited text. A cell is written, and then ended. */
export class GridBuilder {
  readonly grid: Grid;
  readonly #job: ReadJob;
  #lines = new Uint32Array(0);
  #length = 0;

  constructor(origin: 'sheet' | 'json', job: ReadJob) {
    this.grid = new Grid(new Uint8Array(2 ** 12), origin);
    this.grid.lineOf = (row) => this.#lines[row];
    this.#job = job;
  }

  /** The cells that the open row has so far. */
  get width(): number {
    return this.grid.cellCount - this.grid.rowStarts[this.grid.rowCount];
  }

  /** Adds empty cells until the next one is in a column. */
  moveTo(column: number): void {
    for (let count = column - this.width; count > 0; count--) this.endCell();
  }

  writeBytes(source: Uint8Array, start: number, end: number): void {
    const bytes = this.#room(end - start);
    let length = this.#length;
    for (let i = start; i < end; i++) bytes[length++] = source[i];
    this.#length = length;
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
    if (this.grid.cellCount >= MOST_CELLS)
      this.#job.fail('too-large', `It has more than ${MOST_CELLS / 1e6} million cells. Split it.`);
    this.grid.endCell(this.#length++, kind);
  }

  /** A whole cell. One that is empty, or lies left of the last, is left out. */
  add(column: number, text: string, kind = PLAIN): void {
    if (!text || column < this.width) return;
    this.moveTo(column);
    this.write(text);
    this.endCell(kind);
  }

  /** `line` is the number under which a spreadsheet program shows the row. An empty row is left out. */
  endRow(line: number): void {
    if (this.width === 0) return;
    this.#lines = withRoom(this.#lines, this.grid.rowCount + 1);
    this.#lines[this.grid.rowCount] = line;
    this.grid.endRow();
  }

  #room(more: number): Uint8Array {
    const { grid } = this;
    const needed = this.#length + more + 1;
    if (needed > grid.bytes.length) {
      checkSize(needed, `The text of ${this.#job.options.name || 'the file'}`);
      grid.bytes = withRoom(grid.bytes, needed);
    }
    return grid.bytes;
  }
}
