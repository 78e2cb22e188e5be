// The raw cells of the table that was read: to show a row as it is written, and to correct it.
import type { Grid } from '../src/formats/table/grid.js';
import { csvCell } from '../src/formats/write/csv.js';

/** A number in any convention starts no formula, so it needs no apostrophe. */
const SIGNED_NUMBER = /^[+-][\d.,]+%?$/;

export class Sheet {
  readonly headers: string[];
  readonly #grid: Grid;
  #rowsByLine: Map<number, number> | undefined;

  constructor(grid: Grid, headers: string[]) {
    this.#grid = grid;
    this.headers = headers;
  }

  /** The row that starts on a line of the file. */
  rowAt(line: number): number | undefined {
    const grid = this.#grid;
    this.#rowsByLine ??= new Map(
      Array.from({ length: grid.rowCount }, (_, row) => [grid.lineOf(row), row]),
    );
    return this.#rowsByLine.get(line);
  }

  cellsOf(row: number): string[] {
    const length = Math.max(this.#grid.widthOf(row), this.headers.length);
    return Array.from({ length }, (_, column) => this.#grid.text(row, column));
  }

  /** All the rows as CSV. `change` gives the cells that a row should have. */
  toCsv(change = (cells: string[], _row: number): string[] => cells): string {
    // The delimiter hints at how numbers are written.
    const mark = this.#grid.origin === ';' ? ';' : ',';
    const write = (text: string): string =>
      SIGNED_NUMBER.test(text) ? (text.includes(',') ? `"${text}"` : text) : csvCell(text);

    return Array.from({ length: this.#grid.rowCount }, (_, row) => {
      const cells = change(this.cellsOf(row), row);
      return cells
        .slice(0, cells.findLastIndex(Boolean) + 1)
        .map(write)
        .join(mark);
    }).join('\n');
  }
}
